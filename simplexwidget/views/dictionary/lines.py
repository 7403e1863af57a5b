"""Which rows and columns a style shows of a dictionary or a tableau, and in which order."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property, partial

from sympy import Rational

from ...engine.pivoting.dictionary import Dictionary, Objective
from ...engine.pivoting.matrices import Matrices, has_own_data
from ...model.numbers import ONE, ZERO
from ...model.style import Style


@dataclass(frozen=True)
class Line:
    """name = constant + Σ coefficient(y) · y. A tableau has it as sign · (name − Σ …) = …"""

    name: str
    constant: Rational
    coefficient: Callable[[str], Rational]
    idle: bool = False
    """Whether this is an objective that is not in force."""
    sign: int = 1

    def entry(self, y: str, basic: set[str]) -> Rational:
        """The tableau's number in the column of y."""
        if y in basic:
            return ONE if y == self.name else ZERO
        return self.coefficient(y) if self.sign < 0 else -self.coefficient(y)


@dataclass(frozen=True)
class Priced:
    """A tableau's row of c_j, of z_j or of their difference."""

    formula: str
    entry: Callable[[str], Rational]
    constant: Rational | None = None


class Lines:
    """The equations of a dictionary, arranged in a style."""

    def __init__(self, d: Dictionary, style: Style) -> None:
        self._d, self.style, self.tableau = d, style, style.form != "dictionary"
        state = d.state
        self._closing = bool(style.keep_artificials) and state.feasible_at == state.pivots
        """Books print the last dictionary of phase 1, which is the engine's first of phase 2."""
        always = style.keep_artificials is True or state.frame.phase1 == "big_m"
        kept = style.keep_artificials and (always or state.phase == 1 or self._closing)
        self._index = {name: v for v, name in enumerate(state.frame.names)}
        nonbasic = [state.frame.names[v] for v in state.tableau.nonbasis]
        self.gone = {*d.artificials} & {*nonbasic} - {*d.nonbasis} if kept else set()
        """The artificial variables that have left, and are still shown."""
        self.basis, self.columns = list(d.basis), list(d.nonbasis)
        if self.gone:
            self.columns = list(filter({*d.nonbasis, *self.gone}.__contains__, nonbasic))
        if self.tableau:
            self.columns = sorted([*self.columns, *self.basis], key=self._tableau_place)
        elif style.sort:
            self.columns.sort(key=self._index.__getitem__)
            if style.sort is True:  # by index, so x0 comes first
                self.basis.sort(key=lambda x: (self._index[x] != state.frame.x0, self._index[x]))
        priced = self.tableau and style.prices and has_own_data(d)
        self.matrices = Matrices(d) if priced else None

    @cached_property
    def _slack_rows(self) -> dict[int | None, int]:
        return {v: i for i, v in enumerate(self._d.state.frame.form.slacks)}

    def _tableau_place(self, name: str) -> tuple[int, ...]:
        frame, v = self._d.state.frame, self._index[name]
        if self.style.columns == "artificials_last" or v < frame.form.structurals:
            return 0, v
        row = v - frame.n if v >= frame.n else self._slack_rows[v]
        began_basic = v >= frame.n or frame.n + row not in frame.artificials
        return 1, self.style.columns == "basis_last" and began_basic, row, v

    def _objective(self, goal: Objective) -> Line:
        sign = -self.style.cost_sign(goal.minimising) if self.tableau else 1
        return Line(goal.name, goal.value, cache(goal.cost), goal is not self._d.goal, sign)

    def objectives(self) -> list[Line]:
        """The one in force, and the other if it is carried along or has just ended."""
        d, goals = self._d, [self._d.goal]
        if self.matrices:
            return []
        if d.goal is not d.own_goal and self.style.carry_objective:
            goals.append(d.own_goal)
        if self._closing and d.state.frame.phase1 != "big_m":
            goals.insert(0, d.first_goal)
        return list(map(self._objective, goals))

    def prices(self) -> list[Priced]:
        """What takes the objective's place in a tableau with c_B."""
        if (matrices := self.matrices) is None:
            return []
        d = self._d
        sign = self.style.cost_sign(d.goal.minimising)
        return [
            Priced("z_j", matrices.priced, d.goal.value),
            Priced(difference(sign), lambda y: ZERO if y in d.basis else sign * d.goal.cost(y)),
        ]

    def row(self, x: str) -> Line:
        return Line(x, self._d.constant(x), cache(partial(self._d.coefficient, x)))


def difference(sign: int, cost: str = "c_j", price: str = "z_j") -> str:
    """The formula for a reduced cost that is shown with this sign."""
    return f"{cost} - {price}" if sign > 0 else f"{price} - {cost}"
