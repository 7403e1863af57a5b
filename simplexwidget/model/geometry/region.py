"""A problem's feasible region in as few of its own variables as will do, clipped for drawing."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import NamedTuple

from sympy import Matrix, Rational

from ...errors import LimitError
from ..effort import spend
from ..numbers import ONE, ZERO, pretty, printable
from ..problem import LinearProgram
from .polyhedron import Point, Polyhedron, ring

MOST_DIMENSIONS = 8
"""Beyond this the vertices are not looked for."""

_SYMPY = 12
"""A sum or a product of sympy's takes as long as so many of ints."""


class Constraint(NamedTuple):
    """form[0] + form[1]·x₁ + … >= 0 in the region's coordinates."""

    label: str
    form: Point
    face: str
    """A key: "x2+" is the lower bound of variable 2, and "r0-" the upper limit of row 0."""


class Corner(NamedTuple):
    point: Point
    clipped: int
    """The clipping planes that it is on, as bits. A corner on any is no vertex of the region."""
    tight: int
    """The constraints that it is on, as bits."""


def _length(numbers: Iterable[Rational]) -> int:
    return max((a.p.bit_length() + a.q.bit_length() for a in numbers), default=0) // 2


def evaluate(form: Point, point: Point) -> Rational:
    spend(_SYMPY * len(form))
    spend(2 * len(point), _length(point))
    terms = (a * x for a, x in zip(form[1:], point, strict=True) if a.p and x.p)
    return printable(sum(terms, form[0]))


def faces_of(lp: LinearProgram) -> dict[str, str]:
    """For each variable of the standard form, the `Constraint.face` on which it is 0."""
    form, faces = lp.form, {}
    for j, (_, parts) in enumerate(form.substitutions):
        if len(parts) == 1:
            faces[parts[0][0]] = f"x{j}{'+' if parts[0][1] > 0 else '-'}"
    for i, (slack, relation) in enumerate(zip(form.slacks, lp.relations, strict=False)):
        if slack is not None:
            faces[slack] = f"r{i}{'+' if relation == '>=' else '-'}"
    for variable, complement, _ in form.uppers:
        faces[complement] = faces[variable].translate(str.maketrans("+-", "-+"))
    return {form.names[v]: face for v, face in faces.items()}


def _equations(lp: LinearProgram) -> list[list[Rational]]:
    """The equations to solve for some of the variables, each with its right-hand side last."""
    n = len(lp.c)
    standard = set(lp.relations) == {"="} and set(lp.bounds) == {(0, None)}
    if n <= 3 and not standard:
        return []
    rows = zip(lp.A, lp.b, lp.relations, strict=True)
    fixed = [(j, low) for j, (low, high) in enumerate(lp.bounds) if low is not None and low == high]
    return [[*row, b] for row, b, relation in rows if relation == "="] + [
        [*(ONE if k == j else ZERO for k in range(n)), value] for j, value in fixed
    ]


