"""Where a run stands: one value that never changes, from which every view and widget reads."""

from __future__ import annotations

from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf
from time import monotonic
from typing import Any, TypeAlias

from sympy import Rational

from ...errors import InputError, PivotError
from ...model.editing import as_edit_of, carried_basis, carried_order
from ...model.problem import LinearProgram, require_problem
from ...model.style import NOTES, Style, renamed
from ..answers.answer import Answer, answer_of
from ..pivoting.dictionary import Dictionary
from ..pivoting.frame import Frame, Origin
from ..pivoting.kept import kept_basis
from ..pivoting.pivot import VERDICTS, Decision, decide, make_pivot
from ..pivoting.rules import Rule, Setting
from ..pivoting.settings import make_setting
from ..pivoting.start import start_from
from ..pivoting.state import Move, State
from .cycling import cycle_start
from .history import History, Step
from .pivot_log import PivotLog

_Choice: TypeAlias = tuple[Decision, int | PivotError | None]
"""A decision, with where its cycle began or how the rule failed."""


def _choose(state: State, log: PivotLog, setting: Setting) -> _Choice:
    try:
        decision = decide(state, setting)
    except PivotError as error:
        return ("running", None, None), error
    stalled = state.stalled_since < state.pivots and decision[0] == "running"
    if stalled and (first := cycle_start(state, log, setting)) is not None:
        return ("cycling", decision[1], decision[2]), first
    return decision, None


