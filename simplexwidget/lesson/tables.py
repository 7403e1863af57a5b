"""Tables of exact numbers, and things side by side."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from html import escape
from math import isfinite
from typing import Any

from sympy import MatrixBase, Rational

from ..errors import InputError
from ..model.coerce import of_kind
from ..model.numbers import quoted
from ..theory.statements.checking import Result

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


@dataclass(frozen=True, repr=False)
class Shown:
    """Something to display, as text and as HTML."""

    text: str
    html: str

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        return self.html


def written(value: Any) -> str:
    """A value as plain text. Exact numbers stay exact; floats get three figures."""
    if value is None:
        return "–"
    if isinstance(value, bool) or getattr(value, "is_Boolean", False):
        return "yes" if value else "no"
    if isinstance(value, dict):
        return ", ".join(f"{written(key)} = {written(each)}" for key, each in value.items())
    if isinstance(value, list | tuple | MatrixBase):
        items = ", ".join(re.sub(r",(?=\d)", "", written(each)) for each in value)
        return items if all(isinstance(each, str) for each in value) else f"({items})"
    if isinstance(value, float) and isfinite(value):
        value = round(value) if abs(value) >= 100 else f"{value:#.3g}".replace("-", "−")
    if isinstance(value, int | Rational):
        whole = value == int(value) and abs(value) >= 1000
        return (f"{int(value):,}" if whole else str(value)).replace("-", "−")
    return re.sub(r"\b[a-z]\d+\b", lambda name: name[0].translate(_SUBSCRIPTS), str(value))


def _marked_up(text: str) -> str:
    """HTML in which Δ_A gets its subscript and 10^6 its power."""
    html = re.sub(r"\b([a-z])_(\w+)_bar\b", r"\1&#x304;<sub>\2</sub>", escape(text))
    html = re.sub(r"([δγΔ]|(?<![A-Za-z])[A-Za-z][′*]?)_([A-Za-z0-9]+)", r"\1<sub>\2</sub>", html)
    return re.sub(r"\^(−?[\d.]+)", r"<sup>\1</sup>", html)


def _cells(row: object) -> Mapping[Any, Any]:
    if isinstance(row, Result):
        name = f"{row.statement.kind}\N{NO-BREAK SPACE}{row.statement.number}"
        return {"statement": name, "verdict": row.verdict, "why": row.reason}
    if not isinstance(row, Mapping):
        raise InputError(f"a table's row is a dict or the result of a check, not {quoted(row)}")
    return row


def table(rows: Iterable[Mapping[Any, Any] | Result]) -> Shown:
    """A table with a line for each dict, whose keys are the headings, or for each check.

    >>> from simplexwidget.lesson import table
    >>> table({"m": m, "pivots": 2**m - 1} for m in [3, 10])
    m   pivots
    3   7
    10  1,023
    """
    of_kind(rows, Iterable, "rows", "a list of dicts")
    found = [_cells(row) for row in rows]
    keys = list(dict.fromkeys(key for row in found for key in row))
    lines = [[*map(written, keys)], *([written(row.get(k)) for k in keys] for row in found)]
    columns = list(zip(*lines, strict=True))
    widths = [max(map(len, column)) for column in columns]
    text = "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)
    numeric = [any(re.match(r"[(−]*\d\S*(,| ≤|$)", cell) for cell in c[1:]) for c in columns]
    sides = ["right;white-space:nowrap" if numbers else "left" for numbers in numeric]
    styles = [f' style="text-align:{side};padding:4px 10px"' for side in sides]

    def row(tag: str, line: list[str]) -> str:
        cells = zip(styles, map(_marked_up, line), strict=True)
        return "<tr>" + "".join(f"<{tag}{style}>{cell}</{tag}>" for style, cell in cells) + "</tr>"

    head, body = row("th", lines[0]), "".join(row("td", line) for line in lines[1:])
    html = f'<table style="font-size:14px"><thead>{head}</thead><tbody>{body}</tbody></table>'
    return Shown(text, html)


def beside(things: Mapping[str, Any]) -> Shown:
    """Problems, dictionaries or tables side by side, from a dict of caption to thing.

    >>> from simplexwidget.lesson import beside, table
    >>> beside({"Start": table([{"z": 0}])})
    Start
    z
    0
    """
    if not isinstance(things, Mapping):
        raise InputError(f"beside takes a dict from caption to thing, not {quoted(things)}")

    def box(caption: str, thing: Any) -> str:
        rich = hasattr(thing, "_repr_html_")
        body = thing._repr_html_() if rich else f"<div>{escape(written(thing))}</div>"
        style = "display:inline-block;vertical-align:top;margin:0 36px 12px 0"
        return f'<div style="{style}"><b>{escape(str(caption))}</b>{body}</div>'

    text = "\n\n".join(f"{caption}\n{thing}" for caption, thing in things.items())
    return Shown(text, "".join(box(*pair) for pair in things.items()))
