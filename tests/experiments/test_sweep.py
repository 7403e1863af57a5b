import sys
from inspect import signature
from itertools import product

import numpy as np
import pandas as pd
import pytest
from sympy import Rational

import simplexwidget as sw
from simplexwidget import theory


def sweep(*arguments, **options):
    return theory.sweep(*arguments, progress=False, **options)


def column(rows, name):
    return [row[name] for row in rows]


def test_the_cube_has_its_known_counts_and_bounds():
    rows = sweep("kitahara_mizuno", range(1, 6))
    assert column(rows, "pivots") == column(rows, "gamma") == [1, 3, 7, 15, 31]
    assert column(rows, "bound 3.7") == [1, 22, 192, 984, 3910]
    assert [(row["m"], row["n"], row["delta"]) for row in rows] == [
        (m, 2 * m, 1) for m in range(1, 6)
    ]
    assert set(column(rows, "note") + column(rows, "error")) == {None}


@pytest.mark.parametrize(("method", "bound"), [("primal", "3.7"), ("dual", "3.10")])
def test_rows_come_in_order_and_agree_with_single_runs(method, bound):
    grid = ["random_lp", "transportation"], [2, 3], ["dantzig", "random"], [0, 1, "ann"]
    rows = sweep(*grid, method=method)
    for row, (family, size, rule, seed) in zip(rows, product(*grid), strict=True):
        lp = getattr(sw.instances, family)(size, seed=seed)
        run = sw.Simplex(lp, rule, method, seed=seed).run()
        assert list(row.values())[:7] == [
            *(family, size, rule, seed),
            *(run.status, run.pivots, run.distinct_solutions),
        ]
        assert row["objective"] == sw.solve(lp).objective
        assert (row["delta"], row["gamma"]) == theory.entry_range(lp, dual=method == "dual")
        assert row[f"bound {bound}"] == theory.bound(bound, lp).value
        assert row["phase_two_pivots"] == sum(step.phase == 2 for step in run.history)
        if rule == "dantzig":
            assert row["phase_two_solutions"] == theory.check(bound, lp).observed


def test_the_bounded_method_gets_its_own_bound():
    (row,) = sweep("min_cost_flow", 4, method="bounded")
    assert row["bound 3.9"] == theory.bound("3.9", sw.instances.min_cost_flow(4)).value > 0


def test_pandas_takes_the_rows():
    frame = pd.DataFrame(sweep("klee_minty", np.arange(0, 4), ["dantzig", "steepest_edge"]))
    assert frame.groupby("rule")["pivots"].max().to_dict() == {"dantzig": 7, "steepest_edge": 1}
    assert frame["gamma"].astype(float).max() == 10_000
    assert isinstance(frame["gamma"].iloc[-1], Rational)
    assert frame["error"].notna().sum() == 2


@pytest.mark.parametrize(
    "family",
    [
        lambda m, seed: sw.instances.unit_cube(m + seed),
        lambda m, s: sw.instances.unit_cube(m + s),
        lambda m, other=0, *, seed=0: sw.instances.unit_cube(m + seed),
        lambda m, **options: sw.instances.unit_cube(m + options["seed"]),
        lambda m, extra=3: sw.instances.unit_cube(m + extra),
        lambda: sw.instances.unit_cube(5),
    ],
)
def test_a_family_gets_the_seed_if_it_takes_one(family):
    assert column(sweep(family, 2, seeds=3), "pivots") == [5]


def test_a_tuple_is_several_arguments():
    assert column(sweep("random_lp", [(2, 5), (3, 4)]), "n") == [7, 7]


def test_every_ending_is_a_row():
    rows = sweep(["beale", "unbounded", "infeasible", "klee_minty"], 5, max_pivots=20)
    assert column(rows, "status") == ["cycling", "unbounded", "infeasible", "limit"]
    assert set(column(rows, "objective") + column(rows, "error")) == {None}
    assert rows[3]["pivots"] == 20
    assert "unbounded" in rows[1]["note"]
    assert "no basis is feasible" in rows[2]["note"]


