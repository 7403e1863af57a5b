"""Hand a sweep's instances to an executor, and get rows for each whatever becomes of it."""

from __future__ import annotations

from collections.abc import Generator
from concurrent.futures import BrokenExecutor, CancelledError, Future
from contextlib import closing
from queue import Empty, SimpleQueue
from time import monotonic
from typing import TypeAlias

from .trial import Row, Trial
from .workers import Outcome, Workers

Results: TypeAlias = Generator[tuple[int, list[Row]], None, None]

LOOK_EVERY = 0.5
"""Seconds without a result, after which it is asked whether any worker is left."""


class Dispatch:
    """One sweep's use of some workers. Once they are gone, it gives them nothing more."""

    def __init__(self, workers: Workers) -> None:
        self._workers = workers
        self._end: BrokenExecutor | None = None

    def results(self, trials: list[Trial]) -> Results:
        """Results as they finish. What the executor itself loses is tried again, one at a time.

        Dask blames every task that was waiting on a worker when it died, the innocent ones too.
        """
        lost = []
        with closing(self._attempts(dict(enumerate(trials)))) as attempts:
            for k, outcome in attempts:
                if isinstance(outcome, BrokenExecutor | CancelledError):
                    yield k, self._rows(trials[k], outcome)
                elif isinstance(outcome, BaseException):
                    lost.append(k)
                else:
                    yield k, outcome
        for k in lost:
            [(_, outcome)] = self._attempts({k: trials[k]})
            yield k, self._rows(trials[k], outcome)

    def _rows(self, trial: Trial, outcome: Outcome) -> list[Row]:
        """An executor that closes fails its tasks in many ways, few of which say why."""
        if not isinstance(outcome, BaseException):
            return outcome
        if not isinstance(outcome, BrokenExecutor) and (cause := self._workers.closed()):
            outcome = BrokenExecutor(cause)
        return trial.failed(outcome)

    def _attempts(self, trials: dict[int, Trial]) -> Generator[tuple[int, Outcome], None, None]:
        """Outcomes as they come. An interrupt cancels the work that has not begun."""
        places: dict[Future[Outcome], int] = {}
        # as_completed would not hear of the futures that a pool cancels as it shuts down.
        done: SimpleQueue[Future[Outcome]] = SimpleQueue()
        try:
            for k, trial in trials.items():
                if self._end is not None:
                    yield k, self._end
                    continue
                try:
                    future = self._workers.submit(trial)
                except Exception as error:  # it is closed, or it pickles at once and cannot
                    yield k, error
                else:
                    places[future] = k
                    future.add_done_callback(done.put)
            while places:
                finished = self._next(done)
                if isinstance(finished, BrokenExecutor):
                    self._end = finished
                    for future, k in places.items():
                        yield k, _outcome(future) if future.done() else finished
                    return
                yield places.pop(finished), _outcome(finished)
        finally:
            for future in places:
                future.cancel()

    def _next(self, done: SimpleQueue[Future[Outcome]]) -> Future[Outcome] | BrokenExecutor:
        """The next future to end, or why none will. One look alone never settles that."""
        cause, since = None, 0.0
        while True:
            try:
                return done.get(timeout=LOOK_EVERY)
            except Empty:
                absence = self._workers.absence()
            if absence is None:
                cause = None
            elif absence.cause != cause:
                cause, since = absence.cause, monotonic()
            elif monotonic() - since >= absence.patience:
                return BrokenExecutor(cause)


def _outcome(future: Future[Outcome]) -> Outcome:
    if future.cancelled():
        return CancelledError("the executor cancelled this instance")
    failure = future.exception()
    return future.result() if failure is None else failure
