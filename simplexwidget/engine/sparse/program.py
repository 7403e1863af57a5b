"""A problem as min c·z, [A −I] z = 0, lower <= z <= upper, in sympy's fast rationals."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, TypeAlias

from sympy import QQ, Rational

from ...model.effort import spend
from ...model.numbers import ZERO, coprime_ratio
from ...model.problem import LinearProgram

Number: TypeAlias = Any
"""A `Q`: gmpy2's mpq if that is installed, else sympy's own pure-Python rational."""

Column: TypeAlias = list[tuple[int, Number]]
"""The nonzero entries of a column, as (row, value)."""

Q = QQ.dtype
NIL, UNIT = Q(0), Q(1)


class Candidate(NamedTuple):
    """A guess at the final basis. Any guess is safe: a poor one only costs pivots."""

    basic: Sequence[int] = ()
    at_upper: frozenset[int] = frozenset()
    optimal: bool = False
    """Whether the guesser thinks so."""


class Program(NamedTuple):
    """Variable j < n is the user's; variable n + i is the value a·x of row i."""

    m: int
    columns: list[Column]
    cost: list[Number]
    lower: list[Number | None]
    upper: list[Number | None]

    @property
    def n(self) -> int:
        """The number of the user's variables."""
        return len(self.columns) - self.m


def program_of(lp: LinearProgram) -> Program:
    """The problem in this form. A maximum becomes the minimum of the negated objective."""
    m = len(lp.b)
    columns: list[Column] = [[] for _ in lp.c]
    known: dict[int, Number] = {}  # the readers give equal numbers as one object
    for i, row in enumerate(lp.sparse_rows):
        for j, a in row:
            if (value := known.get(id(a))) is None:
                known[id(a)] = value = Q(a.p, a.q)
            columns[j].append((i, value))
    columns += ([(i, -UNIT)] for i in range(m))
    sign = sign_of(lp)
    limits = lp.bounds + lp.row_bounds
    return Program(
        m,
        columns,
        [Q(sign * c.p, c.q) if c.p else NIL for c in lp.c] + [NIL] * m,
        [None if low is None else Q(low.p, low.q) if low.p else NIL for low, _ in limits],
        [None if high is None else Q(high.p, high.q) for _, high in limits],
    )


def sign_of(lp: LinearProgram) -> int:
    """The user's objective is this times the one minimised here."""
    return 1 if lp.sense == "min" else -1


def pay(count: int, number: Number) -> None:
    """For so many sums of products of Numbers, about as long as this one."""
    spend(3 * count, (number.numerator.bit_length() + number.denominator.bit_length()) / 2)


def fast(numbers: Iterable[Rational]) -> list[Number]:
    """Rationals as Numbers."""
    return [Q(number.p, number.q) for number in numbers]


def public(number: Number) -> Rational:
    """A Number as the Rational that a user receives."""
    return coprime_ratio(int(number.numerator), int(number.denominator)) if number else ZERO
