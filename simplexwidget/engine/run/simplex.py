"""The stateful simplex run."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager
from math import inf
from numbers import Integral
from os import PathLike
from threading import RLock
from time import monotonic
from typing import Any

from sympy import Rational

from ... import upward
from ...errors import InputError
from ...formats.link import address, from_link
from ...formats.run_json import read_run, write_run
from ...model.coerce import flag
from ...model.names import counted, listed
from ...model.numbers import quoted
from ...model.problem import LinearProgram
from ...model.style import BOOKS, NOTES, StyleLike, as_style, renamed
from ..answers.answer import Answer
from ..pivoting.by_hand import resolve
from ..pivoting.dictionary import Dictionary
from ..pivoting.frame import Origin
from ..pivoting.own_rule import OwnRule, RuleFunction
from ..pivoting.settings import as_names
from .changes import Changes
from .history import History, Step
from .position import Position
from .saving import from_record, to_record


class Simplex:
    """A run of the simplex method that can be stepped, steered and undone.

    rule: dantzig, best_improvement, bland, random, steepest_edge, lexicographic, least_entered,
        round_robin, or a function from the dictionary to one of its candidates.
    method: primal, dual or bounded.
    basis: the names of the first basic variables or, for a transportation problem, northwest,
        least_cost or vogel. Without it, phase 1 finds a start.
    order: names in the order that wins ties. Variables left out follow in their usual order.
    seed: for the random rule. Without it, one is drawn.
    phase1: artificial, x0 or big_m. Without it, the style's, which is artificial in the notes.
    style: a textbook's name, or a dict of settings.

    >>> import simplexwidget as sw
    >>> run = sw.Simplex(sw.instances.kitahara_mizuno(3)).run()
    >>> run.status, run.pivots, run.values
    ('optimal', 7, {'x1': 0, 'x2': 0, 'x3': 7})
    """

    def __init__(
        self,
        lp: LinearProgram,
        rule: str | RuleFunction = "dantzig",
        method: str = "primal",
        basis: Iterable[str] | None = None,
        order: Iterable[str] | None = None,
        seed: int | str | None = None,
        phase1: str | None = None,
        style: StyleLike = None,
    ) -> None:
        self._lock = RLock()
        self._observers: list[Callable[[Simplex], object]] = []
        self.own_rules: dict[str, OwnRule] = {}
        """The user's rules, for the picker. A function defined again replaces its namesake."""
        self._changes = Changes()
        basis, style = (
            basis if isinstance(basis, str) else as_names(basis, "the basis"),
            as_style(style, lp),
        )
        lp = renamed(lp, NOTES, style) if isinstance(lp, LinearProgram) else lp
        self._position = Position.first(lp, Origin(method, basis, phase1), style, rule, order, seed)
        self._announce()

    # The interface for the rest of the package

    @property
    def position(self) -> Position:
        """All there is to read about the run. It stays as it is when the run goes on."""
        return self._position

    def hold(self) -> AbstractContextManager[object]:
        """Keep other threads' changes waiting: JupyterLab handles clicks while cells run."""
        return self._lock

    def change(self, move: Callable[[Position], Position]) -> Simplex:
        """Go to move(position), all or nothing, and tell the observers once."""
        with self._lock:
            self._position = move(self._position)
            self._announce()
        return self

    def take(self, position: Position) -> Simplex:
        """Go to a position that is worked out already."""
        return self.change(lambda _: position)

    def restore(self, earlier: Position) -> None:
        """Go back to a position from before an edit, with the rule and layout chosen since."""
        rule, seed, style = self._position.rule, self.seed, self._position.style
        if style.book == earlier.style.book:
            earlier = earlier.in_style(earlier.style.laid_out_as(style))
        keep = rule is not earlier.rule and not rule.objection(earlier.method)
        self.take(earlier.under(rule=rule, seed=seed) if keep else earlier.under())

    def work(self, pivots: int, seconds: float = inf) -> None:
        """Follow the rule for a slice of time. An error or an interrupt keeps the pivots made."""
        with self._lock:
            end = self.pivots + pivots
            try:
                self._advance(end, monotonic() + seconds)
                if self.pivots == end:
                    self._position = self._position.at_limit()
            finally:
                self._announce()

    def _advance(self, end: int, deadline: float) -> None:
        while (here := self._position).pivots < end and here.running:
            if here.failure:
                self._position = here.under()  # the user may mend what the function relies on
                raise here.failure
            self._position = here = here.stepped()
            if len(here.log) == here.pivots < end:
                try:
                    self._position = here.extended(end, deadline)
                except BaseException:  # the tableau may be half pivoted, but the log is whole
                    self._position = here.at(len(here.log))
                    raise
            if monotonic() >= deadline:
                return

    # Observers

    def _announce(self) -> None:
        if isinstance(rule := self._position.rule, OwnRule):
            self.own_rules[rule.name] = rule
        failures = []
        for observer in self._observers[:]:
            try:
                observer(self)
            except Exception as error:  # the other observers must still hear of the change
                failures.append(error)
        if failures:
            raise failures[0]

    def observe(self, callback: Callable[[Simplex], object]) -> None:
        """Call callback(run) after every change. A whole run() is one change."""
        if not callable(callback):
            raise InputError(f"an observer is a function, not {quoted(callback)}")
        self._observers.append(callback)

    def unobserve(self, callback: Callable[[Simplex], object]) -> None:
        """Stop calling it."""
        self._observers = [observer for observer in self._observers if observer != callback]

    # Settings

    @property
    def problem(self) -> LinearProgram:
        """The problem being solved. Setting it starts the run again."""
        return self._position.problem

    @problem.setter
    def problem(self, lp: LinearProgram) -> None:
        self.change(lambda here: here.restarted(lp))

    @property
    def method(self) -> str:
        """The method in use. Setting it starts the run again."""
        return self._position.method

    @method.setter
    def method(self, method: str) -> None:
        self.change(lambda here: here.restarted(here.problem, method=method))

    @property
    def phase1(self) -> str:
        """How the primal method looks for a feasible start. Setting it starts the run again."""
        return self._position.origin.phase1 or self._position.style.phase1

    @phase1.setter
    def phase1(self, phase1: str | None) -> None:
        self.change(lambda here: here.restarted(here.problem, phase1=phase1))

    @property
    def style(self) -> StyleLike:
        """The book's name or, if any setting differs from the book's, a dict.

        Setting it renames the variables and keeps the pivots, and so the phase 1 that they began.
        """
        style = self._position.style
        own = {k: v for k, v in style.apart_from(BOOKS[style.book]).items() if style.uses(k)}
        return {"book": style.book} | own if own else style.book

    @style.setter
    def style(self, style: StyleLike) -> None:
        self.change(lambda here: here.in_style(as_style(style, here.problem, here.style)))

    @property
    def rule(self) -> str | RuleFunction:
        """The rule for the next pivot. Setting it keeps the pivots made so far."""
        rule = self._position.rule
        return rule.function or rule.name if isinstance(rule, OwnRule) else rule.name

    @rule.setter
    def rule(self, rule: str | RuleFunction) -> None:
        self.change(lambda here: here.under(rule=rule))

    @property
    def order(self) -> tuple[str, ...]:
        """All variables, in the order that wins ties. Set None for the problem's own."""
        ranked = zip(self._position.setting.rank, self.problem.form.names, strict=False)
        return tuple(name for _, name in sorted(ranked))

    @order.setter
    def order(self, order: Iterable[str] | None) -> None:
        self.change(lambda here: here.under(order=order))

    @property
    def seed(self) -> int | str:
        """The seed of the random rule."""
        return self._position.setting.seed

    @seed.setter
    def seed(self, seed: int | str | None) -> None:
        self.change(lambda here: here.under(seed=seed))

    # Moving

    def step(self) -> Step | None:
        """Make the rule's next pivot and return its record; None if the run has ended."""
        with self._lock:
            if not self._position.running:
                return None
            self._advance(self.pivots + 1, inf)
            there = self._position
            self._announce()
        return there.last_step

    def pivot(self, entering: str | None = None, leaving: str | None = None) -> Step:
        """Pivot by hand. The ratio test supplies `leaving`, or in a dual pivot `entering`.

        Any pivot that keeps the dictionary feasible (in the dual method, dual feasible) is
        allowed, even a worse one. Any other raises PivotError and changes nothing.
        """
        with self._lock:
            here = self._position
            there = here.after(resolve(here.state, entering, leaving, here.setting.rank))
            self.take(there)
        return there.last_step

    def run(self, max_pivots: int = 1_000_000) -> Simplex:
        """Follow the rule to the end, or for at most max_pivots more pivots."""
        if not isinstance(max_pivots, int | Integral) or max_pivots < 0:
            raise InputError(f"max_pivots is a whole number, 0 or more, not {quoted(max_pivots)}")
        self.work(int(max_pivots))
        return self

    def goto(self, k: int) -> Simplex:
        """Go to the position after k of the recorded pivots, backwards or forwards."""
        with self._lock:
            last = self._position.recorded
            if not isinstance(k, int | Integral) or not 0 <= k <= last:
                raise InputError(f"there is no position {quoted(k)}; they go from 0 to {last:,}")
            return self.change(lambda here: here.at(int(k)))

    def undo(self) -> Simplex:
        """Take back a pivot or, before the first one, a `reoptimize`."""
        with self._lock:
            if self.pivots:
                return self.goto(self.pivots - 1)
            return self.take(there) if (there := self._changes.back(self._position)) else self

    def redo(self) -> Simplex:
        """Repeat what was taken back, if there is anything."""
        with self._lock:
            if there := self._changes.forward(self._position):
                return self.take(there)
            return self.goto(self.pivots + 1) if self.pivots < self._position.recorded else self

    def reoptimize(self, changed: LinearProgram) -> Simplex:
        """Take a changed problem, keep the basis, and count pivots from 0 again.

        `lost` then says which feasibility the basis has lost, and `step` or `run` go on by the
        method that the other one allows.

        >>> import simplexwidget as sw
        >>> run = sw.Simplex(sw.parse("max 3x + 2y; x + y <= 4; x <= 3")).run()
        >>> run.reoptimize(run.problem.replace(b=[2, 3])).lost, run.method
        (('primal',), 'dual')
        >>> run.run().pivots, run.objective
        (1, 6)
        """
        with self._lock:
            there = self._position.reoptimized(changed)
            self._changes.record(self._position, there)
            return self.take(there)

    def reset(self) -> Simplex:
        """Go back to the start and forget all pivots."""
        return self.change(lambda here: here.at(0).cut())

    # The current position

    @property
    def status(self) -> str:
        """One of running, optimal, unbounded, infeasible, cycling and limit."""
        return self._position.status

    @property
    def lost(self) -> tuple[str, ...]:
        """Which of "primal" and "dual" feasibility the basis lacked after `reoptimize`."""
        return self._position.frame.lost

    @property
    def phase(self) -> int:
        """1 while the method looks for a start, then 2."""
        return self._position.state.phase

    @property
    def pivots(self) -> int:
        """Pivots up to this position, in both phases. A bound flip counts as one."""
        return self._position.pivots

    @property
    def distinct_solutions(self) -> int:
        """Solutions reached so far, the start not counted. The dual method counts dual ones."""
        return self._position.distinct_solutions

    @property
    def objective(self) -> Rational:
        """The objective at the current basic solution."""
        return self._position.objective

    @property
    def values(self) -> dict[str, Rational]:
        """The user's variables at the current basic solution."""
        return self._position.state.values()

    @property
    def basis(self) -> tuple[str, ...]:
        """The basic variables, by row."""
        return self._position.state.basis_names()

    @property
    def dictionary(self) -> Dictionary:
        """The current dictionary."""
        return Dictionary(self._position.state, self._position.setting.rank)

    @property
    def history(self) -> History:
        """The steps up to this position."""
        return self._position.history

    @property
    def cycle(self) -> tuple[tuple[str, ...], ...] | None:
        """The bases that repeat for ever, in turn, if the status is "cycling"."""
        return self._position.cycle

    @property
    def answer(self) -> Answer | None:
        """The outcome with its certificate, once the run has reached one."""
        return self._position.answer

    def save(self, path: str | PathLike[str]) -> None:
        """Save the problem, the settings, all pivots and the position as JSON."""
        write_run(to_record(self._position), path)

    @classmethod
    def load(cls, path: str | PathLike[str]) -> Simplex:
        """Open a saved run. Its pivots are replayed and checked."""
        record = read_run(path)
        return cls(record.problem).take(from_record(record))

    def link(self, site: str, *, practice: bool = False) -> str:
        """The address at which a site made by `make site` opens this run, at this position.

        >>> import simplexwidget as sw
        >>> link = sw.Simplex(sw.instances.klee_minty(3)).run().goto(2).link("lp/index.html")
        >>> sw.Simplex.from_link(link)
        <Simplex: running after 2 pivots>
        """
        return address(site, upward.call("link", self._position, flag(practice, "practice")))

    @classmethod
    def from_link(cls, link: str) -> Simplex:
        """Open the run in a link. Nothing is fetched. Its pivots are replayed and checked."""
        record = from_link(link).record
        return cls(record.problem).take(from_record(record))

    def __getstate__(self) -> dict[str, Any]:
        """A copy of a run has no observers."""
        return vars(self) | {"_lock": None, "_observers": []}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _lock=RLock())

    def __repr__(self) -> str:
        lost = f", from a basis that lost {listed(self.lost)} feasibility" * bool(self.lost)
        return f"<Simplex: {self.status} after {counted(self.pivots, 'pivot')}{lost}>"
