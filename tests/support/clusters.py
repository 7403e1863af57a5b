"""Dask clusters on this machine, and waiting that cannot last for ever."""

import threading
import time
from concurrent.futures import Future

from distributed import LocalCluster

import simplexwidget as sw

DEADLINE = 120


def local_cluster(**options):
    # Without a dashboard the scheduler still serves HTTP, by default on a fixed port.
    http = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    fixed = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": None}
    return LocalCluster(scheduler_kwargs=http, **fixed, **options)


def until(condition):
    end = time.monotonic() + DEADLINE
    while not condition():
        assert time.monotonic() < end, "the condition never came true"
        time.sleep(0.01)


def begin_sweep(*arguments, **options):
    """The future rows of a sweep, in a thread that does not keep the tests alive if it hangs."""
    rows = Future()

    def run():
        try:
            rows.set_result(sw.theory.sweep(*arguments, **options))
        except BaseException as error:
            rows.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return rows
