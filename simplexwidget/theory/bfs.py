"""A problem's BFSs, δ and γ, and Δ_A. All are its standard form's, where m is the rank."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sympy import Rational

from ..errors import InputError
from ..model import coerce
from ..model.coerce import Row, flag
from ..model.problem import LinearProgram
from .budget import BUDGET, Meter, finish
from .enumeration.basic_solution import BasicSolution, Census, Entry
from .enumeration.determinants import largest_subdeterminant, totally_unimodular
from .quantities import Quantities


def basic_solutions(lp: LinearProgram, *, budget: int = BUDGET) -> list[BasicSolution]:
    """The solution of every basis, feasible or not.

    >>> import simplexwidget as sw
    >>> [each.feasible for each in sw.theory.basic_solutions(sw.parse("max x; x <= 1; x <= 2"))]
    [False, True, True]
    """
    return Quantities(lp, budget=budget).bases


def primal_bfs(lp: LinearProgram, *, budget: int = BUDGET) -> list[BasicSolution]:
    """Every basic feasible solution, best first. A degenerate one comes once, with one basis.

    >>> import simplexwidget as sw
    >>> [each.objective for each in sw.theory.primal_bfs(sw.instances.kitahara_mizuno(2))]
    [3, 2, 1, 0]
    """
    return Quantities(lp, budget=budget).region.vertices


def dual_bfs(lp: LinearProgram, *, budget: int = BUDGET) -> list[BasicSolution]:
    """Every dual basic feasible solution, best first, each with one basis.

    >>> import simplexwidget as sw
    >>> [each.y for each in sw.theory.dual_bfs(sw.parse("min 2x + 5y; x + y >= 3"))]
    [{'r1': 2}, {'r1': 0}]
    """
    return Quantities(lp, budget=budget).dual_region.vertices


def second_best(lp: LinearProgram, *, budget: int = BUDGET) -> BasicSolution | None:
    """The best BFS that is not optimal; None if all are optimal.

    >>> import simplexwidget as sw
    >>> sw.theory.second_best(sw.instances.kitahara_mizuno(3)).objective
    6
    """
    known = Quantities(lp, budget=budget)
    if (status := known.ending[0]) != "optimal":
        raise InputError(f"the problem is {status}, so it has no optimum")
    best = known.census.best
    return BasicSolution(known.system, best[1][1]) if len(best) > 1 else None


def _census(known: Quantities, dual: bool) -> Census:
    """Without the objective, whose size could force big integers on the walk."""
    return finish(known.visit(flag(dual, "dual")))


def extreme_entries(
    lp: LinearProgram, *, dual: bool = False, budget: int = BUDGET
) -> tuple[Entry, Entry]:
    """δ and γ, or δ_D and γ_D, each with a variable and a basis that attain it.

    >>> import simplexwidget as sw
    >>> least, greatest = sw.theory.extreme_entries(sw.parse("max x; 2x <= 1"))
    >>> least.value, least.variable, greatest.value, greatest.variable
    (1/2, 'x', 1, 'w1')
    """
    known = Quantities(lp, budget=budget)
    census = _census(known, dual)
    if census.least is not None and census.greatest is not None:
        return census.least, census.greatest
    if dual:
        cause = "the dual is infeasible" if known.dual_feasible_basis is None else "s is always 0"
        raise InputError(f"δ_D and γ_D do not exist: {cause}")
    cause = "the problem is infeasible" if known.feasible_basis is None else "the only BFS is 0"
    raise InputError(f"δ and γ do not exist: {cause}")


def entry_range(
    lp: LinearProgram, *, dual: bool = False, budget: int = BUDGET
) -> tuple[Rational, Rational]:
    """δ and γ, the least and greatest positive entries of all BFSs; with dual, δ_D and γ_D.

    >>> import simplexwidget as sw
    >>> sw.theory.entry_range(sw.instances.kitahara_mizuno(4))
    (1, 15)
    """
    least, greatest = extreme_entries(lp, dual=dual, budget=budget)
    return least.value, greatest.value


def is_nondegenerate(lp: LinearProgram, *, dual: bool = False, budget: int = BUDGET) -> bool:
    """Whether every BFS has m positive entries; with dual, every dual BFS has n − m.

    >>> import simplexwidget as sw
    >>> sw.theory.is_nondegenerate(sw.instances.beale())
    False
    """
    return _census(Quantities(lp, budget=budget), dual).degenerate is None


def _rows(A: Any) -> Sequence[Row]:
    if isinstance(A, LinearProgram):
        return A.form.rows
    rows = coerce.items(A.tolist() if hasattr(A, "tolist") else A, "A")
    return coerce.matrix(rows, len(coerce.items(rows[0], "A, row 1")) if rows else 0)


def max_subdeterminant(A: Any, *, budget: int = BUDGET) -> Rational:
    """Δ_A, the largest |det| of a square submatrix. A problem stands for its standard form's A.

    >>> import simplexwidget as sw
    >>> sw.theory.max_subdeterminant([[1, 2], [-3, 1]])
    7
    """
    return finish(largest_subdeterminant(_rows(A), Meter(budget, "finding Δ_A")))


def is_totally_unimodular(A: Any, *, budget: int = BUDGET) -> bool:
    """Whether every square submatrix has determinant 0, 1 or −1.

    >>> import simplexwidget as sw
    >>> sw.theory.is_totally_unimodular(sw.instances.assignment(4))
    True
    """
    return finish(totally_unimodular(_rows(A), Meter(budget, "testing unimodularity")))
