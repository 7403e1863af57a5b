"""What the Explorer says and offers, driven without a page."""

import json
import re
from itertools import combinations
from math import atan2, cos, dist, hypot, sin

import pytest

import simplexwidget as sw
from simplexwidget.model.geometry.region import Region, evaluate, faces_of
from simplexwidget.widgets.gallery import GALLERY
from tests.support.problems import awkward_problem
from tests.support.widgets import act, overlay, settle, words

CUBES = [sw.instances.kitahara_mizuno, sw.instances.klee_minty, sw.instances.unit_cube]


def status(widget):
    return words(re.search(r'class="sw-facts"[^>]*>(.*?</div><div>.*?</div>)', widget._html)[1])


def on_the_page(figure):
    """The vertices as the figure's camera sees them, in a picture of side 1."""
    scene, vertices = figure.layout.scene, next(t for t in figure.data if t.name == "vertices")
    sides = [
        [(x - low) / (high - low) * scene.aspectratio[k] for x in vertices[k]]
        for k in "xyz"
        for low, high in [scene[f"{k}axis"].range]
    ]
    eye = scene.camera.eye
    turn, tilt = atan2(eye.y, eye.x), atan2(eye.z, hypot(eye.x, eye.y))
    seen = [
        (y * cos(turn) - x * sin(turn), z * cos(tilt) - (x * cos(turn) + y * sin(turn)) * sin(tilt))
        for x, y, z in zip(*sides, strict=True)
    ]
    size = max(max(each) - min(each) for each in zip(*seen, strict=True))
    return [(x / size, y / size) for x, y in seen]


@pytest.mark.parametrize("cube", CUBES)
@pytest.mark.parametrize(("m", "gap"), [(3, 0.1), (4, 0.12), (5, 0.055)])
def test_all_vertices_of_a_cube_stand_apart(cube, m, gap):
    seen = on_the_page(sw.PolytopeView(cube(m)).figure)
    assert len(seen) == 2**m
    assert min(dist(p, q) for p, q in combinations(seen, 2)) > gap


def test_the_level_plane_goes_through_the_point():
    figure = sw.PolytopeView(sw.Simplex(CUBES[0](3)).run(5)).figure
    plane = next(trace for trace in figure.data if trace.name == "level")
    assert [*map(sum, zip(plane.x, plane.y, plane.z, strict=True))] == pytest.approx([5] * 4)


def test_a_variable_points_at_the_face_on_which_it_is_0():
    checked = 0
    for lp in map(awkward_problem, range(120)):
        run = sw.Simplex(lp).run()
        if run.status == "optimal":
            region, x = Region(lp), run.position.state.point()
            slack = {
                c.face: evaluate(c.form, region.locate(run.values)) for c in region.constraints
            }
            for name, face in faces_of(lp).items():
                assert slack[face] == x[lp.form.index[name]]
                checked += 1
    assert checked > 100


@pytest.mark.parametrize(
    "text", ["max x + y; x + y <= 1; x + 2y >= 4", "max x + y + u; x + y <= 1; x + 2y >= 4; u <= 1"]
)
def test_an_infeasible_problem_shows_its_half_planes_and_no_solution(text):
    explorer = sw.Explorer(sw.Simplex(sw.parse(text)).run())
    assert status(explorer) == "Infeasible after 1 pivot; No point meets all constraints."
    drawn = overlay(explorer)
    written = [note["text"] for note in drawn["layout"]["annotations"]]
    assert {"row 1: x + y ≤ 1", "row 2: x + 2 y ≥ 4"} <= {*written}
    assert sum(trace["name"] == "allowed" for trace in drawn["data"]) >= 2
    assert "infeasible 1 1 –" in words(sw.Race(text, ["dantzig"]))


def test_phase_one_and_an_unbounded_run_show_no_objective_value():
    assert status(sw.Explorer("min x + y; x + y >= 2")).startswith("Phase 1 at the start; ξ = 2")
    assert "z → +∞" in status(sw.Explorer(sw.Simplex(sw.instances.unbounded()).run()))


def test_a_long_fraction_has_its_decimal():
    explorer = sw.Explorer(sw.Simplex(sw.parse("max x + y; 29x + 29y <= 77600")).run())
    assert "z = 77600/29 (≈2675.9)" in status(explorer)
    act(explorer, "tab", value="Answer")
    assert "The maximum is 77600/29 (≈2675.9)" in words(explorer)


@pytest.mark.parametrize("form", ["dictionary", "tableau"])
@pytest.mark.parametrize("method", ["primal", "dual"])
def test_every_row_of_a_window_has_dots_for_what_is_left_out(form, method):
    lp = sw.LinearProgram(range(1, 61), [[1] * 60] * 30, range(1, 31))
    sheet = sw.DictionaryView(sw.Simplex(lp, method=method))
    act(sheet, "form", value=form)
    for markup in (sheet._html, sheet.simplex.dictionary._repr_html_()):
        rows = re.findall(r'<th scope="row">.*?</tr>', markup)
        assert len(rows) > 20
        assert all("⋯" in row for row in rows)
    assert "⋯" not in sw.DictionaryView(CUBES[0](5))._html