@dataclass(frozen=True, eq=False)
class Position:
    """A state, the pivots before and after it, and the setting for the next one.

    A method that moves gives a new position. So a change to a run is one assignment, which an
    interrupt cannot split, and keeping a position is all it takes to come back to it.
    """

    state: State
    setting: Setting
    log: PivotLog
    recorded: int = 0
    """How many of the log's pivots are this run's. Those past `pivots` can be redone."""
    limited: bool = False

    @classmethod
    def first(cls, lp: LinearProgram, origin: Origin, style: Style, *setting: Any) -> Position:
        """The position before any pivot. setting: the rule, the tie order and the seed."""
        state = start_from(lp, origin, style)
        return cls(state, make_setting(state.frame, *setting), PivotLog(state))

    # What is there

    @property
    def frame(self) -> Frame:
        """The same object for all positions since the run last started afresh."""
        return self.state.frame

    @property
    def problem(self) -> LinearProgram:
        return self.frame.problem

    @property
    def method(self) -> str:
        return self.frame.method

    @property
    def origin(self) -> Origin:
        return self.frame.origin

    @property
    def style(self) -> Style:
        return self.frame.style

    @property
    def start(self) -> tuple[str, ...] | None:
        """The first basis, if the user named it or a rule for it."""
        basis = None if self.origin.kept else self.origin.basis
        return self.log.first.basis_names() if isinstance(basis, str) else basis

    @property
    def rule(self) -> Rule:
        return self.setting.rule

    @property
    def pivots(self) -> int:
        return self.state.pivots

    @property
    def distinct_solutions(self) -> int:
        return self.log.distinct_solutions(self.state)

    @property
    def objective(self) -> Rational:
        return self.state.objective()

    @cached_property
    def dictionary(self) -> Dictionary:
        return Dictionary(self.state, self.setting.rank)

    @property
    def history(self) -> History:
        return History(self.log, self.pivots)

    @cached_property
    def last_step(self) -> Step:
        return self.history[-1]

    # What comes next

    @cached_property
    def _choice(self) -> _Choice:
        """A user's rule is asked once."""
        return _choose(self.state, self.log, self.setting)

    @property
    def decision(self) -> Decision:
        return self._choice[0]

    @property
    def failure(self) -> PivotError | None:
        """How a user's rule failed to choose, if it did."""
        return error if isinstance(error := self._choice[1], PivotError) else None

    @property
    def next_pivot(self) -> tuple[str | None, str | None]:
        """The names of the variables that the rule would have enter and leave."""
        entering, leaving = (None if v is None else self.frame.names[v] for v in self.decision[1:])
        return entering, leaving

    @property
    def running(self) -> bool:
        """Whether there is a pivot left to make."""
        return self.decision[0] == "running"

    @property
    def status(self) -> str:
        return "limit" if self.limited else self.decision[0]

    @property
    def cycle(self) -> tuple[tuple[str, ...], ...] | None:
        if not isinstance(first := self._choice[1], int):
            return None
        return tuple(self.log.state(k).basis_names() for k in range(first, self.pivots))

    @property
    def answer(self) -> Answer | None:
        return answer_of(self.state) if self.status in VERDICTS else None

    # Moving

    def _with(self, state: State, log: PivotLog, recorded: int) -> Position:
        return Position(state, self.setting, log, recorded)

    def at(self, k: int) -> Position:
        """After k of the log's pivots."""
        return self._with(self.log.state(k), self.log, max(k, self.recorded))

    def cut(self) -> Position:
        """Without the pivots that could be redone."""
        return self._with(self.state, self.log.until(self.pivots), self.pivots)

    def after(self, move: Move, setting: Setting | None = None) -> Position:
        """After a legal pivot. Recorded pivots ahead survive if this is the first of them."""
        k, log, state = self.pivots, self.log, self.state.copy()
        make_pivot(state, *move, setting)
        log.remember(self.state)
        again = k < self.recorded and (log.move(k), log.setting(k)) == (move, setting)
        if not again:
            log = log.until(k) if k < len(log) else log
            log.append(*move, log.author(setting), state)
        log.remember(state)  # for the step's record, which would make the pivot once more
        return self._with(state, log, self.recorded if again else k + 1)

    def stepped(self) -> Position:
        """After the rule's pivot, if it has one."""
        _, entering, leaving = self.decision
        if not self.running or entering is None or leaving is None:
            return self
        return self.after((entering, leaving), self.setting)

    def extended(self, end: int, deadline: float) -> Position:
        """The inner loop: from the end of the log, follow the rule up to a count or a time."""
        state, log, setting = self.state.copy(), self.log, self.setting
        author, choice = log.author(setting), self._choice
        while state.pivots < end and (deadline == inf or monotonic() < deadline):
            status, entering, leaving = choice[0]
            if status != "running" or entering is None or leaving is None:
                break
            make_pivot(state, entering, leaving, setting)
            log.append(entering, leaving, author, state)
            choice = _choose(state, log, setting)
        vars(reached := self._with(state, log, state.pivots))["_choice"] = choice
        return reached

    def at_limit(self) -> Position:
        """With the status "limit", unless the run has ended."""
        vars(twin := copy(self))["limited"] = self.running
        return twin

    def under(self, **changes: Any) -> Position:
        """With another rule, order or seed for the pivots from here on."""
        old: dict[str, Any] = {
            "rule": self.rule,
            "order": self.setting.order,
            "seed": self.setting.seed,
        }
        setting = make_setting(self.frame, **old | changes) if changes else self.setting
        return Position(self.state, setting, self.log, self.recorded)

    # Starting again

    def _afresh(self, lp: LinearProgram, origin: Origin, style: Style) -> Position:
        order = self.setting.order
        if isinstance(lp, LinearProgram):
            order = carried_order(order, self.problem, lp)
        return Position.first(lp, origin, style, self.rule, order, self.setting.seed)

    def _named(self, lp: LinearProgram) -> LinearProgram:
        """A new problem takes the style's names."""
        return renamed(lp, NOTES, self.style) if isinstance(lp, LinearProgram) else lp

    def opened(self, lp: LinearProgram) -> Position:
        """The start of an unrelated problem, without this one's tie order and first basis."""
        origin = self.origin._replace(basis=None, kept=False)
        return Position.first(
            self._named(lp), origin, self.style, self.rule, None, self.setting.seed
        )

    def restarted(self, lp: LinearProgram, **changes: Any) -> Position:
        """The start of an edited problem, or from another origin. The basis stays if it suits."""
        lp, basis = self._named(lp), None if self.origin.kept else self.origin.basis
        if isinstance(lp, LinearProgram) and isinstance(basis, tuple):
            basis = carried_basis(basis, self.problem, lp)
        origin = self.origin._replace(basis=basis, kept=False)._replace(**changes)
        try:
            return self._afresh(lp, origin, self.style)
        except InputError:
            if basis is None or "basis" in changes:
                raise
        return self._afresh(lp, origin._replace(basis=None), self.style)

    def reoptimized(self, lp: LinearProgram) -> Position:
        """The start of a changed problem at this basis."""
        require_problem(lp)
        if set(lp.names).isdisjoint(self.problem.names) and lp.shape != self.problem.shape:
            raise InputError(
                "the two problems share no variable, so there is no basis to keep; "
                "set run.problem to start afresh"
            )
        return self.at_basis_of(self, self._named(as_edit_of(self.problem, lp)))

    def at_basis_of(self, earlier: Position, lp: LinearProgram | None = None) -> Position:
        """The start of this problem, or of another, at the basis that an earlier one had."""
        lp = lp or self.problem
        origin = self.origin._replace(basis=kept_basis(earlier.state, lp), kept=True)
        return self._afresh(lp, origin, self.style)

    def restyled(self, style: Style, lp: LinearProgram | None = None, **changes: Any) -> Position:
        """The same pivots in another style, or the start if that style begins in another way.

        lp: the problem with other slack names than the style would give it.
        changes: to the origin.
        """
        lp, origin = lp or renamed(self.problem, self.style, style), self.origin._replace(**changes)
        names = dict(zip(self.problem.form.names, lp.form.names, strict=True))

        def mapped(given: Any) -> Any:
            return tuple(names.get(x, x) for x in given) if isinstance(given, tuple) else given

        first = start_from(lp, origin._replace(basis=mapped(origin.basis)), style)
        settings = {
            old: make_setting(first.frame, old.rule, mapped(old.order), old.seed)
            for old in (*self.log.settings, self.setting)
        }
        old = self.log.first
        if (first.frame.phase1, first.tableau) != (old.frame.phase1, old.tableau):
            return Position(first, settings[self.setting], PivotLog(first))
        log = self.log.reframed(first.frame, settings)
        state = log.state(self.pivots)
        return Position(state, settings[self.setting], log, self.recorded, self.limited)

    def in_style(self, style: Style) -> Position:
        """In another style, but with the present phase 1 if pivots would be lost."""
        if style == self.style:
            return self
        there = self.restyled(style)
        if there.recorded < self.recorded:
            return self.restyled(replace(style, phase1=self.style.phase1))
        return there
