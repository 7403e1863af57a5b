"""Which pivots may be made by hand: those that keep the feasibility the method relies on."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sequence

from sympy import Rational

from ...errors import InputError, PivotError
from ...model.numbers import quoted, ratio
from .state import Move, Stage, State, least

MOST_BASES = 300
"""How many are tried in looking for the way along an edge."""


def violation(state: State, verb: str = "would become") -> str | None:
    """How the dictionary fails to be feasible (in the dual method, dual feasible), if it does."""
    t, frame, say = state.tableau, state.frame, state.frame.style.say
    if state.dual:
        sign = frame.form.sign if state.stage is Stage.DUAL else 1
        for v, a in zip(t.nonbasis, t.rows[-1], strict=False):
            if a > 0 and v < frame.n:
                cost = ratio(-sign * a, state.ratio_scale)
                kind = "reduced" if state.stage is Stage.DUAL else "stand-in"
                return f"the {kind} cost of {frame.names[v]} {verb} {say(cost)}"
        return None
    lead = "the stand-in value of " if state.stage is Stage.DUAL_FEASIBILITY else ""
    for v, row, d in zip(t.basis, t.rows, t.denominators, strict=False):
        if row[-1] < 0 or (v in frame.upper and row[-1] > frame.upper[v] * d):
            fault = f"{lead}{frame.names[v]} {verb} {say(ratio(row[-1], d * frame.rhs_scale))}"
            if row[-1] < 0:
                return fault
            return f"{fault}, above its bound {say(ratio(frame.upper[v], frame.rhs_scale))}"
    return None


def check(state: State, entering: int, leaving: int) -> None:
    """Raise PivotError unless exactly this exchange is legal."""
    t, frame = state.tableau, state.frame
    name, other = frame.names[entering], frame.names[leaving]
    if state.stage is Stage.INCONSISTENT:
        raise PivotError("the equations contradict each other, so no pivot can help")
    if entering not in t.nonbasis:
        raise PivotError(f"{name} is basic already, so it cannot enter")
    if state.stage is Stage.FORCED:
        if entering != frame.x0:
            raise PivotError(f"{frame.names[-1]} must enter first, to make every row feasible")
    elif entering >= frame.n:
        raise PivotError(f"{name} is artificial: once it has left, it stays out")
    if leaving in t.nonbasis:
        raise PivotError(f"{other} is not basic, so it cannot leave")
    if leaving != frame.partner.get(entering):
        held = leaving if leaving in t.basis else frame.partner.get(leaving)
        if held is None or held not in t.basis:
            raise PivotError(f"{other} is not basic, so it cannot leave")
        if not t.rows[t.basis.index(held)][t.nonbasis.index(entering)]:
            raise PivotError(f"{name} has coefficient 0 in the row of {frame.names[held]}")
    trial = state.copy()
    trial.exchange(entering, leaving)
    if fault := violation(trial):
        raise PivotError(fault)


class _NoName(InputError, PivotError):
    """An argument of a wrong type, and a pivot that cannot be made."""


def _meanings(state: State, name: str) -> list[int]:
    """The variables that a name may stand for, the literal one first."""
    frame = state.frame
    if not isinstance(name, str):
        raise _NoName(f"there is no variable {quoted(name)}; a variable's name is text")
    if name in frame.names[frame.n :]:
        return [frame.names.index(name)]
    try:
        columns = frame.form.columns(name)
    except InputError as error:
        raise PivotError(str(error)) from None
    if not columns:
        raise PivotError(f"{name} is fixed by its bounds")
    return columns + [frame.partner[v] for v in columns if v in frame.partner]


def _by_ratio_test(state: State, pick: int, rank: Sequence[int]) -> Move:
    name = state.frame.names[pick]
    if state.dual and pick not in state.tableau.basis:
        raise PivotError(f"{name} is not basic, so it cannot leave")
    if not state.dual and pick not in state.tableau.nonbasis:
        raise PivotError(f"{name} is basic already, so it cannot enter")
    forced = state.stage is Stage.FORCED
    ties = state.most_negative() if forced else [v for v, _, _ in least(state.ratios(pick))]
    if not ties:
        cause = "no variable can raise {}" if state.dual else "nothing limits {}, so nothing leaves"
        raise PivotError(cause.format(name))
    other = min(ties, key=rank.__getitem__)
    return (other, pick) if state.dual else (pick, other)


def resolve(state: State, entering: str | None, leaving: str | None, rank: Sequence[int]) -> Move:
    """The legal pivot that the names describe. The ratio test supplies a missing one."""
    t, rates = state.tableau, state.rates()
    first, second = (leaving, entering) if state.dual else (entering, leaving)
    if first is None:
        raise PivotError(f"name the {'leaving' if state.dual else 'entering'} variable")
    side = t.basis if state.dual else t.nonbasis
    pick = min(_meanings(state, first), key=lambda v: (v not in side, v not in rates))
    if second is None:
        move = _by_ratio_test(state, pick, rank)
        check(state, *move)
        return move
    others = _meanings(state, second)
    limiting = {v for v, _, _ in state.ratios(pick)} if pick in side else set()
    if state.frame.partner.get(others[0], others[0]) >= others[0]:
        others.sort(key=lambda v: v not in limiting)  # x leaves at the bound it is heading for
    errors: list[tuple[bool, int, PivotError]] = []
    for other in others:
        move = (other, pick) if state.dual else (pick, other)
        try:
            check(state, *move)
        except PivotError as error:
            errors.append((other not in limiting, len(errors), error))
        else:
            return move
    raise min(errors)[-1]


def _legal_moves(state: State, rank: Sequence[int]) -> Iterator[Move]:
    """The pivots that a ratio test allows, the improving ones first."""
    t, rates = state.tableau, state.rates()
    if state.stage is Stage.FORCED:
        return
    picks = [v for v in (t.basis if state.dual else t.nonbasis) if v < state.frame.n]
    for pick in sorted(picks, key=lambda v: (v not in rates, rank[v])):
        for other in sorted((v for v, _, _ in least(state.ratios(pick))), key=rank.__getitem__):
            yield (other, pick) if state.dual else (pick, other)


def _between(point: list[Rational], start: list[Rational], end: list[Rational]) -> bool:
    share = next((x - a) / (b - a) for x, a, b in zip(point, start, end, strict=True) if a != b)
    on_line = all(x == a + share * (b - a) for x, a, b in zip(point, start, end, strict=True))
    return on_line and bool(0 <= share <= 1)


def along_edge(state: State, target: list[Rational], rank: Sequence[int]) -> list[Move] | None:
    """The fewest pivots that go straight to the target values of the user's variables.

    More than one is needed where a degenerate vertex hides the edge, or a free variable changes
    sign on the way. None if the target is not a neighbour.
    """
    start = list(state.values().values())
    if start == target:
        return []
    seen = {frozenset(state.tableau.nonbasis)}
    queue: deque[tuple[State, list[Move]]] = deque([(state, [])])
    while queue and len(seen) < MOST_BASES and state.stage is not Stage.INCONSISTENT:
        before, moves = queue.popleft()
        for move in _legal_moves(before, rank):
            after = before.copy()
            after.apply(*move)
            point, key = list(after.values().values()), frozenset(after.tableau.nonbasis)
            if point == target:
                return [*moves, move]
            if key not in seen and _between(point, start, target):
                seen.add(key)
                queue.append((after, [*moves, move]))
    return None
