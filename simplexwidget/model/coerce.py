"""Turn the arguments of LinearProgram into checked tuples, naming the place of any fault."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from collections.abc import Set as AbstractSet
from numbers import Integral
from typing import Any, TypeAlias

from sympy import Rational

from ..errors import InputError
from .names import counted
from .numbers import ZERO, are_exact, pretty, printable, quoted, rational

Row: TypeAlias = tuple[tuple[int, Rational], ...]
"""The nonzero entries of a row as (column, value), by rising column."""

Bound: TypeAlias = tuple[Rational | None, Rational | None]

_SENSES = {
    stem + ending: stem for stem in ("min", "max") for ending in ("", "imize", "imise", "imum")
}
_RELATIONS = {
    spelling: relation
    for relation, spellings in {"<=": "<= =< ≤ ≦ ⩽", ">=": ">= => ≥ ≧ ⩾", "=": "= == ＝"}.items()
    for spelling in spellings.split()
}


def items(value: Any, what: str) -> list[Any]:
    """The items of a list, tuple or array."""
    if getattr(value, "is_Matrix", False):
        return list(value.tolist())
    if hasattr(value, "to_numpy"):
        value = value.to_numpy()
    if type(value).__name__ == "matrix":  # numpy's, whose rows are matrices again
        value = value.A
    unordered = isinstance(value, str | bytes | Mapping | AbstractSet)
    if unordered or not isinstance(value, Iterable) or getattr(value, "shape", None) == ():
        raise InputError(f"{what} must be a list, not {quoted(value)}")
    return list(value)


def is_list(value: Any) -> bool:
    """Whether the value is a list, a tuple or an array."""
    return isinstance(value, (list, tuple)) or bool(getattr(value, "shape", ()))


def number(value: Any, place: str) -> Rational:
    """One number, with its place in any error."""
    try:
        return rational(value)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def vector(value: Any, what: str) -> tuple[Rational, ...]:
    """A list of numbers, also from a matrix of one row or one column."""
    entries = items(value, what)
    if entries and all(map(is_list, entries)):
        nested = [items(entry, what) for entry in entries]
        if len(nested) == 1 or all(len(entry) == 1 for entry in nested):
            entries = [entry for inner in nested for entry in inner]
    try:
        return tuple(map(rational, entries))
    except InputError:
        return tuple(number(entry, f"{what}, entry {j}") for j, entry in enumerate(entries, 1))


def _row(value: Any, width: int, place: str) -> Row:
    if isinstance(value, Mapping):
        if {*map(type, value)} <= {int} and are_exact(value.values()):  # as the readers give it
            row = sorted(value.items())
            if not row or 0 <= row[0][0] <= row[-1][0] < width:
                return tuple([pair for pair in row if pair[1].p])
        for j in value:
            if not isinstance(j, Integral) or not 0 <= int(j) < width:
                raise InputError(f"{place}: {quoted(j)} is not a column from 0 to {width - 1}")
        entries = sorted(zip(map(int, value), value.values(), strict=True))
    else:
        entries = list(enumerate(items(value, place)))
        if len(entries) != width:
            raise InputError(f"{place} has {counted(len(entries), 'number')}, but c has {width}")
    row = []
    for j, entry in entries:
        try:
            exact = rational(entry)
        except InputError as error:
            raise InputError(f"{place}, column {j + 1}: {error}") from None
        if exact.p:
            row.append((j, exact))
    return tuple(row)


def matrix(value: Any, width: int, what: str = "A") -> tuple[Row, ...]:
    """Sparse rows from nested lists, an array, a matrix, or one {column: value} for each row."""
    if hasattr(value, "tolil"):  # scipy.sparse
        sparse = value.tolil()
        if sparse.shape[1] != width:
            raise InputError(f"{what} has {counted(sparse.shape[1], 'column')}, but c has {width}")
        value = [dict(zip(*row, strict=True)) for row in zip(sparse.rows, sparse.data, strict=True)]
    return tuple(
        _row(row, width, f"{what}, row {i}") for i, row in enumerate(items(value, what), 1)
    )


def sized(value: Any, size: int, what: str, each: str) -> list[Any]:
    """A list with one item for each row or variable."""
    entries = items(value, what)
    if len(entries) != size:
        raise InputError(f"{what} has {counted(len(entries), 'item')} for {counted(size, each)}")
    return entries


def flag(value: Any, what: str) -> bool:
    """True or False, from those, a whole number or None. Text is refused: "no" would be true."""
    if value is None or isinstance(value, Integral) or _is_foreign_bool(value):
        return bool(value)
    raise InputError(f"{what} is True or False, not {quoted(value)}")


def _is_foreign_bool(value: Any) -> bool:
    """numpy's, or the outcome of comparing sympy's numbers."""
    return type(value).__name__ in ("bool", "bool_", "BooleanTrue", "BooleanFalse")


def of_kind(value: Any, kind: Any, what: str, described: str) -> None:
    """Refuse an argument of another type."""
    if not isinstance(value, kind):
        raise InputError(f"{what} is {described}, not {quoted(value)}")


def sense(value: Any) -> str:
    """'min' or 'max'."""
    if isinstance(value, str) and (known := _SENSES.get(value.strip().lower())):
        return known
    raise InputError(f"the sense must be “min” or “max”, not {quoted(value)}")


def relation(value: Any) -> str:
    """'<=', '>=' or '='."""
    if isinstance(value, str) and (known := _RELATIONS.get(value.strip())):
        return known
    raise InputError(f"a relation must be <=, >= or =, not {quoted(value)}")


def limit(value: Any, side: str) -> Rational | None:
    """A 'lower' or 'upper' bound; None if it is infinite."""
    if value is None:
        return None
    if isinstance(value, Rational):
        return printable(value)
    if not isinstance(value, int):
        word = str(value).strip().lower().replace("−", "-")
        if word.lstrip("+-") in ("inf", "infinity", "oo", "∞"):
            if word.startswith("-") != (side == "lower"):
                raise InputError(f"the {side} bound cannot be {quoted(value)}")
            return None
    return number(value, f"the {side} bound")


def _bound(value: Any, name: str) -> Bound:
    try:
        if not is_list(value) or len(value) != 2:
            raise InputError(f"bounds are a (low, high) pair, not {quoted(value)}")
        low, high = limit(value[0], "lower"), limit(value[1], "upper")
        if low is not None and high is not None and low.p * high.q > high.p * low.q:
            raise InputError(
                f"the lower bound {pretty(low)} is above the upper bound {pretty(high)}"
            )
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    return low, high


def bounds(value: Any, names: tuple[str, ...]) -> tuple[Bound, ...]:
    """One (low, high) pair for each variable, from that or from one pair for all."""
    if value is None:
        return ((ZERO, None),) * len(names)
    pairs = items(value, "bounds")
    if len(pairs) == 2 and not any(map(is_list, pairs)):
        pairs = [pairs] * len(names)
    return tuple(map(_bound, sized(pairs, len(names), "bounds", "variable"), names))
