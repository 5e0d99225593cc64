"""Weights of any size and sign, against brute force in exact fractions."""

import json
import math
import random
import sys
from decimal import Decimal
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from cliquebound import (
    Graph,
    InputError,
    Interrupted,
    NotMaximum,
    as_graph,
    max_clique,
    max_independent_set,
    min_vertex_cover,
)
from cliquebound.certificates.checking import check_path
from cliquebound.certificates.proving import Unprovable, prove
from cliquebound.graphs.weighting.exact import exact_sum
from cliquebound.solving.options import Options
from cliquebound.solving.problem import Problem
from cliquebound.solving.refinement import Refinement

PROBLEMS = {
    max_clique: {},
    max_independent_set: {"independent": True},
    min_vertex_cover: {"independent": True, "cover": True},
}
DRAWS = {
    "any size": lambda rng: rng.uniform(1, 9) * 10.0 ** rng.randint(-300, 299),
    "few sizes": lambda rng: rng.choice([1e-300, 0.1, 0.3, 1.0, 1e20, 1e300, 0.0]),
    "near ties": lambda rng: rng.choice([1, 10**30]) + rng.randrange(4),
    "fractions": lambda rng: Fraction(rng.randrange(99), rng.choice([3, 7, 10**40 + 1, 11**70])),
    "mixed": lambda rng: rng.choice([Decimal("0.1"), Decimal("1e40"), 0.1, 10**40 + 1, 2, 1e-30]),
}


def drawn(kind, seed):
    rng = random.Random(f"{kind} {seed}")
    order, density = rng.randint(1, 8), rng.random()
    edges = [pair for pair in combinations(range(order), 2) if rng.random() < density]
    edges += [(v, v) for v in range(order) if rng.random() < 0.1]
    weights = [DRAWS[kind](rng) * rng.choice([1, 1, 1, -1]) for _ in range(order)]
    if seed % 2:
        # Isolated vertices cancel the heaviest part of the lightest cover, or all of it.
        cover = min(answers(min_vertex_cover, order, edges), key=lambda c: total(weights, c))
        heaviest = sorted((weights[v] for v in cover if weights[v] > 0), key=Fraction)
        weights += [-weight for weight in heaviest[-rng.randint(1, 2) :]]
    return edges, weights


def total(weights, members):
    return sum(Fraction(weights[v]) for v in members)


def answers(find, order, edges):
    """With loops counted."""
    for size in range(order + 1):
        for members in map(set, combinations(range(order), size)):
            if find is min_vertex_cover:
                is_answer = all(members.intersection(edge) for edge in edges)
            elif find is max_independent_set:
                is_answer = not any(map(members.issuperset, edges))
            else:
                is_answer = all(pair in edges for pair in combinations(sorted(members), 2))
                is_answer &= not any((v, v) in edges for v in members)
            if is_answer:
                yield members


def cases(find, kind, count):
    for seed in range(count):
        edges, weights = drawn(kind, seed)
        loops = seed % 3 > 0
        counted = [(u, v) for u, v in edges if loops or u != v]
        ranked = sorted(answers(find, len(weights), counted), key=lambda a: total(weights, a))
        ranked = ranked if find is min_vertex_cover else ranked[::-1]
        yield Graph.from_edges(len(weights), edges), weights, loops, ranked


@pytest.mark.parametrize("engine", ["optimized", "reference"])
@pytest.mark.parametrize("kind", DRAWS)
@pytest.mark.parametrize("find", PROBLEMS)
def test_answers_agree_with_brute_force(find, kind, engine, monkeypatch):
    monkeypatch.setattr("cliquebound.graphs.monitoring.monitor._SECONDS_BETWEEN_REPORTS", 0)
    monkeypatch.setattr("cliquebound.solving.refinement._SECONDS_BETWEEN_REPORTS", 0)
    for graph, weights, loops, ranked in cases(find, kind, 60):
        reports, optimum = [], total(weights, ranked[0])
        options = {"weight": weights, "loops": loops, "engine": engine}
        result = find(graph, progress=reports.append, **options)
        stopped = find(graph, time_limit=0, **options)
        assert result.optimal
        for one in result, stopped:
            exact = total(weights, one.members)
            assert set(one.members) in ranked
            assert one.weight == (exact if all(type(w) is int for w in weights) else float(exact))
            assert one.lower_bound <= optimum <= one.upper_bound
            assert one.lower_bound <= exact <= one.upper_bound
            gap = Fraction(one.upper_bound) - Fraction(one.lower_bound)
            assert not one.optimal or gap <= abs(exact) * Fraction(1e-9)
            assert all(
                (v in one.members) == (find is min_vertex_cover)
                for v, weight in enumerate(weights)
                if weight < 0
            )
        if find is min_vertex_cover:
            optimum = total(weights, range(graph.order)) - optimum
        assert all(report.weight <= optimum <= report.upper_bound for report in reports)


@pytest.mark.parametrize("kind", DRAWS)
@pytest.mark.parametrize("find", PROBLEMS)
def test_certificates_agree_with_brute_force(find, kind, tmp_path):
    path, written = tmp_path / "proof", 0
    for graph, weights, loops, ranked in cases(find, kind, 24):
        problem = Problem.of(graph, weight=weights, loops=loops, **PROBLEMS[find])
        optimum = total(weights, ranked[0])
        for answer in ranked[:2]:
            exact, proved, better = total(weights, answer), None, None
            try:
                proved = prove(problem, answer, path, Options())
            except NotMaximum as refusal:
                better = refusal.better
            except Unprovable:
                assert find is min_vertex_cover
            if better is not None:
                assert set(better) in ranked
                assert abs(total(weights, better) - optimum) < abs(exact - optimum)
            if proved:
                again, written = check_path(problem, path), written + 1
                assert (set(again.answer), again.valuation) == (answer, proved.valuation)
                assert again.valuation.lower <= optimum <= again.valuation.upper
                assert abs(exact - optimum) <= Fraction(again.tolerance) * abs(exact)
                assert again.tolerance <= 1e-9
                path.unlink()
            assert not path.exists()
    assert written >= 12


