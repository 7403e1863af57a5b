"""The revised simplex method with bounds, in exact arithmetic, from any start."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from copy import copy

from ...model.effort import is_bounded
from .factors import Factors, eliminate
from .program import NIL, UNIT, Candidate, Number, Program, pay

_EXCHANGES = 12
"""Pivots between eliminations. Exact columns are long numbers, so it pays to start afresh."""


class Revised:
    """A basis with its point z, which satisfies the equations but perhaps not the bounds.

    After `run`, `status` is "optimal" with the duals `y` and the reduced costs `d`, "unbounded"
    with `ray`, or "infeasible" with `y` such that y·[A −I] z < 0 for every z within the bounds.
    Those three are dicts without zeros.
    """

    def __init__(self, program: Program, candidate: Candidate) -> None:
        self.program = program
        self.status = "running"
        self.pivots = 0
        self.y: dict[int, Number] = {}
        self.d: dict[int, Number] = {}
        self.ray: dict[int, Number] = {}
        self._factorise(candidate.basic)
        self.place(
            (high if low is None or (j in candidate.at_upper and high is not None) else low) or NIL
            for j, (low, high) in enumerate(zip(program.lower, program.upper, strict=True))
        )

    def variant(self, program: Program, z: Iterable[Number]) -> Revised:
        """This basis under other costs and bounds, with the nonbasic variables as in z."""
        other = copy(self)
        other.program, other.basic = program, set(self.basic)
        other.place(z)
        return other

    @property
    def objective(self) -> Number:
        """c·z"""
        return sum((c * z for c, z in zip(self.program.cost, self.z, strict=True) if c and z), NIL)

    def run(self) -> Revised:
        """Pivot to the end. When a basis comes back, Bland's rule takes over until progress."""
        self.status = "running"
        wrong = self._violations()
        if wrong:
            self._price(self.program.cost)
        dual = bool(wrong) and not self._improving()
        seen: set[int] = set()
        bland = False
        while self.status == "running":
            step = self._dual_step if dual and wrong else self._primal_step
            moved = step(wrong, bland)
            if wrong and not (wrong := self._violations()):
                moved = True  # on to the next phase
            if moved:
                seen, bland = set(), False
            else:
                key = hash(frozenset(self.basic))
                bland = bland or key in seen
                seen.add(key)
        return self

    def is_optimal(self) -> bool:
        """Whether the basis is optimal as it stands. It is then as after `run`."""
        if self._violations():
            return False
        self._price(self.program.cost)
        if not self._improving():
            self.status = "optimal"
        return self.status == "optimal"

    def is_only_optimum(self) -> bool:
        """Whether it is optimal and nondegenerate both ways, so that every method ends there."""
        limits = list(enumerate(zip(self.program.lower, self.program.upper, strict=True)))
        return (
            all(self.z[j] not in pair for j, pair in limits if j in self.basic)
            and self.is_optimal()
            and all(
                j in self.d or j in self.basic or (low is not None and low == high)
                for j, (low, high) in limits
            )
        )

    def edge(self, entering: int, rising: bool) -> dict[int, Number]:
        """How the variables change as a nonbasic one rises or falls by 1."""
        return _rates(entering, rising, self.factors.solve(self.program.columns[entering]))

    def _factorise(self, variables: Iterable[int]) -> None:
        """Take as many of the variables as are independent, and fill up with rows' own."""
        m, columns = self.program.m, self.program.columns
        chosen = {j: columns[j] for j in variables}
        steps = eliminate(m, chosen)
        if len(steps) < m or len(chosen) > m:
            spare = set(range(m)) - {step.row for step in steps}
            kept = [step.variable for step in steps] + [self.program.n + i for i in sorted(spare)]
            steps = eliminate(m, {j: columns[j] for j in kept})
        self.factors = Factors(steps)
        self.basic = {step.variable for step in steps}

    def place(self, z: Iterable[Number]) -> None:
        """Set the nonbasic variables, and solve for the basic ones."""
        self.z = list(z)
        rhs: dict[int, Number] = {}
        for j, value in enumerate(self.z):
            if value and j not in self.basic:
                for i, a in self.program.columns[j]:
                    rhs[i] = rhs.get(i, NIL) - a * value
        solved = self.factors.solve(list(rhs.items()))
        for j in self.basic:
            self.z[j] = solved.get(j, NIL)

    def _violations(self) -> dict[int, Number]:
        """For each variable outside its bounds, its value minus the bound that it breaks."""
        lower, upper, z = self.program.lower, self.program.upper, self.z
        wrong = {}
        for j in self.basic:
            if (low := lower[j]) is not None and z[j] < low:
                wrong[j] = z[j] - low
            elif (high := upper[j]) is not None and z[j] > high:
                wrong[j] = z[j] - high
        return wrong

    def _reduced(self, cost: list[Number], y: Mapping[int, Number]) -> dict[int, Number]:
        """cost − y·column for the nonbasic variables."""
        reduced = {}
        if y and is_bounded():
            entries = sum(i in y for column in self.program.columns for i, _ in column)
            pay(entries, max(y.values(), key=lambda a: a.denominator))
        for j, column in enumerate(self.program.columns):
            if j not in self.basic:
                value = cost[j]
                for i, a in column:
                    if i in y:
                        value -= a * y[i]
                if value:
                    reduced[j] = value
        return reduced

    def _price(self, cost: list[Number]) -> None:
        self.y = self.factors.solve_transposed({j: cost[j] for j in self.basic if cost[j]})
        self.d = self._reduced(cost, self.y)

    def price_violations(self, wrong: Mapping[int, Number]) -> None:
        """Price the total distance of these variables from their bounds."""
        cost = [NIL] * len(self.z)
        for j, excess in wrong.items():
            cost[j] = UNIT if excess > 0 else -UNIT
        self._price(cost)

    def _improving(self) -> list[int]:
        """The variables with room to move against their reduced cost, in rising order."""
        lower, upper, z = self.program.lower, self.program.upper, self.z
        return [
            j
            for j, d in self.d.items()
            if (limit := lower[j] if d > 0 else upper[j]) is None or z[j] != limit
        ]

    def _primal_step(self, wrong: Mapping[int, Number], bland: bool) -> bool:
        """Lower the violations if there are any, or else the cost. Say whether z moved."""
        if wrong:
            self.price_violations(wrong)
        else:
            self._price(self.program.cost)
        improving = self._improving()
        if not improving:
            self.status = "infeasible" if wrong else "optimal"
            return False
        entering = improving[0] if bland else max(improving, key=self._steepness)
        column = self.factors.solve(self.program.columns[entering])
        rising = self.d[entering] < 0
        rates = _rates(entering, rising, column)
        blocks = [
            (room, j)
            for j, rate in rates.items()
            if (room := self._room(j, rate, wrong.get(j))) is not None
        ]
        if not blocks:
            self.status, self.ray = "unbounded", rates
            return False
        room, leaving = min(blocks)
        self._pivot(entering, leaving, column, room if rising else -room)
        return bool(room)

    def _steepness(self, j: int) -> Number:
        """The squared reduced cost, scaled by the length of the original column."""
        return self.d[j] ** 2 / sum((a * a for _, a in self.program.columns[j]), UNIT)

    def _room(self, j: int, rate: Number, excess: Number | None) -> Number | None:
        """How long a variable can change at this rate before it meets a bound."""
        if excess is not None:
            return -excess / rate if (excess > 0) != (rate > 0) else None
        limit = self.program.upper[j] if rate > 0 else self.program.lower[j]
        return None if limit is None else (limit - self.z[j]) / rate

    def _dual_step(self, wrong: Mapping[int, Number], bland: bool) -> bool:
        """Bring one variable to its bound and keep dual feasibility. Say whether y moved."""
        leaving = min(wrong) if bland else max(sorted(wrong), key=lambda j: abs(wrong[j]))
        reduced = self.d
        self.price_violations({leaving: wrong[leaving]})
        row = self.d
        ratios = [(abs(reduced.get(j, NIL) / row[j]), j) for j in self._improving()]
        if not ratios:
            self.status = "infeasible"
            return False
        least, entering = min(ratios)
        column = self.factors.solve(self.program.columns[entering])
        self._pivot(entering, leaving, column, wrong[leaving] / column[leaving])
        self.d = dict(reduced)
        if least:
            for j, a in row.items():
                self.d[j] = reduced.get(j, NIL) + least * a
            self.d[leaving] = -least if wrong[leaving] > 0 else least
        return bool(least)

    def _pivot(self, entering: int, leaving: int, column: dict[int, Number], step: Number) -> None:
        """Change the entering variable by `step`. If it is also the leaving one, that is all."""
        self.pivots += 1
        if step:
            self.z[entering] += step
            for j, a in column.items():
                self.z[j] -= a * step
        if entering != leaving:
            self.basic ^= {entering, leaving}
            if len(self.factors.exchanges) < _EXCHANGES:
                self.factors = self.factors.exchanged(entering, leaving, column)
            else:
                self._factorise(sorted(self.basic))


def _rates(entering: int, rising: bool, column: dict[int, Number]) -> dict[int, Number]:
    rates = {j: -a if rising else a for j, a in column.items()}
    return rates | {entering: UNIT if rising else -UNIT}
