"""Targets, tolerances, node limits, starts and required vertices, in Python and in ``solve``."""

import json
import math
from fractions import Fraction
from functools import partial
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cliquebound import (
    InputError,
    StopSearch,
    as_graph,
    max_clique,
    max_independent_set,
    min_vertex_cover,
)
from cliquebound.optimized.solver import solve
from cliquebound.properties.strategies import small_graphs
from support import keeps_to_thresholds

SOLVERS = [max_clique, max_independent_set, min_vertex_cover]
HARD = {
    max_clique: "gnp:500,0.9",
    max_independent_set: "gnp:500,0.1",
    min_vertex_cover: "gnp:500,0.1",
}
WEIGHTS = [st.integers(-2, 9), st.sampled_from([0.1, 0.2, 0.3, 1e20, 1e-20, -0.7, 0.0])]


def is_answer(solver, graph, members):
    inside, edges = set(members), graph.edges().tolist()
    if solver is min_vertex_cover:
        return all(inside.intersection(edge) for edge in edges)
    held = sum(inside.issuperset(edge) for edge in edges)
    return held == (math.comb(len(inside), 2) if solver is max_clique else 0)


@st.composite
def cases(draw):
    """A call, and the value of each answer that it allows, by brute force."""
    solver, graph = draw(st.sampled_from(SOLVERS)), draw(small_graphs())
    graph = graph.induced(range(min(graph.order, 8)))
    graph, order = graph.noting(labels=range(graph.order)), graph.order
    weights = draw(
        st.one_of(st.none(), *(st.lists(w, min_size=order, max_size=order) for w in WEIGHTS))
    )
    sets = (s for size in range(order + 1) for s in combinations(range(order), size))
    answers = [s for s in sets if is_answer(solver, graph, s)]
    required = draw(st.sampled_from(answers))[: draw(st.integers(0, 2))]
    exact = [1] * order if weights is None else list(map(Fraction, weights))
    values = {s: sum(exact[v] for v in s) for s in answers if set(required) <= set(s)}
    keywords = {"weight": (weights and dict(enumerate(weights))) or None, "containing": required}
    keywords["engine"] = draw(st.sampled_from(["optimized", "reference"]))
    if weights is None:
        keywords["algorithm"] = draw(st.sampled_from(["auto", "mcq"]))
    if draw(st.booleans()):
        keywords["start"] = draw(st.sampled_from(sorted(values)))
    return solver, graph, keywords, values


def answered(case, **more):
    """The result, its value and the optimum, once all that must always hold is checked."""
    solver, graph, keywords, values = case
    result, best = solver(graph, **keywords, **more), min if solver is min_vertex_cover else max
    value, optimum = values[tuple(result.members)], best(values.values())
    assert result.lower_bound <= optimum <= result.upper_bound
    assert best(value, values.get(keywords.get("start"), value)) == value
    assert not result.optimal or abs(value - optimum) <= abs(value) * Fraction(1, 10**9)
    return result, value, optimum


@given(cases())
def test_the_best_answer_with_required_vertices_is_found(case):
    assert answered(case)[0].optimal


@given(cases(), st.data())
def test_a_target_is_reached_or_refuted(case, data):
    target = float(data.draw(st.sampled_from(sorted(case[3].values()))))
    target += data.draw(st.sampled_from([0, 0, -1, 1, 0.5, 100, -100]))
    is_cover = case[0] is min_vertex_cover
    result, _, _ = answered(case, **{"at_most" if is_cover else "at_least": target})
    value = result.size if result.weight is None else result.weight
    if is_cover:
        assert value <= target or result.lower_bound > target or result.tolerance
    else:
        assert value >= target or result.upper_bound < target or result.tolerance


@given(cases(), st.sampled_from([0, 0.1, 0.5, 3]))
def test_a_tolerance_is_met(case, tolerance):
    _, value, optimum = answered(case, tolerance=tolerance)
    assert abs(value - optimum) <= (tolerance + 1e-9) * abs(value)


@given(cases(), st.integers(0, 3))
def test_a_node_limit_leaves_valid_bounds(case, limit):
    assert answered(case, node_limit=limit)[0].nodes <= limit + 10


@pytest.mark.parametrize("independent", [False, True])
@pytest.mark.parametrize("is_weighted", [False, True])
@pytest.mark.parametrize("source", ["gnp:120,0.7", "gnp:150,0.04", "gnp:400,0.006", "c5:14"])
def test_the_kernels_keep_to_a_threshold(source, is_weighted, independent):
    graph = as_graph(source)
    weights = [1 + 7 * v % 11 for v in range(graph.order)] if is_weighted else None
    search = partial(solve, graph, weights, independent=independent)
    keeps_to_thresholds(search, search().lower_bound)


