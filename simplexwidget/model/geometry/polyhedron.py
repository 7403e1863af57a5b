"""The vertices, edges and faces of a polyhedron, exactly, by the double description method."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import gcd, lcm
from operator import mul
from typing import NamedTuple, TypeAlias

from sympy import Rational

from ...errors import LimitError
from ..effort import spend
from ..numbers import ratio

Point: TypeAlias = tuple[Rational, ...]
Vector: TypeAlias = tuple[int, ...]

MOST_GENERATORS = 400
MOST_WORK = 3_000_000


class Generator(NamedTuple):
    """(t, t·x) for a point x, or (0, r) for a ray r."""

    vector: Vector
    tight: int
    """Bit k + 1 is set if inequality k holds with equality. Bit 0 stands for t >= 0."""

    @property
    def point(self) -> Point:
        return tuple(ratio(x, self.vector[0]) for x in self.vector[1:])


def _combined(p: int, u: Vector, q: int, v: Vector) -> Vector:
    spend(2 * len(u), max(p.bit_length(), q.bit_length()) + max(map(int.bit_length, u)))
    vector = [p * x + q * y for x, y in zip(u, v, strict=True)]
    common = gcd(*vector)
    return tuple(x // common for x in vector)


class Polyhedron:
    """All of space, cut down one inequality at a time. It may be flat, unbounded or empty."""

    def __init__(self, dimension: int) -> None:
        size = dimension + 1
        units = [tuple(int(i == j) for j in range(size)) for i in range(size)]
        self.dimension = dimension
        self.generators = [Generator(units[0], 0)]
        self.lines = units[1:]
        """Directions in which the polyhedron is unbounded both ways. With any, it has no vertex."""
        self.cuts = 0
        self._work = 0

    @property
    def corners(self) -> list[Generator]:
        return [g for g in self.generators if g.vector[0]]

    @property
    def directions(self) -> list[Vector]:
        """Directions that together span all those in which the polyhedron is unbounded."""
        rays = [g.vector for g in self.generators if not g.vector[0]]
        backwards = [tuple(-x for x in line) for line in self.lines]
        return [vector[1:] for vector in rays + self.lines + backwards]

    def cut(self, inequality: Sequence[Rational]) -> None:
        """Require a₀ + a₁x₁ + … >= 0."""
        spend(len(inequality), max(a.q for a in inequality).bit_length())
        scale = lcm(*(a.q for a in inequality))
        a = [x.p * scale // x.q for x in inequality]
        spend(len(a) * len(self.generators), max(map(int.bit_length, a)))
        self.cuts += 1
        bit = 1 << self.cuts
        values = [sum(map(mul, a, g.vector)) for g in self.generators]
        slopes = [sum(map(mul, a, line)) for line in self.lines]
        if any(slopes):
            self._cut_line(slopes, values, bit)
            return
        pairs = list(zip(values, self.generators, strict=True))
        inside, outside = [p for p in pairs if p[0] > 0], [p for p in pairs if p[0] < 0]
        crossings = [
            Generator(_combined(p, v.vector, -q, u.vector), u.tight & v.tight | bit)
            for q, v in outside
            for p, u in inside
            if self._adjacent(u, v)
        ]
        touching = [Generator(g.vector, g.tight | bit) for value, g in pairs if not value]
        self.generators = [g for _, g in inside] + touching + crossings
        if len(self.generators) > MOST_GENERATORS:
            raise LimitError(f"the region has more than {MOST_GENERATORS} vertices")

    def _cut_line(self, slopes: list[int], values: list[int], bit: int) -> None:
        """The inequality crosses a line: slide all else along it, and keep half of it as a ray."""
        k = next(k for k, slope in enumerate(slopes) if slope)
        slope, ray = slopes.pop(k), self.lines.pop(k)
        if slope < 0:
            slope, ray = -slope, tuple(-x for x in ray)
        self.lines = [_combined(slope, v, -s, ray) for s, v in zip(slopes, self.lines, strict=True)]
        self.generators = [
            Generator(_combined(slope, g.vector, -value, ray), g.tight | bit)
            for value, g in zip(values, self.generators, strict=True)
        ] + [Generator(ray, bit - 1)]

    def _adjacent(self, u: Generator, v: Generator) -> bool:
        """Whether the smallest face that holds both holds no other generator."""
        shared = u.tight & v.tight
        possible = shared.bit_count() >= self.dimension - len(self.lines) - 1
        self._work += len(self.generators) if possible else 1
        if self._work > MOST_WORK:
            raise LimitError("the region has too many vertices to find at once")
        return possible and sum(g.tight & shared == shared for g in self.generators) == 2

    def edges(self) -> Iterator[tuple[int, int]]:
        """The pairs of `corners` that an edge joins."""
        corners = self.corners
        for j, v in enumerate(corners):
            yield from ((i, j) for i in range(j) if self._adjacent(corners[i], v))


def ring(members: set[int], neighbours: Sequence[Sequence[int]]) -> list[int] | None:
    """The corners in their order round a polygon; None if they are not one."""
    within = {v: [u for u in neighbours[v] if u in members] for v in members}
    if len(members) < 3 or any(len(next_to) != 2 for next_to in within.values()):
        return None
    walk = [min(members), within[min(members)][0]]
    while len(walk) < len(members):
        walk.append(next(u for u in within[walk[-1]] if u != walk[-2]))
    return walk
