"""A part of a widget: it renders HTML for a run, and handles the actions that come back."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import count
from typing import ClassVar, NamedTuple, TypeAlias

from ..engine.run.simplex import Simplex
from ..formats import parse
from ..model.effort import Overrun, allowance
from ..model.instances import kitahara_mizuno
from ..model.problem import LinearProgram
from ..model.style import StyleLike
from ..views import html

Source: TypeAlias = Simplex | LinearProgram | str | None
Reply: TypeAlias = tuple[dict[str, object], list[bytes]]
"""A message for the page, with its buffers."""

_NUMBERS = count(1)


def engine(source: Source, style: StyleLike = None) -> Simplex:
    """The run itself, or a new one on a problem, on typed text or on the cube; in a given style."""
    if isinstance(source, Simplex):
        if style is not None:
            source.style = style
        return source
    source = kitahara_mizuno(3) if source is None else source
    return Simplex(parse(source) if isinstance(source, str) else source, style=style)


class Ticket(NamedTuple):
    """Work for which the page is to call back, after so many milliseconds."""

    number: int
    delay: int
    work: Callable[[], None]


class Panel:
    """A subclass defines `render`, and `on_x` for each element with data-action="x".

    A handler gets the element's other data-… attributes, and a field's `value`, as strings, and
    may return a Reply. A `Widget` puts a panel on the page, with all its `parts`.
    """

    style = ""
    """CSS classes for the element around it."""
    width = 840
    alert = ""
    """What went wrong with the last action, as HTML."""
    allowances: ClassVar[Mapping[str, float]] = {}
    """For the actions that may work for longer than usual."""
    parts: Sequence[Panel] = ()
    ticket: Ticket | None = None
    _motion: str | None = None
    """The name of the loop that is under way."""

    def __init__(self, run: Source = None) -> None:
        self.simplex = engine(run)
        self._given_up: dict[str, object] = {}

    def render(self) -> str:
        raise NotImplementedError

    def page(self) -> str:
        """The HTML of a widget that shows this panel alone."""
        return f'{self.render()}<div role="alert">{self.alert}</div>'

    def fallback(self) -> str:
        """What a reader sees where widgets cannot be shown."""
        return ""

    def plots(self) -> dict[str, tuple[str, str]]:
        """The base and the overlay, as JSON, of each picture in what was last rendered."""
        return {}

    def pieces(self) -> dict[str, str]:
        """The HTML within each element with data-piece="name". It is sent only when it changes."""
        return {}

    def follow(self) -> None:
        """Called after every change of the run, even while the panel is out of sight."""

    def family(self) -> Iterator[Panel]:
        """This panel and all within it. An action goes to the first that has a handler."""
        yield self
        for part in self.parts:
            yield from part.family()

    def on_resize(self, value: int, **boxes: Sequence[int]) -> None:
        self.width = int(value)

    def _within_allowance(self, what: str, subject: object, render: Callable[[], str]) -> str:
        """A part of the page, or a note if it is too much work. That is found out once."""
        if self._given_up.get(what, self) != subject:
            try:
                with allowance():
                    return render()
            except Overrun:
                self._given_up[what] = subject
        return html.note(html.too_much(what))

    def _later(self, work: Callable[[], None], delay: int = 0) -> None:
        """Have the page call `work`, in place of any work still waiting.

        Other messages are handled in between, so work done in slices can be stopped.
        """
        self.ticket = Ticket(next(_NUMBERS), delay, work)

    def _loop(self, motion: str, frame: Callable[[], bool], pace: int = 0) -> None:
        """Call `frame` now, and then every `pace` ms until it returns False or is stopped."""
        self.stop()
        if frame():
            self._motion = motion
            self._later(lambda: self._loop(motion, frame, pace), pace)

    def stop(self) -> None:
        self._motion = self.ticket = None
