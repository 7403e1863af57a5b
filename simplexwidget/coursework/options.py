"""What an instructor may ask of an exercise, and why some wishes cannot be met."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from numbers import Integral
from typing import Any

from ..engine.pivoting.frame import METHODS
from ..engine.pivoting.settings import as_rule
from ..errors import InputError
from ..model import coerce
from ..model.coerce import flag
from ..model.names import counted, listed
from ..model.numbers import quoted
from ..model.problem import LinearProgram
from ..model.style import NOTES, Style, as_style

SMALLEST, LARGEST = 2, 5


@dataclass(frozen=True)
class Options:
    """A checked request. What is None, the instructor left open."""

    rows: int
    variables: int
    pivots: int | None
    degenerate: bool
    phase1: bool
    outcome: str
    rule: str
    style: Style = NOTES
    method: str = "primal"
    sense: str | None = None
    equations: int = 0
    problem: LinearProgram | None = None
    """The instructor's own."""

    @property
    def shape(self) -> str:
        return f"{counted(self.rows, 'row')} and {counted(self.variables, 'variable')}"

    @property
    def mirrored(self) -> Options:
        """What a problem's dual must be like, for the problem to suit the dual method."""
        outcome = "unbounded" if self.outcome == "infeasible" else self.outcome
        return replace(self, rows=self.variables, variables=self.rows, outcome=outcome)

    @property
    def fewest_pivots(self) -> int:
        """One that moves, those of phase 1 if there is a phase 2, and one that is degenerate."""
        first = max(self.phase1, self.equations) * (self.outcome != "infeasible")
        return 1 + first + self.degenerate

    @property
    def most_pivots(self) -> int:
        """Longer paths with friendly numbers are too rare to search for."""
        detour = self.outcome == "optimal" and self.rule in ("dantzig", "lexicographic", "bland")
        return max(self.fewest_pivots, min(self.rows, self.variables) + detour)

    def path_length(self) -> int:
        """The pivots of the rule's own path."""
        if self.pivots is None:
            short = self.outcome != "optimal"
            return max(self.fewest_pivots, min(self.rows - short, self.variables - short, 3))
        if self.pivots < self.fewest_pivots:
            needs = ["a pivot that improves"] + ["a degenerate one"] * self.degenerate
            if first := self.fewest_pivots - len(needs):
                needs.append(f"{'one' if first == 1 else first} in phase 1")
            raise InputError(
                f"pivots must be at least {self.fewest_pivots}: the path needs {listed(needs)}"
            )
        if self.pivots > self.most_pivots:
            raise InputError(
                f"with {self.shape}, numbers stay friendly for at most {self.most_pivots} pivots; "
                "ask for fewer, or for a larger size"
            )
        return self.pivots


def _whole(value: Any, what: str) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or value < 1:
        raise InputError(f"{what} is a whole number, 1 or more, not {quoted(value)}")
    return int(value)


def _size(size: Any) -> tuple[int, int]:
    pair = size if isinstance(size, tuple | list) and len(size) == 2 else (size, size)
    rows, variables = (_whole(part, "size, or each of (rows, variables),") for part in pair)
    if not all(SMALLEST <= part <= LARGEST for part in (rows, variables)):
        raise InputError(
            f"a problem to work by hand has {SMALLEST} to {LARGEST} rows and variables, "
            f"not {quoted(size)}"
        )
    return rows, variables


def _flags(given: Mapping[str, Any]) -> tuple[bool, bool, str]:
    """Whether the path is degenerate, whether it has a phase 1, and how it ends."""
    for name in ("degenerate", "phase1", "unbounded", "infeasible"):
        if flag(value := given.get(name, False), name) != value:
            raise InputError(f"{name} is True or False, not {quoted(given[name])}")
    coerce.of_kind(given.get("equations", 0), Integral, "equations", "a whole number, 1 or more")
    outcomes = [name for name in ("unbounded", "infeasible") if given.get(name)]
    if len(outcomes) > 1:
        raise InputError("an unbounded problem has feasible points, so it cannot be infeasible too")
    needs = [name for name in ("infeasible", "equations") if given.get(name)]
    if given.get("method") == "dual":
        if refused := [name for name in ("phase1", "unbounded", "equations") if given.get(name)]:
            raise InputError(
                "a problem for the dual method starts with a dual feasible slack basis, so "
                f"{listed(refused)} cannot be set"
            )
        needs = []
    if needs and not given.get("phase1", True):
        what = "an infeasible problem" if "infeasible" in needs else "a problem with equations"
        raise InputError(f"{what} has no feasible start, so it needs phase 1")
    phase1 = bool(needs or given.get("phase1"))
    return bool(given.get("degenerate")), phase1, next(iter(outcomes), "optimal")


def checked(given: Mapping[str, Any], problem: LinearProgram | None) -> Options:
    """Options from those of `exercise`'s arguments that were set."""
    rule, method = given.get("rule", "dantzig"), given.get("method", "primal")
    if not isinstance(rule, str):
        raise InputError("an exercise names a built-in rule, so that it is the same everywhere")
    if not isinstance(method, str) or method not in METHODS:
        raise InputError(f"there is no method {quoted(method)}; there are {listed(METHODS)}")
    if cause := as_rule(rule).objection(method):
        raise InputError(f"the rule {rule} has no meaning for the {method} method: {cause}")
    equations, (rows, variables) = given.get("equations", 0), _size(given["size"])
    options = Options(
        rows,
        variables,
        _whole(given["pivots"], "pivots") if "pivots" in given else None,
        *_flags(given),
        as_rule(rule).name,
        as_style(given.get("style"), problem),
        method,
        coerce.sense(given["sense"]) if "sense" in given else None,
        1 if equations is True else _whole(equations, "equations") if "equations" in given else 0,
        problem,
    )
    if problem is None:
        _require_possible(options)
    return options


def _require_possible(options: Options) -> None:
    """Refuse what no generated problem can have."""
    counts = options.pivots is not None or options.degenerate
    if options.style.form == "transportation":
        raise InputError("the form 'transportation' needs such a problem, and these are not")
    if options.method == "bounded":
        raise InputError("the bounded method needs upper bounds; give a problem that has some")
    if options.phase1 and options.style.phase1 != "artificial" and counts:
        raise InputError(
            "pivots and degenerate describe the path with artificial variables, so they cannot "
            f"be set for phase 1 by {options.style.phase1}; add phase1='artificial' to the style"
        )
    if (
        options.degenerate
        and options.phase1
        and options.outcome == "infeasible"
        and options.rows < 3
    ):
        raise InputError("a contradiction takes two rows, so a degenerate pivot needs a third")
    if options.rule == "random" and counts:
        raise InputError("the random rule has no one path, so pivots and degenerate cannot be set")
    if options.equations > (most := min(options.rows, options.variables - 1)):
        raise InputError(f"{options.shape} leave room for at most {counted(most, 'equation')}")
