"""The run against Kitahara and Mizuno's bounds, and the base of panels that work in slices."""

from __future__ import annotations

from html import escape
from math import inf

from ..model.effort import allowance
from ..model.names import listed
from ..theory.budget import Job, Meter, Work
from ..theory.linear_algebra import System
from ..theory.statements.along_a_run import Outlook, Trace
from ..views import html
from ..views.theory.bounds import bounds_html, label
from .panel import Panel, Source

SLICE = 0.04
"""Seconds of work between two looks at the page's messages."""

BITS = 400
"""A dictionary's entry that may be longer than this counts as several."""


def _advance(job: Job) -> None:
    with allowance(inf):  # a job has its budget, and could not go on after an overrun
        job.advance(SLICE)


class WorkingPanel(Panel):
    """A panel with long work to do for each problem. It works only while it is shown.

    A subclass defines `_begin`, which starts on a new problem, and `_content`.
    """

    _most_cells = 0
    """Beyond this size even the steps that cannot be paused would hold up the page."""

    def __init__(self, run: Source, budget: int) -> None:
        self._budget = self._first_budget = Meter(budget, "").budget
        self._begun: tuple[object, ...] = ()
        self._jobs: dict[str, Job] = {}
        super().__init__(run)

    def _begin(self) -> None:
        raise NotImplementedError

    def _content(self) -> str:
        raise NotImplementedError

    def _subject(self) -> tuple[object, ...]:
        """The work starts again when this changes."""
        return (self.simplex.problem, self.simplex.problem.slack_names, self.simplex.problem.labels)

    def _start(self, name: str, work: Work[None]) -> None:
        """Do a first slice at once, so that short work never shows as waiting."""
        self._jobs[name] = job = Job(work)
        _advance(job)

    def _waiting(self) -> list[Job]:
        return [job for job in self._jobs.values() if not job.done]

    def _work(self) -> None:
        for job in self._waiting()[-1:]:
            _advance(job)

    def _too_large(self) -> str:
        """A note that the problem is turned down, if it is."""
        form = self.simplex.problem.form
        cells = len(form.b) * len(form.names)
        size = f"{len(form.b):,} rows × {len(form.names):,} variables"
        if cells <= self._most_cells:
            if cells * (System(self.simplex.problem).bits / BITS) ** 1.5 <= self._most_cells:
                return ""
            size += " with numbers this long"
        advice = "In Python, the functions of sw.theory and sw.tardos take any size."
        return html.note(f"At {size}, this problem is too large for this panel. {advice}", "warn")

    def render(self) -> str:
        if self._begun != (subject := self._subject()):
            self._jobs, self._begun, self._budget = {}, subject, self._first_budget
            self._refusal = self._too_large()
            if not self._refusal:
                self._begin()
        if self._refusal:
            return self._refusal
        content = self._content()
        if self._waiting() and self.ticket is None:
            self._later(self._work)
        return content

    def _progress(self) -> str:
        meters = [job.meter for job in self._waiting() if job.meter is not None]
        if not meters:
            return ""
        bar = html.tag("progress", max=meters[0].budget, value=meters[0].spent, aria_label="Budget")
        return html.bar(bar, html.muted(escape(f"Working on {meters[0]}")))

    def _past_budget(self, what: str) -> str:
        """A note that some work was given up, with a way to try harder, once."""
        more = html.button("Try ten times the budget", "more", kind="small")
        text = f"Past the budget of {self._budget:,}: {escape(what)}. Nothing is estimated."
        return html.note(f"{text} {more if self._budget == self._first_budget else ''}", "warn")

    def on_more(self) -> None:
        self._jobs, self._budget = {}, 10 * self._first_budget
        self._begin()


class BoundsPanel(WorkingPanel):
    """m, n, δ and γ, each bound against the run's count, and the gap against its envelope.

    budget: for each enumeration, as in sw.theory. They are done once for a problem.
    """

    style = "sw-bounds"
    _most_cells = 20_000

    def __init__(self, run: Source = None, *, budget: int = 100_000) -> None:
        self._trace: Trace | None = None
        super().__init__(run, budget)

    def _begin(self) -> None:
        self._outlook = Outlook(self.simplex.problem, self._budget)
        self._start("bounds", self._outlook.work())

    def _content(self) -> str:
        here, outlook = self.simplex.position, self._outlook
        if self._trace is None or self._trace.log is not here.log:
            self._trace = Trace(here.log)
        self._trace.follow(here)
        self._jobs.pop("trace", None)
        if not self._trace.complete:
            self._start("trace", self._trace.work())
        parts = [self._progress(), ""]
        if outlook.too_dear:
            unknown = listed([label(name).replace(",", "") for name in outlook.too_dear], 4)
            parts[1] = self._past_budget(f"no value for {unknown}")
        body = bounds_html(outlook, here, self._trace, self.width)
        return "".join(html.tag("div", part) for part in (*parts, body))
