"""The short cuts end where the exact pivots do, and are taken where those would be dear."""

import random
import sys

import pytest
from sympy import Rational

import simplexwidget as sw
from simplexwidget.engine.answers import outright
from simplexwidget.engine.answers.answer import answer_of
from simplexwidget.engine.answers.solve import answer_at
from simplexwidget.engine.pivoting.frame import METHODS, Origin
from simplexwidget.engine.pivoting.start import start, start_from
from simplexwidget.engine.pivoting.tableau import Tableau
from simplexwidget.engine.sparse.program import program_of
from tests.support.problems import awkward_problem


def by_pivots(lp, method):
    *_, end = outright.pivots(start(lp, method))
    return answer_of(end)


def rescaled(lp, seed):
    """The same ties and zeros, in fractions that fixed point cannot hold."""
    rng = random.Random(seed)
    scales = [rng.choice([1, Rational(1, 3), Rational(1000, 7), Rational(1, 9**9)]) for _ in lp.b]
    return lp.replace(
        c=[c / 7**20 for c in lp.c],
        A=[[k * a for a in row] for k, row in zip(scales, lp.A, strict=True)],
        b=[k * b for k, b in zip(scales, lp.b, strict=True)],
        ranges=[r and k * r for k, r in zip(scales, lp.ranges, strict=True)],
    )


def floats(size, status):
    rng = random.Random(size)
    A = [[rng.uniform(0.1, 1) for _ in range(size)] for _ in range(size)]
    b, c = ([rng.uniform(1, 2) for _ in A] for _ in "bc")
    if status == "infeasible":
        A[0], b[0] = [-a for a in A[0]], -100
    if status == "unbounded":
        A, c[0] = [[-row[0], *row[1:]] for row in A], -0.01
    if status == "tied":
        c = [sum(map(Rational, map(str, column))) for column in zip(*A[:3], strict=True)]
        b[:3] = [0.7] * 3
    return sw.LinearProgram(c, A, b)


@pytest.mark.parametrize("method", METHODS)
def test_fixed_point_ends_at_the_same_point_and_proof(method):
    statuses = set()
    for seed in range(300):
        plain = awkward_problem(seed, 7, 7)
        for lp in (plain, rescaled(plain, seed)):
            answer = by_pivots(lp, method)
            assert answer_at(lp, outright.rough_end(lp, program_of(lp), method)) == answer, seed
            statuses.add(answer.status)
    assert len(statuses) == 3


def test_fixed_point_follows_the_change_to_steepest_edge():
    lp = sw.instances.klee_minty(8)
    paths = [
        [state.last for state in outright.pivots(start_from(lp, Origin(places=places)))]
        for places in (None, 200)
    ]
    assert paths[0] == paths[1]
    assert 24 < len(paths[0]) < 2**8


@pytest.mark.parametrize("missing", [(), ("highspy",), ("highspy", "numpy")])
@pytest.mark.parametrize("status", ["optimal", "infeasible", "unbounded", "tied"])
def test_long_data_get_the_pivots_answer_without_an_exact_pivot(status, missing, monkeypatch):
    lp = floats(16, status)
    expected = [by_pivots(lp, method) for method in METHODS]
    assert expected[0].status == status or expected[0].sensitivity.other_optimum
    for module in missing:
        monkeypatch.setitem(sys.modules, module, None)
    monkeypatch.delattr(Tableau, "pivot")
    assert [sw.solve(lp, method) for method in METHODS] == expected


@pytest.mark.parametrize("status", ["optimal", "infeasible", "unbounded", "tied"])
def test_a_misled_guess_changes_no_answer(status, monkeypatch):
    lp = floats(16, status)
    monkeypatch.setattr(outright, "_places_for", lambda _: 1)
    monkeypatch.setitem(sys.modules, "numpy", None)
    answer, truth = sw.solve(lp), by_pivots(lp, "primal")
    assert answer.verify()
    assert (answer.status, answer.objective) == (truth.status, truth.objective)
