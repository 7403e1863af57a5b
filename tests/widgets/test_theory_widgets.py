"""The theory's widgets, driven without a page."""

import re

import pytest

import simplexwidget as sw
from simplexwidget.engine.run import pivot_log
from simplexwidget.model.geometry.network import network_of
from simplexwidget.theory.enumeration import vertices
from simplexwidget.theory.quantities import Quantities
from simplexwidget.theory.statements import along_a_run
from simplexwidget.theory.statements.checking import judge
from simplexwidget.widgets import bounds
from tests.support.problems import awkward_problem
from tests.support.theory_problems import mixed
from tests.support.widgets import act, alone, settle, words

BoundsPanel = alone(bounds.BoundsPanel)
PANELS = (BoundsPanel, sw.StatementPicker, sw.TardosStepper, sw.TreeView)
cube = sw.instances.kitahara_mizuno


def settled(widget):
    settle(widget)
    return words(widget)


def counting(monkeypatch, module, name):
    calls, real = [], getattr(module, name)
    monkeypatch.setattr(
        module, name, lambda *args, **options: calls.append(1) or real(*args, **options)
    )
    return calls


def test_bounds_follow_steps_and_edits():
    run = sw.Simplex(cube(3))
    panel = BoundsPanel(run)
    assert "δ = 1 γ = 7" in settled(panel)
    run.run()
    assert "192 7 solutions ✓ within" in settled(panel)
    assert "12 dual method" in words(panel)
    run.problem = cube(4)
    assert "984 0 solutions" in settled(panel)


def test_a_problem_is_enumerated_once(monkeypatch):
    walks = counting(monkeypatch, vertices, "walk")
    run = sw.Simplex(cube(4))
    panel = BoundsPanel(run)
    settle(panel)
    run.run(5).undo().reset()
    run.rule = "bland"
    settle(panel)
    assert len(walks) == 2  # the primal and the dual


def test_other_rules_and_hand_pivots_are_flagged_where_they_occur():
    run = sw.Simplex(cube(3))
    panel = BoundsPanel(run)
    run.step()
    run.pivot("y1")
    assert "by hand or by another rule" in settled(panel)
    assert "2 moves – other rule" in words(panel)
    run.undo()
    assert "promise nothing" not in settled(panel)
    assert "This run's rule is Bland" in settled(BoundsPanel(sw.Simplex(cube(3), "bland")))


@pytest.mark.parametrize(("method", "number"), [("primal", "3.4"), ("dual", "3.10")])
def test_the_panel_counts_as_the_checks_do(method, number):
    compared = 0
    for seed in range(6):
        lp = sw.instances.transportation(3, seed=seed).replace(sense="max")
        if result := sw.theory.check(number, lp):
            shown = settled(BoundsPanel(sw.Simplex(lp, method=method).run()))
            assert f"{int(result.bound):,} {result.observed} solution" in shown
            compared += 1
    assert compared >= 3


def test_a_step_of_a_long_run_replays_little(monkeypatch):
    run = sw.Simplex(cube(16)).run(40_000)
    replayed = counting(monkeypatch, pivot_log, "make_pivot")
    panel = BoundsPanel(run, budget=500)
    assert "Past the budget of 500" in settled(panel)
    assert along_a_run.SAMPLES / 2 <= len(panel._panel._trace.samples) <= along_a_run.SAMPLES + 2
    run.step()
    assert len(replayed) < 2 * pivot_log.INTERVAL
    assert len(panel._html) < 12_000


def test_a_hidden_panel_does_no_work(monkeypatch):
    run = sw.Simplex(cube(2))
    panel = sw.Explorer(run)
    act(panel, "tab", value="Bounds")
    settle(panel)
    act(panel, "tab", value="Problem")
    walks = counting(monkeypatch, vertices, "walk")
    run.problem = cube(5)
    assert not walks
    act(panel, "tab", value="Bounds")
    assert "3,910" in settled(panel)


def test_the_budget_can_be_raised_from_the_page():
    for panel in (BoundsPanel(cube(7), budget=100), sw.StatementPicker(cube(7), budget=100)):
        assert "Past the budget of 100" in settled(panel)
        act(panel, "more")
        assert "γ = 127" in settled(panel)


def test_the_picker_uses_the_runs_tie_order_and_start():
    run = sw.Simplex(cube(3))
    picker = sw.StatementPicker(run, "3.15")
    assert "✓ holds" in settled(picker)
    run.order = ["x1", "x2", "x3"]
    assert "Ties are not broken" in settled(picker)
    act(picker, "drop", value="true")
    assert "pivots = 5 ≠ 7" in settled(picker).lower()
    act(picker, "source", value="example")
    act(picker, "all")
    assert "✓ holds: 34" in settled(picker)
    later = sw.StatementPicker(sw.Simplex(cube(3), basis=["x1", "y2", "y3"]))
    assert "6 solutions generated" in settled(later)


