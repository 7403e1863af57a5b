"""The buttons and the slider that move a run."""

from __future__ import annotations

from ..model.names import counted
from ..views import html
from ..views.status import status_html
from .panel import Panel, Source
from .widget import Widget

SLICE = 0.12
"""Seconds of pivoting between two looks at the Stop button."""

PACE = 900
"""Milliseconds between pivots under Play."""

MOST_PIVOTS = 1_000_000

_ICONS = {
    "Back": "M10 1v10L3 6zM1 1h1.6v10H1z",
    "Step": "M2 1v10l7-5zM9.4 1H11v10H9.4z",
    "Run": "M0 1v10l6-5zM6 1v10l6-5z",
    "Stop": "M1.5 1.5h9v9h-9z",
    "Reset": "M6 1a5 5 0 1 1-5 5h1.7A3.3 3.3 0 1 0 6 2.7V4.5L2.5 2 6-.5z",
    "Play": "M2 1v10l9-5z",
    "Pause": "M2 1h3v10H2zM7 1h3v10H7z",
}


def _button(label: str, off: bool = False, kind: str = "") -> str:
    return html.button(html.icon(_ICONS[label]) + label, label.lower(), kind=kind, off=off)


def controls_html(
    made: int, last: int, running: bool, motion: str | None, status: str, practice: bool = False
) -> str:
    """The buttons and the slider, after so many moves of so many, beside a status."""
    stuck = practice or not running
    slider = html.slider(made, last, "Position", data_action="goto")
    if motion == "run":
        slider = '<progress class="sw-slider" aria-label="Running"></progress>'
    # An eager button is heard while it looks off: an edit or a move may still be on its way.
    eager = "" if practice else "eager"
    buttons = html.bar(
        _button("Back", off=not made, kind=f"again {eager}"),
        _button("Step", off=stuck, kind=f"primary again {eager}"),
        _button("Stop") if motion == "run" else _button("Run", off=stuck, kind=eager),
        _button("Reset"),
        _button("Pause") if motion == "play" else _button("Play", off=practice),
    )
    moves = buttons + html.bar(slider, f'<span class="sw-count">{made:,} / {last:,}</span>')
    return f'<div class="sw-controls"><div>{moves}</div>{status}</div>'


class ControlsPanel(Panel):
    """The buttons and the slider, beside the status."""

    def __init__(self, run: Source = None) -> None:
        self._expected: tuple[object, int] | None = None
        self.practice = False
        """Hide all that would give the next pivot or the verdict away."""
        super().__init__(run)

    def _place(self) -> tuple[object, int]:
        return self.simplex.position.log.first, self.simplex.pivots

    def follow(self) -> None:
        """Anyone else's move ends a run in progress."""
        if self._motion and self._place() != self._expected:
            self.stop()

    def render(self) -> str:
        here, motion, line = self.simplex.position, self._motion, None
        if motion == "run":
            line = f"Running: {counted(here.pivots, 'pivot')} so far"
        elif self.practice:
            line = f"Practice: {counted(here.pivots, 'pivot')} made"
        status = self._within_allowance("The status", here, lambda: status_html(here, line))
        running = self._given_up.get("The status") is here or here.running
        return controls_html(here.pivots, here.recorded, running, motion, status, self.practice)

    def fallback(self) -> str:
        return status_html(self.simplex.position)

    def on_stop(self) -> None:
        self.stop()

    on_pause = on_stop

    def on_back(self) -> None:
        self.on_goto(str(max(0, self.simplex.pivots - 1)))

    def on_step(self) -> None:
        self.simplex.step()

    def on_reset(self) -> None:
        self.stop()
        self.simplex.reset()

    def on_goto(self, value: str) -> None:
        """Where pivots are dear, those from the nearest known state are repeated in slices."""
        here = self.simplex.position
        target = min(int(value), here.recorded)

        def frame() -> bool:
            if there := here.log.approach(target, SLICE):
                self.simplex.goto(target)
            self._expected = self._place()
            return not there

        self._loop("run", frame)

    def on_run(self) -> None:
        run, end = self.simplex, self.simplex.pivots + MOST_PIVOTS

        def frame() -> bool:
            run.work(end - run.pivots, SLICE)
            self._expected = self._place()
            return run.status == "running"

        self._loop("run", frame)

    def on_play(self) -> None:
        """Play from here or, at the end of a run, show it again from its start."""
        self._loop("play", self._play, PACE)

    def _play(self) -> bool:
        run, here = self.simplex, self.simplex.position
        if not here.running:
            run.goto(0)
        elif here.pivots < here.recorded and here.log.setting(here.pivots) in (None, here.setting):
            run.redo()
        else:
            run.step()
        self._expected = self._place()
        return run.position.running


class Controls(Widget):
    """Back, Step, Run, Reset, Play and a position slider, with the run's status.

    >>> import simplexwidget as sw
    >>> run = sw.Simplex(sw.instances.kitahara_mizuno(3))
    >>> sw.Controls(run)
    <Controls>
    """

    def __init__(self, run: Source = None) -> None:
        super().__init__(ControlsPanel(run))
