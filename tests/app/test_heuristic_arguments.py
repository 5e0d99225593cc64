"""The forms that `colouring=`, `ordering=` and `algorithm` take, and the limits of brute force."""

from functools import partial

import networkx as nx
import pytest

from cliquebound import (
    Graph,
    InputError,
    as_graph,
    max_clique,
    max_independent_set,
    min_vertex_cover,
    trace,
)
from cliquebound.graphs import families
from cliquebound.reference import (
    alpha,
    chi,
    dsatur,
    exact_mc,
    first_fit,
    mcq,
    omega,
    optimal_colouring,
)

FAMILIES = nx.florentine_families_graph()


@pytest.mark.parametrize(
    "colouring",
    [
        "dsatur",
        "DSATUR",
        "first_fit",
        nx.greedy_color,
        partial(nx.greedy_color, strategy="DSATUR"),
        lambda graph: nx.greedy_color(nx.Graph(graph)),
        lambda graph: {v: f"colour {v}" for v in graph.nodes},
        lambda graph: dict(enumerate(first_fit(graph))),
        nx.greedy_color(FAMILIES),
        dsatur(FAMILIES),
    ],
)
def test_each_form_of_a_colouring_is_accepted(colouring):
    assert exact_mc(FAMILIES, colouring=colouring).size == 3
    assert max_clique(FAMILIES, "exact_mc", colouring=colouring, clique="none").size == 3
    assert any(step["event"] == "coloured" for step in trace(FAMILIES, colouring=colouring))


def test_a_name_is_its_function_and_a_dictionary_its_classes():
    assert exact_mc("c5:3", colouring="dsatur").nodes == exact_mc("c5:3", colouring=dsatur).nodes
    steps = trace([("a", "b"), ("b", "c")], colouring={"b": 1, "c": 0, "a": 0})
    assert next(step["classes"] for step in steps if "classes" in step) == [["c", "a"], ["b"]]


@pytest.mark.parametrize("engine", [None, "optimized", "reference"])
def test_an_ordering_may_be_a_function_or_a_list(engine):
    solve = partial(max_clique, "c5:4", "exact_mc", engine=engine)
    assert solve(ordering=sorted).nodes == solve(ordering=range(20)).nodes == 477
    for find, size in ((max_clique, 3), (max_independent_set, 7), (min_vertex_cover, 8)):
        assert find(FAMILIES, "bbmc", ordering=sorted(FAMILIES), engine=engine).size == size


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: exact_mc("c5:1", colouring="rainbow"), "choose from first-fit"),
        (lambda: exact_mc("c5:1", coloring=dsatur), "it takes ordering, clique, colouring"),
        (lambda: mcq("c5:1", colouring=dsatur), "exact_mc is the one"),
        (lambda: exact_mc("c5:1", colouring=3), "a name, a function"),
        (lambda: exact_mc("c5:1", colouring=[0, 1, 0, 1, 2]), "list of classes"),
        (lambda: exact_mc("c5:1", colouring={0: 0}), "leaves out vertex 1"),
        (lambda: exact_mc("c5:1", colouring=lambda graph: None), "found None"),
        (lambda: exact_mc("c5:1", ordering=first_fit), "no vertex"),
        (lambda: exact_mc("c5:1", clique=[0, 2]), "not adjacent"),
        (lambda: max_clique("c5:1", "bbmc", ordering=[0, 1]), "leaves out vertex 2"),
        (lambda: max_clique("c5:1", colouring=dsatur), "exact_mc"),
        (lambda: max_clique("c5:1", ["mcq"]), "unknown algorithm"),
        (lambda: max_clique("c5:1", progress=True), "such as print"),
    ],
)
def test_a_bad_heuristic_gets_a_message_that_names_it(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_a_solver_stands_for_its_name():
    assert max_clique("c5:1", mcq).algorithm == max_clique("c5:1", "MCQ").algorithm == "mcq"


@pytest.mark.parametrize("colour", [first_fit, dsatur, optimal_colouring])
def test_the_colourings_take_any_graph(colour):
    assert sorted(v for members in colour(FAMILIES) for v in members) == sorted(FAMILIES)
    assert len(colour("c5:1")) == 3


def test_a_graph_of_one_vertex_is_printed_in_the_singular(cli):
    assert repr(as_graph([(1, 1)])) == "Graph.from_edges(1, [(0, 0)], labels=[1])"
    assert "1 vertex, 0 edges" in cli("solve", "complete:1").out


def test_the_repr_of_a_result_is_short():
    assert (
        repr(max_clique("complete:500"))
        == "<Result: size 500, optimal, [0, 1, 2, 3, 4, 5, ...]; auto, 0 nodes>"
    )
    assert "optimum from" in repr(max_clique("gnp:200,0.9", time_limit=0))


@pytest.mark.parametrize(
    ("invariant", "graph", "advice"),
    [
        (omega, "c5:30", "max_clique"),
        (omega, Graph.from_edges(3000, families.complete(45).edges()), "max_clique"),
        (alpha, "cycle:5000", "max_independent_set"),
        (chi, "gnp:90,0.5", "chromatic_number"),
    ],
)
def test_brute_force_refuses_what_would_take_hours(invariant, graph, advice):
    with pytest.raises(InputError, match=f"hours.*{advice}"):
        invariant(graph)


def test_brute_force_takes_a_large_but_easy_graph():
    assert (omega("complete:19"), omega("cycle:2001"), chi("cycle:2001")) == (19, 2, 3)
