"""Exact numbers: reading them from anything a user may pass, and writing them at any length."""

from __future__ import annotations

import numbers
import re
import unicodedata
from collections.abc import Collection, Sequence
from decimal import Decimal
from functools import lru_cache
from math import gcd, lcm, sqrt
from typing import Any

from sympy import ZZ, Expr, Float, Integer, Rational

from ..errors import InputError
from .effort import LONG, spend
from .limits import MAX_DIGITS, MAX_EXPONENT

ZERO = Integer(0)
ONE = Integer(1)

# Python may be set to refuse int <-> str conversions of more than 640 digits.
_SAFE_DIGITS = 600
_SAFE = 10**_SAFE_DIGITS
_DECIMAL = re.compile(r"([+-]?)([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?)([0-9]+))?")
_VULGAR = re.compile(r"([+-]?)\s*(\d*)\s*([¼-¾⅐-⅞])")
_SIGNS = str.maketrans(dict.fromkeys("−–—‐‑‒﹣", "-") | dict.fromkeys("⁄∕÷", "/"))


class _Long:
    """Lets sympy print a number that is past Python's limit on int-to-str conversion."""

    __slots__ = ()
    p: int
    q: int

    def _sympystr(self, printer: object) -> str:
        return text(self)

    def _latex(self, printer: object) -> str:
        if self.q == 1:
            return digits(self.p)
        return rf"{'-' if self.p < 0 else ''}\frac{{{digits(abs(self.p))}}}{{{digits(self.q)}}}"

    def __reduce_ex__(self, protocol: Any) -> Any:
        return ratio, (self.p, self.q)

    def __hash__(self) -> int:
        return hash(Rational(self.p, self.q))


class _LongRational(_Long, Rational):  # type: ignore[misc]
    __slots__ = ()


class _LongInteger(_Long, Integer):  # type: ignore[misc]
    __slots__ = ()


