"""A candidate basis from a floating-point simplex method in numpy, for when HiGHS is missing."""

from __future__ import annotations

from contextlib import suppress
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from .program import Candidate
from .rounded import Rounded

Floats: TypeAlias = NDArray[np.float64]

_TOLERANCE = 1e-9
_LEAST_PIVOT = 1e-7
_NOISE = 1e-13
_WIDENING = 1e-6
_REFRESH = 200
_MAX_CELLS = 25_000_000


def floating_candidate(problem: Rounded) -> Candidate:
    """The basis at which a dense floating-point simplex method stops, for whatever reason."""
    size = len(problem.lower)
    if size * (size - len(problem.cost)) > _MAX_CELLS:
        return Candidate()
    with np.errstate(all="ignore"):
        tableau = _Tableau(problem)
        with suppress(np.linalg.LinAlgError):
            # Unevenly widened bounds have no degenerate vertices to stall at.
            tableau.run(_WIDENING * np.random.default_rng(0).uniform(1, 2, size), 10 * size)
            tableau.run(np.zeros(size), size)
    at_upper = frozenset(np.flatnonzero(tableau.at_upper).tolist())
    return Candidate(tableau.basic.tolist(), at_upper, tableau.optimal)


def _scales(A: Floats) -> tuple[Floats, Floats]:
    """Factors for the rows and the columns that bring the entries near 1."""
    i, j = np.nonzero(A)
    logs = np.log2(np.abs(A[i, j]))
    m, n = A.shape
    rows, columns = np.zeros(m), np.zeros(n)
    for _ in range(4):
        rows = -np.bincount(i, logs + columns[j], m) / np.maximum(1, np.bincount(i, minlength=m))
        columns = -np.bincount(j, logs + rows[i], n) / np.maximum(1, np.bincount(j, minlength=n))
    return np.exp2(np.round(rows)), np.exp2(np.round(columns))


class _Tableau:
    """z[basic] = T z[nonbasic], pivoted by the steepest-edge rule with Harris's ratio test."""

    def __init__(self, problem: Rounded) -> None:
        n = len(problem.cost)
        m = len(problem.lower) - n
        A = np.zeros((m, n))
        A[problem.rows, np.repeat(np.arange(n), np.diff(problem.starts))] = problem.entries
        rows, columns = _scales(A)
        self.T = A * rows[:, None] * columns
        self.matrix = np.hstack([self.T, -np.eye(m)])
        units = np.concatenate([columns, 1 / rows])
        self.bounds = np.array([problem.lower, problem.upper]) / units
        self.cost = np.concatenate([problem.cost * columns, np.zeros(m)])
        if self.cost.any():
            self.cost /= np.median(np.abs(self.cost[self.cost != 0]))
        self.basic, self.nonbasic = np.arange(n, n + m), np.arange(n)
        self.optimal = False
        self.fixed = self.bounds[0] == self.bounds[1]
        self.at_upper = np.isinf(self.bounds[0]) & np.isfinite(self.bounds[1])

    def run(self, widening: Floats, most: int) -> None:
        """Pivot until freshly computed numbers show nothing more to do."""
        margin = np.where(self.fixed, 0, widening * (1 + np.abs(np.nan_to_num(self.bounds))))
        self.lower, self.upper = self.bounds[0] - margin[0], self.bounds[1] + margin[1]
        for _ in range(most // _REFRESH + 3):
            self._refresh()
            if not self._step():
                return
            for _ in range(_REFRESH):
                if not self._step():
                    break

    def _refresh(self) -> None:
        self.T = -np.linalg.solve(self.matrix[:, self.basic], self.matrix[:, self.nonbasic])
        self.T[np.abs(self.T) < _NOISE] = 0
        self.z = np.nan_to_num(np.where(self.at_upper, self.upper, self.lower), neginf=0)
        self.z[self.basic] = self.T @ self.z[self.nonbasic]
        self.lengths = 1 + np.einsum("ij,ij->j", self.T, self.T)

    def _step(self) -> bool:
        z, low, high = self.z[self.basic], self.lower[self.basic], self.upper[self.basic]
        above, below = z > high + 10 * _TOLERANCE, z < low - 10 * _TOLERANCE
        if above.any() or below.any():
            d = self.T[above].sum(axis=0) - self.T[below].sum(axis=0)
        else:
            d = self.cost[self.nonbasic] + self.cost[self.basic] @ self.T
        limit = np.where(d > 0, self.lower[self.nonbasic], self.upper[self.nonbasic])
        room = np.abs(limit - self.z[self.nonbasic])
        scores = np.where((np.abs(d) > _TOLERANCE) & (room > 0), d * d / self.lengths, 0)
        self.optimal = not (scores.any() or above.any() or below.any())
        if not scores.any():
            return False
        s = int(scores.argmax())
        sign = -np.sign(d[s])
        rates = sign * self.T[:, s]
        # A variable outside its bounds blocks only on its way back, at the bound that it breaks.
        to_upper = np.where(above | below, above, rates > 0)
        targets = np.where(to_upper, high, low)
        blocks = (np.abs(rates) > _LEAST_PIVOT) & ~np.where(rates > 0, above, below)
        steps = np.where(blocks, (targets - z) / rates, np.inf)
        longest = np.min(steps + _TOLERANCE / np.abs(rates), initial=np.inf)
        if not np.isfinite(min(longest, room[s])):
            return False
        if room[s] <= longest:
            self.z[self.basic] += room[s] * rates
            self.z[self.nonbasic[s]], self.at_upper[self.nonbasic[s]] = limit[s], sign > 0
            return True
        r = int(np.where(steps <= longest, np.abs(rates), 0).argmax())
        step = max(steps[r], 0)
        self.z[self.basic] += step * rates
        self.z[self.nonbasic[s]] += step * sign
        self.z[self.basic[r]], self.at_upper[self.basic[r]] = targets[r], to_upper[r]
        self._pivot(r, s)
        return True

    def _pivot(self, r: int, s: int) -> None:
        """Exchange basic[r] and nonbasic[s], touching only the entries that change."""
        T = self.T
        row, column = -T[r] / T[r, s], T[:, s].copy()
        row[s] = 1 / T[r, s]
        rows, columns = np.flatnonzero(column), np.flatnonzero(row)
        sparse = 4 * len(columns) < len(row)  # otherwise whole rows are quicker to gather
        changing = columns if sparse else slice(None)
        place = np.ix_(rows, columns) if sparse else (rows,)
        T[:, s] = 0
        block = T[place]
        self.lengths[s] = 1
        self.lengths[changing] -= np.einsum("ij,ij->j", block, block)
        block += np.outer(column[rows], row[changing])
        block[np.searchsorted(rows, r)] = row[changing]
        block *= np.abs(block) >= _NOISE
        T[place] = block
        np.maximum(self.lengths, 1, out=self.lengths)
        self.lengths[changing] += np.einsum("ij,ij->j", block, block)
        self.basic[r], self.nonbasic[s] = self.nonbasic[s], self.basic[r]
