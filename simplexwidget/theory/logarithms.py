"""Ceilings of logarithms, decided exactly."""

from __future__ import annotations

from typing import Any

from mpmath.ctx_iv import MPIntervalContext
from sympy import Rational

from ..errors import InputError
from ..model.coerce import flag
from ..model.numbers import ratio, rational


def ceil_log(factor: Any, argument: Any, *, strict: bool = True) -> Rational:
    """⌈factor · ln(argument)⌉, for a factor >= 0 and an argument >= 1.

    strict: use the ceiling of the notes' §3, floor + 1, instead of the ordinary one.

    >>> import simplexwidget as sw
    >>> sw.theory.ceil_log(21, 21), sw.theory.ceil_log(1, 1), sw.theory.ceil_log(1, 1, strict=False)
    (64, 1, 0)
    """
    a, t, strict = rational(factor), rational(argument), flag(strict, "strict")
    if a < 0 or t < 1:
        raise InputError("ceil_log needs a factor of at least 0 and an argument of at least 1")
    if a == 0 or t == 1:
        return ratio(int(strict))
    # The product is irrational now, so a narrow enough interval holds no whole number.
    intervals = MPIntervalContext()
    intervals.prec = 64 + max(0, a.p.bit_length() - a.q.bit_length())
    while True:
        value = intervals.ln(intervals.mpf(t.p) / t.q) * a.p / a.q
        if (floor := int(value.a)) == int(value.b):
            return ratio(floor + 1)
        intervals.prec *= 2


def K(t: Rational) -> Rational:
    """⌈t ln t⌉ with the strict ceiling."""
    return ceil_log(t, t)
