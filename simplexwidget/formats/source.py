"""A text being read, and the places in it."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..errors import InputError
from ..model.numbers import quoted
from .draft import warn
from .limits import MAX_BYTES

_SHOWN = 3


class Token(NamedTuple):
    """A word, number or sign. `text` is its plain spelling; start and end are offsets."""

    kind: str
    text: str
    start: int
    end: int


def without(comment: re.Pattern[str], text: str) -> str:
    """The text with spaces for each match, so that all else keeps its line and column."""
    return comment.sub(lambda match: re.sub(".", " ", match[0]), text)


class Source:
    """A text with \\n for all its line ends."""

    def __init__(self, text: str) -> None:
        if not isinstance(text, str):
            raise InputError(f"a problem to parse must be text, not {type(text).__name__}")
        if len(text) > MAX_BYTES:
            raise InputError(f"the text has more than {MAX_BYTES:,} characters")
        text = text.lstrip("\ufeff").rstrip("\x1a")
        self.text = text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
        self.doubts: dict[str, dict[int, tuple[object, ...]]] = {}

    def place(self, offset: int) -> str:
        """'line 2, column 7'."""
        line = self.text.count("\n", 0, offset) + 1
        column = offset - self.text.rfind("\n", 0, offset)
        return f"line {line}, column {column}"

    def error(self, at: Token | int, cause: object) -> InputError:
        """The error to raise for a fault at a token or an offset."""
        return InputError(f"{self.place(at if isinstance(at, int) else at.start)}: {cause}")

    def doubt(self, at: Token | int, message: str, *fillings: object) -> None:
        """Note a place that has a second reading. The fillings go in the message's {}."""
        offset = at if isinstance(at, int) else at.start
        self.doubts.setdefault(message, {}).setdefault(offset, fillings)

    def report(self) -> None:
        """Warn of the first few doubts of each kind, so that no kind hides another."""
        for message, places in self.doubts.items():
            for k, offset in enumerate(sorted(places)[:_SHOWN], 1):
                more = f" (and {len(places) - k:,} more like it)" * (k == _SHOWN < len(places))
                warn(f"{self.place(offset)}: {message.format(*places[offset])}{more}")

    def quote(self, token: Token) -> str:
        """The token as the user wrote it, in quotation marks."""
        return quoted(self.text[token.start : token.end])
