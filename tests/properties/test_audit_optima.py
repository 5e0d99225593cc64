"""The answers that the audit holds solvers to, checked by other means."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cliquebound.graphs import families
from cliquebound.properties import strategies
from cliquebound.properties.audit import constructions
from cliquebound.properties.audit.ladders import BUILDERS
from cliquebound.properties.audit.oracle import TooHard, heaviest_clique, weights_of
from cliquebound.properties.audit.stages import ladders_of


def optimum_by_networkx(graph):
    plain = graph.to_networkx()
    nx.set_node_attributes(plain, dict(zip(plain, weights_of(graph), strict=True)), "weight")
    return nx.max_weight_clique(plain)[1]


@given(graph=strategies.small_graphs(), data=st.data())
def test_the_oracle_agrees_with_networkx(graph, data):
    weights = data.draw(st.lists(st.integers(0, 6), min_size=graph.order, max_size=graph.order))
    for each in (graph, constructions.with_weights(graph, weights)):
        assert constructions.searched(each).optimum == optimum_by_networkx(each)


def test_the_oracle_gives_up_and_does_not_guess():
    with pytest.raises(TooHard):
        heaviest_clique(families.c5(12), steps=1000)


@pytest.mark.parametrize("seed", range(5))
def test_a_needle_has_one_optimum_and_no_room_for_an_edge(seed):
    case = constructions.needle(np.random.RandomState(seed), 16, 5)
    graph = case.graph.to_networkx()
    assert [sorted(c) for c in nx.find_cliques(graph) if len(c) >= 5] == [case.clique]
    for u, v in nx.non_edges(graph):
        shared = graph.subgraph(nx.common_neighbors(graph, u, v))
        assert nx.max_weight_clique(shared, weight=None)[1] >= 3


def test_a_colouring_that_proves_nothing_is_refused():
    full, colours = np.ones((4, 4), bool), np.array([0, 1, 2, 0])
    with pytest.raises(ValueError, match="of each colour"):
        constructions.coloured(full, colours, [0, 1])
    with pytest.raises(ValueError, match="must be a clique"):
        constructions.coloured(full, colours, [0, 1, 3])


@pytest.mark.slow
@pytest.mark.parametrize("weighted", [False, True])
def test_the_smaller_graphs_of_each_ladder_have_the_stated_optimum(weighted):
    ladders = [ladder for stage in BUILDERS for ladder in ladders_of(stage, 1, False, weighted)]
    cases = [case for ladder in ladders for case in ladder.cases if case.graph.order <= 70]
    assert len(cases) > 300
    assert [case.optimum for case in cases] == [optimum_by_networkx(case.graph) for case in cases]
