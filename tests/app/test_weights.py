"""Vertex weights: the ways to give them, their precision, and the options for them."""

import json
import math
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cliquebound import (
    InputError,
    Interrupted,
    as_graph,
    max_clique,
    max_independent_set,
    min_vertex_cover,
)
from cliquebound.properties import strategies

PATH = [("a", "b"), ("b", "c"), ("c", "d")]
WEIGHTS = {"a": 5, "b": 1, "c": 2, "d": 6}
FLOATS = st.floats(0, 1e300) | st.floats(0, 1)


def attributed():
    graph = nx.Graph(PATH)
    nx.set_node_attributes(graph, WEIGHTS, "mass")
    return graph


@pytest.mark.parametrize("engine", ["optimized", "reference"])
@pytest.mark.parametrize(
    "weight",
    [
        "mass",
        WEIGHTS,
        [5, 1, 2, 6],
        np.array([5, 1, 2, 6], dtype=np.uint8),
        pd.Series(WEIGHTS).iloc[::-1],
        attributed().nodes(data="mass"),
    ],
    ids=lambda weight: type(weight).__name__,
)
def test_each_way_to_give_weights_works(weight, engine):
    answers = [
        find(attributed(), weight=weight, engine=engine)
        for find in (max_clique, max_independent_set, min_vertex_cover)
    ]
    assert [(a.members, a.weight) for a in answers] == [
        (["c", "d"], 8),
        (["a", "d"], 11),
        (["b", "c"], 3),
    ]
    assert all(
        a.lower_bound == a.weight == a.upper_bound and type(a.weight) is int for a in answers
    )


def test_without_weights_nothing_changes(cli):
    assert max_clique(attributed()).weight is None
    assert "weight" not in json.loads(cli("solve", "c5:1", "--json").out)


@pytest.mark.parametrize("bad", [None, -math.inf, math.nan, math.inf, "heavy", 1j, pd.NA])
def test_a_bad_weight_names_its_vertex(bad):
    with pytest.raises(InputError, match="vertex 'c'"):
        max_clique(PATH, weight=WEIGHTS | {"c": bad})


@pytest.mark.parametrize(
    ("graph", "weight", "message"),
    [
        (PATH, {"a": 1}, "vertex 'b' has no weight"),
        (PATH, [1, 2, 3], "vertex 'd' has none"),
        (attributed(), "weight", "attributes are 'mass'"),
        (PATH, {1, 2, 3, 4}, "no order"),
        (PATH, True, "attribute's name"),
        (PATH, [1e308] * 4, "more than a float"),
        (nx.Graph([(2, 0), (0, 1)]), [1, 2, 3], "either order"),
    ],
)
def test_bad_weights_are_refused(graph, weight, message):
    with pytest.raises(InputError, match=message):
        max_clique(graph, weight=weight)


def test_only_auto_takes_weights():
    with pytest.raises(InputError, match="only auto"):
        max_clique(PATH, "mcq", weight=WEIGHTS)


def test_integer_weights_are_exact_up_to_the_limit():
    quarter = 1 << 60
    result = max_clique(PATH, weight=[quarter - 1, quarter, quarter, quarter + 1])
    assert (result.members, result.weight) == (["c", "d"], 2 * quarter + 1)


@settings(max_examples=60)
@given(strategies.random_graphs(8), st.data())
def test_floats_are_optimal_to_the_documented_precision(graph, data):
    weights = data.draw(st.lists(FLOATS, min_size=graph.order, max_size=graph.order))
    adjacent, exact = graph.matrix(), list(map(Fraction, weights))
    heaviest = max(
        sum(exact[v] for v in members)
        for size in range(graph.order + 1)
        for members in combinations(range(graph.order), size)
        if all(adjacent[pair] for pair in combinations(members, 2))
    )
    result = max_clique(graph, weight=dict(zip(graph.labels, weights, strict=True)))
    found = sum(exact[graph.labels.index(label)] for label in result.members)
    assert (result.optimal, result.weight) == (True, float(found))
    assert heaviest - found <= result.size * sum(exact) / 2**60


@pytest.mark.parametrize("find", [max_clique, max_independent_set, min_vertex_cover])
@pytest.mark.parametrize("unit", [1, 0.1])
def test_a_stopped_search_bounds_the_weight(find, unit, monkeypatch):
    monkeypatch.setattr("cliquebound.graphs.monitoring.monitor._SECONDS_BETWEEN_REPORTS", 0)
    graph = as_graph("gnp:300,0.5")
    weights = [unit * (1 + v % 7) for v in range(graph.order)]

    def press_ctrl_c(_):
        raise KeyboardInterrupt

    with pytest.raises(Interrupted) as stop:
        find(graph, weight=weights, progress=press_ctrl_c)
    best = find(graph, weight=weights).weight
    for result in (stop.value.result, find(graph, weight=weights, time_limit=0)):
        assert not result.optimal
        assert result.lower_bound <= best <= result.upper_bound
        assert result.weight == math.fsum(weights[graph.labels.index(v)] for v in result.members)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g.clq", "p edge 3 2\nn 1 1\nn 2 2\nn 3 4\ne 1 2\ne 2 3\n"),
        ("g.graph", "3 2 10\n1 2\n2 1 3\n4 2\n"),
        ("g.dot", "graph { 1 [weight=1]; 2 [weight=2]; 3 [weight=4]; 1 -- 2 -- 3 }"),
    ],
)
def test_weights_are_read_from_the_graphs_file(cli, saved, name, text):
    status, out, err = cli("solve", saved(text, name), "--weighted", "--json")
    answer = json.loads(out)
    assert (status, err) == (0, "")
    assert (answer["clique"], answer["weight"], answer["upper_bound"]) == ([2, 3], 6, 6)
    assert (
        "weight  2 (optimal)\ncover   2\n"
        in cli("solve", saved(text, name), "--weighted", "--cover").out
    )


def test_options_that_exclude_each_other_are_refused(cli):
    assert "choose one" in cli("solve", "c5:1", "--cover", "--complement").err
    assert "choose one" in cli("solve", "c5:1", "--weighted", "--weights", "w").err
    assert "nor has any other" in cli("solve", "c5:1", "--weighted").err


def test_the_command_finds_a_cover_and_its_lower_bound(cli):
    answer = json.loads(cli("solve", "cycle:9", "--cover", "--json").out)
    assert (answer["size"], answer["lower_bound"], answer["optimal"]) == (5, 5, True)
