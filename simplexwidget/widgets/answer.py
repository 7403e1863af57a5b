"""The answer to a run's problem, with its proof, and the optimum against any one number."""

from __future__ import annotations

from collections.abc import Iterator
from time import monotonic
from typing import ClassVar

from ..engine.answers.answer import Answer
from ..engine.answers.parametric import Curve
from ..engine.answers.solve import solve
from ..model.effort import ALLOWANCE, Overrun, allowance
from ..model.names import counted
from ..model.problem import LinearProgram
from ..views import html
from ..views.answer import Plotting, answer_html
from ..views.parametric import curve_html, subject
from .controls import SLICE
from .panel import Panel

MOST_CELLS = 900
"""A larger problem is solved only on request, and has no plots."""

MOST_PIECES = 500


class AnswerPanel(Panel):
    """Shows the run's own answer once it has one, and until then that of `solve`."""

    allowances: ClassVar = {"solve": 20 * ALLOWANCE}
    _dear: object = None
    """The problem or the curve that could not be worked out within the allowance."""
    _solved: Answer | None = None
    _own: tuple[object, Answer | None] = None, None
    _chosen = _place = ""
    """The entry to plot against, such as "b0", and where it was asked for."""
    _curve: Curve | None = None
    _kept: tuple[object, object, str] = None, None, ""

    def on_solve(self) -> None:
        self._solved = solve(self.simplex.problem)

    def on_plot(self, value: str, place: str = "") -> None:
        again = (value, place) == (self._chosen, self._place) and place
        self._chosen, self._place = "" if again else value, place

    def _work(self, steps: Iterator[None], curve: Curve) -> bool:
        deadline = monotonic() + SLICE
        try:
            for _ in steps:
                if monotonic() > deadline or len(curve.pieces) > MOST_PIECES:
                    return len(curve.pieces) <= MOST_PIECES
        except Overrun:
            self._dear = curve
        return False

    def _plot(self, answer: Answer) -> str:
        part, k, curve = self._chosen[0], int(self._chosen[1:]), self._curve
        if not curve or curve.problem is not answer.problem or (curve.part, curve.k) != (part, k):
            self._curve = curve = Curve(answer, part, k)
            steps = curve.work()
            self._loop("plot", lambda: self._work(steps, curve))
        if self._dear is curve:
            raise Overrun
        if self._motion:
            return html.muted(f"Working: {counted(len(curve.pieces), 'piece')} so far.")
        if len(curve.pieces) > MOST_PIECES:
            return html.note(f"This function has more than {MOST_PIECES} pieces to draw.", "warn")
        return curve_html(curve, min(self.width - 36, 640))

    def _plotting(self, answer: Answer) -> Plotting | None:
        lp = answer.problem
        if answer.status != "optimal" or len(lp.b) * len(lp.c) > MOST_CELLS:
            return None
        entries = ((part, k) for part in "bc" for k in range(len(getattr(lp, part))))
        options = {"": "choose…"} | {f"{part}{k}": subject(lp, part, k) for part, k in entries}
        self._chosen = self._chosen if self._chosen in options else ""
        if not self._chosen:
            self._curve = None
            self.stop()
        plot = {}
        if self._chosen:
            drawn = self._within_allowance(
                "The plot", (answer, self._chosen), lambda: self._plot(answer)
            )
            plot[self._place] = html.tag("div", drawn, class_="sw-plotted")
        menu = html.select("plot", options, self._chosen)
        menu = html.tag("label", f"Plot the optimum against {menu}", class_="sw-what-if")
        under = {place: html.tag("div", plot.get(place, "")) for place in ("", "b", "c")}
        return Plotting(menu + under[""], under)

    def _apart(self, lp: LinearProgram) -> Answer | None:
        """The answer of `solve`, if it is known or cheap."""
        if self._solved is None or self._solved.problem is not lp:
            if len(lp.b) * len(lp.c) > MOST_CELLS or self._dear is lp:
                return None
            try:
                with allowance(ALLOWANCE / 2):
                    self._solved = solve(lp)
            except Overrun:
                self._dear = lp
                return None
        return self._solved

    def render(self) -> str:
        here, lead = self.simplex.position, ""
        if self._own[0] is not here:
            self._own = here, here.answer
        if (answer := self._own[1]) is None:
            if (answer := self._apart(here.problem)) is None:
                told = "The run has not ended. A large problem may take some seconds."
                return html.bar(html.button("Solve it now", "solve"), html.muted(told))
            lead = html.muted("The run has not ended, so this answer was found apart from it.")
        return lead + self._shown(answer)

    def _shown(self, answer: Answer) -> str:
        """Checking and explaining an answer is work, so it is done once."""
        plotting = self._plotting(answer)
        if self._kept[0] is not answer or self._kept[1] != plotting:
            self._kept = answer, plotting, answer_html(answer, plotting)
        return self._kept[2]
