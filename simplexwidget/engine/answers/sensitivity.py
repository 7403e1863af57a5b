"""How an optimum responds to changes in one cost or one right-hand side.

The textbook reads ranges off a basis, and under degeneracy they then depend on which optimal basis
one happens to hold. These belong to the answer's point and prices. Each end is the optimum of a
small change to the problem, which is a pivot or two away from any optimal basis.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from sympy import Rational

from ...errors import InputError
from ...model.coerce import Bound
from ..sparse.factors import eliminate
from ..sparse.program import NIL, UNIT, Number, Program, fast, public, sign_of
from ..sparse.revised import Revised
from ..sparse.search import final_basis, is_small
from .outright import short_cut

if TYPE_CHECKING:
    from .answer import Answer


class _Ranges(Mapping[str, Bound]):
    """A (low, high) pair for each name, worked out when it is first asked for."""

    def __init__(self, names: Sequence[str], compute: Callable[[int], Bound]) -> None:
        self._index = {name: k for k, name in enumerate(names)}
        self._compute = compute
        self._known: dict[str, Bound] = {}

    def __getitem__(self, name: str) -> Bound:
        if name not in self._known:
            self._known[name] = self._compute(self._index[name])
        return self._known[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._index)

    def __len__(self) -> int:
        return len(self._index)

    def __repr__(self) -> str:
        return repr(dict(self))


class Sensitivity:
    """The sensitivity of an optimal answer. A range is (low, high), with None for infinite.

    shadow_prices: the answer's duals.
    cost_ranges: for each variable, exactly the costs at which the answer's point stays optimal.
    rhs_ranges: for each row, exactly the right-hand sides at which its shadow price holds.
    """

    def __init__(self, answer: Answer) -> None:
        if not answer.verify() or answer.values is None:
            raise InputError("the answer does not verify, so it has no sensitivity")
        self._lp = lp = answer.problem
        self.shadow_prices: dict[str, Rational] = dict(answer.duals or {})
        self.cost_ranges: Mapping[str, Bound] = _Ranges(lp.names, self._cost_range)
        self.rhs_ranges: Mapping[str, Bound] = _Ranges(lp.row_names, self._rhs_range)
        self._x = fast(answer.values[name] for name in lp.names)
        reduced = answer.reduced_costs or {}
        self._priced = [reduced[name] != 0 for name in lp.names]
        self._priced += [self.shadow_prices[name] != 0 for name in lp.row_names]

    @cached_property
    def degenerate(self) -> bool:
        """Whether every basis of the point has a variable at a bound, redundant equations aside.

        Other shadow prices may then be valid too.
        """
        m, columns, _, lower, upper = self._basis.program
        movable = {j: a for j, a in enumerate(columns) if lower[j] is None or lower[j] != upper[j]}
        cone = self._cone
        inside = {j: a for j, a in movable.items() if cone.lower[j] is None is cone.upper[j]}
        return len(eliminate(m, inside)) < len(eliminate(m, movable))

    @cached_property
    def other_optimum(self) -> dict[str, Rational] | None:
        """A different optimal point, or None if the answer's is the only one."""
        for z in self._optima():
            if (x := z[: len(self._x)]) != self._x:
                return dict(zip(self._lp.names, map(public, x), strict=True))
        return None

    def __repr__(self) -> str:
        point = "degenerate" if self.degenerate else "nondegenerate"
        others = "the only optimum" if self.other_optimum is None else "one of many optima"
        return f"<Sensitivity: {point}, {others}>"

    @cached_property
    def _basis(self) -> Revised:
        """Some optimal basis. Its point and prices need not be the answer's."""
        lp = self._lp
        quick = short_cut(lp, "primal") if is_small(lp) else None
        return quick if quick and quick.status == "optimal" else final_basis(lp)

    @cached_property
    def _cone(self) -> Program:
        """The directions in which one can leave the answer's point and stay feasible."""
        program = self._basis.program
        z = self._x + [NIL] * program.m
        for column, value in zip(program.columns, self._x, strict=False):
            for i, a in column:
                z[program.n + i] += a * value
        lower, upper = (
            [
                NIL if b is not None and b == value else None
                for b, value in zip(side, z, strict=True)
            ]
            for side in (program.lower, program.upper)
        )
        return program._replace(lower=lower, upper=upper)

    @cached_property
    def _face(self) -> Program:
        """All optimal points: whatever has a nonzero price stays where it is. No costs."""
        program, z = self._basis.program, self._basis.z
        lower, upper = (
            [z[j] if priced else side[j] for j, priced in enumerate(self._priced)]
            for side in (program.lower, program.upper)
        )
        return program._replace(cost=[NIL] * len(z), lower=lower, upper=upper)

    def _cost_range(self, j: int) -> Bound:
        """The point stays optimal until some direction that changes x_j becomes profitable."""
        ends = []
        for side in (-UNIT, UNIT):
            rate = -side * sign_of(self._lp)
            margin = self._least_loss(j, rate)
            ends.append(None if margin is None else _shifted(self._lp.c[j], side * margin))
        return ends[0], ends[1]

    def _least_loss(self, j: int, rate: Number) -> Number | None:
        """The cost of the cheapest feasible direction in which x_j changes at this rate."""
        cone = self._cone
        if (cone.upper if rate > 0 else cone.lower)[j] is not None:
            return None
        start = (rate if k == j else NIL for k in range(len(cone.cost)))
        run = self._basis.variant(_limited(cone, j, rate), start).run()
        return run.objective if run.status == "optimal" else None

    def _rhs_range(self, i: int) -> Bound:
        """The prices hold as long as some point of the face, with row i let go, meets row i."""
        program = self._basis.program
        j = program.n + i
        freed = _limited(self._face, j, None)
        ends: list[Rational | None] = []
        for side, limit in ((-UNIT, self._face.upper[j]), (UNIT, self._face.lower[j])):
            run = None if limit is None else self._farthest(freed, {j: side})
            if run is None or run.status == "unbounded":
                ends.append(None)
            else:
                ends.append(_shifted(self._lp.b[i], run.z[j] - limit))
        return ends[0], ends[1]

    def _farthest(self, region: Program, towards: Mapping[int, Number]) -> Revised:
        cost = [-towards.get(j, NIL) for j in range(len(region.cost))]
        return self._basis.variant(region._replace(cost=cost), self._basis.z).run()

    def _optima(self) -> Iterator[list[Number]]:
        """Optimal points, which are all the same only if the face is a single point.

        Any other point of the face has a nonbasic variable off its bound, or a free one off 0.
        """
        face, z = self._face, self._basis.z
        yield z
        inwards, aims = {}, []
        for j, (low, high) in enumerate(zip(face.lower, face.upper, strict=True)):
            if j in self._basis.basic:
                continue
            if low is None and high is None:
                aims += [{j: UNIT}, {j: -UNIT}]
            elif low is None or low != high:
                inwards[j] = -UNIT if low is None or z[j] != low else UNIT
        for aim in (inwards, *aims):
            run = self._farthest(face, aim)
            ray = run.ray if run.status == "unbounded" else {}
            yield run.z
            yield [value + ray.get(j, NIL) for j, value in enumerate(run.z)]


def _limited(program: Program, j: int, value: Number | None) -> Program:
    """The program with variable j fixed at a value, or free for None."""
    lower, upper = list(program.lower), list(program.upper)
    lower[j] = upper[j] = value
    return program._replace(lower=lower, upper=upper)


def _shifted(number: Rational, change: Number) -> Rational:
    return public(fast([number])[0] + change)
