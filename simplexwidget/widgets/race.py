"""Several pivot rules on one problem, side by side."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from html import escape
from itertools import count
from math import inf
from numbers import Integral
from time import monotonic

from ..engine.pivoting.own_rule import RuleFunction
from ..engine.pivoting.rules import RULES, Rule
from ..engine.pivoting.settings import as_rule
from ..errors import InputError
from ..model.effort import ALLOWANCE, Overrun, allowance
from ..model.names import checked_name, fresh
from ..model.numbers import quoted
from ..views import html
from ..views.polytope.canvas import Json
from ..views.polytope.scene import Scene, scene_of
from ..views.race import MOST_LANES, Lane, Result, Style, curves_html, paths, table_html
from .controls import PACE, SLICE
from .panel import Source
from .plot import PlotPanel, caption
from .widget import Widget

Entrant = str | RuleFunction

_USUAL = ("dantzig", "best_improvement", "bland", "random")
_HEAD_START = 1.0
"""Seconds of pivoting before the widget is shown, so that a small race arrives finished."""

_MOST_FRAMES = 40


def _entrants(rules: Entrant | Iterable[Entrant] | Mapping[str, Entrant]) -> dict[str, Rule]:
    if isinstance(rules, Mapping):
        named = {checked_name(label): as_rule(rule) for label, rule in rules.items()}
    else:
        taken: set[str] = set()
        given = [rules] if isinstance(rules, str) or not isinstance(rules, Iterable) else rules
        named = {fresh(rule.title, taken): rule for rule in map(as_rule, given)}
    if not 1 <= len(named) <= MOST_LANES:
        raise InputError(f"a race has 1 to {MOST_LANES} rules, not {len(named)}")
    return named


class RacePanel(PlotPanel):
    """The lanes, which are worked out a slice at a time."""

    style = "sw-race"

    def __init__(
        self, run: Source, rules: Iterable[Entrant] | Mapping[str, Entrant] | None, max_pivots: int
    ) -> None:
        if not isinstance(max_pivots, int | Integral) or max_pivots < 1:
            raise InputError(f"max_pivots is a whole number, 1 or more, not {quoted(max_pivots)}")
        run = getattr(run, "simplex", run)
        super().__init__(run)
        if self.simplex is not run:
            self.simplex.seed = 0
        own = [rule.function for rule in self.simplex.own_rules.values() if rule.function]
        usual: list[Entrant] = [*_USUAL, *own]
        self._rules = _entrants(usual[:MOST_LANES] if rules is None else rules)
        self._max_pivots = int(max_pivots)
        self._line_up()
        if self._work(_HEAD_START):
            self.on_resume()

    def finish(self) -> dict[str, Result]:
        if self._unfinished():
            self._loop("work", lambda: self._work(inf))
        return {lane.label: lane.result(lane.length) for lane in self._lanes}

    def _terms(self) -> tuple[object, ...]:
        here = self.simplex.position
        return here.log.first, here.setting.order, here.setting.seed

    def _lane(self, label: str, style: Style) -> Lane:
        return Lane(label, self._rules[label], style, self.simplex.position, self._max_pivots)

    def _line_up(self) -> None:
        self._raced_on = self._terms()
        self._lanes = [self._lane(label, Style.number(k)) for k, label in enumerate(self._rules)]
        self._position: int | None = None
        """None keeps up with the longest lane."""

    def follow(self) -> None:
        if self._terms() != self._raced_on:
            self._line_up()
            self.on_resume()

    def _unfinished(self) -> list[Lane]:
        return [lane for lane in self._lanes if lane.status == "running"]

    def _work(self, seconds: float = 2 * SLICE) -> bool:
        """Pivot for a while, and say whether there is more to do."""
        deadline = monotonic() + seconds
        while (lanes := self._unfinished()) and monotonic() < deadline:
            lane = min(lanes, key=lambda lane: lane.length)
            try:
                with allowance(ALLOWANCE if seconds < inf else inf):
                    lane.advance(deadline - monotonic())
            except Overrun:
                self.alert = html.note(escape(html.too_much(f"A pivot of {lane.label}")), "warn")
                return False
        return bool(lanes)

    def _place(self) -> tuple[int, int]:
        """The position on show, and the last one."""
        last = max(lane.length for lane in self._lanes)
        return last if self._position is None else min(self._position, last), last

    def _picture(self, position: int) -> str:
        """The paths are drawn when the pivoting pauses: they would only flicker before."""
        old, here = self.scene, self.simplex.position
        if not isinstance(scene := self._stage(here.log.first, lambda: scene_of(here)), Scene):
            return ""
        if scene is not old or self._motion != "work":
            self._show(scene.overlay(paths(self._lanes, position, scene)) | {"points": []})
        said = scene.remarks(position)
        said += ["The paths are drawn slightly apart."] * (len(self._lanes) > 1)
        below = caption(html.prose(" ".join(said), scene.shown), self._view_tools())
        return f"<div>{self._plot('The paths of the rules')}{below}</div>"

    def _dress(self, figure: Json) -> Json:
        """Nothing in a race is dragged."""
        return figure | {"faces": []}

    def _controls(self, position: int, last: int) -> str:
        label, action = {"work": ("Stop", "stop"), "play": ("Pause", "stop")}.get(
            self._motion or "", ("Go on", "resume") if self._unfinished() else ("Play", "play")
        )
        slider = html.slider(position, last, "Pivots made", data_action="goto")
        made = f'<span class="sw-count">{position:,} / {last:,}</span>'
        return html.bar(html.button(label, action, kind="primary", off=not last), slider, made)

    def render(self) -> str:
        position, last = self._place()
        lanes, racing = self._lanes, set(self._rules.values())
        others = {key: rule.title for key, rule in RULES.items() if rule not in racing}
        menu = html.select("add", {"": "Add a rule…"} | others, "", aria_label="Add a rule")
        picture = self._within_allowance(
            "The picture", (lanes, position), lambda: self._picture(position)
        )
        curves = html.bounded("The curves", lambda: curves_html(lanes, position))
        return (
            html.heading("Race of pivot rules", menu * (bool(others) and len(lanes) < MOST_LANES))
            + self._controls(position, last)
            + html.tag("div", table_html(lanes, position, removable=len(lanes) > 1))
            + f'<div class="sw-track">{picture}<div>{curves}</div></div>'
        )

    def fallback(self) -> str:
        last = self._place()[1]
        return table_html(self._lanes, last) + curves_html(self._lanes, last)

    def on_resume(self) -> None:
        self._position = None
        self._loop("work", self._work)

    def on_stop(self) -> None:
        self.stop()

    def on_goto(self, value: str) -> None:
        self.stop()
        self._position = max(0, int(value))

    def on_play(self) -> None:
        """A long race is shown in strides."""
        position, last = self._place()
        ahead = count(position + 1 if position < last else 0, max(1, -(-last // _MOST_FRAMES)))

        def frame() -> bool:
            self._position = next(ahead)
            return self._position < self._place()[1]

        self._loop("play", frame, PACE if last <= 12 else PACE // 3)

    def on_add(self, value: str) -> None:
        if value and len(self._lanes) < MOST_LANES:
            rule, used = as_rule(value), {lane.style for lane in self._lanes}
            label = fresh(rule.title, set(self._rules))
            self._rules[label] = rule
            style = next(s for s in map(Style.number, range(MOST_LANES)) if s not in used)
            self._lanes.append(self._lane(label, style))
            self.on_resume()

    def on_remove(self, k: str) -> None:
        if len(self._lanes) > 1 and int(k) < len(self._lanes):
            del self._rules[self._lanes.pop(int(k)).label]


class Race(Widget):
    """The paths of several rules in one polytope, with their counts and objective curves.

    run: a problem, or a run whose problem, method, start, tie order and seed the race follows.
    rules: names and functions of your own, in a list or in a dict by label.
    max_pivots: where a lane gives up.

    >>> import simplexwidget as sw
    >>> race = sw.Race(sw.instances.klee_minty(3), ["dantzig", "steepest_edge"])
    >>> [result.pivots for result in race.results.values()]
    [7, 1]
    """

    def __init__(
        self,
        run: Source = None,
        rules: Iterable[Entrant] | Mapping[str, Entrant] | None = None,
        *,
        max_pivots: int = 100_000,
    ) -> None:
        self._race = RacePanel(run, rules, max_pivots)
        super().__init__(self._race)

    @property
    def results(self) -> dict[str, Result]:
        """Each rule's status, pivots, distinct_solutions, objective and error, at its end."""
        with self.simplex.hold():
            results = self._race.finish()
            self._refresh()
        return results
