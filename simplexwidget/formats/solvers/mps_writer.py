"""Write MPS that is valid free MPS, and fixed MPS too if names and numbers are short enough."""

from __future__ import annotations

import re

from ...model.problem import LinearProgram
from .spelling import Spelling

_TYPES = {"<=": "L", ">=": "G", "=": "E"}
# Some readers take these words for a heading or a set's name wherever they stand.
_NAME = re.compile(
    r"(?!(?i:NAME|OBJ(?:SENSE?|NAME)|RHS|RANGE|BOUND|[QC]SECTION|QC?MATRIX|QUADOBJ)$)"
    r"(?![$*'])[!-~]{1,255}"
)
# So does HiGHS before 1.10 with all its other headings, if they are in capitals.
_HEADINGS = re.compile(
    "MAX|MIN|ROWS|COLUMNS|BOUNDS|RANGES|ENDATA|DELAYEDROWS|MODELCUTS|INDICATORS|SETS|SOS|GENCONS"
    "|PWL(?:OBJ|NAM|CON)"
)
_MARKER = "    MARKER    'MARKER'                 '{}'"


def _fits(name: str) -> bool:
    return bool(_NAME.fullmatch(name)) and not _HEADINGS.fullmatch(name)


def _card(code: str, first: str, second: str = "", value: str = "") -> str:
    return f" {code:2} {first:8}  {second:8}  {value:>12}".rstrip()


def write_mps(lp: LinearProgram) -> str:
    """The text of an MPS file."""
    spell = Spelling(lp, "MPS", _fits)
    rows = list(zip(spell.rows, (f"the row {name}" for name in lp.row_names), strict=True))
    rhs = [(*row, b) for row, b in zip(rows, lp.b, strict=True) if b.p]
    if lp.constant.p:
        rhs.insert(0, (spell.objective, "the objective", -lp.constant))
    ranges = [
        (*row, width) for row, width in zip(rows, lp.ranges, strict=True) if width is not None
    ]
    whole = set(lp.integers)
    sections = {
        "OBJSENSE": ["    MAX"] * (lp.sense == "max"),
        "ROWS": [_card("N", spell.objective)]
        + [_card(_TYPES[sign], row) for sign, row in zip(lp.relations, spell.rows, strict=True)],
        "COLUMNS": _columns(lp, spell, rows),
        "RHS": [_card("", "RHS", row, spell.number(b, place)) for row, place, b in rhs],
        "RANGES": [_card("", "RANGE", row, spell.number(r, place)) for row, place, r in ranges],
        "BOUNDS": [card for j, x in enumerate(lp.names) for card in _bounds(spell, j, x in whole)],
    }
    lines = [*spell.comments("*"), "NAME          PROBLEM"]
    for heading, cards in sections.items():
        if cards or heading in ("COLUMNS", "RHS"):
            lines += [heading, *cards]
    return "\n".join([*lines, "ENDATA\n"])


def _columns(lp: LinearProgram, spell: Spelling, rows: list[tuple[str, str]]) -> list[str]:
    entries: list[list[tuple[str, str]]] = [[] for _ in lp.c]
    for (name, place), row in zip(rows, lp.sparse_rows, strict=True):
        for j, a in row:
            entries[j].append((name, spell.number(a, place)))
    cards, whole = [], set(lp.integers)
    for x, name, cost, column in zip(lp.names, spell.columns, lp.c, entries, strict=True):
        cards += [_MARKER.format("INTORG")] * (x in whole)
        if cost.p or not column:
            cards.append(_card("", name, spell.objective, spell.number(cost, "the objective")))
        cards += (_card("", name, row, value) for row, value in column)
        cards += [_MARKER.format("INTEND")] * (x in whole)
    return cards


def _bounds(spell: Spelling, j: int, whole: bool) -> list[str]:
    """Some readers take an integer column without an upper bound for a binary one."""
    low, high = spell.bounds(j)
    if low == high:
        bounds = [("FR", "") if low is None else ("FX", low)]
    else:
        bounds = [("MI", "")] if low is None else [] if low == "0" else [("LO", low)]
        bounds += [("PL", "")] * whole if high is None else [("UP", high)]
    return [_card(kind, "BOUND", spell.columns[j], value) for kind, value in bounds]
