"""A plain search for a clique of greatest weight."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs import Graph, Result
from cliquebound.graphs.monitoring.monitor import Monitor, OnProgress
from cliquebound.reference.basics.adjacency import Adjacency, induced
from cliquebound.reference.weighted.conflicts import unabsorbed
from cliquebound.reference.weighted.cover import Weights, cover
from cliquebound.reference.weighted.local_search import tabu_search
from cliquebound.reference.weighted.ordering import peeling_order

_MOVES = 64
# A clique, and the candidates to extend it from.
Node = tuple[list[int], list[int]]


def heaviest_clique(
    graph: Graph,
    weights: NDArray[np.int64],
    *,
    time_limit: float | None = None,
    progress: OnProgress | None = None,
) -> Result:
    """`weights` are whole numbers from 0.

    >>> path = Graph.from_edges(3, [(0, 1), (1, 2)])
    >>> heaviest_clique(path, np.array([2, 1, 5])).clique
    [1, 2]
    """
    monitor = Monitor(graph, time_limit, progress, weights=weights)
    return monitor.run("auto", lambda: _solve(graph.neighbour_sets(), weights.tolist(), monitor))


def join_parts(graph: Adjacency) -> list[list[int]]:
    """The components of the complement. Their heaviest cliques together are the graph's."""
    parts, unreached = [], set(graph)
    while unreached:
        part = [unreached.pop()]
        for vertex in part:
            part += unreached - graph[vertex]
            unreached = unreached & graph[vertex]
        parts.append(sorted(part))
    return parts


def _solve(graph: Adjacency, weights: Weights, monitor: Monitor) -> None:
    graph = induced(graph, [v for v in graph if weights[v]])
    solved: list[int] = []
    unsolved = sum(weights)
    for part in sorted(join_parts(graph), key=len):
        unsolved -= sum(weights[v] for v in part)
        others = sum(weights[v] for v in solved) + unsolved
        search = _Search(induced(graph, part), weights, monitor, solved)
        for bound in search.falling_bounds():
            monitor.tighten(others + bound)
        solved = solved + search.best


class _Search:
    """The search of one part of a join. Its cliques are offered together with `solved`."""

    def __init__(
        self, graph: Adjacency, weights: Weights, monitor: Monitor, solved: list[int]
    ) -> None:
        self._graph, self._weights, self._monitor, self._solved = graph, weights, monitor, solved
        self.best: list[int] = []

    def falling_bounds(self) -> Iterator[int]:
        """Show that no clique outweighs ever lower targets, down to the best that is found."""
        order = peeling_order(self._graph, self._weights)
        classes, _ = cover(self._graph, self._weights, order, self._weight(order))
        bound = sum(one.share for one in classes)
        yield bound
        self._offer(tabu_search(self._graph, self._weights, min(_MOVES, 2 * len(order))))
        # The gap is halved a few times, and then closed.
        for is_last in (False, False, True):
            target = 0 if is_last else (bound + self._weight(self.best)) // 2
            self._search(order, target)
            bound = max(target, self._weight(self.best))
            yield bound
            if bound == self._weight(self.best):
                return

    def _search(self, order: list[int], target: int) -> None:
        """Find a heaviest clique, if it outweighs the target."""
        stack = [self._children([], order, target)]
        while stack:
            if node := next(stack[-1], None):
                stack.append(self._children(*node, target))
            else:
                stack.pop()

    def _children(self, clique: list[int], candidates: list[int], target: int) -> Iterator[Node]:
        graph, weights = self._graph, self._weights
        self._offer(clique)
        self._monitor.nodes += 1
        self._monitor.check()
        allowance = max(target, self._weight(self.best)) - self._weight(clique)
        classes, left = cover(graph, weights, candidates, allowance)
        branches = unabsorbed(graph, weights, classes, left)
        place = {vertex: index for index, vertex in enumerate(candidates)}
        settled = set(candidates) - set(branches)
        for vertex in branches:
            yield [*clique, vertex], sorted(settled & graph[vertex], key=place.__getitem__)
            settled.add(vertex)

    def _offer(self, clique: list[int]) -> None:
        if self._weight(clique) > self._weight(self.best):
            self.best = clique
            self._monitor.offer(self._solved + clique)

    def _weight(self, vertices: list[int]) -> int:
        return sum(self._weights[v] for v in vertices)