def test_the_limit_holds_in_phase_one():
    (row,) = sweep("assignment", 4, max_pivots=2, bounds=[])
    assert (row["status"], row["pivots"], row["phase_two_pivots"]) == ("limit", 2, 0)


@pytest.mark.parametrize(
    ("family", "error"),
    [
        (lambda m: 1 / 0, "ZeroDivisionError: division by zero"),
        (lambda m: sys.exit(), "SystemExit"),
        (lambda m: None, "InputError: bad must return a LinearProgram, not “None”"),
    ],
)
def test_a_failed_family_costs_its_own_rows(family, error):
    bad, good = sweep({"bad": family, "good": "unit_cube"}, 2)
    assert (bad["status"], bad["error"], bad["pivots"]) == ("error", error, None)
    assert (good["pivots"], list(bad)) == (2, list(good))


def test_a_failed_rule_costs_its_own_row():
    bad, good = sweep("kitahara_mizuno", 3, [lambda d: "nobody", "bland"])
    assert "nobody" in bad["error"]
    assert (bad["status"], bad["bound 3.7"], good["pivots"]) == ("error", 192, 7)


def test_the_budget_costs_only_what_needs_enumeration(capsys):
    (row,) = sweep("unit_cube", 18, bounds=["3.7", "(13)", "3.13"], budget=120_000)
    assert (row["pivots"], row["delta"], row["bound 3.7"], row["error"]) == (18, None, None, None)
    assert row["bound 3.13"] == theory.bound("3.13", sw.instances.unit_cube(18)).value
    assert row["note"].count("budget of 120000") == 1
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"families": "cube"}, "no family “cube”.*unit_cube"),
        ({"families": sw.instances.beale()}, "no family"),
        ({"families": [lambda m: 0, lambda m: 1]}, "used twice.*dict"),
        ({"rules": ["dantzig", "best"]}, "no rule “best”"),
        ({"sizes": []}, "sizes is empty"),
        ({"seeds": [0.5]}, "a seed is"),
        ({"method": "dial"}, "no method"),
        ({"bounds": "3.10"}, "primal method has no bound “3.10”"),
        ({"max_pivots": -1}, "max_pivots"),
        ({"budget": 0}, "budget"),
        ({"executor": 4}, "executor"),
    ],
)
def test_bad_arguments_are_refused_before_anything_runs(change, message):
    calls = []
    with pytest.raises(sw.InputError, match=message):
        sweep(**{"families": lambda m: calls.append(m), "sizes": 2} | change)
    assert calls == []


WRONG = {
    "None": None,
    "str": "some text",
    "float": 2.5,
    "array": np.array([[1.5, 2], [3, 4]]),
    "0-d array": np.array(1.5),
    "list": [None, 2.5],
    "object": object(),
    "class": np.dtype,
}
ARGUMENTS = [*signature(theory.sweep).parameters, "y", "x"]
RIGHT = {
    *(("executor", "None"), ("bounds", "None"), ("seeds", "str"), ("progress", "None")),
    *(("families", "class"), ("rules", "class")),
}


@pytest.mark.parametrize(
    ("name", "kind"), [pair for pair in product(ARGUMENTS, WRONG) if pair not in RIGHT]
)
def test_an_argument_of_a_wrong_type_is_named(name, kind):
    given = {"families": "unit_cube", "sizes": 2, "progress": False}
    call, given = (theory.sweep(**given).plot, {}) if name in "xy" else (theory.sweep, given)
    named = "no column" if name in "xy" and kind == "str" else rf"\b{name}\b"
    with pytest.raises(sw.InputError, match=named):
        call(**given | {name: WRONG[kind]})


@pytest.mark.parametrize(
    ("family", "size"),
    [
        (lambda share: sw.instances.unit_cube(int(4 * share)), 0.5),
        ("beale", None),
        ("worst_case", "bland"),
        ("assignment", [[1, 2], [3, 1]]),
        ("assignment", np.eye(2)),
    ],
)
def test_a_size_is_whatever_the_family_takes(family, size):
    assert column(sweep(family, [size], bounds=[]), "error") == [None]
