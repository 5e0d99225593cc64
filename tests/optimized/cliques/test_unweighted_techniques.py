"""Each technique for cliques without weights is sound, in its plain and its compiled form."""

from itertools import chain

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cliquebound import as_graph, optimized
from cliquebound.graphs import families, shuffled
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized.cliques import cores, joins
from cliquebound.optimized.cliques.first_bounds import first_bounds
from cliquebound.optimized.cliques.unweighted import blocks, colour_order
from cliquebound.optimized.cliques.unweighted.local_search import LocalSearch
from cliquebound.optimized.cliques.unweighted.reordering import Reordering, by_peeling
from cliquebound.optimized.cliques.unweighted.worker import Space
from cliquebound.optimized.engine.jit import kernel
from cliquebound.optimized.engine.matrices import submatrix
from cliquebound.optimized.engine.sets import Sets
from cliquebound.optimized.engine.tree import Tree
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.options import Options
from cliquebound.optimized.search.subproblem import Subproblem
from cliquebound.optimized.solver import dispatch
from cliquebound.properties import laws, strategies
from cliquebound.reference import default as plain
from cliquebound.reference.basics.adjacency import is_independent, join_parts
from cliquebound.reference.framework.loop import Search
from oracles import reordering as plain_reordering
from support import near_join, returned_by

graphs = (strategies.small_graphs() | strategies.random_graphs(30)).filter(lambda g: g.order)
small_graphs = strategies.small_graphs().filter(lambda g: g.order)


def nothing():
    pass


def partitions(graph):
    labels = st.lists(st.integers(0, 4), min_size=graph.order, max_size=graph.order)
    return labels.map(lambda of: [[v for v, b in enumerate(of) if b == k] for k in set(of)])


def is_partition(graph, parts):
    return sorted(chain(*parts)) == list(range(graph.order))


def search(space, best, tasks=None, pause=None):
    """Search to the end. With `pause`, hand the work on after every so many nodes."""
    worker, tasks, nodes, clique = space.worker(), tasks or [space.root()], 0, []
    while tasks:
        worker.start(tasks.pop())
        while worker.task:
            searched, _, found, _ = worker.advance(max(best, len(clique)), pause or 1 << 30)
            nodes, clique = nodes + searched, list(found) or clique
            if worker.task and pause and searched:
                tasks += worker.suspend(max(best, len(clique)))
    return clique, nodes


@given(graphs)
def test_the_parts_of_a_join_add_up(graph):
    parts = [part.tolist() for part in joins.join_parts(graph.matrix())]
    assert parts == join_parts(graph.neighbour_sets())
    assert sum(laws.true_omega(graph.induced(part)) for part in parts) == laws.true_omega(graph)


@given(small_graphs, st.data())
def test_the_block_bound_holds_for_any_partition(graph, data):
    parts, omega = data.draw(partitions(graph)), laws.true_omega(graph)
    adjacency = graph.neighbour_sets()
    given = list(map(np.array, parts)), Subproblem(graph.order)
    context = Context(Options(threads=1), Monitor(graph), dispatch)
    merged = returned_by(blocks.merged_blocks(graph.matrix(), *given, context))
    assert is_partition(graph, [block.vertices for block in merged])
    assert omega <= sum(block.omega for block in merged) <= plain.block_bound(adjacency, parts)
    numbers = plain.by_blocks(parts)(Search(adjacency), list(adjacency)).numbers
    laws.numbers_are_bounds(graph, numbers, threshold=0)
    space = Space(submatrix(graph.matrix(), np.concatenate(parts)), tuple(map(len, parts)))
    assert len(search(space, omega - 1)[0]) == len(search(space, 0)[0]) == omega


@given(graphs)
def test_communities_are_a_partition(graph):
    assert is_partition(graph, blocks.communities(graph.matrix(), 0, nothing))
    assert is_partition(graph, plain.communities(graph.neighbour_sets()))


@pytest.mark.parametrize("seed", range(3))
def test_communities_find_the_blocks_of_a_shuffled_near_join(seed):
    graph = shuffled(near_join([families.mycielski(4)] * 12, 0.02, seed), seed)
    assert blocks.has_communities(graph.matrix(), 0)
    found = blocks.communities(graph.matrix(), 0, nothing)
    assert sorted(sorted(graph.labels_of(block)) for block in found) == [
        list(range(start, start + 11)) for start in range(0, 132, 11)
    ]


@pytest.mark.parametrize("family", ["gnp:200,0.9", "gnp:300,0.5", "gnp:150,0.97", "hamming:8,4"])
def test_other_graphs_are_not_searched_for_communities(family):
    assert not blocks.has_communities(as_graph(family).matrix(), 0)


