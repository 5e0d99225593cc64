"""Every registered solver, held to brute force, to networkx and to its twin."""

from functools import cache, partial

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cliquebound import ALGORITHMS, as_graph
from cliquebound.properties import laws, strategies
from cliquebound.reference.basics.orderings import ORDERINGS
from support import SOLVERS, TWINS


def twins(name, **options):
    return [partial(ALGORITHMS[name].solver(e), **options) for e in ("reference", "optimized")]


@cache
def all_graphs_up_to_seven_vertices():
    return [(graph, laws.true_omega(graph)) for graph in map(as_graph, nx.graph_atlas_g())]


@pytest.mark.parametrize(("name", "engine"), SOLVERS)
@settings(max_examples=60)
@given(graph=strategies.small_graphs(), seed=st.integers(0, 99))
def test_the_answer_is_a_maximum_clique_under_any_numbering(name, engine, graph, seed):
    if name == "zykov":  # It visits every clique.
        graph = graph.induced(range(min(graph.order, 11)))
    solve = ALGORITHMS[name].solver(engine)
    result = solve(graph)
    laws.is_maximum(graph, result)
    assert result.optimal
    assert result.upper_bound == nx.max_weight_clique(graph.to_networkx(), weight=None)[1]
    laws.survives_relabelling(solve, graph, seed)


@pytest.mark.parametrize(("name", "engine"), SOLVERS)
@settings(max_examples=15)
@given(first=strategies.random_graphs(6), second=strategies.random_graphs(6))
def test_sizes_add_over_joins(name, engine, first, second):
    laws.adds_over_joins(ALGORITHMS[name].solver(engine), first, second)


@pytest.mark.parametrize("name", ALGORITHMS)
def test_all_graphs_up_to_seven_vertices(name):
    solvers = [ALGORITHMS[name].solver(engine) for engine in ALGORITHMS[name].engines]
    for graph, omega in all_graphs_up_to_seven_vertices():
        results = [solve(graph) for solve in solvers]
        for result in results:
            laws.is_a_clique(graph, result)
            assert result.size == omega
        if name in TWINS:
            assert (results[0].clique, results[0].nodes) == (results[1].clique, results[1].nodes)


@pytest.mark.parametrize("name", TWINS)
@given(graph=strategies.small_graphs() | strategies.random_graphs(36, min_order=20))
def test_twins_agree(name, graph):
    laws.twins_agree(*twins(name), graph)


@pytest.mark.parametrize("name", TWINS)
@settings(max_examples=2)
@given(data=st.data())
def test_twins_agree_at_word_boundaries(name, data):
    for order in strategies.WORD_BOUNDARIES:
        laws.twins_agree(*twins(name), data.draw(strategies.boundary_graphs(order)))


@pytest.mark.parametrize("name", TWINS)
@pytest.mark.parametrize("family", ["gnp:70,0.7", "gnp:140,0.45"])
def test_twins_agree_on_deep_searches_across_words(name, family):
    laws.twins_agree(*twins(name), as_graph(family))


@pytest.mark.parametrize("name", [name for name in TWINS if ALGORITHMS[name].takes_ordering])
@settings(max_examples=50)
@given(graph=strategies.small_graphs(), ordering=st.sampled_from(list(ORDERINGS)))
def test_twins_agree_in_every_ordering(name, graph, ordering):
    laws.twins_agree(*twins(name, ordering=ordering), graph)
