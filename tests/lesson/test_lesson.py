"""Tables, charts, sliders and marks."""

import pytest
from IPython.core.formatters import DisplayFormatter
from sympy import Rational

import simplexwidget as sw
from simplexwidget.lesson import beside, chart, mark, slider, table

HOSTILE = "<img src=x>"


@pytest.mark.parametrize("answer", ["1/3", 1 / 3, Rational(1, 3)])
def test_an_answer_reaches_the_judge_exactly(answer):
    assert repr(mark({"x": [answer]}, lambda got: got == {"x": (Rational(1, 3),)})) == "Right."


@pytest.mark.parametrize("answer", [0.333, 0.3333333, "a third", None, [1, 3], float("nan")])
def test_a_near_miss_or_a_misfit_is_wrong(answer):
    assert repr(mark(answer, lambda x: 3 * x - 1 == 0)).startswith("Wrong")


def test_no_answer_is_not_judged():
    assert "three dots" in repr(mark(..., lambda _: pytest.fail("it was judged")))


def test_a_wrong_answer_hears_only_what_it_missed():
    said = mark(4, lambda x: {"it is odd": x % 2, "it is small": x < 9, "it is prime": False})
    assert repr(said) == "Wrong: it is not true that it is odd, nor that it is prime."


def test_text_stays_text():
    shown = [
        table([{HOSTILE: HOSTILE}]),
        beside({HOSTILE: HOSTILE}),
        mark(1, lambda _: {HOSTILE: False}),
        mark(HOSTILE, int),
    ]
    for each in shown:
        assert "<img" not in each._repr_html_()
        assert "&lt;img" in each._repr_html_()


def test_a_table_takes_checks_and_leaves_gaps():
    assert "Theorem\N{NO-BREAK SPACE}2.1  holds" in repr(table([sw.theory.check("2.1")]))
    assert repr(table([{"a": Rational(-1, 2)}, {"b": True}])) == "a     b\n−1/2  –\n–     yes"


def test_a_slider_follows_its_handle_and_shows_an_error():
    made = slider(lambda x: print(6 // x), "x", [0, 2, 3], start=2)
    handle, output = made.children
    assert repr(made) == "3"
    handle.index = 2
    assert repr(made) == "2"
    handle.index = 0
    assert output.outputs[0]["text"].startswith("ZeroDivisionError")


def test_a_slider_leaves_its_first_output_beside_the_widget():
    data, _ = DisplayFormatter().format(slider(lambda x: print(6 // x), "x", [2, 3]))
    assert data["text/plain"] == "3"
    assert "application/vnd.jupyter.widget-view+json" in data


def test_a_region_keeps_to_the_problem_s_bounds(capsys):
    with chart("A strip") as ax:
        ax.draw_region(sw.parse("max x + y; x + y <= 9; bounds; 1 <= x <= 2"), 5, 4)
    assert {*map(tuple, ax.patches[0].get_xy())} == {(1, 0), (2, 0), (2, 4), (1, 4)}
    assert "A strip" in capsys.readouterr().out


def draw_a_cube():
    with chart("A cube") as ax:
        ax.draw_region(sw.instances.unit_cube(3), 1, 1)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: table([[1, 2]]), "row is a dict"),
        (lambda: beside([1]), "dict from caption"),
        (lambda: slider(print, "x", []), "at least one value"),
        (lambda: slider(print, "x", [1], start=2), "not among"),
        (lambda: mark(1, 1), "must be a function"),
        (draw_a_cube, "two variables, and this has 3"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(sw.InputError, match=cause):
        call()
