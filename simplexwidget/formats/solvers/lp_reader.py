"""Read CPLEX LP files, as CPLEX, GLPK, HiGHS and PuLP write them."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator

from sympy import Rational

from ...errors import InputError
from ...model.names import checked_name
from ...model.numbers import ONE, ZERO, quoted
from ...model.problem import LinearProgram
from ..draft import FLIPPED, Constraint, Draft, collected, number, total
from ..source import Source, Token
from .algebra import NUMBER, RELATION, UNLIMITED, Model, relation_of
from .spelling import INFINITE, finite, restore

HEADINGS = {
    "objective": r"(?:max|min)(?:imi[sz]e|imum)?",
    "constraints": r"subject +to|such +that|s\.t\.?|st\.?",
    "bounds": "bounds?",
    "integers": "gen(?:erals?)?|int(?:egers?)?",
    "binaries": "bin(?:ary|aries)?",
    "unsupported": "semi(?:s|-continuous)?|sos|pwl(?:obj)?|lazy +constraints|user +cuts"
    "|general +constraints",
    "end": "end",
}
_SYMBOLS = "!\"#$%&(),;?@`'{}~|/"
_KINDS = {
    "space": r"[^\S\n]+|\\[^\n]*",
    "newline": r"\n",
    "label": r"[0-9.][\w.]{0,254}+(?=:)",  # against the format's rules, but HiGHS writes them
    "number": NUMBER,
    "name": rf"(?![,/;])[\w{_SYMBOLS}](?:[\w.{_SYMBOLS}]|\[[^\s\[\]^*]{{0,255}}\])*+",
    "indicator": "<?->",
    "relation": RELATION,
    "sign": "[+-]",
    "colon": ":",
    "other": ".",
}
_TOKEN = re.compile("|".join(f"(?P<{kind}>{rule})" for kind, rule in _KINDS.items()))
_HEADING = re.compile(
    "(?:" + "|".join(f"(?P<{kind}>{HEADINGS[kind]})" for kind in reversed(HEADINGS)) + r")"
    r"(?![^\s\\])(?![ \t]*(?::|[<>=]|free\b))",
    re.I,
)
_GLPK_CONSTANT = re.compile(r"^\\\* constant term = (\S+) \*\\$", re.M)
_RANGE_VARIABLE = re.compile(r"~r_[0-9]+")


def _tokens(source: Source) -> Iterator[Token]:
    """The tokens, ending with 'stop'. A heading counts only at the start of a line."""
    at, fresh_line = 0, True
    while match := (fresh_line and _HEADING.match(source.text, at)) or _TOKEN.match(
        source.text, at
    ):
        kind, text, at = str(match.lastgroup), match[0], match.end()
        fresh_line = kind == "newline" or (fresh_line and kind == "space")
        if kind == "indicator":
            raise source.error(match.start(), "indicator constraints are not supported")
        if text in ("[", "^"):
            raise source.error(match.start(), "quadratic terms are not supported")
        if kind == "other" or (kind == "name" and re.search("[²³¹⁰-⁹]", text)):
            raise source.error(match.start(), f"{quoted(repr(text)[1:-1])} is not CPLEX LP")
        if kind == "relation":
            text = relation_of(text)
        if kind not in ("space", "newline"):
            yield Token(kind, text, match.start(), at)
    yield Token("stop", "", at, at)


def read_lp(content: str) -> LinearProgram:
    """The problem in a CPLEX LP file."""
    source = Source(content)
    reader = _Reader(source)
    try:
        reader.read()
    except InputError as error:
        raise source.error(reader.token, error) from None
    reader.check("the Bounds section")
    _fold_ranges(reader.draft)
    lp = restore(reader.draft, source.text)
    source.report()
    return lp


class _Reader(Model):
    def __init__(self, source: Source) -> None:
        super().__init__(source, "CPLEX LP")
        self.text = source.text
        self.tokens = list(_tokens(source))
        self.at = 0

    @property
    def token(self) -> Token:
        return self.tokens[self.at]

    def take(self, kind: str, what: str = "") -> str:
        if self.token.kind != kind:
            found = quoted(self.token.text) if self.token.text else "the end of the file"
            raise InputError(f"expected {what or 'a ' + kind}, not {found}")
        text = checked_name(self.token.text) if kind == "name" else self.token.text
        self.at += 1
        return text

    def read(self) -> None:
        self.draft.sense = self.take("objective", "Maximize or Minimize")[:3].lower()
        self.label()
        self.draft.costs, self.draft.constant = self.sum()
        if constant := _GLPK_CONSTANT.search(self.text):
            self.draft.constant += number(constant[1])
        while (section := self.token).kind != "end":
            if section.kind == "stop":
                raise InputError("the file ends without End, so it may be cut short")
            if section.kind not in HEADINGS or section.kind == "objective":
                raise InputError(
                    f"expected a sign or a section's heading, not {quoted(section.text)}"
                )
            self.at += 1
            while self.token.kind not in (*HEADINGS, "stop"):
                self.entry(section)
        self.at += 1
        self.take("stop", "nothing after End")

    def entry(self, section: Token) -> None:
        if section.kind == "constraints":
            self.constraint()
        elif section.kind == "bounds":
            self.bound_line()
        elif section.kind == "unsupported":
            raise InputError(f"the section {quoted(section.text)} is not supported")
        else:
            name = self.variable()
            self.draft.integers[name] = None
            if section.kind == "binaries":
                low, high = self.draft.lower.get(name), self.draft.upper.get(name)
                self.draft.lower[name] = ZERO if low is None else max(low, ZERO)
                self.draft.upper[name] = ONE if high is None else min(high, ONE)
                self.bounded_at[name] = section

    def label(self) -> str | None:
        if self.token.kind not in ("name", "label") or self.tokens[self.at + 1].kind != "colon":
            return None
        label = checked_name(self.token.text)
        self.at += 2
        return label

    def variable(self) -> str:
        name = self.take("name", "a variable")
        if name not in self.draft.names:
            self.draft.declare([name])
        return name

    def signs(self) -> Rational:
        negative = False
        while self.token.kind == "sign":
            negative ^= self.take("sign") == "-"
        return -ONE if negative else ONE

    def size(self) -> Rational:
        value = number(self.token.text) if self.token.kind == "number" else None
        self.take("number")
        return value

    def sum(self) -> tuple[dict[str, Rational], Rational]:
        terms, constants, starts = [], [], {"sign", "number", "name"}
        while self.token.kind in starts:
            value, starts = self.signs(), {"sign"}
            if self.token.kind == "number":
                value = self.size() if value is ONE else -self.size()
                if self.token.kind != "name":
                    constants.append(value)
                    continue
            terms.append((self.variable(), value))
        return collected(terms), total(constants)

    def constraint(self) -> None:
        start = self.token
        if (label := self.label()) in self.labelled:
            self.at -= 2
            raise InputError(f"the label {quoted(label)} is used twice")
        unlimited = self.infinity(before_relation=True)
        terms, constant = ({}, ZERO) if unlimited else self.sum()
        relation = self.take("relation", "a sign or a relation")
        ends = []
        if not terms and (unlimited or self.is_range()):
            ends.append((FLIPPED[relation], unlimited, constant))
            terms, constant = self.sum()
            if self.take("relation") != relation or relation == "=":
                raise InputError("the two relations of a range must be the same inequality")
        unlimited = self.infinity()
        ends.append((relation, unlimited, ZERO if unlimited else self.signs() * self.size()))
        if any(side and side != towards for towards, side, _ in ends):
            self.at -= 1
            raise InputError("no number satisfies this infinite side")
        if sides := [(towards, value) for towards, side, value in ends if not side]:
            relation, rhs = sides[-1]
            width = (rhs - sides[0][1]) * (1 if relation == "<=" else -1) if sides[1:] else None
            if width is not None and width < 0:
                raise InputError("the two ends of this range are the wrong way round")
            self.add(start, Constraint(terms, relation, rhs - constant, label, width))
        else:
            self.source.doubt(start, UNLIMITED)
        if not self.starts_line(self.at) and self.tokens[self.at + 1].kind != "colon":
            raise InputError("a constraint ends with one number; start the next on a new line")

    def infinity(self, before_relation: bool = False) -> str | None:
        """Take ±inf, if it is next, and give the relation that it leaves without a limit."""
        start, sign = self.at, self.signs()
        if self.token.text.lower() in ("inf", "infinity"):
            self.at += 1
            if not before_relation or (self.token.kind == "relation" and self.at > start + 1):
                return "<=" if sign is ONE else ">="
        self.at = start
        return None

    def starts_line(self, k: int) -> bool:
        token = self.tokens[k]
        return token.kind == "stop" or "\n" in self.text[self.tokens[k - 1].end : token.start]

    def is_range(self) -> bool:
        """After 'number relation': whether more than a number follows on the line."""
        k = self.at
        while self.tokens[k].kind == "sign":
            k += 1
        return self.tokens[k].kind != "number" or not self.starts_line(k + 1)

    def limit(self) -> Rational:
        if side := self.infinity():
            return ONE * (INFINITE if side == "<=" else -INFINITE)
        return self.signs() * self.size()

    def bound_line(self) -> None:
        start, limits = self.token, []
        if start.kind != "name" or start.text.lower() in ("inf", "infinity"):
            value = self.limit()
            limits.append((FLIPPED[self.take("relation")], value))
        name = self.variable()
        if not limits and self.token.text.lower() == "free":
            self.at += 1
            limits = [(">=", None), ("<=", None)]
        elif not limits or self.token.kind == "relation":
            limits.append((self.take("relation", "a relation or “free”"), self.limit()))
        for relation, value in limits:
            if relation != "<=":
                self.draft.lower[name] = finite(value, "lower")
            if relation != ">=":
                self.draft.upper[name] = finite(value, "upper")
        self.bounded_at[name] = start


def _fold_ranges(draft: Draft) -> None:
    """The format has no ranged rows: GLPK's stand-in, a·x ± ~r_1 = b, becomes one again."""
    uses = Counter(name for row in draft.rows for name in row.terms)
    for row in draft.rows:
        name = next(reversed(row.terms), "")
        if row.relation != "=" or not _RANGE_VARIABLE.fullmatch(name) or uses[name] > 1:
            continue
        plain = name not in draft.costs and name not in draft.integers
        width = draft.upper.get(name)
        if plain and abs(row.terms[name]) == 1 and draft.lower.get(name, ZERO) == 0 and width:
            row.relation, row.width = "<=" if row.terms.pop(name) == 1 else ">=", width
            del draft.names[name]
