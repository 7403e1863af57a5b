"""Each argument of each public function is given values of every wrong type."""

import inspect
import warnings
from contextlib import AbstractContextManager
from functools import partial

import numpy as np
import pulp
import pytest

import simplexwidget as sw
from simplexwidget import formats, lesson

LP = sw.parse("max 3x + 2y; x + y <= 4; 2x <= 3")
WHOLE = LP.replace(integers=["x"])
STRANGER = object()
WRONG = [
    *(STRANGER, None, True, -1, 2.5, float("nan"), 1j, "?", b"?", len),
    *([], [STRANGER], [[1], 2], {1: [2]}, {1}, np.array([1, 2]), np.array([["a"] * 2] * 2), LP),
    *(
        [None],
        [np.ones(2)] * 2,
        [(STRANGER,) * 2] * 2,
        [(STRANGER,) * 3],
        {"x": STRANGER},
        ["x", 1],
    ),
    *({"form": np.ones(2)}, {"decimals": np.ones(2)}, {"book": [1]}, [{"kind": []}], dict),
]
QUESTIONS = ["solve"]

GOOD = {
    **dict.fromkeys(("lp", "changed"), LP),
    **dict.fromkeys(("path", "filename"), "saved.json"),
    **dict.fromkeys(("title", "description", "label", "student", "feedback"), "ann"),
    **dict.fromkeys(("k", "node", "steps"), 0),
    **dict.fromkeys(("callback", "show", "judge"), lambda _: "fine"),
    **{"c": [3, 2], "A": [[1, 1]], "b": [4], "values": [0, 1, 2, 3], "text": "max x; x <= 1"},
    **{"data": formats.dumps(LP, "saved.json"), "model": pulp.LpProblem("plan"), "correct": True},
    **{"name": "3.7", "number": "3.7", "factor": 2, "argument": 3, "kind": "solve", "answer": 1},
    **{"families": ["unit_cube"], "sizes": [2], "questions": QUESTIONS, "roster": ["ann"]},
    **{
        "folder": "in",
        "download": "in",
        "site": "index.html",
        "rows": [{"a": 1}],
        "things": {"a": 1},
    },
}
"""A good value for each parameter that has no default."""


def assignment():
    made = sw.coursework.Assignment("Week 1", "ann")
    made.ask(1, "solve")
    return made


OWNERS = {
    "LinearProgram": (lambda: LP, "from_linprog from_pulp from_standard_form standard write"),
    "Simplex": (
        lambda: sw.Simplex(LP),
        "from_link goto link load observe unobserve pivot reoptimize run save",
    ),
    "Dictionary": (lambda: sw.Simplex(LP).dictionary, "coefficient constant cost ratios"),
    "BranchAndBound": (
        lambda: sw.BranchAndBound(WHOLE),
        "from_link link load run save step",
    ),
    "CuttingPlanes": (lambda: sw.CuttingPlanes(WHOLE), "run step"),
    "Assignment": (assignment, "ask check explorer"),
    "ProblemSet": (lambda: sw.coursework.ProblemSet("A", QUESTIONS, ["ann"]), "mark tasks write"),
    "Task": (lambda: sw.coursework.exercise("solve", 1), "grade"),
    "Sweep": (lambda: sw.theory.sweep(["unit_cube"], [2], progress=False), "plot"),
}
OTHER = {
    "export": {"run": sw.Simplex(LP), "path": "run.md"},
    "BranchAndBound": {"lp": WHOLE},
    "CuttingPlanes": {"lp": WHOLE},
    "exercise": {"seed": 1},
    "grade_folder": {"kind": "solve", "roster": ["ann"]},
    "LinearProgram.from_linprog": {"A_ub": [[1, 1]], "b_ub": [4]},
    "Simplex.pivot": {"entering": "x"},
    "Simplex.from_link": {"link": sw.Simplex(LP).link("index.html")},
    "BranchAndBound.from_link": {"link": sw.BranchAndBound(WHOLE).link("index.html")},
    "BranchAndBound.load": {"path": "search.json"},
    "Dictionary.coefficient": {"basic": "w1", "nonbasic": "x"},
    "Dictionary.constant": {"basic": "w1"},
    "Dictionary.cost": {"nonbasic": "x"},
    "Dictionary.ratios": {"name": "x"},
    "Assignment.ask": {"number": 2},
    "Assignment.check": {"number": 1, "answer": None},
    "Assignment.explorer": {"number": 1},
    "ProblemSet.write": {"folder": "out"},
}

ANYTHING = {
    **{name: ["answer"] for name in ("mark", "Task.grade", "Assignment.check")},
    "LinearProgram.from_linprog": ["method", "callback", "options", "x0"],
    "dialect_of": ["text"],
    "Simplex.unobserve": ["callback"],
}
"""A student's answer is marked and never refused. The others are ignored, or may be faulty."""


def calls():
    for module in (sw, sw.instances, sw.theory, sw.coursework, lesson, formats):
        for name in module.__all__:
            thing = getattr(module, name)
            is_error = inspect.isclass(thing) and issubclass(thing, Exception)
            if callable(thing) and not is_error and name != "Task":
                yield name, partial(getattr, module, name)
    for owner, (make, methods) in OWNERS.items():
        for method in methods.split():
            yield f"{owner}.{method}", lambda make=make, method=method: getattr(make(), method)
    for setting in ("rule", "method", "order", "seed", "phase1", "style", "problem"):
        yield f"Simplex.{setting}", partial(setter, sw.Simplex, LP, setting)
    yield "BranchAndBound.strategy", partial(setter, sw.BranchAndBound, WHOLE, "strategy")


def setter(kind, lp, name):
    owner = kind(lp)
    return partial(lambda value: setattr(owner, name, value), value=getattr(owner, name))


def outcome(function, arguments):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            made = function(**arguments)
            if isinstance(made, AbstractContextManager):
                with made:
                    pass
        except sw.InputError:
            return "InputError"
        except (sw.PivotError, sw.LimitError) as error:
            return type(error).__name__
        except Exception as error:
            return f"!{type(error).__name__}"
    if hasattr(made, "comm"):
        made.close()
    return "accepted"


@pytest.mark.parametrize(("name", "find"), list(calls()), ids=[name for name, _ in calls()])
def test_a_wrong_type_is_an_input_error(name, find, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in").mkdir()
    sw.Simplex(LP).save("saved.json")
    sw.BranchAndBound(WHOLE).save("search.json")
    every = inspect.signature(find()).parameters.values()
    parameters = [p for p in every if p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)]
    good = {p.name: GOOD.get(p.name) for p in parameters if p.default is p.empty}
    good |= OTHER.get(name, {})
    assert outcome(find(), good) == "accepted"
    faults = []
    for p in parameters:
        outcomes = [outcome(find(), good | {p.name: value}) for value in WRONG]
        faults += [
            (p.name, str(v)[:12], o)
            for v, o in zip(WRONG, outcomes, strict=True)
            if "!" in o and not (p.name == "show" and callable(v))
        ]
        if outcomes[0] != "InputError" and p.name not in ANYTHING.get(name, ()):
            faults.append((p.name, outcomes[0]))
    assert not faults, str(faults)
