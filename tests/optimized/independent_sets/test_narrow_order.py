"""Dynamic programming along a narrow vertex order."""

import networkx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cliquebound import Graph, max_independent_set
from cliquebound.graphs import families, shuffled
from cliquebound.optimized import tuning
from cliquebound.optimized.independent_sets.narrow_order import best_independent_set
from cliquebound.properties import strategies
from support import returned_by


def band(order, reach, density, seed):
    """Vertices on a line, each adjacent to some of the next `reach`, and then shuffled."""
    pairs = [(u, v) for u in range(order) for v in range(u + 1, min(u + reach + 1, order))]
    is_edge = np.random.default_rng(seed).random(len(pairs)) < density
    return shuffled(Graph.from_edges(order, np.array(pairs)[is_edge]), seed)


def weight_found(graph, weights):
    members = returned_by(best_independent_set(graph, weights))
    assert graph.induced(members.tolist()).size == 0
    return len(members) if weights is None else weights[members].sum()


def heaviest_by_networkx(graph, weights):
    apart = networkx.complement(graph.noting(labels=range(graph.order)).to_networkx())
    networkx.set_node_attributes(apart, dict(enumerate(weights.tolist())), "weight")
    return networkx.max_weight_clique(apart)[1]


@given(strategies.edge_by_edge(9, min_order=1), st.data())
def test_small_graphs_agree_with_networkx(graph, data):
    lists = st.lists(st.integers(0, 2**58), min_size=graph.order, max_size=graph.order)
    for weights in (np.array(data.draw(lists)), np.ones(graph.order, np.int64)):
        assert weight_found(graph, weights) == heaviest_by_networkx(graph, weights)


@pytest.mark.parametrize("reach", [62, 63, 64, 65, 130])
def test_seeded_boundaries_of_several_words(reach):
    graph = band(2 * reach + 20, reach, 0.97, reach)
    weights = np.random.default_rng(reach).integers(1, 50, graph.order)
    assert weight_found(graph, weights) == heaviest_by_networkx(graph, weights)


@pytest.mark.parametrize("spec", ["gnp:300,0.02", "gnp:900,0.7", "hamming:9,9"])
def test_many_states_or_a_wide_boundary_end_the_search_but_many_components_do_not(spec):
    graph = families.parse_family(spec)
    found = returned_by(best_independent_set(graph, None))
    assert (found is None) == spec.startswith("gnp")


def test_the_diagram_keeps_to_its_memory_limit(monkeypatch):
    graph = band(1000, 12, 0.4, 0)
    assert returned_by(best_independent_set(graph, None)) is not None
    monkeypatch.setattr(tuning, "PEAK_OVER_MEAN_STATES", 0)
    assert returned_by(best_independent_set(graph, None)) is None


@pytest.mark.parametrize("is_weighted", [False, True])
def test_the_default_solver_proves_a_long_band(is_weighted):
    graph = band(3000, 20, 0.3, 1).noting(labels=range(3000))
    weights = np.random.default_rng(1).integers(1, 100, graph.order) if is_weighted else None
    result = max_independent_set(graph, weight=weights, time_limit=60, threads=1)
    assert (result.optimal, result.upper_bound) == (True, weight_found(graph, weights))
