"""Loops, node lists and labelled axes in Python objects are kept, or the object is refused."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from cliquebound import InputError, as_graph
from support import labelled_edges

EDGES = [(5, 6), (6, 6), (6, 7), (7, 9)]
NODES = [{"data": {"id": name}} for name in "xyz"]
LINK = {"data": {"id": "e", "source": "x", "target": "z"}}


@pytest.mark.parametrize(
    ("source", "is_edges_only"),
    [
        (EDGES, True),
        (np.array(EDGES), True),
        (pd.DataFrame(EDGES, columns=["source", "target"]), True),
        ([{"from": u, "to": v} for u, v in EDGES], True),
        (dict.fromkeys(EDGES, 2.5), True),
        (nx.Graph(EDGES).edges, True),
        (nx.Graph(EDGES), False),
        (nx.MultiDiGraph(EDGES), False),
        (nx.to_dict_of_lists(nx.Graph(EDGES)), False),
        ({"nodes": [5, 6, 7, 9], "edges": EDGES}, False),
    ],
)
def test_loops_are_noted(source, is_edges_only):
    graph = as_graph(source)
    assert (graph.labels_of(graph.loops), graph.nominal_loops) == ([6], ())
    assert graph.is_edges_only == is_edges_only


@pytest.mark.parametrize("kind", [np.array, sparse.coo_array, pd.DataFrame])
def test_a_diagonal_is_nominal(kind):
    graph = as_graph(kind(np.diag([0, 2, np.nan, np.inf])), "matrix")
    assert (graph.loops, graph.nominal_loops, graph.is_edges_only) == ((), (1,), False)


@pytest.mark.parametrize(
    ("source", "order", "edges"),
    [
        ({"elements": [LINK, *NODES]}, 3, ["xz"]),
        ([*NODES, LINK], 3, ["xz"]),
        ({"elements": NODES}, 3, []),
        ({"elements": {"nodes": NODES}, "zoom": 1}, 3, []),
        ({"nodes": NODES}, 3, []),
        ({"elements": {"edges": [LINK]}}, 2, ["xz"]),
        ({"elements": {}}, 0, []),
    ],
)
def test_each_cytoscape_layout_is_read(source, order, edges):
    graph = as_graph(source)
    assert (graph.order, labelled_edges(graph)) == (order, set(map(frozenset, edges)))


def test_edges_under_an_unknown_name_are_not_dropped():
    with pytest.raises(InputError):
        as_graph({"nodes": NODES, "ties": [LINK]})


@pytest.mark.parametrize(
    "pairs",
    [
        ["ab", "bc", "ac"],
        ["ab", "bc", "cd", "ab"],
        ["ax", "bx", "cy", "dy", "ey"],
        [(0, 1), (1, 2), (2, 3), (3, 4), (0, 4)],
        [(0, 1), (0, 2), (3, 1), (4, 2), (5, 9)],
    ],
)
def test_a_crosstab_is_the_edges_that_it_counts(pairs):
    tails, heads = map(list, zip(*pairs, strict=True))
    assert labelled_edges(as_graph(pd.crosstab(tails, heads))) == set(map(frozenset, pairs))
    with pytest.raises(InputError, match="totals"):
        as_graph(pd.crosstab(tails, heads, margins=True))


def test_a_doubtful_crosstab_is_refused():
    counts = pd.crosstab(list("aabcd"), list("xxyyy"))
    for frame in counts, counts.clip(upper=1).rename_axis(columns=None):
        with pytest.raises(InputError, match='format="matrix"'):
            as_graph(frame)
    assert as_graph(counts, "matrix").size == 4


def test_a_view_must_filter_both_sides():
    graph = nx.complete_graph(3)
    assert as_graph(nx.subgraph_view(graph, filter_edge=lambda u, v: u + v != 1)).size == 2
    with pytest.raises(InputError, match="from 1 to 0 but not back"):
        as_graph(nx.subgraph_view(graph, filter_edge=lambda u, v: (u, v) != (0, 1)))
