"""The built-in pivot rules. Each picks among the candidates; the ratio test does the rest.

A rule also has the words in which a step's record, the hints and the feedback speak of it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from ...model.big_m import over
from ...model.effort import spend
from ...model.names import counted, listed
from ...model.stream import Stream
from .dictionary import Dictionary
from .state import Quotient, State, least

Lap: TypeAlias = Sequence[tuple[int, Sequence[int]]]
"""For each pivot of a loop, the variable picked and the candidates."""


@dataclass(frozen=True, eq=False)
class Setting:
    """Everything that decides the next pivot, apart from the dictionary."""

    rule: Rule
    order: tuple[str, ...] | None
    """The tie order that the user gave, or None for the problem's own."""
    seed: int | str
    rank: list[int]
    """Each variable's place in the tie order. Artificials come first, so they leave on a tie."""


class Rule:
    """A pivot rule. By default it picks the first candidate and the first of the least ratios."""

    name = ""
    title = ""
    summary = ""
    dual_summary = ""
    laps = 1
    """How often a loop must be retraced before it counts as cycling."""
    listing = "The candidates are {}."
    """How a hint lists the candidates, each with its `merit`."""
    tie_break = ""
    """How it settles a tie in the ratio test, if that is the point of the rule."""

    def objection(self, method: str) -> str | None:
        """Why the rule has no meaning for the method, if it has none."""
        return None

    def shortlist(self, state: State, rates: dict[int, int], setting: Setting) -> list[int]:
        """The candidates that the rule likes best. The tie order picks among them."""
        return [min(rates, key=setting.rank.__getitem__)]

    def untie(self, state: State, pick: int, ties: list[int]) -> list[int]:
        """Narrow down a tie in the ratio test. The tie order picks among what is left."""
        return ties

    def choose(
        self, state: State, rates: dict[int, int], setting: Setting
    ) -> tuple[int, int | None]:
        """The pick, and the variable that limits it, if any does."""
        first = setting.rank.__getitem__
        best = self.shortlist(state, rates, setting)
        pick = min(best, key=first) if len(best) > 1 else best[0]
        ties = least(state.ratios(pick))
        if len(ties) > 1:
            tied = [v for v, _, _ in ties]
            if state.frame.x0 in tied:
                return pick, state.frame.x0
            return pick, min(self.untie(state, pick, tied), key=first)
        return pick, ties[0][0] if ties else None

    def repeats(self, lap: Lap) -> bool:
        """Whether, having retraced this loop, the rule is bound to follow it for ever."""
        return True

    def anchor(self, state: State) -> tuple[int, ...] | None:
        """What the rule wants remembered after its pivot."""
        return None

    def merit(self, d: Dictionary, name: str) -> str:
        """What the rule measures for a candidate."""
        return d.say(d.constant(name) if d.state.dual else d.shown_cost(name))

    def reason(self, d: Dictionary, name: str) -> str:
        """Why the rule picked this candidate."""
        return f"chosen by {self.name}"

    def preference(self, d: Dictionary, name: str, best: str) -> str:
        """Why the rule picks `best` and not this candidate, in words that follow "the rule"."""
        return "chooses another"


class Bland(Rule):
    name, title = "bland", "Bland"
    summary = "The first improving variable in the tie order enters. It never cycles."
    dual_summary = "The first negative variable in the tie order leaves. It never cycles."
    listing, tie_break = "In the tie order, the candidates are {names}.", "by the tie order"

    def reason(self, d: Dictionary, name: str) -> str:
        return f"first of {listed(d.candidates)} in the tie order"

    def preference(self, d: Dictionary, name: str, best: str) -> str:
        earlier = d.candidates.index(name)
        come = f"{counted(earlier, 'candidate')} {'comes' if earlier == 1 else 'come'}"
        return f"takes the first in the tie order, and {come} before it"