def test_sums_of_floats_are_exact():
    rng = np.random.default_rng(0)
    values = np.append(rng.normal(size=999) * 10.0 ** rng.integers(-320, 300, 999), [0, 5e-324])
    assert exact_sum(values) == sum(map(Fraction, values))


@pytest.mark.parametrize("forbidding", [1e20, 10**400, sys.float_info.max])
def test_a_forbidding_weight_costs_no_precision(forbidding):
    edges = [(0, 1), (0, 2), (0, 3), (4, 5), (6, 5)]
    result = min_vertex_cover(edges, weight=[50, 1, 1, 1, forbidding, 2, forbidding])
    assert (result.members, result.weight, result.optimal) == ([1, 2, 3, 5], 5, True)


def test_the_tolerance_is_stated_only_after_rounding(cli, saved):
    assert max_clique([(0, 1)], weight=[0.5, 0.25]).tolerance == 0
    path = saved("p edge 2 1\nn 1 0.1\nn 2 0.2\ne 1 2\n")
    answer = json.loads(cli("solve", path, "--weighted", "--json").out)
    assert (answer["optimal"], answer["tolerance"]) == (True, 1e-9)
    assert answer["lower_bound"] < Fraction(0.1) + Fraction(0.2) < answer["upper_bound"]


def cancelling(pairs):
    """A cover of weight 0: one end of each edge, and as many isolated vertices."""
    light = [0.1 * 3.0**i for i in range(pairs)]
    weights = [*light, *(1.5 * w for w in light), *(-w for w in light)]
    return Graph.from_edges(3 * pairs, [(v, v + pairs) for v in range(pairs)]), weights


def test_a_cover_that_cancels_to_nothing():
    graph, weights = cancelling(200)
    result = min_vertex_cover(graph, weight=weights)
    assert (result.lower_bound, result.weight, result.upper_bound) == (0, 0, 0)


def test_a_large_connected_cover_that_cancels_to_nothing():
    rng, order = np.random.default_rng(0), 2000
    graph = Graph.from_edges(order, rng.integers(0, order, (2500, 2)))
    weights = rng.random(order) * 10.0 ** rng.integers(-300, 300, order)
    cover = min_vertex_cover(graph, weight=weights).members
    graph = graph.with_isolated(range(order, order + len(cover)))
    result = min_vertex_cover(graph, time_limit=20, weight=[*weights, *-weights[cover]])
    assert (result.optimal, result.weight <= 0) == (True, True)


def test_refining_can_be_stopped(monkeypatch):
    def press_ctrl_c(*_):
        raise KeyboardInterrupt

    graph, weights = cancelling(20)
    monkeypatch.setattr(Refinement, "seconds", 99)
    late = min_vertex_cover(graph, time_limit=60, weight=weights)
    monkeypatch.setattr(Refinement, "_split", press_ctrl_c)
    with pytest.raises(Interrupted) as stop:
        min_vertex_cover(graph, weight=weights)
    for result in late, stop.value.result:
        assert (result.optimal, result.tolerance, result.lower_bound < 0) == (False, 0, True)


def test_no_certificate_is_written_that_proves_too_little(cli, saved, tmp_path):
    path = saved("p edge 5 2\nn 1 1e30\nn 2 2e30\nn 3 -1e30\nn 4 1\nn 5 2\ne 1 2\ne 4 5\n")
    options, proof = ["--cover", "--weighted", "--json"], tmp_path / "proof"
    _, out, err = cli("solve", path, *options, "--certificate", proof)
    assert (json.loads(out)["weight"], "would prove only" in err) == (1, True)
    out = cli("certify", path, *options, "--clique", saved("1 3 4", "best"), "-o", proof).out
    assert "would prove only" in json.loads(out)["reason"]
    out = cli("certify", path, *options, "--clique", saved("1 3 5", "worse"), "-o", proof).out
    assert (json.loads(out)["better"]["clique"], proof.exists()) == ([1, 3, 4], False)


@pytest.mark.parametrize(
    ("weight", "message"),
    [(Decimal("1e999999999"), "exponent"), (Decimal("1e-400"), "range"), (math.nan, "finite")],
)
def test_a_weight_that_no_float_can_report_is_refused(weight, message):
    with pytest.raises(InputError, match=message):
        max_clique([(0, 1)], weight=[weight, 0])


def test_a_label_only_in_the_weights(caplog):
    edges, weights = [("a", "b")], {"c": 4, "a": 1, "b": 2, "d": -1}
    assert max_independent_set(edges, weight=weights).members == ["b", "c"]
    assert "2 vertices without edges added" in caplog.text
    assert min_vertex_cover(edges, weight=weights).members == ["a", "d"]
    for listed in nx.Graph(edges), as_graph([*edges, ("b", "c")]).induced([0, 1]):
        assert max_independent_set(listed, weight=weights).members == ["b"]
    assert "2 weights ignored" in caplog.text
