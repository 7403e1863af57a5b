"""Set questions for a class, and mark what comes back."""

from __future__ import annotations

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ..errors import InputError, LimitError
from ..formats.storage import FilePath, checked_path, read_bytes, write_bytes
from ..model import coerce
from ..model.coerce import flag
from ..model.names import checked_name, counted
from ..model.stream import checked_seed
from ..progress_bar import with_progress
from .assignment import UNNAMED
from .marking.sheet import Marks, marks_of, report
from .question import Question, salt
from .roster import Roster, file_name
from .setting.moodle import bank
from .setting.notebook import notebook
from .setting.sheets import key, sheets
from .task import Task


class ProblemSet:
    """The same questions for a whole class, with each student's own numbers.

    questions: each a kind, or a dict with "kind", any options of `exercise`, and perhaps
        "points" and a "text" to stand before it.
    roster: a list of ids, a dict from ids to names, or the path of a CSV file.
    seed: with a student's id, it decides their numbers. By default it is the title.

    >>> import simplexwidget as sw
    >>> week = sw.coursework.ProblemSet("Week 1", ["pivot", "solve"], ["ada", "bo"])
    >>> [path.name for path in week.write("week1", progress=False)]
    ['notebooks', 'nbgrader', 'sheets.tex', 'key.tex', 'moodle.xml']
    >>> week.mark("week1/notebooks", progress=False)["ada"]
    Incorrect. There is no answer.
    """

    def __init__(
        self, title: str, questions: Iterable[Any], roster: Any, *, seed: int | str | None = None
    ) -> None:
        self._title, self._roster = checked_name(title), Roster(roster)
        self._seed = salt(self._title, seed)
        self._questions: list[Question] = []
        self._tasks: dict[str, tuple[Task, ...]] = {}
        for number, given in enumerate(coerce.items(questions, "questions"), 1):
            try:
                question = Question.of(number, given)
                question.task(UNNAMED, self._seed)
            except (InputError, LimitError) as error:
                raise type(error)(f"question {number}: {error}") from None
            self._questions.append(question)
        if not self._questions:
            raise InputError("a problem set needs a question")

    def tasks(self, student: int | str) -> tuple[Task, ...]:
        """A student's exercises, in the order of the questions."""
        if (student := str(checked_seed(student))) not in self._tasks:
            self._tasks[student] = tuple(q.task(student, self._seed) for q in self._questions)
        return self._tasks[student]

    def _paper(self, student: str) -> list[tuple[Question, Task]]:
        return list(zip(self._questions, self.tasks(student), strict=True))

    def write(self, folder: FilePath, *, progress: bool = True) -> list[Path]:
        """Write the students' notebooks, nbgrader's source, sheets, a key and a Moodle bank.

        Returns what it wrote. It replaces its own earlier files, but no notebook that has been run.
        """
        folder, students = checked_path(folder), self._roster.students
        ids = (
            with_progress(students, len(students), "students set")
            if flag(progress, "progress")
            else students
        )
        papers = [(students[each], self._paper(each)) for each in ids]
        about = self._title, self._seed
        files = {
            f"notebooks/{file_name(s.id)}.ipynb": notebook(*about, paper, s.id)
            for s, paper in papers
        }
        files["nbgrader/assignment.ipynb"] = notebook(*about, self._paper(UNNAMED), UNNAMED, True)
        for name in files:
            _require_unworked(folder / name)
        files |= {"sheets.tex": sheets(self._title, papers), "key.tex": key(self._title, papers)}
        columns = zip(*map(self.tasks, students), strict=True)
        if xml := bank(self._title, zip(self._questions, columns, strict=True)):
            files["moodle.xml"] = xml
        for name, content in files.items():
            try:
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
            except OSError as error:
                raise InputError(f"cannot write in {folder}: {error.strerror}") from None
            write_bytes(content, folder / name)
        return list(dict.fromkeys(folder / name.partition("/")[0] for name in files))

    def mark(
        self, download: FilePath, marks: FilePath | None = None, *, progress: bool = True
    ) -> Marks:
        """Mark a folder or a zip, as Canvas or Moodle gives it, and return a Grade for each id.

        marks: where to write a CSV with one row for each id.
        """
        points = [question.points for question in self._questions]
        progress = flag(progress, "progress")
        found = marks_of(download, marks, self._roster, self.tasks, points, progress)
        numbers = [f"question {question.number}" for question in self._questions]
        rows = [["student", "name", *numbers, "total", "status", "feedback", "files"]]
        for each, grade in found.items():
            about = found.status[each], grade.feedback, found.files(each)
            rows.append([each, self._roster.students[each].name, *found.earned(each), *about])
        return report(found, rows, marks, progress)

    def __repr__(self) -> str:
        sizes = (
            counted(len(self._questions), "question"),
            counted(len(self._roster.students), "student"),
        )
        return f"<ProblemSet: {self._title}, {sizes[0]} for {sizes[1]}>"


def _require_unworked(path: Path) -> None:
    if path.is_file() and re.search(rb'"execution_count": *\d', read_bytes(path)):
        raise InputError(f"{path} has been run, and may hold work; write to another folder")
