"""Print requirements that hold the dependencies and the `fast` extra at their lowest versions.

Test tools that are named as arguments follow, within the ranges that the `test` extra gives them.
"""

import re
import sys
import tomllib
from pathlib import Path


def name(requirement: str) -> str:
    return re.split(r"[^\w.-]", requirement)[0]


def pinned(requirement: str) -> str:
    floor = re.search(r">=\s*([\w.]+)", requirement)
    if floor is None:
        sys.exit(f"pyproject.toml gives no lowest version for {requirement}")
    return f"{name(requirement)}=={floor[1]}"


if __name__ == "__main__":
    text = (Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8")
    project = tomllib.loads(text)["project"]
    extras = project["optional-dependencies"]
    tools = {name(requirement): requirement for requirement in extras["test"]}
    print(*map(pinned, project["dependencies"] + extras["fast"]), sep="\n")
    print(*(tools.get(tool, tool) for tool in sys.argv[1:]), sep="\n")
