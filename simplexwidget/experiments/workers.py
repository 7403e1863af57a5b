"""Who runs a sweep's instances, and whether anyone is left to."""

from __future__ import annotations

import asyncio
from concurrent.futures import Executor, Future
from contextlib import suppress
from typing import Any, NamedTuple, TypeAlias

from ..errors import InputError
from ..model.numbers import quoted
from .trial import Row, Trial

Outcome: TypeAlias = list[Row] | BaseException

GRACE = 5.0
"""Seconds for which a cluster that starts its own workers may have none, and none on the way."""

PATIENCE = 300.0
"""The same where workers are started elsewhere, so that there is no telling if one is coming."""

_ANSWER_WITHIN = 10.0
_OVER = ("closing", "closed", "failed")


class Absence(NamedTuple):
    """Why no work is being done, and for how many seconds that may still be a passing state."""

    cause: str
    patience: float


class Workers:
    """Those of any executor."""

    def __init__(self, executor: Executor) -> None:
        self.executor = executor

    def submit(self, trial: Trial) -> Future[Outcome]:
        return self.executor.submit(Trial.rows, trial)

    def closed(self) -> str | None:
        """Why the executor will never work again, if it is known at once that it will not."""
        # Python 3.11's pool can overlook a task that is submitted while it breaks.
        return getattr(self.executor, "_broken", None) or None

    def absence(self) -> Absence | None:
        """None while a worker is there or is expected, however long it takes."""
        return Absence(cause, 0) if (cause := self.closed()) else None


class DaskWorkers(Workers):
    """Dask keeps a task waiting for ever if it has no worker, so the cluster has to be watched.

    Dask has no public way to tell what is on its way, hence the private attributes.
    """

    def __init__(self, executor: Executor, client: Any) -> None:
        super().__init__(executor)
        self.client, self.cluster = client, client.cluster
        self.starts_workers = bool(getattr(self.cluster, "worker_spec", None))
        # On a scheduler that is not ours, those who left before the sweep were someone else's.
        self.departed = 0.0
        if self.cluster is None and not self.closed():
            with suppress(Exception):
                self.departed = client.sync(self._departure, callback_timeout=_ANSWER_WITHIN)

    def submit(self, trial: Trial) -> Future[Outcome]:
        """Past Dask's executor, whose future never ends if a result is lost as it is fetched.

        A task that is not pure is new each time, so a second try does not inherit a failure.
        """
        options = getattr(self.executor, "_kwargs", {}) | {"pure": False}
        task = self.client.submit(Trial.rows, trial, **options)
        return asyncio.run_coroutine_threadsafe(_fetched(task), self.client.loop.asyncio_loop)

    def closed(self) -> str | None:
        if _over(self.cluster):
            return "the Dask cluster was closed"
        return "the Dask client was closed" if self.client.status in _OVER else None

    def absence(self) -> Absence | None:
        if closed := super().absence():
            return closed
        try:
            found: Absence | None = self.client.sync(self._look, callback_timeout=_ANSWER_WITHIN)
        except Exception:
            return Absence("the Dask scheduler does not answer", PATIENCE)
        return found

    async def _look(self) -> Absence | None:
        """On Dask's event loop, where the cluster does not change under our eyes."""
        if await self.client.scheduler.ncores():
            return None
        cause, cluster = "the Dask cluster has no worker left", self.cluster
        adaptive = getattr(cluster, "_adaptive", None)
        stopped = getattr(adaptive, "state", None) in ("stopped", "inactive")
        if adaptive is not None and not stopped and getattr(adaptive, "maximum", None) != 0:
            return None
        lock = getattr(cluster, "_lock", None)
        if lock is not None and hasattr(cluster, "worker_spec"):
            # The lock is held while workers start, and a nanny lives on while it restarts one.
            if lock.locked() or not all(map(_over, cluster.workers.values())):
                return None
            self.starts_workers |= bool(cluster.worker_spec)
            if self.starts_workers:
                return Absence(cause, GRACE)
        return Absence(cause, PATIENCE) if await self._departure() > self.departed else None

    async def _departure(self) -> float:
        """When a worker last left, by the scheduler's clock; 0 if none has."""
        events = await self.client.scheduler.events(topic="all")
        left = (
            time
            for time, event in events
            if isinstance(event, dict) and event.get("action") == "remove-worker"
        )
        return max(left, default=0.0)


async def _fetched(task: Any) -> Outcome:
    """A failure is returned, since raising a KeyboardInterrupt here would stop Dask's loop."""
    try:
        rows: list[Row] = await task
    except (asyncio.CancelledError, GeneratorExit):
        raise
    except BaseException as error:
        return error
    finally:
        task.release()
    return rows


def _over(server: Any) -> bool:
    return getattr(getattr(server, "status", None), "name", None) in _OVER


def workers_of(executor: Any) -> Workers:
    """A Dask client stands for its executor."""
    if hasattr(executor, "get_executor") and not isinstance(executor, type):
        executor = executor.get_executor()
    if not isinstance(executor, Executor):
        raise InputError(
            f"an executor such as ProcessPoolExecutor() is needed, not {quoted(executor)}"
        )
    client: Any = getattr(executor, "_client", None)
    if type(executor).__module__.startswith("distributed.") and client is not None:
        return DaskWorkers(executor, client)
    return Workers(executor)
