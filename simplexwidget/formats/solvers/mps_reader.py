"""Read MPS files, fixed or free."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache

from sympy import Rational

from ...errors import InputError
from ...model import coerce
from ...model.names import checked_name, listed
from ...model.numbers import ONE, ZERO, quoted
from ...model.problem import LinearProgram
from ..draft import Constraint, Draft, check_size, number, warn
from ..source import Source
from .spelling import INFINITE, finite, restore

_SECTIONS = ("ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA")
_WITH_VALUE = ("NAME", "OBJSENSE", "OBJSENS", "OBJNAME")
_UNSUPPORTED = {
    **dict.fromkeys(("QUADOBJ", "QMATRIX", "QSECTION"), "a quadratic objective"),
    "QCMATRIX": "quadratic constraints",
    "CSECTION": "cones",
    **dict.fromkeys(("SOS", "SETS"), "special ordered sets"),
    "INDICATORS": "indicator constraints",
}
_HEADINGS = {*_SECTIONS, *_WITH_VALUE, *_UNSUPPORTED}
_RELATIONS = {"L": "<=", "G": ">=", "E": "=", "N": ""}
_VALUED_BOUNDS = ("LO", "UP", "FX", "LI", "UI")
_BARE_BOUNDS = ("FR", "MI", "PL", "BV")
_CARD = re.compile(r" (..) (.{8})  (.{8})  (.{12})   (.{8})  (.{12}) {11}.{0,8}")
_SHAPE = dict.fromkeys(range(33, 127), "x")
_WORD = re.compile(r"\S+")
_IN_FIXED_NAME = {*range(5, 12), *range(15, 22), *range(40, 47)}
_PULP_MAXIMISES = re.compile(r"^\*SENSE:Max", re.M | re.I)
_BY_GLPK = re.compile(r"^\* Format: +(Fixed|Free) MPS$", re.M)


def read_mps(content: str) -> LinearProgram:
    """The problem in an MPS file. Fixed columns are tried first, since they allow spaces."""
    source = Source(content)
    faults = []
    for fixed in (True, False):
        reader = _Reader(fixed)
        try:
            reader.read(source.text)
        except InputError as error:
            faults.append((reader.line, not fixed, reader.place(), error))
        else:
            return reader.problem(source.text)
    _, _, place, cause = max(faults, key=lambda fault: fault[:2])
    raise InputError(f"{place}: {cause}")


def _fields(card: str) -> list[str]:
    """The fields of fixed MPS that are not blank."""
    if "\t" in card or not (match := _CARD.fullmatch(card.rstrip().ljust(72))):
        raise InputError("this line does not keep to the columns of fixed MPS")
    if not (fields := [field for field in map(str.strip, match.groups()) if field]):
        raise InputError("this line has no fields")
    return fields


@lru_cache(maxsize=4096)
def _has_plain_fields(shape: str) -> bool:
    """Whether the fields are just the words, in lines with spaces at these places."""
    return _fields(shape) == shape.split()


class _Reader:
    def __init__(self, fixed: bool) -> None:
        self.fixed = fixed
        self.draft = Draft(sense="")
        self.rows: dict[str, Constraint] = {}
        self.objective = self.section = self.column = self.card = self.word = ""
        self.line = 0
        self.integer = False
        self.numbers: dict[str, Rational] = {}
        self.sets: dict[str, str] = {}
        self.given: dict[str, dict[str, Rational]] = {"RHS": {}, "RANGES": {}}
        self.notes: dict[str, dict[str, None]] = {}

    def place(self) -> str:
        found = re.search(rf"(?<!\S){re.escape(self.word[:100])}(?!\S)", self.card)
        column = found.start() if found and self.word else len(self.card) - len(self.card.lstrip())
        return f"line {self.line}, column {column + 1}"

    def note(self, message: str, name: str) -> None:
        self.notes.setdefault(message, {})[name] = None

    def read(self, content: str) -> None:
        cards = zip(content.split("\n"), content.translate(_SHAPE).split("\n"), strict=True)
        take = self.taker()
        for self.line, (card, shape) in enumerate(cards, 1):
            self.card, self.word = card, ""
            if "$" in card:
                self.card = card = self.uncommented()
                shape = shape[: len(card)]
            words = card.split()
            if not words or card[0] == "*" or words[0] == "*":
                continue
            if (len(words) == 1 or words[0].upper() in _HEADINGS) and self.heading(words):
                take = self.taker()
            elif take is None:
                self.aside()
            else:
                take(_fields(card) if self.fixed and not _has_plain_fields(shape) else words)
        if self.section != "ENDATA":
            raise InputError("the file ends without ENDATA, so it may be cut short")

    def taker(self) -> Callable[[list[str]], None] | None:
        """What takes the fields of a line in this section."""
        takers = {"ROWS": self.row, "COLUMNS": self.entries, "BOUNDS": self.bound}
        return self.values if self.section in self.given else takers.get(self.section)

    def aside(self) -> None:
        """Take a line of a section that has no fields."""
        if self.section.startswith("OBJ"):
            self.setting(self.card.strip())
        elif self.section != "ENDATA":
            raise InputError(f"{quoted(self.card.strip())} stands before the ROWS section")

    def uncommented(self) -> str:
        """The line up to a $ that starts a comment, and not a name."""
        words = list(_WORD.finditer(self.card))
        for k, word in enumerate(words):
            if word[0][0] != "$" or word[0] in self.rows or word[0] in self.draft.names:
                continue
            if k == 0:  # a new column or set has a row after it
                is_name = any(each[0] in self.rows for each in words[1:2])
            elif self.fixed and word.start() in _IN_FIXED_NAME:
                is_name = True
            else:
                is_name = k == 1 and self.section in ("ROWS", "BOUNDS")
            if word[0] == "$" or not is_name:
                return self.card[: word.start()]
        return self.card

    def heading(self, words: list[str]) -> bool:
        word, at_margin = words[0].upper(), not self.card[0].isspace()
        if word in _UNSUPPORTED and (len(words) == 1 or (at_margin and len(words) != 3)):
            raise InputError(f"the {word} section ({_UNSUPPORTED[word]}) is not supported")
        if self.section == "ENDATA":
            if word in _SECTIONS[:-1]:
                raise InputError("there is more of a problem after ENDATA")
        elif word in _WITH_VALUE and (not self.rows or (at_margin and len(words) <= 2)):
            self.section = word
            if words[1:] and word != "NAME":
                self.setting(self.card.split(None, 1)[1].strip())
        elif word in _SECTIONS and len(words) == 1:
            self.section = word
        elif at_margin and len(words) == 1 and not self.section.startswith("OBJ"):
            raise InputError(f"the section {quoted(words[0])} is not supported")
        else:
            return False
        return True

    def setting(self, value: str) -> None:
        if self.section != "OBJNAME":
            self.draft.sense = coerce.sense(value)
        elif self.rows:
            raise InputError("OBJNAME must come before ROWS")
        else:
            self.objective = value

    def number(self, written: str) -> Rational:
        self.word = written
        if written.lower().lstrip("+-") in ("inf", "infinity") and self.section == "BOUNDS":
            return ONE * (-INFINITE if written[0] == "-" else INFINITE)
        self.numbers[written] = value = number(
            re.sub("(?<=[0-9.])[dD]", "e", written) if "d" in written.lower() else written
        )
        return value

    def row(self, fields: list[str]) -> None:
        if len(fields) != 2 or fields[0].upper() not in _RELATIONS:
            raise InputError("a row is a type (N, L, G or E) and a name")
        relation, self.word = _RELATIONS[fields[0].upper()], checked_name(fields[1])
        if self.word in self.rows:
            raise InputError(f"the row {quoted(self.word)} is defined twice")
        self.rows[self.word] = row = Constraint({}, relation, label=self.word)
        if relation:
            self.draft.rows.append(row)
        else:
            self.objective = self.objective or self.word

    def pairs(self, fields: list[str]) -> list[tuple[str, Rational]]:
        """The (row, number) pairs that end a line."""
        count, pairs = len(fields), []
        if not 2 <= count <= 5:
            raise InputError("expected a name, then one or two pairs of a row and a number")
        for k in range(count % 2, count, 2):
            row, written = fields[k], fields[k + 1]
            if row not in self.rows:
                self.word = row
                raise InputError(f"there is no row {quoted(row)}, or a field is missing")
            value = self.numbers.get(written)
            pairs.append((row, self.number(written) if value is None else value))
        return pairs

    def entries(self, fields: list[str]) -> None:
        if "'" in self.card and "'MARKER'" in (field.upper() for field in fields[:2]):
            if (marker := fields[-1].strip("'").upper()) not in ("INTORG", "INTEND"):
                raise InputError(f"the marker {quoted(marker)} is not supported")
            self.integer = marker == "INTORG"
            return
        if fields[0] != self.column and len(fields) % 2:
            self.column = checked_name(fields[0])
            self.draft.names[self.column] = None
            check_size(len(self.draft.rows), len(self.draft.names))
            if self.integer:
                self.draft.integers[self.column] = None
        if not (column := self.column):
            raise InputError("the column's name is missing")
        for row, value in self.pairs(fields):
            if column in (terms := self.rows[row].terms):
                self.word = row
                raise InputError(f"{quoted(column)} has two entries in the row {quoted(row)}")
            terms[column] = value

    def in_first_set(self, name: str) -> bool:
        """Only a section's first named set counts. A blank name repeats the one above."""
        if name:
            self.sets["latest " + self.section] = name
        latest = self.sets.get("latest " + self.section, "")
        if latest and self.sets.setdefault(self.section, latest) != latest:
            self.note(f"only the first set in {self.section} is used, not {{}}", latest)
            return False
        return True

    def values(self, fields: list[str]) -> None:
        pairs, given = self.pairs(fields), self.given[self.section]
        if self.in_first_set(fields[0] if len(fields) % 2 else ""):
            for self.word, value in pairs:
                if self.word in given:
                    raise InputError(f"the row {quoted(self.word)} is twice in {self.section}")
                given[self.word] = value

    def bound(self, fields: list[str]) -> None:
        kind, rest, value = fields[0].upper(), fields[1:], None
        if kind not in (*_VALUED_BOUNDS, *_BARE_BOUNDS):
            what = " (semi-continuous)" * (kind == "SC")
            raise InputError(f"the bound type {quoted(kind)}{what} is not supported")
        spare = len(rest) == 3 or (len(rest) == 2 and rest[1] not in self.draft.names)
        if len(rest) > 1 and (kind in _VALUED_BOUNDS or (spare and rest[-2] in self.draft.names)):
            value = self.number(rest.pop())
        if not 1 <= len(rest) <= 2 or (value is None and kind in _VALUED_BOUNDS):
            raise InputError("a bound is a type, a set's name, a column and a number")
        if (name := rest[-1]) not in self.draft.names:
            self.word = name
            raise InputError(f"there is no column {quoted(name)}")
        if self.in_first_set(rest[0] if len(rest) == 2 else ""):
            self.set_bound(kind, name, value)

    def set_bound(self, kind: str, name: str, value: Rational | None) -> None:
        lower, upper = self.draft.lower, self.draft.upper
        if kind in ("LO", "LI", "FX"):
            lower[name] = finite(value, "lower")
        if kind in ("UP", "UI", "FX"):
            upper[name] = finite(value, "upper")
        if kind in ("MI", "FR"):
            lower[name] = None
        if kind in ("PL", "FR"):
            upper[name] = None
        if kind == "BV":
            lower[name], upper[name] = ZERO, ONE
        if kind in ("BV", "LI", "UI"):
            self.draft.integers[name] = None

    def problem(self, content: str) -> LinearProgram:
        draft = self.draft
        by_pulp = ":" in content and _PULP_MAXIMISES.search(content)
        draft.sense = draft.sense or ("max" if by_pulp else "min")
        for name, row in self.rows.items():
            row.rhs = self.given["RHS"].get(name, ZERO)
            if row.relation and name in self.given["RANGES"]:
                _widen(row, self.given["RANGES"][name])
            elif not row.relation and name != self.objective:
                self.note("N rows other than the objective are dropped: {}", name)
        if self.objective:
            if self.objective not in self.rows or self.rows[self.objective].relation:
                raise InputError(f"OBJNAME names {quoted(self.objective)}, which is not an N row")
            draft.costs, draft.constant = (
                self.rows[self.objective].terms,
                -self.rows[self.objective].rhs,
            )
        if draft.constant.p and _BY_GLPK.search(content):
            self.note(
                "the RHS of {} is read as minus the constant; GLPK means plus", self.objective
            )
        self.default_bounds()
        lp = restore(draft, content)
        for message, names in self.notes.items():
            warn(message.format(listed(names)))
        return lp

    def default_bounds(self) -> None:
        """Note the two defaults on which solvers disagree."""
        draft = self.draft
        for name, high in draft.upper.items():
            if high is not None and high.p < 0 and name not in draft.lower:
                draft.lower[name] = None
                self.note("a negative upper bound alone leaves {} with no lower bound", name)
        for name in draft.integers:
            if name not in draft.lower and name not in draft.upper:
                self.note("integer columns with no bounds are read as >= 0, not binary: {}", name)


def _widen(row: Constraint, extent: Rational) -> None:
    """Apply a RANGES entry. Its sign matters only on an equation."""
    if row.relation == "=":
        row.relation = ">=" if extent.p > 0 else "<="
    row.width = abs(extent)
