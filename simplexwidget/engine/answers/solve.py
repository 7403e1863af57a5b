"""Solve a problem outright, with no history."""

from __future__ import annotations

from ...model.numbers import ZERO, printable
from ...model.problem import LinearProgram
from ..pivoting.start import check_start, start
from ..sparse.program import NIL, public, sign_of
from ..sparse.revised import Revised
from ..sparse.search import final_basis, is_small
from .answer import Answer, answer_of, direction
from .outright import pivots, short_cut


def solve(lp: LinearProgram, method: str = "primal") -> Answer:
    """The optimum, or a ray, or a contradiction, each with its proof. It always ends.

    method: primal, dual or bounded, for problems of up to 100 rows and variables together.
        Larger ones are solved by the sparse revised method, whichever is named.

    >>> import simplexwidget as sw
    >>> answer = sw.solve(sw.LinearProgram([3, 2], [[1, 1], [1, 0]], [4, 3]))
    >>> answer.objective, answer.values, answer.duals, answer.verify()
    (11, {'x1': 3, 'x2': 1}, {'r1': 2, 'r2': 1}, True)
    """
    check_start(lp, method)
    if not is_small(lp):
        return answer_at(lp, final_basis(lp))
    if basis := short_cut(lp, method):
        answer = answer_at(lp, basis)
        if answer.status == "optimal" or answer.verify():
            return answer
    *_, end = pivots(start(lp, method))
    return answer_of(end)


def least_conflict(answer: Answer) -> list[int]:
    """Rows of an infeasible answer's proof that still conflict, but not without any one of them."""
    lp, farkas = answer.problem, answer.farkas or {}
    rows = [i for i, name in enumerate(lp.row_names) if farkas[name]]
    for doubted in reversed(rows[:]):
        rest = [i for i in rows if i != doubted]
        part = LinearProgram(
            [0] * len(lp.c),
            [dict(lp.sparse_rows[i]) for i in rest],
            [lp.b[i] for i in rest],
            relations=[lp.relations[i] for i in rest],
            bounds=lp.bounds,
            ranges=[lp.ranges[i] for i in rest],
        )
        if solve(part).status == "infeasible":
            rows = rest
    return rows


def answer_at(lp: LinearProgram, basis: Revised) -> Answer:
    """The answer that the last basis of the sparse method proves."""
    m, n = lp.shape
    y = [basis.y.get(i, NIL) for i in range(m)]
    if basis.status == "infeasible":
        return Answer(lp, "infeasible", farkas=direction(lp.row_names, (public(-a) for a in y)))
    values = dict(zip(lp.names, map(public, basis.z[:n]), strict=True))
    if basis.status == "unbounded":
        ray = direction(lp.names, (public(basis.ray.get(j, NIL)) for j in range(n)))
        return Answer(lp, "unbounded", values=values, ray=ray)
    sign = sign_of(lp)
    reduced = {lp.names[j]: public(sign * d) for j, d in basis.d.items() if j < n}
    return Answer(
        lp,
        "optimal",
        printable(public(sign * basis.objective) + lp.constant),
        values,
        {name: public(sign * price) for name, price in zip(lp.row_names, y, strict=True)},
        dict.fromkeys(lp.names, ZERO) | reduced,
    )
