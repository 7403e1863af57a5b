"""Grade a folder of saved runs."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, suppress
from functools import cache
from typing import Any
from unicodedata import normalize

from ..errors import InputError, LimitError
from ..formats import loads
from ..formats.run_json import RunRecord, is_run, loads_run
from ..formats.storage import FilePath
from ..model.coerce import flag
from ..model.numbers import quoted
from ..model.problem import LinearProgram
from ..model.stream import checked_seed
from ..progress_bar import with_progress
from .exercises import exercise, own_problems, require_options
from .grade import Grade, sentence
from .marking.download import File, bare_stems, files_of, stem
from .marking.hand_in import Mark, anothers
from .marking.sheet import Marks, marks_of, own_files, report
from .roster import Roster
from .task import Task


def grade_folder(
    folder: FilePath,
    marks: FilePath | None = None,
    *,
    kind: str = "sequence",
    seed: int | str | None = None,
    roster: Any = None,
    progress: bool | None = None,
    **options: Any,
) -> dict[str, Grade]:
    """Grade the saved runs in a folder or a zip, as Canvas or Moodle gives it.

    With a roster, each id is the seed of that student's exercise, and the grades are by id.
    Without one, a file's name gives the seed, and the grades are by file name.

    marks: where to write a CSV with the columns student, file, mark (1 or 0) and feedback, and
        with a roster also score and status.
    seed: the seed that everyone was given, if they all had the same exercise.
    roster: a list of ids, a dict from ids to names, or the path of a CSV file.
    progress: whether to show a progress bar. By default, only with a roster.
    kind, options: as they were given to `exercise`.

    >>> import simplexwidget as sw
    >>> from tempfile import mkdtemp
    >>> folder, task = mkdtemp(), sw.coursework.exercise("sequence", "ada")
    >>> task.start().run().save(f"{folder}/ada.json")
    >>> sw.coursework.grade_folder(folder)["ada.json"].correct
    True
    >>> sw.coursework.grade_folder(folder, roster=["ada", "bo"], progress=False)["bo"]
    Incorrect. Nothing was handed in.
    """
    require_options(options)
    progress = None if progress is None else flag(progress, "progress")
    if options.get("problem") is not None:
        options["problem"] = own_problems(options["problem"])

    @cache
    def made(own: int | str) -> Task:
        return exercise(kind, own, **options)

    def task(student: str) -> Task:
        return made(student if seed is None else seed)

    try:  # the instructor's own mistake must not become a mark of 0
        made(0 if seed is None else checked_seed(seed))
    except LimitError:
        if seed is not None:
            raise
    head = ["student", "file", "mark", "feedback"]
    if roster is None:
        found, students = _by_file(folder, marks, task, bool(progress))
        rows = ([students[path], path, int(g.correct), g.feedback] for path, g in found.items())
        return report(found, [head, *rows], marks, bool(progress or found.unused))
    aloud = progress is None or progress
    found = marks_of(folder, marks, Roster(roster), lambda each: [task(each)], None, aloud)
    rows = (
        [s, found.files(s), int(g.correct), g.feedback, found.earned(s)[0], found.status[s]]
        for s, g in found.items()
    )
    return report(found, [[*head, "score", "status"], *rows], marks, aloud)


def _seeds(file: File) -> Iterator[str]:
    """The ids that a file's path may stand for, the likeliest first."""
    yield stem(file.path.rpartition("/")[2])
    for part in reversed(file.origin()[1]):
        for name in bare_stems(part):
            composed = normalize("NFC", name)
            yield from (name, composed, composed.lower(), composed.upper(), composed.title())


def _answer_in(file: File, task: Task) -> RunRecord | LinearProgram:
    """The run in a file or, where the answer is a problem, the problem."""
    data = file.read()
    if task.takes_run:
        return loads_run(data)
    return loads_run(data).problem if is_run(data) else loads(data, file.path)


def _whose(file: File, problem: LinearProgram, task: Callable[[str], Task]) -> str | None:
    """The id in the file's path that has this problem."""
    for seed in dict.fromkeys(_seeds(file)):
        with suppress(LimitError):
            if task(seed).problem == problem:
                return seed
    return None


def _by_file(
    folder: FilePath, marks: FilePath | None, task: Callable[[str], Task], progress: bool
) -> tuple[Marks, dict[str, str]]:
    """The marks by the files' paths, and the id that each path was read as."""
    found, students, problems = Marks(), {}, {}
    with ExitStack() as stack:
        every = files_of(folder, stack, own_files(marks))
        files: Iterable[File] = (
            with_progress(every, len(every), "files") if progress and every else every
        )
        for file in files:
            if file.is_hidden or file.is_notebook:
                found.unused[file.path] = (
                    "Without a roster, hidden files and notebooks are left out."
                )
                continue
            student = students[file.path] = next(_seeds(file))
            try:
                answer = _answer_in(file, task(student))
                if isinstance(answer, RunRecord):
                    problems[file.path] = answer.problem
                    students[file.path] = student = _whose(file, answer.problem, task) or student
                mark = Mark(task(student).grade(answer))
            except LimitError as error:
                mark = Mark(Grade(False, f"This file's name is the seed of no exercise: {error}."))
            except InputError as error:
                mark = Mark(Grade(False, sentence(error)), "damaged")
            found.add(file.path, [mark])
    owners = {
        lp: students[path] for path, lp in problems.items() if lp == task(students[path]).problem
    }
    for path, lp in problems.items():
        if lp != task(students[path]).problem:
            told = (
                f"This run solves a different problem from that of the id {quoted(students[path])}."
            )
            copied = Mark(anothers([owners[lp]]), "copied") if lp in owners else None
            found.add(path, [copied or Mark(Grade(False, told))])
    return found, students
