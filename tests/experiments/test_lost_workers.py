"""A sweep ends when no worker is left or coming, and only then."""

import os
import time
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import ExitStack
from multiprocessing import get_context

import dask
import pytest
from distributed import Client, get_worker

import simplexwidget as sw
from simplexwidget.experiments import dispatch, sweeps, workers
from tests.support.clusters import DEADLINE, begin_sweep, local_cluster, until

NO_WORKER = "BrokenExecutor: the Dask cluster has no worker left"
LOST_AFTER = "distributed.deploy.lost-worker-timeout"


class Scene:
    """A sweep with no patience, in which size 2 is quick and size 3 waits for a gate to open.

    The gate is a file. Another, `hold`, keeps new worker processes from starting.
    """

    def __init__(self, stack, folder, monkeypatch):
        self.enter, self.arrived, self.looks = stack.enter_context, 0, 0
        self.gate, self.hold = folder / "gate", folder / "hold"
        look = workers.DaskWorkers.absence

        def counted_look(dask_workers):
            self.looks += 1
            return look(dask_workers)

        def counted_results(results, *_):
            for result in results:
                self.arrived += 1
                yield result

        monkeypatch.setattr(workers.DaskWorkers, "absence", counted_look)
        monkeypatch.setattr(sweeps, "with_progress", counted_results)
        monkeypatch.setattr(dispatch, "LOOK_EVERY", 0.02)
        monkeypatch.setattr(workers, "GRACE", 0)
        self.enter(dask.config.set({LOST_AFTER: "1h"}))

    def cluster(self, n_workers=1, processes=False):
        held = f"import os, time\nwhile os.path.exists({str(self.hold)!r}): time.sleep(0.01)"
        options = {"threads_per_worker": 2, "preload": [held] * processes}
        cluster = self.enter(local_cluster(n_workers=n_workers, processes=processes, **options))
        return cluster, self.enter(Client(cluster))

    def begin(self, executor, fatal=False):
        gate = self.gate

        def family(m):
            while m == 3 and not gate.exists():
                time.sleep(0.01)
            if m == 3 and fatal and not gate.with_name("died").exists():
                gate.with_name("died").touch()
                os._exit(1)
            return sw.instances.unit_cube(m)

        self.rows = begin_sweep(family, [2, 3], executor=executor)

    def halfway(self, executor, **options):
        self.begin(executor, **options)
        until(lambda: self.arrived == 1)

    def keeps_waiting(self):
        enough = self.looks + 10
        until(lambda: self.looks >= enough or self.rows.done())
        return not self.rows.done()

    def ending(self):
        return [row["error"] or row["pivots"] for row in self.rows.result(DEADLINE)]


@pytest.fixture
def scene(tmp_path, monkeypatch):
    with ExitStack() as stack:
        made = Scene(stack, tmp_path, monkeypatch)
        yield made
        made.gate.touch()
        made.hold.unlink(missing_ok=True)


def test_it_ends_when_dask_closes_a_killed_worker_for_good(scene):
    _, client = scene.cluster(processes=True)
    scene.halfway(client, fatal=True)
    scene.hold.touch()
    with dask.config.set({LOST_AFTER: "1ms"}):
        scene.gate.touch()
        assert scene.ending() == [2, NO_WORKER]
    scene.begin(client.get_executor())
    assert scene.ending() == [NO_WORKER] * 2


def test_it_waits_for_an_adaptive_cluster_to_replace_such_a_worker(scene):
    cluster, client = scene.cluster(processes=True)
    adaptive = cluster.adapt(minimum=1, maximum=1, interval="1h")
    nanny = cluster.workers[0]
    scene.halfway(client, fatal=True)
    scene.hold.touch()
    with dask.config.set({LOST_AFTER: "1ms"}):
        scene.gate.touch()
        until(lambda: not cluster.workers)
    assert scene.keeps_waiting()
    scene.hold.unlink()
    until(lambda: nanny.status.name == "closed" and not client.nthreads())
    cluster.sync(adaptive.adapt)
    assert scene.ending() == [2, 3]


@pytest.mark.parametrize(
    ("stop", "error"),
    [
        (lambda cluster, client: cluster.scale(0), NO_WORKER),
        (lambda cluster, client: cluster.sync(cluster.workers[0].close), NO_WORKER),
        (lambda cluster, client: client.close(), "BrokenExecutor: the Dask client was closed"),
        (lambda cluster, client: cluster.close(), "BrokenExecutor: the Dask cluster was closed"),
    ],
    ids=["scaled to 0", "worker closed", "client closed", "cluster closed"],
)
def test_it_ends_when_the_user_stops_the_workers(scene, stop, error, monkeypatch):
    cluster, client = scene.cluster(processes=True)
    scene.halfway(client)
    if "closed" in error:
        monkeypatch.setattr(workers, "GRACE", DEADLINE)
    stop(cluster, client)
    assert scene.ending() == [2, error]
    monkeypatch.setattr(workers, "PATIENCE", 0)
    scene.begin(client)
    assert scene.ending() == [error] * 2


