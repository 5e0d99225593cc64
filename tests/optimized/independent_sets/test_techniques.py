"""Each technique for independent sets, against its plain version and the definition."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cliquebound import Graph
from cliquebound.graphs import complement, families
from cliquebound.optimized import bbmc
from cliquebound.optimized.independent_sets import cdcl
from cliquebound.optimized.independent_sets.arrays import flags_of
from cliquebound.optimized.independent_sets.branch_and_reduce import mirrors_of, separator_of
from cliquebound.optimized.independent_sets.cdcl import Learner
from cliquebound.optimized.independent_sets.clique_partition import CliquePartition
from cliquebound.optimized.independent_sets.components import split
from cliquebound.optimized.independent_sets.local_search import LocalSearch
from cliquebound.optimized.independent_sets.reductions import dynamic_graph
from cliquebound.optimized.independent_sets.reductions.crowns import crown
from cliquebound.optimized.independent_sets.reductions.unweighted import RULES, UnweightedReduction
from cliquebound.optimized.search.options import Options
from cliquebound.optimized.tuning import SMALL_COMPONENT
from cliquebound.reference.basics.adjacency import is_clique, is_independent, without
from cliquebound.reference.independent_sets import reductions, unweighted
from oracles import clause_learning, separators
from oracles.clique_cover import improved

PLAIN_RULES = {
    "folding": reductions.folding,
    "domination": reductions.domination,
    "twins": reductions.twins,
    # Folding is the case of degree 2 or less.
    "funnels": lambda graph, vertex: len(graph[vertex]) > 2 and reductions.funnel(graph, vertex),
    "unconfined": reductions.unconfined,
}


@st.composite
def sparse_graphs(draw, most=22):
    """Some have a planted pair of twins, which chance seldom makes."""
    order, degree = draw(st.integers(1, most)), draw(st.floats(0.5, 6))
    edges = families.gnp(order, min(1, degree / order), draw(st.integers(0, 999))).edges().tolist()
    if order >= 3 and draw(st.booleans()):
        edges, order = edges + [(order + k, v) for k in range(2) for v in range(3)], order + 2
    return Graph.from_edges(order, edges)


def alpha(graph):
    return bbmc(complement(graph)).size


def checked_size(graph, chosen):
    members = chosen.nonzero()[0].tolist() if isinstance(chosen, np.ndarray) else chosen
    assert is_independent(graph.neighbour_sets(), members)
    return len(members)


@pytest.mark.parametrize("name", PLAIN_RULES)
@given(sparse_graphs())
def test_a_rule_keeps_the_optimum_and_leaves_nothing_for_its_plain_version(name, graph):
    reduction = UnweightedReduction(
        graph, None, Options(**{rule: rule == name for rule in RULES}), growth=128
    )
    before = None
    while before != (before := reduction.graph.order):
        reduction.apply_rules()
    rest = reduction.graph.neighbour_sets()
    assert not any(PLAIN_RULES[name](rest, vertex) for vertex in rest)
    chosen = flags_of(len(rest))
    chosen[bbmc(complement(reduction.graph)).clique] = True
    size = checked_size(graph, reduction.lift(chosen))
    assert size == reduction.gain + chosen.sum() == alpha(graph)


@pytest.mark.parametrize("chosen_rules", [(), *((rule,) for rule in unweighted.ALL_RULES)])
@settings(max_examples=40)
@given(sparse_graphs(14))
def test_the_plain_solver_with_each_rule_alone(chosen_rules, graph):
    chosen = unweighted.independent_set(graph.neighbour_sets(), chosen_rules)
    assert checked_size(graph, chosen) == alpha(graph)


def test_rules_that_run_out_of_room_go_on_in_a_new_stage(monkeypatch):
    graph = families.gnp(120, 0.03, 2)

    def cramped(*arguments):
        own = dynamic_graph.load(*arguments)
        return replace(own, arc_room=int(own.state[dynamic_graph.ARCS]) + 40)

    monkeypatch.setattr(
        "cliquebound.optimized.independent_sets.reductions.unweighted.load", cramped
    )
    reduction = UnweightedReduction(graph, None, Options())
    reduction.apply_rules()
    assert len(reduction._stages) > 1
    assert reduction.gain + alpha(reduction.graph) == len(
        unweighted.independent_set(graph.neighbour_sets())
    )


@given(sparse_graphs())
def test_a_crown_loses_nothing_and_leaves_only_halves(graph):
    whole, taken = graph.neighbour_sets(), crown(graph)
    rest = reductions.taking(whole, frozenset(taken.nonzero()[0].tolist())).graph
    assert 2 * checked_size(graph, taken) + len(rest) == reductions.twice_the_lp(whole)
    assert not any(reductions.crown(rest, vertex) for vertex in rest)
    assert taken.sum() + alpha(graph.induced(rest)) == alpha(graph)


@given(st.lists(st.tuples(st.integers(1, 90), st.floats(1, 8)), max_size=4), st.integers(0, 99))
@settings(max_examples=40)
def test_small_components_are_solved_and_large_ones_returned(shapes, seed):
    edges, order = [], 1
    for size, degree in shapes:
        edges += (families.gnp(size, min(1, degree / size), seed).edges() + order).tolist()
        order += size
    graph = Graph.from_edges(order, np.random.default_rng(seed).permutation(order)[edges or []])
    chosen, parts = split(graph)
    plain = [sorted(part) for part in unweighted.components(graph.neighbour_sets())]
    assert sorted(p.names.tolist() for p in parts) == [p for p in plain if len(p) > SMALL_COMPONENT]
    assert all(np.array_equal(p.graph.edges(), graph.induced(p.names).edges()) for p in parts)
    small = [graph.induced(part) for part in plain if len(part) <= SMALL_COMPONENT]
    assert checked_size(graph, chosen) == sum(map(alpha, small))


@given(sparse_graphs())
def test_mirrors_are_those_of_the_plain_version(graph):
    whole = graph.neighbour_sets()
    for pivot in whole:
        assert mirrors_of(graph, pivot).nonzero()[0].tolist() == unweighted.mirrors(whole, pivot)


@given(st.integers(20, 150), st.integers(1, 6), st.integers(0, 99))
@settings(max_examples=30)
def test_a_separator_is_that_of_the_plain_version_and_separates(order, width, seed):
    rng, path = np.random.default_rng(seed), np.arange(order - 1)
    chords = np.c_[path, (path + rng.integers(1, width + 1, order - 1)) % order]
    graph = Graph.from_edges(order, rng.permutation(order)[np.r_[np.c_[path, path + 1], chords]])
    whole, found = graph.neighbour_sets(), separator_of(graph).tolist()
    assert found == separators.separator(whole, [k * order // 12 for k in range(12)], 12)
    assert (len(list(unweighted.components(without(whole, *found)))) > 1) == bool(found)


@given(sparse_graphs(14))
def test_both_partitions_are_into_cliques(graph):
    whole, cover = graph.neighbour_sets(), CliquePartition(graph)
    plain = improved(whole, unweighted.greedy_cover(whole), 30)
    assert sorted(v for clique in plain for v in clique) == list(whole)
    for work in (0, 100_000):
        cover.improve(work, 0)
        cliques = [(cover.label == label).nonzero()[0].tolist() for label in set(cover.label)]
        assert len(cliques) == cover.total
        assert all(is_clique(whole, clique) for clique in cliques + plain)
    assert alpha(graph) <= min(cover.total, len(plain))


def test_the_partition_ends_no_larger_than_the_plain_one_on_average():
    ours = plain = 0
    for seed in range(40):
        graph = families.gnp(14, 0.35, seed)
        whole, partition = graph.neighbour_sets(), CliquePartition(graph)
        partition.improve(100_000, 0)
        ours += partition.total
        plain += len(improved(whole, unweighted.greedy_cover(whole), 30))
    assert ours <= plain


@given(sparse_graphs())
def test_the_local_search_finds_as_much_as_the_plain_one(graph):
    whole, start = (
        graph.neighbour_sets(),
        UnweightedReduction(graph, None, Options(folding=False)).good_set(),
    )
    plain = unweighted.by_edge_weights(whole, unweighted.peeled(whole), 30)
    found = LocalSearch(graph, start, 0).run(200_000, graph.order)
    assert checked_size(graph, start) <= checked_size(graph, found) == alpha(graph)
    assert checked_size(graph, plain) <= found.sum()


@pytest.mark.parametrize("order", [127, 128, 129, 256])
def test_the_local_search_at_the_edge_of_a_block_of_keys(order):
    graph = families.cycle(order)
    found = LocalSearch(graph, flags_of(order), 0).run(1_000_000, order // 2)
    assert checked_size(graph, found) == order // 2


def learnt(learner):
    while (found := learner.run(1000)) is None and not learner.is_refuted:
        pass
    return found


@given(sparse_graphs(12))
def test_learning_decides_each_target_as_the_plain_version_does(graph):
    whole, cover, best = graph.neighbour_sets(), CliquePartition(graph), alpha(graph)
    for target in range(max(1, best - 1), cover.total + 1):
        plain_cover = [{v for v in whole if cover.label[v] == k} for k in set(cover.label)]
        plain = clause_learning.meeting(whole, plain_cover, target)
        for found in (plain, learnt(Learner(graph, cover.label, target))):
            assert (found is not None) == (target <= best)
            assert found is None or checked_size(graph, found) >= target


def test_learning_stays_right_when_it_forgets_and_needs_more_room():
    graph = families.gnp(85, 0.15, 0)
    learner = Learner(graph, CliquePartition(graph).label, alpha(graph) + 1)
    cells = len(learner._own.cells)
    learner._own = replace(learner._own, room=int(learner._own.state[cdcl.END]) + 1000)
    assert learnt(learner) is None
    assert learner._own.state[cdcl.FORGETTINGS] > 2
    assert len(learner._own.cells) > cells
