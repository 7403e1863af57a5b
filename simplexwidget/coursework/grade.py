"""The outcome of grading one answer."""

from __future__ import annotations

import sys
from dataclasses import dataclass, field
from numbers import Real

from ..model.coerce import flag, of_kind
from ..views import html


class Wrong(Exception):
    """An answer is wrong. The message is the feedback, and the score its partial credit."""

    def __init__(self, feedback: str, score: float = 0.0) -> None:
        super().__init__(feedback)
        self.score = score


@dataclass(frozen=True, repr=False)
class Grade:
    """Whether an answer is correct, feedback in a sentence or two, and a score from 0 to 1.

    A grade is true if the answer is correct, so `assert task.grade(answer)` is a whole test.

    >>> import simplexwidget as sw
    >>> task = sw.coursework.exercise("solve", seed="ada")
    >>> grade = task.grade("infeasible")
    >>> grade.correct, grade.feedback, grade.score
    (False, 'There is a point that meets all constraints.', 0.0)
    """

    correct: bool
    feedback: str
    score: float = field(default=0.0, compare=False)

    def __post_init__(self) -> None:
        of_kind(self.feedback, str, "feedback", "text")
        of_kind(self.score, Real, "score", "a number")
        object.__setattr__(self, "correct", flag(self.correct, "correct"))
        object.__setattr__(self, "score", 1.0 if self.correct else float(self.score))

    @property
    def word(self) -> str:
        return "Correct" if self.correct else "Partly correct" if self.score else "Incorrect"

    def __bool__(self) -> bool:
        """A failed assert says nothing by itself, so the feedback goes to stderr."""
        if not self.correct:
            print(self.feedback, file=sys.stderr)
        return self.correct

    def __repr__(self) -> str:
        return f"{self.word}. {self.feedback}"

    def _repr_html_(self) -> str:
        return grade_html(self)


def grade_html(grade: Grade, remark: str = "") -> str:
    """remark: plain text to follow the first word."""
    indexed = (f"{letter}{k}" for letter in "aswxy" for k in range(1, 10))
    kind = "good" if grade.correct else "warn" if grade.score else "bad"
    lead = html.tag("b", html.prose(f"{grade.word}{remark}."))
    return html.static(html.note(f"{lead} {html.prose(grade.feedback, ['z', *indexed])}", kind))


def sentence(cause: object) -> str:
    """An error's message as feedback."""
    text = str(cause).rstrip(".")
    return f"{text[:1].upper()}{text[1:]}."
