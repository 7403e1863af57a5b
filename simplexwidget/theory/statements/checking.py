"""Test a statement of the notes, or evaluate a bound, on a problem."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from sympy import Rational

from ... import upward
from ...engine.pivoting.own_rule import RuleFunction
from ...errors import InputError
from ...model.coerce import flag
from ...model.names import listed
from ...model.numbers import pretty, printable, quoted, rational
from ...model.problem import LinearProgram
from ..budget import BUDGET
from ..quantities import NotApplicable, Quantities
from .chapters import FORMULAS, STATEMENTS
from .statement import Bound, Evaluate, Finding, Statement

PROOF = "steps of the proof"
"""The key of that table in a witness."""


@dataclass(frozen=True, repr=False)
class Result:
    """What one problem says about one statement. It is evidence, and not a proof.

    verdict: "holds", "fails" or "not applicable".
    observed, bound: the two sides of the claim; None if they could not be computed.
    reason: the comparison, what failed, or the hypothesis that is missing.
    witness: the numbers behind the verdict, by name. A table is a list of dicts.
    """

    statement: Statement
    problem: LinearProgram
    verdict: str
    observed: Rational | None
    bound: Rational | None
    reason: str
    witness: dict[str, Any]
    finding: Finding | None = field(default=None, compare=False)

    def __bool__(self) -> bool:
        """So that `assert check(...)` passes only if the statement holds."""
        return self.verdict == "holds"

    def __repr__(self) -> str:
        verb = "is not applicable" if self.verdict == "not applicable" else self.verdict
        return f"<{self.statement.kind} {self.statement.number} {verb}: {self.reason}>"

    _repr_html_ = upward.display("result")


def statement_numbered(number: object) -> Statement:
    if not isinstance(number, str):
        raise InputError(f'give the number as text, such as "3.10", not {quoted(number)}')
    if number.strip() not in STATEMENTS:
        known = listed(STATEMENTS, len(STATEMENTS))
        raise InputError(f"there is no statement {quoted(number)}; there are {known}")
    return STATEMENTS[number.strip()]


def check(
    number: str,
    lp: LinearProgram | None = None,
    basis: Iterable[str] | None = None,
    *,
    drop_hypotheses: bool = False,
    budget: int = BUDGET,
    rule: str | RuleFunction = "dantzig",
) -> Result:
    """Test a statement on a problem, or on its own example.

    basis: where a run starts, or the basis that the statement speaks of.
    drop_hypotheses: test the conclusion even if a hypothesis such as nondegeneracy is missing.
        The verdict is then "fails" or "not applicable", never "holds".
    rule: the pivot rule of a run, as in Simplex. Most statements assume that it is Dantzig's.

    >>> import simplexwidget as sw
    >>> sw.theory.check("3.7")
    <Theorem 3.7 holds: solutions generated = 7 ≤ 192 = (n − m) K(kγ/δ)>
    >>> sw.theory.check("3.3", rule="bland", drop_hypotheses=True).verdict
    'fails'
    """
    statement = statement_numbered(number)
    known = Quantities(statement.example if lp is None else lp, basis, budget, rule)
    return judge(statement, known, flag(drop_hypotheses, "drop_hypotheses"))


def judge(statement: Statement, known: Quantities, drop_hypotheses: bool = False) -> Result:
    lp, dropped = known.system.lp, list[str]()
    known.dropped = dropped if drop_hypotheses else None
    try:
        finding = statement.test(known)
    except NotApplicable as missing:
        return Result(statement, lp, "not applicable", None, None, str(missing), {})
    finally:
        known.dropped = None
    (left, observed), (right, bound) = finding.observed, finding.bound
    observed, bound = rational(observed), rational(bound)
    relation = finding.relation if finding.compares else OPPOSITE[finding.relation]
    reason = f"{left} = {pretty(observed)} {relation} {pretty(bound)} = {right}"
    if relation == "=":
        reason = f"{left} = {pretty(observed)} = {right}"
    flaws = [flaw for flaw, happened in finding.flaws.items() if happened]
    if not dropped:  # without its hypotheses a proof may break while its conclusion survives
        broken = (step for step in finding.steps if step.failure)
        flaws += [f"the proof breaks at {s.failure}, where it says: {s.claim}" for s in broken][:1]
    verdict = "holds" if finding.compares and not flaws else "fails"
    reason = "; ".join(flaws if flaws and finding.compares else [reason, *flaws])
    if dropped and verdict == "holds":
        verdict, reason = "not applicable", f"{dropped[0]}, yet the conclusion is true: {reason}"
    elif dropped:
        reason = f"{reason}; a hypothesis was dropped: {dropped[0]}"
    steps = [
        {"step": step.claim, "cases": step.cases, "fails at": step.failure}
        for step in finding.steps
        if step.cases
    ]
    witness = _exact(finding.witness | ({PROOF: steps} if steps else {}))
    return Result(statement, lp, verdict, observed, bound, reason, witness, finding)


OPPOSITE = {"≤": ">", "≥": "<", "=": "≠"}


def _exact(value: Any) -> Any:
    """A witness in which every number is a Rational that prints."""
    if isinstance(value, dict):
        return {key: _exact(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return type(value)(map(_exact, value))
    return rational(value) if type(value) is int or isinstance(value, Rational) else value


def bound(
    name: str, lp: LinearProgram, basis: Iterable[str] | None = None, *, budget: int = BUDGET
) -> Bound:
    """One bound of the notes, by the number of its statement or formula.

    >>> import simplexwidget as sw
    >>> sw.theory.bound("3.7", sw.instances.klee_minty(5))
    <Bound 3.7: solutions ≤ 50075296645>
    """
    return evaluated(name, Quantities(lp, basis, budget))


def bounds(
    lp: LinearProgram, basis: Iterable[str] | None = None, *, budget: int = BUDGET
) -> dict[str, Bound]:
    """Every bound of §3 and §4, by name.

    >>> import simplexwidget as sw
    >>> sw.theory.bounds(sw.instances.kitahara_mizuno(3))["3.8"]
    <Bound 3.8: pivots ≤ 192>
    """
    known = Quantities(lp, basis, budget)
    return {name: evaluated(name, known) for name in FORMULAS}


def evaluated(name: str, known: Quantities, evaluate: Evaluate | None = None) -> Bound:
    if not isinstance(name, str) or name not in FORMULAS:
        raise InputError(f"there is no bound {quoted(name)}; there are {listed(FORMULAS, 20)}")
    entry = FORMULAS[name]
    try:
        return Bound(name, *entry[:3], printable((evaluate or entry.evaluate)(known)), None)
    except NotApplicable as missing:
        return Bound(name, *entry[:3], None, str(missing))
