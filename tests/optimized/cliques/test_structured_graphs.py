"""Forward checking, symmetry and modules, on graphs that have what each of them looks for."""

import random

import networkx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cliquebound import Graph, as_graph, max_clique, max_independent_set
from cliquebound.graphs import complement, families, shuffled
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized import bbmcx, tuning
from cliquebound.optimized.cliques.automorphisms import automorphisms
from cliquebound.optimized.cliques.unweighted.colour_order import without_small_classes
from cliquebound.optimized.cliques.unweighted.forward_checking import forward_checking
from cliquebound.optimized.search.modules import modules_of
from cliquebound.optimized.search.steps import run_to_the_end
from cliquebound.optimized.search.subproblem import Subproblem
from cliquebound.optimized.solver import solve
from cliquebound.proofs.certificates import checker
from cliquebound.properties import laws, strategies
from cliquebound.reference import first_fit, omega
from cliquebound.reference.basics.adjacency import is_clique
from oracles.forward_checking import clique_across
from oracles.graph_modules import least_module
from oracles.orbital_branching import orbit_of
from support import recorded, substituted

BARE = {"threads": 1, "tries_first": False, "joins": False, "local_search": False, "blocks": False}
PLAIN = {"symmetry": False, "modules": False, "constraints": False, "complement": False}
_BATCH = 10


def pytest_generate_tests(metafunc):
    if "first_seed" in metafunc.fixturenames:
        metafunc.parametrize("first_seed", range(0, metafunc.config.getoption("--stress"), _BATCH))


