"""Exact sparse LU factors of a basis."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from heapq import heapify, heappop, heappush
from typing import NamedTuple

from ...model.effort import is_bounded
from .program import NIL, Column, Number, pay


class Step(NamedTuple):
    """One pivot of Gaussian elimination."""

    row: int
    variable: int
    pivot: Number
    rest: dict[int, Number]
    """The pivot row's other entries, by variable."""
    multiples: Column
    """How much of the pivot row was taken from each other row."""


def eliminate(m: int, columns: Mapping[int, Column]) -> list[Step]:
    """Gaussian elimination on columns of m rows. There are as many steps as their rank.

    Exact arithmetic needs no care for stability, so pivots are chosen for sparsity alone.
    """
    rows: list[dict[int, Number]] = [{} for _ in range(m)]
    holders: dict[int, set[int]] = {}
    for j, column in columns.items():
        holders[j] = {i for i, _ in column}
        for i, a in column:
            rows[i][j] = a
    return list(_steps(rows, holders))


def _steps(rows: list[dict[int, Number]], holders: dict[int, set[int]]) -> Iterator[Step]:
    """Take a row with one entry if there is any, or else the shortest row of a shortest column."""
    singles = [i for i, row in enumerate(rows) if len(row) == 1]
    shortest = [(len(held), j) for j, held in holders.items()]
    heapify(shortest)
    while shortest:
        if singles:
            r = singles.pop()
            if len(rows[r]) != 1:
                continue
            (j,) = rows[r]
        else:
            count, j = heappop(shortest)
            if not count or count != len(holders.get(j, ())):
                continue
            r = min(holders[j], key=lambda i: (len(rows[i]), i))
        step = _pivot(rows, holders, r, j)
        singles += (i for i, _ in step.multiples if len(rows[i]) == 1)
        for k in step.rest:
            heappush(shortest, (len(holders[k]), k))
        yield step


def _pivot(rows: list[dict[int, Number]], holders: dict[int, set[int]], r: int, j: int) -> Step:
    rest, rows[r] = rows[r], {}
    for k in rest:
        holders[k].remove(r)
    pivot = rest.pop(j)
    multiples = []
    if rest and holders[j] and is_bounded():
        pay(len(rest) * len(holders[j]), pivot)
    for i in holders.pop(j):
        row = rows[i]
        multiple = row.pop(j) / pivot
        multiples.append((i, multiple))
        for k, a in rest.items():
            if k not in row:
                row[k] = -multiple * a
                holders[k].add(i)
            elif left := row[k] - multiple * a:
                row[k] = left
            else:
                del row[k]
                holders[k].remove(i)
    return Step(r, j, pivot, rest, multiples)


class Exchange(NamedTuple):
    """A pivot since the last elimination, with the entering column in terms of the old basis."""

    entering: int
    leaving: int
    pivot: Number
    rest: dict[int, Number]


class Factors(NamedTuple):
    """Solves systems with a basis B. Vectors over the basis are dicts by variable, without 0s."""

    steps: list[Step]
    exchanges: tuple[Exchange, ...] = ()

    def solve(self, column: Column) -> dict[int, Number]:
        """x with B x = column."""
        b = dict(column)
        self._pay()
        for r, _, _, _, multiples in self.steps:
            if multiples and (value := b.get(r)):
                for i, multiple in multiples:
                    b[i] = b.get(i, NIL) - multiple * value
        x: dict[int, Number] = {}
        for r, j, pivot, rest, _ in reversed(self.steps):
            value = b.get(r, NIL)
            for k in rest:
                if k in x:
                    value -= rest[k] * x[k]
            if value:
                x[j] = value / pivot
        for entering, leaving, pivot, rest in self.exchanges:
            if value := x.pop(leaving, None):
                x[entering] = value = value / pivot
                for k, a in rest.items():
                    x[k] = x.get(k, NIL) - a * value
        return {j: value for j, value in x.items() if value}

    def solve_transposed(self, costs: Mapping[int, Number]) -> dict[int, Number]:
        """y, by row, with Bᵀ y = costs."""
        c = dict(costs)
        self._pay()
        for entering, leaving, pivot, rest in reversed(self.exchanges):
            value = c.pop(entering, NIL) - sum(a * c[k] for k, a in rest.items() if k in c)
            if value:
                c[leaving] = value / pivot
        y: dict[int, Number] = {}
        for r, j, pivot, rest, _ in self.steps:
            if value := c.get(j):
                y[r] = value = value / pivot
                for k, a in rest.items():
                    c[k] = c.get(k, NIL) - a * value
        for r, _, _, _, multiples in reversed(self.steps):
            for i, multiple in multiples:
                if i in y:
                    y[r] = y.get(r, NIL) - multiple * y[i]
        return {i: value for i, value in y.items() if value}

    def _pay(self) -> None:
        """For one system. Its solution is about as long as the longest pivot."""
        if is_bounded() and self.steps:
            parts: list[Step | Exchange] = [*self.steps, *self.exchanges]
            longest = max((part.pivot for part in parts), key=lambda a: a.denominator)
            pay(sum(1 + 2 * len(part.rest) for part in parts), longest)

    def exchanged(self, entering: int, leaving: int, column: dict[int, Number]) -> Factors:
        """The factors after a pivot, given `solve` of the entering column."""
        rest = dict(column)
        exchange = Exchange(entering, leaving, rest.pop(leaving), rest)
        return Factors(self.steps, (*self.exchanges, exchange))
