"""The LP bound. Whatever HiGHS returns, the answer must be right."""

import random
from fractions import Fraction

import networkx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cliquebound import as_graph, check_certificate, max_independent_set, write_certificate
from cliquebound.graphs import families, shuffled
from cliquebound.optimized.independent_sets.arrays import flags_of
from cliquebound.optimized.independent_sets.lp.cuts import CutSeparator
from cliquebound.optimized.independent_sets.lp.relaxation import Dual, Inequalities, Simplex
from cliquebound.optimized.solver import solve
from cliquebound.properties import strategies
from cliquebound.reference.basics.adjacency import complement, is_independent
from cliquebound.reference.basics.definitions import cliques
from oracles import lp_bound as plain
from support import run_python

OFF = ("folding", "domination", "transfer", "heavy", "crowns", "components", "local_search")
ONLY_LP = dict.fromkeys(OFF, False) | {"lp": True, "threads": 1, "independent": True}


def outcome(steps):
    while True:
        try:
            next(steps)
        except StopIteration as end:
            return end.value


def independent_sets(graph):
    return cliques(complement(graph.neighbour_sets()))


def sparse_case(seed):
    rng = random.Random(seed)
    graph = families.gnp(order := rng.randint(20, 50), rng.uniform(3, 9) / order, seed)
    least, most = rng.choice([(1, 2), (1, 200), (90, 100), (2**55, 2**55 + 9)])
    return graph, np.array([rng.randint(least, most) for _ in range(order)])


@settings(max_examples=30)
@given(strategies.random_graphs(9), st.lists(st.integers(1, 20), min_size=9, max_size=9))
def test_the_plain_version_agrees_with_brute_force(graph, weights):
    found = plain.heavier_set(graph.neighbour_sets(), dict(enumerate(weights)))
    assert is_independent(graph.neighbour_sets(), found)
    best = max(sum(weights[v] for v in members) for members in independent_sets(graph))
    assert sum(weights[v] for v in found) == best


def test_odd_cycles_close_the_gap_of_a_cycle():
    rows, weights = families.cycle(7).neighbour_sets(), dict.fromkeys(range(7), 2)
    assert plain.proved_bound(weights, plain.relaxation(rows, weights)[1])[0] == 6


@given(st.lists(st.integers(0, 2**70), min_size=3, max_size=3), st.integers(1, 2**59))
def test_the_exact_bound_is_the_plain_one(multipliers, weight):
    sets = [({0, 1}, 1), ({1, 2}, 1), ({0, 1, 2, 3, 4}, 2)]
    members = np.array([v for row, _ in sets for v in sorted(row)])
    rows = Inequalities(np.array([2, 2, 5]), members, np.ones(9, np.int64), np.array([1, 1, 2]))
    weights, nothing = np.array([weight, 3, weight // 2, 0, 7]), flags_of(5)
    dual_bound = Dual(rows, np.array(multipliers, object), 64).check(weights, nothing, ~nothing)
    duals = {
        (frozenset(r), n): Fraction(m, 64) for (r, n), m in zip(sets, multipliers, strict=True)
    }
    bound, costs = plain.proved_bound(dict(enumerate(weights.tolist())), duals)
    assert (dual_bound.total, dual_bound.costs.tolist()) == (
        64 * bound,
        [64 * c for c in costs.values()],
    )


@pytest.mark.parametrize("seed", range(6))
def test_no_row_cuts_off_an_independent_set(seed):
    graph = families.gnp(16, 0.3, seed)
    separator, point = CutSeparator(graph), np.full(16, 0.5)
    cycles = outcome(separator.odd_cycles(point, 0.02))
    rows = Inequalities.joined(outcome(separator.cover()), cycles)
    assert cycles.row_count
    for members in independent_sets(graph):
        assert rows.slacks(1.0 * flags_of(16, list(members))).min() >= 0


@pytest.mark.parametrize("fault", [0.0, 0.5, -1.0, np.nan, np.inf, "noise", "nothing"])
def test_wrong_floats_cannot_make_a_wrong_answer(monkeypatch, fault):
    solution, rng = Simplex._solution, np.random.default_rng(0)

    def spoilt(lp):
        point, duals = solution(lp)
        if fault == "nothing":
            return point[:0], duals[:0]
        if fault == "noise":
            return rng.random(len(point)), duals * rng.normal(1, 0.2, len(duals))
        return point, duals * fault if np.isfinite(fault) else np.full(len(duals), fault)

    monkeypatch.setattr(Simplex, "_solution", spoilt)
    for seed in range(4):
        graph, weights = sparse_case(seed)
        graph, weights = graph.induced(range(20)), weights[:20]
        result = solve(graph, weights, **ONLY_LP)
        assert (result.weight, result.optimal) == (
            solve(graph, weights, independent=True).weight,
            True,
        )


def test_seeded_graphs_by_the_lp_alone(request):
    for seed in range(request.config.getoption("--stress") // 2):
        graph, weights = sparse_case(seed)
        result, expected = solve(graph, weights, **ONLY_LP), solve(graph, weights, independent=True)
        assert is_independent(graph.neighbour_sets(), result.members)
        assert (result.weight, result.optimal) == (expected.weight, True), seed


@pytest.mark.parametrize("most", [1, 100])
def test_a_line_graph_has_the_weight_of_a_matching(most):
    root, rng = networkx.gnm_random_graph(151, 500, 0), random.Random(0)
    weights = {edge: rng.randint(1, most) for edge in root.edges}
    networkx.set_edge_attributes(root, weights, "weight")
    graph = shuffled(as_graph(networkx.line_graph(root)), 0)
    result = max_independent_set(graph, weight=weights, threads=1, time_limit=120)
    expected = sum(root.edges[edge]["weight"] for edge in networkx.max_weight_matching(root))
    assert (result.weight, result.optimal) == (expected, True)


@pytest.mark.parametrize("density", [0.1, 0.6])
def test_a_weighted_graph_that_suits_the_clique_solver_gets_no_simplex(monkeypatch, density):
    monkeypatch.setattr(Simplex, "__init__", lambda *_: pytest.fail("the LP was loaded"))
    graph = families.gnp(170, density, 0)
    weights = {label: 1 + label for label in graph.labels}
    assert max_independent_set(graph, weight=weights, threads=1).optimal


def test_an_easy_graph_does_not_load_highs():
    code = "import sys, cliquebound as c; c.min_vertex_cover('cycle:2001'); print(*sys.modules)"
    loaded = run_python(code).stdout.split()
    assert "cliquebound.optimized.independent_sets.decomposition" in loaded
    assert "highspy" not in loaded


@pytest.mark.parametrize(("blocks", "size", "density"), [(5, 17, 0.5), (7, 21, 0.4), (6, 31, 0.25)])
def test_large_odd_sets_of_a_line_graph_are_cut_and_certified(blocks, size, density, tmp_path):
    """Odd blocks hang on one hub, so a matching misses a vertex in all but one of them."""
    parts = [networkx.gnp_random_graph(size, density, seed=seed) for seed in range(blocks)]
    root = networkx.disjoint_union_all(parts)
    root.add_edges_from((blocks * size, block * size) for block in range(blocks))
    graph, matching = as_graph(networkx.line_graph(root)), networkx.max_weight_matching(root)
    result = solve(graph, None, time_limit=60, **ONLY_LP)
    assert (result.size, result.optimal, result.nodes < 200) == (len(matching), True, True)
    asked = {"problem": "independent set"}
    assert write_certificate(graph, result, tmp_path / "proof", time_limit=120, **asked)
    assert len(check_certificate(graph, tmp_path / "proof", **asked)) == len(matching)
