"""A problem as the notes see it: min c·x, A x = b, x >= 0, where m is the rank of A."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from math import lcm
from typing import Any, TypeAlias

from sympy import QQ, Rational
from sympy.polys.matrices import DomainMatrix

from ..engine.pivoting.settings import as_names
from ..engine.pivoting.tableau import Tableau
from ..errors import InputError
from ..model.names import counted, listed, require_distinct
from ..model.numbers import ZERO, printable, ratio, whole_length
from ..model.problem import LinearProgram, require_problem
from .budget import Meter, Work, weight

Vector: TypeAlias = tuple[Rational, ...]
Basis: TypeAlias = tuple[int, ...]


def dot(left: Iterable[Rational], right: Iterable[Rational]) -> Rational:
    return printable(sum((a * b for a, b in zip(left, right, strict=True) if a.p and b.p), ZERO))


def norm(vector: Iterable[Rational]) -> Rational:
    """The sum of the absolute values."""
    return printable(sum(map(abs, vector), ZERO))


def whole(numbers: Iterable[Rational]) -> bool:
    return all(number.q == 1 for number in numbers)


def from_domain(number: Any) -> Rational:
    return ratio(int(number.numerator), int(number.denominator))


def matrix_of(rows: Sequence[Iterable[tuple[int, Rational]]], width: int) -> DomainMatrix:
    """A sparse sympy matrix over the rationals."""
    entries = ({j: QQ(a.p, a.q) for j, a in row if a.p} for row in rows)
    return DomainMatrix({i: row for i, row in enumerate(entries) if row}, (len(rows), width), QQ)


def column_of(vector: Sequence[Rational]) -> DomainMatrix:
    return matrix_of([[(0, a)] for a in vector], 1)


def vector_of(matrix: DomainMatrix) -> Vector:
    return tuple(map(from_domain, matrix.to_list_flat()))


def solution_of(square: DomainMatrix, rhs: Sequence[Rational]) -> Vector:
    """The x with square · x = rhs, for a regular matrix."""
    return vector_of(square.hstack(column_of(rhs)).rref()[0][:, len(rhs) :]) if rhs else ()


class System:
    """The standard form, with linear algebra that owes nothing to the simplex engine."""

    def __init__(self, lp: LinearProgram) -> None:
        require_problem(lp)
        self.lp, self.form = lp, lp.form
        self.names, self.n = tuple(self.form.names), len(self.form.names)
        self.c, self.b = tuple(self.form.c), tuple(self.form.b)
        self.rhs_scale = lcm(*(b.q for b in self.b))
        self.cost_scale = lcm(*(c.q for c in self.c))

    @cached_property
    def problem(self) -> LinearProgram:
        """The standard form without its objective constant."""
        return self.lp.standard_form().replace(constant=0)

    @cached_property
    def A(self) -> DomainMatrix:
        """All the rows, redundant or not."""
        return matrix_of(self.form.rows, self.n)

    @cached_property
    def independent(self) -> list[int]:
        """The rows that do not depend on earlier ones."""
        if None not in self.form.slacks:
            return list(range(len(self.b)))
        return list(self.A.transpose().rref()[1])

    @property
    def m(self) -> int:
        return len(self.independent)

    @property
    def k(self) -> int:
        return min(self.m, self.n - self.m)

    @cached_property
    def consistent(self) -> bool:
        """Whether A x = b has a solution, of any sign."""
        return self.m == len(self.b) or bool(self.A.hstack(column_of(self.b)).rank() == self.m)

    @cached_property
    def integral(self) -> bool:
        return whole(a for row in self.form.rows for _, a in row)

    @property
    def bits(self) -> int:
        """Roughly how long a dictionary's entries can be, with a factor from each row."""
        lines = [[a for _, a in row] for row in self.form.rows]
        return sum(map(whole_length, (*lines, self.b, self.c)))

    def columns(self, chosen: Sequence[int]) -> DomainMatrix:
        """Some columns of the independent rows."""
        return self.A.extract(self.independent, list(chosen))

    def rank(self, chosen: Sequence[int]) -> int:
        return int(self.columns(chosen).rank())

    def basis_through(self, x: Sequence[Rational]) -> Basis:
        """A basis that takes as many of its columns as it can from the support of x."""
        columns = sorted(range(self.n), key=lambda j: not x[j].p)
        return tuple(columns[place] for place in self.columns(columns).rref()[1])

    def spread(self, places: Iterable[int], values: Iterable[Rational], size: int) -> Vector:
        """A vector that is 0 except at some places."""
        known = dict(zip(places, values, strict=True))
        return tuple(known.get(j, ZERO) for j in range(size))

    def point(self, basis: Basis) -> Vector:
        """The basic solution x."""
        rhs = [self.b[i] for i in self.independent]
        return self.spread(basis, solution_of(self.columns(basis), rhs), self.n)

    def prices(self, basis: Basis) -> Vector:
        """The dual basic solution y. A redundant row gets 0."""
        y = solution_of(self.columns(basis).transpose(), [self.c[j] for j in basis])
        return self.spread(self.independent, y, len(self.b))

    def slacks(self, y: Sequence[Rational]) -> Vector:
        """c − Aᵀ y"""
        return vector_of(column_of(self.c) - self.A.transpose() * column_of(y))

    def feasible(self, x: Sequence[Rational]) -> bool:
        return all(a.p >= 0 for a in x) and vector_of(self.A * column_of(x)) == self.b

    def dual_feasible(self, y: Sequence[Rational], s: Sequence[Rational]) -> bool:
        return all(a.p >= 0 for a in s) and self.slacks(y) == tuple(s)

    def objective(self, cost: Rational) -> Rational:
        """The user's objective at a point where c·x is the cost."""
        return printable(self.form.sign * (cost + self.form.constant))

    def named(self, vector: Sequence[Rational]) -> dict[str, Rational]:
        return dict(zip(self.names, map(printable, vector), strict=True))

    def called(self, variables: Iterable[int]) -> tuple[str, ...]:
        return tuple(self.names[j] for j in variables)

    def basis(self, names: Iterable[str]) -> Basis:
        """The basis with these names. Complements of upper bounds may all be left out."""
        halves = [self.form.columns(name) for name in as_names(names, "the basis") or ()]
        if not all(halves):
            raise InputError("a variable that its bounds fix cannot be basic")
        chosen = [half[0] for half in halves]
        require_distinct(self.called(chosen), "the basis")
        complements = [upper.complement for upper in self.form.uppers]
        if len(chosen) + len(complements) == self.m and set(chosen).isdisjoint(complements):
            chosen += complements
        if len(chosen) != self.m:
            size = counted(self.m, "variable")
            raise InputError(f"a basis has {size}, one for each independent row, not {len(chosen)}")
        if self.rank(chosen) < self.m:
            raise InputError(f"the columns of {listed(self.called(chosen))} are dependent")
        x = self.point(tuple(chosen))
        for i, half in enumerate(halves):  # a free variable takes the half that fits
            if x[half[0]] < 0:
                chosen[i] = half[-1]
        return tuple(chosen)

    def tableau(self, basis: Basis, meter: Meter) -> Work[Tableau]:
        """The dictionary at any basis, by integer pivots, with all rows over the determinant.

        Its right-hand sides are rhs_scale times too large, and its costs cost_scale times.
        """
        rows, n, m = [], self.n, self.m
        meter.charge(m * (m * n // 4000))
        for i in self.independent:
            entries, b = self.form.rows[i], self.b[i]
            scale = lcm(*(a.q for _, a in entries))
            rows.append([0] * n + [b.p * scale * self.rhs_scale // b.q])
            for j, a in entries:
                rows[-1][j] = a.p * scale // a.q
        rows.append([-c.p * self.cost_scale // c.q for c in self.c] + [0])
        t = Tableau(rows, [1] * (m + 1), 1, list(range(n, n + m)), list(range(n)))
        for j in basis:
            t.pivot(next(r for r in range(m) if t.basis[r] >= n and t.rows[r][j]), j)
            if weight(m * n) > 1:
                yield meter
        kept = [s for s, v in enumerate(t.nonbasis) if v < n]
        rows = [[row[s] for s in (*kept, n)] for row in map(t.scaled, range(m + 1))]
        return Tableau(rows, [t.determinant] * (m + 1), t.determinant, t.basis, kept)
