"""Plausible mistakes in the arguments of public functions: each works, or gets a clear message."""

import io

import networkx as nx
import numpy as np
import pytest

from cliquebound import (
    Graph,
    InputError,
    check_certificate,
    max_clique,
    read_graph,
    write_certificate,
    write_graph,
)
from cliquebound.graphs import complement, families, join, shuffled
from cliquebound.proofs.ledger import verify
from cliquebound.reference import dsatur, exact_mc, first_fit
from support import labelled_edges, run_python

C5 = nx.cycle_graph(5)


def test_operations_take_any_graph():
    assert join(C5, "c5:1") == families.c5(2)
    assert labelled_edges(complement([("a", "b"), ("b", "c")])) == {frozenset("ac")}
    assert labelled_edges(shuffled(C5)) == labelled_edges(families.cycle(5))
    assert shuffled(C5, np.int64(3)) == shuffled(C5, 3)


def test_subpackages_need_no_import_of_their_own():
    code = "import cliquebound as c; print(c.reference.chi(c.graphs.families.c5(1)))"
    assert run_python(code).stdout == "3\n"


@pytest.mark.parametrize("ids", ["9.9", 9.9, [9.9]])
def test_a_single_claim_id_is_not_split_into_characters(ids):
    with pytest.raises(InputError, match=r"unknown claim '9\.9'"):
        verify(ids)


@pytest.mark.parametrize("colour", [first_fit, dsatur])
def test_a_colouring_respects_an_edge_that_is_listed_at_one_end(colour):
    assert sorted(colour({0: {1}, 1: set(), 2: {3}})) in ([[0, 2], [1, 3]], [[0, 3], [1, 2]])


def test_messages_use_the_singular_for_one(saved):
    with pytest.raises(InputError, match="promises 1 edge, found 0"):
        read_graph(saved("p edge 2 1\n"))
    with pytest.raises(InputError, match="2 rows but 1 column: not square"):
        read_graph(saved("%%MatrixMarket matrix coordinate pattern general\n2 1 1\n2 1\n"))
    with pytest.raises(InputError, match="for 1 vertex it takes 0 more characters"):
        read_graph(saved("@?\n", "one.g6"), "graph6")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: join([C5, C5]), r"join\(\*graphs\)"),
        (lambda: join(["c5:1"] * 2), r"join\(\*graphs\)"),
        (lambda: max_clique("C(5,3)"), "written like c5:3"),
        (lambda: max_clique("c5"), "written like c5:3"),
        (lambda: exact_mc(C5, colouring=lambda graph, order: []), "graph alone.*'order'"),
        (lambda: join(C5).induced(["a"]), "not labels"),
        (lambda: join(C5, 3), "type int"),
        (lambda: families.c5(10 / 5), "q must be an integer, not 2.0"),
        (lambda: families.gnp(10, "0.5"), "p must be a number"),
        (lambda: families.gnp(0.5, 10), "n must be an integer"),
        (lambda: families.circulant(13, [2, 3]), "distances must be an integer"),
        (lambda: Graph.from_edges(2, [("a", "b")]), "as_graph"),
        (lambda: Graph.from_edges(2, {(0, 1)}), "as_graph"),
        (lambda: Graph.from_matrix([(0, 1), (1, 2), (2, 0)]), "square"),
        (lambda: first_fit(C5, range(1, 6)), "5, which is no vertex"),
        (lambda: read_graph(io.StringIO("1 2")), "name of a file"),
        (lambda: read_graph("edges.csv", sep=","), "choose from .*delimiter"),
        (lambda: read_graph("edges.csv", columns="from,to"), "two numbers from 1"),
        (lambda: read_graph("edges.csv", columns=(0, 1)), "two numbers from 1"),
        (lambda: read_graph("edges.xlsx", member=0), "member takes text"),
        (lambda: read_graph("edges.csv", True), "unknown format"),
        (lambda: write_graph("out.clq", C5), "name of a file"),
        (lambda: write_certificate(C5, [0, 1], None), "name of a file"),
        (lambda: check_certificate(C5, max_clique(C5)), "name of a file"),
    ],
)
def test_a_mistake_gets_a_message_that_names_it(call, message):
    with pytest.raises(InputError, match=message):
        call()