def test_it_waits_for_a_slow_instance_and_for_a_nanny(scene, monkeypatch):
    monkeypatch.setattr(workers, "PATIENCE", 0)
    _, client = scene.cluster(processes=True)
    scene.halfway(client, fatal=True)
    assert scene.keeps_waiting()
    scene.hold.touch()
    scene.gate.touch()
    until(lambda: not client.nthreads())
    assert scene.keeps_waiting()
    scene.hold.unlink()
    assert scene.ending() == [2, 3]


def test_it_waits_for_a_first_worker_that_is_slow_to_start(scene, monkeypatch):
    monkeypatch.setattr(workers, "PATIENCE", 0)
    cluster, client = scene.cluster(0, processes=True)
    scene.hold.touch()
    scene.gate.touch()
    scene.begin(client)
    assert scene.keeps_waiting()
    cluster.scale(1)
    assert scene.keeps_waiting()
    scene.hold.unlink()
    assert scene.ending() == [2, 3]


def test_it_waits_for_an_adaptive_cluster_that_has_shrunk_to_nothing(scene, monkeypatch):
    monkeypatch.setattr(workers, "PATIENCE", 0)
    cluster, client = scene.cluster()
    cluster.scale(0)
    until(lambda: not cluster.workers)
    adaptive = cluster.adapt(minimum=0, maximum=1, interval="1h")
    scene.gate.touch()
    scene.begin(client)
    assert scene.keeps_waiting()
    cluster.sync(adaptive.adapt)
    assert scene.ending() == [2, 3]


def test_by_address_it_waits_for_a_first_worker_and_long_for_the_next(scene, monkeypatch):
    cluster, _ = scene.cluster(processes=True)
    cluster.scale(0)
    until(lambda: not cluster.workers)
    monkeypatch.setattr(workers, "PATIENCE", 0)
    scene.begin(scene.enter(Client(cluster.scheduler_address)))
    assert scene.keeps_waiting()
    cluster.scale(1)
    until(lambda: scene.arrived == 1)
    monkeypatch.setattr(workers, "PATIENCE", 10 * DEADLINE)
    cluster.scale(0)
    until(lambda: not cluster.workers)
    assert scene.keeps_waiting()
    monkeypatch.setattr(workers, "PATIENCE", 0)
    assert scene.ending() == [2, NO_WORKER]


def test_by_address_it_ends_when_the_scheduler_goes(scene, monkeypatch):
    cluster, _ = scene.cluster(processes=True)
    scene.halfway(scene.enter(Client(cluster.scheduler_address, timeout=3)))
    cluster.close()
    monkeypatch.setattr(workers, "PATIENCE", 0)
    finished, error = scene.ending()
    assert finished == 2
    assert "scheduler" in error or "client was closed" in error


def test_a_result_that_is_lost_as_it_is_fetched_is_tried_again(scene, monkeypatch):
    _, client = scene.cluster()
    gather, faults = client._gather, [OSError("its worker has just died")]

    async def faulty(*arguments, **options):
        if faults:
            raise faults.pop()
        return await gather(*arguments, **options)

    monkeypatch.setattr(client, "_gather", faulty)
    scene.gate.touch()
    scene.begin(client)
    assert (scene.ending(), faults) == ([2, 3], [])


def test_dask_s_executor_keeps_its_options(scene):
    _, client = scene.cluster(2)
    chosen = min(client.nthreads())

    def family(_):
        return sw.instances.unit_cube(1 + (get_worker().address == chosen))

    rows = begin_sweep(family, range(8), executor=client.get_executor(workers=[chosen]))
    assert [row["pivots"] for row in rows.result(DEADLINE)] == [2] * 8


def test_a_broken_pool_ends_this_sweep_and_the_next(scene):
    pool = scene.enter(ProcessPoolExecutor(1, get_context("spawn")))
    scene.halfway(pool, fatal=True)
    scene.gate.touch()
    finished, error = scene.ending()
    assert (finished, error.partition(":")[0]) == (2, "BrokenProcessPool")
    scene.begin(pool)
    assert [error.partition(":")[0] for error in scene.ending()] == ["BrokenProcessPool"] * 2


def test_it_ends_when_a_broken_pool_has_overlooked_a_task(scene):
    class Forgetful(Executor):
        _broken = "a child process died"

        def submit(self, *arguments):
            return Future()

    scene.begin(Forgetful())
    assert scene.ending() == ["BrokenExecutor: a child process died"] * 2


def test_it_ends_when_a_pool_shuts_down(scene):
    class Busy(ThreadPoolExecutor):
        def submit(self, *arguments):
            future = super().submit(*arguments)
            queued.append(future)
            if len(queued) == 1:
                super().submit(until, scene.gate.exists)
            return future

    queued, pool = [], scene.enter(Busy(1))
    scene.halfway(pool)
    pool.shutdown(wait=False, cancel_futures=True)
    assert scene.ending() == [2, "CancelledError: the executor cancelled this instance"]
    scene.begin(pool)
    assert ["after shutdown" in error for error in scene.ending()] == [True, True]
