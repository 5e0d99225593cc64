"""The maximum weight clique, by branch and bound in plain Python.

The bound is a weighted colouring. Each colour class has a weight, which covers that much of each
member's weight. A clique has at most one member of a class, so among fully covered vertices it
weighs no more than the classes together. A node builds classes until their total reaches what the
incumbent allows, covers further vertices by MaxSAT reasoning, and branches on the rest.

The parts of a join are solved separately, and a tabu search gives the first incumbent.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from heapq import heapify, heappop, heappush
from random import Random

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs import Graph, Result
from cliquebound.graphs.monitoring.monitor import Monitor, OnProgress
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.reference.basics.adjacency import Adjacency, induced, join_parts

Weights = Sequence[int]


@dataclass
class Class:
    """A colour class: an independent set, which covers `weight` of the weight of each member."""

    members: set[int]
    weight: int


def cover(
    graph: Adjacency, weights: Weights, candidates: Sequence[int], budget: int
) -> tuple[list[Class], list[int]]:
    """Build classes of total weight at most `budget`. Also return the candidates with weight left.

    No clique among the other candidates outweighs the budget.
    """
    residual = {v: weights[v] for v in candidates}
    classes = []
    while residual and budget:
        members: set[int] = set()
        for vertex in residual:
            if not graph[vertex] & members:
                members.add(vertex)
        class_weight = min(budget, *(residual[v] for v in members))
        classes.append(Class(members, class_weight))
        budget -= class_weight
        for vertex in members:
            residual[vertex] -= class_weight
            if not residual[vertex]:
                del residual[vertex]
    return classes, list(residual)


def conflict(graph: Adjacency, vertex: int, classes: list[Class]) -> list[Class]:
    """Find classes that no clique with `vertex` meets all of, by unit propagation, or return [].

    If only one member of a class can still be in the clique, it has to be.
    """
    alive = set(graph[vertex])
    forced: set[int] = set()
    trail: list[tuple[Class, set[int]]] = []
    while True:
        before = len(trail)
        for one in classes:
            left = one.members & alive
            if not left:
                return _analyse_conflict(one, trail)
            if len(left) == 1 and not left <= forced:
                deleted = alive - graph[min(left)] - left
                trail.append((one, deleted))
                alive, forced = alive - deleted, forced | left
        if len(trail) == before:
            return []


def _analyse_conflict(emptied: Class, trail: list[tuple[Class, set[int]]]) -> list[Class]:
    """The emptied class, and the unit classes on the trail that helped to empty it."""
    conflict = [emptied]
    for unit, deleted in reversed(trail):
        if any(one.members & deleted for one in conflict):
            conflict.append(unit)
    return conflict


def cover_by_conflicts(graph: Adjacency, vertex: int, weight: int, classes: list[Class]) -> bool:
    """Cover all of the vertex's weight without raising the bound, or change nothing and say so.

    The vertex joins the classes in which it has no neighbour. For its residual weight, think of it
    as a class of its own. A clique misses one class of a conflict. So if each class of the conflict
    gives up the same amount, one of those amounts does not count, and the vertex's is free.
    """
    class_weights = [one.weight for one in classes]
    joined = []
    for one in classes:
        if weight > 0 and one.weight and not one.members & graph[vertex]:
            joined.append(one)
            weight -= one.weight
    # For speed, only classes with few neighbours of the vertex take part, and the search ends once
    # those with a single neighbour weigh less than twice the residual weight.
    units = [one for one in classes if len(one.members & graph[vertex]) == 1]
    small = units + [one for one in classes if len(one.members & graph[vertex]) in (2, 3)]
    while 0 < 2 * weight <= sum(one.weight for one in units):
        group = conflict(graph, vertex, [one for one in small if one.weight])
        if not group:
            break
        delta = min(weight, *(one.weight for one in group))
        weight -= delta
        for one in group:
            one.weight -= delta
    if weight > 0:
        for one, before in zip(classes, class_weights, strict=True):
            one.weight = before
        return False
    for one in joined:
        one.members.add(vertex)
    return True


def uncovered(
    graph: Adjacency,
    weights: Weights,
    classes: list[Class],
    left: Sequence[int],
    failure_limit: int | None = None,
) -> list[int]:
    """Return the vertices of `left` that `cover_by_conflicts` cannot cover, and so need a branch.

    All of `left` are first taken out of the classes. If the classes have more than four members on
    average, the attempts end after `failure_limit` failures.
    """
    are_large = sum(len(one.members) for one in classes) > 4 * len(classes)
    for one in classes:
        one.members -= set(left)
    failed: list[int] = []
    for index, vertex in enumerate(left):
        if are_large and len(failed) == failure_limit:
            return [*failed, *left[index:]]
        if not cover_by_conflicts(graph, vertex, weights[vertex], classes):
            failed.append(vertex)
    return failed


def peeling_order(graph: Adjacency, weights: Weights) -> list[int]:
    """Order the vertices by repeatedly moving the one whose neighbours weigh least to the end."""
    loads = {v: sum(weights[u] for u in graph[v]) for v in graph}
    queue = [(load, -v) for v, load in loads.items()]
    heapify(queue)
    peeled = []
    while queue:
        vertex = -heappop(queue)[1]
        if vertex in loads:
            checkpoint()
            peeled.append(vertex)
            del loads[vertex]
            for other in graph[vertex] & loads.keys():
                loads[other] -= weights[vertex]
                heappush(queue, (loads[other], -other))
    return peeled[::-1]


# A vertex that the tabu search removes stays out for this many moves, and up to twice as many more.
_TENURE = 5
# Once in this many moves, the tabu search adds a random vertex.
_MOVES_BETWEEN_KICKS = 32


def tabu_search(graph: Adjacency, weights: Weights, moves: int, seed: int = 0) -> list[int]:
    """Find a heavy clique by tabu search.

    Each move adds a vertex and removes its non-neighbours, which then stay out for a while. The
    vertex is the one that leaves the heaviest clique, or now and then a random one.
    """
    random, free_at = Random(seed), dict.fromkeys(graph, 0)
    clique: set[int] = set()
    best: set[int] = set()

    def weight(vertices: set[int]) -> int:
        return sum(weights[v] for v in vertices)

    for move in range(1, moves + 1):
        checkpoint()
        free = [v for v in graph if v not in clique and free_at[v] <= move]
        if not free:
            continue
        random.shuffle(free)
        is_kick = move % _MOVES_BETWEEN_KICKS == 0
        vertex = free[0] if is_kick else max(free, key=lambda v: weight(clique & graph[v] | {v}))
        for member in clique - graph[vertex]:
            free_at[member] = move + _TENURE + random.randrange(2 * _TENURE)
        clique = clique & graph[vertex] | {vertex}
        best = max(best, clique, key=weight)
    return sorted(best)


# The tabu search makes at most this many moves on each part of a join.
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
    """Find a clique of greatest total weight.

    Args:
        graph: A `Graph`.
        weights: A non-negative integer for each vertex, by vertex number.
        time_limit: The seconds after which to return the best clique so far.
        progress: A function that is called now and then with a `Progress`.

    Returns:
        A `Result`, with the `clique`, its `weight`, and whether it is proved `optimal`.

    Example:
        >>> path = Graph.from_edges(3, [(0, 1), (1, 2)])
        >>> heaviest_clique(path, np.array([2, 1, 5])).clique
        [1, 2]
    """
    monitor = Monitor(graph, time_limit, progress, weights=weights)
    return monitor.run("auto", lambda: _solve(graph.neighbour_sets(), weights.tolist(), monitor))


def _solve(graph: Adjacency, weights: Weights, monitor: Monitor) -> None:
    """Search the parts of the join, smallest first, and report to the monitor."""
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
        """Yield ever lower upper bounds, by searching above targets, until `best` is optimal."""
        order = peeling_order(self._graph, self._weights)
        classes, _ = cover(self._graph, self._weights, order, self._weight(order))
        bound = sum(one.weight for one in classes)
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
        """Bound one node, and yield a child for each vertex that needs a branch."""
        graph, weights = self._graph, self._weights
        self._offer(clique)
        self._monitor.nodes += 1
        self._monitor.check()
        budget = max(target, self._weight(self.best)) - self._weight(clique)
        classes, left = cover(graph, weights, candidates, budget)
        branches = uncovered(graph, weights, classes, left)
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
