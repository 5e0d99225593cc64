"""Certificates from the LP, clause learning, orbital branching and forward checking."""

import json
import random

import numpy as np
import pytest

from cliquebound.certificates.writer import ProofWriter
from cliquebound.graphs import Graph, families
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized import tuning
from cliquebound.optimized.cliques import orbital_branching
from cliquebound.optimized.cliques.automorphisms import Group
from cliquebound.optimized.engine.matrices import complement_of
from cliquebound.optimized.independent_sets.cdcl import Learner
from cliquebound.optimized.independent_sets.clique_partition import CliquePartition
from cliquebound.optimized.independent_sets.lp import cuts as lp_cuts
from cliquebound.optimized.independent_sets.lp.branch_and_cut import solve_by_lp
from cliquebound.optimized.independent_sets.lp.cuts import CutSeparator
from cliquebound.optimized.independent_sets.problem import Component
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.options import Options
from cliquebound.optimized.search.steps import run_to_the_end
from cliquebound.optimized.search.subproblem import Subproblem
from cliquebound.optimized.solver import solve
from cliquebound.proofs.certificates.checker import InvalidCertificate, check

ONLY_ORBITS = {"symmetry": True, "tries_first": False, "joins": False, "colour_order": False}


@pytest.fixture
def certified(tmp_path):
    """Check what `search(log)` logs about the set that it returns, and give the lines."""

    def certified(graph, weights, search, **kind):
        with ProofWriter(graph, weights, tmp_path / "proof", **kind) as writer:
            assert writer.finish([int(vertex) for vertex in search(writer.record)])
        lines = (tmp_path / "proof").read_bytes().splitlines()
        check(graph, lines, None if weights is None else weights.tolist())
        return list(map(json.loads, lines))

    return certified


def complement(graph):
    return Graph.from_matrix(complement_of(graph.matrix()))


def keys_of(steps):
    return {key for step in steps for key, value in step.items() if value != []}


def by_lp(graph, weights, **options):
    def search(log):
        bounds = Subproblem(log.bound, 0, weights, log)
        context = Context(Options(**options), Monitor(graph), None)
        run_to_the_end(solve_by_lp(Component(graph, bounds, context, None)), context.monitor)
        return bounds.incumbent

    return search


def by_cliques(graph, weights=None, **options):
    return lambda log: solve(graph, weights, record=log, threads=1, **options).clique


def sparse_case(seed):
    rng = random.Random(seed)
    graph = families.gnp(order := rng.randint(30, 70), rng.uniform(4, 12) / order, seed)
    least, most = rng.choice([(1, 1), (0, 3), (1, 200), (90, 100), (2**55, 2**55 + 9)])
    weights = np.array([rng.randint(least, most) for _ in range(order)])
    return graph, None if most == 1 else weights


def test_branch_and_cut_is_certified(certified, monkeypatch):
    keys = set()
    for seed in range(24):
        graph, weights = sparse_case(seed)
        monkeypatch.setattr(tuning, "LP_STALL_FRACTION", 0.1 if seed % 2 else 100)
        monkeypatch.setattr(tuning, "ROOT_STALL_ROUNDS", 5 if seed % 2 else 1)
        search = by_lp(graph, weights, local_search=seed % 4 > 1, components=seed % 3 > 0)
        keys |= keys_of(certified(graph, weights, search, independent=True))
    assert keys >= {"cliques", "halves", "excluded", "pay", "take", "part"}


def too_strong(cuts):
    return cuts._replace(rhs=cuts.rhs - 1)


@pytest.mark.parametrize("kind", ["odd cycle", "zero-half"])
def test_a_faulty_cut_is_refused(certified, monkeypatch, kind):
    found, halved = CutSeparator.odd_cycles, lp_cuts._halved

    def odd_cycles(*arguments):
        return too_strong((yield from found(*arguments)))

    if kind == "odd cycle":
        monkeypatch.setattr(CutSeparator, "odd_cycles", odd_cycles)
    else:
        monkeypatch.setattr(lp_cuts, "_halved", lambda *given: too_strong(halved(*given)))
    graph = families.gnp(70, 0.12, 1)
    with pytest.raises(InvalidCertificate):
        certified(graph, None, by_lp(graph, None), independent=True)


