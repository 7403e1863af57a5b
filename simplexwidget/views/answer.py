"""An answer as a proof that a student can check by hand."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from sympy import Rational

from ..engine.answers.answer import Answer
from ..engine.answers.sensitivity import Sensitivity
from ..engine.answers.solve import least_conflict, solve
from ..model.coerce import Bound, Row
from ..model.effort import ALLOWANCE
from ..model.names import counted, fresh, listed
from ..model.numbers import ONE, ZERO
from ..model.problem import LinearProgram
from .html import bounded, button, glossed, linear, muted, name, note, number, table, tag
from .parametric import subject
from .problem import bound_html, summary

MOST_LINES = 25
"""Rows, or variables, that are shown in full. A larger problem gets a summary."""

MOST_TERMS = 12


class _Line(NamedTuple):
    """A row or a bound, multiplied so that it points the same way as the others."""

    title: str
    row: Row
    sign: str
    limit: Rational
    multiplier: Rational


class Plotting(NamedTuple):
    """What a live view adds to an optimum, as HTML. Rows and variables then send `plot`."""

    menu: str
    under: Mapping[str, str]
    """What follows the table of the costs, "c", and that of the rows, "b"."""


def answer_html(answer: Answer, plotting: Plotting | None = None) -> str:
    """The outcome and the reason for it."""
    if not answer.verify():
        return note("This answer's certificate does not hold for its problem.", "bad")
    views: dict[str, Callable[[Answer], str]] = {
        "optimal": partial(_optimal, plotting=plotting),
        "unbounded": _unbounded,
        "infeasible": _infeasible,
    }
    return tag("div", views[answer.status](answer), class_="sw-answer")


def _is_large(lp: LinearProgram) -> bool:
    return max(lp.shape) > MOST_LINES


def _section(title: str, *content: str) -> str:
    return tag("section", tag("div", title, class_="sw-title") + "".join(content))


def _sentence(text: str) -> str:
    return tag("div", text, class_="sw-sentence")


def _checked(lp: LinearProgram, parts: str) -> str:
    return muted(f"{summary(lp)} The proof was checked exactly; it is in the answer's {parts}.")


def _row_name(lp: LinearProgram, i: int) -> str:
    return f"row {i + 1}" if lp.labels[i] is None else name(lp.row_names[i])


def _form(lp: LinearProgram, row: Iterable[tuple[int, Rational]]) -> str:
    terms = [(a, lp.names[j]) for j, a in row if a]
    more = f" + … ({len(terms):,} terms)" if len(terms) > MOST_LINES else ""
    return linear(terms[:MOST_LINES]) + more


def _equal(x: str, value: Rational) -> str:
    shown = glossed(value)
    return tag("span", f"{name(x)} {'' if '<abbr' in shown else '= '}{shown}", class_="sw-term")


def _point(values: Mapping[str, Rational]) -> str:
    """'x = 2 and y = 6'. Among many variables, only the first that are not 0."""
    many = len(values) > MOST_TERMS
    shown = [_equal(x, value) for x, value in values.items() if value or not many]
    if not shown:
        return "the origin"
    zeros = len(values) - len(shown)
    return listed(shown, MOST_TERMS) + (f", with {counted(zeros, 'variable')} at 0" * bool(zeros))


def _value(
    lp: LinearProgram, row: Iterable[tuple[int, Rational]], x: Mapping[str, Rational]
) -> Rational:
    return sum((a * x[lp.names[j]] for j, a in row), ZERO)


# A sum of rows and bounds proves an optimum, and a contradiction too.


def _line(title: str, row: Row, limits: Bound, multiplier: Rational, sign: str) -> _Line:
    low, high = limits
    upper = (multiplier > 0) == (sign == "≤")
    own = "=" if low == high else "≤" if upper else "≥"
    return _Line(title, row, own, high if upper else low, multiplier)


def _lines(
    lp: LinearProgram, rows: Mapping[str, Rational], bounds: Mapping[str, Rational], sign: str
) -> list[_Line]:
    """The rows and the bounds whose multipliers are not 0."""
    lines = [
        _line(_row_name(lp, i), lp.sparse_rows[i], lp.row_bounds[i], rows[row], sign)
        for i, row in enumerate(lp.row_names)
        if rows[row]
    ]
    for j, x in enumerate(lp.names):
        if bounds[x]:
            title = "assumed" if lp.bounds[j] == (0, None) else "bound"
            title = tag("span", title, class_="sw-muted")
            lines.append(_line(title, ((j, ONE),), lp.bounds[j], bounds[x], sign))
    return lines


def _addition(lp: LinearProgram, lines: Sequence[_Line], sign: str, total: str) -> str:
    """The lines, each with its multiple, above their sum. `total` is the sum's left side."""
    body = []
    for title, row, own, limit, multiplier in lines:
        given = (_form(lp, row), own, number(limit))
        scaled = _form(lp, ((j, multiplier * a) for j, a in row))
        result = (scaled, "=" if own == "=" else sign, number(multiplier * limit))
        body.append((title, *given, f"× {number(multiplier)}", *result))
    rhs = sum((line.multiplier * line.limit for line in lines), ZERO)
    last = "=" if all(line.sign == "=" for line in lines) else sign
    body.append(("", "", "", "", "sum", total, last, number(rhs)))
    rows = "".join(tag("tr", "".join(tag("td", cell) for cell in row)) for row in body)
    return tag("div", tag("table", rows, class_="sw-addition"), class_="sw-scroll")


