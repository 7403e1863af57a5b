"""A bound on the arithmetic of one view or one click, so that neither can freeze the page.

Whatever multiplies, divides or prints long numbers, or very many, says so first with `spend`.
Outside an `allowance` that does nothing. It is a count, so a busy machine refuses no more.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import inf

from sympy import ZZ

ALLOWANCE = 3_000_000
"""The usual one. A unit is about a microsecond on a laptop."""

LONG = 1_000
"""Bits from which gmpy2's integers, if it is installed, repay converting to them."""

_WORD, _POWER = (520, 1.9) if ZZ.dtype is int else (500, 1.55)
_LEFT: ContextVar[list[float] | None] = ContextVar("allowance", default=None)


class Overrun(Exception):
    """The allowance is spent. It is no LimitError, which a computation may take as an answer."""


@contextmanager
def allowance(units: float = ALLOWANCE) -> Iterator[None]:
    """Let the work within take so much, whatever is left outside."""
    token = _LEFT.set(None if units == inf else [units])
    try:
        yield
    finally:
        _LEFT.reset(token)


def is_bounded() -> bool:
    """Whether spending is counted."""
    return _LEFT.get() is not None


def spend(count: float, bits: float = 0) -> None:
    """Pay for so many operations on integers of that length."""
    if (left := _LEFT.get()) is not None:
        left[0] -= count * (0.25 + (bits / _WORD) ** _POWER)
        if left[0] < 0:
            raise Overrun
