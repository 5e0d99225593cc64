"""The maximum independent set without weights, by branch and reduce.

Each node applies the rules of `reductions.py`, splits the graph into components, and branches on a
vertex of largest degree, the pivot. A local search gives the lower bound. A partition into cliques
gives the upper bound, since an independent set has at most one vertex of each.
"""

import random
from collections import Counter
from collections.abc import Callable, Sequence

from cliquebound.graphs import Graph, Result
from cliquebound.graphs.monitoring.monitor import Monitor, OnProgress
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.reference.basics.adjacency import (
    Adjacency,
    components,
    induced,
    is_clique,
    neighbours_of,
)
from cliquebound.reference.framework.events import Call, Steps, outcome
from cliquebound.reference.framework.solver import counted_search
from cliquebound.reference.independent_sets.reductions import (
    RULES,
    Chosen,
    Reduced,
    Rule,
    crown,
    dropping,
    folding,
    taking,
)

ALL_RULES = (*RULES, crown)


def largest_independent_set(
    graph: Graph, *, time_limit: float | None = None, progress: OnProgress | None = None
) -> Result:
    """Find a maximum independent set, with a time limit and progress reports.

    A node is a component that needs a branch.
    """
    monitor = Monitor(graph, time_limit, progress, independent=True)
    return monitor.run("auto", lambda: _solve(graph.neighbour_sets(), monitor))


def independent_set(graph: Adjacency, rules: Sequence[Rule] = ALL_RULES) -> Chosen:
    """Find a maximum independent set of adjacency sets, with a choice of reduction `rules`.

    Example:
        >>> from cliquebound.graphs import families
        >>> len(independent_set(families.cycle(101).neighbour_sets()))
        50
    """
    chosen: Chosen = outcome(_search(graph, rules))
    return chosen


def reduced(graph: Adjacency, rules: Sequence[Rule] = ALL_RULES) -> Reduced:
    """Apply the rules until none applies."""
    lifts = []
    while step := _first_reduction(graph, rules):
        graph = step.graph
        lifts.append(step.lift)

    def lift(chosen: Chosen) -> Chosen:
        for undo in reversed(lifts):
            chosen = undo(chosen)
        return chosen

    return Reduced(graph, lift)


def mirrors(graph: Adjacency, pivot: int) -> list[int]:
    """The vertices that may be dropped together with the pivot.

    If no solution has the pivot, each has two of its neighbours, and so none of these.
    """
    at_distance_two = neighbours_of(graph, graph[pivot]) - graph[pivot] - {pivot}
    return sorted(v for v in at_distance_two if is_clique(graph, graph[pivot] - graph[v]))


def _first_reduction(graph: Adjacency, rules: Sequence[Rule]) -> Reduced | None:
    for rule in rules:
        for vertex in graph:
            checkpoint()
            if step := rule(graph, vertex):
                return step
    return None


def _solve(graph: Adjacency, monitor: Monitor) -> None:
    """Do what `_search` does, and report the bounds as each component is solved."""
    monitor.offer(greedy_set(graph, lambda v: -len(graph[v])))
    monitor.tighten(len(greedy_cover(graph)))
    rest, lift = reduced(graph)
    parts = [induced(rest, part) for part in components(rest)]
    found, bounds = list(map(_local_search, parts)), [len(greedy_cover(part)) for part in parts]
    for index, part in enumerate(parts):
        monitor.offer(list(lift(frozenset().union(*found))))
        monitor.tighten(len(lift(frozenset())) + sum(bounds))
        found[index] = counted_search(_branch(part, ALL_RULES, found[index]), monitor)
        bounds[index] = len(found[index])
    monitor.offer(list(lift(frozenset().union(*found))))


def _search(graph: Adjacency, rules: Sequence[Rule]) -> Steps:
    """Reduce the graph, solve each component, and return a maximum independent set."""
    rest, lift = reduced(graph, rules)
    chosen: Chosen = frozenset()
    for vertices in components(rest):
        part = induced(rest, vertices)
        chosen |= yield _branch(part, rules, _local_search(part))
    return lift(chosen)


def _local_search(graph: Adjacency) -> Chosen:
    return by_edge_weights(graph, peeled(graph), swaps=len(graph))


def _branch(graph: Adjacency, rules: Sequence[Rule], best: Chosen) -> Steps:
    """Search without and with the pivot, and return a maximum independent set, given a `best`."""
    yield Call((), tuple(graph))
    pivot = max(graph, key=lambda vertex: len(graph[vertex]))
    with_pivot = taking(graph, frozenset({pivot}))
    for rest, lift in (dropping(graph, pivot, *mirrors(graph, pivot)), with_pivot):
        if len(lift(frozenset())) + len(greedy_cover(rest)) > len(best):
            best = max(best, lift((yield _search(rest, rules))), key=len)
    return best


Cover = list[set[int]]


def greedy_cover(graph: Adjacency) -> Cover:
    """Partition the vertices into cliques, each grown greedily from vertices of least degree."""
    cover, uncovered = [], set(graph)
    while uncovered:
        checkpoint()
        clique, common = set(), set(uncovered)
        while common:
            _, vertex = min((len(graph[v]), v) for v in common)
            clique.add(vertex)
            common &= graph[vertex]
        cover.append(clique)
        uncovered -= clique
    return cover


def greedy_set(graph: Adjacency, merit: Callable[[int], float]) -> list[int]:
    """Build an independent set from each vertex that still fits, in order of falling merit."""
    chosen: set[int] = set()
    for vertex in sorted(graph, key=merit, reverse=True):
        if graph[vertex].isdisjoint(chosen):
            chosen.add(vertex)
    return sorted(chosen)


def peeled(graph: Adjacency) -> Chosen:
    """Build an independent set: fold where possible, and otherwise drop a vertex of top degree."""
    lifts = []
    while graph:
        checkpoint()
        by_degree = [v for _, v in sorted((len(graph[v]), v) for v in graph)]
        graph, lift = folding(graph, by_degree[0]) or dropping(graph, by_degree[-1])
        lifts.append(lift)
    chosen: Chosen = frozenset()
    for lift in reversed(lifts):
        chosen = lift(chosen)
    return chosen


def by_edge_weights(graph: Adjacency, best: Chosen, swaps: int, seed: int = 0) -> Chosen:
    """Improve the independent set `best` by a local search with edge weights.

    It keeps one vertex more than the best set, and swaps until no edge is left inside. Edges that
    stay inside grow heavier, which drives the search out of local optima.
    """
    rng, inside, last_out = random.Random(seed), set(best), None
    extra_weight: Counter[Chosen] = Counter()

    def cost(vertex: int) -> tuple[int, float]:
        edges = [frozenset({vertex, other}) for other in graph[vertex] & inside]
        return sum(1 + extra_weight[edge] for edge in edges), rng.random()

    def clashes() -> list[Chosen]:
        return [frozenset({u, v}) for v in inside for u in graph[v] & inside if u < v]

    for _ in range(swaps):
        checkpoint()
        if not (outside := [v for v in graph if v not in inside and v != last_out]):
            break
        inside.add(min(outside, key=cost))
        if len(inside) > len(best) + 1:
            last_out = max(rng.choice(clashes()), key=cost)
            inside.remove(last_out)
            extra_weight.update(clashes())
        if not clashes():
            best = frozenset(inside)
    return best
