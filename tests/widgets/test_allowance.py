"""No view and no click works without a bound. What is given up says so, and nothing is lost."""

import random
from decimal import Context, Decimal
from fractions import Fraction

import pytest
from sympy import Rational

import simplexwidget as sw
from simplexwidget.engine.pivoting.tableau import Tableau
from simplexwidget.model import effort
from simplexwidget.model.numbers import ratio
from simplexwidget.views import html
from simplexwidget.widgets import controls
from tests.support.widgets import Actions, act, settle, words

WAITING = "would keep the page waiting"


def extreme(size, exponent=9999):
    rng = random.Random(0)

    def numbers():
        return [f"{rng.randint(1, 9)}e{rng.randint(-exponent, exponent)}" for _ in range(size)]

    return sw.LinearProgram(numbers(), [numbers() for _ in range(size)], numbers())


def dear(monkeypatch):
    """From here on, any arithmetic that is counted exceeds any allowance."""
    monkeypatch.setattr(effort, "_WORD", 1e-9)


def test_extreme_exponents_cost_the_picture_and_nothing_else():
    explorer = sw.Explorer(extreme(6))
    assert f"The picture {WAITING}" in words(explorer)
    act(explorer, "step")
    assert words(explorer).count(WAITING) == 1
    assert "After 1 pivot" in words(explorer)
    assert "Pivot 1." in words(explorer)
    assert len(explorer._html + explorer._pieces["problem"]) < 2_000_000


def test_a_dear_pivot_is_refused_in_the_page_and_made_in_a_cell(monkeypatch):
    explorer = sw.Explorer()
    dear(monkeypatch)
    for action in ("step", "run", "play"):
        act(explorer, action)
        assert f"That {WAITING}" in words(explorer)
        assert (explorer.simplex.pivots, explorer._tickets) == (0, [])
    assert explorer.simplex.run().pivots == 7
    assert "7 / 7" in words(explorer)


@pytest.mark.filterwarnings("ignore:the integer condition")
@pytest.mark.parametrize("lp", ["max 3x + 2y; x + y <= 4; x >= 1", "max x; 2x + y <= 3; int x"])
def test_every_action_survives_an_overrun(lp, monkeypatch):
    explorer = sw.Explorer(lp)
    messages = []
    for tab in explorer._whole._titles():
        act(explorer, "tab", value=tab)
        markup = explorer._html + explorer._pieces["head"]
        messages += [(tab, m) for m in {m["action"]: m for m in Actions(markup).messages}.values()]
    for tab, message in messages:
        explorer = sw.Explorer(lp)
        act(explorer, "tab", value=tab)
        with monkeypatch.context() as patch:
            dear(patch)
            act(explorer, **message)
            assert 'role="tablist"' in explorer._html, message
        assert explorer.simplex.run().answer.verify()


def test_a_part_that_was_given_up_is_not_tried_at_every_refresh(monkeypatch):
    explorer, tries = sw.Explorer(), []

    def overrun():
        tries.append(1)
        raise effort.Overrun

    monkeypatch.setattr(explorer._whole._dictionary, "algebra", overrun)
    for width in (900, 910, 920):
        act(explorer, "resize", value=width)
    assert f"This tab {WAITING}" in words(explorer)
    assert len(tries) == 1
    act(explorer, "step")
    assert len(tries) == 2


def test_text_and_files_are_kept_however_dear(monkeypatch):
    editor, sent = sw.InstanceEditor(extreme(2, 900)), []
    monkeypatch.setattr(editor, "send", lambda _, buffers: sent.extend(buffers))
    lp = editor.simplex.problem
    dear(monkeypatch)
    act(editor, "mode", value="text")
    assert f"Editing this {WAITING}" in words(editor)
    assert 'data-action="download"' in editor._html
    act(editor, "download")
    assert sw.parse(sent[0].decode()) == lp
    act(editor, "gallery", value="beale")
    act(editor, "upload", name="p.txt", size=len(sent[0]), start=0, data=sent[0])
    assert editor.simplex.problem == lp
    act(editor, "text", value="max x; x <= 3e-999")
    assert editor._panel._now.text == "max x; x <= 3e-999"


def test_a_race_pauses_at_a_dear_pivot_and_its_results_are_whole(monkeypatch):
    dear(monkeypatch)
    race = sw.Race(sw.instances.klee_minty(3), ["dantzig"])
    assert f"A pivot of Dantzig {WAITING}" in words(race)
    assert race.results["Dantzig"].pivots == 7


def test_an_answer_keeps_its_optimum_when_its_ranges_are_too_dear(monkeypatch):
    answer = sw.solve(sw.parse("max 3x + 2y; x + y <= 4; x <= 3"))
    monkeypatch.setattr("simplexwidget.engine.sparse.factors.pay", lambda *_: effort.spend(1e9))
    assert "The maximum is 11" in words(answer._repr_html_())
    assert WAITING in words(answer._repr_html_())
    assert answer.sensitivity.rhs_ranges["r1"] == (3, None)


def test_the_slider_repeats_pivots_in_slices(monkeypatch):
    widget = sw.Controls(sw.Simplex(sw.instances.kitahara_mizuno(7)).run())
    made, pivot = [], Tableau.pivot
    monkeypatch.setattr(Tableau, "pivot", lambda t, *at: made.append(at) or pivot(t, *at))
    monkeypatch.setattr("simplexwidget.engine.run.pivot_log.monotonic", lambda: len(made))
    monkeypatch.setattr(controls, "SLICE", 9)
    act(widget, "goto", value="100")
    assert (len(made), widget.simplex.pivots) == (10, 127)
    settle(widget)
    assert widget.simplex.pivots == 100
    assert len(made) < 110


def test_long_numbers_are_rounded_as_a_whole_division_would_round_them():
    rng, context = random.Random(0), Context(prec=6, Emax=10**6, Emin=-(10**6))
    halves = [Fraction(1234565 * 10**400 + k, 10**500) for k in (-1, 0, 1)]
    lengths = [(rng.choice([9, 1100, 5000]), rng.choice([9, 1100, 5000])) for _ in range(60)]
    drawn = [Fraction(-rng.getrandbits(p) - 1, rng.getrandbits(q) + 1) for p, q in lengths]
    for value in halves + drawn:
        shown = html.approximate(ratio(value.numerator, value.denominator)).replace("−", "-")
        assert Decimal(shown) == context.divide(value.numerator, value.denominator)


def test_a_hover_text_has_a_limit_and_says_when_it_is_rounded():
    assert f'title="{10**1000 + 1}"' in html.number(Rational(10**1000 + 1))
    shown = html.number(ratio(10**29000 + 1, 3))
    assert "3333e+28999, rounded" in shown
    assert len(shown) < 200
