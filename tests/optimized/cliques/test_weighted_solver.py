"""The weighted solver as a whole. ``--stress N`` lengthens the seeded run to N graphs."""

import random
import threading
from itertools import combinations

import networkx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cliquebound import Graph, Interrupted
from cliquebound.graphs import families, join, shuffled
from cliquebound.optimized.proof_log.journal import Journal
from cliquebound.optimized.weighted.solver import heaviest_clique
from cliquebound.proofs.certificates import checker
from cliquebound.properties import laws, strategies
from cliquebound.reference import weighted as reference
from support import keeps_to_thresholds, near_join, recorded, run_python

TECHNIQUES = ("sparse", "joins", "local_search", "conflicts", "narrowing", "probes")
TECHNIQUES += ("symmetry", "modules", "complement")
FORCED = {"threads": 1, "tries_first": False}
SETTINGS = [
    {},
    {"fast_path": False},
    {"sparse": True},
    {"sparse": True, "conflicts": False, "narrowing": False},
    *(FORCED | {name: choice} for name in TECHNIQUES for choice in (True, False)),
    FORCED | dict.fromkeys(TECHNIQUES, True),
    FORCED | dict.fromkeys(TECHNIQUES, False),
    FORCED | {"threads": 3, "local_search": False, "joins": False},
]
RECORDED = [
    {},
    {"sparse": True},
    FORCED | dict.fromkeys(TECHNIQUES, True),
    FORCED | dict.fromkeys(TECHNIQUES, False),
    FORCED | {"threads": 3, "local_search": False, "joins": True},
]
_BATCH = 10


def pytest_generate_tests(metafunc):
    if "first_seed" in metafunc.fixturenames:
        count = metafunc.config.getoption("--stress") // 2
        metafunc.parametrize("first_seed", range(0, count, _BATCH))


def random_weights(order, seed):
    """Return weights of one of four kinds, which `seed` chooses.

    They have few values with zeros, or many values, or are very unequal, or are nearly equal with a
    total of exactly 2^62.
    """
    rng = np.random.default_rng(seed)
    if seed % 4 < 2 or not order:
        return rng.integers(0, (4, 200)[seed % 2], order)
    if seed % 4 == 2:
        return 1 << rng.integers(0, 50, order)
    weights = (1 << 62) // order - rng.integers(0, 9, order)
    weights[0] += (1 << 62) - weights.sum()
    return weights


