"""The maximum weight independent set, by branch and reduce.

Each node applies the rules, drops the vertices that the linear relaxation excludes, splits off a
component, and branches on a vertex of largest degree. A rule returns a smaller instance, and a way
to turn its heaviest set into one of the original. A vertex without weight counts as deleted.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs import Graph, Result
from cliquebound.graphs.monitoring.monitor import Monitor, OnProgress
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.reference.basics.adjacency import Adjacency, components, induced, is_clique
from cliquebound.reference.framework.events import Call, Steps, outcome
from cliquebound.reference.framework.solver import counted_search
from cliquebound.reference.independent_sets.unweighted import greedy_set

Weights = dict[int, int]
Reduction = tuple[Adjacency, Weights, Callable[[set[int]], set[int]]]
Rule = Callable[[Adjacency, Weights, int], Reduction | None]
# The source, the sink, or the left or right copy of a vertex.
Node = tuple[str, int]


def heavy(graph: Adjacency, weights: Weights, v: int) -> Reduction | None:
    """Take v if it weighs at least as much as all its neighbours, which it can then replace."""
    if weights[v] < _total(weights, graph[v]):
        return None
    return graph, weights | dict.fromkeys(graph[v] | {v}, 0), lambda chosen: chosen | {v}


def transfer(graph: Adjacency, weights: Weights, v: int) -> Reduction | None:
    """Remove v if its neighbours are a clique, and subtract its weight from theirs.

    A heaviest set has exactly one of them and v. So v's weight is certain, and a neighbour is worth
    only what it has beyond that.
    """
    if not is_clique(graph, graph[v]):
        return None
    around = graph[v]
    lighter = {u: weights[u] - weights[v] for u in around | {v}}
    return graph, weights | lighter, lambda chosen: chosen if chosen & around else chosen | {v}


def domination(graph: Adjacency, weights: Weights, v: int) -> Reduction | None:
    """Drop a neighbour u if v weighs at least as much as u and v's neighbours outside N(u)."""
    for u in sorted(graph[v]):
        if _total(weights, graph[v] - graph[u]) <= weights[v]:
            return graph, weights | {u: 0}, lambda chosen: chosen
    return None


def folding(graph: Adjacency, weights: Weights, v: int) -> Reduction | None:
    """Fold a vertex v with two non-adjacent neighbours, of which the lighter is no heavier than v.

    That neighbour is only worth taking with the other, so it comes to stand for both. The weight of
    v is certain, and the other neighbour keeps what it has beyond that.
    """
    if len(graph[v]) != 2 or is_clique(graph, graph[v]):
        return None
    a, b = sorted(graph[v], key=weights.__getitem__)
    if not weights[a] <= weights[v] < weights[a] + weights[b]:
        return None
    folded = graph | {u: graph[u] | {a} for u in graph[b]} | {a: graph[a] | graph[b]}
    surplus = weights[b] - weights[v]

    def unfold(chosen: set[int]) -> set[int]:
        return chosen | ({b} if chosen & {a, b} else {v})

    return folded, weights | {v: 0, a: weights[a] + min(surplus, 0), b: surplus}, unfold


RULES: Sequence[Rule] = (heavy, transfer, domination, folding)


def relaxation(graph: Adjacency, weights: Weights) -> dict[int, int]:
    """Twice the values of an optimum of the linear relaxation: 0, 1 or 2, by a minimum cut.

    Some heaviest set avoids all the vertices at 0 (Nemhauser and Trotter 1975).
    """
    source, sink = ("source", 0), ("sink", 0)
    capacity: dict[Node, dict[Node, int]] = {
        source: {("left", v): weights[v] for v in graph},
        sink: {},
    }
    unlimited = _total(weights, graph) + 1
    for v in graph:
        capacity["left", v] = {("right", u): unlimited for u in graph[v]}
        capacity["right", v] = {sink: weights[v]}
    while True:
        checkpoint()
        paths = {source: [source]}
        for node in (queue := [source]):
            for onward in capacity[node]:
                if capacity[node][onward] and onward not in paths:
                    paths[onward] = [*paths[node], onward]
                    queue.append(onward)
        if sink not in paths:
            return {v: (("left", v) in paths) + (("right", v) not in paths) for v in graph}
        amount = min(capacity[tail][head] for tail, head in pairwise(paths[sink]))
        for tail, head in pairwise(paths[sink]):
            capacity[tail][head] -= amount
            capacity[head][tail] = capacity[head].get(tail, 0) + amount


