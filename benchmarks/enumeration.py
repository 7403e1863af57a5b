"""entry_range against lrs, which lists the vertices.
lrs's time has its printing in it, but neither its start-up nor finding δ and γ in its list.
"""

from __future__ import annotations

import io
from collections.abc import Iterator
from contextlib import redirect_stderr
from functools import partial
from math import lcm
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from sympy import Rational

import simplexwidget as sw
from simplexwidget.model.stream import Stream

from .report import Line, duration, require
from .timing import Timed, best, command, program, timed

LIMIT = 30


def tilted_cube(m: int) -> sw.LinearProgram:
    """A cube with its far facets tilted. Its determinants pass 2⁶⁴ from m = 12."""
    stream = Stream(0, "tilted", m)
    A = [[4 * m if i == j else stream.randint(0, 2) for j in range(m)] for i in range(m)]
    return sw.LinearProgram([1] * m, A, [stream.randint(90, 110) for _ in range(m)])


def degenerate(m: int, n: int, top: int) -> sw.LinearProgram:
    """Entries from 0 to `top` and equal right-hand sides, so that ratios often tie."""
    stream = Stream(0, "degenerate", m, n)
    A = [[stream.randint(0, top) for _ in range(n)] for _ in range(m - 1)]
    return sw.LinearProgram([1] * n, [*A, [1] * n], [2 * top] * (m - 1) + [4])


def problems() -> Iterator[tuple[str, sw.LinearProgram]]:
    for family in (sw.instances.kitahara_mizuno, sw.instances.klee_minty, sw.instances.unit_cube):
        for m in (12, 14, 16):
            yield f"{family.__name__}({m})", family(m)
    for m in (12, 14, 16):
        yield f"tilted cube, m = {m}", tilted_cube(m)
    for m, n, top in ((12, 12, 1), (16, 16, 1), (14, 14, 2), (12, 20, 3)):
        lp = degenerate(m, n, top)
        with redirect_stderr(io.StringIO()):
            require(not sw.theory.is_nondegenerate(lp), "a problem is not degenerate")
        yield f"degenerate {m} × {n}, entries 0–{top}", lp


def inequalities(lp: sw.LinearProgram) -> list[list[int]]:
    """Rows (b, −a) of b − a·x ≥ 0."""
    return [[int(b), *(-int(a) for a in row)] for row, b in zip(lp.A, lp.b, strict=True)]


def lrs(lp: sw.LinearProgram) -> Timed[str | None]:
    """The quicker of lrs's two ways to say x ≥ 0: as rows, or by an option."""
    rows, n, tries = inequalities(lp), len(lp.c), []
    signs = [[int(j == k) for j in range(n + 1)] for k in range(1, n + 1)]
    with TemporaryDirectory() as folder:
        path = Path(folder) / "problem.ine"
        for option, table in (("", rows + signs), ("nonnegative\n", rows)):
            body = "\n".join(" ".join(map(str, row)) for row in table)
            head = f"problem\nH-representation\n{option}begin\n{len(table)} {n + 1} rational"
            path.write_text(f"{head}\n{body}\nend\n")
            tries.append(best(partial(command, [program("lrs", "lrslib"), path], LIMIT)))
    return min(tries, key=lambda each: each.seconds)


def vertices(listing: str) -> Iterator[list[int]]:
    """Each as (d, d·x). After an overflow lrs starts again, and may repeat some."""
    for words in {tuple(line.split()) for line in listing.splitlines() if line.startswith(" 1 ")}:
        parts = [word.partition("/") for word in words]
        d = lcm(*(int(q) for _, _, q in parts if q))
        yield [int(p) * d // int(q or 1) for p, _, q in parts]


def range_in(listing: str, lp: sw.LinearProgram) -> tuple[Rational, Rational, int]:
    """δ and γ over lrs's vertices and their slacks, and the number of vertices."""
    points = np.array(list(vertices(listing)), dtype=object)
    entries = np.hstack([points[:, 1:], points @ np.array(inequalities(lp), dtype=object).T])
    ends = {
        (end(a for a in row if a), d)
        for row, d in zip(entries.tolist(), points[:, 0], strict=True)
        for end in (min, max)
    }
    values = [Rational(p, q) for p, q in ends]
    return min(values), max(values), len(points)


def measure() -> Iterator[Line]:
    start_up = lrs(sw.instances.unit_cube(1)).seconds
    for name, lp in problems():
        theirs = lrs(lp)
        with redirect_stderr(io.StringIO()):
            ours = timed(partial(sw.theory.entry_range, lp, budget=10**8))
        net, cut = theirs.seconds - start_up, theirs.result is None
        detail = f"we {duration(ours.seconds)}, lrs {duration(net)}"
        if theirs.result is not None:
            least, greatest, count = range_in(theirs.result, lp)
            require((least, greatest) == ours.result, f"δ and γ differ on {name}")
            detail += f"; {count:,} vertices"
        yield Line(name, detail, ours.seconds / net, "× the time", most=2, cut=cut)
    yield Line("lrs's start-up, taken off above", duration(start_up))
