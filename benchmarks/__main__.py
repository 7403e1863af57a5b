"""Run the benchmarks and print each ratio against its target."""

from __future__ import annotations

import os
import platform
import sys
import time
from argparse import ArgumentParser
from collections import Counter
from importlib import import_module, metadata
from pathlib import Path

from .report import Disagreement, Missing

NAMES = (
    "pivots",
    "long_run",
    "dense",
    "cliffs",
    "enumeration",
    "netlib",
    "browser",
    "site",
    "classroom",
    "imports",
)
PACKAGES = ("sympy", "numpy", "highspy", "gmpy2", "passagemath-polyhedra", "jupyterlab")


def processor() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    models = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(models, platform.processor() or platform.machine())


def version(package: str) -> str:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return "missing"


def print_machine() -> None:
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    print(f"{processor()}, {os.cpu_count()} cores, {memory:.0f} GiB, load {os.getloadavg()[0]:.1f}")
    print(f"{platform.system()} {platform.machine()}, Python {platform.python_version()}")
    print(", ".join(f"{package} {version(package)}" for package in PACKAGES))


def run(name: str) -> list[str]:
    """Print one benchmark, and return its verdicts."""
    module, verdicts = import_module(f".{name}", __package__), []
    print(f"\n{name}: {module.__doc__}".rstrip(), flush=True)
    try:
        for line in module.measure():
            verdicts.append(line.verdict)
            print(f"  {line}", flush=True)
    except Missing as missing:
        verdicts.append("missing")
        print(f"  missing: {missing}")
    except Disagreement as disagreement:
        verdicts.append("WRONG")
        print(f"  WRONG: {disagreement}")
    return verdicts


def main() -> int:
    parser = ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", help=f"any of {', '.join(NAMES)}; by default all")
    names = parser.parse_args().names or NAMES
    if unknown := [name for name in names if name not in NAMES]:
        parser.error(f"there is no benchmark {unknown[0]}; there are {', '.join(NAMES)}")
    print_machine()
    began = time.monotonic()
    counts = Counter(verdict for name in names for verdict in run(name) if verdict)
    summary = ", ".join(f"{count} {verdict}" for verdict, count in counts.items())
    print(f"\n{summary}, in {time.monotonic() - began:.0f} s")
    return 1 if counts["WRONG"] else 0


if __name__ == "__main__":
    sys.exit(main())
