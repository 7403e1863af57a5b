"""A problem's tableau at the slack basis, at some basis, or at a named one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from math import lcm, prod

from ...errors import InputError
from ...model.limits import MAX_TABLEAU
from ...model.names import counted, fresh, listed, require_distinct
from ...model.problem import LinearProgram
from ...model.standard_form import StandardForm
from ...model.style import Style
from .frame import Frame, Origin
from .rough import RoughTableau
from .tableau import Tableau


def artificial_sign(form: StandardForm, i: int) -> int:
    return -1 if form.b[i].p < 0 else 1


def frame_of(lp: LinearProgram, method: str, origin: Origin, style: Style) -> Frame:
    """The frame of a run that has no phase 1."""
    form = lp.form
    n = len(form.names)
    m = len(lp.b) if method == "bounded" else len(form.b)
    rhs_scale = lcm(*(b.q for b in form.b))
    partner: dict[int, int] = {}
    upper: dict[int, int] = {}
    for variable, complement, bound in form.uppers if method == "bounded" else ():
        partner |= {variable: complement, complement: variable}
        upper[variable] = upper[complement] = bound.p * rhs_scale // bound.q
    taken = {*form.names, *lp.names}
    names = form.names + [fresh(f"a{i}", taken) for i in range(1, m + 1)]
    logicals = [
        (n + i, artificial_sign(form, i)) if slack is None else (slack, form.rows[i][-1][1].p)
        for i, slack in enumerate(form.slacks[:m])
    ]
    cost_scale = lcm(*(c.q for c in form.c))
    scales = rhs_scale, cost_scale
    return Frame(lp, form, method, names, n, logicals, partner, upper, *scales, origin, style)


def _row_scales(frame: Frame, columns: int) -> list[int]:
    """What clears each row of fractions. A tableau that would be too large is refused."""
    form, m = frame.form, len(frame.logicals)
    size, scales = m * columns, []
    if size > MAX_TABLEAU:
        fits = frame.method != "bounded" and len(frame.problem.b) * columns <= MAX_TABLEAU
        bounded = ', or method="bounded", which needs no row for an upper bound' * fits
        raise InputError(
            f"the tableau would have {m:,} rows × {columns:,} columns, more than "
            f"{MAX_TABLEAU:,} entries; use sw.solve{bounded}"
        )
    size += (m * frame.rhs_scale.bit_length() + columns * frame.cost_scale.bit_length()) // 64
    for row in form.rows[:m]:
        scales.append(lcm(*{a.q for _, a in row}))
        size += len(row) * (scales[-1].bit_length() // 64)
        if size > MAX_TABLEAU:
            raise InputError(
                "over common denominators, the tableau's numbers would fill more than "
                f"{MAX_TABLEAU * 8 // 10**6} MB; use sw.solve"
            )
    return scales


def _share_factors(scales: list[int]) -> bool:
    """Whether their least common multiple is much shorter than their product."""
    return sum(d.bit_length() - 1 for d in scales) > 2 * lcm(*set(scales)).bit_length()


def _by_variable(frame: Frame, scales: list[int]) -> dict[int, int]:
    """The rows' factors, for the variables that are in one row only, as a whole multiple."""
    rows = frame.form.rows[: len(frame.problem.b)]
    occurrences = Counter(v for row in rows for v, _ in row)
    own = {frame.n + i: d for i, d in enumerate(scales)}
    for row, d in zip(rows, scales, strict=False):
        own |= {v: d for v, a in row if a.q == 1 == occurrences[v]}
    return own | {upper.complement: own.get(upper.variable, 1) for upper in frame.form.uppers}


