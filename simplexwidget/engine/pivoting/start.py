"""The first dictionary of a run, and the stage that it begins in."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ...errors import InputError
from ...model.geometry.shipping import first_basis
from ...model.names import listed
from ...model.numbers import quoted
from ...model.problem import LinearProgram, require_problem
from ...model.style import NOTES, Style, checked_setting
from .bases import any_basis, frame_of, named_basis, primal_basis
from .by_hand import violation
from .frame import METHODS, Frame, Origin
from .phase_one import from_artificials, from_infeasible
from .state import Stage, State

_OBJECTIONS = {
    ("dual", "x0"): "x0 makes a basis feasible, and this method starts from a dual feasible one",
    ("dual", "big_m"): "M prices artificial variables, and this method has none",
    ("bounded", "x0"): "x0 raises every basic variable, and one may be above its upper bound",
}


def objection(method: str, phase1: str | None) -> str | None:
    """Why a kind of phase 1 has no meaning for a method, if it has none."""
    return _OBJECTIONS.get((method, phase1 or ""))


def check_start(lp: LinearProgram, method: str) -> None:
    """Refuse what is no problem, or no method."""
    require_problem(lp)
    if not isinstance(method, str) or method not in METHODS:
        raise InputError(f"there is no method {quoted(method)}; there are {listed(METHODS)}")


def start(lp: LinearProgram, method: str = "primal", basis: Sequence[str] | None = None) -> State:
    """The position before the first pivot, in the notes' style."""
    return start_from(lp, Origin(method, None if basis is None else tuple(basis)))


def start_from(lp: LinearProgram, origin: Origin, style: Style = NOTES) -> State:
    """The position before the first pivot. A style's phase 1 gives way where it has no meaning."""
    method, basis, phase1, kept, _ = origin
    check_start(lp, method)
    if phase1 is not None and (cause := objection(method, checked_setting("phase1", phase1))):
        raise InputError(f"phase 1 by {phase1} has no meaning for the {method} method: {cause}")
    phase1 = phase1 or style.phase1
    if isinstance(basis, str):
        if method == "dual":
            raise InputError(
                f"the start {basis} has no meaning for the dual method: it gives a feasible "
                "basis, and that method needs a dual feasible one"
            )
        basis = first_basis(lp, basis)
    if kept:
        return _kept_start(frame_of(lp, "primal", origin, style), basis or (), phase1)
    frame = frame_of(lp, method, origin, style)
    if basis is not None:
        return _named_start(frame, basis)
    if method == "dual" or (method, phase1) == ("primal", "x0"):
        return _eliminated_start(frame)
    return from_artificials(frame, primal_basis(frame), "artificial" if phase1 == "x0" else phase1)


def _eliminated_start(frame: Frame) -> State:
    """The dual method and x0 need a basis of real variables, which need not be feasible."""
    t, contradictions = any_basis(frame)
    t.arrange(t.basis)
    if contradictions:
        return State(frame, t, Stage.INCONSISTENT)
    if frame.method != "dual":
        return from_infeasible(frame, t, "x0")
    state = State(frame, t, Stage.DUAL)
    if violation(state) is None:
        return state
    t.push_column(frame.rhs_scale)
    return State(frame, t, Stage.DUAL_FEASIBILITY)


def _named_start(frame: Frame, basis: Sequence[str]) -> State:
    stage = Stage.DUAL if frame.method == "dual" else Stage.PRIMAL
    state = State(frame, named_basis(frame, basis), stage)
    if fault := violation(state, "is"):
        kind = "dual feasible" if state.dual else "feasible"
        raise InputError(f"the {frame.method} method needs a {kind} basis, but here {fault}")
    return state


def _kept_start(frame: Frame, basis: Sequence[str], phase1: str) -> State:
    """Go on from a basis of the whole form, by whichever method it still suits."""
    if any_basis(frame)[1]:
        return _eliminated_start(replace(frame, lost=("primal",)))
    t, origin = named_basis(frame, basis), frame.origin
    stages = {"primal": Stage.PRIMAL, "dual": Stage.DUAL}
    lost = tuple(kind for kind, stage in stages.items() if violation(State(frame, t, stage)))
    if len(lost) == 2:
        return from_infeasible(replace(frame, lost=lost), t, phase1)
    method = "dual" if lost == ("primal",) else origin.method
    method = "primal" if lost == ("dual",) == (method,) else method
    frame = frame_of(frame.problem, method, origin, frame.style)
    return _named_start(replace(frame, lost=lost), basis)
