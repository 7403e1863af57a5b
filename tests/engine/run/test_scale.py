"""What a run builds and repeats, counted and not timed."""

import random
import tracemalloc

import pytest
from sympy import Rational, prime

import simplexwidget as sw
from simplexwidget.engine.pivoting import bases, tableau
from simplexwidget.engine.pivoting.frame import METHODS
from simplexwidget.engine.pivoting.tableau import Tableau
from simplexwidget.engine.run.pivot_log import INTERVAL
from tests.support.problems import awkward_problem


@pytest.mark.parametrize("method", ["primal", "dual"])
def test_a_tableau_past_the_limit_is_refused_before_it_is_built(method):
    lp = sw.LinearProgram([1] * 20_000, [[1] * 20_000], [500], bounds=(0, 1))
    assert len(lp.form.b) == 20_001
    tracemalloc.start()
    with pytest.raises(
        sw.InputError, match=r'20,001 rows × 20,000 col.*solve, or method="bounded"'
    ):
        sw.Simplex(lp, method=method)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 50e6
    assert sw.Simplex(lp, method="bounded").step().objective == 1
    assert sw.solve(lp).objective == 500


def test_long_denominators_count_towards_the_limit(monkeypatch):
    monkeypatch.setattr(bases, "MAX_TABLEAU", 1000)
    assert sw.Simplex(sw.LinearProgram([1] * 300, [range(1, 301)], [1])).run().objective == 1
    lp = sw.LinearProgram([1] * 300, [[Rational(1, prime(k)) for k in range(1, 301)]], [1])
    with pytest.raises(sw.InputError, match=r"common denominators.*use sw.solve$"):
        sw.Simplex(lp)


def test_a_worsening_pivot_does_not_make_the_explorer_repeat_the_run(monkeypatch):
    run = sw.Simplex(sw.instances.kitahara_mizuno(11))
    first = run.step()
    run.pivot(first.leaving, first.entering)
    assert run.run().pivots == 2**11 + 1
    made, pivot = [], Tableau.pivot
    monkeypatch.setattr(Tableau, "pivot", lambda t, *at: made.append(at) or pivot(t, *at))
    assert "2,047 distinct solutions" in sw.Explorer(run)._html
    assert len(made) < 2 * INTERVAL


def test_solutions_are_counted_once_when_the_worsening_pivot_comes_late():
    run = sw.Simplex(sw.instances.kitahara_mizuno(9)).run()
    last = run.history[-1]
    run.pivot(last.leaving, last.entering)
    assert (run.run().pivots, run.distinct_solutions) == (513, 511)
    assert run.goto(300).distinct_solutions == 300


@pytest.mark.parametrize("method", METHODS)
def test_many_rows_of_decimals_keep_the_numbers_short(method):
    rng = random.Random(0)
    A = [[rng.random() for _ in range(3)] for _ in range(200)]
    lp = sw.LinearProgram([1, 2, 3], A, [1 + rng.random() for _ in A])
    run = sw.Simplex(lp, method=method).run()
    assert run.answer.verify()
    assert run.position.state.tableau.determinant < 10 ** (4 * 21)


@pytest.mark.parametrize(
    "start",
    [{"method": method} for method in METHODS] + [{"phase1": "x0"}, {"phase1": "big_m"}],
    ids=str,
)
@pytest.mark.parametrize("base", [6, 6**500], ids=["short", "long"])
def test_the_rows_factors_change_no_dictionary(start, base, monkeypatch):
    def dictionaries(lp):
        run = sw.Simplex(lp, "steepest_edge", **start).run(30)
        lines = [run.goto(k).dictionary.lines() for k in range(run.pivots + 1)]
        return run.position.state.tableau.scales, (lines, run.answer)

    scaled = 0
    for seed in range(40 if base == 6 else 12):
        lp, rng = awkward_problem(seed, 7, 5), random.Random(seed)
        factors = [Rational(1, base * rng.randint(1, 2)) for _ in lp.b]
        A = [[k * a for a in row] for k, row in zip(factors, lp.A, strict=True)]
        lone = [[2 * (i == 0), -(i == 1)] for i in range(len(A))]  # each is in one row only
        lp = lp.replace(
            c=[*lp.c, 1, -1],
            A=[row + more for row, more in zip(A, lone, strict=True)],
            bounds=[*lp.bounds, (0, 3), (0, None)],
        )
        scales, found = dictionaries(lp)
        with monkeypatch.context() as patch:
            patch.setattr(bases, "_share_factors", lambda _: False)
            patch.setattr(tableau, "LONG", 10**9)
            assert dictionaries(lp) == (None, found), seed
        scaled += bool(scales)
    assert scaled >= 4


def test_a_step_makes_its_pivot_once(monkeypatch):
    run, made, pivot = sw.Simplex(sw.instances.klee_minty(3)), [], Tableau.pivot
    monkeypatch.setattr(Tableau, "pivot", lambda t, *at: made.append(at) or pivot(t, *at))
    assert [run.step().number for _ in range(3)] == [1, 2, 3]
    assert len(made) == 3
