"""A slider over some values, with what a function shows for the chosen one."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

import ipywidgets
from IPython.display import display
from IPython.utils.capture import capture_output

from ..errors import InputError
from ..model.coerce import of_kind
from ..model.numbers import quoted
from .tables import written


class Slider(ipywidgets.VBox):  # type: ignore[misc]
    """Unlike `ipywidgets.interact`, it leaves its first output in a notebook that is saved."""

    # ipywidgets 7 has this method, which IPython would call in place of _repr_mimebundle_.
    _ipython_display_ = None

    def __init__(
        self, show: Callable[[Any], object], label: str, values: list[Any], at: int
    ) -> None:
        self._show, self._values = show, values
        self._output = ipywidgets.Output(outputs=self._outputs(at))
        handle = ipywidgets.SelectionSlider(
            options=[(written(value), k) for k, value in enumerate(values)],
            value=at,
            description=label,
            style={"description_width": "initial"},
            layout={"width": "520px", "max_width": "95%"},
        )
        handle.observe(self._moved, "value")
        super().__init__([handle, self._output])

    def _outputs(self, k: int) -> list[dict[str, Any]]:
        with capture_output(stderr=False) as caught:
            if (returned := self._show(self._values[k])) is not None:
                display(returned)
        bundles = [(each.data, each.metadata) for each in caught.outputs]
        bundles += [({"text/plain": caught.stdout.rstrip()}, {})] * bool(caught.stdout)
        return [{"output_type": "display_data", "data": d, "metadata": m} for d, m in bundles]

    def _moved(self, change: dict[str, Any]) -> None:
        """Jupyter shows no traceback for a callback, so an error takes the output's place."""
        try:
            self._output.outputs = self._outputs(change["new"])
        except Exception as error:
            told = f"{type(error).__name__}: {error}"
            self._output.outputs = [{"output_type": "stream", "name": "stderr", "text": told}]

    def __repr__(self) -> str:
        shown = (output.get("data", {}).get("text/plain", "") for output in self._output.outputs)
        return next(shown, "<Slider>")

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        first: dict[str, Any] = next(iter(self._output.outputs), {})
        view = {"version_major": 2, "version_minor": 0, "model_id": self.model_id}
        live = {"text/plain": repr(self), "application/vnd.jupyter.widget-view+json": view}
        return live | first.get("data", {}), first.get("metadata", {})


def slider(
    show: Callable[[Any], object], label: str, values: Iterable[Any], start: Any = None
) -> Slider:
    """A slider over the values, above what `show(value)` returns, draws or prints.

    start: the value to begin at, if it is not the first.

    >>> from simplexwidget.lesson import slider
    >>> slider(lambda m: print(2**m - 1, "pivots"), "m", range(1, 11), start=3)
    7 pivots
    """
    of_kind(show, Callable, "show", "a function")
    of_kind(label, str, "label", "text")
    of_kind(values, Iterable, "values", "a list")
    stops = list(values)
    if not stops:
        raise InputError("a slider needs at least one value")
    if start is not None and ((hasattr(start, "ndim") and start.ndim) or start not in stops):
        raise InputError(f"the start, {quoted(start)}, is not among the slider's values")
    return Slider(show, label, stops, 0 if start is None else stops.index(start))
