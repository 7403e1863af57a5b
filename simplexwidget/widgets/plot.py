"""The base of the panels that hold a plotly picture."""

from __future__ import annotations

import gzip
import json
from collections.abc import Callable
from functools import cache

from ..model.effort import ALLOWANCE, Overrun, allowance
from ..views import html
from ..views.assets import plotly_js
from ..views.polytope.canvas import Json
from ..views.polytope.scene import Scene
from .panel import Panel, Reply

_CAMERA = "M0 3h3l1-1.5h4L9 3h3v8H0zM6 4.5a2.3 2.3 0 1 0 .01 0z"


@cache
def _packed_plotly() -> bytes:
    return gzip.compress(plotly_js(), compresslevel=3)


def _packed(figure: Json) -> str:
    return json.dumps(figure, separators=(",", ":"))


def caption(remarks: str, tools: str) -> str:
    """What stands under a picture."""
    return (
        f'<div class="sw-remarks" tabindex="0">{remarks}</div><div class="sw-tools">{tools}</div>'
    )


class PlotPanel(Panel):
    """Draws a Scene's base and overlay in the element that `_plot` gives.

    plotly's own FigureWidget would send 5 MB for each figure, lose the zoom at each update and
    show stale data after a reload.
    """

    plot = "region"
    scene: Scene | str = ""
    """Or why there is none."""
    _staged: object = None
    _base = _overlay = ""

    def _stage(self, subject: object, make: Callable[[], Scene | str]) -> Scene | str:
        """Set the scene up, once for each subject."""
        if self._staged != subject:
            try:
                with allowance(ALLOWANCE / 2):
                    scene = make()
                    base = "" if isinstance(scene, str) else _packed(self._dress(scene.base()))
            except Overrun:
                scene, base = html.too_much("The picture"), ""
            self.scene, self._base, self._staged = scene, base, subject
        return self.scene

    def _dress(self, figure: Json) -> Json:
        """A last change to a base or an overlay."""
        return figure

    def _show(self, overlay: Json) -> None:
        self._overlay = _packed(self._dress(overlay))

    def _plot(self, told: str) -> str:
        """Keep it at the same place in the panel's HTML, or the picture is built anew."""
        loading = html.muted("Loading the picture…")
        state = {"data_plot": self.plot, "role": "img", "tabindex": 0}
        return html.tag("div", loading, class_="sw-plot", aria_label=told, **state)

    def _view_tools(self) -> str:
        """The page handles these by itself, and then tells of a reset."""
        told = "Save the picture"
        hint = "Drag to turn or move the picture. Zoom with Ctrl and the wheel, or pinch."
        reset = html.button("Reset view", "refit", kind="small", data_view=self.plot, title=hint)
        save = html.tag(
            "button",
            html.icon(_CAMERA),
            class_="sw-button sw-small sw-icon",
            data_save=self.plot,
            aria_label=told,
            title=told,
        )
        return reset + save

    def plots(self) -> dict[str, tuple[str, str]]:
        return {self.plot: (self._base, self._overlay)} if self._base else {}

    def on_plotly(self) -> Reply:
        return {"plotly": True}, [_packed_plotly()]

    def on_refit(self, view: str) -> None:
        """The axes may have grown while a number was scrubbed."""

    def on_vertex(self, value: int | str) -> None:
        """A corner of the region was clicked."""
