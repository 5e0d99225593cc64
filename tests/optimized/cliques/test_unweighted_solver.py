"""The default solver without weights. ``--stress N`` lengthens the seeded run to N graphs."""

import random
import threading
from itertools import combinations
from unittest.mock import Mock

import numpy as np
import pytest
from hypothesis import given, settings

from cliquebound import Graph, Interrupted, as_graph, max_clique
from cliquebound.graphs import complement, families, join, shuffled
from cliquebound.graphs.limits import MAX_DENSE_VERTICES
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized import auto, bbmcx
from cliquebound.optimized.cliques.first_bounds import VERTEX_MASK
from cliquebound.optimized.cliques.unweighted.worker import Space
from cliquebound.optimized.engine.pacing import Pacer
from cliquebound.optimized.search.pool import WorkerPool
from cliquebound.optimized.search.probes import Probes
from cliquebound.optimized.search.subproblem import Subproblem
from cliquebound.optimized.search.worker import Worker
from cliquebound.proofs.certificates import checker
from cliquebound.properties import laws, strategies
from support import keeps_to_thresholds, near_join, public_graphs, recorded

TECHNIQUES = (
    "sparse",
    "joins",
    "local_search",
    "blocks",
    "colour_order",
    "infra_chromatic",
    "reordering",
)
TECHNIQUES += ("probes", "constraints", "symmetry", "modules", "complement", "colouring")
FORCED = {"threads": 1, "tries_first": False}
SETTINGS = [
    {},
    {"fast_path": False},
    *(FORCED | {name: choice} for name in TECHNIQUES for choice in (True, False)),
    FORCED | dict.fromkeys(TECHNIQUES, True),
    FORCED | dict.fromkeys(TECHNIQUES, True) | {"complement": False},
    FORCED | dict.fromkeys(TECHNIQUES, False),
    FORCED | {"threads": 3, "local_search": False},
    FORCED | {"threads": 2, "local_search": False, "joins": False, "blocks": True},
]
_BATCH = 10


def pytest_generate_tests(metafunc):
    if "first_seed" in metafunc.fixturenames:
        metafunc.parametrize("first_seed", range(0, metafunc.config.getoption("--stress"), _BATCH))


