"""The pivots of a run, stored as three integers each, with checkpoints to replay them from."""

from __future__ import annotations

from array import array
from collections.abc import Mapping
from copy import copy
from itertools import filterfalse
from time import monotonic

from ..pivoting.frame import Frame
from ..pivoting.pivot import make_pivot
from ..pivoting.rules import Setting
from ..pivoting.state import Move, State

INTERVAL = 256
"""Pivots between checkpoints, and so the most that reaching any position costs."""

RECENT = 12
"""Positions kept just behind the last one asked for, so that going back is immediate."""

BY_HAND = -1


class PivotLog:
    """Pivots are only ever added, each in one step. Leaving the recorded path starts a new log.

    All else in here can be worked out again, and stays right wherever an interrupt leaves it.
    """

    def __init__(self, first: State) -> None:
        self.first = first
        self.settings: list[Setting] = []
        self._entries = array("i")
        self._checkpoints = {0: first}
        self._recent: dict[int, State] = {}
        self._solutions: dict[int, int] = {}
        """By position, what tells its solution from others. It is noted at once where a solution
        may come back, and is worked out for the earlier positions when they are asked about."""
        self._stall: tuple[int, dict[int, int], dict[int, set[int]]] = -1, {}, {}

    def __len__(self) -> int:
        return len(self._entries) // 3

    def move(self, k: int) -> Move:
        """The pivot that leads from position k."""
        return self._entries[3 * k], self._entries[3 * k + 1]

    def authors(self, start: int, stop: int) -> array[int]:
        """For each of those pivots, its place in `settings`, or BY_HAND."""
        return self._entries[3 * start + 2 : 3 * stop : 3]

    def setting(self, k: int) -> Setting | None:
        """The setting that chose the pivot from position k; None if it was made by hand."""
        author = self._entries[3 * k + 2]
        return None if author == BY_HAND else self.settings[author]

    def author(self, setting: Setting | None) -> int:
        """The number under which a setting's pivots are recorded."""
        if setting is None:
            return BY_HAND
        if setting not in self.settings:
            self.settings.append(setting)
        return self.settings.index(setting)

    def append(self, entering: int, leaving: int, author: int, after: State) -> None:
        if after.monotone:
            self._solutions.pop(after.pivots, None)
        else:
            self._solutions[after.pivots] = after.zeros()
        self._entries.fromlist([entering, leaving, author])
        if not after.pivots % INTERVAL:
            self._checkpoints[after.pivots] = after.copy()

    def until(self, k: int) -> PivotLog:
        """A log of the first k pivots."""
        branch = PivotLog(self.first)
        branch._entries, branch.settings = self._entries[: 3 * k], self.settings[:]
        branch._checkpoints = {j: state for j, state in self._checkpoints.items() if j <= k}
        branch._recent = {j: state for j, state in self._recent.items() if j <= k}
        branch._solutions = {j: x for j, x in self._solutions.items() if j <= k}
        return branch

    def reframed(self, frame: Frame, settings: Mapping[Setting, Setting]) -> PivotLog:
        """The same pivots in a frame with other names, each setting replaced by its twin."""

        def moved(state: State) -> State:
            (twin := copy(state)).frame = frame
            return twin

        log = PivotLog(moved(self.first))
        log._entries, log.settings = self._entries[:], [settings[old] for old in self.settings]
        log._checkpoints |= {k: moved(state) for k, state in self._checkpoints.items() if k}
        log._solutions = dict(self._solutions)
        log._recent = {k: moved(state) for k, state in self._recent.items()}
        return log

    def remember(self, state: State) -> None:
        """Keep a state at hand. It must never change."""
        self._recent = dict([*self._recent.items(), (state.pivots, state)][-2 * RECENT :])

    def _nearest(self, k: int) -> State:
        known = [self._checkpoints.get(k - k % INTERVAL, self.first), *self._recent.values()]
        return max((s for s in known if s.pivots <= k), key=lambda s: s.pivots)

    def approach(self, k: int, seconds: float) -> bool:
        """Work towards a state for some time, and say whether it is now at hand."""
        deadline = monotonic() + seconds
        while (reached := self._nearest(k).pivots) < k:
            if monotonic() > deadline:
                return False
            self.state(reached + 1)
        return True

    def state(self, k: int) -> State:
        """The state after k pivots, to be read only."""
        state = self._nearest(k)
        if state.pivots < k:
            state = state.copy()
        while state.pivots < k:
            make_pivot(state, *self.move(state.pivots), self.setting(state.pivots))
            if state.pivots > k - RECENT:
                self.remember(state.copy())
        return state

    def distinct_solutions(self, at: State) -> int:
        """How many solutions other than the first were reached up to a state."""
        if at.monotone:
            return at.moved
        known, positions = self._solutions, range(at.pivots + 1)
        state: State | None = None
        for k in filterfalse(known.__contains__, positions):
            if state is None or state.pivots != k - 1:
                state = self.state(k).copy()
            else:
                make_pivot(state, *self.move(k - 1), self.setting(k - 1))
            known[k] = state.zeros()
        return len(set(map(known.__getitem__, positions))) - 1

    def earlier_visits(self, at: State) -> list[int]:
        """Where this basis came up before, since the solution last changed; the latest first."""
        start, bases, visits = self._stall
        if start != at.stalled_since:
            start = at.stalled_since
            self._stall = start, bases, visits = start, {start: 0}, {0: {start}}
        for k in range(start + len(bases), at.pivots + 1):
            entering, leaving = self.move(k - 1)
            basis = bases[k - 1] ^ (1 << entering | 1 << leaving)  # how it differs from the first
            visits.setdefault(basis, set()).add(k)
            bases[k] = basis
        return sorted((k for k in visits[bases[at.pivots]] if k < at.pivots), reverse=True)
