"""The walk over bases, against trying every choice of columns."""

import random

import numpy as np
import pytest

import simplexwidget as sw
from simplexwidget import theory
from simplexwidget.model.stream import Stream
from simplexwidget.theory import budget
from simplexwidget.theory.enumeration import batches, packed, walk
from simplexwidget.theory.quantities import Quantities
from tests.support.problems import awkward_problem
from tests.support.theory_problems import small_integer


def degenerate(seed, scale=1):
    rng = random.Random(seed)
    A = [[scale * rng.choice([0, 1, 1, -1]) for _ in range(4)] for _ in range(4)]
    return sw.LinearProgram([rng.randint(-1, 2) for _ in range(4)], A, rng.choices([0, 1], k=4))


def agrees_with_brute_force(lp):
    every = theory.basic_solutions(lp)
    for dual, listing in ((False, theory.primal_bfs), (True, theory.dual_bfs)):
        if dual and not Quantities(lp).system.consistent:
            continue
        feasible = [each for each in every if (each.dual_feasible if dual else each.feasible)]
        vectors = {tuple((each.s if dual else each.x).values()) for each in feasible}
        found = listing(lp)
        assert sorted(tuple((v.s if dual else v.x).values()) for v in found) == sorted(vectors)
        by_basis = {each.basis: (each.x, each.s, each.cost) for each in feasible}
        assert all(by_basis[v.basis] == (v.x, v.s, v.cost) for v in found)
        assert [v.cost for v in found] == sorted((v.cost for v in found), reverse=dual)
        full = {len(each.s) - len(each.basis) if dual else len(each.basis) for each in feasible}
        nondegenerate = all(sum(map(bool, vector)) in full for vector in vectors)
        assert theory.is_nondegenerate(lp, dual=dual) == nondegenerate
        if not (entries := [a for vector in vectors for a in vector if a]):
            with pytest.raises(sw.InputError, match="do not exist"):
                theory.entry_range(lp, dual=dual)
            continue
        assert theory.entry_range(lp, dual=dual) == (min(entries), max(entries))
        for value, variable, basis in theory.extreme_entries(lp, dual=dual):
            assert by_basis[basis][dual][variable] == value
    if sw.solve(lp).status == "optimal":
        costs = sorted({each.cost for each in every if each.feasible})
        second = theory.second_best(lp)
        assert (second and second.cost) == (costs[1] if len(costs) > 1 else None)


@pytest.mark.parametrize("seed", range(25))
def test_the_walk_finds_what_brute_force_finds(seed):
    for lp in (awkward_problem(seed, 3, 3), small_integer(seed), degenerate(seed)):
        agrees_with_brute_force(lp)


@pytest.mark.parametrize("scale", [1, 3**4, 3**9, 10**30])
def test_ties_that_the_second_right_hand_side_leaves_are_broken_too(scale, monkeypatch):
    monkeypatch.setattr(Stream, "randint", lambda *_: 1)
    monkeypatch.setattr(walk, "CHUNK", 100)
    for seed in range(8):
        agrees_with_brute_force(degenerate(seed, scale))


@pytest.mark.parametrize("bits", [*range(2, 12), 14, 15, 16, 20, 21, 30, 31, 32, 62, 63, 64])
def test_numbers_of_every_size_around_the_word_sizes(bits):
    rng = random.Random(bits)
    A = [[rng.choice([1, 1, -1]) * (2**bits - rng.randint(0, 3)) for _ in "abc"] for _ in "abc"]
    agrees_with_brute_force(sw.LinearProgram([1, 2, 3], A, [2**bits - 1, 2**bits, 2**bits + 1]))


@pytest.mark.parametrize(
    ("size", "kind"),
    [(2**15 - 1, np.int32), (2**15, np.int64), (2**31 - 1, np.int64), (2**31, object)],
)
def test_the_worst_pivot_at_the_guards_boundary_is_exact(size, kind):
    batch = batches.single([[size, -size, size], [size, size, -size]], 1, [0, 1], [2, 3])
    assert batch.table.dtype == kind
    first = np.zeros(1, dtype=int)
    after = batches.pivoted([(batch, first, first, first)])
    assert after.table[1, [1, 3], 0].tolist() == [2 * size**2, -2 * size**2]


def test_more_than_64_variables():
    lp = sw.LinearProgram.standard([1] * 70, [range(1, 71)], [1])
    assert len(theory.primal_bfs(lp)) == 70
    assert theory.entry_range(lp)[1] / theory.entry_range(lp)[0] == 70


def test_the_cubes_and_the_birkhoff_polytope():
    assert theory.entry_range(sw.instances.kitahara_mizuno(12)) == (1, 4095)
    assert theory.entry_range(sw.instances.klee_minty(11)) == (1, 100**10)
    assert len(theory.primal_bfs(sw.instances.assignment(4))) == 24


def test_rays_are_listed():
    rays = Quantities(sw.instances.unbounded()).region.rays
    assert sorted(ray[:2] for ray in rays) == [(1, 1), (1, 2)]