def stress_graph(seed):
    rng = random.Random(seed)
    order = rng.randint(30, 150)
    if seed % 2:
        return families.gnp(order, rng.uniform(0.02, 0.98 if order < 100 else 0.85), seed)
    size = rng.randint(max(4, order // 10), 25)
    parts = [families.gnp(size, rng.uniform(0.1, 0.5), seed + k) for k in range(-(-order // size))]
    graph = near_join(parts, rng.choice([0, 0.005, 0.02, 0.1, 0.2]), seed)
    return shuffled(graph.induced(range(order)), seed)


def sparse_with_a_clique(order, size):
    rng = np.random.default_rng(0)
    planted = rng.choice(order, size, replace=False).tolist()
    hubs_and_leaves = (order * rng.random((6 * order, 2)) ** 2).astype(int)
    return Graph.from_edges(order, np.vstack([hubs_and_leaves, list(combinations(planted, 2))]))


@settings(max_examples=50)
@given(strategies.small_graphs() | strategies.random_graphs(40) | strategies.near_joins(6, 6))
def test_every_technique_on_and_off(graph):
    for options in SETTINGS:
        result = auto(graph, **options)
        laws.is_a_clique(graph, result)
        assert (result.size, result.optimal) == (bbmcx(graph).size, True), options
        if options.get("threads", 1) == 1:
            _, lines = recorded(auto, graph, **options)
            assert len(checker.check(graph, lines).clique) == result.size
    laws.is_maximum(graph, result)


def test_seeded_graphs_of_30_to_150_vertices(first_seed):
    for seed in range(first_seed, first_seed + _BATCH):
        graph = stress_graph(seed)
        omega = bbmcx(graph).size
        for options in SETTINGS:
            result = auto(graph, **options)
            laws.is_a_clique(graph, result)
            assert (result.size, result.optimal) == (omega, True), (seed, options)
        options = SETTINGS[seed // 2 % len(SETTINGS)]
        keeps_to_thresholds(auto, omega, graph=graph, **options)
        _, lines = recorded(auto, graph, **options)
        assert len(checker.check(graph, lines).clique) == omega


@pytest.mark.parametrize(
    "row", public_graphs(lambda row: row["omega"] and "formats" not in row["file"])
)
def test_shuffled_public_graphs_have_their_known_clique_numbers(row):
    graph = shuffled(as_graph(row["path"]), 1)
    result = max_clique(graph)
    laws.is_a_clique(graph, result)
    assert (result.size, result.optimal) == (int(row["omega"]), True)


@pytest.mark.parametrize("row", public_graphs(lambda row: "frb30" in row["file"]))
def test_a_hidden_independent_set_is_found(row):
    assert max_clique(complement(as_graph(row["path"]))).size == 30


@pytest.mark.parametrize("order", [*strategies.WORD_BOUNDARIES, 256, 257, 1025, 2049])
def test_orders_at_word_boundaries(order):
    graph = families.gnp(order, 0.5 if order < 300 else 0.1, order)
    assert auto(graph, sparse=False).size == auto(graph, sparse=True).size == bbmcx(graph).size


def test_the_hard_family_takes_a_node_a_cycle():
    result = max_clique(shuffled(families.c5(200), 0))
    assert (result.size, result.nodes) == (400, 200)


def test_blocks_help_when_their_bound_is_not_tight():
    # Every edge of the first block misses an end of every edge of the second.
    graph = near_join([families.mycielski(4)] * 14, 0.02, 0).matrix()
    graph[:11, 11:22] = graph[11:22, :11] = np.eye(11, dtype=bool)
    result = auto(shuffled(as_graph(graph), 0), threads=1)
    assert (result.size, result.nodes < 100_000) == (26, True)
    noisy = near_join([families.mycielski(4)] * 9, 0.2, 0)
    with_blocks, without = (auto(noisy, threads=1, blocks=choice) for choice in (True, False))
    assert with_blocks.size == without.size < 18


def test_a_large_sparse_graph_needs_no_matrix():
    graph = sparse_with_a_clique(60_000, 25)
    result = max_clique(graph)
    laws.is_a_clique(graph, result)
    assert (result.size, result.optimal) == (25, True)


def test_one_thread_is_deterministic():
    first, again = (max_clique("gnp:170,0.85", threads=1) for _ in range(2))
    assert (first.clique, first.nodes) == (again.clique, again.nodes)
    assert first.nodes > 10_000


@pytest.mark.parametrize("seed", [1, 4])
def test_the_count_does_not_depend_on_the_clock(monkeypatch, seed):
    # The blocks' bound is known first, so the search ends in mid-tree when a clique meets it.
    graph = shuffled(near_join([families.gnp(70, 0.3, seed)] * 4, 0.03, seed), seed)
    counts = set()
    for budget in (7, 100_000):
        monkeypatch.setattr(Pacer, "__next__", lambda _, budget=budget: budget)
        counts.add(auto(graph, **FORCED, local_search=False, blocks=True).nodes)
    assert len(counts) == 1


def test_a_task_that_ctrl_c_loses_still_bounds_the_answer(monkeypatch):
    graph = families.gnp(40, 0.6)
    bounds = Subproblem(graph.order)
    pool = WorkerPool(Space(graph.matrix()), np.arange(graph.order), bounds, Monitor(graph))
    monkeypatch.setattr(Worker, "start", Mock(side_effect=KeyboardInterrupt))
    with pytest.raises(KeyboardInterrupt):
        pool.run(1)
    with pool._changed:  # As a helper does at the end of its last slice.
        pool._share(pool.space.worker())
    assert bounds.upper == graph.order


def test_keys_have_room_for_every_vertex_of_a_matrix():
    assert MAX_DENSE_VERTICES - 1 <= VERTEX_MASK


def test_threads_share_the_work(monkeypatch):
    working, advance = {}, Worker.advance

    def spy(worker, *arguments):
        working.setdefault(worker, set()).add(threading.current_thread())
        return advance(worker, *arguments)

    monkeypatch.setattr(Worker, "advance", spy)
    shared = auto("gnp:300,0.7", threads=3, probes=False)
    assert shared.size == max_clique("gnp:300,0.7", "bbmc").size
    assert sorted(threading.current_thread() in own for own in working.values()) == [0, 0, 1]


def test_a_thread_that_fails_does_not_pass_for_a_proof(monkeypatch):
    advance = Worker.advance

    def fail_in_helpers(*arguments):
        if threading.current_thread() is not caller:
            raise MemoryError
        return advance(*arguments)

    caller = threading.current_thread()
    monkeypatch.setattr(Worker, "advance", fail_in_helpers)
    result = max_clique("gnp:400,0.9", threads=2, time_limit=60)
    assert (result.optimal, result.ran_out_of) == (False, "memory")


@pytest.mark.parametrize(
    "make",
    [
        lambda: families.gnp(130, 0.9),
        lambda: join(families.gnp(90, 0.8), families.c5(3), families.gnp(100, 0.8)),
        lambda: near_join([families.mycielski(4)] * 8, 0.1, 0),
        lambda: sparse_with_a_clique(20_000, 5),
    ],
)
def test_every_phase_reports_valid_bounds_and_can_be_interrupted(make, monkeypatch):
    monkeypatch.setattr("cliquebound.graphs.monitoring.monitor._SECONDS_BETWEEN_REPORTS", 0)
    graph, reports = make(), []
    omega = auto(graph, progress=reports.append, threads=2, tries_first=False).size
    assert all(report.size <= omega <= report.upper_bound for report in reports)
    threads_before = threading.active_count()
    for fraction in (0, 0.1, 0.3, 0.5):
        # How many reports a run makes is up to the scheduler, so Ctrl-C may come too late.
        press = Mock(side_effect=[None] * int(fraction * len(reports)) + [KeyboardInterrupt])
        try:
            result = auto(graph, progress=press, threads=2, tries_first=False)
            assert press.call_count <= int(fraction * len(reports)) > 0
        except Interrupted as stop:
            result = stop.result
        laws.is_a_clique(graph, result)
        assert result.size <= omega <= result.upper_bound
    assert threading.active_count() == threads_before


@pytest.mark.parametrize(
    "make",
    [
        lambda: families.gnp(400, 0.9),
        lambda: join(families.gnp(300, 0.9), families.gnp(400, 0.9)),
        lambda: Graph.from_edges(30_000, families.gnp(400, 0.9).edges()),
    ],
)
def test_the_bound_of_a_long_search_falls(make, monkeypatch):
    monkeypatch.setattr("cliquebound.graphs.monitoring.monitor._SECONDS_BETWEEN_REPORTS", 0)
    bounds = []

    def watch(progress):
        if progress.nodes > 20_000:
            bounds.append(progress.upper_bound)
        if progress.nodes > 200_000:
            raise KeyboardInterrupt

    with pytest.raises(Interrupted):
        auto(make(), progress=watch, threads=1)
    assert bounds == sorted(bounds, reverse=True)
    assert bounds[-1] <= bounds[0] - 10


def test_probes_never_go_below_the_clique_number():
    for seed in range(30):
        graph = families.gnp(70, 0.8, seed)
        omega, probes, best, bound = bbmcx(graph).size, Probes(Space(graph.matrix())), 0, 70
        while best < bound:
            outcome, bound = probes.advance(best, bound, 5)
            best = max(best, outcome.value)
            assert best <= omega <= bound
