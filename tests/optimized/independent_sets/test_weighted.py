"""Weighted independent sets. ``--stress N`` lengthens the seeded run to N graphs."""

import random
from functools import partial
from unittest.mock import Mock

import networkx
import numpy as np
import pytest
from cover_cases import WEIGHTED_PARTS, WEIGHTED_RULES, WEIGHTED_SETTINGS
from hypothesis import given, settings
from hypothesis import strategies as st

from cliquebound import Graph, Interrupted, as_graph
from cliquebound.graphs import families
from cliquebound.optimized.independent_sets.reductions.weighted import WeightedReduction
from cliquebound.optimized.independent_sets.reductions.weighted_crowns import minimum_cut
from cliquebound.optimized.independent_sets.weighted_clique_partition import CliquePartition
from cliquebound.optimized.search.options import Options
from cliquebound.optimized.solver import solve
from cliquebound.properties import strategies
from cliquebound.reference.independent_sets import weighted as plain
from support import keeps_to_thresholds

_BATCH = 10


def pytest_generate_tests(metafunc):
    if "first_seed" in metafunc.fixturenames:
        metafunc.parametrize("first_seed", range(0, metafunc.config.getoption("--stress"), _BATCH))


@st.composite
def weighted(draw):
    graph = draw(strategies.random_graphs(12) | strategies.edge_by_edge())
    weight = st.integers(0, draw(st.sampled_from([1, 3, 20, 2**62 // 12])))
    weights = draw(st.lists(weight, min_size=graph.order, max_size=graph.order))
    return graph, np.array(weights, np.int64)


heaviest_independent_set = partial(solve, independent=True)


def plain_form(graph, weights):
    return graph.neighbour_sets(), dict(enumerate(weights.tolist()))


def brute_force(graph, weights):
    def best(left):
        if not left:
            return 0
        v, *rest = left
        return max(best(rest), int(weights[v]) + best([u for u in rest if u not in rows[v]]))

    rows = graph.neighbour_sets()
    return best(list(rows))


def weight_of(graph, weights, members):
    chosen = np.zeros(graph.order, np.bool_)
    chosen[list(members)] = True
    assert not chosen[graph.edges()].all(axis=1).any()
    return int(weights[chosen].sum())


def solved(graph, weights, **chosen):
    result = heaviest_independent_set(graph, weights, **{"threads": 1} | chosen)
    assert (result.optimal, result.weight) == (True, weight_of(graph, weights, result.members))
    return result.weight


@given(weighted(), st.sampled_from([plain.RULES, (), *((rule,) for rule in plain.RULES)]))
def test_the_plain_version_agrees_with_brute_force(case, rules):
    assert weight_of(*case, plain.heaviest_set(*plain_form(*case), rules)) == brute_force(*case)


@settings(max_examples=200)
@given(weighted(), st.sampled_from(plain.RULES))
def test_each_rule_keeps_the_optimum_and_acts_where_the_plain_one_does(case, rule):
    graph, weights = case[0], case[1] + 1
    only = Options(**{name: name == rule.__name__ for name in WEIGHTED_RULES})
    reduction = WeightedReduction(graph, weights, only)
    reduction.apply_rules()
    rest = reduction.graph
    best = plain.heaviest_set(*plain_form(rest, reduction.weights))
    chosen = np.isin(np.arange(rest.order), list(best))
    lifted = reduction.lift(chosen).nonzero()[0]
    gained = reduction.gain + reduction.weights[chosen].sum()
    assert weight_of(graph, weights, lifted) == gained == brute_force(graph, weights)
    rows, values = plain_form(graph, weights)
    applies = any(not rows[v] or rule(rows, values, v) for v in rows)
    assert (rest.order < graph.order) == applies


@given(weighted())
def test_the_cut_and_the_clique_cover_agree_with_the_plain_ones(case):
    graph, weights = case[0], case[1] + 1
    rows, values = plain_form(graph, weights)
    assert CliquePartition(graph, weights).total == plain.clique_cover_bound(rows, values)
    zeros = set(minimum_cut(graph, weights).zeros.nonzero()[0].tolist())
    doubled = sum(values[v] * (1 + (rows[v] <= zeros)) for v in rows if v not in zeros)
    assert doubled == sum(values[v] * x for v, x in plain.relaxation(rows, values).items())


@given(weighted(), st.sampled_from([*WEIGHTED_SETTINGS, dict.fromkeys(WEIGHTED_PARTS, False)]))
def test_small_graphs_agree_with_brute_force(case, chosen):
    assert solved(*case, **chosen) == brute_force(*case)


def test_seeded_graphs_with_each_technique_on_and_off(first_seed):
    for seed in range(first_seed, first_seed + _BATCH):
        rng = random.Random(seed)
        order = rng.randint(15, 36)
        graph = families.gnp(order, rng.uniform(2, 8) / order, seed)
        least, most = rng.choice([(1, 1), (0, 5), (1, 200), (90, 100), (2**55, 2**56)])
        weights = np.array([rng.randint(least, most) for _ in range(order)])
        expected = weight_of(graph, weights, plain.heaviest_set(*plain_form(graph, weights)))
        for chosen in WEIGHTED_SETTINGS:
            assert solved(graph, weights, **chosen) == expected, (seed, chosen)
        search = partial(heaviest_independent_set, graph, weights, threads=1)
        keeps_to_thresholds(search, expected, **WEIGHTED_SETTINGS[seed % len(WEIGHTED_SETTINGS)])


def test_a_large_tree_agrees_with_dynamic_programming():
    order, rng = 50_000, np.random.default_rng(0)
    parents = (rng.random(order) ** 4 * np.arange(order)).astype(int)
    weights = rng.integers(0, 1000, order)
    inside, outside = weights.tolist(), [0] * order
    for v in range(order - 1, 0, -1):
        inside[parents[v]] += outside[v]
        outside[parents[v]] += max(inside[v], outside[v])
    tree = Graph.from_edges(order, np.column_stack([np.arange(order), parents]))
    assert solved(tree, weights) == max(inside[0], outside[0])


def test_a_bipartite_graph_needs_no_branching():
    torus = as_graph(networkx.grid_2d_graph(40, 40, periodic=True))
    for weights in (np.full(1600, 7), np.random.default_rng(0).integers(50, 100, 1600)):
        result = heaviest_independent_set(torus, weights)
        assert (result.optimal, result.nodes) == (True, 0)
        assert 2 * result.weight >= weights.sum()


def test_many_irreducible_components():
    petersen = np.array(networkx.petersen_graph().edges)
    graph = Graph.from_edges(20_000, np.vstack([petersen + 10 * k for k in range(2000)]))
    assert solved(graph, np.full(20_000, 3)) == 2000 * 4 * 3


@pytest.mark.parametrize("source", ["gnp:3000,0.004", "gnp:500,0.08"])
def test_a_stopped_search_has_a_set_and_a_bound(source):
    graph = as_graph(source)
    weights = np.random.default_rng(0).integers(50, 100, graph.order)
    with pytest.raises(Interrupted) as stop:
        heaviest_independent_set(graph, weights, progress=Mock(side_effect=KeyboardInterrupt))
    results = [heaviest_independent_set(graph, weights, time_limit=limit) for limit in (0, 0.3)]
    results.append(stop.value.result)
    for result in results:
        assert result.weight == weight_of(graph, weights, result.members) > weights.max()
        assert result.upper_bound > max(other.weight for other in results)