def test_a_high_target_prunes_the_search():
    plain = max_clique("gnp:200,0.8", threads=1)
    refuted = max_clique("gnp:200,0.8", threads=1, at_least=plain.size + 5)
    assert refuted.upper_bound < plain.size + 5
    assert refuted.nodes < plain.nodes / 4


def stop(_):
    raise StopSearch


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize("how", ["time_limit", "node_limit", "tolerance", "progress", "target"])
def test_a_hard_search_stops_with_at_least_a_greedy_answer(solver, how):
    is_cover = solver is min_vertex_cover
    target = {"at_most": 465} if is_cover else {"at_least": 35}
    limits = {"time_limit": 0, "node_limit": 0, "tolerance": 20, "progress": stop}
    result = solver(HARD[solver], **({how: limits[how]} if how in limits else target))
    assert is_answer(solver, as_graph(HARD[solver]), result.members)
    assert (result.optimal, (500 - result.size if is_cover else result.size) >= 35) == (False, True)


@pytest.mark.parametrize("algorithm", ["auto", "mcq", "bbmc", "ostergard"])
@pytest.mark.parametrize("limit", [10, 5000])
def test_a_node_limit_is_kept_closely(algorithm, limit):
    result = max_clique("gnp:300,0.9", algorithm, threads=1, node_limit=limit)
    assert limit <= result.nodes <= 1.1 * limit + 2


PATH = [("a", "b"), ("b", "c")]


@pytest.mark.parametrize(
    ("solver", "keywords", "cause"),
    [
        (max_clique, {"start": ["a", "c"]}, "start: .* are not adjacent"),
        (max_clique, {"start": "ab"}, "start takes a list"),
        (max_clique, {"start": ["a"], "containing": ["b"]}, "lacks the vertex 'b'"),
        (min_vertex_cover, {"start": ["a"]}, "is not covered"),
        (max_independent_set, {"containing": ["a", "b"]}, "containing: .* lies inside"),
        (max_clique, {"containing": ["z"]}, "has no vertex 'z'"),
        (max_clique, {"at_least": "3"}, "finite number"),
        (max_clique, {"at_least": math.nan}, "finite number"),
        (min_vertex_cover, {"at_least": 1}, "give at_most"),
        (max_independent_set, {"at_most": 1}, "give at_least"),
        (max_clique, {"node_limit": -1}, "integer of at least 0"),
        (max_clique, {"tolerance": -0.1}, "0 or more"),
        (max_clique, {"tolerance": 0.1, "at_least": 2}, "not both"),
    ],
)
def test_bad_criteria_are_refused(solver, keywords, cause):
    with pytest.raises(InputError, match=cause):
        solver(PATH, **keywords)


@pytest.mark.parametrize(
    ("options", "reached"),
    [
        (["c5:3", "--at-least", 6], True),
        (["c5:3", "--at-least", 7], False),
        (["c5:3", "--cover", "--at-most", 12], False),
        (["gnp:500,0.9", "--at-least", 70, "--node-limit", 5], None),
    ],
)
def test_the_command_says_whether_a_target_is_reached(cli, options, reached):
    assert json.loads(cli("solve", *options, "--json").out)["reached"] is reached
    verdict = {True: "is reached", False: "cannot be reached", None: "is still open"}[reached]
    assert verdict in cli("solve", *options).out


def test_the_command_takes_vertices(cli, saved, tmp_path):
    def found(*options):
        return json.loads(cli("solve", "cycle:5", *options, "--json").out)["clique"]

    assert found("--containing", "2,3") == found("--containing", 2, "--containing", 3) == [2, 3]
    assert found("--start", saved("3 4")) == [3, 4]
    assert found("--start", saved("3 4"), "--certificate", tmp_path / "proof") == [3, 4]
    assert cli("check", "cycle:5", tmp_path / "proof").status == 0
    for options, cause in (
        (["--containing", 9], "no vertex '9'"),
        (["--start", saved("0 2")], "not adjacent"),
        (["--at-least", "many"], "finite number"),
        (["--node-limit", 1, "--certificate", tmp_path / "p"], "cannot go with --node-limit"),
    ):
        status, _, err = cli("solve", "cycle:5", *options)
        assert (status, cause in err) == (2, True)