def constraint_graph(variables, values, density, seed):
    """Independent classes of one size, with random edges between them."""
    edges = families.gnp(variables * values, density, seed).edges()
    across = edges[edges[:, 0] // values != edges[:, 1] // values]
    return shuffled(Graph.from_edges(variables * values, across), seed)


def invariant_graph(seed):
    """Return a graph and weights that a permutation with several cycles preserves."""
    rng = random.Random(seed)
    period = rng.choice([4, 6, 8, 12, 15])
    lengths = rng.choices([d for d in range(1, 16) if period % d == 0] + [period] * 4, k=6)
    starts = np.cumsum([0, *lengths])
    image = np.concatenate(
        [np.roll(range(s, s + n), 1) for s, n in zip(starts, lengths, strict=False)]
    )
    missing = families.gnp(len(image), rng.uniform(0.1, 0.6) / period, seed).matrix()
    for _ in range(period):
        missing = missing | missing[image][:, image]
    weights = np.repeat([rng.randint(1, 3) for _ in lengths], lengths)
    return complement(Graph.from_matrix(missing)), weights


def modular_graph(seed):
    """Return a random graph with a random graph in place of each vertex, and weights for it."""
    rng = random.Random(seed)
    outer = families.gnp(rng.randint(4, 16), rng.uniform(0.2, 0.8), seed)
    parts = [families.gnp(rng.randint(1, 7), 0.5, seed + v) for v in range(outer.order)]
    graph = shuffled(substituted(outer, parts), seed)
    return graph, np.array([rng.randint(0, 9) for _ in range(graph.order)])


@pytest.mark.parametrize(
    ("switch", "make"), [("symmetry", invariant_graph), ("modules", modular_graph)]
)
def test_seeded_graphs_with_structure_keep_their_optimum(first_seed, switch, make):
    for seed in range(first_seed, first_seed + _BATCH):
        graph, weights = make(seed)
        for given_weights in (None, weights):
            for independent in (False, True):
                posed = {"weights": given_weights, "independent": independent}
                expected = solve(graph, **posed, **PLAIN).lower_bound
                result = solve(graph, **posed, **BARE | PLAIN | {switch: True})
                assert (result.lower_bound, result.upper_bound) == (expected, expected), seed
                seen = complement(graph) if independent else graph
                assert is_clique(seen.neighbour_sets(), map(graph.labels.index, result.members))


def test_seeded_constraint_problems_agree_with_the_plain_search(first_seed, monkeypatch):
    for seed in range(first_seed, first_seed + _BATCH):
        rng = random.Random(seed)
        variables, values = rng.choice([(4, 40), (8, 6), (18, 3)])
        graph = constraint_graph(variables, values, rng.uniform(0.2, 0.9), seed)
        rows = graph.neighbour_sets()
        classes = [[v for v in rows if graph.labels[v] // values == c] for c in range(variables)]
        bounds = Subproblem(variables)
        with monkeypatch.context() as patch:
            patch.setattr(tuning, "LONGEST_SLICE", 7)
            given = graph.matrix(), bounds, list(map(np.array, classes)), Monitor(graph)
            run_to_the_end(forward_checking(*given), Monitor(graph))
        assert is_clique(rows, bounds.incumbent)
        assert bounds.lower == bounds.upper == bbmcx(graph).size
        if (slack := variables - bounds.upper) <= 2:
            assert len(clique_across(rows, classes, slack)) == bounds.lower


def test_a_vertex_of_a_small_class_takes_the_place_of_a_vertex_that_fits_elsewhere():
    graph = Graph.from_edges(7, [(6, 0), (6, 3), (6, 4), (1, 3)])
    classes = without_small_classes(
        graph.matrix(), list(map(np.array, ([0, 1, 2], [3, 4, 5], [6])))
    )
    assert [part.tolist() for part in classes] == [[3, 4, 5, 0], [1, 2, 6]]


def test_seeded_colourings_stay_proper_without_small_classes(first_seed):
    for seed in range(first_seed, first_seed + _BATCH):
        graph = families.gnp(60, random.Random(seed).uniform(0.05, 0.4), seed)
        matrix, given = graph.matrix(), first_fit(graph.neighbour_sets())
        given = sorted((np.array(sorted(part)) for part in given), key=len, reverse=True)
        classes = without_small_classes(matrix, given)
        assert sorted(np.concatenate(classes).tolist()) == list(range(60))
        assert not any(matrix[part][:, part].any() for part in classes)


@given(strategies.random_graphs(10), st.integers(0, 3))
def test_plain_forward_checking_decides_the_size(graph, slack):
    rows = graph.neighbour_sets()
    found = clique_across(rows, classes := first_fit(rows), slack)
    assert (found is not None) == (omega(graph) >= len(classes) - slack)
    assert found is None or (is_clique(rows, found) and len(found) >= len(classes) - slack)


@given(strategies.random_graphs(8))
def test_each_orbit_found_lies_in_a_true_one(graph):
    if graph.order:
        for orbit in automorphisms(graph.matrix()).orbits:
            assert set(orbit.tolist()) <= set(orbit_of(graph.neighbour_sets(), int(orbit[0])))


@pytest.mark.parametrize("source", ["hamming:6,3", "johnson:9,3,4", "h13:3", "circulant:31,1,5,6"])
def test_a_transitive_graph_has_one_orbit_unless_weights_differ(source):
    matrix = shuffled(as_graph(source), 0).matrix()
    assert len(automorphisms(matrix).orbits) == 1
    weights = 1 + (np.arange(len(matrix)) == 3)
    assert all(image[3] == 3 for image in automorphisms(matrix, weights).generators)


def test_a_regular_graph_without_symmetry_gets_none():
    group = automorphisms(as_graph(networkx.frucht_graph()).matrix())
    assert (group.generators == np.arange(12)).all()


@pytest.mark.parametrize("seed", range(10))
def test_modules_are_modules_and_the_same_from_lists_and_matrices(seed):
    graph, _ = modular_graph(seed)
    found = [set(module.tolist()) for module in modules_of(graph)]
    assert found
    assert sorted(map(sorted, found)) == sorted(m.tolist() for m in modules_of(graph.matrix()))
    assert all(least_module(graph.neighbour_sets(), module) == module for module in found)


def _torus(rows, columns):
    return as_graph(networkx.grid_2d_graph(rows, columns, periodic=True))


INDEPENDENT = {
    "path": (lambda: as_graph(networkx.path_graph(1000)), 500),
    "circulant": (lambda: families.circulant(2001, 1, 2, 3), 500),
    "torus": (lambda: _torus(5, 40), 80),
    "line graph": (
        lambda: as_graph(networkx.line_graph(networkx.circulant_graph(101, [1, 2, 7]))),
        50,
    ),
    "dense line graph": (
        lambda: as_graph(networkx.line_graph(networkx.gnm_random_graph(31, 200, 0))),
        15,
    ),
    "cycles in a torus": (lambda: substituted(_torus(5, 12), [families.cycle(5)] * 60), 48),
}


@pytest.mark.parametrize("name", INDEPENDENT)
def test_every_formulation_needs_few_nodes(name):
    make, expected = INDEPENDENT[name]
    graph = shuffled(make(), 1)
    # The clique solver has a long try at this one before it hands it to the LP.
    nodes = 500_000 if name == "dense line graph" else 200_000
    for weight in (None, dict.fromkeys(graph.labels, 1)):
        for find, seen in (max_independent_set, graph), (max_clique, complement(graph)):
            result = find(seen, weight=weight, threads=1, time_limit=120)
            assert (result.size, result.optimal, result.nodes < nodes) == (expected, True, True)


@pytest.mark.parametrize(
    ("name", "nodes"), [("path", 0), ("torus", 50_000), ("dense line graph", 2_000_000)]
)
def test_the_clique_of_a_complement_is_certified_in_few_nodes(name, nodes):
    make, expected = INDEPENDENT[name]
    graph = complement(shuffled(make(), 1))
    result, lines = recorded(solve, graph, threads=1, time_limit=120)
    assert (len(checker.check(graph, lines).clique), result.nodes <= nodes) == (expected, True)


@pytest.mark.parametrize(("source", "size"), [("hamming:9,4", 20), ("johnson:20,2,4", 10)])
def test_symmetric_graphs_need_few_nodes(source, size):
    result = max_clique(graph := shuffled(as_graph(source), 2), threads=1, time_limit=120)
    laws.is_a_clique(graph, result)
    assert (result.size, result.optimal, result.nodes < 2_000_000) == (size, True, True)


def test_a_certificate_holds_whatever_is_forced():
    graph = substituted(families.circulant(9, 1, 2), [families.cycle(5)] * 9)
    _, lines = recorded(solve, graph, **BARE | dict.fromkeys(PLAIN, True))
    assert len(checker.check(graph, lines).clique) == 6
