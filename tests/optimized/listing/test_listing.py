"""The compiled listing against the plain one. ``--stress N`` lengthens the seeded run."""

import random
from collections import Counter
from itertools import combinations

import networkx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cliquebound import Graph, as_graph, reference
from cliquebound.graphs import families, join, shuffled
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.graphs.weighting.weights import Weights
from cliquebound.optimized import tuning
from cliquebound.optimized.listing.heaviest import heaviest_batches
from cliquebound.optimized.listing.of_size import batches_of_size, counts_of_size
from cliquebound.optimized.listing.request import Settings, Sizes
from cliquebound.optimized.listing.solver import clique_batches, clique_counts
from cliquebound.properties import strategies
from oracles.listing import cliques_between, counts_by_size, largest_cliques

KERNEL = {"fast_path": False, "joins": False}
SETTINGS = [
    {},
    {"fast_path": False},
    {"joins": False},
    KERNEL,
    KERNEL | {"threads": 3},
    *(KERNEL | {part: on} for part in ("cores", "colouring", "pivoting") for on in (True, False)),
]
_BATCH = 10


def pytest_generate_tests(metafunc):
    if "first_seed" in metafunc.fixturenames:
        metafunc.parametrize("first_seed", range(0, metafunc.config.getoption("--stress"), _BATCH))


def listed(graph, sizes, **chosen):
    batches = clique_batches(graph, sizes, Settings(**chosen), Monitor(graph))
    return sorted(clique for batch in batches for clique in batch.tolist())


def counted(graph, sizes, **chosen):
    return sum(clique_counts(graph, sizes, Settings(**chosen), Monitor(graph)))


def nodes(graph, sizes, **chosen):
    monitor = Monitor(graph)
    sum(clique_counts(graph, sizes, Settings(**KERNEL, guiding=False, **chosen), monitor))
    return monitor.nodes


def wanted(cliques, sizes):
    least = max(sizes.least, sizes.maximum * max(map(len, cliques), default=0))
    return sorted(clique for clique in cliques if least <= len(clique) <= sizes.most)


@given(strategies.small_graphs(), st.integers(1, 6), st.integers(0, 4))
def test_the_plain_pruning_loses_nothing(graph, least, span):
    rows, every = graph.neighbour_sets(), list(reference.maximal_cliques(graph))
    sizes = Sizes(least, least + span)
    assert sorted(cliques_between(rows, *sizes[:2])) == wanted(every, sizes)
    assert sorted(largest_cliques(rows)) == wanted(every, Sizes(maximum=True))
    assert counts_by_size(rows) == Counter(map(len, every))


@settings(max_examples=300)
@given(strategies.small_graphs(), st.integers(1, 6), st.integers(0, 9), st.sampled_from(SETTINGS))
def test_the_kernel_agrees_with_the_plain_version(graph, least, span, chosen):
    rows, sizes = graph.neighbour_sets(), Sizes(least, least + span)
    for asked, expected in [
        (sizes, sorted(cliques_between(rows, *sizes[:2]))),
        (Sizes(maximum=True), sorted(largest_cliques(rows))),
    ]:
        assert listed(graph, asked, **chosen) == expected
        assert counted(graph, asked, **chosen) == len(expected)


def test_seeded_graphs_with_each_technique_on_and_off(first_seed, monkeypatch):
    monkeypatch.setattr(tuning, "LISTING_SLICE", 5000)
    monkeypatch.setattr(tuning, "OUTPUT_BUFFER_VERTICES", 200)
    for seed in range(first_seed, first_seed + _BATCH):
        rng = random.Random(seed)
        order = rng.randint(20, 90)
        graph = families.gnp(order, rng.uniform(0.02, min(0.7, 20 / order)), seed)
        others = [families.gnp(rng.randint(1, 5), 0.4, seed + k) for k in range(seed % 3)]
        graph = shuffled(join(graph, *others), seed)
        every = list(cliques_between(graph.neighbour_sets(), 1))
        least = len(rng.choice(every)) + rng.randint(0, 1)
        for chosen in SETTINGS:
            sizes = Sizes(*rng.choice([(1, 99), (least, 99), (1, least), (least, least)]))
            sizes = sizes._replace(maximum=rng.random() < 0.3)
            expected = wanted(every, sizes)
            assert listed(graph, sizes, **chosen) == expected, (seed, sizes, chosen)
            assert counted(graph, sizes, **chosen) == len(expected), (seed, sizes, chosen)


@pytest.mark.parametrize("order", [68, 69, 70, 133, 300])
def test_the_kernel_lists_with_sets_of_several_words(order):
    missing = np.random.default_rng(order).choice(order, (9, 2))
    adjacent = np.ones((order, order), np.bool_)
    adjacent[missing[:, 0], missing[:, 1]] = adjacent[missing[:, 1], missing[:, 0]] = False
    graph = Graph.from_matrix(adjacent)
    every = listed(graph, Sizes())
    assert Counter(map(len, every)) == counts_by_size(graph.neighbour_sets())
    for sizes in (Sizes(), Sizes(maximum=True), Sizes(most=min(map(len, every)))):
        assert listed(graph, sizes, **KERNEL) == wanted(every, sizes)