class Dantzig(Rule):
    name, title = "dantzig", "Dantzig"
    summary = "The variable that improves the objective most per unit enters."
    dual_summary = "The variable with the most negative value leaves."

    def shortlist(self, state: State, rates: dict[int, int], setting: Setting) -> list[int]:
        best = max(rates.values())
        return [v for v, rate in rates.items() if rate == best]

    def reason(self, d: Dictionary, name: str) -> str:
        if d.state.dual:
            return f"the most negative value, {d.say(-d.rates[name])}"
        return f"the best rate, {d.say(d.rates[name])} per unit"

    def preference(self, d: Dictionary, name: str, best: str) -> str:
        mine, top = (d.say(-d.rates[x] if d.state.dual else d.rates[x]) for x in (name, best))
        if d.state.dual:
            return f"takes the most negative value, and {top} is below {mine}"
        return f"takes the best rate: it gains {mine} per unit, another {top}"


class Scoring(Rule):
    """A rule that picks the candidate with the highest score."""

    because = instead = ""
    """The `reason`, with a place for the pick's score, and the `preference`, with two."""

    def score(self, state: State, v: int, rate: int) -> tuple[int, int]:
        """The candidate's score as a numerator and a denominator."""
        raise NotImplementedError

    def shortlist(self, state: State, rates: dict[int, int], setting: Setting) -> list[int]:
        spend(2 * len(rates), 3 * state.tableau.determinant.bit_length())
        scores = ((v, *self.score(state, v, rate)) for v, rate in rates.items())
        return [v for v, _, _ in least((v, -p, q) for v, p, q in scores)]

    def merit(self, d: Dictionary, name: str) -> str:
        v = d.state.frame.names.index(name)
        p, q = self.score(d.state, v, d.state.rates()[v])
        return d.say(over(abs(p), q)) if q else "∞"

    def reason(self, d: Dictionary, name: str) -> str:
        return self.because.format(self.merit(d, name))

    def preference(self, d: Dictionary, name: str, best: str) -> str:
        return self.instead.format(self.merit(d, name), self.merit(d, best))


class BestImprovement(Scoring):
    name, title = "best_improvement", "Best improvement"
    summary = "The variable whose whole pivot improves the objective most enters."
    dual_summary = "The variable whose whole pivot improves the dual objective most leaves."
    listing = "The candidates, with their gains (rate × least ratio), are {}."
    because = "the best improvement, {}"
    instead = "takes the best whole pivot: its pivot gains {}, another {}"

    def score(self, state: State, v: int, rate: int) -> tuple[int, int]:
        if not (ties := least(state.ratios(v))):
            return 1, 0
        _, p, q = ties[0]
        return rate * p, state.rate_scale * state.ratio_scale * q


