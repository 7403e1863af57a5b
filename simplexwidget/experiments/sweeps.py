"""Experiments: every rule on every instance of some families, beside the bounds."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Executor
from contextlib import closing, contextmanager
from inspect import signature
from itertools import product
from numbers import Integral
from typing import TYPE_CHECKING, Any

from .. import upward
from ..engine.pivoting.own_rule import RuleFunction
from ..engine.pivoting.settings import as_rule
from ..errors import InputError
from ..model import coerce, instances
from ..model.coerce import flag
from ..model.names import checked_name, counted, listed, require_distinct
from ..model.numbers import quoted
from ..model.stream import checked_seed
from ..progress_bar import with_progress
from ..theory.budget import BUDGET, Meter
from ..theory.statements.chapters import FORMULAS
from .dispatch import Dispatch, Results
from .trial import Family, Plan, Row, Trial
from .workers import workers_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MAIN_BOUND = {"primal": "3.7", "dual": "3.10", "bounded": "3.9"}


class Sweep(list[Row]):
    """A list with a dict for each run, which pandas.DataFrame takes as it is."""

    def plot(self, y: str = "phase_two_solutions", x: str = "size") -> Figure:
        """A panel for each family, with a line for each rule under the bounds on that count."""
        for name, column in (("y", y), ("x", x)):
            if not isinstance(column, str):
                raise InputError(f"{name} is the name of a column, not {quoted(column)}")
        figure: Figure = upward.call("sweep figure", self, y, x)
        return figure

    def __repr__(self) -> str:
        failed = sum(row.get("error") is not None for row in self)
        return f"<Sweep: {counted(len(self), 'row')}{f', {failed:,} failed' if failed else ''}>"

    _repr_html_ = upward.display("sweep")


def sweep(
    families: str | Family | Iterable[str | Family] | Mapping[str, str | Family],
    sizes: int | Iterable[Any],
    rules: str | RuleFunction | Iterable[str | RuleFunction] | Mapping[str, Any] = "dantzig",
    seeds: int | str | Iterable[int | str] = 0,
    executor: Executor | None = None,
    *,
    method: str = "primal",
    bounds: str | Iterable[str] | None = None,
    max_pivots: int = 1_000_000,
    budget: int = BUDGET,
    progress: bool = True,
) -> Sweep:
    """A row for each family, size, rule and seed, in that order. A failure spoils only its own.

    families: names from sw.instances, or functions of a size and, if they like, a seed.
    rules: names or functions. Families and rules may come in a dict, whose keys label them.
    seeds: each goes to the family and to the rule.
    executor: any from concurrent.futures, or Dask's. It is left open.
    bounds: their names; by default the method's main one. With [], nothing is enumerated.

    >>> import simplexwidget as sw
    >>> rules = ["dantzig", "steepest_edge"]
    >>> rows = sw.theory.sweep("kitahara_mizuno", [2, 3], rules, progress=False)
    >>> [(row["pivots"], row["bound 3.7"]) for row in rows]
    [(3, 22), (1, 22), (7, 192), (1, 192)]
    """
    plan = _plan(rules, method, bounds, max_pivots, budget)
    makers = _labelled(families, "families", _family)
    sizes = [_size(size, makers.values()) for size in _several(sizes, "sizes")]
    seeds = _several(seeds, "seeds")
    with _argument("seeds"):
        seeds = [checked_seed(seed) for seed in seeds]
    progress = flag(progress, "progress")
    trials = [
        Trial(label, family, size, seed, plan)
        for (label, family), size, seed in product(makers.items(), sizes, seeds)
    ]
    results = _here(trials) if executor is None else Dispatch(workers_of(executor)).results(trials)
    with closing(results):
        found = dict(with_progress(results, len(trials), "instances") if progress else results)
    places = product(range(0, len(trials), len(seeds)), range(len(plan.rules)), range(len(seeds)))
    return Sweep(found[first + seed][rule] for first, rule, seed in places)


def _here(trials: list[Trial]) -> Results:
    return ((k, trial.rows()) for k, trial in enumerate(trials))


@contextmanager
def _argument(name: str) -> Iterator[None]:
    """Put the argument's name before a refusal."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _plan(rules: Any, method: str, bounds: Any, max_pivots: int, budget: int) -> Plan:
    if not isinstance(method, str) or method not in _MAIN_BOUND:
        raise InputError(f"there is no method {quoted(method)}; there are {listed(_MAIN_BOUND)}")
    if not isinstance(max_pivots, Integral) or max_pivots < 0:
        raise InputError(f"max_pivots is a whole number, 0 or more, not {quoted(max_pivots)}")
    bounds = _MAIN_BOUND[method] if bounds is None else bounds
    names = [bounds] if isinstance(bounds, str) else coerce.items(bounds, "bounds")
    known = [name for name, formula in FORMULAS.items() if formula.method == method]
    for name in names:
        if not isinstance(name, str) or name not in known:
            raise InputError(
                f"bounds: the {method} method has no bound {quoted(name)}; "
                f"it has {listed(map(repr, known), 20)}"
            )
    chosen = _labelled(rules, "rules", _rule)
    return Plan(chosen, method, names, int(max_pivots), Meter(budget, "").budget)


def _several(value: Any, what: str) -> list[Any]:
    """One item stands for a list of one."""
    if isinstance(value, str) or not isinstance(value, Iterable):
        return [value]
    if not (items := coerce.items(value, what)):
        raise InputError(f"{what} is empty, so there is nothing to run")
    return items


def _labelled(given: Any, what: str, look_up: Callable[[Any], tuple[str, Any]]) -> dict[str, Any]:
    items = _several([*given] if isinstance(given, Mapping) else given, what)
    with _argument(what):
        if isinstance(given, Mapping):
            pairs = [(checked_name(key), look_up(given[key])[1]) for key in items]
        else:
            pairs = [look_up(each) for each in items]
    require_distinct((label for label, _ in pairs), f"{what}; a dict can give each its own label")
    return dict(pairs)


def _family(family: Any) -> tuple[str, Family]:
    if callable(family):
        return getattr(family, "__name__", "<lambda>").replace("<lambda>", "my_family"), family
    if not isinstance(family, str) or family not in instances.__all__:
        known = listed(instances.__all__, 20)
        raise InputError(f"there is no family {quoted(family)}; pass a function, or one of {known}")
    return family, getattr(instances, family)


def _size(size: Any, families: Iterable[Family]) -> Any:
    """A size is refused if it is of a type that none of the families can take."""
    if isinstance(size, Integral):
        return int(size)
    if not isinstance(size, tuple) and not any(_takes(family, size) for family in families):
        raise InputError(
            f"sizes: a size is a whole number or a tuple of arguments, not {quoted(size)}"
        )
    return size


def _takes(family: Family, size: Any) -> bool:
    """A user's family may take anything. Some of ours take a rule's name, or a table of data."""
    if not any(family is getattr(instances, name) for name in instances.__all__):
        return True
    first = next(iter(signature(family).parameters.values()), None)
    if first is None:
        return True
    if isinstance(size, str):
        return bool(first.annotation == "str")
    return first.annotation == "Any" and (isinstance(size, Iterable) or coerce.is_list(size))


def _rule(rule: Any) -> tuple[str, str | RuleFunction]:
    name = as_rule(rule).name
    return name, rule if callable(rule) else name