def test_size_limits_prune():
    graph = as_graph("gnp:60,0.7")
    whole, large = nodes(graph, Sizes()), nodes(graph, Sizes(12))
    assert 2 * large < nodes(graph, Sizes(12), colouring=False) < whole
    assert 10 * nodes(graph, Sizes(most=3)) < whole
    assert nodes(as_graph("moon-moser:20"), Sizes(most=19)) <= 60


def test_the_counts_of_hard_parts_multiply():
    part = as_graph("gnp:60,0.5")
    counts = Counter(map(len, listed(part, Sizes())))
    graph, largest = join(part, part, part), max(counts)
    assert counted(graph, Sizes()) == counts.total() ** 3
    assert counted(graph, Sizes(3 * largest)) == counts[largest] ** 3
    assert counted(graph, Sizes(maximum=True)) == counts[largest] ** 3


def test_a_large_graph_with_hubs_is_counted():
    """Two adjacent hubs over a long cycle: each edge of it makes one clique with both."""
    order = 200_000
    rim = np.arange(order)
    spokes = [np.column_stack([rim, np.full(order, hub)]) for hub in (order, order + 1)]
    edges = np.vstack([np.column_stack([rim, np.roll(rim, 1)]), *spokes, [[order, order + 1]]])
    graph = Graph.from_edges(order + 2, edges)
    assert counted(graph, Sizes(4, 4), threads=2) == counted(graph, Sizes()) == order


@pytest.mark.parametrize("seed", range(12))
def test_either_search_may_win_the_race(seed, monkeypatch):
    rng = random.Random(seed)
    monkeypatch.setattr(tuning, "LISTING_SLICE", 200)
    monkeypatch.setattr(tuning, "LISTING_SLICE_TICKS", [60_000, 600_000, 10**12][seed % 3])
    monkeypatch.setattr(tuning, "RACE_HEAD_START", 0)
    monkeypatch.setattr(tuning, "RACE_CLIQUES", [4, 1000][seed % 2])
    graph = families.gnp(rng.randint(20, 30), rng.uniform(0.3, 0.7), seed)
    every = list(cliques_between(graph.neighbour_sets(), 1))
    least = max(map(len, every)) - 1
    for sizes in (Sizes(least), Sizes(least, least), Sizes(maximum=True), Sizes(least + 2)):
        assert listed(graph, sizes, **KERNEL, guiding=True) == wanted(every, sizes)
        assert counted(graph, sizes, **KERNEL, guiding=True) == len(wanted(every, sizes))
    values = np.array([rng.randint(1, 2) for _ in range(graph.order)])
    heaviest = max(values[clique].sum() for clique in every)
    batches = heaviest_batches(graph, Weights(values, True), Settings(), Monitor(graph))
    found = sorted(clique for batch in batches for clique in batch.tolist())
    assert found == sorted(clique for clique in every if values[clique].sum() == heaviest)


@pytest.mark.parametrize("source", ["gnp:22,0.75", "gnp:80,0.2"])
def test_cliques_of_a_size_are_the_subsets_of_the_maximal_ones(source, monkeypatch):
    monkeypatch.setattr(tuning, "ORACLE_LEAST_MISSING", 2)
    graph = as_graph(source)
    every = list(cliques_between(graph.neighbour_sets(), 1))
    for size in range(1, max(map(len, every)) + 2):
        expected = sorted({part for clique in every for part in combinations(clique, size)})
        asked = graph, size, Settings(), Monitor(graph)
        assert sorted(tuple(row) for rows in batches_of_size(*asked) for row in rows) == expected
        assert sum(counts_of_size(*asked)) == len(expected)


def test_the_default_solver_finds_what_colouring_cannot():
    """The 5-cycles are almost a join, where colouring allows 3 vertices for each 2."""
    adjacent = as_graph("c5:24").matrix()
    for first in range(0, 115, 5):
        adjacent[first, first + 7] = adjacent[first + 7, first] = False
    graph = Graph.from_matrix(adjacent)
    monitor = Monitor(graph, time_limit=60)
    assert next(clique_batches(graph, Sizes(48), Settings(), monitor)).shape[1] == 48
    assert list(clique_batches(graph, Sizes(49), Settings(), monitor)) == []
    assert sum(clique_counts(graph, Sizes(49), Settings(), monitor)) == 0


@pytest.mark.parametrize("size", [2, 3, 4, 30])
def test_seeded_sparse_graphs_with_large_and_hard_neighbourhoods(size):
    """One clique is too wide for a word, and one has too many subsets for plain backtracking."""
    sparse = families.gnp(400, 0.04, size)
    wide, hard = combinations(range(66), 2), combinations(range(100, 132), 2)
    graph = Graph.from_edges(400, [*sparse.edges().tolist(), *(wide if size < 4 else ()), *hard])
    asked = graph, size, Settings(), Monitor(graph)
    maximal = (
        clique for clique in networkx.find_cliques(graph.to_networkx()) if len(clique) >= size
    )
    expected = {part for clique in maximal for part in combinations(sorted(clique), size)}
    listed = [tuple(row) for rows in batches_of_size(*asked) for row in rows.tolist()]
    assert sorted(listed) == sorted(expected)
    assert sum(counts_of_size(*asked)) == len(listed)