class SteepestEdge(Scoring):
    name, title = "steepest_edge", "Steepest edge"
    summary = "The edge that improves the objective most per unit of length is taken."
    dual_summary = (
        "The dual edge that improves the dual objective most per unit of length is taken."
    )
    listing = "The candidates, with their squared slopes, are {}."
    because = "the steepest edge, slope² {}"
    instead = "takes the steepest edge: its slope² is {}, another's {}"

    def score(self, state: State, v: int, rate: int) -> tuple[int, int]:
        """The squared slope, which needs no square root. Slacks count towards the length."""
        t = state.tableau
        spend(len(t.nonbasis if state.dual else t.basis), t.determinant.bit_length())
        if state.dual:
            row = t.scaled(t.basis.index(v))
            edge = [a for k, a in zip(t.nonbasis, row, strict=False) if k < state.frame.n]
        else:
            s, m = t.nonbasis.index(v), len(t.basis)
            rows = zip(t.rows[:m], t.denominators, strict=False)
            edge = [row[s] * t.determinant // d for row, d in rows if row[s]]
        length = t.determinant**2 + sum(a * a for a in edge)
        return (rate * t.determinant) ** 2, state.rate_scale**2 * length


class Random(Rule):
    name, title = "random", "Random"
    summary = "An improving variable is drawn at random. The same seed gives the same path."
    dual_summary = "A negative variable is drawn at random. The same seed gives the same path."
    laps = 0

    def shortlist(self, state: State, rates: dict[int, int], setting: Setting) -> list[int]:
        candidates = sorted(rates, key=setting.rank.__getitem__)
        return [stream(state, setting).choice(candidates)]

    def reason(self, d: Dictionary, name: str) -> str:
        return f"drawn from {listed(d.candidates)}"


def stream(state: State, setting: Setting) -> Stream:
    """The random numbers for this pivot. They depend on its position, so undo restores them."""
    return Stream(setting.seed, "pivot", state.pivots)


class Lexicographic(Dantzig):
    name, title = "lexicographic", "Lexicographic"
    summary = "Dantzig's choice, with ratio ties broken as if b were perturbed. It never cycles."
    dual_summary = (
        "Dantzig's choice, with ratio ties broken as if c were perturbed. It never cycles."
    )
    tie_break = "lexicographically"

    def objection(self, method: str) -> str | None:
        if method == "bounded":
            return "it compares rows of the inverse basis, and an upper bound has no row there"
        return None

    def anchor(self, state: State) -> tuple[int, ...]:
        """The perturbed variables, largest perturbation first."""
        if state.anchor is not None:
            return state.anchor
        t = state.tableau
        return tuple(v for v in t.nonbasis if v < state.frame.n) if state.dual else tuple(t.basis)

    def untie(self, state: State, pick: int, ties: list[int]) -> list[int]:
        for perturbed in self.anchor(state):
            ties = [v for v, _, _ in least(_perturbed(state, pick, v, perturbed) for v in ties)]
            if len(ties) == 1:
                break
        return ties


def _perturbed(state: State, pick: int, v: int, k: int) -> Quotient:
    """What perturbing variable k adds to the ratio of v, up to a factor common to all v."""
    t = state.tableau
    if state.dual:
        s = t.nonbasis.index(v)
        added = -t.rows[t.basis.index(k)][s] if k in t.basis else int(k == v)
        return v, added, -t.rows[t.basis.index(pick)][s]
    r = t.basis.index(v)
    added = t.rows[r][t.nonbasis.index(k)] if k in t.nonbasis else int(k == v) * t.denominators[r]
    return v, added, t.rows[r][t.nonbasis.index(pick)]


class LeastEntered(Scoring):
    name, title = "least_entered", "Least entered (Zadeh)"
    summary = "The improving variable that has entered least often so far enters."
    dual_summary = "The negative variable that has left least often so far leaves."
    listing = "The candidates, with their counts so far, are {}."

    def score(self, state: State, v: int, rate: int) -> tuple[int, int]:
        return -(state.left if state.dual else state.entered)[v], 1

    def repeats(self, lap: Lap) -> bool:
        """It does unless some pick gains on a rival with every lap."""
        gain = Counter(pick for pick, _ in lap)
        return all(gain[pick] <= gain[rival] for pick, rivals in lap for rival in rivals)

    def reason(self, d: Dictionary, name: str) -> str:
        return f"the fewest {'exits' if d.state.dual else 'entries'} so far, {self.merit(d, name)}"

    def preference(self, d: Dictionary, name: str, best: str) -> str:
        done, times = "left" if d.state.dual else "entered", int(self.merit(d, name))
        return f"counts: it has {done} {counted(times, 'time')}, another {self.merit(d, best)}"


class RoundRobin(Rule):
    name, title = "round_robin", "Round robin (Cunningham)"
    summary = "The next improving variable after the last to enter, going round the tie order."
    dual_summary = "The next negative variable after the last to leave, going round the tie order."
    listing = Bland.listing

    def shortlist(self, state: State, rates: dict[int, int], setting: Setting) -> list[int]:
        rank = setting.rank
        last = -1 if state.last is None else rank[state.last[state.dual]]
        return [min(rates, key=lambda v: (rank[v] <= last, rank[v]))]

    def reason(self, d: Dictionary, name: str) -> str:
        return f"next in turn among {listed(d.candidates)}"

    def preference(self, d: Dictionary, name: str, best: str) -> str:
        last = d.state.last
        turn = "" if last is None else f" from {d.state.frame.names[last[d.state.dual]]}"
        return f"goes round the tie order{turn}, and meets another first"


RULES: dict[str, Rule] = {
    rule.name: rule
    for rule in (
        *(Dantzig(), BestImprovement(), Bland(), Random()),
        *(SteepestEdge(), Lexicographic(), LeastEntered(), RoundRobin()),
    )
}
