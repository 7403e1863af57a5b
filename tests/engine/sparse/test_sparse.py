"""The sparse path is exact whatever it is told by floats, and whatever is installed."""

import os
import random
import subprocess
import sys

import pytest
from sympy import Matrix, Rational

import simplexwidget as sw
from simplexwidget.engine.sparse import search
from simplexwidget.engine.sparse.factors import Factors, eliminate
from simplexwidget.engine.sparse.floating import floating_candidate
from simplexwidget.engine.sparse.highs import highs_candidate
from simplexwidget.engine.sparse.program import Candidate, Q, program_of
from simplexwidget.engine.sparse.revised import Revised
from simplexwidget.engine.sparse.rounded import rounded
from tests.support.problems import awkward_problem, reference
from tests.support.routes import sparse_answer

LARGE = {
    "assignment": sw.instances.assignment(12),
    "flow": sw.instances.min_cost_flow(80),
    "markov": sw.instances.markov_decision(50),
    "dense": sw.instances.random_lp(30, 80),
}


@pytest.fixture(params=["HiGHS", "numpy"])
def _either_guess(request, monkeypatch):
    if request.param == "numpy":
        monkeypatch.setitem(sys.modules, "highspy", None)


@pytest.mark.parametrize("seed", range(30))
def test_elimination_finds_the_rank_and_solves(seed):
    rng = random.Random(seed)
    B = Matrix(6, 6, lambda *_: rng.choice([0, 0, 0, 1, -1, 2]))
    columns = {j: [(i, Q(int(a))) for i, a in enumerate(B[:, j]) if a] for j in range(6)}
    steps = eliminate(6, columns)
    assert len(steps) == B.rank()
    if len(steps) == 6:
        b = [(i, Q(i + 1)) for i in range(6)]
        x, y = Factors(steps).solve(b), Factors(steps).solve_transposed(dict(b))
        for matrix, found in ((B, x), (B.T, y)):
            assert list(matrix * Matrix([found.get(k, 0) for k in range(6)])) == [1, 2, 3, 4, 5, 6]


def test_any_wrong_candidate_is_mended():
    """The guesses are too short, too long, singular or infeasible, and at infinite bounds."""
    for seed in range(600):
        lp, rng = awkward_problem(seed, 6, 6), random.Random(seed)
        variables = range(sum(lp.shape))
        basic, at_upper = (rng.sample(variables, rng.choice(variables)) for _ in range(2))
        answer, truth = sparse_answer(lp, Candidate(basic, frozenset(at_upper))), sw.solve(lp)
        assert answer.verify()
        assert (answer.status, answer.objective) == (truth.status, truth.objective)


@pytest.mark.parametrize("name", LARGE)
def test_solve_survives_the_worst_vertex_as_a_candidate(name, monkeypatch):
    lp = LARGE[name]
    truth = sw.solve(lp).objective
    opposite = rounded(program_of(lp.replace(c=[-c for c in lp.c])))
    monkeypatch.setattr(search, "highs_candidate", lambda _: highs_candidate(opposite))
    assert search.final_basis(lp).pivots > 5
    assert sw.solve(lp).objective == truth


@pytest.mark.parametrize("guess", [highs_candidate, floating_candidate])
@pytest.mark.parametrize("name", LARGE)
def test_a_guess_on_ordinary_data_needs_no_exact_pivot(name, guess):
    program = program_of(LARGE[name])
    run = Revised(program, guess(rounded(program))).run()
    assert (run.status, run.pivots) == ("optimal", 0)


@pytest.mark.usefixtures("_either_guess")
@pytest.mark.parametrize("name", LARGE)
def test_large_problems_of_each_outcome(name):
    lp = LARGE[name]
    assert not search.is_small(lp)
    loose = lp.replace(bounds=(None, None))
    for problem in (lp, loose, loose.dual(), lp.replace(bounds=(50, None))):
        answer, (status, objective) = sw.solve(problem), reference(problem)
        assert answer.verify()
        assert answer.status == status
        assert objective is None or float(answer.objective) == pytest.approx(objective)


