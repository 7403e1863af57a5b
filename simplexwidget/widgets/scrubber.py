"""A slider for the number that was last pointed at, with δ and γ beside it."""

from __future__ import annotations

from html import escape

from sympy import Rational

from ..errors import InputError, LimitError
from ..model.draft import Cell, place
from ..model.effort import ALLOWANCE, Overrun, allowance
from ..model.numbers import ONE
from ..model.problem import LinearProgram
from ..model.snapping import simple_step, stepped
from ..theory.bfs import entry_range
from ..views import html
from ..views.polytope.scene import drawable
from .edits import EditingPanel
from .panel import Source

NOTCHES = 24
"""On each side of the number."""

BUDGET = 2_000
"""For δ and γ, which are found anew at each frame."""


def _value(lp: LinearProgram, cell: Cell) -> Rational | None:
    """None where a cell has no number, as for an infinite bound."""
    kind, i, j = cell
    if i >= len(lp.b) or j >= len(lp.c):
        return None
    if kind in ("low", "high"):
        return lp.bounds[j][kind == "high"]
    if kind in ("rhs", "range"):
        return (lp.b if kind == "rhs" else lp.ranges)[i]
    return lp.constant if kind == "constant" else (lp.c if kind == "cost" else lp.A[i])[j]


def _extremes(lp: LinearProgram) -> str:
    if not drawable(lp):
        return ""
    try:
        with allowance(ALLOWANCE / 10):
            least, greatest = entry_range(lp, budget=BUDGET)
    except InputError:
        return "no δ or γ"
    except (LimitError, Overrun):
        return ""
    return f"δ = {html.number(least)}, γ = {html.number(greatest)}"


class ScrubPanel(EditingPanel):
    """Values are the multiples of a simple step, which suits the size of the number."""

    def __init__(self, run: Source = None) -> None:
        super().__init__(run)
        self._scale: tuple[Cell, Rational, int] | None = None
        self._known: tuple[LinearProgram | None, str] = None, ""

    def _scaled(self, cell: Cell, value: Rational) -> tuple[Rational, int]:
        """The step, and the multiple of it in the slider's middle. They stay while they suit."""
        if self._scale and self._scale[0] == cell:
            _, step, middle = self._scale
            if abs(value / step - middle) <= NOTCHES:
                return step, middle
        lp = self.simplex.problem
        numbers = (*lp.c, *lp.b, *(a for row in lp.sparse_rows for _, a in row))
        usual = min(3, max(map(abs, numbers), default=0) or ONE)
        step = simple_step(max(abs(value), usual) * ONE / 12)
        self._scale = cell, step, int(value / step)
        return self._scale[1:]

    def render(self, undo: bool = False) -> str:
        lp, cell = self.simplex.problem, self._edits.chosen
        if cell is None or (value := _value(lp, cell)) is None:
            return ""
        if self._known[0] is not lp:
            self._known = lp, _extremes(lp)
        (step, middle), (kind, i, j) = self._scaled(cell, value), cell
        slider = html.slider(
            int(value / step) - middle,
            NOTCHES,
            "Chosen number",
            min=-NOTCHES,
            aria_valuetext=html.short(value),
            **{"data_action": "slide", "data_kind": kind, "data_i": i, "data_j": j},
        )
        parts = [
            html.tag("span", escape(place(cell, lp.names[j] if j >= 0 else "")), class_="sw-place"),
            slider,
            html.tag("b", html.number(value)),
            html.tag("span", self._known[1], class_="sw-extremes"),
            self.reoptimize_button(),
            html.button("Undo", "undo", kind="small again", off=not self._edits.past) * undo,
            html.button("✕", "choose", kind="small quiet", aria_label="Put the slider away"),
        ]
        return html.tag("div", "".join(parts), class_="sw-scrub")

    def on_choose(self, kind: str = "", i: str = "-1", j: str = "-1") -> None:
        self._edits.chosen = (kind, int(i), int(j)) if kind else None

    def on_slide(self, kind: str, i: str, j: str, value: str, gesture: str = "slide") -> None:
        cell = kind, int(i), int(j)
        if (old := _value(self.simplex.problem, cell)) is not None:
            step, middle = self._scaled(cell, old)
            self._edits.scrub({cell: step * (middle + int(value))}, gesture)

    def on_nudge(self, kind: str, i: str, j: str, by: int, gesture: str) -> None:
        cell = kind, int(i), int(j)
        if (old := _value(self.simplex.problem, cell)) is not None:
            self._edits.scrub({cell: stepped(old, self._scaled(cell, old)[0], by)}, gesture)
