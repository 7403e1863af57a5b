"""Work against the same work on a slightly different input, which is its peer."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from random import Random

import simplexwidget as sw

from .report import Line, duration, require
from .timing import TRIES, fresh, once, timed

SIZES = (*range(4, 22, 2), *range(25, 61, 5))
STATUSES = ("optimal", "infeasible", "unbounded")
TERMS = 10_000, 40_000


def floats(m: int, n: int, status: str) -> sw.LinearProgram:
    """A corner of one random problem. Without an optimum, one row or one column is to blame."""
    rng, side = Random(0), range(max(SIZES) + 1)
    A = [[rng.uniform(-0.5, 1) for _ in side][:n] for _ in side][:m]
    b, c = ([rng.uniform(1, 2) for _ in side][:size] for size in (m, n))
    A[0] = [abs(a) + 0.1 for a in A[0]]
    if status == "infeasible":
        A[1], b[1] = [-abs(a) for a in A[1]], -100
    if status == "unbounded":
        A, c[0] = [[-abs(row[0]), *row[1:]] for row in A], 0.01
    return sw.LinearProgram(c, A, b)


def neighbours(status: str) -> list[tuple[int, float, float]]:
    """For each size n, the times on n × n and on n × (n + 1)."""

    def seconds(m: int, n: int) -> float:
        spent, answer = timed(partial(sw.solve, floats(m, n, status)))
        require(answer.status == status and answer.verify(), f"{m} × {n} is not proved {status}")
        return spent

    return [(n, seconds(n, n), seconds(n, n + 1)) for n in SIZES]


def solving() -> Iterator[Line]:
    for extras, without in (("fast", ()), ("no extras", ("highspy", "gmpy2", "flint"))):
        for status in STATUSES:
            times = {n: pair for n, *pair in fresh(neighbours, status, without=without)}
            ratios = {n: max(pair) / min(pair) for n, pair in times.items()}
            worst = max(ratios, key=ratios.__getitem__)
            detail = f"worst at {worst}; 50 × 50 {', 50 × 51 '.join(map(duration, times[50]))}"
            yield Line(
                f"solve, {status}, {extras}", detail, ratios[worst], "× its neighbour", most=3
            )


def explored(worsened: bool) -> tuple[float, float]:
    """The times to make the cube's run, and then to open an Explorer on it."""
    run = sw.Simplex(sw.instances.kitahara_mizuno(14))
    if worsened:
        first = run.step()
        run.pivot(first.leaving, first.entering)
    times = once(run.run).seconds, once(lambda: sw.Explorer(run).close()).seconds
    require(run.distinct_solutions == 16_383, "the count of solutions is wrong")
    return times


def exploring() -> Iterator[Line]:
    tries = [[explored(worsened) for _ in range(TRIES)] for worsened in (False, True)]
    for k, what in enumerate(("run", "Explorer")):
        plain, worsened = (min(each[k] for each in found) for found in tries)
        detail = f"{duration(worsened)} against {duration(plain)}"
        yield Line(
            f"{what} after a worsening pivot", detail, worsened / plain, "× the time", most=2
        )


def summing() -> Iterator[Line]:
    texts = ["max x; x <= " + " + ".join(f"1/{k + 1}" for k in range(n)) for n in TERMS]
    few, many = (timed(partial(sw.parse, text)).seconds for text in texts)
    growth = many / few * TERMS[0] / TERMS[1]
    detail = f"{duration(many)}, against {duration(few)} for {TERMS[0]:,}"
    yield Line(
        f"a typed sum of {TERMS[1]:,} fractions", detail, growth, "× for each term", most=1.5
    )


def measure() -> Iterator[Line]:
    yield from solving()
    yield from exploring()
    yield from summing()
