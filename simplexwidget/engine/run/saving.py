"""Between a run and the record of it that is saved."""

from __future__ import annotations

from ...errors import InputError, PivotError
from ...formats import run_json
from ...model.numbers import quoted
from ..pivoting.by_hand import check
from ..pivoting.frame import Origin
from ..pivoting.own_rule import OwnRule
from ..pivoting.pivot import decide, make_pivot
from ..pivoting.rules import Setting
from ..pivoting.settings import make_setting
from ..pivoting.start import start_from
from ..pivoting.state import Move, State
from .pivot_log import BY_HAND, PivotLog
from .position import Position


def to_record(position: Position) -> run_json.RunRecord:
    log, names = position.log, position.frame.names
    current, origin = log.author(position.setting), position.origin
    settings = tuple(
        run_json.Setting(s.rule.name, isinstance(s.rule, OwnRule), s.order, s.seed)
        for s in log.settings
    )
    moves = ((*log.move(k), by) for k, by in enumerate(log.authors(0, position.recorded)))
    return run_json.RunRecord(
        problem=position.problem,
        method=origin.method,
        basis=origin.basis,
        phase1=origin.phase1,
        kept=origin.kept,
        style=position.style,
        settings=settings,
        current=current,
        moves=tuple((names[entering], names[leaving], by) for entering, leaving, by in moves),
        position=position.pivots,
        limited=position.limited,
    )


def _replay(log: PivotLog, state: State, move: Move, setting: Setting | None) -> None:
    """Make a saved pivot. If the rule it is credited to would not make it, it is by hand."""
    entering, leaving = move
    if setting is None or isinstance(setting.rule, OwnRule):
        check(state, entering, leaving)
        improves = (leaving if state.dual else entering) in state.rates()
        if not improves and max(move) < state.frame.n:
            setting = None
    elif decide(state, setting) != ("running", entering, leaving):
        check(state, entering, leaving)
        setting = None
    make_pivot(state, entering, leaving, setting)
    log.append(entering, leaving, log.author(setting), state)


def first_state(record: run_json.RunRecord) -> State:
    """Where the saved run began."""
    origin = Origin(record.method, record.basis, record.phase1, record.kept)
    return start_from(record.problem, origin, record.style)


def from_record(record: run_json.RunRecord) -> Position:
    """The saved position. Each pivot is replayed and checked."""
    first = first_state(record)
    settings = [
        make_setting(first.frame, OwnRule(None, s.rule) if s.own else s.rule, s.order, s.seed)
        for s in record.settings
    ]
    log, state = PivotLog(first), first.copy()
    index = {name: v for v, name in enumerate(first.frame.names)}
    for k, (entering, leaving, author) in enumerate(record.moves, 1):
        try:
            if unknown := {entering, leaving} - index.keys():
                raise PivotError(f"there is no variable {quoted(min(unknown))}")
            setting = None if author == BY_HAND else settings[author]
            _replay(log, state, (index[entering], index[leaving]), setting)
        except PivotError as error:
            raise InputError(f"the saved run is damaged at pivot {k:,}: {error}") from None
    position = Position(log.state(record.position), settings[record.current], log, len(log))
    return position.at_limit() if record.limited else position
