"""The named families, and the join, complement and shuffle of graphs."""

import networkx as nx
import pytest
from hypothesis import given

from cliquebound import max_clique
from cliquebound.graphs import InputError, as_graph, complement, families, join, shuffled
from cliquebound.properties.strategies import random_graphs
from support import labelled_edges, public_graphs

C5 = nx.cycle_graph(5)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("c5:2", nx.full_join(C5, C5, rename="ab")),
        ("cycle-join:4,2", nx.complete_multipartite_graph(2, 2, 2, 2)),
        ("moon-moser:3", nx.complete_multipartite_graph(3, 3, 3)),
        ("mycielski:4", nx.mycielski_graph(4)),
        ("johnson:5,2,4", nx.petersen_graph()),
        ("hamming:3,2", nx.complement(nx.hypercube_graph(3))),
        ("complete:6", nx.complete_graph(6)),
        ("gnp:6,0", nx.empty_graph(6)),
    ],
)
def test_families_are_the_graphs_that_networkx_builds(name, expected):
    assert nx.is_isomorphic(as_graph(name).to_networkx(), expected)


def test_cycle_j_of_the_hard_family_is_in_cyclic_order():
    assert as_graph("c5:3").induced(range(5, 10)).edges().tolist() == as_graph(C5).edges().tolist()


@pytest.mark.parametrize("row", public_graphs(lambda r: r["path"].name[:4] in ("hamm", "john")))
def test_generated_codes_have_the_dimacs_numbering(row):
    name = "hamming:8,4" if "hamming" in row["file"] else "johnson:16,2,4"
    assert as_graph(name).edges().tolist() == as_graph(row["path"]).edges().tolist()


def test_a_seed_fixes_a_random_graph():
    assert as_graph("gnp:40,0.5,1") == as_graph("gnp:40,0.5,1") != as_graph("gnp:40,0.5,2")
    assert as_graph("gnp:200,0.3").size == pytest.approx(0.3 * 19900, rel=0.05)


@given(random_graphs(), random_graphs())
def test_the_complement_of_a_join_is_the_union_of_the_complements(first, second):
    union = nx.disjoint_union(*(nx.complement(g.to_networkx()) for g in (first, second)))
    assert complement(join(first, second)) == as_graph(union)


def test_shuffling_moves_labels_with_their_vertices():
    graph = as_graph("gnp:12,0.5")
    assert list(shuffled(graph, 1).labels) != list(graph.labels)
    assert labelled_edges(shuffled(graph, 1)) == labelled_edges(graph)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("c6:2", "neither a file nor a family"),
        ("c5:x", "expected c5:Q"),
        ("hamming:3", "expected hamming:N,D"),
        ("c5:-1", "negative"),
        ("gnp:5,1.5", "probability"),
        ("gnp:5,nan", "probability"),
        ("cycle:2", "at least 3"),
        ("c5:999999999", "limited to"),
        ("hamming:999999999999,2", "limited to"),
        ("johnson:60,30,2", "limited to"),
        ("mycielski:999999999999", "limited to"),
    ],
)
def test_bad_families_are_refused(name, cause):
    with pytest.raises(InputError, match=cause):
        as_graph(name)


@pytest.mark.parametrize("q", [1, 2, 3, 4])
def test_woven_graphs_keep_the_clique_number_of_the_join(q):
    graph = families.woven(q, seed=q)
    assert (graph.order, graph.size) == (13 * q, families.h13(q).size - 6 * q * (q > 1))
    assert max_clique(graph).size == 4 * q
    assert as_graph(f"woven:{q},{q}") == graph != families.woven(q)
