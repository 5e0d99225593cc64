"""The algorithms that section 3 of the paper cites, and the cases that few graphs reach."""

import random
import sys
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given, settings

from cliquebound import ALGORITHMS, as_graph, assert_correct
from cliquebound.graphs import complement, families
from cliquebound.properties import laws, strategies
from cliquebound.properties.audit.ladders import BUILDERS
from cliquebound.reference import bbmc
from cliquebound.reference.babel import babel
from cliquebound.reference.balas_yu import balas_yu, triangulated_subgraph
from cliquebound.reference.basics.adjacency import is_clique, is_independent
from cliquebound.reference.fahle import fahle
from cliquebound.reference.framework.events import Branch, Call, Coloured, Improved, flatten
from cliquebound.reference.robson import _ms1, _ms2, robson
from cliquebound.reference.tarjan_trojanowski import tarjan_trojanowski
from cliquebound.reference.zykov import subset_omega

BY_COLOURING = [balas_yu, babel, fahle]
BY_CASES = [tarjan_trojanowski, robson]


def each_of(solvers):
    return pytest.mark.parametrize("solve", solvers, ids=lambda solve: solve.__name__)


def with_girth_five(degree, order, seed):
    """Random edges, as long as no degree exceeds `degree` and no cycle is shorter than five."""
    graph = nx.empty_graph(order)
    pairs = list(combinations(graph, 2))
    random.Random(seed).shuffle(pairs)
    for u, v in pairs:
        has_room = max(graph.degree[u], graph.degree[v]) < degree
        if has_room and v not in nx.single_source_shortest_path_length(graph, u, cutoff=3):
            graph.add_edge(u, v)
    return graph


def with_a_handle(graph):
    """Add a vertex of degree two that has four vertices two steps away."""
    a, b, c = range(len(graph), len(graph) + 3)
    return nx.Graph([*graph.edges, (a, b), (a, c), (b, 0), (b, 1), (c, 2), (c, 3)])


def returned_by(search):
    found = []

    def caller():
        found.extend((yield search))

    list(flatten(caller()))
    return found


@each_of(BY_COLOURING + BY_CASES)
@given(graph=strategies.small_graphs())
def test_the_answer_is_a_maximum_clique(solve, graph):
    laws.is_maximum(graph, solve(graph))
    laws.survives_relabelling(solve, graph)


@each_of(BY_COLOURING)
@given(graph=strategies.small_graphs())
def test_no_bound_hides_a_better_clique(solve, graph):
    adjacency = graph.neighbour_sets()
    omega, best, unbranched = subset_omega(adjacency), 0, {}
    for event in solve.steps(graph):
        match event:
            case Call(clique, candidates):
                level = len(clique)
                unbranched[level] = frozenset(candidates)
            case Improved(clique):
                best = len(clique)
            case Coloured(classes, bound):
                assert all(is_independent(adjacency, members) for members in classes)
                assert omega(unbranched[level]) <= max(bound, best - level)
            case Branch(vertex, level, bound):
                assert omega(unbranched[level]) <= bound
                unbranched[level] -= {vertex}


@each_of(BY_COLOURING)
def test_a_large_sparse_graph(solve):
    graph = strategies.boundary_graph(513, seed=0)
    laws.is_maximum(graph, solve(graph))


@each_of(BY_COLOURING + BY_CASES)
def test_a_clique_past_the_recursion_limit(solve):
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(300)
    try:
        assert solve(families.complete(350)).size == 350
    finally:
        sys.setrecursionlimit(limit)


@each_of(BY_COLOURING + BY_CASES)
def test_there_is_a_clique_before_the_second_node(solve):
    kinds = (type(event) for event in solve.steps("gnp:40,0.5"))
    counted = (kind for kind in kinds if kind in (Call, Improved))
    assert Improved in (next(counted), next(counted))


@given(strategies.random_graphs(12, min_order=1))
def test_the_triangulated_subgraph_is_maximal_and_needs_no_branch(graph):
    adjacency, whole = graph.neighbour_sets(), graph.to_networkx()
    kept = triangulated_subgraph(adjacency)
    assert nx.is_chordal(whole.subgraph(kept))
    assert not any(nx.is_chordal(whole.subgraph([*kept, v])) for v in whole if v not in kept)
    assert all(is_clique(adjacency, [v, *earlier]) for v, earlier in kept.items())
    assert balas_yu(graph.induced(sorted(kept))).nodes == 1


def test_fahle_filters_until_nothing_changes():
    # The first clique is an edge, and a path loses only its two ends at a time.
    events = fahle.steps(nx.path_graph(9))
    assert [event.classes for event in events if isinstance(event, Coloured)] == [[]]


@each_of(BY_CASES)
@pytest.mark.parametrize("degree", [3, 4, 5, 6])
@pytest.mark.parametrize("seed", range(8))
def test_the_cases_of_low_degree(solve, degree, seed):
    regular = [nx.random_regular_graph(degree, order, seed) for order in (10, 16, 24, 30)]
    others = [with_girth_five(degree, 6 * degree, seed), nx.complete_graph(degree + 1)]
    for sparse in (*regular, *others, with_a_handle(regular[1])):
        graph = complement(as_graph(sparse))
        result = solve(graph)
        laws.is_a_clique(graph, result)
        assert result.size == bbmc(graph).size


@pytest.mark.parametrize(("search", "promised", "sizes"), [(_ms1, 1, [2]), (_ms2, 2, [2, 3, 4])])
@settings(max_examples=150)
@given(graph=strategies.random_graphs(9, min_order=4))
def test_robsons_helpers_are_exact_when_promised(search, promised, sizes, graph):
    """A wrong case here seldom changes an answer, since other branches make up for it."""
    adjacency = graph.neighbour_sets()
    maximal = list(map(set, nx.find_cliques(complement(graph).to_networkx())))
    alpha = max(map(len, maximal))
    for among in (among for size in sizes for among in combinations(adjacency, size)):
        found = returned_by(search(adjacency, among))
        assert is_independent(adjacency, found)
        assert len(set(found)) == len(found)
        if all(len(best.intersection(among)) >= promised for best in maximal if len(best) == alpha):
            assert len(found) == alpha


@each_of(
    BY_COLOURING + BY_CASES + [ALGORITHMS[n].solver() for n in ("carraghan_pardalos", "ostergard")]
)
def test_the_audit_passes(solve):
    # The searches without a bound need seconds for the audit's largest graphs.
    waived = [*BUILDERS, *["boundaries"] * (solve in BY_CASES)]
    assert_correct(lambda graph: solve(graph).clique, waive=waived)
