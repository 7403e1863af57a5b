"""What a walk over the bases finds: extreme entries, the best values, vertices and rays."""

from __future__ import annotations

from functools import cache
from math import gcd

import numpy as np

from ...engine.pivoting.tableau import Tableau
from ...errors import LimitError
from ...model.numbers import ratio
from ..budget import Meter, Work
from ..linear_algebra import Basis, System, Vector
from .basic_solution import LISTING, BasicSolution, Census, Entry, Region
from .batches import Array, Batch, least_quotient, single
from .walk import walk


def _first(t: Tableau, dual: bool, objective: bool) -> Batch:
    """The dual's dictionary is the negative transpose, with basis and nonbasis swapped."""
    rows = [[-a for a in column] for column in zip(*t.rows, strict=True)] if dual else t.rows
    sides = (t.nonbasis, t.basis) if dual else (t.basis, t.nonbasis)
    return single(rows if objective else rows[:-1], t.determinant, *sides)


def _basis(batch: Batch, t: int, dual: bool) -> Basis:
    return tuple(sorted((batch.nonbasis if dual else batch.basis)[:, t].tolist()))


def take_census(
    system: System, basis: Basis | None, meter: Meter, dual: bool, values: bool = False
) -> Work[Census]:
    """Walk from a feasible basis; there is nothing to find without one."""
    census = Census()
    if basis is None:
        return census
    tableau = yield from system.tableau(basis, meter)
    for batch in walk(_first(tableau, dual, values), meter, whole=False):
        _note_entries(census, system, batch, dual)
        if values:
            _note_values(census, system, batch)
        yield meter
    return census


def _note_entries(census: Census, system: System, batch: Batch, dual: bool) -> None:
    values, scale = batch.values, system.cost_scale if dual else system.rhs_scale
    positive = values > 0
    if census.degenerate is None and not positive.all():
        t = int(positive.all(axis=0).argmin())
        census.degenerate = system.called(_basis(batch, t, dual))
    if not len(places := np.flatnonzero(positive.any(axis=0))):
        return

    def extreme(sign: int, tops: Array, known: Entry | None) -> Entry:
        t = int(places[least_quotient(sign * tops[places], batch.det[places])])
        value = ratio(int(tops[t]), int(batch.det[t]) * scale)
        if known is not None and sign * known.value <= sign * value:
            return known
        variable = batch.basis[(values[:, t] == tops[t]).argmax(), t]
        return Entry(value, system.names[variable], system.called(_basis(batch, t, dual)))

    largest = values.max(axis=0)
    census.least = extreme(1, np.where(positive, values, largest).min(axis=0), census.least)
    census.greatest = extreme(-1, largest, census.greatest)


def _note_values(census: Census, system: System, batch: Batch) -> None:
    costs, det = batch.table[-1, -1], batch.det
    found = dict(census.best)
    places = np.arange(len(batch))
    for _ in range(2):
        if len(places):
            t = int(places[least_quotient(costs[places], det[places])])
            value = ratio(int(costs[t]), int(det[t]) * system.rhs_scale * system.cost_scale)
            found.setdefault(value, _basis(batch, t, dual=False))
            places = np.flatnonzero(costs * det[t] > costs[t] * det)
    census.best = sorted(found.items())[:2]


def count_vertices(
    system: System, basis: Basis, meter: Meter, dual: bool
) -> Work[tuple[int, bool]]:
    """How many vertices the budget reaches, and whether those are all."""
    simple, supports = 0, set[bytes]()
    try:
        tableau = yield from system.tableau(basis, meter)
        for batch in walk(_first(tableau, dual, False), meter, whole=False):
            positive = batch.values > 0
            shared = ~positive.all(axis=0)  # only a degenerate vertex has several bases
            simple += len(batch) - int(shared.sum())
            marked = np.where(positive, batch.basis.astype(np.int32), -1)[:, shared]
            supports.update(column.tobytes() for column in np.sort(marked, axis=0).T)
            yield meter
    except LimitError:
        return max(1, simple + len(supports)), False
    return simple + len(supports), True


def survey(
    system: System, basis: Basis | None, meter: Meter, dual: bool, most: int | None = None
) -> Work[Region]:
    """List the vertices and rays; with `most`, only that many vertices near the basis."""
    if basis is None:
        return Region([], [])
    tableau = yield from system.tableau(basis, meter)
    vertices: dict[frozenset[int], BasicSolution] = {}
    rays: dict[Vector, None] = {}
    number = cache(ratio)
    scales = (system.rhs_scale, system.cost_scale)[:: -1 if dual else 1]
    for visits, batch in enumerate(walk(_first(tableau, dual, True), meter, LISTING)):
        for t in range(len(batch)):
            if t % 64 == 63:
                yield meter
            inside, values = batch.basis[:, t].tolist(), batch.values[:, t].tolist()
            support = frozenset(v for v, a in zip(inside, values, strict=True) if a)
            if support not in vertices and len(vertices) != most:
                det, costs = int(batch.det[t]), batch.columns[-1, :, t].tolist()
                own = system.spread(inside, (number(a, det * scales[0]) for a in values), system.n)
                rates = (number(-a, det * scales[1]) for a in costs)
                other = system.spread(batch.nonbasis[:, t].tolist(), rates, system.n)
                x, s = (other, own) if dual else (own, other)
                vertices[support] = vertex = BasicSolution(system, _basis(batch, t, dual), x, s)
                cost = int(batch.table[-1, -1, t])
                vertex.cost = ratio(-cost if dual else cost, det * scales[0] * scales[1])
        rays |= dict.fromkeys(_rays(system, batch))
        if most in (len(vertices), visits):
            break
        yield meter
    return Region(sorted(vertices.values(), key=lambda v: v.cost, reverse=dual), list(rays))


def _rays(system: System, batch: Batch) -> list[Vector]:
    """The edges that nothing limits, in least whole numbers."""
    columns, found = batch.columns[: len(batch.basis)], set()
    for s, t in zip(*np.nonzero((columns <= 0).all(axis=0)), strict=True):
        ray = [0] * system.n
        ray[batch.nonbasis[s, t]] = int(batch.det[t])
        for v, a in zip(batch.basis[:, t].tolist(), columns[:, s, t].tolist(), strict=True):
            ray[v] = -a
        common = gcd(*ray)
        found.add(tuple(a // common for a in ray))
    return [tuple(map(ratio, ray)) for ray in sorted(found)]