def stress_graph(seed):
    rng = random.Random(seed)
    order = rng.randint(30, 150)
    if seed % 3:
        return families.gnp(order, rng.uniform(0.02, 0.98 if order < 70 else 0.6), seed)
    parts = [families.gnp(order // 9, rng.uniform(0.1, 0.5), seed + k) for k in range(4)]
    return shuffled(near_join(parts, rng.choice([0, 0.02, 0.2]), seed), seed)


def optimum(graph, weights):
    other = networkx.Graph(graph.edges().tolist())
    other.add_nodes_from((v, {"weight": weight}) for v, weight in enumerate(weights.tolist()))
    return networkx.max_weight_clique(other)[1]


def check(graph, weights, result):
    laws.is_a_clique(graph, result)
    weight_of = dict(zip(graph.labels, weights.tolist(), strict=True))
    assert sum(map(weight_of.get, result.clique)) == result.weight == result.lower_bound


def certified(graph, weights, **options):
    result, lines = recorded(heaviest_clique, graph, weights, **options)
    assert checker.check(graph, lines, weights.tolist()).clique == result.clique
    return result


def check_all_settings(graph, weights):
    expected = optimum(graph, weights)
    results = [heaviest_clique(graph, weights, **options) for options in SETTINGS]
    results.append(reference.heaviest_clique(graph, weights))
    for options, result in zip([*SETTINGS, "reference"], results, strict=True):
        check(graph, weights, result)
        assert (result.weight, result.optimal) == (expected, True), options
    for options in RECORDED:
        assert certified(graph, weights, **options).weight == expected, options
    return expected


@settings(max_examples=60)
@given(strategies.small_graphs() | strategies.random_graphs(30), st.integers(0, 999))
def test_every_technique_on_and_off(graph, seed):
    check_all_settings(graph, random_weights(graph.order, seed))


def test_seeded_graphs_agree_with_networkx(first_seed):
    for seed in range(first_seed, first_seed + _BATCH):
        graph = stress_graph(seed)
        weights = random_weights(graph.order, seed)
        expected, options = check_all_settings(graph, weights), SETTINGS[seed % len(SETTINGS)]
        keeps_to_thresholds(heaviest_clique, expected, graph=graph, weights=weights, **options)


@pytest.mark.parametrize("order", [64, 65, 129])
def test_orders_at_word_boundaries(order):
    check_all_settings(strategies.boundary_graph(order, 1), random_weights(order, 3))


@pytest.mark.parametrize("seed", range(4))
def test_threads_and_narrowing_agree_with_one_plain_search(seed):
    graph, weights = families.gnp(200, 0.65, seed), random_weights(200, seed)
    plain = heaviest_clique(graph, weights, **FORCED | dict.fromkeys(TECHNIQUES, False))
    shared = heaviest_clique(graph, weights, threads=4, tries_first=False, local_search=False)
    check(graph, weights, shared)
    assert (shared.weight, shared.optimal) == (plain.weight, True)


def test_one_thread_is_deterministic():
    graph, weights = families.gnp(150, 0.8, 0), random_weights(150, 1)
    first, second = (heaviest_clique(graph, weights, threads=1) for _ in range(2))
    assert (first.clique, first.nodes) == (second.clique, second.nodes)


def test_a_planted_clique_is_found_in_a_large_sparse_graph():
    rng, order = np.random.default_rng(0), 50_000
    planted = rng.choice(order, 12, replace=False)
    noise = rng.integers(0, order, (5 * order, 2))
    graph = Graph.from_edges(order, np.vstack([noise, list(combinations(planted, 2))]))
    weights = rng.integers(100, 200, order)
    assert heaviest_clique(graph, weights).clique == sorted(planted)
    assert certified(graph, weights).clique == sorted(planted)


def test_several_threads_write_a_valid_certificate(monkeypatch):
    donations, give = [], Journal.donate
    monkeypatch.setattr(Journal, "donate", lambda *given: donations.append(give(*given)))
    # How often work changes hands is up to the scheduler, so go on until it has.
    for seed in range(50):
        graph, weights = families.gnp(140, 0.7, seed), random_weights(140, 1)
        certified(graph, weights, threads=4, tries_first=False, local_search=False)
        if len(donations) > 3:
            break
    assert len(donations) > 3


@pytest.mark.parametrize("options", RECORDED)
@pytest.mark.parametrize("weight", [0, 3])
def test_only_a_heavier_clique_replaces_the_first(options, weight):
    graph, weights = families.cycle(40), np.full(40, weight)
    for first in [7, 8], [30, 31]:
        assert certified(graph, weights, first_clique=first, **options).clique == first
    assert certified(graph, weights, first_clique=[5], **options).weight == 2 * weight


def test_a_dense_core_and_a_heavier_clique_outside_it():
    core, weights = families.gnp(40, 0.8, 0), np.ones(400, dtype=np.int64)
    graph = Graph.from_edges(400, np.vstack([core.edges(), families.cycle(400).edges()]))
    for outside in (1, 8):
        weights[200:202] = outside
        check_all_settings(graph, weights)


def test_the_weights_of_a_joins_parts_add_up():
    parts = [families.gnp(40, 0.6, seed) for seed in range(15)]
    weights = [random_weights(40, 4 * seed + 1) for seed in range(15)]
    result = heaviest_clique(join(*parts), np.concatenate(weights))
    assert (result.weight, result.optimal) == (sum(map(optimum, parts, weights)), True)


def test_an_easy_graph_loads_no_kernel():
    done = run_python(
        "import sys, numpy as np; from cliquebound.graphs import families as f\n"
        "from cliquebound.optimized.weighted.solver import heaviest_clique\n"
        "for g in f.c5(100), f.gnp(30, 0.5, 0), f.gnp(2000, 0.003, 0):\n"
        "    assert heaviest_clique(g, np.arange(g.order) % 200).optimal\n"
        "print('llvmlite.binding' in sys.modules)"
    )
    assert done.stdout == "False\n", done.stderr


@pytest.mark.parametrize("solve", [heaviest_clique, reference.heaviest_clique])
def test_a_stopped_search_has_valid_bounds(solve):
    graph, weights = families.gnp(120, 0.8, 0), random_weights(120, 1)
    result = solve(graph, weights, time_limit=0)
    check(graph, weights, result)
    assert result.weight <= heaviest_clique(graph, weights).weight < result.upper_bound


@pytest.mark.parametrize("options", [{"threads": 1}, {"threads": 2}, {"sparse": True}])
def test_the_bound_falls_until_ctrl_c(options):
    graph, weights, bounds = families.gnp(250, 0.95, 0), random_weights(250, 1), []
    threads = threading.active_count()

    def watch(progress):
        bounds.append(progress.upper_bound)
        if len(set(bounds)) == 3:
            raise KeyboardInterrupt

    with pytest.raises(Interrupted) as stopped:
        heaviest_clique(graph, weights, progress=watch, **options)
    result = stopped.value.result
    check(graph, weights, result)
    assert bounds == sorted(bounds, reverse=True)
    assert result.weight < result.upper_bound <= bounds[-1] < weights.sum()
    assert threading.active_count() == threads


def test_without_probes_the_bound_falls_as_tasks_close(monkeypatch):
    monkeypatch.setattr("cliquebound.graphs.monitoring.monitor._SECONDS_BETWEEN_REPORTS", 0)
    graph, weights, reports = families.gnp(150, 0.8, 0), random_weights(150, 1), []
    result = heaviest_clique(graph, weights, progress=reports.append, probes=False, **FORCED)
    bounds = [report.upper_bound for report in reports]
    assert bounds == sorted(bounds, reverse=True)
    assert len({bound for bound in bounds if bound > result.weight}) > 5
    assert min(bounds) >= result.weight
