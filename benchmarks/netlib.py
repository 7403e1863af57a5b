"""read and solve on the Netlib files with the fast extra, against esolver and glpsol --exact.
All read the same unpacked file. We are timed in a running Python, as in a notebook. The peers
are whole processes, so each mean is given with and without their start-up.
"""

from __future__ import annotations

import csv
import gzip
import os
import re
from collections.abc import Callable, Iterator
from functools import partial
from importlib.util import find_spec
from math import isclose
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory
from typing import NamedTuple

from sympy import Rational

import simplexwidget as sw
from simplexwidget.engine.answers.answer import Answer

from .report import Line, Missing, duration, require
from .timing import ROOT, Timed, best, command, program, python, timed

FOLDER = Path(os.environ.get("NETLIB", ROOT.parent / "shared" / "netlib"))
LIMIT = 4
"""Seconds for a peer on one file."""

TRIVIAL = """NAME          ONE
ROWS
 N  COST
 G  R
COLUMNS
    X         COST                 1   R                    1
RHS
    RHS       R                    1
ENDATA
"""


class Outcome(NamedTuple):
    """The optimum is None if the peer was stopped, or else could not solve the file."""

    seconds: float
    stopped: bool
    optimum: Rational | float | None


def _outcome(
    arguments: list[str | Path], flag: str, pattern: str, number: Callable[[str], Rational | float]
) -> Outcome:
    """Writing the solution, by `flag`, is not timed: that takes a run of its own."""
    seconds, output = best(partial(command, arguments, LIMIT, check=False))
    if output is None:
        return Outcome(seconds, True, None)
    with TemporaryDirectory() as folder:
        report = Path(folder) / "answer.sol"
        command([arguments[0], flag, report, *arguments[1:]], 10 * LIMIT, check=False)
        found = re.search(pattern, report.read_text()) if report.exists() else None
    return Outcome(seconds, False, number(found[1]) if found else None)


def esolver(path: Path) -> Outcome:
    return _outcome([program("esolver", "qsopt-ex"), path], "-O", r"Value = (\S+)", Rational)


def glpsol(path: Path) -> Outcome:
    arguments: list[str | Path] = [program("glpsol", "glpk-utils"), "--exact", "--mps", path]
    return _outcome(arguments, "-w", r"s bas \d+ \d+ f f (\S+)", float)


def agrees(optimum: Rational | float, answer: Answer) -> bool:
    """MPS readers differ on an objective's constant: it is added, left out or subtracted."""
    ours = [answer.objective - k * answer.problem.constant for k in range(3)]
    if isinstance(optimum, float):
        return any(isclose(optimum, value, rel_tol=1e-9) for value in ours)
    return optimum in ours


def solved(path: Path, listed: dict[str, str]) -> Timed[Answer]:
    ours = timed(lambda: sw.solve(sw.read(path)))
    answer = ours.result
    require(answer.status == "optimal" and answer.verify(), f"{path.stem} is not proved optimal")
    if listed.get("exact"):
        require(answer.objective == Rational(listed["exact"]), f"{path.stem} has another optimum")
    return ours


def compared(peer: Callable[[Path], Outcome], paths: list[Path], trivial: Path) -> Iterator[Line]:
    """The two take turns on each file, so that a slow spell of the machine hits both."""
    name, start_up, found, ours = peer.__name__, peer(trivial).seconds, {}, {}
    for path in paths:
        ours[path], outcome = solved(path, {}), peer(path)
        answer = ours[path].result
        if outcome.optimum is not None:
            require(agrees(outcome.optimum, answer), f"{name} has {outcome.optimum} on {path.stem}")
        if outcome.optimum is not None or outcome.stopped:
            found[path] = outcome
        else:
            yield Line(f"{name} cannot solve {path.stem}", "left out of its means")
    stopped = [path.stem for path, outcome in found.items() if outcome.stopped]
    if stopped:
        yield Line(f"{name} stopped at {LIMIT} s", ", ".join(stopped))
    we = geometric_mean(ours[path].seconds for path in found)
    for what, less in (("whole process", 0), (f"less {duration(start_up)} start-up", start_up)):
        # On the smallest files the difference is mostly noise, which must not reach zero.
        net = {path: max(each.seconds - less, start_up / 10) for path, each in found.items()}
        they = geometric_mean(net.values())
        worst = max(net, key=lambda path: ours[path].seconds / net[path])
        detail = f"we {duration(we)}, they {duration(they)} on {len(net)} files; "
        detail += f"worst {worst.stem}, {ours[worst].seconds / net[worst]:.1f}× their time"
        line = partial(Line, f"{name}, {what}", detail, cut=bool(stopped))
        if peer is esolver:
            yield line(we / they, "× the time", most=1)
        else:
            yield line(they / we, "× as fast", least=3)


def cold(path: Path) -> float:
    source = f"import time, simplexwidget as sw; sw.solve(sw.read({str(path)!r}))"
    return float(python(f"{source}; print(time.process_time())"))


def measure() -> Iterator[Line]:
    if not (files := sorted(FOLDER.glob("*.mps.gz"))):
        raise Missing(f"the Netlib files; set NETLIB to a folder of *.mps.gz (tried {FOLDER})")
    if not (find_spec("highspy") and find_spec("gmpy2")):
        raise Missing("the fast extra")
    table = FOLDER / "optima.tsv"
    lines = table.read_text().splitlines() if table.exists() else []
    listed = {row["name"]: row for row in csv.DictReader(lines, delimiter="\t")}
    with TemporaryDirectory() as folder:
        ours, trivial = {}, Path(folder) / "trivial.mps"
        trivial.write_text(TRIVIAL)
        for packed in files:
            path = Path(folder) / packed.stem
            path.write_bytes(gzip.decompress(packed.read_bytes()))
            ours[path] = solved(path, listed.get(path.stem, {}))
        total = duration(sum(each.seconds for each in ours.values()))
        yield Line("every optimum exact and verified", f"{len(ours)} files, {total}", verdict="met")
        middle = sorted(ours, key=lambda path: ours[path].seconds)[len(ours) // 2]
        detail = f"{duration(cold(middle))} on {middle.stem}, then {duration(ours[middle].seconds)}"
        yield Line("with Python's start and imports", detail)
        for peer in (esolver, glpsol):
            try:
                yield from compared(peer, list(ours), trivial)
            except Missing as missing:
                yield Line(peer.__name__, str(missing), verdict="missing")
