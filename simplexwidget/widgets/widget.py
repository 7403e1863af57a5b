"""The one kind of widget: it shows a panel, and sends the page one message for each change."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from html import escape
from importlib.util import find_spec
from math import inf
from typing import TYPE_CHECKING, Any

from ..engine.run.simplex import Simplex
from ..errors import InputError, LimitError, PivotError
from ..model.effort import ALLOWANCE, Overrun, allowance
from ..views import html
from ..views.assets import script, stylesheet
from ..views.fallback import fallback_html
from .panel import Panel

if TYPE_CHECKING or find_spec("anywidget"):
    from .in_jupyter import Model
else:
    from .in_browser import Model

_GIVEN_UP = f"{html.too_much('That')} In a cell, the run's methods and sw.solve have no such limit."

_PARTS = "panel", "frame", "link", "grid", "scrub", "files", "picture"
"""Files in static/. Each defines a function of its own name, which sets up one view."""

SCRIPT = f"""{script("lens", "gestures", "marks", "sketch", "plot", *_PARTS)}
export default {{
  render({{ model, el }}) {{
    const context = {{ model, el }};
    const cleanups = [{", ".join(_PARTS)}].map((part) => part(context));
    return () => cleanups.forEach((cleanup) => cleanup?.());
  }},
}};"""


class Widget(Model):
    """A panel on the page. It follows one run, which is its `simplex`."""

    _esm = SCRIPT
    _css = stylesheet()

    _handling = False
    _refusals = 0

    # ipywidgets 7 has this method, which IPython would call in place of _repr_mimebundle_.
    _ipython_display_ = None

    def __init__(self, panel: Panel) -> None:
        self._panel, self.simplex = panel, panel.simplex
        super().__init__(_classes=f"{html.ROOT} sw-panel {panel.style}")
        self.on_msg(lambda _, message, buffers: self._handle(message, buffers))
        self._refresh()
        self.simplex.observe(self._observe)

    def _refresh(self) -> None:
        markup, plots = html.bounded("Showing this", self._panel.page), self._panel.plots()
        waiting = (part.ticket for part in self._panel.family())
        with self.hold_sync():
            self._html, self._pieces = markup, self._panel.pieces()
            self._bases = {name: base for name, (base, _) in plots.items()}
            self._overlays = {name: overlay for name, (_, overlay) in plots.items()}
            self._tickets = [[ticket.number, ticket.delay] for ticket in waiting if ticket]

    @contextmanager
    def _showing_faults(self) -> Iterator[None]:
        """Jupyter shows no traceback for a callback, so the widget must say what went wrong."""
        try:
            yield
        except Exception as error:
            fault = html.note(escape(f"Internal error. {type(error).__name__}: {error}"), "bad")
            self._html += html.tag("div", fault, class_="sw-fault", role="alert")
            raise

    def _observe(self, run: Simplex) -> None:
        self._panel.alert = ""
        with self._showing_faults(), allowance(inf):  # not that of another widget's click
            for part in self._panel.family():
                part.follow()
            if not self._handling:
                self._refresh()

    def _handle(self, message: dict[str, Any], buffers: Sequence[Any] = ()) -> None:
        arguments: dict[str, Any] = message | ({"data": bytes(buffers[0])} if buffers else {})
        with self.simplex.hold(), self.hold_sync(), self._showing_faults():
            self._heard = arguments.pop("frame", self._heard)
            before = self.simplex.position
            try:
                self._handling = True
                with allowance(self._allowance(arguments["action"])):
                    self._act(**arguments)
            except (InputError, PivotError, LimitError) as error:
                self._refuse(f"{'No pivot: ' * isinstance(error, PivotError)}{error}")
            except Overrun:
                if self.simplex.position is before or arguments["action"] in ("run", "ticket"):
                    self._refuse(_GIVEN_UP)
            finally:
                self._handling = False
            self._refresh()

    def _refuse(self, cause: str) -> None:
        # Numbered, so that the page puts a menu back after the same refusal again.
        self._refusals += 1
        told = html.note(html.prose(cause, self.simplex.position.frame.names), "bad")
        self._panel.alert = html.tag("div", told, data_refusal=self._refusals)

    def _allowance(self, action: str) -> float:
        return max(part.allowances.get(action, 2 * ALLOWANCE) for part in self._panel.family())

    def _act(self, action: str, **arguments: Any) -> None:
        family = list(self._panel.family())
        if action == "ticket":
            for part in family:
                if (ticket := part.ticket) and ticket.number == arguments["value"]:
                    part.ticket = None
                    ticket.work()
            return
        if action not in ("resize", "plotly", "choose"):
            self._panel.alert = ""
        part = next(part for part in family if hasattr(part, f"on_{action}"))
        if reply := getattr(part, f"on_{action}")(**arguments):
            self.send(*reply)

    def close(self) -> None:
        """Remove the widget from the page and stop following the run."""
        if hasattr(self, "simplex"):
            self.simplex.unobserve(self._observe)
        super().close()

    def __repr__(self) -> str:
        return f"<{type(self).__name__}>"

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        """With text that is stable, and HTML for readers who cannot be shown a widget."""
        bundle = super()._repr_mimebundle_(**kwargs)
        if (data := bundle[0] if isinstance(bundle, tuple) else bundle) is not None:
            advice = html.muted(f"Run this cell to use the {type(self).__name__}.")
            markup = fallback_html(html.bounded("Showing this", self._panel.fallback) + advice)
            data.update({"text/plain": repr(self), "text/html": markup})
        return bundle
