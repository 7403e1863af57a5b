"""What all positions of a run share."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ...model.coerce import Row
from ...model.names import fresh
from ...model.problem import LinearProgram
from ...model.standard_form import StandardForm
from ...model.style import Style

METHODS = ("primal", "dual", "bounded")


class Origin(NamedTuple):
    """What the user asked of the start."""

    method: str = "primal"
    basis: tuple[str, ...] | str | None = None
    """Names, or one of the transportation starts."""
    phase1: str | None = None
    """None leaves it to the style."""
    kept: bool = False
    """Whether the basis is from before a change. It then decides the method."""
    places: int | None = None
    """Given, the tableau is in fixed point, good to so many bits, and only guesses the path."""


@dataclass(frozen=True)
class Frame:
    """The problem, the numbering and the names of its variables, and how the run began.

    Variables are those of the standard form, numbered from 0 to n − 1; n + i is the artificial
    variable of row i. Any further ones, such as x0, follow those. An artificial that has left the
    basis keeps its column, since dual values are read from it, but never enters again.

    The bounded method leaves out the rows variable + complement = bound. Its tableau holds one
    of each such pair, and its moves are exactly the primal method's moves on the whole form.
    """

    problem: LinearProgram
    form: StandardForm
    method: str
    names: list[str]
    n: int
    logicals: list[tuple[int, int]]
    """For each row, its slack or artificial variable and that variable's coefficient, ±1.

    It occurs in no other row, except that a ranged row's slack is also in its upper bound's.
    """
    partner: dict[int, int]
    """In the bounded method, each variable's complement and each complement's variable."""
    upper: dict[int, int]
    """Their bounds, times rhs_scale."""
    rhs_scale: int
    """The right-hand sides in the tableau are this many times too large."""
    cost_scale: int
    """The objective rows in the tableau are this many times too large."""
    origin: Origin
    style: Style
    phase1: str = ""
    """The kind of primal phase 1, if the run begins with one."""
    artificials: dict[int, Row] = field(default_factory=dict)
    """Those that it uses, each with its column in the standard form."""
    lost: tuple[str, ...] = ()
    """Which of primal and dual feasibility a kept basis lacks."""

    @property
    def x0(self) -> int | None:
        return len(self.names) - 1 if self.phase1 == "x0" else None

    @cached_property
    def penalty(self) -> str:
        """What to call M."""
        return fresh("M", {*self.names, *self.problem.names})