def test_practice_begins_at_the_start_and_survives_a_look():
    explorer = sw.Explorer(sw.Simplex(CUBES[0](3)).run())
    act(explorer, "practice", value="true")
    assert (explorer.simplex.pivots, explorer.simplex.position.recorded) == (0, 0)
    act(explorer, "exchange", entering="x1", leaving="y1")
    for value in ("false", "true"):
        act(explorer, "practice", value=value)
    assert explorer.simplex.pivots == 1


def test_the_graph_gives_no_pivot_away_in_practice():
    lp = sw.instances.shortest_path(4)
    assert "enters next" in words(sw.Explorer(lp))
    assert "enters next" not in words(sw.Explorer(lp, practice=True))


def test_an_example_or_a_file_comes_with_its_own_tie_order():
    explorer = sw.Explorer()
    run = explorer.simplex
    act(explorer, "preset", value="variables")
    assert "More •" in words(explorer)
    act(explorer, "gallery", value="beale")
    act(explorer, "gallery", value="kitahara_mizuno")
    assert run.run().pivots == 7
    act(explorer, "preset", value="slacks")
    act(explorer, "upload", name="a.txt", size=17, start=0, data=b"max x; x + y <= 4")
    assert run.order == ("x", "y", "w1")


def test_the_bounded_method_offers_to_make_rows_bounds():
    explorer = sw.Explorer("max 2x + y; x + y <= 6; 0 <= x <= 4")
    assert "Make it" not in words(explorer)
    act(explorer, "method", value="bounded")
    assert "treats row 2 as a row like any other. Make it a bound" in words(explorer)
    act(explorer, "bound")
    assert "x flips" in explorer.simplex.step().reason
    assert "Make it" not in words(explorer)
    act(explorer, "undo")
    assert explorer.simplex.problem.shape == (2, 2)


@pytest.mark.parametrize("key", GALLERY)
def test_an_example_says_what_to_look_for_and_has_the_right_picture(key):
    explorer = sw.Explorer("max x; x + y <= 2")
    act(explorer, "gallery", value=key)
    assert GALLERY[key].sentence in words(explorer)
    is_graph = key in ("assignment", "transportation", "shortest_path", "min_cost_flow")
    assert ("sw-arc" in explorer._html, "sw-plot" in explorer._html) == (is_graph, not is_graph)


def test_the_dual_s_path_ends_at_the_shadow_prices():
    compared = 0
    for seed in range(80):
        run = sw.Simplex(awkward_problem(seed, rows=2).replace(bounds=None, ranges=None)).run()
        explorer = sw.Explorer(run)
        assert (">Dual</button>" in explorer._html) == (len(run.problem.b) == 2)
        act(explorer, "tab", value="Dual")
        if run.status == "optimal" and "dual" in explorer._overlays:
            [end] = overlay(explorer, "dual")["points"]
            assert end["at"] == pytest.approx([*map(float, run.answer.duals.values())])
            compared += 1
    assert compared > 5


def test_the_dual_s_rows_point_at_the_primal_s_variables():
    explorer = sw.Explorer("max 3x + 2y; 2x + y <= 10; 2x + 3y <= 18")
    act(explorer, "tab", value="Dual")
    links = {face["tip"]: face["link"] for face in overlay(explorer, "dual")["faces"]}
    assert (links["y: u1 + 3 u2 ≥ 2"], links["u1 ≥ 0"]) == ("x1+ x1-", "r0+ r0-")
    assert json.loads(explorer._bases["dual"])["subject"][:2] == ["u1", "u2"]


def test_bounds_explains_its_symbols():
    explorer = sw.Explorer()
    act(explorer, "tab", value="Bounds")
    settle(explorer)
    assert re.search(r"δ is the smallest and γ the largest.*K\(t\) is", words(explorer))


def test_a_step_is_one_message(monkeypatch):
    explorer, sent = sw.Explorer(), []
    # ipywidgets 7 sends nothing unless there is a kernel.
    monkeypatch.setattr(type(explorer.comm), "kernel", True, raising=False)
    monkeypatch.setattr(explorer, "_send", lambda message, buffers=None: sent.append(message))
    act(explorer, "step")
    assert [sorted(message["state"]) for message in sent] == [["_html", "_overlays"]]


@pytest.mark.parametrize(
    ("text", "dialect"),
    [
        ("max x\nx + y <= 4\nend", "typed text"),
        ("max: x; c1: x + y < 4;", "lp_solve"),
        ("MAX = X; X + Y < 4;", "LINGO"),
    ],
)
def test_the_editor_names_the_dialect_and_shows_its_warnings(text, dialect):
    editor = sw.InstanceEditor()
    act(editor, "mode", value="text")
    act(editor, "text", value=text)
    assert f"Read as {dialect}:" in words(editor)
    act(editor, "text", value="max x + y\nx + y <= 1.400")
    assert "1400" in words(editor)
