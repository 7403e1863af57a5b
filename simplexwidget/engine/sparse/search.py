"""From a problem to its final basis."""

from __future__ import annotations

from importlib.util import find_spec

from ...model.problem import LinearProgram
from .highs import highs_candidate
from .program import Candidate, Program, program_of
from .revised import Revised
from .rounded import rounded

_SMALL = 100
"""Rows plus variables of a classroom problem, whose answer must not depend on what is installed."""


def is_small(lp: LinearProgram) -> bool:
    """Whether the problem's answer is the one that the integer tableau gives."""
    return sum(lp.shape) <= _SMALL


def final_basis(lp: LinearProgram) -> Revised:
    """A basis that proves the problem optimal, unbounded or infeasible."""
    program = program_of(lp)
    return Revised(program, Candidate() if is_small(lp) else guess(program)).run()


def guess(program: Program) -> Candidate:
    """The basis at which a solver in floats ends, if there is one to ask."""
    if not (program.m and program.n and find_spec("numpy")):
        return Candidate()
    problem = rounded(program)
    if candidate := highs_candidate(problem):
        return candidate
    from .floating import floating_candidate

    return floating_candidate(problem)
