"""The networkx backend, against networkx's own functions."""

import logging
import os
import re
import subprocess
import sys
import warnings
from collections import defaultdict
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cliquebound.graphs.weighting.weights import TOTAL_BITS
from cliquebound.networkx_backend import backend_info, interface, searches
from support import run_python

FUNCTIONS = sorted(backend_info()["functions"])
LISTINGS = [nx.find_cliques, nx.find_cliques_recursive]
OURS = {"backend": "cliquebound"}
LABELS = [0, 1, "a", "b", (0, 1), (2, 3), frozenset(), 2.5]
NODE_LISTS = st.lists(st.sampled_from(LABELS), max_size=3)


@st.composite
def graphs(draw, weights=None):
    """With labels of mixed types, loops and parallel edges; some are views."""
    graph = draw(st.sampled_from([nx.Graph, nx.MultiGraph]))()
    nodes = draw(st.permutations(LABELS))[: draw(st.integers(0, len(LABELS)))]
    for node in nodes:
        graph.add_node(node, weight=1 if weights is None else draw(weights))
    for pair in [*combinations(nodes, 2), *zip(nodes, nodes, strict=True)]:
        graph.add_edges_from([pair] * draw(st.integers(0, 2)))
    return graph.subgraph(nodes[1:]) if draw(st.booleans()) else graph


def outcome(call):
    try:
        return call()
    except (KeyError, ValueError, TypeError, nx.NetworkXException) as error:
        return type(error), str(error)


def declined():
    """networkx 3.3 raises this base class of NotImplementedError."""
    return pytest.raises(RuntimeError, match=r"not implemented by '?cliquebound")


def weighted_path(*weights):
    graph = nx.path_graph(len(weights))
    nx.set_node_attributes(graph, dict(enumerate(weights)), "weight")
    return graph


@pytest.mark.parametrize("function", LISTINGS)
@settings(max_examples=60)
@given(graph=graphs(), nodes=st.none() | NODE_LISTS)
def test_listings_agree_with_networkx(function, graph, nodes):
    def listed(**backend):
        cliques = list(function(graph, nodes, **backend))
        assert all(type(c) is list and c[: len(nodes or [])] == (nodes or []) for c in cliques)
        return sorted(sorted(map(repr, clique)) for clique in cliques)

    assert outcome(lambda: listed(**OURS)) == outcome(listed)


@given(graphs(st.integers(-3, 6) | st.booleans()), st.sampled_from(["weight", None]))
def test_a_heaviest_clique_agrees_with_networkx(graph, weight):
    clique, total = nx.max_weight_clique(graph, weight, **OURS)
    weights = [graph.nodes[node].get(weight, 1) for node in clique]
    assert (type(clique), type(total)) == (list, int)
    assert total == sum(weights) == nx.max_weight_clique(graph, weight)[1]
    assert all(u != v and graph.has_edge(u, v) for u, v in combinations(clique, 2))
    assert all(one > 0 for one in weights)


@given(graphs(), st.none() | st.sampled_from(LABELS) | NODE_LISTS)
def test_clique_numbers_agree_with_networkx(graph, nodes):
    ours = outcome(lambda: nx.node_clique_number(graph, nodes, **OURS))
    theirs = outcome(lambda: nx.node_clique_number(graph, nodes))
    assert (ours, type(ours)) == (theirs, type(theirs))


def test_a_graph_with_thousands_of_cliques_agrees_with_networkx():
    graph = nx.gnp_random_graph(100, 0.5, seed=1)
    nx.set_node_attributes(graph, {node: node % 17 - 2 for node in graph}, "weight")
    assert nx.max_weight_clique(graph, **OURS)[1] == nx.max_weight_clique(graph)[1]
    assert sorted(nx.find_cliques(graph, **OURS)) == sorted(map(sorted, nx.find_cliques(graph)))


def test_clique_numbers_agree_when_the_cliques_are_too_many_to_list(monkeypatch):
    monkeypatch.setattr(searches, "_CLIQUES_WORTH_A_SEARCH", 0)
    graph = nx.relabel_nodes(nx.gnp_random_graph(20, 0.4, seed=1), str)
    graph.add_edge("alone", "alone")
    ours = nx.node_clique_number(graph, **OURS)
    assert (ours, type(ours)) == (nx.node_clique_number(graph), defaultdict)


@pytest.mark.parametrize("bad", [1.0, "1", None, np.int64(1), float("nan")], ids=repr)
@pytest.mark.parametrize(("weight", "error"), [("weight", ValueError), ("absent", KeyError)])
def test_bad_weights_raise_what_networkx_raises(bad, weight, error):
    graph = weighted_path(1, bad)
    ours = outcome(lambda: nx.max_weight_clique(G=graph, weight=weight, **OURS))
    assert ours == outcome(lambda: nx.max_weight_clique(graph, weight))
    assert ours[0] is error


def test_weights_are_exact_up_to_the_limit_and_declined_beyond():
    half = 1 << TOTAL_BITS - 1
    graph = weighted_path(half - 1, 1, half, -(10**30))
    assert nx.max_weight_clique(graph, **OURS) == ([1, 2], half + 1)
    graph.nodes[1]["weight"] += 1
    with declined():
        nx.max_weight_clique(graph, **OURS)