def _optimal(answer: Answer, plotting: Plotting | None) -> str:
    lp, values = answer.problem, answer.values or {}
    best = "maximum" if lp.sense == "max" else "minimum"
    verdict = f"<b>Optimal.</b> The {best} is <b>{glossed(answer.objective)}</b>"
    head = note(f"{verdict}, at {_point(values)}.", "good")
    head += plotting.menu if plotting else ""
    if _is_large(lp) or answer.sensitivity is None:
        return head + _checked(lp, "duals and reduced_costs. Ranges are in its sensitivity")
    explained = partial(_explained, answer, answer.sensitivity, plotting)
    return head + bounded("Writing out the proof and the ranges", explained, 2 * ALLOWANCE)


def _explained(answer: Answer, report: Sensitivity, plotting: Plotting | None) -> str:
    lp = answer.problem
    under = plotting.under if plotting else {}

    def title(shown: str, part: str, k: int) -> str:
        told = f"Plot the optimum against {subject(lp, part, k)}"
        live = button(
            shown,
            "plot",
            kind="small",
            data_value=f"{part}{k}",
            data_place=part,
            aria_label=told,
            title=told,
        )
        return live if plotting else shown

    tables = _variables(answer, report, title) + under.get("c", "")
    tables += _rows(answer, report, title) + under.get("b", "")
    explained = muted(
        "While one cost stays in its range, this point stays optimal. "
        "While one right-hand side stays in its range, its shadow price holds."
    )
    sensitivity = _section("Prices and ranges", tables, explained, _notices(report))
    return _no_better(answer) + sensitivity


def _no_better(answer: Answer) -> str:
    lp = answer.problem
    sign, beyond = ("≤", "above") if lp.sense == "max" else ("≥", "below")
    lines = _lines(lp, answer.duals or {}, answer.reduced_costs or {}, sign)
    if not lines:
        return _sentence("The objective is constant, so every feasible point is optimal.")
    constant = f"With its constant {number(lp.constant)}, it" if lp.constant else "It"
    return _section(
        "Why no point does better",
        _sentence("Multiply each row by its shadow price and each bound by its reduced cost."),
        _addition(lp, lines, sign, _form(lp, enumerate(lp.c))),
        _sentence(
            f"The sum's left side is the objective. {constant} cannot go {beyond} "
            f"{number(answer.objective)}, and the point above reaches that."
        ),
    )


def _interval(limits: Bound) -> str:
    low, high = limits
    if low is None:
        return "any" if high is None else f"≤ {number(high)}"
    if high is None:
        return f"≥ {number(low)}"
    return f"only {number(low)}" if low == high else f"{number(low)} to {number(high)}"


def _variables(answer: Answer, report: Sensitivity, title: Callable[[str, str, int], str]) -> str:
    lp, values, reduced = answer.problem, answer.values or {}, answer.reduced_costs or {}
    rows = [
        (
            title(name(x), "c", j),
            *map(glossed, (values[x], reduced[x], c)),
            _interval(report.cost_ranges[x]),
        )
        for j, (x, c) in enumerate(zip(lp.names, lp.c, strict=True))
    ]
    return table(("Variable", "Value", "Reduced cost", "Cost", "Range"), rows) if rows else ""


def _rows(answer: Answer, report: Sensitivity, title: Callable[[str, str, int], str]) -> str:
    lp, rows = answer.problem, []
    for i, row in enumerate(lp.row_names):
        value = _value(lp, lp.sparse_rows[i], answer.values or {})
        slack = min(abs(value - limit) for limit in lp.row_bounds[i] if limit is not None)
        numbers = map(glossed, (value, slack, report.shadow_prices[row], lp.b[i]))
        rows.append((title(_row_name(lp, i), "b", i), *numbers, _interval(report.rhs_ranges[row])))
    head = ("Row", "Value", "Slack", "Shadow price", "Right-hand side", "Range")
    return table(head, rows) if rows else ""


def _notices(report: Sensitivity) -> str:
    if report.other_optimum is None:
        notices = muted("This is the only optimal point.")
    else:
        notices = note(f"<b>There are other optima</b>, such as {_point(report.other_optimum)}.")
    if report.degenerate:
        notices += note(
            "<b>The optimum is degenerate</b>: more constraints are tight than it takes to fix "
            "the point. Other shadow prices may be valid too, and a price may hold in one "
            "direction only."
        )
    return notices


