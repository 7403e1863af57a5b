"""The pivots by which `solve` ends a run, and two short cuts to where they end.

A small problem's answer is the one at the end of these pivots, whatever is installed. With long
data they are dear, so the end is guessed and then proved.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from ...model.numbers import whole_length
from ...model.problem import LinearProgram
from ..pivoting.bases import artificial_sign
from ..pivoting.frame import Frame, Origin
from ..pivoting.pivot import decide
from ..pivoting.rough import RoughRule
from ..pivoting.rules import Setting
from ..pivoting.settings import make_setting
from ..pivoting.start import start_from
from ..pivoting.state import State
from ..sparse.program import Candidate, Program, program_of
from ..sparse.revised import Revised
from ..sparse.search import guess

_CHEAP = 12_000
"""Work, in updates of a short entry, that takes about as long as asking for a guess."""
_WORD = 200
"""The bits at which an entry's update takes twice as long as a short one's."""
_PLACES = 96
_PATIENCE = 30
"""Pivots for each variable, after which a rough run is taken to be lost."""


def pivots(state: State) -> Iterator[State]:
    """The state at its start and after each pivot, by Dantzig's rule, which is the cheapest.

    A long run goes on by steepest edge, which the cubes do not fool, and a long stall by Bland's
    rule, which cannot cycle.
    """
    patience, places = len(state.frame.names), state.frame.origin.places
    settings: dict[str, Setting] = {}
    while True:
        yield state
        name = "dantzig" if state.pivots < patience else "steepest_edge"
        if state.pivots - state.stalled_since > patience:
            name = "bland"
        if name not in settings:
            rule = name if places is None else RoughRule(name, places)
            settings[name] = make_setting(state.frame, rule, seed=0)
        _, entering, leaving = decide(state, settings[name])
        if entering is None or leaving is None:
            return
        state.apply(entering, leaving)


def short_cut(lp: LinearProgram, method: str) -> Revised | None:
    """The basis at which the pivots end, if there is a quicker way to it than making them.

    An optimum is proved. A ray or a contradiction is exact, but is yet to be verified.
    """
    m, n = lp.shape
    bits = sum(whole_length([a for _, a in row]) for row in lp.sparse_rows)
    entries = min(m * n, sum(map(len, lp.sparse_rows)) + m * n // 8)  # zeros fill in by degrees
    if entries * min(m, n) * (1 + (bits / _WORD) ** 2) <= _CHEAP:
        return None
    program = program_of(lp)
    if (candidate := guess(program)).optimal and (
        basis := Revised(program, candidate)
    ).is_only_optimum():
        return basis
    return rough_end(lp, program, method) if bits > 6 * _places_for(lp) else None


def _places_for(lp: LinearProgram) -> int:
    """The binary places to trust: more where the data are of very different sizes."""
    form = lp.form
    data = [*form.b, *form.c, *(a for row in form.rows for _, a in row)]
    sizes = (abs(a.p.bit_length() - a.q.bit_length()) for a in data)
    return _PLACES + 2 * max(sizes, default=0)


def rough_end(lp: LinearProgram, program: Program, method: str) -> Revised | None:
    """Make the pivots in fixed point, and work out their last basis exactly."""
    state = start_from(lp, Origin(method, places=_places_for(lp)))
    moves, ray_at = _moves(state.frame), None
    for _ in pivots(state):
        if state.pivots > _PATIENCE * len(state.frame.names):
            return None
        if state.ray is not None and ray_at is None:
            entering = next(v for v in state.tableau.nonbasis if v < state.frame.n and state.ray[v])
            ray_at = _candidate(state, moves), entering
    t, last = state.tableau, _candidate(state, moves)
    basis = Revised(program, last)
    if rows := state.contradiction():
        wrong = ((moves[t.basis[r]], t.rows[r][-1] < 0) for r in rows)
        basis.price_violations({j: -sign if negative else sign for (j, sign), negative in wrong})
        basis.status = "infeasible"
    elif ray_at := (last, free[0]) if (free := state.unlimited()) else ray_at:
        earlier, (j, sign) = ray_at[0], moves[ray_at[1]]
        there = basis if earlier is last else Revised(program, earlier)
        basis.status, basis.ray = "unbounded", there.edge(j, sign > 0)
    elif not basis.is_optimal():
        return None
    return basis


def _moves(frame: Frame) -> dict[int, tuple[int, int]]:
    """For each variable of the tableau, the sparse method's that it moves, and which way."""
    form, n = frame.form, len(frame.problem.c)
    moves = {v: (j, sign) for j, each in enumerate(form.substitutions) for v, sign in each.parts}
    for i, (v, sign) in enumerate(frame.logicals[: len(frame.problem.b)]):
        moves[frame.n + i] = n + i, -artificial_sign(form, i)
        moves[v] = n + i, -sign
    for variable, complement, _ in form.uppers:
        moves[complement] = moves[variable][0], -moves[variable][1]
    return moves


def _candidate(state: State, moves: dict[int, tuple[int, int]]) -> Candidate:
    """The tableau's basis. The row of an upper bound takes one basic variable for itself."""
    t, frame = state.tableau, state.frame
    basic = Counter(moves[v][0] for v in t.basis)
    if not frame.partner:
        basic.subtract(moves[upper.variable][0] for upper in frame.form.uppers)
    at_upper = (moves[v][0] for v in t.nonbasis if v < frame.n and moves[v][1] < 0)
    return Candidate(sorted(+basic), frozenset(at_upper))