@given(graphs, st.integers(0, 9))
def test_local_search_gives_a_clique_that_its_seed_fixes(graph, seed):
    first, again = (LocalSearch(graph.matrix(), seed).run(300, graph.order) for _ in range(2))
    assert first == again != []
    laws.is_a_clique(graph, first)
    laws.is_a_clique(graph, plain.tabu_clique(graph.neighbour_sets(), 50, seed))


def test_local_search_beats_greedy():
    graph = as_graph("gnp:120,0.85")
    omega, greedy = optimized.bbmc(graph).size, len(first_bounds(graph.matrix()).clique)
    assert len(LocalSearch(graph.matrix(), 0).run(5000, omega)) == omega > greedy
    assert len(plain.tabu_clique(graph.neighbour_sets(), 1000)) > greedy


@given(graphs)
def test_the_colour_order_is_a_colouring(graph):
    adjacency = graph.neighbour_sets()
    compiled = colour_order.local_search_colouring(graph.matrix(), 0, nothing)
    for classes in (compiled, plain.independent_sets(adjacency)):
        assert is_partition(graph, classes)
        assert all(is_independent(adjacency, members) for members in classes)


@given(graphs, st.integers(0, 3))
def test_the_infra_chromatic_bound_hides_no_clique(graph, slack):
    omega, adjacency = laws.true_omega(graph), graph.neighbour_sets()
    best = max(omega - 1 - slack, 0)
    numbers = plain.by_infra_chromatic_bound(Search(adjacency, best=range(best)), list(adjacency))[
        0
    ]
    laws.numbers_are_bounds(graph, numbers, best)
    laws.is_maximum(graph, search(Space(graph.matrix()), best)[0])


def test_the_infra_chromatic_bound_works_past_64_classes():
    adjacent = families.c5(45).matrix()
    space = Space(submatrix(adjacent, np.argsort(np.arange(225) % 5 == 4, kind="stable")))
    assert search(space, 90) == ([], 1)
    assert len(search(space, 89)[0]) == 90


@given(graphs)
def test_cores_are_those_of_networkx_and_keep_every_larger_clique(graph):
    expected, omega = nx.core_number(graph.to_networkx()), laws.true_omega(graph)
    assert dict(enumerate(cores.peel(graph, nothing).core.tolist())) == expected
    first = first_bounds(graph.matrix())
    assert dict(zip(first.order, first.reach - 1, strict=True)) == expected
    assert len(first.clique) <= omega <= first.colours
    kept = plain.core(graph.neighbour_sets(), omega - 1)
    assert set(kept) == {v for v in expected if expected[v] >= omega - 1}
    pieces = plain.subtrees(kept, list(kept))
    assert max(1 + laws.true_omega(graph.induced(earlier)) for _, earlier in pieces) == omega


@pytest.mark.parametrize("family", ["gnp:60,0.8", "gnp:200,0.5", "gnp:600,0.25"])
@pytest.mark.parametrize("pause", [1, 7, 300])
def test_handing_work_on_loses_and_repeats_no_node(family, pause):
    graph = as_graph(family)
    space, omega = Space(graph.matrix(), reorders=False), optimized.bbmc(graph).size
    assert search(space, omega, pause=pause) == search(space, omega)
    for either in (space, Space(graph.matrix())):
        clique, _ = search(either, 0, pause=pause)
        laws.is_a_clique(graph, clique)
        assert len(clique) == omega


@kernel
def reorder(tree, names):
    return by_peeling(tree, tree.candidates[0], names)


@given(st.integers(129, 256), st.floats(0, 1), st.randoms(), st.integers(0, 6))
def test_reordering_agrees_with_the_plain_version(order, density, random, rounds):
    graph = families.gnp(order, density, random.randrange(99))
    candidates = sorted(random.sample(range(order), random.randint(0, 128)))
    adjacency, names = Sets.from_rows(graph.matrix()), np.zeros(order, np.uint16)
    tree = Tree.allocate(adjacency, Reordering.allocate(adjacency, rounds), None)
    tree.candidates.assign(0, np.isin(np.arange(order), candidates))
    expected = plain_reordering.by_peeling(graph.neighbour_sets(), candidates, rounds)
    assert names[: reorder(tree, names)].tolist() == expected


@pytest.mark.parametrize("family", ["gnp:200,0.75", "gnp:400,0.5"])
def test_reordering_saves_nodes(family):
    kept, new = (optimized.auto(family, threads=1, reordering=on) for on in (False, True))
    assert (new.size, new.nodes < kept.nodes) == (kept.size, True)
