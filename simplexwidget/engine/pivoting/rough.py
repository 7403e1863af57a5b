"""A tableau in fixed point, and rules that see its near ties as ties.

With long data it finds the exact tableau's path in a small part of the time, because its numbers
do not grow. Nothing that it finds is believed before exact arithmetic has confirmed it.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sympy import ZZ

from ...model.effort import spend
from .frame import Frame
from .rules import Rule, Setting, SteepestEdge
from .state import State
from .tableau import Tableau


class RoughTableau(Tableau):
    """Every denominator is one power of 2, and stays so."""

    __slots__ = ("_frame", "_noise", "_places")

    def __init__(self, exact: Tableau, frame: Frame, places: int) -> None:
        guard = 2 * places // 3  # further places, which take up the rounding errors
        self._frame, self._places = frame, places + guard
        self._noise, one = ZZ(1) << guard, ZZ(1) << self._places
        pairs = zip(exact.rows, exact.denominators, strict=True)
        rows = [[a * one // d for a in row] for row, d in pairs]
        super().__init__(rows, [one] * len(rows), one, exact.basis, exact.nonbasis)

    def pivot(self, r: int, s: int) -> None:
        rows, places = self.rows, self._places
        spend(len(rows) * len(rows[r]), places)
        p, rows[r][s] = rows[r][s], self.determinant
        rows[r] = source = [(a << places) // p for a in rows[r]]
        for i, row in enumerate(rows):
            if (f := row[s]) and i != r:
                row[s], high = 0, self._noise_in(i)
                low = -high
                rows[i] = [
                    (0 if low < (y := x - (f * a >> places)) < high else y) if a else x
                    for x, a in zip(row, source, strict=True)
                ]
        self.basis[r], self.nonbasis[s] = self.nonbasis[s], self.basis[r]
        self._clean_sides()

    def complement_column(self, s: int, bound: int, complement: int) -> None:
        super().complement_column(s, bound, complement)
        self._clean_sides()

    def complement_row(self, r: int, bound: int, complement: int) -> None:
        super().complement_row(r, bound, complement)
        self._clean_sides()

    def push_row(self, row: list[int]) -> None:
        noise = self._noise_in(len(self.rows))
        super().push_row([a if abs(a) >= noise else 0 for a in row])
        self._clean_sides()

    def _noise_in(self, i: int) -> Any:
        """Below this an entry of row i is taken for 0. Errors are scaled as the data are."""
        return self._noise * (1 if i < len(self.basis) else self._frame.cost_scale)

    def _clean_sides(self) -> None:
        n = len(self.nonbasis)
        for i, row in enumerate(self.rows):
            noise = self._noise_in(i) * self._frame.rhs_scale
            row[n:] = [a if abs(a) >= noise else 0 for a in row[n:]]


_SCORES: dict[str, Callable[[State, int, int], tuple[int, int]]] = {
    "dantzig": lambda state, v, rate: (rate, state.rate_scale),
    "steepest_edge": SteepestEdge().score,
    "bland": lambda state, v, rate: (0, 1),
}


class RoughRule(Rule):
    """A rule that compares only the trusted places."""

    def __init__(self, name: str, places: int) -> None:
        self._score, self._places = _SCORES[name], places

    def choose(
        self, state: State, rates: dict[int, int], setting: Setting
    ) -> tuple[int, int | None]:
        rank, scale = setting.rank, state.ratio_scale
        pick = max(rates, key=lambda v: (self._round(*self._score(state, v, rates[v])), -rank[v]))
        limits = [(self._round(p, q * scale), rank[v], v) for v, p, q in state.ratios(pick)]
        return pick, min(limits)[-1] if limits else None

    def _round(self, p: int, q: int) -> int:
        return (p << self._places + 1) // q + 1 >> 1