def test_delta_and_gamma_range_over_vertices_off_the_path():
    lp = sw.parse("max x\nx <= 1\ny <= 100")
    assert theory.entry_range(lp.replace(b=[1, 100], A=[[1, 0], [0, "1/7"]])) == (1, 700)


def test_translating_the_dual_region_changes_nothing():
    lp = theory.STATEMENTS["3.10"].example.standard_form()
    moved = lp.replace(c=[c + 5 * a - 3 * b for c, a, b in zip(lp.c, *lp.A[:2], strict=True)])
    assert theory.entry_range(moved, dual=True) == theory.entry_range(lp, dual=True)


def test_the_budget_is_exact_and_adjustable():
    cube = sw.instances.unit_cube(6)
    assert theory.entry_range(cube, budget=64) == (1, 1)
    with pytest.raises(sw.LimitError, match="budget of 63"):
        theory.entry_range(cube, budget=63)
    for bad in (0, "9", 1.5, None):
        with pytest.raises(sw.InputError, match="budget"):
            theory.entry_range(cube, budget=bad)


def test_a_hopeless_problem_ends_in_limit_error():
    with pytest.raises(sw.LimitError):
        theory.entry_range(sw.instances.kitahara_mizuno(40))


def test_only_long_work_shows_progress(capsys, monkeypatch):
    theory.entry_range(sw.instances.unit_cube(10))
    assert capsys.readouterr() == ("", "")
    monkeypatch.setattr(budget, "QUIET", 100)
    theory.entry_range(sw.instances.unit_cube(10), budget=2000)
    assert "visiting every BFS: 50% of the budget used" in capsys.readouterr().err


def test_the_work_can_be_paused():
    known = Quantities(sw.instances.kitahara_mizuno(10))
    assert len(list(known.stepwise(lambda: known.census))) > 10
    assert known.census.greatest.value == 1023


def test_with_big_numbers_most_bases_get_no_columns(monkeypatch):
    rng, m = random.Random(0), 9
    A = [[(4 * m * (i == j) + rng.random()) for j in range(m)] for i in range(m)]
    lp, counts, pivoted = sw.LinearProgram([1] * m, A, [100] * m), {True: 0, False: 0}, walk.pivoted
    entries = [x for vertex in theory.primal_bfs(lp) for x in vertex.x.values() if x]

    def counting(moves, whole=True):
        batch = pivoted(moves, whole)
        counts[whole] += len(batch)
        return batch

    def packing(moves, width):
        counts[True] += sum(len(t) for _, t, _, _ in moves)
        return packed.pivoted_packed(moves, width)

    monkeypatch.setattr(walk, "pivoted", counting)
    monkeypatch.setattr(walk, "pivoted_packed", packing)
    monkeypatch.setattr(walk, "CHUNK", 10_000)
    assert theory.entry_range(lp) == (min(entries), max(entries))
    assert counts[True] + counts[False] == 2**m - 1
    assert counts[True] < counts[False] / 2


@pytest.mark.parametrize("seed", range(40))
def test_packed_columns_hold_what_plain_pivots_give(seed):
    """Orthogonal columns reach Hadamard's bound, so the slots are as full as they can be."""
    rng, size = random.Random(seed), 2 ** (seed + 20) - 1
    signs = [[(-1) ** (i & j).bit_count() for j in range(4)] for i in range(4)]
    rows = [[a * size - seed % 2 * rng.randrange(2 * size) for a in row] for row in signs]
    rows = [[*row, rng.randint(-size, size)] for row in rows]
    plain = tight = batches.single(rows, 1, [0, 1, 2, 3], [4, 5, 6, 7])
    width, one, every = packed.slot_width(plain), np.zeros(1, dtype=int), np.arange(6)
    for _ in range(12):
        if not (places := np.argwhere(plain.columns[:, :, 0] > 0).tolist()):
            break
        r, s = (np.array([k]) for k in rng.choice(places))
        plain = batches.pivoted([(plain, one, r, s)])
        tight = packed.pivoted_packed([(tight, one, r, s)], width)
        tight.unpack(every, 0 * every)
        for part in ("table", "det", "basis", "nonbasis"):
            assert getattr(tight, part).tolist() == getattr(plain, part).tolist()


@pytest.mark.parametrize("patternless", [True, False])
def test_a_packed_walk_finds_what_brute_force_finds(patternless, monkeypatch):
    used = []
    monkeypatch.setattr(walk, "CHUNK", 300)
    monkeypatch.setattr(
        walk, "pivoted_packed", lambda *given: used.append(1) or packed.pivoted_packed(*given)
    )
    if not patternless:
        monkeypatch.setattr(Stream, "randint", lambda *_: 1)
    for seed in range(12):
        for lp in (degenerate(seed), awkward_problem(seed, 4, 4)):
            A = [[a * 3**40 for a in row] for row in lp.A]
            agrees_with_brute_force(lp.replace(A=A, b=[b * 3**40 for b in lp.b]))
    assert len(used) > 20
