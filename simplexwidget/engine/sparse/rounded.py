"""A problem rounded to floats, for the solvers that guess its basis."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import accumulate
from math import inf
from statistics import median_low
from typing import NamedTuple

from .program import Number, Program, Q

_LARGEST = 10**14
"""Greater numbers are cut down to this: HiGHS refuses some, and takes others for infinite."""

_LEAST = 1e-9
"""HiGHS takes smaller entries for 0."""


class Rounded(NamedTuple):
    """The user's columns in compressed form, their costs, and the bounds of all variables."""

    starts: list[int]
    rows: list[int]
    entries: list[float]
    cost: list[float]
    lower: list[float]
    upper: list[float]


def rounded(program: Program) -> Rounded:
    """The nearest problem that floats can hold, in other units if its own do not suit them."""
    try:
        problem = _converted(program, _floats)
        if all(map(_suits, problem[2:])):
            return problem
    except OverflowError:
        pass
    return _converted(_rescaled(program), _clipped)


def _converted(program: Program, floats: Callable[[list[Number], float], list[float]]) -> Rounded:
    columns = program.columns[: program.n]
    return Rounded(
        list(accumulate(map(len, columns), initial=0)),
        [i for column in columns for i, _ in column],
        floats([a for column in columns for _, a in column], 0),
        floats(program.cost[: program.n], 0),
        floats(program.lower, -inf),
        floats(program.upper, inf),
    )


def _floats(numbers: list[Number | None], missing: float) -> list[float]:
    """No number but 0 becomes 0."""
    return [missing if a is None else float(a) or _LEAST if a else 0.0 for a in numbers]


def _clipped(numbers: list[Number | None], missing: float) -> list[float]:
    return [missing if a is None else float(max(-_LARGEST, min(a, _LARGEST))) for a in numbers]


def _suits(floats: list[float]) -> bool:
    """Whether all are within range, and the usual one is of a size that tolerances expect."""
    sizes = sorted({*map(abs, floats)} - {0, inf}) or [1]
    return _LEAST < sizes[0] <= sizes[-1] <= _LARGEST and 1e-4 <= median_low(sizes) <= 1e7


def _size(a: Number) -> int:
    """About log₂ |a|."""
    return int(a.numerator.bit_length() - a.denominator.bit_length())


def _middle(sizes: Iterable[int]) -> int:
    return median_low([*sizes] or [0])


def _rescaled(program: Program) -> Program:
    """The same bases, with each variable in a unit that brings the numbers near 1."""
    m, n = program.m, program.n
    columns = [[(i, _size(a)) for i, a in column] for column in program.columns[:n]]
    rows: list[list[tuple[int, int]]] = [[] for _ in range(m)]
    for j, column in enumerate(columns):
        for i, size in column:
            rows[i].append((j, size))
    own = [0] * n
    for _ in range(3):
        by_row = [_middle(size + own[j] for j, size in row) for row in rows]
        own = [_middle(by_row[i] - size for i, size in column) for column in columns]
    units = own + by_row
    limits = (
        pair for side in (program.lower, program.upper) for pair in zip(side, units, strict=True)
    )
    shift = _middle(_size(a) - k for a, k in limits if a)
    price = _middle(_size(c) + k for c, k in zip(program.cost, units, strict=True) if c)

    def times(a: Number | None, k: int) -> Number | None:
        return a and a * Q(2) ** k

    return Program(
        m,
        [
            [(i, times(a, k - by_row[i])) for i, a in column]
            for column, k in zip(program.columns, units, strict=True)
        ],
        [times(c, k - price) for c, k in zip(program.cost, units, strict=True)],
        [times(a, -k - shift) for a, k in zip(program.lower, units, strict=True)],
        [times(a, -k - shift) for a, k in zip(program.upper, units, strict=True)],
    )