def test_only_the_recursive_listing_reads_the_graph_at_the_call():
    graph = nx.path_graph(2)
    late, early = (function(graph, **OURS) for function in LISTINGS)
    graph.add_node(2)
    assert (sorted(late), list(early)) == ([[0, 1], [2]], [[0, 1]])


def test_a_changed_graph_is_read_again_without_a_warning(monkeypatch):
    monkeypatch.setattr(nx.config, "cache_converted_graphs", True)
    graph = weighted_path(1, 2, 3)
    view = graph.subgraph([0, 1, 2])
    with warnings.catch_warnings(action="error"):
        assert [nx.max_weight_clique(g, **OURS)[1] for g in (graph, view)] == [5, 5]
        graph.nodes[0]["weight"] = 10
        assert [nx.max_weight_clique(g, **OURS)[1] for g in (graph, view)] == [12, 12]
        graph.add_edge(0, 2)
        assert [nx.max_weight_clique(g, **OURS)[1] for g in (graph, view)] == [15, 15]


def test_loops_get_no_remark(caplog):
    with caplog.at_level(logging.WARNING):
        assert list(nx.find_cliques(nx.Graph([(1, 1)]), **OURS)) == [[1]]
    assert caplog.records == []


@pytest.mark.parametrize(
    ("function", "graph", "arguments"),
    [
        (nx.enumerate_all_cliques, nx.path_graph(3), {}),
        (nx.make_max_clique_graph, nx.path_graph(3), {}),
        (nx.approximation.max_clique, nx.path_graph(3), {}),
        (nx.find_cliques, nx.path_graph(3), {"nodes": (0,)}),
        (nx.find_cliques, nx.subgraph_view(nx.path_graph(3), filter_edge=int.__lt__), {}),
        (nx.node_clique_number, nx.path_graph(3), {"cliques": [[0, 1]]}),
        (nx.node_clique_number, nx.DiGraph([(0, 1)]), {}),
    ],
)
def test_what_we_cannot_give_exactly_is_declined(function, graph, arguments):
    with declined():
        function(graph, **arguments, **OURS)


def test_networkx_finds_just_the_functions_that_we_announce():
    dispatched = nx.utils.backends._registered_algorithms
    assert sorted(name for name in dispatched if hasattr(interface, name)) == FUNCTIONS
    assert "cliquebound" in nx.find_cliques.__doc__


def test_importing_networkx_loads_only_the_description_of_the_backend():
    done = run_python("import sys, networkx; print(*sys.modules)")
    watched = ("cliquebound", "numpy", "numba", "llvmlite")
    loaded = {name for name in done.stdout.split() if name.startswith(watched)}
    assert (loaded, done.stderr) == ({"cliquebound", "cliquebound.networkx_backend"}, "")


def test_a_priority_sends_us_the_larger_graphs_and_falls_back_for_the_rest():
    code = """if True:
        import sys, networkx as nx
        nx.shortest_path(nx.path_graph(50), 0, 9), list(nx.enumerate_all_cliques(nx.path_graph(50)))
        print(nx.node_clique_number(nx.path_graph(50), 0, cliques=[[0, 1]]))
        for order in 5, 50:
            print(len(list(nx.find_cliques(nx.path_graph(order)))))
            print("cliquebound.graphs" in sys.modules)
    """
    done = run_python(code, env=os.environ | {"NETWORKX_BACKEND_PRIORITY": "cliquebound"})
    assert (done.stdout.split(), done.stderr) == (["2", "4", "False", "49", "True"], "")


COUNTING_PLUGIN = """
import sys
from functools import wraps
from cliquebound.networkx_backend import backend_info, interface

# networkx's conftest would spend seconds on importing these, and no clique test uses them.
sys.modules.update(dict.fromkeys(["matplotlib", "pandas", "pydot", "sympy"]))
calls = set()

def counted(function):
    @wraps(function)
    def call(*args, **kwargs):
        calls.add(function.__name__)
        return function(*args, **kwargs)
    return call

for name in backend_info()["functions"]:
    setattr(interface, name, counted(getattr(interface, name)))

def pytest_terminal_summary(terminalreporter):
    terminalreporter.write_line("the backend ran: " + " ".join(sorted(calls)))
"""


def test_the_tests_of_networkx_pass_under_the_backend(tmp_path):
    """In networkx's own mode for testing a backend, which sends it even the smallest graphs."""
    (tmp_path / "counting.py").write_text(COUNTING_PLUGIN)
    (tmp_path / "pytest.ini").touch()
    modules = [f"networkx.algorithms.tests.test_{name}" for name in ("clique", "max_weight_clique")]
    plugins = ["-p", "counting", "-p", "networkx.conftest", "--noconftest"]
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "-c", "pytest.ini", *plugins, "--pyargs", *modules],
        cwd=tmp_path,
        env=os.environ
        | {
            "NETWORKX_TEST_BACKEND": "cliquebound",
            "NETWORKX_FALLBACK_TO_NX": "True",
            "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
        },
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert f"the backend ran: {' '.join(FUNCTIONS)}\n" in done.stdout
    assert not re.search(r"\d+ (xfailed|skipped)", done.stdout), done.stdout
