"""What all readers share: a problem under construction, and how they report on it."""

from __future__ import annotations

import inspect
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from math import gcd

from sympy import Rational

from ..errors import InputError
from ..model.foreign import relaxed_note
from ..model.limits import MAX_CELLS
from ..model.numbers import ZERO, rational
from ..model.problem import LinearProgram
from .limits import MAX_COMPUTED_DIGITS

FLIPPED = {"<=": ">=", ">=": "<=", "=": "="}
_MAX_BITS = MAX_COMPUTED_DIGITS * 10 // 3
_short_number = lru_cache(maxsize=4096)(rational)


def number(written: str) -> Rational:
    """The exact value of a written number. Files repeat theirs, so short ones are remembered."""
    return _short_number(written) if len(written) < 30 else rational(written)


def bounded(value: Rational, power: int = 1) -> Rational:
    """A computed number, refused if it (or that power of it) has grown too long."""
    if max(value.p.bit_length() - 1, value.q.bit_length() - 1) * power > _MAX_BITS:
        raise InputError(f"this makes a number of more than {MAX_COMPUTED_DIGITS:,} digits")
    return value


def _plus(a: Rational, b: Rational) -> Rational:
    """a + b. Unlike sympy's sum, it takes no gcd of two long numbers when one term is short."""
    common = gcd(a.q, b.q)
    top = a.p * (b.q // common) + b.p * (a.q // common)
    left = gcd(top, common)
    return bounded(Rational.from_coprime_ints(top // left, a.q // common * (b.q // left)))


def total(values: Sequence[Rational]) -> Rational:
    """The sum. It is taken by halves, so that few of the additions have a long denominator."""
    if len(values) <= 1:
        return values[0] if values else ZERO
    half = len(values) // 2
    return _plus(total(values[:half]), total(values[half:]))


def collected(terms: Iterable[tuple[str, Rational]]) -> dict[str, Rational]:
    """A linear form from its terms, in which a variable may come up many times."""
    like: dict[str, list[Rational]] = {}
    for name, value in terms:
        like.setdefault(name, []).append(value)
    return {name: total(values) for name, values in like.items()}


def warn(message: str) -> None:
    """A UserWarning that points at the caller of the package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("simplexwidget"):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, UserWarning, stacklevel=level)


def check_size(rows: int, columns: int) -> None:
    """Refuse a problem with too many cells."""
    if rows * columns > MAX_CELLS:
        raise InputError(f"{rows:,} rows × {columns:,} columns is more than {MAX_CELLS:,} cells")


@dataclass(slots=True)
class Constraint:
    """A row, with its coefficients by variable name."""

    terms: dict[str, Rational]
    relation: str
    rhs: Rational = ZERO
    label: str | None = None
    width: Rational | None = None


@dataclass
class Draft:
    """A problem as a reader collects it. Bounds that are never set stay x >= 0."""

    sense: str = "min"
    names: dict[str, None] = field(default_factory=dict)
    costs: dict[str, Rational] = field(default_factory=dict)
    constant: Rational = ZERO
    rows: list[Constraint] = field(default_factory=list)
    lower: dict[str, Rational | None] = field(default_factory=dict)
    upper: dict[str, Rational | None] = field(default_factory=dict)
    integers: dict[str, None] = field(default_factory=dict)

    def declare(self, names: Iterable[str]) -> None:
        """Note variables, in order of first appearance."""
        self.names.update(dict.fromkeys(names))
        check_size(len(self.rows), len(self.names))

    def add(self, row: Constraint) -> None:
        """Append a row."""
        self.rows.append(row)
        self.declare(row.terms)

    def problem(self) -> LinearProgram:
        """The finished problem, with a warning if it has integers."""
        column = {name: j for j, name in enumerate(self.names)}
        lp = LinearProgram(
            [self.costs.get(name, ZERO) for name in column],
            [{column[name]: a for name, a in row.terms.items()} for row in self.rows],
            [row.rhs for row in self.rows],
            self.sense,
            [row.relation for row in self.rows],
            [(self.lower.get(name, ZERO), self.upper.get(name)) for name in column],
            list(column),
            constant=self.constant,
            labels=[row.label for row in self.rows],
            ranges=[row.width for row in self.rows],
            integers=[name for name in self.integers if name in column],
        )
        if lp.integers:
            warn(relaxed_note(self.integers))
        return lp
