"""As much of a dictionary or a tableau as fits, as HTML, and beside its dual."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, partial

from ...engine.pivoting.dictionary import Dictionary
from ...engine.pivoting.state import State
from ...model.names import fresh
from ...model.style import NOTES, Style
from ..html import name, styled
from ..window import Window
from .lines import Line, Lines
from .marks import Marks
from .sheet import Sheet, name_width, number_width

MOST_ROWS = 20

SCROLLED = 200
"""A dictionary of up to so many coefficients is whole, and scrolls. A larger one has pages."""


def _dual_name(variable: str) -> str:
    return f"<i>s</i><sub>{name(variable)}</sub>"


def _dual_sheet(d: Dictionary, primal: Sheet, rows: range) -> str:
    """The negative transpose, in the dual slacks s: one for each primal variable."""
    sign, constants = d.state.frame.form.sign, {line.name: line.constant for line in primal.rows}
    zeta = fresh("ζ", set(d.state.frame.names))
    sheet = Sheet(
        [Line(zeta, d.objective, lambda x: -sign * constants[x])],
        [
            Line(y, sign * d.costs[y], partial(lambda y, x: -d.coefficient(x, y), y))
            for y in primal.columns
            if y in d.costs
        ],
        list(constants),
        replace(NOTES, form=primal.style.form, decimals=primal.style.decimals),
        label=_dual_name,
        caption=f"Dual: {'maximise' if sign > 0 else 'minimise'} {name(zeta)}",
        column=primal.row,
        row=primal.column,
        links=primal.links,
        omitted=(rows.start > 0, rows.stop < len(d.basis)),
    )
    return sheet.html(set(d.nonbasis))


def _mark(sheet: Sheet, d: Dictionary, marks: Marks) -> None:
    sheet.column, sheet.row = marks.entering, marks.leaving and d.holder(marks.leaving)
    if sheet.row == sheet.column and sheet.row is not None:
        sheet.row, sheet.column_mark = None, "flips"
    number = partial(styled, decimals=sheet.style.decimals)
    if d.stand_ins:
        sheet.asides["stand-in <i>b</i>"] = {x: number(b) for x, b in d.stand_ins.items()}
    by_row: dict[str, str] = {}
    basic = set(d.basis)
    in_sight = {*sheet.columns, *(line.name for line in sheet.rows)}
    for variable, value in marks.ratios.items():
        if (held := d.holder(variable)) not in in_sight:
            (by_row if held in basic else sheet.footer)[held] = ""
            continue
        shown = number(value, gloss=True) + (
            "" if held == variable else '<span class="sw-aside">to its bound</span>'
        )
        if held in basic:
            by_row[held] = shown
        else:
            sheet.footer[held] = number(value)
    if by_row:
        sheet.asides["ratio"] = by_row
    elif sheet.row is not None:
        sheet.asides[""] = {}


def _column_width(lines: Sequence[Line], y: str, style: Style, basic: bool = False) -> int:
    width = partial(number_width, decimals=style.decimals)
    if style.form == "tableau":
        widest = 10 if basic else max((width(-line.coefficient(y)) for line in lines), default=0)
        return 12 + max(widest, name_width(y) + 16, 52 * (not basic))
    return 34 + max(width(line.coefficient(y), signed=False) for line in lines) + name_width(y)


def _margins(d: Dictionary, lines: Sequence[Line], ratios: int) -> int:
    """The pixels that go to the left sides, the constants and the ratios."""
    left = 54 + max(name_width(line.name) for line in lines)
    constants = (
        12
        + max(number_width(x.constant) + 70 * int(getattr(x.constant, "q", 1) > 9) for x in lines)
        + 95 * bool(d.stand_ins)
    )
    return left + constants + 20 + max(68 if d.state.frame.partner else 56, ratios)


def beside_its_dual(state: State, style: Style) -> bool:
    """Whether the dual's dictionary is shown too, as in the notes, which re-optimise nothing."""
    own = style.book == "notes" and style.form in ("dictionary", "tableau")
    return own and state.frame.method == "dual" and not state.frame.origin.kept


def natural_width(state: State) -> int:
    """About how many pixels a panel needs for this run's dictionaries, as their numbers grow."""
    d, style = Dictionary(state, ()), state.frame.style
    shown = Lines(d, replace(style, prices=False))
    lines = shown.objectives() + list(map(shown.row, d.basis[:MOST_ROWS]))
    widths = (_column_width(lines, y, style) for y in shown.columns if y not in d.basis)
    columns = sum(max(76, width) for width in widths) + 40 * len(d.basis) * shown.tableau
    return (40 + _margins(d, lines, 0) + columns) * (1 + beside_its_dual(state, style))


def paged_html(
    d: Dictionary,
    marks: Marks,
    style: Style,
    clickable: bool,
    window: Window | None,
    follow: bool,
    room: int,
    links: Mapping[str, str],
) -> tuple[str, str]:
    """The part that fits, with dots for the terms left out, and its pager."""
    view, basic, arranged = window or Window(), set(d.basis), Lines(d, style)
    basis, names = arranged.basis, arranged.columns
    leaving = marks.leaving and d.holder(marks.leaving) if follow else None
    shown = view.fit_rows(
        len(basis), MOST_ROWS, basis.index(leaving) if leaving and leaving in basic else None
    )
    objectives, rows = arranged.objectives(), [arranged.row(basis[r]) for r in shown]
    lines = (objectives or [Line(d.goal.name, d.goal.value, d.goal.cost)]) + rows

    @cache
    def width(s: int) -> int:
        return _column_width(lines, names[s], style, names[s] in basic)

    if len(lines) * len(d.nonbasis) <= SCROLLED and len(d.basis) <= SCROLLED:
        room = 10**9
    room -= 80 + _margins(d, lines, max(map(number_width, marks.ratios.values()), default=0))
    keep = names.index(marks.entering) if follow and marks.entering else None
    columns = view.fit_columns(len(names), width, room, keep)
    sheet = Sheet(objectives, rows, names[columns.start : columns.stop], style, clickable)
    sheet.omitted, sheet.links = (columns.start > 0, columns.stop < len(names)), links
    sheet.gone, sheet.prices = arranged.gone, arranged.prices()
    sheet.cost = arranged.matrices.cost if arranged.matrices else None
    _mark(sheet, d, marks)
    dual = ""
    if beside_its_dual(d.state, style):
        goal = "minimise" if d.own_goal.minimising else "maximise"
        sheet.caption = f"Primal: {goal} {name(d.own_goal.name)}"
        dual = _dual_sheet(d, sheet, shown)
    return sheet.html(basic) + dual, view.pager(len(basis), len(names), buttons=window is not None)