class Region:
    """The coordinates are the user's variables. In standard form, or with more than three
    variables, the equations first eliminate some, the `basic` ones if they can."""

    def __init__(self, lp: LinearProgram, basic: Collection[str] = ()) -> None:
        self.problem = lp
        self.empty = False
        self.names, self._forms = self._coordinates(basic)
        self.objective = self._form(enumerate(lp.c), lp.constant)
        self.constraints = list(self._constraints())
        self.corners: list[Corner] = []
        self.neighbours: list[list[int]] = []
        self.faces: list[list[int]] = []
        self.unbounded = False
        self.trouble = ""
        """Why the corners are not known, if they are not."""
        try:
            self._survey()
        except LimitError as error:
            self.trouble, self.corners, self.neighbours = str(error), [], []

    def _coordinates(self, basic: Collection[str]) -> tuple[list[str], list[Point]]:
        """The coordinates' names, and each variable as an affine form in them."""
        names, n = self.problem.names, len(self.problem.c)
        order = sorted(range(n), key=lambda j: (names[j] not in basic, -j))
        solved: dict[int, dict[int, Rational]] = {}
        if equations := _equations(self.problem):
            spend(len(equations) ** 2 * n, sum(map(_length, equations)))
            reduced, pivots = Matrix([[row[j] for j in [*order, n]] for row in equations]).rref()
            self.empty = n in pivots
            for i, k in enumerate(k for k in pivots if k < n):
                solved[order[k]] = dict(zip([*order, n], reduced.row(i), strict=True))
        free = [j for j in range(n) if j not in solved]
        return [names[j] for j in free], [
            (solved[j][n], *(-solved[j][k] for k in free))
            if j in solved
            else (ZERO, *(ONE if k == j else ZERO for k in free))
            for j in range(n)
        ]

    def _form(self, terms: Iterable[tuple[int, Rational]], constant: Rational = ZERO) -> Point:
        total = [constant] + [ZERO] * len(self.names)
        for j, a in terms:
            spend(4 * len(total), _length(self._forms[j]))
            for k, x in enumerate(self._forms[j]):
                if x:
                    total[k] += a * x
        return tuple(total)

    def _constraints(self) -> Iterator[Constraint]:
        lp, n = self.problem, len(self.problem.c)
        limited = [
            (x, form, lp.bounds[j])
            for j, (x, form) in enumerate(zip(lp.names, self._forms, strict=True))
        ]
        for i, row in enumerate(lp.sparse_rows):
            limited.append((lp.labels[i] or f"row {i + 1}", self._form(row), lp.row_bounds[i]))
        for k, (name, form, (low, high)) in enumerate(limited):
            for side, sign, limit in ((1, "≥", low), (-1, "≤", high)):
                if limit is not None:
                    sign = "=" if low == high else sign
                    label = f"{name} {sign} {pretty(limit)}" if k < n else name
                    face = (f"x{k}" if k < n else f"r{k - n}") + ("+" if side > 0 else "-")
                    signed = tuple(side * a for a in (form[0] - limit, *form[1:]))
                    yield Constraint(label, signed, face)

    def _survey(self) -> None:
        if self.empty:
            return
        if len(self.names) > MOST_DIMENSIONS:
            raise LimitError(f"the region has more than {MOST_DIMENSIONS} dimensions")
        shape = Polyhedron(len(self.names))
        for constraint in self.constraints:
            shape.cut(constraint.form)
        self.empty = not shape.corners
        self.unbounded = not self.empty and bool(shape.directions)
        if self.unbounded:
            _clip(shape)
        real = len(self.constraints)
        self.corners = [Corner(g.point, g.tight >> real + 1, g.tight >> 1) for g in shape.corners]
        self.neighbours = [[] for _ in self.corners]
        for i, j in shape.edges():
            self.neighbours[i].append(j)
            self.neighbours[j].append(i)
        if len(self.names) <= 3:
            sets = [*map(self.on, range(real))]
            sets.append(frozenset(range(len(self.corners))))  # a flat region is its own face
            rings = (ring(set(members), self.neighbours) for members in dict.fromkeys(sets))
            self.faces = [face for face in rings if face]

    def on(self, k: int) -> frozenset[int]:
        """The corners on constraint k."""
        return frozenset(i for i, corner in enumerate(self.corners) if corner.tight >> k & 1)

    @property
    def edges(self) -> list[tuple[int, int]]:
        """The pairs of corners that are neighbours, each once."""
        return [(i, j) for j, near in enumerate(self.neighbours) for i in near if i < j]

    @property
    def flat(self) -> bool:
        """Whether the region has corners but no volume in its coordinates."""
        slanted = (k for k, constraint in enumerate(self.constraints) if any(constraint.form[1:]))
        return any(len(self.on(k)) == len(self.corners) > 0 for k in slanted)

    def on_clip(self, i: int, j: int) -> bool:
        """Whether the edge between two corners is there only because of the clipping."""
        return bool(self.corners[i].clipped & self.corners[j].clipped)

    def locate(self, values: Mapping[str, Rational]) -> Point:
        """The coordinates of a point or a direction that is given by name."""
        return tuple(values[name] for name in self.names)

    def values(self, point: Point) -> dict[str, Rational]:
        """All variables at a point."""
        forms = zip(self.problem.names, self._forms, strict=True)
        return {name: evaluate(form, point) for name, form in forms}

    def tight(self, point: Point) -> list[str]:
        """The constraints that hold with equality, leaving out those that do everywhere."""
        if (bits := next((c.tight for c in self.corners if c.point == point), None)) is None:
            met = [c for c in self.constraints if not evaluate(c.form, point)]
        else:
            met = [c for k, c in enumerate(self.constraints) if bits >> k & 1]
        return list(dict.fromkeys(c.label for c in met if any(c.form[1:])))


def _clip(shape: Polyhedron) -> None:
    """Cut the polyhedron off, clear of all its vertices, wherever it goes on for ever."""
    columns = list(zip(*(g.point for g in shape.corners), strict=True))
    spans = [max(column) - min(column) for column in columns]
    usual = max(spans) or max(abs(column[0]) for column in columns) or ONE
    directions = shape.directions
    for k, column in enumerate(columns):
        for side in (1, -1):
            if any(side * direction[k] > 0 for direction in directions):
                limit = max(side * x for x in column) + (spans[k] or usual)
                shape.cut([limit, *(-side * ONE if j == k else ZERO for j in range(len(columns)))])
