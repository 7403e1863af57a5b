"""Make an exercise from its kind and a seed, or from the instructor's own problem."""

from __future__ import annotations

from collections.abc import Iterable
from inspect import signature
from os import PathLike
from typing import Any

from ..errors import InputError
from ..formats import parse, read
from ..model.coerce import flag
from ..model.names import listed
from ..model.numbers import quoted
from ..model.problem import LinearProgram
from ..model.stream import Stream
from ..model.style import StyleLike
from .kinds.certificate import Certificate
from .kinds.complexity import EntryRange, WorstCase
from .kinds.duality import Dual
from .kinds.formulation import Formulation
from .kinds.pivoting import OnePivot, Sequence, Solve
from .kinds.sensitivity import WhatIf
from .options import LARGEST, checked
from .task import DRAWN, Task

_TASKS = {
    task.kind: task
    for task in (
        *(Solve, OnePivot, Sequence, Dual, Certificate, EntryRange, WorstCase),
        *(Formulation, WhatIf),
    )
}
KINDS = tuple(_TASKS)
MOST_LINES = 40
"""Rows, and variables, in an instructor's own problem."""


def exercise(
    kind: str,
    seed: int | str | None = None,
    *,
    size: int | tuple[int, int] | None = None,
    pivots: int | None = None,
    degenerate: bool = False,
    phase1: bool | None = None,
    unbounded: bool = False,
    infeasible: bool = False,
    rule: str = "dantzig",
    style: StyleLike = None,
    problem: Any = None,
    method: str = "primal",
    sense: str | None = None,
    equations: int = 0,
    story: str | None = None,
    ask: str | None = None,
    about: str | None = None,
    to: Any = None,
) -> Task:
    """An exercise. The same arguments give the same problem on every machine and in every release.

    kind: solve, pivot, sequence, dual, certificate, entry_range, worst_case, formulation or
        sensitivity.
    seed: a whole number, or text such as a student id. A problem of your own needs none.
    size: (rows, variables), or one number for both, from 2 to 5.
    pivots: how many the rule takes; for worst_case, how many it must be made to take.
    degenerate: one of those pivots does not move the point.
    phase1: the origin is not feasible.
    style: a textbook's name or a dict of settings. It changes names, layout and phase 1, but not
        the problem's numbers.
    problem: your own, as a LinearProgram, text or a Path; or a list, from which the seed picks.
    method: primal, dual or bounded. A problem that is generated suits it.
    sense, equations: "max" or "min", and how many rows are equations.
    story: for formulation, the text that `problem` models, or the name of a story of ours.
    ask: for sensitivity, price, rhs_range, cost_range or optimum; `about` a row or a variable,
        whose number changes `to` another. The seed picks what is left open.

    >>> import simplexwidget as sw
    >>> task = sw.coursework.exercise("solve", seed="ada", size=2)
    >>> task.grade(task.answer).correct, task.grade(1000).feedback
    (True, 'No feasible point reaches 1000. Check your point in each constraint.')
    >>> sw.coursework.exercise("sequence", problem="min x + 2y; x + y >= 3", method="dual").answer
    [('x', 'w1')]
    """
    given = {name: value for name, value in locals().items() if _is_set(name, value)}
    if not isinstance(kind, str) or kind not in _TASKS:
        raise InputError(f"there is no kind of exercise {quoted(kind)}; there are {listed(KINDS)}")
    task = _TASKS[kind]
    wishes = given.keys() - {"phase1"} | ({"phase1"} if flag(phase1, "phase1") else set())
    for names, cause in task.refusals():
        if refused := [name for name in names if name in wishes]:
            raise InputError(f"{cause}, so {listed(refused)} cannot be set")
    if seed is None and (problem is None or isinstance(problem, list | tuple)):
        raise InputError("an exercise needs a seed, such as a student id, or one problem=")
    own = None if problem is None else own_problems(problem)
    if own and len(own) > 1 and story:
        raise InputError("a story has one model, not a list of them")
    chosen = own and Stream(0 if seed is None else seed, "problem").choice(own)
    if own and not wishes.isdisjoint(DRAWN):
        drawn = listed(name for name in DRAWN if name in wishes)
        raise InputError(f"the problem is given, so {drawn} cannot be set")
    rows, variables = task.usual_size
    room = min(LARGEST, equations + 2) if isinstance(equations, int) else 0
    options = checked({"size": (rows, max(variables, room))} | given, chosen or None)
    return task(seed, options, **{name: given[name] for name in task.extras if name in given})


_DEFAULTS = {name: each.default for name, each in signature(exercise).parameters.items()}
OPTIONS = tuple(_DEFAULTS)[2:]


def require_options(names: Iterable[object]) -> None:
    """Refuse an option that `exercise` does not have."""
    if unknown := [name for name in names if name not in OPTIONS]:
        known = listed(OPTIONS, most=len(OPTIONS))
        raise InputError(f"an exercise has no option {quoted(unknown[0])}; it has {known}")


def _is_set(name: str, value: object) -> bool:
    usual = _DEFAULTS[name]
    if usual is None or value is None:
        return value is not usual
    return not (isinstance(value, str | int) and value == usual)


def own_problems(given: Any) -> list[LinearProgram]:
    """The problem or problems that an instructor gives."""
    problems = []
    for each in given if isinstance(given, list | tuple) and given else [given]:
        lp = (
            parse(each)
            if isinstance(each, str)
            else read(each)
            if isinstance(each, PathLike)
            else each
        )
        if not isinstance(lp, LinearProgram):
            raise InputError(f"a problem is a LinearProgram, text or a Path, not {quoted(each)}")
        if max(lp.shape) > MOST_LINES:
            raise InputError(
                f"an exercise has at most {MOST_LINES} rows and {MOST_LINES} variables"
            )
        if lp.integers:
            raise InputError("an exercise has no integer variables; use lp.replace(integers=None)")
        problems.append(lp)
    return problems
