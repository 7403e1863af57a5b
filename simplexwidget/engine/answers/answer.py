"""The outcome of a problem with its proof, in the user's own rows, variables and sense."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import gcd, lcm

from sympy import Rational

from ... import upward
from ...errors import InputError
from ...model.numbers import ZERO, printable, ratio, text
from ...model.problem import LinearProgram
from ..pivoting.state import State
from .sensitivity import Sensitivity
from .verify import flaw


@dataclass(frozen=True, repr=False)
class Answer:
    """What became of a problem. A part that does not apply to the status is None.

    status: "optimal", "unbounded" or "infeasible".
    objective: the optimal value.
    values: an optimal point, or the feasible point at which the ray starts.
    duals: each row's shadow price, the objective's change for each unit of its right-hand side.
    reduced_costs: each variable's cost, less its column priced at the duals.
    ray: a direction in which the point stays feasible and the objective improves for ever.
    farkas: a multiplier for each row, >= 0 for a <= row and <= 0 for a >= row. The rows so
        multiplied add up to an inequality that no point within the bounds satisfies.
    """

    problem: LinearProgram
    status: str
    objective: Rational | None = None
    values: dict[str, Rational] | None = None
    duals: dict[str, Rational] | None = None
    reduced_costs: dict[str, Rational] | None = None
    ray: dict[str, Rational] | None = None
    farkas: dict[str, Rational] | None = None

    def verify(self) -> bool:
        """Whether the proof holds for the problem's own data. No solver takes part."""
        parts = ("objective", "values", "duals", "reduced_costs", "ray", "farkas")
        return flaw(self.problem, self.status, **{p: getattr(self, p) for p in parts}) is None

    @cached_property
    def sensitivity(self) -> Sensitivity | None:
        """How the optimum responds to changes in the data; None if there is no optimum."""
        return Sensitivity(self) if self.status == "optimal" else None

    def __repr__(self) -> str:
        value = "" if self.objective is None else f", objective {text(self.objective)}"
        return f"<Answer: {self.status}{value}>"

    _repr_html_ = upward.display("answer")


def direction(names: Sequence[str], entries: Iterable[Rational]) -> dict[str, Rational]:
    """A ray or a Farkas vector by name, scaled to the least whole numbers."""
    numbers = list(entries)
    scale = lcm(*(number.q for number in numbers))
    whole = [number.p * (scale // number.q) for number in numbers]
    common = gcd(*whole) or 1
    return {name: ratio(entry // common) for name, entry in zip(names, whole, strict=True)}


def answer_of(state: State) -> Answer:
    """The answer that the last dictionary of a run proves, whichever the method."""
    lp = state.frame.problem
    if rows := state.contradiction():
        return _infeasible(state, rows)
    if unlimited := state.unlimited():
        ray = state.direction(unlimited[0])
    elif state.rates() or not state.tested:
        raise InputError("the run has not ended, so it has no answer yet")
    elif state.ray is None:
        return _optimal(state)
    else:
        ray = state.ray
    change = lp.form.user_values(ray, direction=True)
    return Answer(lp, "unbounded", values=state.values(), ray=direction(lp.names, change.values()))


def _net(state: State, coefficients: dict[int, int]) -> dict[int, int]:
    """A row of the tableau, with each complement written as its bound minus its variable."""
    for variable, complement, _ in state.frame.form.uppers:
        coefficients[variable] = coefficients.get(variable, 0) - coefficients.pop(complement, 0)
    return coefficients


def _multipliers(state: State, net: dict[int, int]) -> list[int]:
    """How much of each of the user's rows went into it. Their slacks and artificials tell."""
    logicals = state.frame.logicals[: len(state.frame.problem.b)]
    return [sign * net.get(v, 0) for v, sign in logicals]


def _infeasible(state: State, rows: list[int]) -> Answer:
    """The proof from rows of the tableau whose sum no nonnegative variables satisfy."""
    lp, t = state.frame.problem, state.tableau
    *total, rhs = map(sum, zip(*map(t.scaled, rows), strict=True))
    coefficients = dict(zip(t.nonbasis, total, strict=True))
    coefficients |= {t.basis[r]: t.determinant for r in rows}
    y = _multipliers(state, _net(state, coefficients))
    farkas = direction(lp.row_names, (ratio(a if rhs < 0 else -a) for a in y))
    return Answer(lp, "infeasible", farkas=farkas)


def _priced(state: State) -> tuple[dict[int, int], int]:
    """The objective row, and how many times too large it is."""
    frame, t, m = state.frame, state.tableau, len(state.tableau.basis)
    scale = frame.form.sign * t.denominators[m] * frame.cost_scale
    return _net(state, dict(zip(t.nonbasis, t.rows[m], strict=False))), scale


def shadow_prices(state: State) -> list[Rational]:
    """The dual basic solution of any dictionary, feasible or not, by the user's rows."""
    net, scale = _priced(state)
    return [ratio(a, scale) if a else ZERO for a in _multipliers(state, net)]


def _optimal(state: State) -> Answer:
    frame, lp = state.frame, state.frame.problem
    (net, scale), y = _priced(state), shadow_prices(state)
    reduced = []
    for j, (_, parts) in enumerate(frame.form.substitutions):
        if parts:
            v, sign = parts[0]
            reduced.append(ratio(-sign * net.get(v, 0), scale))
        else:  # a fixed variable has no column
            priced = sum(price * row[j] for price, row in zip(y, lp.A, strict=True) if price)
            reduced.append(printable(lp.c[j] - priced))
    return Answer(
        lp,
        "optimal",
        state.objective(),
        state.values(),
        dict(zip(lp.row_names, y, strict=True)),
        dict(zip(lp.names, reduced, strict=True)),
    )
