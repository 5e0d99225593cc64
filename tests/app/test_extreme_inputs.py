"""Odd, huge and deep inputs, on which other clique tools have failed, and the memory cap."""

import gzip
import json
import resource
import shutil
import subprocess
import sys
import tracemalloc
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from cliquebound import Graph, as_graph, max_clique
from cliquebound.graphs import families
from cliquebound.properties import laws
from support import COMMAND, SOLVERS, run_python


def with_a_clique(graph, size):
    members = np.random.default_rng(0).choice(graph.order, size, replace=False).tolist()
    return Graph.from_edges(graph.order, np.vstack([graph.edges(), list(combinations(members, 2))]))


@pytest.mark.parametrize(("name", "engine"), SOLVERS)
def test_loops_directions_and_graphs_without_edges_are_handled(name, engine):
    def size(graph):
        return max_clique(graph, name, engine=engine).size

    assert size(nx.Graph([(0, 0), (0, 1), (1, 1), (2, 2)])) == 2
    assert size(nx.MultiDiGraph([(0, 1), (1, 0), (0, 1), (1, 2), (2, 3), (3, 2)])) == 2
    assert size(nx.DiGraph([(0, 1), (1, 2), (2, 0)])) == 3
    assert (size(nx.empty_graph(0)), size(nx.empty_graph(5))) == (0, 1)


def test_a_sparse_graph_of_40_000_vertices_needs_no_quadratic_memory():
    graph = as_graph(nx.gnm_random_graph(40_000, 100_000, seed=0))
    expected = max(map(len, nx.find_cliques(graph.to_networkx())))
    max_clique(graph)  # Compiling takes memory too.
    tracemalloc.start()
    size, peak = max_clique(graph).size, tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (size, peak < 10_000_000) == (expected, True)


def test_a_million_vertices_are_solved():
    ends = np.random.default_rng(0).integers(10**6, size=(2 * 10**6, 2))
    assert max_clique(with_a_clique(Graph.from_edges(10**6, ends), 4)).size == 4


def test_a_large_clique_in_a_dense_graph_is_found():
    result = max_clique(with_a_clique(families.gnp(3000, 0.4), 420))
    assert (result.size, result.optimal) == (420, True)


@pytest.mark.parametrize(
    ("name", "engine"), [("auto", "optimized"), ("bbmc", "optimized"), ("mcq", "reference")]
)
def test_a_clique_past_the_recursion_limit_is_found(name, engine):
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(300 if engine == "reference" else limit)
    try:
        order = 350 if engine == "reference" else 1020
        assert max_clique(families.complete(order), name, engine=engine).size == order
    finally:
        sys.setrecursionlimit(limit)


# Ctrl-C in compiled code is in test_solve.py.


@pytest.mark.parametrize("name", ["auto", "mcq_dyn"])
def test_a_second_call_knows_nothing_of_the_first(name):
    graph = nx.gnp_random_graph(60, 0.7, seed=1)
    first = max_clique(graph, name, threads=1)
    max_clique("complete:70", name)
    again = max_clique(graph, name, threads=1)
    assert (again.clique, again.nodes) == (first.clique, first.nodes)
    graph.remove_nodes_from(first.clique)
    laws.is_maximum(as_graph(graph), max_clique(graph, name))


def test_the_library_prints_nothing(saved):
    path = saved("a,b,weight\n1,1,5\n1,2,5\n2,1,5\n")
    done = run_python(f"import cliquebound as c; c.max_clique({str(path)!r}); c.max_clique('c5:3')")
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


def test_the_command_says_what_it_dropped(cli, saved):
    path = saved("1,1,5\n1,2,5\n2,1,5\n2,3,5\n")
    assert cli("solve", path).err == (
        f"cliquebound: {path}: repeated or reversed edges merged: 1; "
        "weights or other columns ignored\n"
        "cliquebound: 1 loop ignored; --loops or loops=True keeps such a vertex out of the answer\n"
    )


def test_a_label_is_not_obeyed_by_the_terminal(cli, saved):
    out = cli("solve", saved("from,to\n\x1b[2J,New York\n")).out
    assert 'clique  "\\u001b[2J" "New York"\n' in out


def test_many_graphs_give_a_line_each(cli):
    lines = cli("solve", "-", "--json", stdin=b"Bw\nB?\nBg\n").out.splitlines()
    assert [(row["index"], row["size"]) for row in map(json.loads, lines)] == [
        (1, 3),
        (2, 1),
        (3, 2),
    ]


@pytest.mark.skipif(not shutil.which("nauty-geng"), reason="nauty is not installed")
def test_a_pipe_from_nauty_is_read(cli):
    graphs = subprocess.run(["nauty-geng", "-q", "7"], capture_output=True, check=True).stdout
    sizes = [
        json.loads(line)["size"]
        for line in cli("solve", "-", "--json", stdin=graphs).out.splitlines()
    ]
    atlas = [as_graph(graph) for graph in nx.graph_atlas_g() if len(graph) == 7]
    assert sorted(sizes) == sorted(map(laws.true_omega, atlas))


@pytest.mark.parametrize(
    ("argument", "content", "message"),
    [
        ("g.clq", b"p edge 1000000000000 0\n", "more than the limit"),
        ("g.gz", gzip.compress(b"1 2\n" * 2**22) * 400, "expands more than"),
        ("c5:999999999", None, "is limited to"),
        ("hamming:99,2", None, "is limited to"),
    ],
    ids=["header", "packing", "c5", "hamming"],
)
def test_outsized_input_is_refused_within_2_gb(saved, argument, content, message):
    done = subprocess.run(
        [*COMMAND, "solve", saved(content, argument) if content else argument],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30)),
    )
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert message in done.stderr
