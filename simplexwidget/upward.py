"""The one place where a folder reaches the ones that are built on it.

A problem shows and saves itself, yet model/ imports neither views/ nor formats/. Such a method
names its helper in the table below, which is imported on the first call. A package's `__getattr__`
loads its exports in the same way, so that nothing is imported before it is used.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any

HELPERS = {
    "text": "formats.to_text",
    "write": "formats.write",
    "static": "views.html.static",
    "bounded": "views.html.bounded",
    "answer": "views.answer.answer_html",
    "dictionary": "views.dictionary.forms.dictionary_html",
    "history": "views.status.history_html",
    "link": "views.export.link.fragment",
    "problem": "views.problem.problem_html",
    "result": "views.theory.statement.result_html",
    "search": "integer.methods.search_of",
    "steps": "views.integer.steps.steps_html",
    "statement": "views.theory.statement.statement_html",
    "sweep": "views.sweeps.table.sweep_html",
    "sweep figure": "views.sweeps.plot.sweep_figure",
    "tardos": "views.theory.tardos.tardos_html",
}


def load(place: str) -> Any:
    """The object at a dotted place within the package."""
    module, _, name = place.rpartition(".")
    return getattr(import_module(f"{__package__}.{module}"), name)


def call(helper: str, *arguments: object) -> Any:
    """Call one of the helpers."""
    return load(HELPERS[helper])(*arguments)


def display(helper: str) -> Callable[[Any], str]:
    """A `_repr_html_` method that shows what the helper makes of the object."""

    def shown(thing: object) -> str:
        return str(call("static", call("bounded", "Showing this", lambda: call(helper, thing))))

    return shown


def exports(package: str, homes: Mapping[str, str]) -> Callable[[str], Any]:
    """A package's `__getattr__`. homes: the module of each name, or "" if it is a sub-package."""

    def look_up(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        found = load(f"{homes[name]}.{name}") if homes[name] else import_module(f".{name}", package)
        setattr(sys.modules[package], name, found)
        return found

    return look_up
