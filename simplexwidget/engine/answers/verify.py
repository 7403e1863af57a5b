"""Check an answer's certificate against the problem as the user stated it.

Nothing here pivots, or uses the standard form or any other part of the engine.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from sympy import QQ

from ...errors import InputError
from ...model.coerce import Bound
from ...model.effort import spend
from ...model.numbers import rational
from ...model.problem import LinearProgram

_PARTS = {
    "optimal": {"objective", "values", "duals", "reduced_costs"},
    "unbounded": {"values", "ray"},
    "infeasible": {"farkas"},
}
_Q = QQ.dtype


class _Flaw(Exception):
    """The certificate does not prove its claim."""


def flaw(lp: LinearProgram, status: str, **parts: Any) -> str | None:
    """Why the parts of a certificate do not prove the status, or None if they do."""
    given = {name: part for name, part in parts.items() if part is not None}
    if given.keys() != _PARTS.get(status):
        return f"these are not the parts of a proof that a problem is {status}"
    try:
        if status == "optimal":
            _check_optimum(lp, **given)
        elif status == "unbounded":
            _check_ray(lp, **given)
        else:
            _check_farkas(lp, **given)
    except (_Flaw, InputError) as error:
        return str(error)
    return None


def _check_optimum(
    lp: LinearProgram, objective: Any, values: Any, duals: Any, reduced_costs: Any
) -> None:
    """c·x = y·(A x) + d·x, so the limits on A x and x give a bound, which the point attains."""
    x = _feasible_point(lp, values)
    y, d = _vector(duals, lp.row_names), _vector(reduced_costs, lp.names)
    c = list(map(_exact, lp.c))
    for name, cost, priced, reduced in zip(lp.names, c, _combined(lp, y), d, strict=True):
        if reduced != cost - priced:
            raise _Flaw(f"the reduced cost of {name} does not follow from the duals")
    value = _dot(c, x)
    if value + _exact(lp.constant) != _exact(rational(objective)):
        raise _Flaw("the objective is not the value of the point")
    greatest = lp.sense == "max"
    bound = _extreme(y, lp.row_bounds, lp.row_names, greatest)
    if bound + _extreme(d, lp.bounds, lp.names, greatest) != value:
        raise _Flaw("the point does not attain the bound that the duals give")


def _check_ray(lp: LinearProgram, values: Any, ray: Any) -> None:
    _feasible_point(lp, values)
    d = _vector(ray, lp.names)
    limits = zip(lp.names + lp.row_names, lp.bounds + lp.row_bounds, strict=True)
    for (name, (low, high)), rate in zip(limits, d + _activities(lp, d), strict=True):
        if rate and (high if rate > 0 else low) is not None:
            raise _Flaw(f"the ray runs into the limit of {name}")
    gain = _dot(list(map(_exact, lp.c)), d)
    if not (gain > 0 if lp.sense == "max" else gain < 0):
        raise _Flaw("the ray does not improve the objective")


def _check_farkas(lp: LinearProgram, farkas: Any) -> None:
    """The rows keep y·(A x) below a number, and the bounds keep it above a greater one."""
    y = _vector(farkas, lp.row_names)
    most = _extreme(y, lp.row_bounds, lp.row_names, greatest=True)
    least = _extreme(_combined(lp, y), lp.bounds, lp.names, greatest=False)
    if least <= most:
        raise _Flaw("the multipliers give no contradiction")


def _feasible_point(lp: LinearProgram, values: Any) -> list[Any]:
    x = _vector(values, lp.names)
    limits = zip(lp.names + lp.row_names, lp.bounds + lp.row_bounds, strict=True)
    for (name, (low, high)), value in zip(limits, x + _activities(lp, x), strict=True):
        if (low is not None and value < _exact(low)) or (high is not None and value > _exact(high)):
            raise _Flaw(f"the point breaks the limit of {name}")
    return x


def _extreme(
    weights: Sequence[Any], limits: Sequence[Bound], names: Sequence[str], greatest: bool
) -> Any:
    """The greatest or least weighted sum of quantities that keep within their limits."""
    total = _Q(0)
    for weight, (low, high), name in zip(weights, limits, names, strict=True):
        if weight:
            limit = high if (weight > 0) == greatest else low
            if limit is None:
                raise _Flaw(f"the multiplier of {name} has the wrong sign")
            total += weight * _exact(limit)
    return total


def _exact(number: Any) -> Any:
    """A Rational in the type that sympy itself computes with, which is many times faster."""
    return _Q(number.p, number.q)


def _vector(part: Any, names: Sequence[str]) -> list[Any]:
    if not isinstance(part, Mapping) or part.keys() != set(names):
        raise _Flaw("a part does not have one number for each of the problem's names")
    return [_exact(rational(part[name])) for name in names]


def _dot(left: Sequence[Any], right: Sequence[Any]) -> Any:
    return sum((a * b for a, b in zip(left, right, strict=True) if b), _Q(0))


def _pay(lp: LinearProgram, vector: Sequence[Any]) -> None:
    lengths = [a.denominator.bit_length() for a in vector if a]
    share = len(lengths) / max(1, len(vector))
    spend(2 * share * sum(map(len, lp.sparse_rows)), max(lengths, default=0))


def _activities(lp: LinearProgram, x: Sequence[Any]) -> list[Any]:
    """A x"""
    _pay(lp, x)
    return [sum((_Q(a.p, a.q) * x[j] for j, a in row if x[j]), _Q(0)) for row in lp.sparse_rows]


def _combined(lp: LinearProgram, y: Sequence[Any]) -> list[Any]:
    """Aᵀ y"""
    _pay(lp, y)
    total = [_Q(0)] * len(lp.c)
    for row, weight in zip(lp.sparse_rows, y, strict=True):
        if weight:
            for j, a in row:
                total[j] += weight * _Q(a.p, a.q)
    return total
