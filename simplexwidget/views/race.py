"""Several rules on one problem: their lanes, the standings, the curves and the paths."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from math import cos, inf, radians, sin
from typing import NamedTuple

from sympy import Rational

from ..engine.pivoting.rules import Rule
from ..engine.run.pivot_log import PivotLog
from ..engine.run.position import Position
from ..engine.run.simplex import Simplex
from ..errors import InputError, PivotError
from ..model.effort import spend
from ..model.problem import LinearProgram
from . import html
from .polytope import palette
from .polytope.scene import Path, Scene, ray_of
from .polytope.trail import Trail

MOST_LANES = 12
_MOST_SAMPLES, _BATCH = 256, 16

_COLORS = (palette.ORANGE, palette.GREEN, palette.PURPLE, palette.INK, palette.GOLD, palette.BLUE)
_DASHES = {"solid": "none", "dash": "6 4", "dot": "2 3", "dashdot": "8 3 2 3", "longdash": "11 4"}
_SYMBOLS = {
    "diamond": "M0-6 6 0 0 6-6 0z",
    "circle": "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0",
    "square": "M-4.5-4.5h9v9h-9z",
    "cross": "M-2-6h4v4h4v4h-4v4h-4v-4h-4v-4h4z",
}


class Result(NamedTuple):
    """How one rule did. The status is a run's, or "failed" with the cause in `error`."""

    status: str
    pivots: int
    distinct_solutions: int
    objective: Rational
    error: str | None = None


class Style(NamedTuple):
    """No two lanes have the same dash and symbol, so colour is never the only difference."""

    color: str
    dash: str
    symbol: str
    width: float

    @classmethod
    def number(cls, k: int) -> Style:
        dashes, symbols = list(_DASHES), list(_SYMBOLS)
        return cls(_COLORS[k % 6], dashes[k % 5], symbols[k % 4], (3.6, 2.4, 3.0)[k % 3])

    def line(self, points: Sequence[tuple[float, float]]) -> str:
        """SVG for a line in this style, with the symbol at its end."""
        track = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        return (
            f'<g style="color:light-dark({self.color},{palette.DARK[self.color]})">'
            f'<polyline points="{track}" stroke-width="{self.width * 0.75:.1f}" '
            f'stroke-dasharray="{_DASHES[self.dash]}"/>'
            f'<path d="{_SYMBOLS[self.symbol]}" transform="translate({track.split()[-1]})"/></g>'
        )


class Lane:
    """One rule's own run, from the start of a given one. It is worked out a little at a time."""

    def __init__(self, label: str, rule: Rule, style: Style, like: Position, most: int) -> None:
        self.label, self.rule, self.style, self._most = label, rule, style, most
        start = like.log.first
        first = Position(start, like.setting, PivotLog(start)).under(rule="bland")
        self.run = Simplex(LinearProgram([], [], []), "bland", seed=0).take(first)
        self.trail = Trail()
        self.samples = [(0, self.run.objective)]
        """The objective at evenly spaced positions."""
        self.status, self.error, self._stride = "running", None, 1
        try:
            self.run.take(self.run.position.under(rule=rule))
        except InputError as error:
            self.status, self.error = "failed", str(error)

    @property
    def length(self) -> int:
        return self.run.pivots

    def advance(self, seconds: float = inf) -> None:
        """Make the next few pivots."""
        run = self.run
        due = self._stride - run.pivots % self._stride
        try:
            run.work(min(due, _BATCH, self._most - run.pivots), seconds)
        except PivotError as error:
            self.status, self.error = "failed", str(error)
        else:
            self.status = run.status if run.pivots >= self._most else run.position.decision[0]
        if run.pivots == self.samples[-1][0] + self._stride:
            self.samples.append((run.pivots, run.objective))
            if len(self.samples) > _MOST_SAMPLES:
                self.samples, self._stride = self.samples[::2], 2 * self._stride

    def at(self, k: int) -> Position:
        """The run after so many pivots, or at its end if it has fewer."""
        return self.run.position.at(k) if k < self.length else self.run.position

    def result(self, position: int) -> Result:
        run = self.at(position)
        status, error = (self.status, self.error) if position >= self.length else ("running", None)
        return Result(status, run.pivots, run.distinct_solutions, run.objective, error)


