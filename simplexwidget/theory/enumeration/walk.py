"""Visit every vertex of a polyhedron by walking the graph of its bases.

The right-hand side is perturbed lexicographically: by a second, patternless one, which settles
nearly all ties at once, and then by each column of the first basis in turn. The perturbed
polyhedron is simple and its graph connected, each of its vertices is a basis of one of ours, and
each of ours has such a basis. So a degenerate vertex is met at least once, but not once for every
one of its bases.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator

import numpy as np

from ..budget import Meter, weight
from .batches import Array, Batch, Moves, least_ratios, pivoted
from .packed import pays, pivoted_packed, slot_width

CHUNK = 2**18
"""The effort of one batch: a few milliseconds, and small enough for the processor's cache."""


def walk(first: Batch, meter: Meter, surcharge: int = 1, whole: bool = True) -> Iterator[Batch]:
    """All bases, in batches, nearest first. A basis is paid for as soon as it is found.

    whole: False if the values will do, in any order. With big numbers, a basis whose neighbours
        are all known then comes without its columns. The walk goes deep and at random, which
        makes that so for most bases.
    """
    perturbed = first.basis[:, 0].tolist()
    seen = _Seen(first)
    waiting: deque[Moves] = deque()
    meter.charge(surcharge * weight(first.effort))
    batch, width = first, 0
    while True:
        yield batch
        sparing = not whole and batch.table.dtype == object
        if perturbed:
            moves = seen.new_neighbours(batch, _leaving(batch, seen.limits(batch), perturbed))
            meter.charge(len(moves[1]) * surcharge * weight(batch.effort))
            if len(moves[1]) and sparing:
                waiting.appendleft(_shuffled(moves))
            elif len(moves[1]):
                waiting.append(moves)
        taken: list[Moves] = []
        while not taken:
            if not waiting:
                return
            taken = _take(waiting, max(1, CHUNK // batch.effort))
            if sparing:
                taken, ends = seen.split(taken)
                if ends:
                    yield pivoted(ends, whole=False)
        if sparing and pays(batch, width := width or slot_width(first)):
            batch = pivoted_packed(taken, width)
        else:
            batch = pivoted(taken)


def _shuffled(moves: Moves) -> Moves:
    batch, t, r, s = moves
    order = _slots(np.arange(len(t), dtype=np.uint64), 2**24).argsort(kind="stable")
    return batch, t[order], r[order], s[order]


def _leaving(batch: Batch, limits: Array, perturbed: list[int]) -> Array:
    """For each column of each dictionary, the row that leaves; −1 if nothing limits it."""
    m = len(batch.basis)
    columns = batch.columns[:m]
    least = least_ratios(batch.values[:, None], columns, limits)
    if len(tied := np.flatnonzero((least.sum(axis=0, dtype=np.int32) > 1).any(axis=0))):
        batch.unpack(np.full(len(tied), -2), tied)
        least = least_ratios(batch.table[:m, -2:-1], columns, least)
    ties = least.sum(axis=0, dtype=np.int32)
    numbers = np.arange(1, m + 1, dtype=np.int32)[:, None, None]
    rows: Array = (least * numbers).max(axis=0) - 1
    s, t = np.nonzero(ties > 1)
    least = least[:, s, t]
    for v in perturbed:
        if not len(s):
            break
        least = least_ratios(_column(batch, v)[:, t], columns[:, s, t], least)
        rows[s, t] = least.argmax(axis=0)
        tied = least.sum(axis=0) > 1
        s, t, least = s[tied], t[tied], least[:, tied]
    return rows


def _column(batch: Batch, v: int) -> Array:
    """A variable's column in each dictionary, basic or not."""
    column: Array = np.where(batch.basis == v, batch.det, 0)
    s, t = np.nonzero(batch.nonbasis == v)
    batch.unpack(s, t)
    column[:, t] = batch.table[: len(batch.basis), s, t]
    return column


class _Seen:
    """The bases found so far, each as a number with a bit for each of its variables."""

    def __init__(self, first: Batch) -> None:
        n = len(first.basis) + len(first.nonbasis)
        self._bits = np.array([1 << v for v in range(n)], dtype=np.uint64 if n <= 64 else object)
        self._all = {sum(1 << v for v in first.basis[:, 0].tolist())}
        self._open: set[int] = set()
        """The edges with one known end, but for those of the bases in `_new`."""
        self._new = [np.array(list(self._all), dtype=self._bits.dtype)]
        self._recent = np.zeros(1 << min(n, 18), dtype=np.uint64) if 0 < n <= 64 else None
        """Some of them, by hash. It spares most of the look-ups in the set."""

    def _doubtful(self, keys: Array) -> Array:
        """The places of the keys that may be new."""
        if self._recent is None:
            return np.arange(len(keys))
        slots = _slots(keys, len(self._recent))
        places = np.flatnonzero(self._recent[slots] != keys)
        self._recent[slots[places]] = keys[places]
        return places

    def limits(self, batch: Batch) -> Array:
        """The entries to try in the ratio test. Big numbers are spared the edges that are known."""
        columns = batch.columns[: len(batch.basis)]
        if batch.table.dtype != object:
            return columns > 0
        limits = np.zeros(columns.shape, dtype=bool)
        s, t = np.nonzero(self._is_open(self._bits[batch.basis].sum(axis=0), batch.nonbasis))
        batch.unpack(s, t)
        limits[:, s, t] = columns[:, s, t] > 0
        return limits

    def split(self, taken: list[Moves]) -> tuple[list[Moves], list[Moves]]:
        """The moves to bases with an open edge, and the others."""
        parts: tuple[list[Moves], list[Moves]] = [], []
        for batch, t, r, s in taken:
            nonbasis = batch.nonbasis[:, t]
            nonbasis[s, np.arange(len(t))] = batch.basis[r, t]
            goes_on = self._is_open(self._after(batch, r, s, t), nonbasis).any(axis=0)
            for part, chosen in zip(parts, (goes_on, ~goes_on), strict=True):
                if chosen.any():
                    part.append((batch, t[chosen], r[chosen], s[chosen]))
        return parts

    def _is_open(self, keys: Array, nonbasis: Array) -> Array:
        """Which edges of these bases have no other known end.

        An edge is a basis with one more variable, and lies at two bases at most.
        """
        while self._new:
            new = self._new.pop()[:, None]
            edges, counts = np.unique((new | self._bits)[new & self._bits == 0], return_counts=True)
            self._open.symmetric_difference_update(edges[counts == 1].tolist())
        asked = (keys | self._bits[nonbasis]).ravel().tolist()
        found = np.fromiter(map(self._open.__contains__, asked), bool, len(asked))
        return found.reshape(nonbasis.shape)

    def _after(self, batch: Batch, r: Array, s: Array, t: Array) -> Array:
        """The keys of the bases that some pivots lead to."""
        inside = self._bits[batch.basis]
        keys: Array = inside.sum(axis=0)[t] ^ inside[r, t] ^ self._bits[batch.nonbasis[s, t]]
        return keys

    def new_neighbours(self, batch: Batch, rows: Array) -> Moves:
        """One pivot to each neighbour that was not seen before."""
        s, t = np.nonzero(rows >= 0)
        r = rows[s, t]
        keys = self._after(batch, r, s, t)
        places = self._doubtful(keys)
        keys, firsts = np.unique(keys[places], return_index=True)
        listed = keys.tolist()
        known = np.fromiter(map(self._all.__contains__, listed), bool, len(listed))
        self._all.update(listed)
        self._new.append(keys[~known])
        new = places[firsts[~known]]
        return batch, t[new], r[new], s[new]


def _slots(keys: Array, size: int) -> Array:
    return (keys * np.uint64(0x9E3779B97F4A7C15) >> np.uint64(40)).astype(np.intp) & (size - 1)


def _take(waiting: deque[Moves], room: int) -> list[Moves]:
    taken = []
    while waiting and room > 0:
        batch, t, r, s = waiting.popleft()
        taken.append((batch, t[:room], r[:room], s[:room]))
        if len(t) > room:
            waiting.appendleft((batch, t[room:], r[room:], s[room:]))
        room -= len(t)
    return taken
