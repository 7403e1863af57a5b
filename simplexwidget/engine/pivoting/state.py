"""A tableau, the stage that the method has reached, and what the rules remember."""

from __future__ import annotations

from collections.abc import Iterable
from copy import copy
from enum import Enum, auto
from typing import Any, TypeAlias

from sympy import Rational

from ...model.big_m import WithM
from ...model.effort import is_bounded, spend
from ...model.numbers import ZERO, printable, ratio
from .frame import Frame
from .tableau import Tableau

Move: TypeAlias = tuple[int, int]
"""The entering and the leaving variable."""

Quotient: TypeAlias = tuple[int, int, int]
"""A variable with a numerator and a denominator. The denominator 0 stands for infinity."""


class Stage(Enum):
    """What the method is working on."""

    FORCED = auto()
    """x0 is about to enter for the most negative variable, which makes the dictionary feasible."""
    FEASIBILITY = auto()
    """Primal phase 1: minimise the sum of the artificial variables. Big M minimises M times that
    sum plus the problem's own costs."""
    DRIVE_OUT = auto()
    """That sum is 0, but an artificial variable can still be exchanged for a real one."""
    PRIMAL = auto()
    """Primal phase 2."""
    DUAL_FEASIBILITY = auto()
    """Dual phase 1. Reduced costs do not depend on b, so primal pivots on a stand-in right-hand
    side end at a dual feasible basis, or at a ray that shows there is none."""
    DUAL = auto()
    """Dual phase 2."""
    DUAL_SEARCH = auto()
    """There is such a ray, so the problem is unbounded if it is feasible. Dual pivots on
    stand-in costs settle which."""
    INCONSISTENT = auto()
    """The equations alone have no solution: a row reads artificial = constant ≠ 0."""


def least(quotients: Iterable[Quotient]) -> list[Quotient]:
    """The entries that tie for the smallest quotient."""
    best: list[Quotient] = []
    p = q = 0
    for entry in quotients:
        difference = entry[1] * q - p * entry[2] if best else -1
        if difference < 0:
            best, p, q = [entry], entry[1], entry[2]
        elif not difference:
            best.append(entry)
    return best


