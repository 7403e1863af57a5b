"""The immutable linear program, as the user stated it."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from os import PathLike
from typing import Any

from sympy import Rational

from .. import upward
from ..errors import InputError
from . import coerce, foreign, slacks
from .coerce import Bound, Row
from .duality import dual
from .editing import carried_integers, carried_naming, resized, with_order_of
from .limits import MAX_CELLS
from .names import checked_name, counted, fresh, require_distinct
from .numbers import ZERO, printable, quoted
from .standard_form import StandardForm


class LinearProgram:
    """Optimise c·x + constant subject to A x (<=, >= or =) b and bounds on x.

    Numbers may be ints, fractions, floats or strings such as "3/4", in lists, numpy arrays or
    sympy matrices. A row of A may also be a dict from column index to value.

    relations: one for all rows, or one for each.
    bounds: a (low, high) pair for each variable, None for infinite. The default is x >= 0.
    labels: a name or None for each row.
    ranges: a width or None for each row. Width r turns a·x <= b into b - r <= a·x <= b, and
        a·x >= b into b <= a·x <= b + r.
    slack_prefix: the slack of row i is called slack_prefix + str(i).
    order: names of variables and slacks, in the order that wins ties.
    slack_names: a name or None for each row; or "x" for x4, x5, … after the variables; or
        letters to number by row, such as "s", or "s/e" for s in <= rows and e in >= rows.
    integers: the names of the variables that must be whole; with bounds 0 and 1 they are binary.
        Only `BranchAndBound` and `CuttingPlanes` heed this.

    Two problems are equal when their mathematics and their variables' names are: labels,
    slack names, the tie order and the integer conditions do not count.

    >>> import simplexwidget as sw
    >>> lp = sw.LinearProgram([3, 2], [[1, 1], [1, "3/2"]], [4, 6])
    >>> lp.names, lp.slack_names, lp.A
    (('x1', 'x2'), ('w1', 'w2'), ((1, 1), (1, 3/2)))
    """

    c: tuple[Rational, ...]
    b: tuple[Rational, ...]
    sense: str
    relations: tuple[str, ...]
    bounds: tuple[Bound, ...]
    names: tuple[str, ...]
    constant: Rational
    labels: tuple[str | None, ...]
    ranges: tuple[Rational | None, ...]
    slack_prefix: str
    order: tuple[str, ...] | None
    slack_naming: slacks.Naming
    """What was given as `slack_names`."""
    integers: tuple[str, ...]
    sparse_rows: tuple[Row, ...]
    """The nonzero entries of A."""

    def __init__(
        self,
        c: Any,
        A: Any,
        b: Any,
        sense: str = "max",
        relations: str | Iterable[str] = "<=",
        bounds: Any = None,
        names: Iterable[str] | None = None,
        *,
        constant: Any = 0,
        labels: Iterable[str | None] | None = None,
        ranges: Any = None,
        slack_prefix: str = "w",
        order: Iterable[str] | None = None,
        slack_names: str | Iterable[str | None] | None = None,
        integers: Iterable[str] | None = None,
    ) -> None:
        costs, rhs = coerce.vector(c, "c"), coerce.vector(() if b is None else b, "b")
        m, n = len(rhs), len(costs)
        if m * n > MAX_CELLS:
            raise InputError(f"{m:,} rows × {n:,} columns is more than {MAX_CELLS:,} cells")
        rows = coerce.matrix(() if A is None else A, n)
        if len(rows) != m:
            raise InputError(f"A has {counted(len(rows), 'row')}, but b has {counted(m, 'number')}")
        if names is None:
            names = [f"x{j}" for j in range(1, n + 1)]
        names = tuple(map(checked_name, coerce.sized(names, n, "names", "variable")))
        require_distinct(names, "the variables' names")
        labels = [None] * m if labels is None else coerce.sized(labels, m, "labels", "row")
        labels = tuple(None if label is None else checked_name(label) for label in labels)
        require_distinct(filter(None, labels), "the rows' labels")
        if isinstance(relations, str):
            relations = [coerce.relation(relations)] * m
        signs = [coerce.relation(r) for r in coerce.sized(relations, m, "relations", "row")]
        signs, widths = _ranged(signs, ranges)
        vars(self).update(
            c=costs,
            b=rhs,
            sparse_rows=rows,
            sense=coerce.sense(sense),
            relations=tuple(signs),
            bounds=coerce.bounds(bounds, names),
            names=names,
            constant=coerce.number(constant, "the constant"),
            labels=labels,
            ranges=tuple(widths),
            integers=_among(integers, names),
            slack_prefix=checked_name(slack_prefix),
            order=None if order is None else tuple(map(checked_name, coerce.items(order, "order"))),
        )
        vars(self)["slack_naming"] = slacks.checked_naming(slack_names, self)
        if self.order is not None:
            self.form.tie_order(self.order)

    @classmethod
    def standard(cls, c: Any, A: Any, b: Any) -> LinearProgram:
        """The problem min c·x, A x = b, x >= 0."""
        return cls(c, A, b, "min", "=")

    @classmethod
    def from_linprog(
        cls,
        c: Any,
        A_ub: Any = None,
        b_ub: Any = None,
        A_eq: Any = None,
        b_eq: Any = None,
        bounds: Any = None,
        method: Any = None,
        callback: Any = None,
        options: Any = None,
        x0: Any = None,
        integrality: Any = None,
    ) -> LinearProgram:
        """The problem that scipy.optimize.linprog would minimise, given the same arguments.

        Those that steer scipy's solver are ignored. Integers are kept, with a warning.
        """
        lp = cls(**foreign.linprog_arguments(c, A_ub, b_ub, A_eq, b_eq, bounds))
        return foreign.with_integers(lp, foreign.linprog_integers(integrality, lp.names))

    @classmethod
    def from_pulp(cls, model: Any) -> LinearProgram:
        """The problem in a PuLP LpProblem. Integers are kept, with a warning.

        >>> import simplexwidget as sw
        >>> import pulp
        >>> model = pulp.LpProblem("plan", pulp.LpMaximize)
        >>> x, y = model.add_variable("x", 0, 3), model.add_variable("y", 0)
        >>> model += 3 * x + 2 * y
        >>> model += x + 0.5 * y <= 4, "wood"
        >>> sw.solve(sw.LinearProgram.from_pulp(model)).objective
        16
        """
        lp = cls(**foreign.pulp_arguments(model))
        return foreign.with_integers(lp, foreign.pulp_integers(model))

    @cached_property
    def A(self) -> tuple[tuple[Rational, ...], ...]:
        """The coefficients, row by row."""
        columns = range(len(self.c))
        return tuple(
            tuple(row.get(j, ZERO) for j in columns) for row in map(dict, self.sparse_rows)
        )

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of variables."""
        return len(self.b), len(self.c)

    @cached_property
    def row_names(self) -> tuple[str, ...]:
        """Each row's label, or r1, r2, … where it has none."""
        taken = set(filter(None, self.labels))
        return tuple(label or fresh(f"r{i}", taken) for i, label in enumerate(self.labels, 1))

    @cached_property
    def slack_names(self) -> tuple[str | None, ...]:
        """The name of each row's slack; None for an equation."""
        return slacks.slack_names(self, self.slack_naming)

    @cached_property
    def row_bounds(self) -> tuple[Bound, ...]:
        """The least and greatest value that each row allows a·x; None for infinite."""
        limits: list[Bound] = []
        for relation, b, width in zip(self.relations, self.b, self.ranges, strict=True):
            if relation == "<=":
                limits.append((None if width is None else printable(b - width), b))
            elif relation == ">=":
                limits.append((b, None if width is None else printable(b + width)))
            else:
                limits.append((b, b))
        return tuple(limits)

    @cached_property
    def form(self) -> StandardForm:
        """The standard form as the engine reads it: numbered, sparse, and with the way back."""
        return StandardForm(self)

    def standard_form(self) -> LinearProgram:
        """The same problem as min c·x, A x = b, x >= 0, with the slacks among its variables.

        A maximum becomes the minimum of the negated objective.
        """
        form = self.form
        order = self.order and [form.names[j] for j in form.tie_order(self.order)]
        return LinearProgram(
            form.c,
            map(dict, form.rows),
            form.b,
            "min",
            "=",
            names=form.names,
            constant=form.constant,
            labels=self.labels + (None,) * len(form.uppers),
            order=order,
        )

    def from_standard_form(self, values: Any) -> dict[str, Rational]:
        """This problem's variables at a point of `standard_form()`, given by name or as a list."""
        form = self.form
        if hasattr(values, "keys") and not isinstance(values, type):
            if missing := [name for name in form.names if name not in values]:
                raise InputError(f"the point has no value for {missing[0]}")
            values = [values[name] for name in form.names]
        point = coerce.vector(values, "the point")
        return form.user_values(coerce.sized(point, len(form.names), "the point", "variable"))

    def arguments(self) -> dict[str, Any]:
        """What the constructor needs to build this problem again, whole."""
        return {field: getattr(self, field) for field in _FIELDS} | {
            "A": [dict(row) for row in self.sparse_rows],
            "slack_names": self.slack_naming,
        }

    def replace(self, **changes: Any) -> LinearProgram:
        """A copy with some of the constructor's arguments changed.

        Slack names, integers and the tie order are kept. Rows and variables may go at the end.

        >>> LinearProgram([3, 2], [[1, 1]], [4]).replace(b=["9/2"]).b
        (9/2,)
        """
        arguments = self.arguments()
        if unknown := changes.keys() - arguments.keys():
            raise InputError(f"a problem has no “{min(unknown)}”; it has {', '.join(arguments)}")
        later: dict[str, Any] = {"order": None}
        arguments["slack_names"] = arguments["integers"] = None
        new = LinearProgram(**arguments | resized(self, changes) | later)
        if self.integers and "integers" not in changes:
            later["integers"] = carried_integers(self, new)
        later["order"] = changes.get("order")
        if self.slack_naming and {"slack_names", "slack_prefix"}.isdisjoint(changes):
            later["slack_names"] = carried_naming(self, new)
        if any(value is not None for value in later.values()):
            new = LinearProgram(**new.arguments() | later)
        return new if "order" in changes else with_order_of(self, new)

    def dual(self) -> LinearProgram:
        """The dual problem. The dual of the dual equals this problem."""
        return dual(self)

    def write(self, path: str | PathLike[str]) -> None:
        """Save the problem, in the format that the file's extension names."""
        upward.call("write", self, path)

    def _key(self) -> tuple[object, ...]:
        rows = (self.sparse_rows, self.relations, self.b, self.ranges)
        return self.sense, self.c, self.constant, self.bounds, self.names, rows

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, LinearProgram) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"a LinearProgram cannot be changed; use lp.replace({name}=...)")

    def __delattr__(self, name: str) -> None:
        raise AttributeError("a LinearProgram cannot be changed")

    def __repr__(self) -> str:
        m, n = self.shape
        return f"<LinearProgram: {self.sense}, {counted(n, 'variable')}, {counted(m, 'row')}>"

    def __str__(self) -> str:
        return str(upward.call("text", self))

    _repr_html_ = upward.display("problem")