def _unbounded(answer: Answer) -> str:
    lp, values, ray = answer.problem, answer.values or {}, answer.ray or {}
    way = "rises" if lp.sense == "max" else "falls"
    head = note(f"<b>Unbounded.</b> The objective {way} for ever along a feasible ray.", "warn")
    if _is_large(lp):
        along = _sentence(f"From {_point(values)}, go in the direction {_point(ray)}.")
        return head + along + _checked(lp, "values and ray")
    t = fresh("t", set(lp.names))

    def along_ray(row: Sequence[tuple[int, Rational]], constant: Rational = ZERO) -> str:
        start, rate = _value(lp, row, values) + constant, _value(lp, row, ray)
        if not (start and rate):
            return linear([(rate, t)], start)
        return f"{number(start)} {'+' if rate > 0 else '−'} {linear([(abs(rate), t)])}"

    variables = [
        (name(x), number(values[x]), number(ray[x]), along_ray([(j, ONE)]), bound_html(name(x), b))
        for j, (x, b) in enumerate(zip(lp.names, lp.bounds, strict=True))
    ]
    rows = [
        (_row_name(lp, i), bound_html(_form(lp, row), lp.row_bounds[i]), along_ray(row))
        for i, row in enumerate(lp.sparse_rows)
    ]
    objective = along_ray(list(enumerate(lp.c)), lp.constant)
    return head + _section(
        "The point and the ray",
        _sentence(f"Start at the point, and go {name(t)} ≥ 0 times the ray."),
        table(("Variable", "Point", "Ray", "Value", "Bound"), variables),
        table(("Row", "Constraint", "Left side"), rows) if rows else "",
        _sentence(
            f"Every bound and row holds for all {name(t)} ≥ 0, and the objective is "
            f'<b class="sw-term">{objective}</b>.'
        ),
    )


def _contradiction(answer: Answer) -> tuple[list[_Line], dict[str, Rational]]:
    """The rows and bounds that conflict, and the multipliers of the bounds."""
    lp, farkas = answer.problem, answer.farkas or {}
    cancelling = dict.fromkeys(lp.names, ZERO)
    for row, label in zip(lp.sparse_rows, lp.row_names, strict=True):
        for j, a in row if farkas[label] else ():
            cancelling[lp.names[j]] -= farkas[label] * a
    return _lines(lp, farkas, cancelling, "≤"), cancelling


def conflict_html(answer: Answer) -> str:
    """Which constraints of an infeasible problem conflict, in a sentence."""
    lp, lines = answer.problem, _contradiction(answer)[0]
    count = sum(map(bool, (answer.farkas or {}).values()))
    rows = listed(line.title for line in lines[:count])
    bounds = listed(f"{_form(lp, row)} {own} {number(b)}" for _, row, own, b, _ in lines[count:])
    conflict = rows + (f" together with {bounds}" if bounds else " at once" if count > 1 else "")
    return f"No point satisfies {conflict}."


def _infeasible(answer: Answer) -> str:
    lp, (lines, cancelling) = answer.problem, _contradiction(answer)
    count = sum(map(bool, (answer.farkas or {}).values()))
    head = note(f"<b>Infeasible.</b> {conflict_html(answer)}", "bad")
    assumed = _assumption(lp, [x for x in lp.names if cancelling[x]])
    if len(lines) > 2 * MOST_LINES:
        return head + assumed + _checked(lp, "farkas")
    proof = _section(
        "Why they conflict",
        _sentence("Multiply as shown and add. A negative multiplier turns an inequality round."),
        _addition(lp, lines, "≤", "0"),
        _sentence("Every variable cancels, and what is left is false."),
    )
    return (
        head + proof + bounded("Looking for fewer rows", partial(_fewer, answer, count)) + assumed
    )


def _fewer(answer: Answer, count: int) -> str:
    """Whether the conflict needs all of the proof's rows."""
    lp = answer.problem
    if count == 1 or _is_large(lp):
        return ""
    needed = [_row_name(lp, i) for i in least_conflict(answer)]
    if len(needed) == count:
        return muted("Without any one of these rows, the rest of them can be satisfied.")
    return note(f"Fewer rows would do: no point within the bounds satisfies {listed(needed)}.")


def _assumption(lp: LinearProgram, used: Sequence[str]) -> str:
    """A reminder of x ≥ 0, if the contradiction rests on it."""
    signed = {x for x, bound in zip(lp.names, lp.bounds, strict=True) if bound == (0, None)}
    if not (assumed := [x for x in used if x in signed]):
        return ""
    text = (
        f"The proof uses {listed(f'{name(x)} ≥ 0' for x in assumed)}. "
        "A variable is assumed to be ≥ 0 unless it is given other bounds or declared free."
    )
    if not _is_large(lp):
        pairs = zip(lp.names, lp.bounds, strict=True)
        free = lp.replace(bounds=[(None, None) if x in assumed else b for x, b in pairs])
        outcome = "still be infeasible" if solve(free).status == "infeasible" else "be feasible"
        text += f" With {listed(map(name, assumed))} free, the problem would {outcome}."
    return note(text)
