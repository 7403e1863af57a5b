"""Names of variables and rows: checking the user's, and making up ones that do not clash."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ..errors import InputError
from .limits import MAX_NAME
from .numbers import quoted

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


def checked_name(name: object) -> str:
    """A name without its surrounding spaces. Any printable text will do."""
    if not isinstance(name, str) and not getattr(name, "is_Symbol", False):
        raise InputError(f"a name must be text, not {quoted(name)}")
    name = str(name).strip()
    if not name:
        raise InputError("a name cannot be empty")
    if len(name) > MAX_NAME:
        raise InputError(f"the name {quoted(name)} has more than {MAX_NAME:,} characters")
    if not name.isprintable() and _UNPRINTABLE.search(name):
        raise InputError(f"the name {quoted(ascii(name)[1:-1])} holds a control character")
    return name


def require_distinct(names: Iterable[str], what: str) -> None:
    """Refuse a repeated name."""
    seen: set[str] = set()
    for name in names:
        if name in seen:
            raise InputError(f"{quoted(name)} is used twice in {what}")
        seen.add(name)


def fresh(name: str, taken: set[str]) -> str:
    """The name, with primes added until it is not taken. It is then marked as taken."""
    while name in taken:
        name += "'"
    taken.add(name)
    return name


def listed(names: Iterable[str], most: int = 8, last: str = "and") -> str:
    """Names for a sentence: 'x1, x2 and x3'."""
    items = list(names)
    if len(items) > most:
        items[most - 1 :] = [f"{len(items) - most + 1:,} more"]
    return f"{', '.join(items[:-1])} {last} {items[-1]}" if len(items) > 1 else "".join(items)


def counted(count: int, noun: str) -> str:
    """A count with its noun: '1 pivot', '1,023 pivots'."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
