"""A student's side of a problem set: the calls that the notebook makes."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from numbers import Integral
from pathlib import Path
from typing import Any

from IPython.display import DisplayHandle

from ..engine.run.saving import from_record, to_record
from ..engine.run.simplex import Simplex
from ..errors import InputError
from ..formats.run_json import RunRecord, read_run
from ..formats.storage import read_bytes
from ..model.coerce import of_kind
from ..model.names import checked_name, counted
from ..model.numbers import quoted
from ..model.stream import checked_seed
from ..views import html
from ..widgets.explorer import Explorer
from .grade import Grade, grade_html
from .marking.hand_in import anothers, best_run, worked_under
from .marking.notebook import Notebook, as_metadata
from .question import Question, checked_points, salt
from .roster import file_name, folded
from .task import Task

UNNAMED = "your id"


@dataclass(frozen=True, repr=False)
class Points:
    """A grade on the page. As text it is a bare number, which nbgrader takes as partial credit."""

    grade: Grade
    out_of: float

    def __float__(self) -> float:
        return min(self.out_of, round(self.grade.score * self.out_of, 6)) + 0.0

    def __repr__(self) -> str:
        return repr(float(self))

    def _repr_html_(self) -> str:
        return grade_html(self.grade, f": {round(float(self), 2):g} of {self.out_of:g}")


def _submission() -> Path | None:
    """The student's folder as it was handed in, while nbgrader grades a copy of it."""
    if os.environ.get("NBGRADER_EXECUTION") != "autograde":
        return None
    here = Path.cwd()
    return here.parent.parent.parent / "submitted" / here.parent.name / here.name


class Assignment:
    """One student's exercises, as the notebooks of a `ProblemSet` ask and check them.

    While nbgrader grades, the student is the one that it names, whatever `student` is.

    >>> import simplexwidget as sw
    >>> mine = sw.coursework.Assignment("Week 1", "ada")
    >>> task = mine.ask(1, "pivot", size=2)
    >>> mine.check(1, task.answer, points=2)
    2.0
    """

    def __init__(self, title: str, student: int | str, seed: int | str | None = None) -> None:
        self._title = checked_name(title)
        self._seed, self._tasks = salt(self._title, seed), dict[int, Task]()
        typed = str(checked_seed(student)).strip()
        self.student = self._typed = (
            os.environ.get("JUPYTERHUB_USER", UNNAMED) if typed in ("", UNNAMED) else typed
        )
        self._copied = False
        if (folder := _submission()) and folded(typed) != folded(folder.parent.name):
            self.student = folder.parent.name
            with suppress(OSError):
                self._copied = any(
                    folded(p.name) == folded(typed) for p in folder.parents[1].iterdir()
                )

    def ask(self, number: int, kind: str, **options: Any) -> Task:
        """This student's exercise for a question. The options are those of `exercise`."""
        of_kind(number, Integral | str, "a question's number", "a whole number")
        question = Question.of(number, {"kind": kind, **options})
        self._tasks[number] = question.task(self.student, self._seed)
        return self._tasks[number]

    def _task(self, number: int) -> Task:
        of_kind(number, Integral | str, "a question's number", "a whole number")
        if number not in self._tasks:
            raise InputError(f"question {quoted(number)} has not been asked; run its cell first")
        return self._tasks[number]

    def check(self, number: int, answer: Any, points: float = 1) -> Points:
        """Grade an answer. The result shows the feedback, and `float` gives its points."""
        grade = anothers([self._typed]) if self._copied else self._task(number).grade(answer)
        if self._typed != self.student and not self._copied:
            grade = worked_under(self._typed, grade)
        return Points(grade, checked_points(points))

    def explorer(self, number: int) -> Explorer:
        """An Explorer in which to pivot. Its work comes back when the notebook is run afresh.

        Each move is saved in a file beside the notebook, and in the cell's output.
        """
        task, line = self._task(number), DisplayHandle()
        path = Path(file_name(f"{self.student} ({self._title[:60]}, question {number}).json"))
        run = task.start()
        if saved := best_run(task, _saves(path)):
            with suppress(InputError):
                run.take(from_record(saved))
        kept = as_metadata(to_record(run.position))

        def keep(run: Simplex) -> None:
            nonlocal kept
            told = "This is no longer the problem that was set. Run the cell to get your work back."
            if run.problem == task.problem:
                kept, told = as_metadata(to_record(run.position)), _save(run, path)
            line.update(_shown(told), raw=True, metadata=kept)

        back = f"Your {counted(run.pivots, 'pivot')} came back. " * bool(run.pivots)
        line.display(_shown(f"{back}Each move is saved as you make it."), raw=True, metadata=kept)
        run.observe(keep)
        return Explorer(run, practice=True)

    def __repr__(self) -> str:
        return f"<Assignment: {self._title}, for {quoted(self.student)}>"

    def _repr_html_(self) -> str:
        if self.student == UNNAMED:
            told = (
                "Put your id in the cell above and run both again, or the problems are not yours."
            )
            return html.static(html.note(told, "warn"))
        return html.static(
            html.note(html.prose(f"These are the problems of {quoted(self.student)}."))
        )


def _saves(path: Path) -> Iterator[RunRecord]:
    """The runs in the file and in the notebooks around it. nbgrader's copy has lost its outputs."""
    for folder in filter(None, [Path(), _submission()]):
        with suppress(InputError):
            yield read_run(folder / path)
        for notebook in sorted(folder.glob("*.ipynb")):
            with suppress(InputError):
                if b'"simplexwidget"' in (data := read_bytes(notebook)):
                    yield from Notebook(data).runs


def _save(run: Simplex, path: Path) -> str:
    made = counted(run.pivots, "pivot")
    try:
        run.save(path)
    except InputError as error:
        return f"{made} in this output only, so save the notebook: {error}."
    return f"{made} saved. Save the notebook too before you hand it in."


def _shown(told: str) -> dict[str, str]:
    return {"text/plain": told, "text/html": html.static(html.muted(html.prose(told)))}
