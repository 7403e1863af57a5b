"""Many integer dictionaries at once, in numpy: machine integers while that is safe, then Python's.

The guard. Every number computed from a batch is a·b − c·d, or that divided exactly by a
determinant. In each product one factor is a determinant or lies in a variable's column, and the
other is a determinant or any entry. If the first kind is at most C in size and the second at most
M, no intermediate exceeds 2·C·M. A batch is measured when it is made, and gets the narrowest type
whose SAFE is at least C·M.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ...model.stream import Stream

Array: TypeAlias = NDArray[Any]

SAFE = {np.int32: 2**30 - 1, np.int64: 2**62 - 1}


@dataclass
class Batch:
    """Dictionaries along the last axis. Row i of dictionary t says

        det[t] · x[basis[i, t]] = table[i, -1, t] − Σ table[i, s, t] · x[nonbasis[s, t]]

    A row past those of the basis is an objective: it is carried along and limits nothing.
    Column −2 is a second right-hand side, which breaks ties.
    """

    table: Array
    det: Array
    basis: Array
    nonbasis: Array

    def __post_init__(self) -> None:
        sides, det = _size(self.table[:, -2:]), _size(self.det)
        columns = det if det * sides > SAFE[np.int64] else max(det, _size(self.columns))
        self.bits = max(columns, sides).bit_length()
        product = columns * max(columns, sides)
        kind: type = next((kind for kind, safe in SAFE.items() if product <= safe), object)
        self.table = self.table.astype(kind, copy=False)
        self.det = self.det.astype(kind, copy=False)

    def __len__(self) -> int:
        return len(self.det)

    def unpack(self, s: Array, t: Array) -> None:
        """Have column s of dictionary t in the table. Only a `Packed` batch may lack it."""

    @property
    def columns(self) -> Array:
        """The columns of the nonbasic variables."""
        return self.table[:, :-2]

    @property
    def values(self) -> Array:
        """The basic variables, times det."""
        return self.table[: len(self.basis), -1]

    @property
    def effort(self) -> int:
        """The work of pivoting one dictionary, in machine integers."""
        cells: int = self.table.shape[0] * self.table.shape[1]
        return cells * (4 + (self.bits // 256) ** 2) if self.table.dtype == object else cells


Moves: TypeAlias = tuple[Batch, Array, Array, Array]
"""Pivots in one batch: the places of their dictionaries, their rows and their columns."""


def _size(numbers: Array) -> int:
    return max(int(numbers.max(initial=0)), -int(numbers.min(initial=0)))


def single(rows: list[list[int]], det: int, basis: list[int], nonbasis: list[int]) -> Batch:
    """A batch of one dictionary. The second right-hand side is positive and without pattern."""
    stream = Stream(0, "ties")
    rows = [[*row[:-1], det * stream.randint(1, 999), row[-1]] for row in rows]
    table = np.array(rows, dtype=object).reshape(len(rows), len(nonbasis) + 2, 1)
    variables = (np.array(v, dtype=np.int32).reshape(-1, 1) for v in (basis, nonbasis))
    return Batch(table, np.array([det], dtype=object), *variables)


def exchanged(moves: Sequence[Moves]) -> tuple[Array, ...]:
    """The pivots' rows and columns, the old determinants, and the new basis and nonbasis."""
    det, basis, nonbasis = (
        np.concatenate([getattr(batch, part).take(t, axis=-1) for batch, t, _, _ in moves], axis=-1)
        for part in ("det", "basis", "nonbasis")
    )
    r, s = (np.concatenate([move[k] for move in moves]) for k in (2, 3))
    t = np.arange(len(det))
    basis[r, t], nonbasis[s, t] = nonbasis[s, t], basis[r, t]
    return r, s, det, basis, nonbasis


def pivoted(moves: Sequence[Moves], whole: bool = True) -> Batch:
    """The dictionaries after some pivots. Unless `whole`, they have only their last column."""
    kept = slice(None if whole else -1, None)
    table = np.concatenate([b.table[:, kept].take(t, axis=-1) for b, t, _, _ in moves], axis=-1)
    r, s, det, basis, nonbasis = exchanged(moves)
    t = np.arange(len(det))
    if whole:
        column = table[:, s, t].copy()
    else:
        column = np.concatenate([b.table[:, j, at] for b, at, _, j in moves], axis=-1)
    row, pivot = table[r, :, t].T.copy(), column[r, t]
    if table.dtype == object and (pivot == det).all():  # big numbers: spare the zeros
        i, j, u = np.nonzero((column != 0)[:, None] & (row != 0))
        change = column[i, u] * row[j, u]
        table[i, j, u] -= change if (det == 1).all() else change // det[u]
    elif (pivot == 1).all() and (det == 1).all():
        table -= column[:, None] * row
    else:
        table *= pivot
        table -= column[:, None] * row
        _divide(table, det)
    table[r, :, t] = row.T
    if whole:
        table[:, s, t] = -column
        table[r, s, t] = det
    return Batch(table, pivot, basis, nonbasis)


def _divide(table: Array, det: Array) -> None:
    """Divide in place, given that the division is exact.

    Machine division is slow. Shifting out the twos and multiplying by the inverse of the odd part
    modulo the word size gives the same quotient, because the quotient fits in a word.
    """
    if table.dtype == object:
        table //= det
        return
    twos = np.zeros_like(det)
    while (even := (det >> twos) & 1 == 0).any():
        twos += even
    inverse = odd = det >> twos  # right to 3 bits, and each step of Newton's doubles them
    for _ in range(5):
        inverse = inverse * (2 - odd * inverse)
    table >>= twos
    table *= inverse


def least_ratios(top: Array, bottom: Array, limits: Array) -> Array:
    """Which of the limits along the first axis have the least top/bottom. Their bottoms are > 0."""
    if bottom.dtype == object:
        return _least_of_few(np.broadcast_to(top, bottom.shape), bottom, limits)
    p, q = np.ones_like(bottom[0]), np.zeros_like(bottom[0])
    for a, b, limit in zip(top, bottom, limits, strict=True):
        better = limit & (a * q < p * b)
        p += better * (a - p)  # quicker than np.where, which branches
        q += better * (b - q)
    least: Array = limits & (top * q == p * bottom)
    return least


def _least_of_few(top: Array, bottom: Array, limits: Array) -> Array:
    """The same, with no arithmetic but for the limits. That pays when the numbers are big."""
    p, q = np.ones_like(bottom[0]), np.zeros_like(bottom[0])
    least, since = np.zeros_like(limits), np.zeros(q.shape, dtype=np.int32)
    for i, (a, b, limit) in enumerate(zip(top, bottom, limits, strict=True)):
        difference = a[limit] * q[limit] - p[limit] * b[limit]
        better = limit.copy()
        least[i][limit], better[limit] = difference <= 0, difference < 0
        p[better], q[better], since[better] = a[better], b[better], i
    least &= np.greater_equal.outer(np.arange(len(least)), since)
    return least


def least_quotient(top: Array, bottom: Array) -> int:
    """The place of a least top/bottom in two flat arrays. All bottoms are positive."""
    places = np.arange(len(top))
    while len(places) > 1:
        half = (len(places) + 1) // 2
        left, right = places[:half], places[-half:]
        places = np.where(top[right] * bottom[left] < top[left] * bottom[right], right, left)
    return int(places[0])