def test_the_picker_tries_another_rule():
    picker = sw.StatementPicker(sw.theory.STATEMENTS["3.3"].example, "3.3")
    assert "all true" in settled(picker)
    act(picker, "checked_rule", value="bland")
    assert "The rule is Bland, not Dantzig's" in settled(picker)
    act(picker, "drop", value="true")
    for source in ("problem", "example"):
        act(picker, "source", value=source)
        assert "✕ fails" in settled(picker)


def test_the_stepper_starts_again_after_an_edit():
    stepper = sw.TardosStepper()
    settle(stepper)
    act(stepper, "move", by="4")
    assert "x1 removed" in words(stepper)
    act(stepper, "move", by="99")
    assert "13 of 13" in words(stepper)
    stepper.simplex.problem = sw.instances.unbounded()
    assert "0 of 1" in settled(stepper)
    act(stepper, "move", by="1")
    assert "Unbounded" in words(stepper)


def test_the_tree_ends_at_the_shortest_distances():
    view = sw.TreeView(sw.theory.STATEMENTS["3.12"].example)
    view.simplex.run()
    assert [f"d = {d}" in words(view) for d in (0, 5, 2, 6, 8, 7)] == [True] * 5 + [False]
    assert "not a flow problem" in words(sw.TreeView(cube(3)))


@pytest.mark.parametrize("method", ["primal", "bounded", "dual"])
def test_the_tree_spans_and_changes_as_announced(method):
    for seed in range(4):
        view = sw.TreeView(sw.Simplex(sw.instances.min_cost_flow(6, seed=seed), method=method))
        before = None
        while True:
            picture = view._panel._picture()
            tree = {arc for arc in picture.network.arcs if picture.resting(arc) == "in-tree"}
            assert before in (None, tree)
            if view.simplex.status != "running":
                break
            if view.simplex.phase == 2:
                assert len(tree) == 5
                before = (tree | {picture.entering}) - {picture.leaving}
            act(view, "next")


def test_the_graph_is_recovered_from_other_layouts():
    lp = sw.instances.shortest_path([("A", "B", 4), ("A", "C", 1), ("C", "B", 2)])
    negated = lp.replace(A=[[-a for a in row] for row in lp.A], b=[-b for b in lp.b])
    assert network_of(negated) == network_of(lp)
    no_source = sw.LinearProgram.standard(lp.c, lp.A[1:], lp.b[1:])
    assert sw.theory.check("3.12", no_source).bound == sw.theory.check("3.12", lp).bound


def test_every_panel_copes_with_every_kind_of_problem():
    odd = sw.LinearProgram([1, 2], [[1, 1]], [1], names=["<img>", "y"], labels=["<img a>"])
    problems = [*mixed(10), *map(awkward_problem, range(20, 45)), odd, sw.instances.beale()]
    for k, lp in enumerate(problems):
        run = sw.Simplex(lp, method=("primal", "dual", "bounded")[k % 3])
        panels = [panel(run) for panel in PANELS]
        run.step()
        run.run()
        act(panels[2], "move", by="3")
        for panel in panels:
            assert settled(panel)
            assert "<img" not in panel._html + panel._panel.fallback()
            panel.close()


def test_a_huge_problem_is_turned_down_at_once():
    run = sw.Simplex(sw.instances.unit_cube(150))
    for panel in PANELS[:3]:
        assert "too large for this panel" in words(panel(run))
    assert "At most 40" in words(sw.TreeView(run))


def test_long_numbers_count_towards_the_size_until_they_are_edited_away():
    lp = sw.instances.random_lp(10)
    long = lp.replace(A=[[a * 10**1000 + 1 for a in row] for row in lp.A])
    run = sw.Simplex(long)
    picker = sw.StatementPicker(run, "2.6")
    assert "with numbers this long, this problem is too large" in words(picker)
    run.problem = lp
    assert "the dual optimum" in settled(picker)


def test_the_exchanges_are_tried_with_a_pause_after_each():
    known = Quantities(cube(5))
    assert len(known.tableau.basis) == 5
    assert len(list(known.stepwise(lambda: judge(sw.theory.STATEMENTS["2.16"], known)))) >= 25


def test_in_the_explorer_the_rule_to_check_is_not_the_runs():
    explorer = sw.Explorer()
    act(explorer, "tab", value="Statements")
    action = re.search(r'data-action="(\w+)" aria-label="Rule to check"', explorer._html)[1]
    act(explorer, action, value="bland")
    assert "The rule is Bland, not Dantzig's" in settled(explorer)
    assert explorer.simplex.rule == "dantzig"