class State:
    """A dictionary and its stage. A pivot has two choices, which the dual method swaps.

    The rule picks one of the `rates()`: the entering variable in a primal pivot, the leaving one
    in a dual pivot. The `ratios()` for that pick decide the other.
    """

    def __init__(self, frame: Frame, tableau: Tableau, stage: Stage) -> None:
        self.frame = frame
        self.tableau = tableau
        self.stage = stage
        self.dual = False
        """Whether the next pivot is a dual one."""
        self.pivots = 0
        self.moved = 0
        """How many pivots have changed the solution."""
        self.monotone = stage is not Stage.DUAL_FEASIBILITY
        """Whether each of those is sure to have reached a solution not seen before."""
        self.stalled_since = 0
        """The first position of this stage with the present solution."""
        self.entered = [0] * len(frame.names)
        self.left = [0] * len(frame.names)
        self.last: Move | None = None
        self.anchor: tuple[int, ...] | None = None
        """Where the lexicographic rule took over, if it made the last pivot of this stage."""
        self.ray: list[Rational] | None = None
        """The improving direction that dual phase 1 or big M has met, if there was one."""
        self.feasible_at: int | None = None
        """The position at which primal phase 1 ended."""
        self._begin(stage)
        self._advance()

    def copy(self) -> State:
        twin = copy(self)
        twin.tableau = self.tableau.copy()
        twin.entered, twin.left = self.entered[:], self.left[:]
        return twin

    @property
    def phase(self) -> int:
        return 2 if self.stage in (Stage.PRIMAL, Stage.DUAL) else 1

    @property
    def penalised(self) -> bool:
        """Whether the rule is to price with M."""
        return self.stage is Stage.FEASIBILITY and self.frame.phase1 == "big_m"

    @property
    def tested(self) -> bool:
        """Whether a rule and a ratio test choose the next pivot."""
        return self.stage not in (Stage.FORCED, Stage.DRIVE_OUT, Stage.INCONSISTENT)

    def _penalised_rates(self) -> dict[int, Any]:
        """After a ray, the problem is unbounded if it is feasible, so only M's part counts."""
        t, n = self.tableau, self.frame.n
        columns = zip(t.nonbasis, t.scaled(-2), t.scaled(-1), strict=False)
        return {
            v: WithM((own, large), self.frame.penalty)
            for v, own, large in columns
            if v < n and (large > 0 or (not large and own > 0 and self.ray is None))
        }

    def rates(self) -> dict[int, int]:
        """The candidates, each with its positive rate of improvement times `rate_scale`.

        Under big M a rate is a WithM, which the rules multiply and compare as they do an int.
        """
        t = self.tableau
        if self.dual:
            rows = zip(t.basis, t.rows, t.denominators, strict=False)
            return {v: -row[-1] * t.determinant // d for v, row, d in rows if row[-1] < 0}
        if self.stage is not Stage.PRIMAL and self.penalised:
            return self._penalised_rates()
        n = self.frame.n
        return {v: a for v, a in zip(t.nonbasis, t.rows[-1], strict=False) if a > 0 and v < n}

    @property
    def rate_scale(self) -> int:
        if self.dual:
            return self.tableau.determinant * self.frame.rhs_scale
        t = self.tableau
        return (t.determinant if self.penalised else t.denominators[-1]) * self.frame.cost_scale

    def ratios(self, pick: int) -> list[Quotient]:
        """The variables that limit the pick, each with its ratio times `ratio_scale`."""
        t = self.tableau
        if is_bounded():
            spend(len(t.nonbasis if self.dual else t.basis), t.determinant.bit_length())
        if self.dual:
            r = t.basis.index(pick)
            d, n = t.denominators[r], self.frame.n
            columns = zip(t.nonbasis, t.rows[r], t.rows[-1], strict=False)
            return [(v, -cost * d, -a) for v, a, cost in columns if a < 0 and v < n]
        s = t.nonbasis.index(pick)
        limits = [
            (v, row[-1], row[s]) for v, row in zip(t.basis, t.rows, strict=False) if row[s] > 0
        ]
        if upper := self.frame.upper:
            partner = self.frame.partner
            for v, row, d in zip(t.basis, t.rows, t.denominators, strict=False):
                if row[s] < 0 and v in upper:
                    limits.append((partner[v], upper[v] * d - row[-1], -row[s]))
            if pick in upper:
                limits.append((partner[pick], upper[pick], 1))
        return limits

    @property
    def ratio_scale(self) -> int:
        if self.dual:
            return self.tableau.denominators[-1] * self.frame.cost_scale
        return self.frame.rhs_scale

    def unlimited(self) -> list[int]:
        """The candidates that nothing limits."""
        t, candidates = self.tableau, self.rates()
        if self.dual:
            return [v for v in candidates if not self.ratios(v)]
        columns = zip(t.nonbasis, *t.rows[: len(t.basis)], strict=False)
        rising = [v for v, *column in columns if v in candidates and max(column, default=0) <= 0]
        return [v for v in rising if not (self.frame.upper and self.ratios(v))]

    def contradiction(self) -> list[int]:
        """Rows whose sum no nonnegative variables satisfy, if the run has ended in such."""
        t = self.tableau
        artificial = [r for r, v in enumerate(t.basis) if v >= self.frame.n]
        if self.stage is Stage.INCONSISTENT:
            return [next(r for r in artificial if t.rows[r][-1])]
        if self.stage is Stage.FEASIBILITY and not self.rates():
            return artificial
        return [t.basis.index(v) for v in self.unlimited()[:1]] if self.dual else []

    def most_negative(self) -> list[int]:
        """The variables that x0 may replace at its forced pivot."""
        t = self.tableau
        rows = zip(t.basis, t.rows, t.denominators, strict=False)
        return [v for v, _, _ in least((v, row[-1], d) for v, row, d in rows)]

    def stuck_artificial(self) -> tuple[int, list[int]] | None:
        """A basic artificial variable with the real variables that could replace it."""
        t, n = self.tableau, self.frame.n
        for v, row in zip(t.basis, t.rows, strict=False):
            if v >= n and (
                real := [k for k, a in zip(t.nonbasis, row, strict=False) if a and k < n]
            ):
                return v, real
        return None

    def exchange(self, entering: int, leaving: int) -> bool:
        """Change the tableau alone, and say whether the solution changed with it."""
        t, partner = self.tableau, self.frame.partner
        s = t.nonbasis.index(entering)
        if partner:
            if partner.get(entering) == leaving:
                t.complement_column(s, self.frame.upper[entering], leaving)
                return True
            if leaving not in t.basis:
                t.complement_row(
                    t.basis.index(partner[leaving]), self.frame.upper[leaving], leaving
                )
        r = t.basis.index(leaving)
        moved = t.rows[-1][s] if self.dual else t.rows[r][-1]
        t.pivot(r, s)
        if partner and partner.get(entering, entering) < entering:
            t.complement_row(r, self.frame.upper[entering], partner[entering])
        return moved != 0

    def apply(self, entering: int, leaving: int) -> None:
        """Make a legal pivot, and go on to the next stage if it ends this one."""
        self.pivots += 1
        if self.exchange(entering, leaving):
            self.moved += 1
            self.stalled_since = self.pivots
        self.entered[entering] += 1
        self.left[leaving] += 1
        self.last = entering, leaving
        if self.stage is not Stage.PRIMAL:
            self._advance()

    def _begin(self, stage: Stage) -> None:
        self.stage, self.stalled_since, self.anchor = stage, self.pivots, None
        self.dual = stage in (Stage.DUAL, Stage.DUAL_SEARCH)

    def _advance(self) -> None:
        t = self.tableau
        if self.stage is Stage.FORCED and self.pivots:
            self._begin(Stage.FEASIBILITY)
        if self.stage in (Stage.FEASIBILITY, Stage.DRIVE_OUT):
            if self.penalised and (unlimited := self.unlimited()):
                self.ray = self.direction(unlimited[0])
            improvable = self.penalised and self.ray is None and self.rates()
            stage = Stage.FEASIBILITY if t.rows[-1][-1] or improvable else Stage.DRIVE_OUT
            if not t.rows[-1][-1] and not self.stuck_artificial():
                t.pop_row()
                stage, self.feasible_at = Stage.PRIMAL, self.pivots
            if stage is not self.stage:
                self._begin(stage)
        elif self.stage is Stage.DUAL_FEASIBILITY:
            if not self.rates():
                t.pop_column()
                self._begin(Stage.DUAL)
            elif unlimited := self.unlimited():
                self.ray = self.direction(unlimited[0])
                t.pop_column()
                t.push_row([-t.determinant * self.frame.cost_scale] * len(t.nonbasis) + [0])
                self._begin(Stage.DUAL_SEARCH)

    def _completed(self, known: dict[int, Rational], bounds: bool) -> list[Rational]:
        """A vector over the standard form, from its entries in the tableau."""
        frame = self.frame
        x = [known.get(v, ZERO) for v in range(frame.n)]
        if frame.partner:
            for v in (*self.tableau.basis, *self.tableau.nonbasis):
                if v in frame.partner:
                    total = ratio(frame.upper[v], frame.rhs_scale) if bounds else ZERO
                    x[frame.partner[v]] = printable(total - x[v])
        return x

    def point(self) -> list[Rational]:
        """The basic solution, for the problem's own right-hand side."""
        t, scale = self.tableau, self.frame.rhs_scale
        rhs = len(t.nonbasis)
        rows = zip(t.basis, t.rows, t.denominators, strict=False)
        return self._completed({v: ratio(row[rhs], d * scale) for v, row, d in rows}, bounds=True)

    def zeros(self) -> int:
        """The variables that are 0 in the method's solution, as bits. They decide it.

        That of the dual method is the dual one, whose variables are the reduced costs.
        """
        t, frame, rhs = self.tableau, self.frame, len(self.tableau.nonbasis)
        if frame.method == "dual":
            costs = zip(t.nonbasis, t.rows[len(t.basis)], strict=False)
            zeros = t.basis + [v for v, cost in costs if not cost]
            return sum([1 << v for v in zeros if v < frame.n])
        zeros = t.nonbasis + [v for v, row in zip(t.basis, t.rows, strict=False) if not row[rhs]]
        if upper := frame.upper:
            rows = zip(t.basis, t.rows, t.denominators, strict=False)
            zeros += [
                frame.partner[v] for v, row, d in rows if v in upper and row[rhs] == upper[v] * d
            ]
        return sum([1 << v for v in zeros])

    def direction(self, entering: int) -> list[Rational]:
        """How all variables change while a nonbasic one rises by 1."""
        t = self.tableau
        s = t.nonbasis.index(entering)
        rows = zip(t.basis, t.rows, t.denominators, strict=False)
        change = {v: ratio(-row[s], d) for v, row, d in rows} | {entering: ratio(1)}
        return self._completed(change, bounds=False)

    def reduced_costs(self) -> list[Rational]:
        """The standard form's reduced costs: the slacks s of the dual basic solution."""
        t = self.tableau
        m = len(t.basis)
        scale = t.denominators[m] * self.frame.cost_scale
        known = {v: ratio(-a, scale) for v, a in zip(t.nonbasis, t.rows[m], strict=False)}
        return [known.get(v, ZERO) for v in range(self.frame.n)]

    def objective(self) -> Rational:
        """The user's objective at the basic solution."""
        t, frame = self.tableau, self.frame
        m = len(t.basis)
        scale = t.denominators[m] * frame.cost_scale * frame.rhs_scale
        value = ratio(t.rows[m][len(t.nonbasis)], scale) + frame.form.constant
        return printable(frame.form.sign * value)

    def values(self) -> dict[str, Rational]:
        """The user's variables at the basic solution."""
        return self.frame.form.user_values(self.point())

    def _marks_redundancy(self, v: int) -> bool:
        """Whether a basic variable is an artificial that only holds the place of its row."""
        if v < self.frame.n or self.stage is Stage.INCONSISTENT:
            return False
        return self.phase == 2 or v not in self.frame.artificials

    def basis_names(self) -> tuple[str, ...]:
        """The basic variables by row, without those of redundant rows."""
        names = self.frame.names
        return tuple(names[v] for v in self.tableau.basis if not self._marks_redundancy(v))

    def redundant_rows(self) -> list[str]:
        """The equations that are known to follow from the others."""
        rows, n = self.frame.problem.row_names, self.frame.n
        return [rows[v - n] for v in self.tableau.basis if self._marks_redundancy(v)]
