"""Certificates from the solver for independent sets. ``--stress N`` lengthens the seeded runs."""

import io
import json
import random

import numpy as np
import pytest
from cover_cases import (
    ONLY_BRANCHING,
    PETERSEN,
    RULES,
    SETTINGS,
    SLOW_PATH,
    WEIGHTED_RULES,
    WEIGHTED_SETTINGS,
    grid,
    hard_graph,
    side_by_side,
    stress_graph,
)

from cliquebound.certificates.writer import ProofWriter
from cliquebound.graphs import Graph, families, shuffled
from cliquebound.optimized.proof_log.spool import Spool
from cliquebound.optimized.proof_log.transcript import LazyProof
from cliquebound.optimized.solver import solve
from cliquebound.proofs.certificates.checker import InvalidCertificate, check
from support import plant


def pytest_generate_tests(metafunc):
    if "seed" in metafunc.fixturenames:
        metafunc.parametrize("seed", range(metafunc.config.getoption("--stress")))


@pytest.fixture
def certified(tmp_path):
    """Check the proof about the set that is found, or about the `claimed` one. Return its keys."""

    def certified(graph, weights=None, claimed=None, **options):
        graph = graph.noting(labels=range(graph.order))
        with ProofWriter(graph, weights, tmp_path / "proof", independent=True) as writer:
            options = {"threads": 1, "record": writer.record} | options
            result = solve(graph, weights, independent=True, **options)
            if not writer.finish(list(result.members) if claimed is None else claimed):
                return None
        lines = (tmp_path / "proof").read_bytes().splitlines()
        assert check(graph, lines, None if weights is None else weights.tolist()).independent
        return {key for line in lines[1:-1] for key, value in json.loads(line).items() if value}

    return certified


def sparse_case(seed, ranges=((1, 1), (0, 5), (1, 200), (90, 100), (2**55, 2**56))):
    rng = random.Random(seed)
    graph = families.gnp(order := rng.randint(15, 40), rng.uniform(2, 8) / order, seed)
    least, most = rng.choice(ranges)
    return graph, np.array([rng.randint(least, most) for _ in range(order)])


def test_seeded_graphs_with_each_technique_on_and_off(certified, seed):
    graph = stress_graph(seed)
    for options in SETTINGS[seed % 4 :: 4]:
        assert certified(graph, **options), options
    graph, weights = sparse_case(seed)
    for options in WEIGHTED_SETTINGS[seed % 2 :: 2]:
        assert certified(graph, weights, **options), options


