"""HiGHS, GLPK and PuLP read what we write, and we read what they write."""

import shutil
import subprocess

import highspy
import pulp
import pytest

import simplexwidget as sw

pytestmark = [
    pytest.mark.filterwarnings("ignore::UserWarning", "ignore::DeprecationWarning"),
    pytest.mark.parametrize("kind", ["mps", "lp"]),
]

PROBLEM = sw.parse(
    """
    min -3x - 2.5y + z - "rye bread" + 0.125 info + end1
    wood: x + y + "rye bread" <= 14.5
    2 <= x - y + z <= 6
    8 >= y + info >= 1
    "2 ovens": x + z - end1 = 3
    0 <= 1
    z free
    bounds
    -2 <= y <= 7; -inf <= info <= -1; end1 = 2; x <= 9
    """
)


def optimum(lp):
    answer = sw.solve(lp)
    assert answer.status == "optimal"
    return answer.objective


def highs(path):
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    assert solver.readModel(str(path)) != highspy.HighsStatus.kError
    return solver


@pytest.mark.parametrize("sense", ["min", "max"])
def test_highs(kind, sense, tmp_path):
    lp = PROBLEM.replace(sense=sense, constant="7.5")
    lp.write(tmp_path / f"ours.{kind}")
    solver = highs(tmp_path / f"ours.{kind}")
    solver.run()
    assert solver.getObjectiveValue() == pytest.approx(float(optimum(lp)))
    for other in ("mps", "lp"):
        solver.writeModel(str(tmp_path / f"theirs.{other}"))
        assert optimum(sw.read(tmp_path / f"theirs.{other}")) == optimum(lp)


def test_highs_takes_any_names(kind, any_problem, tmp_path):
    for seed in range(1, 600, 2):
        named = any_problem(seed)
        m, n = named.shape
        if m and n:
            lp = sw.LinearProgram(
                range(1, n + 1),
                [[2] * n] * m,
                [3] * m,
                "max",
                "<=",
                (0, 1),
                named.names,
                labels=named.labels,
            )
            lp.write(tmp_path / f"a.{kind}")
            model = highs(tmp_path / f"a.{kind}").getLp()
            seen = list(model.col_cost_), list(model.col_upper_), list(model.row_upper_)
            assert seen == (list(range(1, n + 1)), [1] * n, [3] * m), (lp.names, lp.labels)


def test_highs_takes_no_name_for_a_heading(kind, tmp_path):
    headings = """NAME OBJSENSE MAX MIN MAXIMIZE MIN_COST ROWS COLUMNS RHS RANGES BOUNDS ENDATA
        QSECTION QMATRIX QUADOBJ QCMATRIX CSECTION DELAYEDROWS MODELCUTS USERCUTS INDICATORS SETS
        SOS GENCONS PWLOBJ PWLNAM PWLCON MARKER"""
    for heading in headings.split():
        for name in (heading, heading.lower(), heading.title()):
            lp = sw.LinearProgram([1, 2], [[3, 4]], [5], "max", names=["x", name], labels=[name])
            lp.write(tmp_path / f"a.{kind}")
            model = highs(tmp_path / f"a.{kind}").getLp()
            seen = list(model.col_cost_), list(model.a_matrix_.value_), list(model.row_upper_)
            assert seen == ([1, 2], [3, 4], [5]), name
            assert sw.read(tmp_path / f"a.{kind}").names == ("x", name)


@pytest.mark.skipif(not shutil.which("glpsol"), reason="glpsol (GLPK) is not installed")
def test_glpk(kind, tmp_path):
    PROBLEM.write(tmp_path / f"ours.{kind}")
    command = ["glpsol", "--freemps" if kind == "mps" else "--lp", f"ours.{kind}", "-w", "answer"]
    command += ["--wlp", "a.lp", "--wmps", "fixed.mps", "--wfreemps", "free.mps"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=60)
    lines = (tmp_path / "answer").read_text().splitlines()
    theirs = next(line for line in lines if line.startswith("s ")).split()[-1]
    assert float(theirs) == pytest.approx(float(optimum(PROBLEM)))
    for name in ("a.lp", "fixed.mps", "free.mps"):
        assert optimum(sw.read(tmp_path / name)) == optimum(PROBLEM)


def test_pulp(kind, tmp_path):
    model = pulp.LpProblem("plan", pulp.LpMaximize)
    x = pulp.LpVariable("x_(1,_2)", 0, 3.5, cat="Integer")
    y, z = pulp.LpVariable("y"), pulp.LpVariable("z", None, 4)
    model += 3 * x + 0.1 * y + z
    model += x + y <= 4, "wood supply"
    model += y - z == -2
    (model.writeMPS if kind == "mps" else model.writeLP)(str(tmp_path / f"a.{kind}"))
    with pytest.warns(UserWarning, match="relaxation"):
        lp = sw.read(tmp_path / f"a.{kind}")
    assert dict(zip(lp.names, lp.bounds, strict=True))["z"] == (None, 4)
    assert str(optimum(lp)) == "261/20"
