"""A problem rounded to floats, for the solvers that guess its basis."""

from __future__ import annotations

from itertools import accumulate
from math import inf, isfinite
from typing import NamedTuple

from .program import Number, Program

_LARGEST = 10**14
"""Greater numbers are cut down to this: HiGHS refuses some, and takes others for infinite."""


class Rounded(NamedTuple):
    """The user's columns in compressed form, their costs, and the bounds of all variables."""

    starts: list[int]
    rows: list[int]
    entries: list[float]
    cost: list[float]
    lower: list[float]
    upper: list[float]


def rounded(program: Program) -> Rounded:
    """The nearest problem that floats can hold."""
    columns = program.columns[: program.n]
    return Rounded(
        list(accumulate(map(len, columns), initial=0)),
        [i for column in columns for i, _ in column],
        _floats([a for column in columns for _, a in column]),
        _floats(program.cost[: program.n]),
        _floats(program.lower, -inf),
        _floats(program.upper, inf),
    )


def _floats(numbers: list[Number | None], missing: float = 0.0) -> list[float]:
    try:
        floats = [missing if a is None else float(a) if a else 0.0 for a in numbers]
        if max(map(abs, filter(isfinite, floats)), default=0) <= _LARGEST:
            return floats
    except OverflowError:
        pass
    return [missing if a is None else float(max(-_LARGEST, min(a, _LARGEST))) for a in numbers]
