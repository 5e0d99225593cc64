"""The solver for independent sets as a whole. ``--stress N`` lengthens the seeded run."""

from functools import partial
from unittest.mock import patch

import numpy as np
import pytest
from cover_cases import (
    ONLY_BRANCHING,
    PETERSEN,
    SETTINGS,
    from_a_formula,
    grid,
    hard_graph,
    side_by_side,
    stress_graph,
)

from cliquebound import Graph, Interrupted
from cliquebound.graphs import complement, families, shuffled
from cliquebound.optimized import auto
from cliquebound.optimized.covers.solver import independent_set
from cliquebound.optimized.independent_sets import driver
from support import keeps_to_thresholds, run_python

_BATCH = 10


def pytest_generate_tests(metafunc):
    if "first_seed" in metafunc.fixturenames:
        metafunc.parametrize("first_seed", range(0, metafunc.config.getoption("--stress"), _BATCH))


def checked(graph, result):
    members = set(result.members)
    chosen = np.array([label in members for label in graph.labels], dtype=bool)
    assert not chosen[graph.edges()].all(axis=1).any()
    assert chosen.sum() == result.size == result.lower_bound <= result.upper_bound
    return result.size, result.optimal


def alpha_by_cliques(graph):
    """The oracle. The clique solver may not hand the graph to the solver that is under test."""
    with patch(f"{driver.__name__}.solve_independent_sets", side_effect=AssertionError):
        return auto(complement(graph), threads=1, complement=False).size


def test_seeded_graphs_with_each_technique_on_and_off(first_seed):
    for seed in range(first_seed, first_seed + _BATCH):
        graph = stress_graph(seed)
        expected = alpha_by_cliques(graph), True
        for options in SETTINGS:
            result = independent_set(graph, **{"threads": 1} | options)
            assert checked(graph, result) == expected, (seed, options)
        search = partial(independent_set, graph, threads=1)
        keeps_to_thresholds(search, expected[0], **SETTINGS[seed % len(SETTINGS)])


@pytest.mark.parametrize("seed", range(3))
def test_branching_over_large_components_agrees_with_the_clique_solver(seed):
    parts = [families.gnp(90, 0.08, seed + k) for k in range(3)]
    whole = side_by_side(parts)
    hub = [(whole.order, vertex) for vertex in range(0, whole.order, 2)]
    graph = Graph.from_edges(whole.order + 1, np.vstack([whole.edges(), hub]))
    with_hub = 1 + sum(alpha_by_cliques(p.induced(range(1, 90, 2))) for p in parts)
    expected = max(with_hub, sum(alpha_by_cliques(part) for part in parts))
    for options in ({"threads": 1}, {"threads": 2}, ONLY_BRANCHING):
        assert checked(graph, independent_set(graph, **options)) == (expected, True)


@pytest.mark.parametrize("seed", range(3))
def test_branching_on_separators_agrees_with_the_clique_solver(seed):
    ring = side_by_side([families.gnp(30, 0.25, 6 * seed + k) for k in range(6)])
    links = [(v + k, (v + 40 + k) % ring.order) for v in range(0, ring.order, 30) for k in (0, 1)]
    graph = Graph.from_edges(ring.order, np.vstack([ring.edges(), links]))
    assert checked(graph, independent_set(graph, **ONLY_BRANCHING)) == (
        alpha_by_cliques(graph),
        True,
    )


LARGE = {
    "no vertices": (lambda: Graph.from_edges(0, []), 0),
    "no edges": (lambda: Graph.from_edges(50_000, []), 50_000),
    "cycle": (
        lambda: Graph.from_edges(50_001, [(v, (v + 1) % 50_001) for v in range(50_001)]),
        25_000,
    ),
    "grid": (lambda: shuffled(grid(201), 0), 20_201),
    "hubs": (
        lambda: Graph.from_edges(50_004, [(h, v) for h in range(4) for v in range(4, 50_004)]),
        50_000,
    ),
    "many components": (lambda: side_by_side([PETERSEN] * 5000), 20_000),
    "formula": (lambda: from_a_formula(100, 420, 0), 520),
    "nearly complete": (lambda: complement(families.cycle(1100)), 2),
    "dense": (lambda: complement(families.c5(40)), 80),
}


@pytest.mark.parametrize("name", LARGE)
def test_large_graphs_with_a_known_answer(name):
    make, expected = LARGE[name]
    graph = make()
    assert checked(graph, independent_set(graph)) == (expected, True)


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize(("order", "degree"), [(1500, 6), (20_000, 6), (400, 40)])
def test_an_interrupted_search_has_a_good_set_and_a_bound(order, degree, threads):
    graph, reports = hard_graph(order, degree), []

    def stop_soon(progress):
        reports.append(progress)
        if progress.nodes and len(reports) > 1:
            raise KeyboardInterrupt

    with pytest.raises(Interrupted) as stop:
        independent_set(graph, progress=stop_soon, threads=threads)
    result = stop.value.result
    assert checked(graph, result) == (result.size, False)
    assert result.size > (1 / (graph.degrees() + 1)).sum() * 1.3
    assert result.upper_bound < 0.55 * order
    assert all(p.size <= result.size and p.upper_bound >= result.upper_bound for p in reports)


def test_no_time_at_all_still_gives_a_maximal_set_and_a_bound():
    graph = grid(60)
    result = independent_set(graph, time_limit=0)
    checked(graph, result)
    assert graph.order / 5 <= result.size <= graph.order / 2 <= result.upper_bound < graph.order


def test_one_thread_always_does_the_same():
    graph = hard_graph(220, 5)
    first, second = (independent_set(graph, threads=1) for _ in range(2))
    assert (first.members, first.nodes) == (second.members, second.nodes)


def test_a_long_clique_search_is_offered_elsewhere():
    graph, pools = families.gnp(260, 0.25, 0), []
    result = independent_set(graph, threads=1, search_elsewhere=pools.append)
    assert pools
    assert checked(graph, result) == (alpha_by_cliques(graph), True)


def test_an_easy_small_graph_loads_no_kernel():
    code = (
        "import sys; from cliquebound.graphs import families;"
        "from cliquebound.optimized.covers.solver import independent_set;"
        "print(independent_set(families.cycle(21)).size, 'llvmlite.binding' in sys.modules)"
    )
    assert run_python(code).stdout == "10 False\n"
