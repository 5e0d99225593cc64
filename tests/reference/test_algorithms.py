"""What sets each algorithm apart. The laws common to all are under properties/."""

import itertools

import networkx as nx
import pytest
from hypothesis import given

from cliquebound import as_graph, max_clique, maximal_cliques, reference
from cliquebound.graphs import complement, families
from cliquebound.properties import laws, strategies
from cliquebound.reference.basics.colourings import first_fit
from cliquebound.reference.basics.maxsat import find_conflicts
from cliquebound.reference.mcc import fractional_bound
from support import TWINS, public_graphs

# From a separate implementation of the same descriptions: mcq, mcr, mcs and mcq_dyn.
SECOND_OPINIONS = {
    "hamming:6,2": [63, 32, 32, 62],
    "hamming:6,4": [106, 82, 82, 105],
    "hamming:8,4": [41604, 41492, 31794, 25108],
    "johnson:8,2,4": [47, 36, 26, 46],
}


@pytest.mark.parametrize(("family", "counts"), SECOND_OPINIONS.items())
def test_counts_match_a_second_implementation(family, counts):
    assert [max_clique(family, name).nodes for name in ("mcq", "mcr", "mcs", "mcq_dyn")] == counts


@pytest.mark.parametrize("row", public_graphs(lambda row: "brock200_2" in row["file"]))
def test_no_two_algorithms_are_the_same_search(row):
    nodes = {name: max_clique(row["path"], name).nodes for name in TWINS}
    # These two differ only on regular graphs.
    assert nodes.pop("mcr_table") == nodes["mcr"]
    assert len(set(nodes.values())) == len(nodes)


@given(strategies.small_graphs())
def test_maximal_cliques_are_those_of_networkx(graph):
    expected = sorted(map(sorted, nx.find_cliques(graph.to_networkx())))
    assert sorted(maximal_cliques(graph)) == expected


def test_maximal_cliques_come_lazily():
    assert len(list(itertools.islice(maximal_cliques("moon-moser:60"), 5))[4]) == 60


@given(strategies.small_graphs())
def test_stronger_bounds_than_colouring_stay_sound(graph):
    adjacency = graph.neighbour_sets()
    classes, omega = first_fit(adjacency), laws.true_omega(graph)
    assert len(classes) - len(find_conflicts(adjacency, classes)) >= omega
    assert len(classes) >= fractional_bound(adjacency, list(adjacency), classes) >= omega


def test_maxsat_and_fractional_bounds_can_beat_the_chromatic_number():
    cycle = families.cycle(5).neighbour_sets()
    assert len(find_conflicts(cycle, first_fit(cycle))) == 1
    assert fractional_bound(cycle, [0, 2, 4, 1, 3], first_fit(cycle, [0, 2, 4, 1, 3])) == 2


@pytest.mark.parametrize("degree", [3, 4, 5, 6])
@pytest.mark.parametrize("seed", range(8))
def test_fomin_where_it_folds_and_mirrors(degree, seed):
    graph = complement(as_graph(nx.random_regular_graph(degree, 24, seed)))
    laws.is_maximum(graph, reference.fomin(graph))