def clique_cover_bound(graph: Adjacency, weights: Weights) -> int:
    """An upper bound: the total weight of greedy cliques that cover the weight of every vertex.

    An independent set has at most one vertex of each clique.
    """
    left, bound = dict(weights), 0
    for v in sorted(graph, key=lambda v: len(graph[v])):
        while left[v]:
            checkpoint()
            clique = [v]
            for u in sorted(graph[v]):
                if left[u] and graph[u].issuperset(clique):
                    clique.append(u)
            amount = min(left[u] for u in clique)
            left |= {u: left[u] - amount for u in clique}
            bound += amount
    return bound


def local_search(graph: Adjacency, weights: Weights) -> set[int]:
    """Build a set greedily, then add any vertex that outweighs the members that it displaces."""
    chosen = set(greedy_set(graph, lambda v: weights[v] / (len(graph[v]) + 1)))
    while gainers := [
        v for v in graph if v not in chosen and weights[v] > _total(weights, graph[v] & chosen)
    ]:
        checkpoint()
        chosen = chosen - graph[gainers[0]] | {gainers[0]}
    return chosen


def heaviest_independent_set(
    graph: Graph,
    weights: NDArray[np.int64],
    *,
    time_limit: float | None = None,
    progress: OnProgress | None = None,
) -> Result:
    """Find a heaviest independent set, with a time limit and progress reports.

    The bounds are those from before the search, until it ends. A node is a branch on a vertex.
    """
    monitor = Monitor(graph, time_limit, progress, weights=weights, independent=True)

    def solve() -> None:
        adjacency, given = graph.neighbour_sets(), dict(enumerate(weights.tolist()))
        monitor.offer(list(local_search(adjacency, given)))
        monitor.tighten(clique_cover_bound(adjacency, given))
        if monitor.lower < monitor.upper:
            monitor.offer(list(counted_search(_search(adjacency, given, RULES), monitor)))

    return monitor.run("auto", solve)


def heaviest_set(graph: Adjacency, weights: Weights, rules: Sequence[Rule] = RULES) -> set[int]:
    """Find a heaviest independent set of adjacency sets, with a choice of reduction `rules`.

    Example:
        >>> heaviest_set({0: frozenset({1}), 1: frozenset({0})}, {0: 2, 1: 3})
        {1}
    """
    chosen: set[int] = outcome(_search(graph, weights, rules))
    return chosen


def _search(graph: Adjacency, weights: Weights, rules: Sequence[Rule]) -> Steps:
    """Reduce the instance, branch, and return a heaviest independent set."""
    lifts = []
    while True:
        graph = induced(graph, (v for v in graph if weights[v] > 0))
        if not (reduction := _first_reduction(graph, weights, rules)):
            break
        graph, weights, lift = reduction
        lifts.append(lift)
    chosen = yield _branch(graph, weights, rules)
    for lift in reversed(lifts):
        chosen = lift(chosen)
    return chosen


def _first_reduction(graph: Adjacency, weights: Weights, rules: Sequence[Rule]) -> Reduction | None:
    for rule in rules:
        for v in filter(graph.get, graph):
            checkpoint()
            if reduction := rule(graph, weights, v):
                return reduction
    return None


def _branch(graph: Adjacency, weights: Weights, rules: Sequence[Rule]) -> Steps:
    """Return a heaviest independent set of an instance to which no rule applies."""
    if not any(graph.values()):
        return set(graph)

    def without(vertices: Iterable[int]) -> Weights:
        return weights | dict.fromkeys(vertices, 0)

    if needless := [v for v, value in relaxation(graph, weights).items() if not value]:
        return (yield _search(graph, without(needless), rules))
    busiest = max(graph, key=lambda v: len(graph[v]))
    component = next(part for part in components(graph) if busiest in part)
    if others := set(graph).difference(component):
        inside = yield _search(graph, without(others), rules)
        return inside | (yield _search(graph, without(component), rules))
    yield Call((), tuple(graph))
    best = yield _search(graph, without([busiest]), rules)
    if _total(weights, best) >= clique_cover_bound(graph, without(graph[busiest])):
        return best
    other = yield _search(graph, without(graph[busiest]), rules)
    return max(best, other, key=lambda chosen: _total(weights, chosen))


def _total(weights: Weights, vertices: Iterable[int]) -> int:
    return sum(weights[v] for v in vertices)