def unit_basis(frame: Frame, units: list[tuple[int, int]]) -> Tableau:
    """The tableau whose basis is a ±unit column in each row.

    A row is cleared of fractions by its denominator, so its slack is not rescaled.
    """
    form, basis = frame.form, [v for v, _ in units]
    absent = {*basis, *(upper.complement for upper in form.uppers if frame.partner)}
    nonbasis = [v for v in range(frame.n) if v not in absent]
    scales = _row_scales(frame, len(nonbasis))
    column = {v: s for s, v in enumerate(nonbasis)}
    rows: list[list[int]] = []
    denominators: list[int] = []
    place = {v: i for i, v in enumerate(basis)}
    for entries, b, (basic, sign) in zip(form.rows, form.b, units, strict=False):
        bounded = entries[0][0] if len(rows) >= len(frame.problem.b) else None
        if bounded in place:  # the bound on a ranged row's slack, which is basic itself
            row, d = [-a for a in rows[place[bounded]]], denominators[place[bounded]]
            row[-1] += d * b.p * frame.rhs_scale // b.q
        else:
            d = scales[len(rows)]
            row = [0] * len(nonbasis) + [sign * d * b.p * frame.rhs_scale // b.q]
            for v, a in entries:
                if v != basic:
                    row[column[v]] = sign * a.p * d // a.q
        rows.append(row)
        denominators.append(d)
    rows.append([-form.c[v].p * frame.cost_scale // form.c[v].q for v in nonbasis] + [0])
    t = Tableau(rows, [*denominators, 1], 1, basis, nonbasis)
    if _share_factors(scales):
        t.determinant, t.scales = lcm(*set(scales)), _by_variable(frame, scales)
    else:
        t.determinant = prod(scales)
    return t if frame.origin.places is None else RoughTableau(t, frame, frame.origin.places)


def _within_bounds(frame: Frame, v: int, p: int, q: int) -> bool:
    """Whether variable v may take the value p/q."""
    bound = frame.form.upper_bounds.get(v)
    return p * q >= 0 and (bound is None or abs(p) * bound.q <= bound.p * abs(q))


def _use_unit_columns(frame: Frame, t: Tableau, feasible: bool) -> None:
    """Let a variable that occurs in one equation only be that equation's slack."""
    if max(t.basis, default=-1) < frame.n:
        return
    form = frame.form
    rows = form.rows[: len(t.basis)]
    occurrences = Counter(v for row in rows for v, _ in row)
    for i, (row, b) in enumerate(zip(rows, form.b, strict=False)):
        options = [
            (form.c[v].p == 0, a == 1, v)
            for v, a in row
            if form.slacks[i] is None
            and occurrences[v] == 1
            and (not feasible or _within_bounds(frame, v, b.p * a.q, b.q * a.p))
        ]
        if options:
            t.pivot(i, t.nonbasis.index(max(options)[-1]))
    t.arrange(t.basis)


def primal_basis(frame: Frame) -> Tableau:
    """A feasible basis of slacks, with an artificial variable in each row that needs one."""
    form = frame.form
    units = [
        (v, sign)
        if _within_bounds(frame, v, sign * form.b[i].p, form.b[i].q)
        else (frame.n + i, artificial_sign(form, i))
        for i, (v, sign) in enumerate(frame.logicals)
    ]
    t = unit_basis(frame, units)
    _use_unit_columns(frame, t, feasible=True)
    return t


def any_basis(frame: Frame) -> tuple[Tableau, list[int]]:
    """A basis by elimination, feasible or not, and the equations that contradict the others."""
    t = unit_basis(frame, frame.logicals)
    _use_unit_columns(frame, t, feasible=False)
    for r in range(len(t.basis)):
        if t.basis[r] >= frame.n:
            real = (s for s, v in enumerate(t.nonbasis) if v < frame.n and t.rows[r][s])
            if (s := next(real, None)) is not None:
                t.pivot(r, s)
    return t, [v - frame.n for r, v in enumerate(t.basis) if v >= frame.n and t.rows[r][-1]]


def _whole_basis(frame: Frame, basis: Sequence[str], rank: int) -> list[int]:
    """The named variables as a basis of the whole standard form.

    A basis of the user's rows alone will do: then no variable starts at its upper bound.
    """
    form = frame.form
    for name in basis:
        if not form.columns(name):
            raise InputError(f"{name} is fixed by its bounds, so it cannot be basic")
    wanted = [form.columns(name)[0] for name in basis]
    require_distinct((form.names[v] for v in wanted), "the basis")
    complements = [upper.complement for upper in form.uppers]
    whole = rank + len(complements) if frame.partner else rank
    if len(wanted) == whole:
        return wanted
    if len(wanted) + len(complements) == whole and set(wanted).isdisjoint(complements):
        return wanted + complements
    size = counted(rank, "variable")
    raise InputError(f"a basis has {size}, one for each independent row, not {len(wanted)}")


def _bounded_basis(frame: Frame, whole: list[int]) -> tuple[list[int], list[int]]:
    """Split a basis of the whole form into the basic variables and those at their upper bounds."""
    chosen, at_upper = set(whole), []
    for variable, complement, _ in frame.form.uppers:
        if not chosen & {variable, complement}:
            pair = f"{frame.names[variable]} and {frame.names[complement]}"
            raise InputError(f"the basis is singular: {pair} cannot both be nonbasic")
        if complement not in chosen:
            at_upper.append(variable)
    left_out = {*at_upper, *(upper.complement for upper in frame.form.uppers)}
    return [v for v in whole if v not in left_out], at_upper


def _bring_in(frame: Frame, t: Tableau, wanted: list[int]) -> None:
    keep = set(wanted)
    for v in wanted:
        if v in t.basis:
            continue
        s = t.nonbasis.index(v)
        rows = [r for r in range(len(t.basis)) if t.rows[r][s]]
        r = next((r for r in rows if t.basis[r] not in keep), None)
        if r is None:
            others = listed(frame.names[t.basis[r]] for r in rows)
            cause = f"depends on the column of {others}" if rows else "is zero"
            raise InputError(f"the basis is singular: the column of {frame.names[v]} {cause}")
        t.pivot(r, s)
    t.arrange(wanted + [v for v in t.basis if v >= frame.n])


def named_basis(frame: Frame, basis: Sequence[str]) -> Tableau:
    """The tableau of a basis, feasible or not."""
    t, contradictions = any_basis(frame)
    if contradictions:
        row = frame.problem.row_names[contradictions[0]]
        raise InputError(f"there is no basic solution: equation {row} contradicts the others")
    wanted = _whole_basis(frame, basis, rank=sum(v < frame.n for v in t.basis))
    wanted, at_upper = _bounded_basis(frame, wanted) if frame.partner else (wanted, [])
    _bring_in(frame, t, wanted)
    for v in at_upper:
        t.complement_column(t.nonbasis.index(v), frame.upper[v], frame.partner[v])
    for plus, *minus in map(frame.form.columns, basis):  # a free variable takes the half that fits
        if minus and t.rows[r := t.basis.index(plus)][-1] < 0:
            t.pivot(r, t.nonbasis.index(minus[0]))
    return t
