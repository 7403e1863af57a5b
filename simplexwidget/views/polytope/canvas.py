"""Axes, and the plotly traces for exact points on them. Floats begin here."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import cos, dist, log10, radians, sin, tau
from typing import Any, TypeAlias

from sympy import Rational

from ...model.effort import spend
from ...model.geometry.polyhedron import Point
from ...model.numbers import ONE, ZERO, ratio
from ..html import short
from .palette import CLEAR, GRID, PAPER, SOFT
from .viewpoint import BOX, USUAL

Json: TypeAlias = dict[str, Any]
Spot: TypeAlias = tuple[float, ...]

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def label(text: str) -> str:
    """Text that plotly shows as it is. Its 3D text has no escapes, so look-alikes stand in."""
    text = re.sub(r"\b([A-Za-z])([0-9]+)\b", lambda m: m[1] + m[2].translate(_SUBSCRIPTS), text)
    text = re.sub(r"&(?=#?\w+;)", "＆", text).replace("<", "＜").replace(">", "＞")
    return text.replace("$", "＄") if text.count("$") > 1 else text


@dataclass(frozen=True)
class Axis:
    """Shows (value − offset) / 10^power, so that any exact range fits a graphics card's floats."""

    name: str
    offset: Rational = ZERO
    power: int = 0

    @classmethod
    def around(cls, name: str, values: Sequence[Rational]) -> Axis:
        low, high = min(values), max(values)
        offset = low if 0 < (high - low) * 10**4 < abs(low) else ZERO
        size = max(abs(low - offset), abs(high - offset)) or ONE
        power = round(log10(size.p) - log10(size.q))
        return cls(name, offset, power if abs(power) > 9 else 0)

    def place(self, value: Rational) -> float:
        p, q, offset = value.p, value.q, self.offset
        p, q = p * offset.q - offset.p * q, q * offset.q
        p, q = p * 10 ** max(0, -self.power), q * 10 ** max(0, self.power)
        spend(0.3, q.bit_length())
        far = 10**30 * q  # only a point of phase 1 can be this far from the region
        return float(max(-far, min(p, far)) / q)

    def value(self, place: float) -> Rational:
        """The inverse of `place`."""
        return ratio(*place.as_integer_ratio()) * ratio(10) ** self.power + self.offset

    @property
    def title(self) -> str:
        title = label(self.name if len(self.name) <= 24 else f"{self.name[:23]}…")
        if self.offset:
            title += f" {'−' if self.offset > 0 else '+'} {short(abs(self.offset))}"
        return f"{title} (in units of 1e{self.power})" if self.power else title


