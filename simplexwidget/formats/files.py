"""Choose the format of a file or a pasted text, and read or write it."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial
from os import PathLike
from pathlib import PurePath
from typing import NamedTuple

from ..errors import InputError
from ..model import coerce
from ..model.names import listed
from ..model.numbers import quoted
from ..model.problem import LinearProgram, require_problem
from . import dialects, storage
from .decoding import decoded
from .draft import warn
from .problem_json import read_json, write_json
from .programs import refuse_program
from .solvers.lindo_reader import read_lindo
from .solvers.lingo_reader import read_lingo
from .solvers.lp_reader import read_lp
from .solvers.lp_solve_reader import read_lp_solve
from .solvers.lp_writer import write_lp
from .solvers.mps_reader import read_mps
from .solvers.mps_writer import write_mps
from .source import Source, without
from .tables.delimited import read_delimited, write_delimited
from .typed.reader import read_typed
from .typed.writer import write_text


class Format(NamedTuple):
    """A kind of file. Its `dialect` is None where the content has to show it."""

    title: str
    write: Callable[[LinearProgram], str | bytes]
    dialect: str | None = None


def _write_workbook(lp: LinearProgram) -> bytes:
    from .tables.workbook import write_workbook

    return write_workbook(lp)


FORMATS = {
    "txt": Format("Text", write_text),
    "json": Format("JSON", write_json, dialects.JSON),
    "csv": Format("CSV", partial(write_delimited, delimiter=","), dialects.TABLE),
    "tsv": Format("TSV", partial(write_delimited, delimiter="\t"), dialects.TABLE),
    "mps": Format("MPS", write_mps, dialects.MPS),
    "lp": Format("CPLEX LP", write_lp),
    "xlsx": Format("Excel", _write_workbook),
}
"""By extension. Reading, writing and the editor's menu all follow this table."""

_READERS: dict[str, Callable[[str], LinearProgram]] = {
    dialects.TYPED: read_typed,
    dialects.CPLEX: read_lp,
    dialects.LP_SOLVE: read_lp_solve,
    dialects.LINDO: read_lindo,
    dialects.LINGO: read_lingo,
    dialects.MPS: read_mps,
    dialects.JSON: read_json,
}
_FENCE = re.compile(r"^[ \t]*+```[\w-]*+[ \t]*+$", re.M)


def read(
    path: storage.FilePath,
    *,
    format: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
) -> LinearProgram:
    """The problem in a .txt, .json, .csv, .tsv, .xlsx, .mps or .lp file, gzipped or not.

    format: one of those extensions, where neither the name nor the content shows it.
    encoding: the text encoding, where it is unclear.
    decimal: "." or ",", where a table's numbers do not show their decimal mark.
    sheet: the worksheet, where several hold a problem.

    >>> import simplexwidget as sw
    >>> sw.parse("max 3x + 2y; x + y <= 4").write("plan.csv")
    >>> sw.read("plan.csv").c
    (3, 2)
    """
    data = storage.read_bytes(path)
    return loads(data, str(path), format=format, encoding=encoding, decimal=decimal, sheet=sheet)


def loads(
    data: bytes,
    filename: str,
    *,
    format: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
) -> LinearProgram:
    """The problem in a file's content; see `read`."""
    for name, option in (("encoding", encoding), ("decimal", decimal), ("sheet", sheet)):
        coerce.of_kind(option, str | None, name, "text")
    if decimal not in (None, ".", ","):
        raise InputError(f"the decimal mark is “.” or “,”, not {quoted(decimal)}")
    kind = _extension(filename) if format is None else _known(str(format).lower().lstrip("."))
    if not (data := storage.unpacked(data)):
        raise InputError("the file is empty")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an .xls or password-protected workbook; save it as plain .xlsx")
    if data.startswith(b"PK\x03\x04") or kind == "xlsx":
        from .tables.workbook import read_workbook

        return read_workbook(data, decimal, sheet)
    source = _unfenced(decoded(data, encoding))
    dialect = (FORMATS[kind].dialect if kind in FORMATS else None) or dialects.decide(source, kind)
    if format and kind == "txt":
        source, dialect = Source(source.text), dialects.TYPED
    elif format and kind == "lp" and dialect != dialects.LP_SOLVE:
        source, dialect = Source(source.text), dialects.CPLEX
    return _read_as(dialect, source, decimal)


def parse(text: str) -> LinearProgram:
    """The problem that a text states. Errors name the line, the column and the cause.

    It is typed text, unless it has the marks of a solver's file, a table or JSON.

    >>> import simplexwidget as sw
    >>> sw.parse("max 3x + 2y; wood: x + y <= 4; y free").bounds
    ((0, None), (None, None))
    """
    source = _unfenced(text)
    return _read_as(dialects.decide(source), source, None)


from_paste = parse  # a released name


def dialect_of(text: str) -> str:
    """The title of the dialect that `parse` reads a text in, whether or not it has faults.

    >>> dialect_of("max x; x <= 4"), dialect_of("MAX = X; X < 4;")
    ('typed text', 'LINGO')
    """
    try:
        return dialects.decide(_unfenced(text))
    except InputError:
        return dialects.TYPED


def _unfenced(text: str) -> Source:
    """The text without the fences of a Markdown code block."""
    source = Source(text)
    return Source(without(_FENCE, source.text)) if "```" in source.text else source


def _read_as(dialect: str, source: Source, decimal: str | None) -> LinearProgram:
    if dialect == dialects.TABLE:
        return read_delimited(source.text, decimal)
    if dialect == dialects.TYPED:
        refuse_program(source)
    lp = _READERS[dialect](source.text)
    source.report()
    return lp


def _extension(filename: str) -> str:
    coerce.of_kind(filename, str | PathLike, "a file's name", "text")
    return PurePath(str(filename).lower().removesuffix(".gz")).suffix[1:]


def _known(kind: str) -> str:
    if kind not in FORMATS:
        known = listed((f".{each}" for each in FORMATS), last="or")
        raise InputError(
            f"the format must be {known}, not {quoted('.' + kind) if kind else 'none'}"
        )
    return kind


def _has_own_order(lp: LinearProgram) -> bool:
    return bool(lp.order) and lp.form.tie_order(lp.order) != lp.form.tie_order(None)


def dumps(lp: LinearProgram, filename: str) -> bytes:
    """The content of a file with that name, in the format that its extension names."""
    require_problem(lp)
    kind = _known(_extension(filename))
    content = FORMATS[kind].write(lp)
    if kind in ("txt", "mps", "lp") and _has_own_order(lp):
        warn(f"a .{kind} file does not hold the tie order, so pivots may differ; save as .json")
    return storage.packed(content.encode() if isinstance(content, str) else content, filename)


def write(lp: LinearProgram, path: storage.FilePath) -> None:
    """Save a problem in the format that the extension names. A failure leaves the old file."""
    storage.write_bytes(dumps(lp, str(storage.checked_path(path))), path)
