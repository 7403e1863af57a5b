"""Names and numbers as a solver's file can hold them."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterable
from functools import cache

from sympy import Rational

from ...errors import InputError
from ...model.names import listed
from ...model.numbers import quoted, text
from ...model.problem import LinearProgram
from ..decimals import decimal
from ..draft import Draft, warn

INFINITE = 10**30
"""Solvers write a bound of this size, or more, to mean none."""

_HUGE = 10**20
_RENAMED = re.compile(r'^[*\\] (column|row) (\S+) is (".*") *$', re.M)


class Spelling:
    """A problem's names and numbers for one format.

    A name that the format cannot hold gets a stand-in, and a comment from which `restore` gets
    it back. A number that it cannot hold is refused.
    """

    def __init__(self, lp: LinearProgram, format: str, fits: Callable[[str], object]) -> None:
        self.lp, self.format, self.fits = lp, format, fits
        self.decimal = cache(decimal)
        self.renamed: list[tuple[str, str, str]] = []
        self.columns = self._stand_ins("column", lp.names)
        self.rows = self._stand_ins("row", lp.row_names)
        self.objective = _unused("obj", set(self.rows))

    def _stand_ins(self, kind: str, names: tuple[str, ...]) -> list[str]:
        taken, written = set(names), list(names)
        for k, name in enumerate(names):
            if not self.fits(name):
                plain = re.sub("[^A-Za-z0-9]+", "_", name).strip("_")[:200]
                if not self.fits(plain) or plain in taken:
                    plain = f"{kind[0].upper()}{k + 1}_{plain}".rstrip("_")
                written[k] = _unused(plain, taken)
                self.renamed.append((kind, written[k], name))
        return written

    def comments(self, mark: str) -> list[str]:
        """The lines that record the stand-ins. What other programs will see amiss is reported."""
        _warn_of_huge(self.lp, "written exactly")
        if self.renamed:
            changes = listed((f"{quoted(old)} as {new}" for _, new, old in self.renamed), 4)
            warn(f"{self.format} cannot hold some names: other programs will see {changes}")
        return [f"{mark} {kind} {new} is {json.dumps(old)}" for kind, new, old in self.renamed]

    def number(self, value: Rational, place: str) -> str:
        """The number as an exact decimal."""
        if (written := self.decimal(value)) is None:
            raise InputError(
                f"{self.format} holds only decimals, so {quoted(text(value))} in {place} would be "
                "rounded; scale it to a decimal, or save as .txt, .csv or .json"
            )
        return written

    def bounds(self, j: int) -> list[str | None]:
        """A variable's lower and upper bound; None for infinite."""
        place, pair = f"the bounds of {self.lp.names[j]}", self.lp.bounds[j]
        if any(bound is not None and abs(bound.p) >= INFINITE * bound.q for bound in pair):
            raise InputError(
                f"{self.format} takes 1e30 or more in {place} as infinite; "
                "save as .txt, .csv or .json"
            )
        return [None if bound is None else self.number(bound, place) for bound in pair]


def _unused(name: str, taken: set[str]) -> str:
    while name in taken:
        name += "_"
    taken.add(name)
    return name


def finite(bound: Rational | None, side: str) -> Rational | None:
    """A 'lower' or 'upper' bound as solvers mean it."""
    if bound is None or abs(bound.p) < INFINITE * bound.q:
        return bound
    if (bound.p < 0) != (side == "lower"):
        raise InputError(f"no number satisfies this infinite {side} bound")
    return None


def _warn_of_huge(lp: LinearProgram, verb: str) -> None:
    """Report the numbers that HiGHS would not take at their value."""
    ends = (end for pair in lp.bounds + lp.row_bounds for end in pair if end is not None)
    numerators = [a.p for row in lp.sparse_rows for _, a in row] + [a.p for a in (*lp.c, *ends)]
    if max(map(abs, numerators), default=0) < _HUGE:
        return
    parts = [
        ("the objective", lp.c),
        *((f"the bounds of {x}", pair) for x, pair in zip(lp.names, lp.bounds, strict=True)),
        *(
            (f"the row {name}", (*pair, *(a for _, a in row)))
            for name, pair, row in zip(lp.row_names, lp.row_bounds, lp.sparse_rows, strict=True)
        ),
    ]
    places = [
        place
        for place, values in parts
        if any(value is not None and abs(value.p) >= _HUGE * value.q for value in values)
    ]
    if places:
        warn(f"1e20 or more in {listed(places, 4)} is {verb}; HiGHS takes it as infinite")


def restore(draft: Draft, content: str) -> LinearProgram:
    """The draft's problem, with the names that the file's comments record."""
    lp = draft.problem()
    _warn_of_huge(lp, "read as written")
    if '"' not in content:
        return lp
    try:
        original = {(kind, new): json.loads(old) for kind, new, old in _RENAMED.findall(content)}
    except ValueError:
        raise InputError("a comment that records a name is damaged") from None
    if not original:
        return lp

    def restored(kind: str, names: Iterable[str | None]) -> list[str | None]:
        return [original.get((kind, name), name) for name in names]

    return lp.replace(names=restored("column", lp.names), labels=restored("row", lp.labels))