@pytest.mark.usefixtures("_either_guess")
@pytest.mark.parametrize("scale", [1, 10**400, Rational(1, 10**400)], ids=["1", "huge", "tiny"])
def test_costs_that_differ_beyond_double_precision(scale):
    """In floats all assignments tie, and at the outer scales the costs do not exist."""
    plain = LARGE["assignment"]
    tiny = Rational(1, 10**30)
    answer = sw.solve(plain.replace(c=[scale * (1 + tiny * c) for c in plain.c]))
    assert answer.verify()
    assert answer.objective == scale * (12 + tiny * sw.solve(plain).objective)


@pytest.mark.usefixtures("_either_guess")
def test_infeasible_by_less_than_floats_can_see():
    lp = LARGE["flow"]
    answer = sw.solve(lp.replace(b=[lp.b[0] + Rational(1, 10**30), *lp.b[1:]]))
    assert answer.status == "infeasible"
    assert answer.verify()


@pytest.mark.parametrize("lp", [sw.instances.beale(), sw.instances.chvatal()])
@pytest.mark.parametrize("dual", [False, True])
def test_a_cycle_is_left_by_blands_rule(lp, dual, monkeypatch):
    monkeypatch.setattr(Revised, "_steepness", lambda run, j: abs(run.d[j]))
    answer = sparse_answer(lp.dual() if dual else lp, None)
    assert answer.objective == sw.solve(lp).objective


SCRIPT = """
import simplexwidget as sw
small = sw.solve(sw.instances.assignment([[1] * 4] * 4))
print(small.values, small.duals, small.sensitivity.cost_ranges, small.sensitivity.other_optimum)
large = sw.solve(sw.instances.markov_decision(50))
print(large.objective, large.values, large.verify(), {type(v.p) for v in large.duals.values()})
"""


def test_answers_are_the_same_without_the_extras(capsys):
    blocked = "import sys; sys.modules['gmpy2'] = sys.modules['highspy'] = None"
    bare = subprocess.run(
        [sys.executable, "-c", blocked + SCRIPT],
        env=os.environ | {"SYMPY_GROUND_TYPES": "python"},
        capture_output=True,
        text=True,
        check=True,
    )
    exec(SCRIPT)
    assert capsys.readouterr().out == bare.stdout
    assert bare.stdout.endswith("True {<class 'int'>}\n")


@pytest.mark.usefixtures("_either_guess")
def test_rows_beyond_the_range_of_floats():
    lp = LARGE["flow"]
    scales = [Rational(10) ** (400 * (i % 3 - 1)) for i in range(len(lp.b))]
    A = [[a * scale for a in row] for row, scale in zip(lp.A, scales, strict=True)]
    answer = sw.solve(lp.replace(A=A, b=[b * s for b, s in zip(lp.b, scales, strict=True)]))
    assert answer.verify()
    assert answer.objective == sw.solve(lp).objective


@pytest.mark.parametrize("guess", [highs_candidate, floating_candidate])
@pytest.mark.parametrize("power", [-400, -12, 16, 400])
@pytest.mark.parametrize("part", ["A", "b", "c", "rows", "columns"])
def test_a_change_of_units_needs_no_exact_pivot(part, power, guess):
    lp, k = LARGE["dense"], Rational(10) ** power
    rows = [k if part == "rows" and i % 3 else 1 for i in range(len(lp.b))]
    columns = [k if part == "columns" and j % 3 else 1 for j in range(len(lp.c))]
    A, b, c = (k if part == name else 1 for name in "Abc")
    program = program_of(
        sw.LinearProgram(
            [c * s * a for s, a in zip(columns, lp.c, strict=True)],
            [
                [A * r * s * a for s, a in zip(columns, row, strict=True)]
                for r, row in zip(rows, lp.A, strict=True)
            ],
            [b * r * a for r, a in zip(rows, lp.b, strict=True)],
        )
    )
    run = Revised(program, guess(rounded(program))).run()
    assert (run.status, run.pivots) == ("optimal", 0)
