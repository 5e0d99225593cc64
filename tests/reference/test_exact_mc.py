"""EXACT_MC, its heuristics and their guards, and the brute-force definitions."""

import networkx as nx
import pytest
from hypothesis import given

from cliquebound import InputError, as_graph, optimized, reference
from cliquebound.properties import laws, strategies
from cliquebound.reference.basics.adjacency import is_independent
from cliquebound.reference.basics.greedy_clique import greedy_clique
from cliquebound.reference.basics.orderings import singletons_last
from cliquebound.reference.exact_mc import START
from cliquebound.reference.framework.events import flatten

COLOURINGS = [reference.first_fit, reference.dsatur, reference.optimal_colouring]


@pytest.mark.parametrize(("solver", "last"), [(reference.exact_mc, 9), (optimized.exact_mc, 18)])
def test_the_hard_family_takes_exactly_two_to_the_q_calls(solver, last):
    assert all(solver(f"c5:{q}").nodes == 2**q for q in range(1, last + 1))


def test_the_default_order_puts_every_fifth_vertex_last():
    assert singletons_last(as_graph("c5:2").neighbour_sets()) == [0, 1, 2, 3, 5, 6, 7, 8, 4, 9]


def test_start_returns_the_papers_own_counter():
    returned = []

    def caller():
        graph = as_graph("c5:4").neighbour_sets()
        returned.extend((yield START(graph, singletons_last, greedy_clique, reference.first_fit)))

    list(flatten(caller()))
    assert (len(returned[0]), returned[1]) == (8, 16)


@pytest.mark.parametrize("colouring", COLOURINGS)
@given(graph=strategies.small_graphs())
def test_any_colouring_gives_a_maximum_clique(colouring, graph):
    laws.is_maximum(graph, reference.exact_mc(graph, colouring=colouring, clique=lambda _: []))


@given(strategies.random_graphs(9))
def test_colourings_are_proper_and_the_optimal_one_uses_chi_colours(graph):
    adjacency = graph.neighbour_sets()
    for colouring in COLOURINGS:
        classes = colouring(adjacency)
        assert sorted(v for members in classes for v in members) == list(adjacency)
        assert all(is_independent(adjacency, members) for members in classes)
    assert len(reference.optimal_colouring(adjacency)) == reference.chi(graph)


def test_dsatur_is_exact_on_a_crown_that_defeats_first_fit():
    crown = nx.empty_graph(8)
    crown.add_edges_from((2 * i, 2 * j + 1) for i in range(4) for j in range(4) if i != j)
    adjacency = as_graph(crown).neighbour_sets()
    assert (len(reference.first_fit(adjacency)), len(reference.dsatur(adjacency))) == (4, 2)


@pytest.mark.parametrize(
    ("graph", "expected"),
    [(nx.petersen_graph(), (2, 4, 3)), ("mycielski:4", (2, 5, 4)), ([], (0, 0, 0))],
)
def test_the_definitions_give_known_values(graph, expected):
    assert (reference.omega(graph), reference.alpha(graph), reference.chi(graph)) == expected


@pytest.mark.parametrize(
    ("heuristics", "message"),
    [
        ({"colouring": lambda g: [list(g)]}, "improper: 0 and 1 are adjacent"),
        ({"colouring": lambda g: [[v] for v in g if v]}, "leaves out vertex 0"),
        ({"colouring": lambda g: [[v] for v in [*g, 0]]}, "vertex 0 more than once"),
        ({"colouring": lambda g: dict.fromkeys(g, 0)}, "improper: 0 and 1"),
        ({"colouring": lambda g: [0] * len(g)}, "list of classes"),
        ({"ordering": lambda g: [*g, 9]}, "9, which is no vertex"),
        ({"clique": lambda g: [0, 2]}, "0 and 2 are not adjacent"),
    ],
)
def test_a_wrong_heuristic_is_refused(heuristics, message):
    with pytest.raises(InputError, match=message):
        reference.exact_mc("c5:1", **heuristics)