def ratio(p: int, q: int = 1) -> Rational:
    """The Rational p/q. Unlike sympy's own, it prints however long it is."""
    if q == 1:
        return coprime_ratio(p, 1)
    if q.bit_length() > LONG and p:
        return _long_ratio(p, q)
    common = gcd(p, q) if q > 0 else -gcd(p, q)
    return coprime_ratio(p // common, q // common)


@lru_cache(maxsize=256)
def _long_ratio(p: int, q: int) -> Rational:
    """Views ask for a dictionary's entry several times."""
    spend(1, sqrt(p.bit_length() * q.bit_length()))
    common = ZZ.gcd(ZZ(p), ZZ(q)) * (1 if q > 0 else -1)
    return coprime_ratio(int(p // common), int(q // common))


def coprime_ratio(p: int, q: int) -> Rational:
    """`ratio` for a fraction in lowest terms with q > 0."""
    if q < _SAFE and abs(p) < _SAFE:
        return Integer(p) if q == 1 else Rational.from_coprime_ints(p, q)
    # sympy's constructors cache by value, and could hand back a number that does not print.
    number = Expr.__new__(_LongInteger if q == 1 else _LongRational)
    number.p = p
    if q != 1:
        number.q = q
    return number


def printable(number: Rational) -> Rational:
    """The result of sympy arithmetic, made safe to print at any length."""
    if number.q < _SAFE and abs(number.p) < _SAFE:
        return number
    if isinstance(number, _Long):
        return number
    spend(2, number.q.bit_length())  # for the arithmetic that gave it
    return coprime_ratio(number.p, number.q)


def are_exact(values: Collection[Any]) -> bool:
    """Whether `rational` would give each back as it is. This is the quicker on many."""
    return all(issubclass(kind, Rational) for kind in {*map(type, values)}) and (
        max([abs(a.p) + a.q for a in values], default=0) < _SAFE
    )


def whole_length(row: Sequence[Rational]) -> int:
    """The bits of the largest, once all are scaled to whole numbers."""
    scale = lcm(*(a.q for a in row))
    return int(max((abs(a.p) * (scale // a.q) for a in row), default=0)).bit_length()


def digits(n: int) -> str:
    """str(n), whatever Python's limit on that conversion."""
    if abs(n) < _SAFE:
        return str(n)
    spend(1, n.bit_length())
    return format(Decimal(n), "f") if ZZ.dtype is int else str(ZZ(n))


def text(number: Rational) -> str:
    """The number as it can be typed back: '-3/4'."""
    return digits(number.p) if number.q == 1 else f"{digits(number.p)}/{digits(number.q)}"


def pretty(number: Rational) -> str:
    """The number for a sentence, with a real minus sign: '−3/4'."""
    return text(number).replace("-", "−")


def quoted(value: object) -> str:
    """A short quotation of a user's input, for an error message."""
    try:
        shown = digits(value) if isinstance(value, int) else str(value)
    except ValueError:  # it holds an int that Python will not print
        shown = f"{type(value).__name__} …"
    return f"“{shown if len(shown) <= 40 else shown[:37] + '…'}”"


def integer(written: str) -> int:
    """int(written) for a string of digits, whatever Python's limit on that conversion."""
    if len(written) <= _SAFE_DIGITS:
        return int(written)
    half = len(written) // 2
    return integer(written[:-half]) * int(10**half) + integer(written[-half:])


def _decimal(written: str, whole: str) -> tuple[int, int]:
    match = _DECIMAL.fullmatch(written.strip())
    if not match or not (match[2] or match[3]):
        hint = "; write decimals with a point and no separators" if "," in whole else ""
        raise InputError(f"{quoted(whole)} is not a number such as 3, -0.5 or 3/4{hint}")
    sign, before, after, exponent_sign, exponent = match.groups("")
    if len(before) + len(after) > MAX_DIGITS:
        raise InputError(f"{quoted(whole)} has more than {MAX_DIGITS:,} digits")
    exponent = exponent.lstrip("0") or "0"
    if len(exponent) > 9 or int(exponent) > MAX_EXPONENT:
        raise InputError(f"{quoted(whole)} has an exponent beyond ±{MAX_EXPONENT:,}")
    power = int(exponent_sign + exponent) - len(after)
    p = integer(before + after) * (-1 if sign == "-" else 1)
    return (p * 10**power, 1) if power >= 0 else (p, 10**-power)


def _from_text(written: str) -> Rational:
    plain = written.strip()
    if not plain:
        raise InputError("a number is missing")
    if not plain.isascii():
        plain = plain.translate(_SIGNS)
        if mixed := _VULGAR.fullmatch(plain):
            part = _from_text(unicodedata.normalize("NFKC", mixed[3]))
            size = _from_text(mixed[2] or "0") + part
            return -size if mixed[1] == "-" else size
        # Only full-width forms are folded: NFKC on everything would read 10² as 102.
        plain = "".join(chr(ord(c) - 0xFEE0) if "！" <= c <= "～" else c for c in plain)
    if plain[0] in "+-":
        plain = plain[0] + plain[1:].lstrip()
    top, slash, bottom = plain.partition("/")
    p, q = _decimal(top, written)
    if slash:
        r, s = _decimal(bottom, written)
        if r == 0:
            raise InputError(f"{quoted(written)} divides by zero")
        p, q = p * s, q * r
    return ratio(p, q)


def rational(value: Any) -> Rational:
    """The exact value of an int, fraction, decimal, float or string.

    A float means its shortest decimal.

    >>> rational(0.1), rational("−3/4"), rational("2.5e3")
    (1/10, -3/4, 2500)
    """
    if type(value) is int:
        return ratio(value)
    if isinstance(value, Rational):
        return printable(value)
    if isinstance(value, str):
        return _from_text(value)
    if isinstance(value, numbers.Rational):
        return ratio(int(value.numerator), int(value.denominator))
    if isinstance(value, Float) and Float(float(value)) == value:
        value = float(value)
    if isinstance(value, numbers.Real | Decimal | Float):
        if str(value).lower().lstrip("+-") in ("inf", "infinity", "oo", "nan", "snan"):
            raise InputError(f"{quoted(value)} is not a finite number")
        return _from_text(str(value))
    if getattr(value, "shape", None) == () and hasattr(value, "item"):
        return rational(value.item())
    raise InputError(f"{quoted(value)} is not a rational number")


def decimal(number: Rational) -> str:
    """The number in decimals, for a sentence. Dots stand for digits that are cut off.

    >>> [decimal(ratio(p, q)) for p, q in [(-5, 16), (2, 3), (1, 7000), (4, 1)]]
    ['−0.3125', '0.666…', '0.000142…', '4']
    """
    whole, rest = divmod(abs(number.p), number.q)
    zeros = 0 if whole or not rest else len(digits((number.q - 1) // rest)) - 1
    tail, cut = divmod(rest * 10 ** (zeros + 4), number.q)
    places = digits(tail).zfill(zeros + 4)
    places = f"{places[:-1]}…" if cut else places.rstrip("0")
    return ("−" if number.p < 0 else "") + digits(whole) + "." * bool(places) + places