def by_learning(graph, rounds=0):
    def search(log):
        partition, best = CliquePartition(graph), []
        partition.improve(rounds, 0)
        # One clique more leaves room for a refutation where the partition is exact.
        label = partition.label.copy()
        label[np.bincount(label)[label].argmax()] = label.max() + 1
        while log.bound > len(best):
            learner = Learner(graph, label, len(best) + 1, log)
            while (found := learner.run(1 << 22)) is None and not learner.is_refuted:
                pass
            if found is None:
                learner.note_refutation()
            else:
                best = found.nonzero()[0]
        return best

    return search


@pytest.mark.parametrize("seed", range(20))
def test_clause_learning_is_certified(certified, seed):
    graph, _ = sparse_case(seed)
    steps = certified(graph, None, by_learning(graph, seed % 2 << 16), independent=True)
    assert steps[-2]["learn"] == []


def test_a_long_refutation_forgets_clauses(certified):
    graph = families.gnp(90, 0.1, 2)
    steps = certified(graph, None, by_learning(graph, 1 << 16), independent=True)
    assert "forget" in keys_of(steps)


def symmetric_case(seed):
    rng = random.Random(seed)
    order = 2 * rng.randint(12, 24)
    graph = families.circulant(order, *rng.sample(range(1, order // 2), order // 4))
    return graph, np.array([2, 3] * (order // 2)) if seed % 2 else None


def test_orbital_branching_is_certified(certified):
    cases = [*map(symmetric_case, range(12)), (families.johnson(9, 2, 4), None)]
    orbits = 0
    for graph, weights in cases:
        steps = certified(graph, weights, by_cliques(graph, weights, **ONLY_ORBITS))
        orbits += sum("orbit" in step for step in steps)
    assert orbits > len(cases)


def test_a_faulty_automorphism_is_refused(certified, monkeypatch):
    graph = families.gnp(40, 0.6, 0)
    rotation = Group(np.roll(np.arange(40), 1)[None], [np.arange(40)])

    def faulty(adjacent, *_):
        return rotation if len(adjacent) == 40 else rotation._replace(orbits=[])

    monkeypatch.setattr(orbital_branching, "automorphisms", faulty)
    with pytest.raises(InvalidCertificate):
        certified(graph, None, by_cliques(graph, **ONLY_ORBITS))


@pytest.mark.parametrize("seed", range(6))
def test_the_hand_over_to_independent_sets_is_certified(certified, seed):
    sparse, weights = sparse_case(seed)
    graph = complement(sparse)
    search = by_cliques(graph, weights, complement=True, fast_path=False, joins=False)
    assert "complement" in keys_of(certified(graph, weights, search))


@pytest.mark.parametrize(
    ("version", "options"), [(3, {"tries_first": False}), (2, ONLY_ORBITS | {"complement": True})]
)
def test_format_2_is_kept_if_it_is_quick_or_asked_for(certified, version, options):
    for graph in (families.johnson(10, 2, 4), complement(families.cycle(41))):
        steps = certified(graph, None, by_cliques(graph, **options), version=version)
        assert steps[0]["version"] == 2


@pytest.mark.parametrize("is_planted", [True, False])
def test_forward_checking_finds_cliques_and_proves_nothing(certified, is_planted):
    rng, part = np.random.default_rng(0), np.arange(80) // 8
    adjacent = np.triu(rng.random((80, 80)) < 0.6, 1)
    adjacent[::8, ::8] |= is_planted
    graph = Graph.from_matrix((adjacent | adjacent.T) & (part[:, None] != part))
    options = {"constraints": True, "tries_first": False, "local_search": False}
    steps = certified(graph, None, by_cliques(graph, **options))
    assert steps[0]["version"] == 2
    assert (len(steps[0]["clique"]) == 10) == is_planted