@pytest.mark.parametrize("case", range(6))
def test_a_search_from_a_given_set_is_certified(certified, case):
    graph = side_by_side([families.gnp(66, 0.12, 3 * case + k) for k in range(2)])
    weights = np.random.default_rng(case).integers(5, 9, graph.order) if case % 2 else None
    best = list(solve(graph, weights, independent=True, threads=1).members)
    assert certified(graph, weights, first_clique=best[case % 3 :], threads=1 + case % 4 // 2)


@pytest.mark.parametrize("is_weighted", [False, True])
def test_branching_over_components_is_certified(certified, is_weighted):
    whole = side_by_side([families.gnp(70, 0.09, k) for k in range(3)])
    hub = [(whole.order, vertex) for vertex in range(0, whole.order, 7)]
    graph = Graph.from_edges(whole.order + 1, np.vstack([whole.edges(), hub]))
    weights = np.random.default_rng(0).integers(8, 11, graph.order) if is_weighted else None
    keys = certified(graph, weights, **ONLY_BRANCHING, lp=False)
    assert keys >= {"take", "part", "complement", "pay", "fold"}


def star(leaves):
    graph = Graph.from_edges(leaves + 1, [(0, leaf) for leaf in range(1, leaves + 1)])
    return graph, np.array([3 * leaves] + [2] * leaves)


# Each has more steps than a kernel can record in one call, or than fit in a line.
LARGE = {
    "path": lambda: (shuffled(Graph.from_edges(50_000, [(v, v + 1) for v in range(49_999)]), 0),),
    "grid": lambda: (shuffled(grid(201), 0),),
    "weighted grid": lambda: (
        grid(130),
        np.random.default_rng(0).integers(7, 10, 16900),
    ),
    "many components": lambda: (side_by_side([PETERSEN] * 2000),),
    "star": lambda: star(20_000),
}


@pytest.mark.parametrize("name", LARGE)
def test_large_graphs_are_certified(certified, name):
    assert certified(*LARGE[name]())


@pytest.mark.parametrize("order", [0, 1, 3])
@pytest.mark.parametrize("weight", [None, 0, 1, 2])
def test_graphs_without_edges_are_certified(certified, order, weight):
    weights = None if weight is None else np.full(order, weight)
    for options in ({}, {"folding": True}):
        assert certified(Graph.from_edges(order, []), weights, **options) is not None


def test_a_stopped_search_writes_nothing(certified, tmp_path):
    assert certified(hard_graph(1500, 6), time_limit=0.1) is None
    assert not list(tmp_path.iterdir())


def test_a_proof_may_reach_the_spool_while_that_is_read(tmp_path):
    spool, stream = Spool(tmp_path / "proof"), io.BytesIO()
    first, last = spool.keep(b"first\n"), spool.keep(b"last\n")
    assert spool.write(stream, [first, LazyProof(lambda: spool.keep(b"late\n")), last]) == 3
    spool.close()
    assert stream.getvalue() == b"first\nlate\nlast\n"


def with_twins(seed):
    graph, rng = families.gnp(30, 0.2, seed), random.Random(seed)
    shared = rng.sample(range(30), 3)
    extra = [(twin, v) for twin in (30, 31) for v in shared]
    return Graph.from_edges(32, np.vstack([graph.edges(), extra]))


def assert_refused(certified, cases, plant_fault, **options):
    """Some proof must be refused for its steps, with a true optimum or the set that is found."""
    optima = [list(solve(*case, independent=True, threads=1).members) for case in cases]
    plant_fault()
    for case, best in zip(cases, optima, strict=True):
        for claimed in (best, None):
            try:
                certified(*case, claimed=claimed, time_limit=60, **options)
            except InvalidCertificate as refusal:
                if not str(refusal).startswith("line 1:"):
                    return
    pytest.fail("no step was refused")


def only(rule, rules):
    return {name: name == rule for name in rules}


FAULTS = [
    ("folding", "or are_adjacent(own, own.near[index], partner)", "or index == 0"),
    ("funnels", "for second in range(1, degree)", "for second in range(1, degree - 1)"),
    ("domination", "if place == degree:", "if place >= degree - 1:"),
    ("twins", "if are_adjacent(own, near[index],", "if not are_adjacent(own, near[index],"),
    ("unconfined", "own.hits[child] == 1", "own.hits[child] <= 2"),
]


@pytest.mark.slow
@pytest.mark.parametrize(("rule", "old", "new"), FAULTS)
def test_a_faulty_rule_is_refused(certified, monkeypatch, rule, old, new):
    def plant_fault():
        plant(monkeypatch, "independent_sets.reductions.unweighted", "reduce_some", old, new)

    cases = [(with_twins(seed),) for seed in range(60)]
    assert_refused(certified, cases, plant_fault, **SLOW_PATH, **only(rule, RULES))


WEIGHTED_FAULTS = [
    ("heavy", "_HEAVY != 0 and weight >= around", "_HEAVY != 0 and weight >= around - 1"),
    ("transfer", "count == degree - 1", "count >= degree - 2"),
    ("domination", "and own.weights[other] <= weight", "and own.weights[other] <= weight + 1"),
    ("folding", "own.weights[light] + min(surplus, 0)", "own.weights[light] + 2 * surplus"),
]


@pytest.mark.slow
@pytest.mark.parametrize(("rule", "old", "new"), WEIGHTED_FAULTS)
def test_a_faulty_weighted_rule_is_refused(certified, monkeypatch, rule, old, new):
    def plant_fault():
        plant(monkeypatch, "independent_sets.reductions.weighted", "_apply_some", old, new)

    cases = [sparse_case(seed, [(3, 6)]) for seed in range(60)]
    assert_refused(
        certified, cases, plant_fault, **SLOW_PATH, **only(rule, [*WEIGHTED_RULES, "crowns"])
    )


OTHER_FAULTS = {
    "crown": ("reductions.crowns", "_walk_some", "left[other]] != 0", "left[other]] >= 0"),
    "weighted crown": (
        "reductions.weighted_crowns",
        "_label_some",
        "reverse[arc]] > 0",
        "reverse[arc]] > 1",
    ),
    "mirror": ("branch_and_reduce", "_find_mirrors", "& ~own.shared[member]:", "& 0:"),
    "small component": ("components", "_split_some", "] = row", "] = row | (index > 0)"),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", OTHER_FAULTS)
def test_a_fault_beyond_the_local_rules_is_refused(certified, monkeypatch, name):
    module, *fault = OTHER_FAULTS[name]
    cases = [sparse_case(seed, [(3, 6)]) for seed in range(60)]
    cases = cases if "weighted" in name else [(graph,) for graph, _ in cases]
    options = only("crowns", RULES) | ONLY_BRANCHING
    options["components"] = name != "mirror"

    def plant_fault():
        plant(monkeypatch, f"independent_sets.{module}", *fault)

    assert_refused(certified, cases, plant_fault, **options)
