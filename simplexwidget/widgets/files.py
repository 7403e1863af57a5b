"""Upload and download for a panel."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from html import escape
from math import inf
from typing import ClassVar

from .. import formats
from ..engine.run.saving import to_record
from ..errors import InputError
from ..formats import run_json
from ..formats.limits import MAX_BYTES
from ..model.numbers import quoted
from ..model.problem import LinearProgram
from ..views import html
from ..views.export import handout
from .edits import EditingPanel
from .panel import Reply

_DOWNLOADS = {f"problem.{kind}": each.title for kind, each in formats.FORMATS.items()}
_DOWNLOADS["run.json"] = "Whole run"
_HANDOUTS = {"html": "HTML", "tex": "LaTeX", "md": "Markdown"}
_DOWNLOADS |= {f"solution.{kind}": f"Handout, {title}" for kind, title in _HANDOUTS.items()}
_ANSWERS = {
    "encoding": {"cp1252": "Western (Windows-1252)", "cp932": "Japanese (Shift-JIS)"},
    "decimal": {".": "Decimal point", ",": "Decimal comma"},
}


class FilePanel(EditingPanel):
    """A subclass shows `_file_tools` and `_file_notes`, and says in `_open` what a file does."""

    allowances: ClassVar = dict.fromkeys(("upload", "settle", "download"), inf)
    """What was saved must open, and what is on show must save, however long that takes."""
    keeps_integers = False
    """Whether a search is offered beside it, so that no warning of the relaxation is needed."""
    _download = "problem.txt"
    _warnings: tuple[LinearProgram | None, list[str]] = None, []
    """They are shown for as long as their problem is in force."""
    _upload: tuple[str, bytearray, dict[str, str]] | None = None
    _question = ""
    """The option that would settle an ambiguous upload."""

    def _open(self, opened: LinearProgram | run_json.RunRecord) -> None:
        raise NotImplementedError

    def _downloads(self) -> dict[str, str]:
        search, kinds = self._edits.search, dict(_DOWNLOADS)
        if search and search.history:
            kinds |= {f"search.{kind}": f"{search.title}, {t}" for kind, t in _HANDOUTS.items()}
        self._download = self._download if self._download in kinds else "problem.txt"
        return kinds

    def _file_tools(self) -> str:
        chooser = html.tag("input", type="file", hidden=True, data_most=MAX_BYTES)
        upload = html.button("Upload", "choose_file", kind="small")
        download = html.button("Download", "download", kind="small")
        menu = html.select("format", self._downloads(), self._download, aria_label="File format")
        return html.tag("div", upload + chooser + download + menu, class_="sw-files")

    def _file_notes(self) -> str:
        heard = self._warnings[1] if self._warnings[0] is self.simplex.problem else []
        notes = "".join(html.note(escape(warning), "warn") for warning in heard)
        answers = [
            html.button(f"Read as {title}", "settle", kind="small", data_value=value)
            for value, title in _ANSWERS.get(self._question, {}).items()
        ]
        return html.tag("div", notes + (html.bar(*answers) if answers else ""), aria_live="polite")

    @contextmanager
    def _hearing(self) -> Iterator[None]:
        """Show the warnings of a reader or a writer, which Jupyter would hide."""
        self._warnings, self._question = (None, []), ""
        with warnings.catch_warnings(record=True) as heard:
            warnings.simplefilter("always", UserWarning)
            if self.keeps_integers:
                warnings.filterwarnings("ignore", "the integer condition")
            yield
        self._warnings = self.simplex.problem, [*dict.fromkeys(str(each.message) for each in heard)]

    def on_choose_file(self) -> None:
        """The page opens its file dialog by itself."""

    def on_upload(self, name: str, size: int, start: int, data: bytes = b"") -> None:
        if size > MAX_BYTES:
            raise InputError(f"{quoted(name)} has more than {MAX_BYTES:,} bytes")
        if start == 0 or self._upload is None:
            self._upload = name, bytearray(), {}
        self._upload[1].extend(data)
        if len(self._upload[1]) == size:
            self._read(*self._upload)

    def on_settle(self, value: str) -> None:
        if self._upload and self._question:
            self._upload[2][self._question] = value
            self._read(*self._upload)

    def _read(self, name: str, content: bytearray, options: dict[str, str]) -> None:
        data = bytes(content)
        try:
            with self._hearing():
                is_run = run_json.is_run(data)
                self._open(
                    run_json.loads_run(data) if is_run else formats.loads(data, name, **options)
                )
        except InputError as error:
            self._question = next((key for key in _ANSWERS if f'{key}="' in str(error)), "")
            raise InputError(f"{name}: {error}") from None
        self._upload = None

    def on_format(self, value: str) -> None:
        self._download = value

    def on_download(self) -> Reply:
        with self._hearing():
            if self._download == "run.json":
                here, steps = self._edits.saved()
                data = run_json.dumps_run(replace(to_record(here), search=steps))
            elif self._download.startswith("search.") and (search := self._edits.search):
                data = handout(search, self._download.removeprefix("search"))
            elif self._download.startswith("solution."):
                data = handout(self.simplex.position, self._download.removeprefix("solution"))
            else:
                data = formats.dumps(self.simplex.problem, self._download)
        return {"download": self._download}, [data]
