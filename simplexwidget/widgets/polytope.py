"""The feasible region with the run's path on it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import reduce
from html import escape
from typing import Any

from ..engine.pivoting.by_hand import along_edge
from ..engine.pivoting.settings import as_names
from ..engine.run.position import Position
from ..errors import InputError, LimitError, PivotError
from ..model.coerce import flag
from ..model.geometry.region import Region
from ..views import html
from ..views.polytope.canvas import Json
from ..views.polytope.handles import dragged
from ..views.polytope.scene import Path, Scene, point_text, ray_of, scene_of
from ..views.polytope.trail import Trail
from .edits import EditingPanel
from .panel import Source
from .plot import PlotPanel, caption
from .search import SearchPanel
from .widget import Widget

MOST_BUTTONS = 6
_ADVICE = {
    2: ["Drag a line or the arrow to change the problem."],
    3: ["The objective is the same all over the green plane.", "Drag to turn the picture."],
}


class PolytopePanel(PlotPanel, EditingPanel):
    """The region, in which a click pivots and a drag edits."""

    style = "sw-figure"
    practice = False
    """Show the path, but give no hint and take no click."""
    central = False
    """Also draw the central path, except in practice, where it would show the optimum."""
    searching: SearchPanel | None = None
    """Show what it has left of the region, in place of the path."""
    _held = False

    def __init__(self, run: Source = None, axes: Iterable[str] | None = None) -> None:
        super().__init__(run)
        self._trail = Trail()
        self._axes = as_names(axes, "axes")
        self._drawn: object = None
        if axes is not None and isinstance(scene := self._survey(), Scene):
            names = ", ".join(scene.region.names)
            if scene.perspective or tuple(scene.shown) != self._axes:
                raise InputError(f"axes must be {len(scene.shown)} different names from {names}")

    def _survey(self) -> Scene | str:
        here, gesture = self.simplex.position, self._edits.now.gesture
        like = self.scene if gesture and isinstance(self.scene, Scene) else None
        held = self._held and bool(gesture)
        return self._stage(
            (here.log.first, self._axes, held), lambda: scene_of(here, self._axes, like, held)
        )

    def near(self, region: Region) -> list[int]:
        """The vertices that an edge joins to the current one, while the method walks on edges."""
        run = self.simplex
        still = self.practice or self.searching or not region.corners
        if still or run.method == "dual" or run.phase == 1:
            return []
        here = region.locate(run.values)
        k = next((k for k, corner in enumerate(region.corners) if corner.point == here), None)
        return (
            [] if k is None else [j for j in region.neighbours[k] if not region.corners[j].clipped]
        )

    def _overlaid(self, scene: Scene) -> Json:
        if self.searching:
            return self.searching.overlay(scene)
        here = self.simplex.position
        path = Path(self._trail.stops(here), ray=None if self.practice else ray_of(here))
        return scene.overlay([path], self.near(scene.region), self.central and not self.practice)

    def figure(self) -> Any:
        from plotly.graph_objects import Figure

        if isinstance(scene := self._survey(), str):
            raise LimitError(f"there is no picture. {scene}")
        overlay = self._overlaid(scene)
        return Figure(scene.base()["data"] + overlay["data"], overlay["layout"])

    def _menus(self, scene: Scene) -> str:
        """The choice of a projection."""
        names = scene.region.names
        if len(names) <= 3:
            return ""
        views = {"apart": "Apart", "axes": "On axes"}
        chosen = "apart" if scene.perspective else "axes"
        menu = html.select("project", views, chosen, aria_label="Projection")
        return menu * (len(scene.region.corners) > 1 and not scene.region.unbounded) + "".join(
            html.select("axis", {x: x for x in names}, x, data_k=k, aria_label=f"Axis {k + 1}")
            for k, x in enumerate(() if scene.perspective else scene.shown)
        )

    def _neighbours(self, region: Region) -> str:
        points = {k: point_text(region.corners[k].point) for k in self.near(region)[:MOST_BUTTONS]}
        told = f"Go to this neighbour in ({', '.join(region.names)})"
        buttons = (
            html.button(escape(point), "vertex", kind="small ring", data_value=k, title=told)
            for k, point in points.items()
            if len(point) <= 36
        )
        return f'<div class="sw-neighbours">{"".join(buttons)}</div>'

    def _central_switch(self) -> str:
        box = html.tag("input", type="checkbox", data_action="central", checked=self.central)
        label = html.tag("label", f"{box} Central path", class_="sw-tick")
        return html.tag(
            "div", "" if self.practice or self.searching else label, class_="sw-central"
        )

    def render(self, tools: str = "") -> str:
        if isinstance(scene := self._survey(), str):
            return f'<div class="sw-graph">{html.note(escape(scene))}</div>{caption("", tools)}'
        shown = self.searching.subject() if self.searching else self.simplex.position
        if self._drawn != (subject := (scene, shown, self.practice, self.central)):
            self._drawn = subject
            self._show(self._overlaid(scene))
        said = scene.remarks(self.simplex.pivots)
        if self.searching:
            said.append(self.searching.legend() * (len(scene.region.names) <= 3))
        elif self.central and not self.practice:
            said.insert(0, scene.central_remark())
        said = said or _ADVICE.get(len(scene.region.names), [])
        remarks = html.prose(" ".join(said), self.simplex.problem.names)
        tools = self._menus(scene) + self._neighbours(scene.region) + tools + self._view_tools()
        plot = self._plot("The feasible region and the path")
        return plot + self._central_switch() + caption(remarks, tools)

    def on_central(self, value: str) -> None:
        self.central = value == "true"

    def on_project(self, value: str) -> None:
        if isinstance(self.scene, Scene):
            self._axes, self.scene = tuple(self.scene.shown) if value == "axes" else None, ""

    def on_axis(self, k: str, value: str) -> None:
        if isinstance(self.scene, Scene):
            old = self.scene.shown[int(k)]
            swapped = {old: value, value: old}
            self._axes = tuple(swapped.get(x, x) for x in self.scene.shown)

    def on_refit(self, view: str) -> None:
        if view == self.plot and self._edits.now.gesture:
            self.scene, self._staged = "", None

    def on_vertex(self, value: int | str) -> None:
        here, scene = self.simplex.position, self._survey()
        still = self.practice or self.searching
        if still or isinstance(scene, str) or int(value) >= len(scene.region.corners):
            return
        region, target = scene.region, scene.region.corners[int(value)].point
        moves = along_edge(here.state, list(region.values(target).values()), here.setting.rank)
        if moves is None:
            point = point_text(region.locate(here.state.values()))
            raise PivotError(f"{point_text(target)} is not one pivot away from {point}")
        self.simplex.take(reduce(Position.after, moves, here))

    def on_drag(self, link: str, at: Sequence[float], gesture: str, done: bool = False) -> None:
        """A face, or the objective's arrow, was dragged to a point of the canvas's unit box."""
        if isinstance(scene := self._survey(), Scene):
            if gesture != self._edits.now.gesture:
                self._gripped = scene.region, scene.drawn
            self._held = not done
            self._edits.scrub(dragged(*self._gripped, link, at), gesture)


class PolytopeView(Widget):
    """The region's faces, edges and vertices, and the numbered path. Click a neighbour to go there.

    axes: the three variables to project on, if the region has more dimensions than three.
    central_path: begin with the switch for the central path turned on.

    >>> import simplexwidget as sw
    >>> picture = sw.PolytopeView(sw.instances.klee_minty(4), axes=["x2", "x3", "x4"])
    >>> picture.simplex.run().pivots
    15
    """

    def __init__(
        self, run: Source = None, axes: Iterable[str] | None = None, central_path: bool = False
    ) -> None:
        self._picture = PolytopePanel(run, axes)
        self._picture.central = flag(central_path, "central_path")
        super().__init__(self._picture)

    @property
    def figure(self) -> Any:
        """The current picture as a plotly Figure of its own, to restyle or to save."""
        return self._picture.figure()