def require_problem(lp: object) -> None:
    """Refuse anything else."""
    if not isinstance(lp, LinearProgram):
        raise InputError(f"a LinearProgram is needed, not {quoted(lp)}; sw.parse reads text")


_FIELDS = (
    *("c", "b", "sense", "relations", "bounds", "names"),
    *("constant", "labels", "ranges", "slack_prefix", "order", "integers"),
)


def _among(integers: Any, names: tuple[str, ...]) -> tuple[str, ...]:
    """The integer variables, in the order of all."""
    given = [] if integers is None else [integers] if isinstance(integers, str) else integers
    whole = set(map(checked_name, coerce.items(given, "integers")))
    if unknown := whole.difference(names):
        raise InputError(f"integers: there is no variable {quoted(min(unknown))}")
    return tuple(name for name in names if name in whole)


def _ranged(relations: list[str], ranges: Any) -> tuple[list[str], list[Rational | None]]:
    """Check the rows' widths. A row of width 0 is an equation."""
    widths: list[Rational | None] = [None] * len(relations)
    if ranges is None:
        return relations, widths
    relations = list(relations)
    for i, given in enumerate(coerce.sized(ranges, len(relations), "ranges", "row")):
        if given is None:
            continue
        width = coerce.number(given, f"ranges, row {i + 1}")
        if width == 0:
            relations[i] = "="
        elif width < 0:
            raise InputError(f"ranges, row {i + 1}: a width cannot be negative")
        elif relations[i] == "=":
            raise InputError(f"ranges, row {i + 1}: an equation cannot have a width")
        else:
            widths[i] = width
    return relations, widths
