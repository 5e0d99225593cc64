"""Each kernel of the weighted solver against its plain version."""

from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cliquebound.graphs import families
from cliquebound.optimized.cliques.joins import join_parts
from cliquebound.optimized.cliques.weighted.colouring import CLASSES, RECORDED
from cliquebound.optimized.cliques.weighted.local_search import LocalSearch
from cliquebound.optimized.cliques.weighted.ordering import peeling_order
from cliquebound.optimized.cliques.weighted.worker import Space
from cliquebound.optimized.search.probes import Probes
from cliquebound.optimized.search.subproblem import Subproblem
from cliquebound.properties import strategies
from cliquebound.reference import weighted
from cliquebound.reference.basics.adjacency import is_clique, is_independent


@st.composite
def weighted_graphs(draw, max_order):
    graph = draw(strategies.random_graphs(max_order, min_order=1))
    most = draw(st.sampled_from([2, 200, (1 << 62) // graph.order]))
    rng = np.random.default_rng(draw(st.integers(0, 999)))
    return graph, rng.integers(1, most, graph.order, endpoint=True)


def space_of(graph, weights, **options):
    return Space(graph.matrix(), weights, **options)


def members(words):
    return set(np.flatnonzero(np.unpackbits(words.view(np.uint8), bitorder="little")).tolist())


def bounded_root(graph, weights, percent, switch):
    """Bound the root, and return the allowance and the classes, history and branches it gave."""
    space = space_of(graph, weights, conflicts=switch, narrows=False)
    allowance = space.worker().root_bound(space.root()) * percent // 100
    worker = space.worker()
    worker.start(space.root()._replace(upper=1 << 63))
    worker.advance(allowance, 1)
    tree = worker.trees[0]
    own, path = tree.colouring, tree.path
    count, logged = own.counters[CLASSES], own.counters[RECORDED]
    sets = map(weighted.Class, map(members, own.members.words[:count]), own.class_weight.tolist())
    history = np.column_stack([own.history_vertex, own.history_class, own.history_delta])[
        :logged
    ].tolist()
    entered = {int(path.clique[0])} if worker.task else set()
    return allowance, list(sets), history, members(tree.branches.words[0]) | entered


@settings(max_examples=150)
@given(weighted_graphs(140), st.integers(0, 100), st.sampled_from([None, True, False]))
def test_a_node_is_bounded_as_in_the_reference(case, percent, switch):
    graph, weights = case[0].neighbour_sets(), case[1].tolist()
    allowance, sets, _, branches = bounded_root(*case, percent, switch)
    classes, left = weighted.cover(graph, weights, list(graph), allowance)
    if switch is not False:
        left = weighted.uncovered(graph, weights, classes, left, None if switch else 6)
    assert (sets, branches) == (classes, set(left))


@settings(max_examples=150)
@given(weighted_graphs(70), st.integers(50, 100))
def test_the_workspace_explains_a_bound(case, percent):
    """Undo the history from its end, checking each conflict by unit propagation."""
    graph, weights = case[0].neighbour_sets(), case[1].tolist()
    allowance, sets, history, branches = bounded_root(*case, percent, True)
    covered = {v: sum(one.weight for one in sets if v in one.members) for v in graph}
    assert all(is_independent(graph, one.members) for one in sets)
    group = []
    for vertex, index, delta in reversed(history):
        if not delta:
            sets[index].members.remove(vertex)
            continue
        sets[index].weight += delta
        group.append(sets[index].members)
        for member in sets[index].members:
            covered[member] += delta
        if vertex >= 0:
            alive = set(graph[vertex])
            for unit in group[:-1]:
                (forced,) = unit & alive
                alive &= graph[forced] | {forced}
            assert not group[-1] & alive
            covered[vertex], group = covered[vertex] + delta, []
    assert sum(one.weight for one in sets) <= allowance
    assert all(covered[v] >= weights[v] for v in graph.keys() - branches)


@given(weighted_graphs(40))
def test_the_order_is_that_of_the_reference(case):
    graph, weights = case
    expected = weighted.peeling_order(graph.neighbour_sets(), weights.tolist())
    assert peeling_order(graph.matrix(), weights).tolist() == expected


@given(strategies.small_graphs())
def test_a_join_has_the_same_parts(graph):
    parts = [part.tolist() for part in join_parts(graph.matrix())]
    assert sorted(parts) == sorted(weighted.join_parts(graph.neighbour_sets()))


@settings(max_examples=40)
@given(weighted_graphs(8))
def test_both_local_searches_find_the_optimum_of_a_tiny_graph(case):
    graph, weights = case[0].neighbour_sets(), case[1].tolist()
    subsets = (one for size in graph for one in combinations(graph, size + 1))
    optimum = max(sum(weights[v] for v in one) for one in subsets if is_clique(graph, one))
    found = LocalSearch(case[0].matrix(), case[1], 0).run(1 << 18)
    for clique in found, weighted.tabu_search(graph, weights, 500):
        assert is_clique(graph, clique)
        assert sum(weights[v] for v in clique) == optimum


@settings(max_examples=40)
@given(weighted_graphs(30))
def test_probes_descend_to_the_optimum_and_never_below(case):
    optimum = weighted.heaviest_clique(*case).weight
    bounds = Subproblem(int(case[1].sum()), 0, case[1])
    probes = Probes(space_of(*case), bounds.upper // 64 + 1)
    while not bounds.is_solved:
        outcome, upper = probes.advance(bounds.lower, bounds.upper, 1 << 10)
        bounds.offer(outcome.clique)
        bounds.tighten(upper)
        assert bounds.lower <= optimum <= bounds.upper


@pytest.mark.parametrize("seed", range(4))
def test_the_pieces_of_a_suspended_search_hold_every_clique_within_their_bounds(seed):
    graph, weights = families.gnp(140, 0.4, seed), np.arange(140) % 17 + 1
    space, optimum = space_of(graph, weights), weighted.heaviest_clique(graph, weights).weight
    tasks, worker, best, pieces = [space.root()], space.worker(), 0, 0
    while tasks:
        assert max(best, *(task.upper for task in tasks)) >= optimum
        worker.start(tasks.pop())
        best = max(best, worker.advance(best, 1 << 13).value)
        tasks, pieces = tasks + worker.suspend(best), pieces + 1
    assert (best, pieces > 10) == (optimum, True)


def test_a_large_colouring_is_coarser_but_covers_every_vertex():
    graph, weights = families.gnp(1000, 0.01, 0), np.random.default_rng(0).integers(1, 10**9, 1000)
    _, sets, _, branches = bounded_root(graph, weights, 100, False)
    covered = np.zeros_like(weights)
    for one in sets:
        covered[list(one.members)] += one.weight
    assert (branches, (covered >= weights).all(), (covered > weights).any()) == (set(), True, True)