def table_html(lanes: Sequence[Lane], position: int, removable: bool = False) -> str:
    """The standings after so many pivots, and why any lane has failed."""
    rows, notes = [], []
    for k, lane in enumerate(lanes):
        result = lane.result(position)
        key = f'<svg class="sw-key" viewBox="0 0 44 14">{lane.style.line([(0, 7), (37, 7)])}</svg>'
        tone = {"optimal": "good", "running": "idle", "failed": "bad"}.get(result.status, "warn")
        row = [
            key + html.tag("span", escape(lane.label), class_="sw-word"),
            html.tag("span", result.status, class_=f"sw-outcome sw-outcome-{tone}"),
            f"<b>{result.pivots:,}</b>",
            f"{result.distinct_solutions:,}",
            "–" if result.status in ("infeasible", "unbounded") else html.number(result.objective),
        ]
        if removable:
            told = f"Remove {lane.label}"
            row.append(html.button("×", "remove", kind="small quiet", data_k=k, aria_label=told))
        rows.append(row)
        if lane.error:
            notes.append(html.note(escape(f"{lane.error[0].upper()}{lane.error[1:]}"), "bad"))
    solutions = "Distinct dual solutions" if lanes[0].run.method == "dual" else "Distinct solutions"
    head = ["Rule", "Status", "Pivots", solutions, "Objective", *[""] * removable]
    return html.table(head, rows) + "".join(notes)


def _ticks(last: int) -> range:
    steps = (m * 10**e for e in range(20) for m in (1, 2, 5))
    return range(0, last + 1, next(step for step in steps if last <= 8 * step))


def curves_html(lanes: Sequence[Lane], position: int) -> str:
    """Each lane's objective against its pivots, up to the position, as SVG."""
    last = max(1, *(lane.length for lane in lanes))
    ends = [(run.pivots, run.objective) for run in (lane.at(position) for lane in lanes)]
    values = [z for lane in lanes for _, z in lane.samples] + [z for _, z in ends]
    low, high = min(values), max(values)
    span = high - low
    levels = {z: html.short(z, 6) for z in (low, high)}
    left, right, top, bottom = 16 + 7 * max(map(len, levels.values())), 406, 26, 276

    def place(k: int, z: Rational) -> tuple[float, float]:
        spend(1, z.q.bit_length())
        above = (z.p * low.q - low.p * z.q) * span.q
        share = above / (z.q * low.q * span.p) if span.p else 0.5
        return left + (right - left) * k / last, bottom - (bottom - top) * share

    parts = ['<text x="0" y="11">objective</text>']
    for z, text in levels.items():
        y = place(0, z)[1]
        parts.append(f'<line x1="{left}" x2="{right}" y1="{y:.1f}" y2="{y:.1f}"/>')
        parts.append(f'<text x="{left - 10}" y="{y + 4:.1f}" text-anchor="end">{text}</text>')
    for k in _ticks(last):
        x = f"{place(k, low)[0]:.1f}"
        parts.append(f'<line x1="{x}" x2="{x}" y1="{top}" y2="{bottom}"/>')
        parts.append(f'<text x="{x}" y="{bottom + 19}" text-anchor="middle">{k:,}</text>')
    parts.append(f'<text x="{right}" y="{bottom + 35}" text-anchor="end">pivots</text>')
    for k, (lane, end) in enumerate(zip(lanes, ends, strict=True), 1):
        points = [place(*sample) for sample in lane.samples if sample[0] < end[0]] + [place(*end)]
        width = 2.4 + 5 * (len(lanes) - k) / len(lanes)  # each shows beneath the later ones
        parts.append(lane.style._replace(width=width).line(points))
    told = "The objective against the number of pivots, for each rule"
    return html.tag(
        "svg",
        "".join(parts),
        class_="sw-curves",
        viewBox="0 0 430 316",
        role="img",
        aria_label=told,
    )


def _slant(scene: Scene) -> tuple[int, ...]:
    """A direction that is diagonal on the screen, where few edges run, in 1/2000 of each axis."""
    if not scene.canvas.solid:
        return -4, 6
    turn = radians(scene.view[0] if scene.view else 0)
    return round(-7 * sin(turn)), round(7 * cos(turn)), 7


def paths(lanes: Sequence[Lane], position: int, scene: Scene) -> list[Path]:
    """The lanes' paths, each moved a little aside, so that those on one edge run side by side."""
    drawn = []
    for k, lane in enumerate(lanes):
        run, shift = lane.at(position), (2 * k - len(lanes) + 1) * (2 if len(lanes) <= 5 else 1)
        ray = ray_of(run) if position >= lane.length else None
        aside = tuple(shift * part / 2000 for part in _slant(scene))
        color, dash, symbol, width = lane.style
        stops = lane.trail.stops(run)
        drawn.append(Path(stops, color, dash, width, symbol, len(lanes) == 1, ray, aside))
    return drawn
