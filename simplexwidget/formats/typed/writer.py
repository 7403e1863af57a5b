"""Write a problem as text that reads back as the same problem."""

from __future__ import annotations

import re
from collections.abc import Iterable

from sympy import Rational

from ...errors import InputError
from ...model.limits import MAX_DIGITS, MAX_EXPONENT
from ...model.numbers import ZERO, digits
from ...model.problem import LinearProgram, require_problem
from .spelling import doubtful, families, family_named, natural_order
from .tokens import is_plain_name

_INDENT = "  "


def to_text(lp: LinearProgram) -> str:
    """The problem as a textbook would print it, in a form that `parse` reads back.

    >>> print(to_text(LinearProgram([3, 2], [[1, "-1/2"]], [4])))
    maximize 3 x1 + 2 x2
    subject to
      x1 - 1/2 x2 <= 4
      x1, x2 >= 0
    """
    require_problem(lp)
    unsafe, stems = doubtful(set(lp.names)), families(lp.names)
    unsafe.update(
        x for x, c in zip(lp.names, lp.c, strict=True) if not c and family_named(x, stems)
    )
    names = [_name(name, name in unsafe) for name in lp.names]
    costs = [(j, cost) for j, cost in enumerate(lp.c) if cost.p]
    signs, bounds = _bounds(lp, names)
    body = [_row(lp, i, names) for i in range(len(lp.b))] + signs
    lines = [f"{lp.sense}imize {_sum(costs, names, lp.constant)}"]
    for heading, section in (("subject to", body), ("bounds", bounds)):
        if section:
            lines += [heading, *(_INDENT + line for line in section)]
    if whole := set(lp.integers):
        written = (name for x, name in zip(lp.names, names, strict=True) if x in whole)
        lines.append(f"{_INDENT}{', '.join(written)} integer")
    seen = dict.fromkeys(lp.names[j] for row in (costs, *lp.sparse_rows) for j, _ in row)
    if natural_order(seen) != list(lp.names):
        lines.append(f"variables {', '.join(names)}")
    return "\n".join(lines)


def write_text(lp: LinearProgram) -> str:
    """The content of a text file. A number too long to be read back is refused."""
    content = to_text(lp)
    if any(len(figures) > MAX_DIGITS for figures in re.findall("[0-9]+", content)):
        raise InputError(f"typed text holds numbers of up to {MAX_DIGITS:,} digits; save as .json")
    return content + "\n"


def _name(name: str, unsafe: bool = False) -> str:
    return name if is_plain_name(name) and not unsafe else '"' + name.replace('"', '""') + '"'


def _whole(n: int) -> str:
    """A whole number, with an exponent only where its digits alone would pass the limit."""
    written = digits(n)
    if len(written) <= MAX_DIGITS:
        return written
    zeros = min(len(written) - len(written.rstrip("0")), MAX_EXPONENT)
    return f"({written[:-zeros]}*10^{zeros})" if zeros else written


def _number(value: Rational) -> str:
    return _whole(value.p) if value.q == 1 else f"{_whole(value.p)}/{_whole(value.q)}"


def _sum(terms: Iterable[tuple[int, Rational]], names: list[str], constant: Rational = ZERO) -> str:
    parts = [(a, names[j] if abs(a) == 1 else f"{_number(abs(a))} {names[j]}") for j, a in terms]
    if constant.p or not parts:
        parts.append((constant, _number(abs(constant))))
    written = " ".join(f"{'-' if a.p < 0 else '+'} {part}" for a, part in parts)
    return written[2:] if written[0] == "+" else "-" + written[2:]


def _row(lp: LinearProgram, i: int, names: list[str]) -> str:
    row, relation, label = lp.sparse_rows[i], lp.relations[i], lp.labels[i]
    left = _sum(row, names)
    if label is None and len(row) == 1 and row[0][1] == 1 and _passes_for_bound(lp, i):
        left = f"1 {left}"
    line = f"{left} {relation} {_number(lp.b[i])}"
    if lp.ranges[i] is not None:
        line = f"{_number(lp.row_bounds[i][relation == '>='])} {relation} {line}"
    return line if label is None else f"{_name(label)}: {line}"


def _passes_for_bound(lp: LinearProgram, i: int) -> bool:
    """Whether a row with one bare variable would be read as a bound on it."""
    low, high = lp.bounds[lp.sparse_rows[i][0][0]]
    if lp.ranges[i] is not None:
        return True
    if lp.relations[i] == ">=":
        return bool(low != 0 or lp.b[i] == 0)
    return lp.relations[i] == "<=" and lp.b[i] in (0, high)


def _bounds(lp: LinearProgram, names: list[str]) -> tuple[list[str], list[str]]:
    """The sign declarations, and the lines that need the heading 'bounds'."""
    signs: dict[str, list[str]] = {}
    bounds = []
    for name, (low, high) in zip(names, lp.bounds, strict=True):
        if high is None:
            signs.setdefault("free" if low is None else f">= {_number(low)}", []).append(name)
        elif low is None and not high.p:
            signs.setdefault("<= 0", []).append(name)
        elif low == high:
            bounds.append(f"{name} = {_number(high)}")
        else:
            bounds.append(f"{'-inf' if low is None else _number(low)} <= {name} <= {_number(high)}")
    return [f"{', '.join(group)} {sign}" for sign, group in signs.items()], bounds
