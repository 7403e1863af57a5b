"""A candidate basis from HiGHS."""

from __future__ import annotations

from .program import Candidate
from .rounded import Rounded


def highs_candidate(problem: Rounded) -> Candidate | None:
    """The basis at which HiGHS stops; None if it is not installed or gives none."""
    try:
        import highspy
    except ImportError:
        return None
    n = len(problem.cost)
    model = highspy.HighsLp()
    model.num_col_, model.num_row_ = n, len(problem.lower) - n
    model.col_cost_ = problem.cost
    model.col_lower_, model.row_lower_ = problem.lower[:n], problem.lower[n:]
    model.col_upper_, model.row_upper_ = problem.upper[:n], problem.upper[n:]
    matrix = model.a_matrix_
    matrix.start_, matrix.index_, matrix.value_ = problem.starts, problem.rows, problem.entries
    highs = highspy.Highs()
    options = {
        "output_flag": False,
        "solver": "simplex",
        # Presolve leaves no basis when it finds the problem infeasible or unbounded.
        "presolve": "off",
        "simplex_iteration_limit": 50 * len(problem.lower),
    }
    for option, value in options.items():
        highs.setOptionValue(option, value)
    if highs.passModel(model) == highspy.HighsStatus.kError:
        return None
    highs.run()
    basis = highs.getBasis()
    if not basis.valid:
        return None
    places = list(map(int, basis.col_status + basis.row_status))
    basic, upper = int(highspy.HighsBasisStatus.kBasic), int(highspy.HighsBasisStatus.kUpper)
    return Candidate(
        [j for j, place in enumerate(places) if place == basic],
        frozenset(j for j, place in enumerate(places) if place == upper),
        highs.getModelStatus() == highspy.HighsModelStatus.kOptimal,
    )
