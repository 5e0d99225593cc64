"""`as_graph` gives the same simple graph for every kind of input, or names what is wrong."""

import networkx as nx
import numpy as np
import pytest
import scipy.sparse

from cliquebound.graphs import Graph, InputError, as_graph
from support import labelled_edges

ARCS = [(0, 1), (1, 0), (1, 2), (2, 2), (0, 2), (3, 2), (0, 1)]
MATRIX = np.array([[0, 1, 1, 0], [1, 0, 7, 0], [0, 0, 1, 0], [0, 0, -1, 0]])


@pytest.mark.parametrize(
    "source",
    [
        ARCS,
        (arc for arc in ARCS),
        np.array(ARCS),
        [(u, v, 0.5) for u, v in ARCS],
        nx.Graph(ARCS),
        nx.DiGraph(ARCS),
        nx.MultiDiGraph(ARCS),
        {0: [1, 2], 1: [2], 2: [2, 3]},
        MATRIX,
        MATRIX / 2,
        scipy.sparse.csr_array(MATRIX),
        scipy.sparse.coo_matrix(MATRIX),
    ],
    ids=lambda source: type(source).__name__,
)
def test_every_kind_of_input_loses_loops_directions_and_repeats(source):
    assert as_graph(source) == Graph.from_edges(4, [(0, 1), (0, 2), (1, 2), (2, 3)])


def test_labels_and_isolated_vertices_are_kept():
    source = nx.Graph([("a", (1, 2))])
    source.add_node(3.5)
    graph = as_graph(source)
    assert list(graph.labels) == ["a", (1, 2), 3.5]
    assert labelled_edges(graph) == {frozenset(["a", (1, 2)])}


def test_what_only_resembles_an_ambiguous_input_is_read():
    assert as_graph([[0, 1], [1, 2], [2, 3], [3, 0]]).size == 4
    assert as_graph({"source": ["a", "target"], "target": ["a"]}).size == 3


def test_a_stored_zero_is_no_edge():
    assert as_graph(scipy.sparse.coo_array(([0, 1], ([0, 1], [1, 2])), shape=(3, 3))).size == 1


def test_a_large_sparse_graph_takes_linear_memory():
    graph = as_graph(scipy.sparse.eye_array(1_000_000, k=1))
    assert graph.size == 999_999
    assert graph.offsets.nbytes + graph.targets.nbytes < 20_000_000


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (42, "type int"),
        (None, "type NoneType"),
        ([1, 2], "edge 0 is not a pair"),
        (["ab"], "edge 0 is not a pair"),
        ([([], 1)], "hashable"),
        ({1: 2}, "neighbours"),
        ({"Ann": "Bo"}, "must be a collection"),
        ({"source": ["a", "b"], "target": ["b", "c"]}, "columns of edges"),
        ([[1, 2, 3], [0, 2, 3], [0, 1, 3], [0, 1, 2]], "neighbours, or edges"),
        ([[1, 3], [0, 2], [1, 3], [0, 2]], "neighbours, or edges"),
        (np.zeros((3, 4)), "square"),
        (np.full((3, 3), np.nan), "NaN"),
        (np.full((3, 3), "0"), "numbers"),
        ([[0, 1, 1], [1, 0, 1], [1, 1, 0]], "matrix or edges"),
        (np.array([[0, 1], [2, 3]]), "matrix or two edges"),
    ],
)
def test_unusable_input_is_refused_with_its_cause(source, cause):
    with pytest.raises(InputError, match=cause):
        as_graph(source)


@pytest.mark.parametrize("order", [2, 7, 8, 9, 65])
def test_matrix_returns_a_copy_however_the_graph_was_built(order):
    given = np.random.default_rng(order).random((order, order)) < 0.6
    expected = (given | given.T) & ~np.eye(order, dtype=bool)
    dense = Graph.from_matrix(given)
    for graph in (dense, Graph(dense.offsets, dense.targets, dense.labels)):
        graph.matrix().fill(True)
        assert np.array_equal(graph.matrix(), expected)