class Canvas:
    """Two or three axes of equal length on the page, whatever their ranges."""

    def __init__(self, axes: Sequence[Axis], points: Iterable[Point]) -> None:
        self.axes, self.solid = axes, len(axes) == 3
        self.ranges = []
        for column in zip(*map(self.spot, points), strict=True):
            low, high = min(column), max(column)
            margin = (high - low) * (0.04 if self.solid else 0.13) or abs(low) / 2 or 1.0
            self.ranges.append((low - margin, high + margin))

    def spot(self, point: Point) -> Spot:
        return tuple(axis.place(x) for axis, x in zip(self.axes, point, strict=True))

    def unit(self, spot: Spot) -> Spot:
        """Where a spot is in the unit box."""
        return tuple((x - a) / (b - a) for x, (a, b) in zip(spot, self.ranges, strict=True))

    def from_unit(self, unit: Iterable[float]) -> Spot:
        return tuple(a + x * (b - a) for x, (a, b) in zip(unit, self.ranges, strict=True))

    @cached_property
    def box(self) -> list[tuple[Rational, Rational]]:
        """Where each axis begins, and its length, in the problem's numbers."""
        ends = (map(axis.value, pair) for axis, pair in zip(self.axes, self.ranges, strict=True))
        return [(low, high - low) for low, high in ends]

    def _columns(self, spots: Sequence[Spot | None]) -> Json:
        keys = "xyz"[: len(self.axes)]
        return {key: [spot and spot[k] for spot in spots] for k, key in enumerate(keys)}

    def _scatter(self, name: str, spots: Sequence[Spot | None], **style: Any) -> Json:
        kind = "scatter3d" if self.solid else "scatter"
        return {"type": kind, "name": name, "hoverinfo": "skip", **self._columns(spots), **style}

    def lines(
        self,
        name: str,
        strokes: Iterable[Sequence[Spot]],
        color: str,
        width: float,
        dash: str = "solid",
    ) -> Json:
        spots = [spot for stroke in strokes for spot in (*stroke, None)]
        line = {"color": color, "width": width * (1.9 if self.solid else 1), "dash": dash}
        if self.solid and dash == "dash":  # whose gaps are very long in 3D
            line["dash"] = "dot"
        return self._scatter(name, spots, mode="lines", line=line)

    def dots(
        self, name: str, spots: Sequence[Spot], color: str, size: float, symbol: str = "circle"
    ) -> Json:
        marker = {"color": color, "size": size * (0.36 if self.solid else 1), "symbol": symbol}
        return self._scatter(name, spots, mode="markers", marker=marker)

    def fill(
        self, name: str, polygons: Sequence[Sequence[Spot]], color: str, opacity: float
    ) -> Json:
        """Convex polygons, filled."""
        style: Json = {"opacity": opacity}
        if not self.solid:
            spots = [spot for polygon in polygons for spot in (*polygon, polygon[0], None)]
            return self._scatter(name, spots, mode="none", fill="toself", fillcolor=color, **style)
        corners: list[Spot] = []
        fans: list[tuple[int, int, int]] = []
        for polygon in polygons:
            first = len(corners)
            corners += polygon
            fans += [(first, k, k + 1) for k in range(first + 1, len(corners) - 1)]
        style |= {key: [fan[k] for fan in fans] for k, key in enumerate("ijk")}
        style |= {"color": color, "lighting": {"ambient": 1, "diffuse": 0, "specular": 0}}
        return {
            "type": "mesh3d",
            "name": name,
            "hoverinfo": "skip",
            **self._columns(corners),
            **style,
        }

    def _arrowhead(self, tail: Spot, head: Spot, share: float) -> list[list[Spot]]:
        a, b = self.unit(tail), self.unit(head)
        length = dist(a, b)
        if length < 0.04:
            return []
        along = [(y - x) / length for x, y in zip(a, b, strict=True)]
        size = min(0.065 if self.solid else 0.042, length * 0.45)
        reach = min(length, share * length + size / 2)
        tip = self.from_unit(x + reach * d for x, d in zip(a, along, strict=True))
        rim = [
            self.from_unit(
                x + (reach - size) * d + size * (0.26 if self.solid else 0.36) * r
                for x, d, r in zip(a, along, spoke, strict=True)
            )
            for spoke in _spokes(along)
        ]
        return [[tip, *rim, rim[0]]] if self.solid else [[tip, *rim]]

    def arrowheads(
        self, name: str, segments: Iterable[tuple[Spot, Spot]], color: str, share: float = 0.5
    ) -> Json:
        """A head on each segment, `share` of the way along it."""
        heads = [part for tail, head in segments for part in self._arrowhead(tail, head, share)]
        return self.fill(name, heads, color, 1)

    def badge(self, spot: Spot, text: str, color: str, filled: bool = False, **more: Any) -> Json:
        """An annotation beside a spot."""
        font = {"size": 11, "color": PAPER if filled else color}
        style = {"showarrow": False, "bgcolor": color if filled else PAPER, "borderpad": 0}
        return dict(zip("xyz", spot, strict=False)) | {"text": text, "font": font} | style | more

    def layout(self, annotations: list[Json], view: tuple[int, int] | None = USUAL) -> Json:
        """view: the camera's azimuth and elevation; None looks along x, and hides the axes."""
        axes = {
            f"{key}axis": {
                "title": {"text": axis.title, "font": {"size": 14}},
                "range": list(limits),
                "nticks": 6,
                "tickfont": {"size": 10},
                "gridcolor": GRID,
                "zerolinecolor": GRID,
                "showspikes": False,
            }
            | ({"showbackground": False, "visible": bool(view)} if self.solid else {})
            for key, axis, limits in zip("xyz", self.axes, self.ranges, strict=False)
        }
        picture: Json = axes | {"annotations": annotations}
        if self.solid:
            turn, tilt = map(radians, view or (0, 0))
            eye = {
                "x": 9 * cos(turn) * cos(tilt),
                "y": 9 * sin(turn) * cos(tilt),
                "z": 9 * sin(tilt),
            }
            picture["camera"] = {"eye": eye, "projection": {"type": "orthographic"}}
            picture["aspectratio"] = dict(zip("xyz", BOX if view else (1, 1.7, 1.7), strict=True))
        return {
            "paper_bgcolor": CLEAR,
            "plot_bgcolor": CLEAR,
            "font": {"color": SOFT, "family": "system-ui, sans-serif"},
            "margin": dict(zip("lrtb", (0,) * 4 if self.solid else (52, 8, 8, 40), strict=True)),
            "showlegend": False,
            "modebar": {"bgcolor": CLEAR, "color": SOFT, "remove": ["sendChartToCloud"]},
        } | ({"scene": picture | {"aspectmode": "manual"}} if self.solid else picture)


def _spokes(along: Sequence[float]) -> list[Sequence[float]]:
    """Unit vectors at right angles to a unit vector, in order round it."""
    if len(along) == 2:
        return [(-along[1], along[0]), (along[1], -along[0])]
    x, y, z = along
    u = (-y, x, 0.0) if abs(z) < 0.9 else (0.0, -z, y)
    u = (u[0] / (norm := dist(u, (0, 0, 0))), u[1] / norm, u[2] / norm)
    v = (y * u[2] - z * u[1], z * u[0] - x * u[2], x * u[1] - y * u[0])
    turns = [tau * k / 8 for k in range(8)]
    return [[cos(t) * p + sin(t) * q for p, q in zip(u, v, strict=True)] for t in turns]
