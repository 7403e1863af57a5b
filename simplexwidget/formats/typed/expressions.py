"""Evaluate the tokens of one side of a constraint as a linear expression."""

from __future__ import annotations

from dataclasses import dataclass, field

from sympy import Rational

from ...errors import InputError
from ...model.limits import MAX_EXPONENT
from ...model.numbers import ONE, ZERO
from ..draft import FLIPPED, Constraint, bounded, collected, number, total
from ..limits import MAX_NESTING
from ..source import Source, Token
from .tokens import NAMES

_CLOSING = {"(": ")", "[": "]", "{": "}"}
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_UNEXPECTED = {
    "close": "closes nothing",
    "comma": "belongs only in a list of variables, such as x, y >= 0",
    "dots": "belongs only in a list such as x1, ..., x5 >= 0; write the terms out",
    "infinity": "can only be a bound on a variable",
    "index": "can only follow a sign declaration such as x_i >= 0; write the rows out",
    "relation": "cannot be part of the objective; start the constraints on a new line",
}


@dataclass(slots=True)
class Linear:
    """Σ terms + constant. A variable whose terms cancel stays, with coefficient 0."""

    terms: dict[str, Rational] = field(default_factory=dict)
    constant: Rational = ZERO


def _combination(parts: list[tuple[Linear, Rational]]) -> Linear:
    """The sum of some expressions, each times its factor."""
    terms = ((name, _times(a, factor)) for part, factor in parts for name, a in part.terms.items())
    constants = [_times(part.constant, factor) for part, factor in parts if part.constant.p]
    return Linear(collected(terms), total(constants))


def _times(a: Rational, b: Rational) -> Rational:
    return b if a is ONE else a if b is ONE else bounded(a * b)


def as_row(left: Linear, relation: str, right: Linear) -> Constraint:
    """Variables to the left and constants to the right; 4 >= x + y is turned round."""
    if right.terms and not left.terms:
        left, relation, right = right, FLIPPED[relation], left
    difference = _combination([(left, ONE), (right, -ONE)])
    return Constraint(difference.terms, relation, -difference.constant)


def evaluate(source: Source, tokens: list[Token]) -> Linear:
    """The value of a non-empty list of tokens."""
    parser = _Parser(tokens)
    try:
        value = parser.sum(0)
        if parser.token.kind != "stop":
            raise parser.unexpected()
    except InputError as error:
        raise source.error(parser.blamed or parser.token, error) from None
    return value


class _Parser:
    def __init__(self, tokens: list[Token]) -> None:
        self.rest = iter(tokens)
        self.stop = Token("stop", "", tokens[-1].end, tokens[-1].end)
        self.previous = self.token = next(self.rest)
        self.blamed: Token | None = None

    def take(self) -> Token:
        self.previous, self.token = self.token, next(self.rest, self.stop)
        return self.previous

    def fault(self, token: Token, cause: object) -> InputError:
        self.blamed = token
        return InputError(str(cause))

    def unexpected(self) -> InputError:
        kind, text = self.token.kind, self.token.text[:40]
        if kind == "stop":
            return InputError(f"a number or variable is missing after “{self.previous.text}”")
        if kind == "number":
            return InputError(f"a sign or a relation (<=, >=, =) is missing before “{text}”")
        if kind not in _UNEXPECTED and kind != "label" and text.isalpha():
            return InputError(f'“{text}” is a keyword; write "{text}" to use it as a name')
        return InputError(f"“{text}” {_UNEXPECTED.get(kind, 'is not expected here')}")

    def sum(self, depth: int) -> Linear:
        parts = [self.product(depth)]
        while self.token.kind == "sign":
            parts.append(self.product(depth))
        return _combination(parts)

    def signs(self) -> Rational:
        negative = False
        while self.token.kind == "sign":
            negative ^= self.take().text == "-"
        return -ONE if negative else ONE

    def product(self, depth: int) -> tuple[Linear, Rational]:
        """A term, as its one factor with variables (or 1) and the product of the others."""
        linear, scale, operator = None, ONE, "times"
        while True:
            sign, start = self.signs(), self.token
            scale = scale if sign is ONE else -scale
            factor = self.power(depth)
            if factor.terms and operator == "over":
                raise self.fault(start, "dividing by a variable is not linear")
            if factor.terms and linear:
                hint = '; is a sign missing? A name with spaces goes in "quotes"'
                cause = "a product of variables is not linear"
                raise self.fault(start, cause + hint * (operator == "implied"))
            if factor.terms:
                linear = factor
            elif operator == "implied":
                raise self.fault(start, "a sign is missing before this; write * to multiply")
            elif operator == "times":
                scale = _times(scale, factor.constant)
            elif factor.constant.p:
                scale = bounded(scale / factor.constant)
            else:
                raise self.fault(start, "this divides by zero")
            if self.token.kind in ("times", "over"):
                operator = self.take().kind
            elif self.token.kind in (*NAMES, "open", "fraction"):
                if self.after_full_stop():
                    raise self.fault(self.previous, "this point may end a sentence; write * or ;")
                operator = "implied"
            else:
                return linear or Linear(constant=ONE), scale

    def after_full_stop(self) -> bool:
        kind, text, _, end = self.previous
        return kind == "number" and text.endswith(".") and end < self.token.start

    def power(self, depth: int) -> Linear:
        base = self.atom(depth)
        if self.token.kind != "power":
            return base
        mark = self.take()
        if base.terms:
            raise self.fault(mark, "a power of a variable is not linear")
        if mark.text in ("^", "**"):
            sign, raised = self.signs(), self.atom(depth)
            if raised.terms:
                raise self.fault(mark, "a variable in an exponent is not linear")
            exponent = sign * raised.constant
        else:
            exponent = number(mark.text.translate(_LOWERED))
        if exponent.q != 1 or abs(exponent.p) > MAX_EXPONENT:
            raise self.fault(mark, f"an exponent must be a whole number within ±{MAX_EXPONENT:,}")
        if exponent.p < 0 and not base.constant.p:
            raise self.fault(mark, "this divides by zero")
        return Linear(constant=bounded(base.constant, abs(exponent.p)) ** exponent)

    def atom(self, depth: int) -> Linear:
        if self.token.kind in NAMES:
            return Linear({self.take().text: ONE})
        if self.token.kind == "number":
            value = number(self.token.text)
            self.take()
            return Linear(constant=value)
        if self.token.kind not in ("open", "fraction"):
            raise self.unexpected()
        if depth >= MAX_NESTING:
            raise InputError(f"parentheses are nested more than {MAX_NESTING} deep")
        if self.token.kind == "fraction":
            return self.fraction(depth)
        opening = self.take()
        inner = self.sum(depth + 1)
        if self.token.kind not in ("close", "stop"):
            raise self.unexpected()
        if self.take().text != _CLOSING[opening.text]:
            raise self.fault(opening, f"this “{opening.text}” is never closed")
        return inner

    def fraction(self, depth: int) -> Linear:
        """LaTeX's \\frac{…}{…}."""
        command, parts = self.take(), []
        for _ in range(2):
            if self.token.text != "{":
                raise self.fault(command, "a fraction needs two parts in braces")
            parts.append(self.atom(depth))
        top, bottom = parts
        if bottom.terms:
            raise self.fault(command, "dividing by a variable is not linear")
        if not bottom.constant.p:
            raise self.fault(command, "this divides by zero")
        return _combination([(top, ONE / bottom.constant)])
