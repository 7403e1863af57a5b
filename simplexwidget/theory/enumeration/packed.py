"""Dictionaries with big numbers, each column of which is one integer: Σ entry_i · 2^(width · i).

A pivot is linear in a column and its division is exact, so it is done on the whole column at once.
Only its results have to fit in their slots, and Hadamard's inequality bounds those beforehand.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import isqrt, prod

import numpy as np

from .batches import Array, Batch, Moves, exchanged

_LONGEST = 4096
"""Bits in a column. Past this, taking its entries out costs more than packing saves."""


def slot_width(first: Batch) -> int:
    """The bits for an entry of any dictionary that pivots can reach, with its sign.

    That is a subdeterminant of this one, with at most one right-hand side, over a power of det.
    """
    det, columns = int(first.det[0]), first.table[:, :, 0].T.tolist()
    *norms, ties, rhs = (isqrt(sum(a * a for a in column)) // det + 1 for column in columns)
    largest = sorted(norms, reverse=True)[: len(first.table)]
    return int(det * prod(largest) * max(ties, rhs)).bit_length() + 1


@dataclass
class Packed(Batch):
    """Its table has the right-hand side, the columns that were asked for, and 0s."""

    packed: Array
    width: int

    def __post_init__(self) -> None:
        self.unpack(np.full(len(self), -1), np.arange(len(self)))
        self.bits = int(max(self.det.max(), abs(self.table[:, -1]).max())).bit_length()

    def unpack(self, s: Array, t: Array) -> None:
        rows = np.arange(len(self.table))[:, None]
        self.table[:, s, t] = _entries(self.packed[s, t], rows, len(self.table), self.width)


def pays(batch: Batch, width: int) -> bool:
    """Whether to go on packed: the slots are well filled, and a column is not too long."""
    filled = 4 * int(batch.det.max()).bit_length() > width
    return isinstance(batch, Packed) or (filled and width * len(batch.table) <= _LONGEST)


def _units(rows: Array, width: int) -> Array:
    units: Array = 1 << width * rows.astype(object)
    return units


def _entries(packed: Array, rows: Array, height: int, width: int) -> Array:
    """With half its range added to each slot, none borrows from the next."""
    half = 1 << width - 1
    raised = packed + half * _units(np.arange(height), width).sum()
    entries: Array = (raised >> width * rows.astype(object) & 2 * half - 1) - half
    return entries


def _packed(batch: Batch, t: Array, width: int) -> Array:
    if isinstance(batch, Packed):
        return batch.packed[:, t]
    units = _units(np.arange(len(batch.table)), width)[:, None, None]
    packed: Array = (batch.table[:, :, t].astype(object) * units).sum(axis=0)
    return packed


def pivoted_packed(moves: Sequence[Moves], width: int) -> Packed:
    """The dictionaries after some pivots."""
    packed = np.concatenate([_packed(batch, t, width) for batch, t, _, _ in moves], axis=-1)
    r, s, det, basis, nonbasis = exchanged(moves)
    t, height, det = np.arange(len(r)), len(moves[0][0].table), det.astype(object)
    row, unit = _entries(packed, r, height, width), _units(r, width)
    pivot = row[s, t]
    column = packed[s, t] - det * unit  # which leaves the pivot's row as it is
    packed = (packed * pivot - row * column) // det
    packed[s, t] = pivot * unit - column
    table = np.zeros((height, *packed.shape), dtype=object)
    return Packed(table, pivot, basis, nonbasis, packed, width)
