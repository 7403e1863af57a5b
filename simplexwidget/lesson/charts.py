"""The one style of chart that the notebooks share, and things to draw in it."""

from __future__ import annotations

import io
from base64 import b64encode
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import pairwise
from math import atan2
from numbers import Integral
from typing import Any

import matplotlib.style
from IPython.display import display
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.patheffects import withStroke
from matplotlib.rcsetup import cycler
from matplotlib.ticker import MaxNLocator
from PIL import Image

from ..errors import InputError
from ..model.coerce import of_kind, sized, vector
from ..model.geometry.region import Region
from ..model.numbers import quoted
from ..model.problem import LinearProgram, require_problem
from ..views.polytope.palette import BLUE, GOLD, GREEN, INK, ORANGE, PURPLE
from .tables import written

GREY, WASH = "#7b8594", "#dcecf7"
STYLE: dict[Any, Any] = {
    "axes.edgecolor": GREY,
    "axes.prop_cycle": cycler(color=[BLUE, ORANGE, GREEN, PURPLE, GOLD, INK]),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": 10,
    "font.size": 9.5,
    "legend.frameon": False,
    "lines.markersize": 5,
}


def _flat(point: Iterable[Any]) -> tuple[float, float]:
    """The first two coordinates."""
    x, y, *_ = map(float, point)
    return x, y


class Drawing(Axes):
    """matplotlib's axes, with the things that linear programs need drawn."""

    def draw_region(self, lp: LinearProgram, right: float, top: float) -> None:
        """The rows and the feasible region of a problem in two variables, up to (right, top)."""
        require_problem(lp)
        if len(lp.names) != 2:
            raise InputError(f"a region is drawn in two variables, and this has {len(lp.names)}")
        for (p, q), b in zip(lp.A, lp.b, strict=True):
            if p or q:
                x, y = (0, b / q) if q else (b / p, 0)
                self.axline(_flat((x, y)), _flat((x + q, y - p)), color=GREY, linewidth=0.8)
        limits = zip(lp.bounds, (right, top), strict=True)
        window = [
            (max(low or 0, 0), end if high is None else min(high, end))
            for (low, high), end in limits
        ]
        region = Region(lp.replace(bounds=window))
        if corners := [_flat(region.values(corner.point).values()) for corner in region.corners]:
            x, y = (sum(each) / len(corners) for each in zip(*corners, strict=True))
            corners.sort(key=lambda corner: atan2(corner[1] - y, corner[0] - x))
            self.fill(*zip(*corners, strict=True), color=WASH, zorder=0)
        across, up = map(written, lp.names)
        self.set(xlim=(0, right), ylim=(0, top), xlabel=across, ylabel=up)

    def draw_arrow(
        self, tail: Iterable[Any], head: Iterable[Any], color: str = ORANGE, **style: Any
    ) -> None:
        """An arrow between two points."""
        arrow = {"arrowstyle": "-|>", "color": color, "linewidth": 2, "shrinkA": 3, "shrinkB": 3}
        self.annotate("", _flat(head), _flat(tail), arrowprops=arrow | style, annotation_clip=False)

    def draw_point(
        self, point: Iterable[Any], label: object = "", color: str = BLUE, marker: str = "o"
    ) -> None:
        """A marked point with a label."""
        place, halo = _flat(point), [withStroke(linewidth=4, foreground="white")]
        self.plot(*place, marker, color=color, markersize=7, clip_on=False, zorder=4)
        if text := written(label):
            self.annotate(
                text, place, (6, 5), "data", "offset points", color=color, path_effects=halo
            )

    def draw_path(self, points: Iterable[Iterable[Any]], color: str = ORANGE) -> None:
        """Arrows through the first two coordinates of some points."""
        places = [*map(_flat, points)]
        for tail, head in pairwise(places):
            self.draw_arrow(tail, head, color)
        for place in places:
            self.draw_point(place, color=color)

    def draw_network(
        self,
        places: Mapping[str, tuple[float, float]],
        labels: Mapping[str, object],
        bold: Collection[str] = (),
    ) -> None:
        """Nodes at their places, and an arrow for each label. The arc "AB" leads from A to B."""
        for arc, label in labels.items():
            tail, head = (places[node] for node in arc)
            color, width = (BLUE, 2.4) if arc in bold else (GREY, 0.8)
            self.draw_arrow(tail, head, color, linewidth=width, shrinkA=10, shrinkB=10)
            x, y = (0.56 * p + 0.44 * q for p, q in zip(tail, head, strict=True))
            box = {"boxstyle": "round,pad=0.12", "color": "white"}
            self.text(x, y, written(label), ha="center", va="center", bbox=box, zorder=4)
        for node, place in places.items():
            self.plot(*place, "o", color=WASH, markeredgecolor=INK, markersize=18, clip_on=False)
            self.text(*place, node, ha="center", va="center_baseline")
        self.margins(0.1)
        self.set_axis_off()


@contextmanager
def chart(
    description: str, *, panels: int = 1, size: tuple[float, float] = (6.4, 3.2)
) -> Iterator[Any]:
    """Axes to draw on, or an array of them, shown when the block ends.

    The picture has its own white ground, so it reads the same in a dark theme. The description
    stands in for it where pictures cannot be seen.

    >>> import simplexwidget as sw
    >>> from simplexwidget.lesson import chart
    >>> with chart("A square") as ax:  # doctest: +ELLIPSIS
    ...     ax.draw_region(sw.instances.unit_cube(2), 2, 2)
    {'image/png': ..., 'text/plain': 'A square'}
    """
    of_kind(description, str, "description", "text")
    if isinstance(panels, bool) or not isinstance(panels, Integral) or int(panels) < 1:
        raise InputError(f"panels is a whole number, 1 or more, not {quoted(panels)}")
    if min(sized(vector(size, "size"), 2, "size", "side")) <= 0:
        raise InputError(f"size is a width and a height in inches, not {quoted(size)}")
    with matplotlib.style.context(["default", STYLE]):
        figure = Figure(figsize=size, dpi=160, layout=ConstrainedLayoutEngine(h_pad=0.08))
        axes = figure.subplots(1, panels, subplot_kw={"axes_class": Drawing})
        for ax in figure.axes:
            for axis in (ax.xaxis, ax.yaxis):
                axis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))
        yield axes
        for ax in figure.axes:
            ax.autoscale_view()  # Hidden axes would be laid out before they are scaled.
            if ax.get_legend_handles_labels()[0] and not ax.get_legend():
                ax.legend()
        full, small = io.BytesIO(), io.BytesIO()
        figure.savefig(full, format="png")
    picture = Image.open(full).convert("RGB").quantize(160, Image.Quantize.MAXCOVERAGE)
    picture.save(small, "png", optimize=True)
    display(
        {"image/png": b64encode(small.getvalue()).decode(), "text/plain": description},
        metadata={"image/png": {"width": round(100 * size[0]), "alt": description}},
        raw=True,
    )
