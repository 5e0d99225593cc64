"""Python objects: each gives the graph that was meant, or is refused with advice."""

import subprocess
import sys

import igraph
import networkx as nx
import numpy as np
import pytest
import rustworkx
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse

import cliquebound
from cliquebound import InputError, as_graph

KARATE = nx.karate_club_graph()
SPARSE_CLASSES = [
    getattr(sparse, f"{layout}_{kind}")
    for layout in ("bsr", "coo", "csc", "csr", "dia", "dok", "lil")
    for kind in ("array", "matrix")
]


def edges_of(graph):
    return {frozenset(graph.labels_of(edge)) for edge in graph.edges().tolist()}


def matrix(graph, **options):
    return nx.to_numpy_array(graph, **options)


def frame(graph):
    return nx.to_pandas_edgelist(graph)


def ends(graph):
    return np.array(graph.edges).reshape(-1, 2)


def indexed(graph):
    made = rustworkx.PyGraph()
    made.add_nodes_from(list(graph))
    made.add_edges_from_no_data(list(graph.edges))
    return made


FORMS = {
    "edge view": lambda g: g.edges,
    "edge view with data": lambda g: g.edges(data=True),
    "edge view with weights": lambda g: g.edges(data="weight"),
    "edges of a multigraph": lambda g: nx.MultiGraph(g).edges,
    "adjacency view": lambda g: g.adj,
    "itertuples": lambda g: frame(g).itertuples(),
    "itertuples without index": lambda g: frame(g).itertuples(index=False),
    "records": lambda g: frame(g).to_dict("records"),
    "structured array": lambda g: frame(g).to_records(),
    "frame of edges": frame,
    "frame with a column before": lambda g: frame(g).reset_index(),
    "frame with the weight first": lambda g: frame(g).iloc[:, ::-1],
    "frame of a matrix": nx.to_pandas_adjacency,
    "frame with shuffled columns": lambda g: nx.to_pandas_adjacency(g).iloc[:, ::-1],
    "dict of dicts with zeros": lambda g: nx.to_pandas_adjacency(g).to_dict(),
    "dict of dicts": nx.to_dict_of_dicts,
    "dict of lists": nx.to_dict_of_lists,
    "dict keyed by pairs": lambda g: nx.get_edge_attributes(g, "weight"),
    "node-link dict": lambda g: nx.node_link_data(g, edges="links"),
    "adjacency data": nx.adjacency_data,
    "masked array": lambda g: np.ma.masked_equal(matrix(g, nonedge=-1), -1),
    "inf for no edge": lambda g: matrix(g, nonedge=np.inf),
    "edge array": ends,
    "sources above targets": lambda g: ends(g).T,
    "weighted edge array": lambda g: np.column_stack([ends(g), np.full(g.size(), 0.5)]),
    "igraph": igraph.Graph.from_networkx,
    "rustworkx": indexed,
}
AMBIGUOUS = {
    "NaN for no edge": lambda g: matrix(g, nonedge=np.nan),
    "matrix as lists": lambda g: matrix(g).tolist(),
    "neighbours as lists": lambda g: [list(g[v]) for v in g],
    "two lists": lambda g: ends(g).T.tolist(),
    "columns": lambda g: frame(g).to_dict("list"),
    "columns by row": lambda g: frame(g).to_dict(),
    "items": lambda g: nx.get_edge_attributes(g, "weight").items(),
    "numbered edges": lambda g: enumerate(g.edges),
    "nameless itertuples": lambda g: frame(g).itertuples(name=None),
    "pairs with zeros": lambda g: {(u, v): int(g.has_edge(u, v)) for u in g for v in g},
    "degrees": lambda g: g.degree,
    "vertices": lambda g: g.nodes(data=True),
}


@pytest.mark.parametrize("form", FORMS)
def test_the_karate_club_is_read_from_each_form(form):
    assert edges_of(as_graph(FORMS[form](KARATE))) == set(map(frozenset, KARATE.edges))


@pytest.mark.parametrize("form", AMBIGUOUS)
def test_an_ambiguous_form_is_refused_with_advice(form):
    with pytest.raises(InputError, match=r"pass|format="):
        as_graph(AMBIGUOUS[form](KARATE))


@pytest.mark.filterwarnings("ignore::scipy.sparse.SparseEfficiencyWarning")
@pytest.mark.parametrize("kind", SPARSE_CLASSES)
def test_every_sparse_class_is_read(kind):
    assert as_graph(kind(matrix(KARATE))) == as_graph(KARATE)


@settings(max_examples=25)
@given(order=st.integers(4, 9), density=st.floats(0.5, 1), seed=st.integers(0, 999))
def test_no_form_of_a_small_graph_is_misread(order, density, seed):
    graph = nx.gnp_random_graph(order, density, seed)
    graph.add_edges_from([(0, 1), (1, 2), (0, 3)])
    nx.set_edge_attributes(graph, 2.5, "weight")
    for name, form in (FORMS | AMBIGUOUS).items():
        try:
            read = as_graph(form(graph))
        except InputError:
            continue
        assert edges_of(read) == set(map(frozenset, graph.edges)), name


def test_format_settles_a_square_array():
    square = np.array([[0, 1, 5], [1, 2, 7], [0, 3, 2]])
    with pytest.raises(InputError, match="format="):
        as_graph(square)
    assert as_graph(square, format="matrix").order == 3
    assert cliquebound.max_clique(square, format="edgelist").size == 2


@pytest.mark.parametrize(
    ("form", "format"),
    [("matrix as lists", "matrix"), ("neighbours as lists", "adjlist"), ("two lists", "two-rows")],
)
def test_format_settles_lists(form, format):
    assert cliquebound.max_clique(AMBIGUOUS[form](KARATE), format=format).size == 5


def test_cytoscape_data_keeps_its_ids():
    assert as_graph(nx.cytoscape_data(KARATE)) == as_graph(nx.relabel_nodes(KARATE, str))


def test_igraph_names_are_the_labels():
    named = igraph.Graph.TupleList([("a", "b"), ("b", "c"), ("a", "c"), ("c", "d")])
    assert cliquebound.max_clique(named).members == ["a", "b", "c"]


def test_members_names_a_cover_too():
    cover = cliquebound.min_vertex_cover([(1, 2), (2, 3)])
    assert cover.members == cover.clique == [2]


def test_no_library_is_imported_to_recognise_an_object():
    script = (
        "import sys, cliquebound; cliquebound.as_graph({1: [2]});"
        "print(*{'pandas', 'igraph', 'rustworkx', 'scipy', 'networkx'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "\n"
