import os
import threading
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import pytest
from dask import config
from distributed import Client

import simplexwidget as sw
from tests.support.clusters import DEADLINE, begin_sweep, local_cluster


def experiment(executor):
    """Functions that plain pickle refuses, a random rule, a failure and a budget that runs out."""

    def fragile(m, seed):
        if (m, seed) == (3, 1):
            raise KeyError("no such instance")
        return sw.instances.transportation(m, seed=seed)

    rules = ["dantzig", "random", lambda d: d.random.choice(list(d.candidates))]
    return sw.theory.sweep(["random_lp", fragile], [2, 3, 6], rules, range(2), executor, budget=900)


@pytest.fixture(scope="module")
def dask():
    # On a busy machine a worker can take longer to restart than Dask would wait for it.
    with (
        config.set({"distributed.deploy.lost-worker-timeout": "1h"}),
        local_cluster(n_workers=2, threads_per_worker=1) as cluster,
        Client(cluster) as client,
    ):
        yield client


@pytest.fixture(params=["threads", "processes", "dask", "dask client"])
def executor(request):
    if request.param == "threads":
        with ThreadPoolExecutor(3) as pool:
            yield pool
    elif request.param == "processes":
        with ProcessPoolExecutor(2, get_context("spawn")) as pool:
            yield pool
    else:
        client = request.getfixturevalue("dask")
        yield client.get_executor() if request.param == "dask" else client


def test_neither_rows_nor_output_depend_on_the_executor(executor, capsys):
    alone, printed = experiment(None), capsys.readouterr()
    assert [row["error"] for row in alone if row["error"]] == ["KeyError: 'no such instance'"] * 3
    assert any("budget" in (row["note"] or "") for row in alone)
    assert "12/12 instances\n" in printed.out + printed.err
    assert experiment(executor) == alone
    assert capsys.readouterr() == printed


@pytest.mark.parametrize("executor", ["processes", "dask"], indirect=True)
def test_a_family_that_cannot_travel_costs_its_own_rows(executor):
    lock = threading.Lock()
    bad, good = sw.theory.sweep([lambda m: lock, "unit_cube"], 2, executor=executor)
    assert (bad["status"], good["pivots"]) == ("error", 2)


def test_dask_loses_only_the_instance_that_kills_its_worker(dask):
    def fatal(m):
        return os._exit(1) if m == 3 else sw.instances.unit_cube(m)

    rows = begin_sweep(fatal, [2, 3, 4], executor=dask).result(DEADLINE)
    assert [row["pivots"] for row in rows] == [2, None, 4]
    assert rows[1]["error"].startswith("KilledWorker")


def test_an_instance_that_the_executor_loses_is_tried_again():
    class Careless(ThreadPoolExecutor):
        losses = 2

        def submit(self, *arguments):
            self.losses -= 1
            return super().submit(*arguments) if self.losses < 0 else super().submit(lambda: 1 / 0)

    with Careless(1) as pool:
        rows = sw.theory.sweep("unit_cube", [2, 3, 4], executor=pool)
    assert [row["pivots"] for row in rows] == [2, 3, 4]


def test_an_interrupt_cancels_the_waiting_work():
    futures = []

    class Interrupted(Executor):
        def submit(self, *arguments):
            if len(futures) == 2:
                raise KeyboardInterrupt
            futures.append(Future())
            return futures[-1]

    with pytest.raises(KeyboardInterrupt):
        sw.theory.sweep("unit_cube", [1, 2, 3], executor=Interrupted())
    assert [future.cancelled() for future in futures] == [True, True]
