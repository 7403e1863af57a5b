"""The dictionary of a position, by name and in Rationals."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from sympy import Rational

from ... import upward
from ...errors import InputError
from ...model.big_m import WithM, over, plain, simplest
from ...model.names import fresh
from ...model.numbers import ONE, ZERO, printable, quoted, ratio, text
from .state import Stage, State


class Objective(NamedTuple):
    """name = value + Σ cost(y) · y, over the nonbasic variables y."""

    name: str
    minimising: bool
    value: Rational
    cost: Callable[[str], Rational]


class Dictionary:
    """Each basic variable, and the objective, written in the nonbasic ones.

        x = constants[x] + Σ coefficient(x, y) · y        z = objective + Σ costs[y] · y

    The objective is the user's, in the user's sense. Entries are computed when asked for.
    """

    def __init__(self, state: State, rank: Sequence[int]) -> None:
        self.state, self._rank = state, rank
        t, frame = state.tableau, state.frame
        self.phase = state.phase
        self.basis = state.basis_names()
        self._row = {frame.names[v]: i for i, v in enumerate(t.basis)}
        self._column = {frame.names[v]: s for s, v in enumerate(t.nonbasis)}
        forced = state.stage is Stage.FORCED and frame.x0
        self.nonbasis = tuple(frame.names[v] for v in t.nonbasis if v < frame.n or v == forced)
        self.say = frame.style.say

    def _entry(self, i: int, s: int) -> Rational:
        """Entry (i, s) of the tableau as the dictionary prints it, scales and signs undone."""
        t, frame = self.state.tableau, self.state.frame
        p, q = t.rows[i][s], t.denominators[i]
        if s < len(t.nonbasis):
            p = -p
        else:
            q *= frame.rhs_scale
        if i >= len(t.basis):
            q *= frame.cost_scale * (frame.form.sign if i == len(t.basis) else 1)
        return ratio(p, q)

    def _place(self, name: str, places: dict[str, int], kind: str) -> int:
        if not isinstance(name, str) or name not in places:
            raise InputError(f"{quoted(name)} is not a {kind} variable")
        return places[name]

    def coefficient(self, basic: str, nonbasic: str) -> Rational:
        """How much the basic variable changes when the nonbasic one rises by 1."""
        row = self._place(basic, self._row, "basic")
        return self._entry(row, self._place(nonbasic, self._column, "nonbasic"))

    def constant(self, basic: str) -> Rational:
        """The value of one basic variable."""
        return self._entry(self._place(basic, self._row, "basic"), len(self.state.tableau.nonbasis))

    def cost(self, nonbasic: str) -> Rational:
        """The reduced cost of one nonbasic variable."""
        return self._entry(
            len(self.state.tableau.basis), self._place(nonbasic, self._column, "nonbasic")
        )

    def holder(self, name: str) -> str:
        """The variable that is shown for this one: in the bounded method, maybe its complement."""
        if name in self._row or name in self._column:
            return name
        frame = self.state.frame
        v = frame.names.index(name)
        return frame.names[frame.partner.get(v, v)]

    @cached_property
    def constants(self) -> dict[str, Rational]:
        """The values of the basic variables."""
        return {name: self.constant(name) for name in self.basis}

    @cached_property
    def costs(self) -> dict[str, Rational]:
        """The reduced costs of the nonbasic variables."""
        return {name: self.cost(name) for name in self.nonbasis}

    @cached_property
    def objective(self) -> Rational:
        return self.state.objective()

    @cached_property
    def rates(self) -> dict[str, Rational]:
        """The candidates, each with how much it improves this phase's objective per unit.

        They are the variables that may enter; in a dual pivot, those that may leave.
        """
        state = self.state
        rates = state.rates() if state.tested else {}
        order = sorted(rates, key=self._rank.__getitem__)
        return {state.frame.names[v]: over(rates[v], state.rate_scale) for v in order}

    @property
    def candidates(self) -> tuple[str, ...]:
        """The variables that a rule may choose, in the tie order."""
        return tuple(self.rates)

    def ratios(self, name: str) -> dict[str, Rational]:
        """The ratio test for an entering variable; in a dual pivot, for a leaving one."""
        state, t = self.state, self.state.tableau
        if state.dual:
            pick = t.basis[self._place(name, self._row, "basic")]
        else:
            pick = t.nonbasis[self._place(name, self._column, "nonbasic")]
        if state.stage is Stage.FORCED:
            return {}
        names, scale = state.frame.names, state.ratio_scale
        return {names[v]: ratio(p, q * scale) for v, p, q in state.ratios(pick)}

    @cached_property
    def objective_names(self) -> tuple[str, str]:
        """What to call the objective and the auxiliary objective."""
        frame = self.state.frame
        taken = {*frame.names, *frame.problem.names}
        z = fresh(frame.style.objective, taken if frame.style.carry_objective else set(taken))
        return z, fresh(frame.style.auxiliary, taken)

    @property
    def symbols(self) -> list[str]:
        """Every name that a sentence about this dictionary may use."""
        return [*self.state.frame.names, *self.objective_names, self.state.frame.penalty]

    @cached_property
    def auxiliary(self) -> tuple[Rational, dict[str, Rational]] | None:
        """The value and the costs of an auxiliary objective that is being minimised."""
        t = self.state.tableau
        i = len(t.basis) + 1
        if i == len(t.rows):
            return None
        costs = {x: self._entry(i, self._column[x]) for x in self.nonbasis}
        return self._entry(i, len(t.nonbasis)), costs

    @cached_property
    def artificials(self) -> list[str]:
        """The artificial variables of this run's phase 1, basic or not."""
        return [self.state.frame.names[v] for v in self.state.frame.artificials]

    @cached_property
    def first_goal(self) -> Objective:
        """Phase 1's objective, which stays defined after it. Books maximise −x0."""
        sign = -1 if self.state.frame.phase1 == "x0" else 1
        value, costs = self.auxiliary or (ZERO, {})

        def cost(y: str) -> Rational:
            if y in costs:
                return printable(sign * costs[y])
            through = (self.coefficient(a, y) for a in self.artificials if a in self.basis)
            return printable(sign * sum(through, ONE if y in self.artificials else ZERO))

        return Objective(self.objective_names[1], sign > 0, printable(sign * value), cost)

    @cached_property
    def own_goal(self) -> Objective:
        """The problem's objective. Under big M, each unit of an artificial makes it M worse."""
        frame = self.state.frame
        own = Objective(self.objective_names[0], frame.form.sign > 0, self.objective, self.cost)
        if frame.phase1 != "big_m":
            return own

        def penalised(small: Rational, large: Rational) -> Rational:
            return simplest(WithM((small, frame.form.sign * large), frame.penalty))

        return own._replace(
            value=penalised(own.value, self.first_goal.value),
            cost=lambda y: penalised(self.cost(y), self.first_goal.cost(y)),
        )

    @property
    def goal(self) -> Objective:
        """The objective in force."""
        auxiliary = self.auxiliary is not None and self.state.frame.phase1 != "big_m"
        return self.first_goal if auxiliary else self.own_goal

    def shown_cost(self, nonbasic: str) -> Rational:
        """A variable's entry in the row of that objective, with the style's sign."""
        return self.state.frame.style.cost_sign(self.goal.minimising) * self.goal.cost(nonbasic)

    @cached_property
    def stand_ins(self) -> dict[str, Rational] | None:
        """The auxiliary right-hand side, if dual phase 1 is using one."""
        if self.state.stage is not Stage.DUAL_FEASIBILITY:
            return None
        rhs = len(self.state.tableau.nonbasis) + 1
        return {name: self._entry(self._row[name], rhs) for name in self.basis}

    def lines(self) -> list[tuple[str, Rational, list[Rational]]]:
        """Each equation as its left side, its constant and its coefficients."""
        goals = [self.own_goal] if self.goal is self.own_goal else [self.goal, self.own_goal]
        lines = [(z.name, z.value, list(map(z.cost, self.nonbasis))) for z in goals]
        for x in self.basis:
            lines.append((x, self.constants[x], [self.coefficient(x, y) for y in self.nonbasis]))
        return lines

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Dictionary):
            return NotImplemented
        return (self.nonbasis, self.lines()) == (other.nonbasis, other.lines())

    def __hash__(self) -> int:
        return hash((self.basis, self.nonbasis))

    def __repr__(self) -> str:
        return "\n".join(
            f"{name} = {plain(constant, text)}{_terms(zip(row, self.nonbasis, strict=True))}"
            for name, constant, row in self.lines()
        )

    _repr_html_ = upward.display("dictionary")


def _factor(a: Rational) -> str:
    return f"({a})" if " " in plain(a, text) else plain(a, text)


def _terms(terms: Iterable[tuple[Rational, str]]) -> str:
    return "".join(
        f" {'-' if a < 0 else '+'} {'' if abs(a) == 1 else _factor(abs(a)) + ' '}{name}"
        for a, name in terms
        if a
    )
