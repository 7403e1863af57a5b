"""Edit the problem of a run, in a grid or as text."""

from __future__ import annotations

import re
from dataclasses import replace
from html import escape
from math import inf
from typing import Any

from .. import formats
from ..engine.run.position import Position
from ..engine.run.saving import from_record
from ..errors import InputError
from ..formats.run_json import RunRecord
from ..integer.methods import search_of
from ..model.draft import Draft
from ..model.editing import as_edit_of
from ..model.effort import Overrun, allowance
from ..model.problem import LinearProgram
from ..views import html
from ..views.editor import Grid
from ..views.problem import problem_html, summary
from ..views.window import Window
from .edits import Version
from .files import FilePanel
from .gallery import GALLERY
from .panel import Source
from .scrubber import ScrubPanel
from .widget import Widget

MOST_CELLS = 2_500
"""A larger problem has no grid."""

MOST_TERMS = 20_000
"""A larger problem has no text mode either."""


_NUMBERS = re.compile(r"[\d\s.,/eE+\-−]*")


class EditorPanel(FilePanel):
    """The grid and the text mode, with the gallery, files and Undo."""

    style = "sw-editor"

    def __init__(self, run: Source = None) -> None:
        super().__init__(run)
        self._window, self._as_text = Window(), False
        self.scrubber = ScrubPanel(self.simplex)
        self.parts = [self.scrubber]

    def follow(self) -> None:
        super().follow()
        self._as_text |= bool(self._now.fault)

    @property
    def _now(self) -> Version:
        return self._edits.now

    # Rendering

    def _draft(self) -> Draft | None:
        m, n = self._now.problem.shape
        if self._now.draft is None and (m + 4) * (n + 4) <= MOST_CELLS:
            self._edits.now = replace(self._now, draft=Draft.of(self._now.problem))
        return self._now.draft

    def _text(self) -> str | None:
        lp = self._now.problem
        if self._now.text is None and sum(map(len, lp.sparse_rows)) + sum(lp.shape) <= MOST_TERMS:
            self._edits.now = replace(self._now, text=formats.to_text(lp))
        return self._now.text

    def gallery(self) -> str:
        key, size = self._now.exhibit or ("", 0)
        titles = ({} if key else {"": "Your problem"}) | {k: e.title for k, e in GALLERY.items()}
        menu = html.select("gallery", titles, key, aria_label="Gallery")
        if not key or (sizes := GALLERY[key].sizes) is None:
            return f'{menu}<span class="sw-size"></span>'
        measure = GALLERY[key].measure
        limits = {"type": "number", "min": sizes[0], "max": sizes[-1]}
        box = html.entry("size", size, aria_label=measure, title=measure, **limits)
        return f'{menu}<span class="sw-size">{box}</span>'

    def _body(self) -> str:
        lp = self._now.problem
        if not self._as_text and (draft := self._draft()):
            return Grid(draft, self._window).html()
        if not self._as_text or (text := self._text()) is None:
            form = "text" if self._as_text else "a grid"
            return html.note(f"{summary(lp)} That is too large to edit here as {form}.")
        fault = self._now.fault
        box = html.tag(
            "textarea",
            f"\n{escape(text)}",
            class_="sw-input sw-text",
            rows=min(18, max(6, text.count("\n") + 2)),
            spellcheck="false",
            data_action="text",
            aria_label="Problem as text",
            aria_invalid="true" if fault else None,
        )
        told = html.note(escape(fault) + "<br>The last good problem stays in force.", "bad")
        typed = f"<div>{box}{html.tag('div', told * bool(fault), role='alert')}</div>"
        dialect = formats.dialect_of(text)
        lead = f"This was read as {dialect}. In force:" if fault else f"Read as {dialect}:"
        understood = html.muted(lead) + problem_html(lp)
        return f'<div class="sw-beside">{typed}<div>{understood}</div></div>'

    def sheet(self, *tools: str) -> str:
        """All but the gallery and the slider."""
        modes, edits = {"grid": "Grid", "text": "Text"}, self._edits
        bar = html.bar(
            *tools,
            html.choice("mode", modes, "text" if self._as_text else "grid", "Editor"),
            html.button(
                "Undo", "undo", kind="small again", off=not edits.past, aria_label="Undo edit"
            ),
            html.button(
                "Redo", "redo", kind="small again", off=not edits.future, aria_label="Redo edit"
            ),
            self._file_tools(),
        )
        subject = self._now.problem, self._as_text
        return (
            bar + self._file_notes() + self._within_allowance("Editing this", subject, self._body)
        )

    def render(self) -> str:
        below = html.muted(self.sentence()), self.scrubber.render() or self.what_if()
        return f"<div>{self.sheet(self.gallery())}</div>{''.join(below)}"

    def what_if(self) -> str:
        """The offer that follows an edit of a solved problem, until a pivot is made."""
        if self.simplex.pivots or not (offer := self.reoptimize_button()):
            return ""
        told = "The problem has changed. Step from the start, or go on from its old optimal basis:"
        return html.tag("div", f"{told} {offer}")

    def sentence(self) -> str:
        """What to look for in the example, as HTML."""
        told = GALLERY[self._now.exhibit[0]].sentence if self._now.exhibit else ""
        return html.prose(told, self.simplex.position.dictionary.symbols)

    def fallback(self) -> str:
        return problem_html(self.simplex.problem)

    def _commit(self, new: LinearProgram | Position | None, **typed: Any) -> None:
        self._question = ""
        self._edits.commit(new, **typed)

    # Edits

    def _grid(self) -> Draft:
        if (draft := self._draft()) is None:
            raise InputError("this problem is too large for the grid")
        return draft

    def _edit(self, draft: Draft) -> None:
        if draft != self._now.draft:
            lp = draft.problem()
            self._commit(lp and as_edit_of(self._now.problem, lp, always=True), draft=draft)

    def on_cell(self, kind: str, i: str, j: str, value: str) -> None:
        self._edit(self._grid().with_cell((kind, int(i), int(j)), value))

    def on_add_row(self) -> None:
        self._edit(self._grid().with_row())
        self._window.row = self._grid().m

    def on_add_column(self) -> None:
        self._edit(self._grid().with_column())
        self._window.column = self._grid().n

    def on_remove_row(self, value: str) -> None:
        self._edit(self._grid().without_row(int(value)))

    def on_remove_column(self, value: str) -> None:
        self._edit(self._grid().without_column(int(value)))

    def on_paste(self, kind: str, i: str, j: str, value: str) -> None:
        """A block of numbers fills cells. Anything else is a whole problem."""
        if _NUMBERS.fullmatch(value):
            block = [line.split("\t") for line in value.strip("\r\n").splitlines()]
            self._edit(self._grid().with_block((kind, int(i), int(j)), block))
        else:
            self.on_text(value)
            self._as_text = bool(self._now.fault)

    def on_text(self, value: str) -> None:
        if value == self._now.text:
            return
        try:
            with self._hearing():
                self._commit(as_edit_of(self._now.problem, formats.parse(value)), text=value)
        except (InputError, Overrun) as error:
            with allowance(inf):
                self._commit(None, text=value, fault=str(error) or html.too_much("Reading this"))

    def on_mode(self, value: str) -> None:
        self._as_text = value == "text"

    def on_page(self, value: str) -> None:
        self._window.move(value)

    def on_gallery(self, value: str) -> None:
        if value:
            old, size = self._now.exhibit or (value, GALLERY[value].usual)
            cubes = GALLERY[old].measure == GALLERY[value].measure == "Dimension"
            size = size if cubes else GALLERY[value].usual
            self._edits.open(GALLERY[value].problem(size), exhibit=(value, size))

    def on_size(self, value: str) -> None:
        if self._now.exhibit:
            key = self._now.exhibit[0]
            self._commit(GALLERY[key].problem(value), exhibit=(key, int(value)))

    def _open(self, opened: LinearProgram | RunRecord) -> None:
        if isinstance(opened, RunRecord):
            search = opened.search and search_of(opened.problem, opened.style, opened.search)
            self._commit(from_record(opened))
            if search:
                self._edits.keep(search)
        else:
            self._edits.open(opened)


class InstanceEditor(Widget):
    """A grid and a text mode for the problem, with a gallery, files and undo.

    Each good edit starts the run again on the new problem. Undo brings the old run back.

    >>> import simplexwidget as sw
    >>> sw.InstanceEditor(sw.Simplex(sw.instances.beale()))
    <InstanceEditor>
    """

    def __init__(self, run: Source = None) -> None:
        super().__init__(EditorPanel(run))
