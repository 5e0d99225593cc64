"""Omega and chi of many small graphs in one call, or bounds on them within a budget of steps.

A search for a counterexample asks about millions of graphs, and the default solver takes far longer
to set up than these take to solve. The clique search is branch and bound with a greedy colouring.
The colouring search is backtracking in the order of DSATUR (Brélaz 1979).

A batch is an array of adjacency matrices. Bounds are an array with a row (lower, upper) for each.
"""

import numpy as np
from numpy.typing import NDArray

from cliquebound.optimized.engine.jit import inline, kernel

Matrices = NDArray[np.bool_]
Words = NDArray[np.int64]


def clique_bounds(matrices: Matrices, budget: int) -> Words:
    """Bounds on omega. They are equal if a graph needs no more steps than the `budget`.

    >>> clique_bounds(~np.eye(3, dtype=np.bool_)[None], 1000).tolist()
    [[3, 3]]
    """
    count, order = matrices.shape[:2]
    bounds, scratch = (
        np.zeros((count, 2), np.int64),
        np.empty((order + 1) * (2 * order + 3), np.int64),
    )
    if count and order:
        _bound_cliques(np.ascontiguousarray(matrices), count, order, budget, bounds, scratch)
    return bounds


def colouring_bounds(matrices: Matrices, lower: Words, budget: int) -> Words:
    """Bounds on chi, given the `lower` ones. They are equal if the `budget` of steps suffices."""
    count, order = matrices.shape[:2]
    bounds, scratch = lower.repeat(2).reshape(-1, 2), np.empty((order + 1) * (order + 5), np.int64)
    if count and order:
        _bound_colourings(np.ascontiguousarray(matrices), count, order, budget, bounds, scratch)
    return bounds


@inline
def _list_by_colour(
    adjacent: Matrices, first: int, order: int, scratch: Words, count: int, listed: int
) -> None:
    """Colour the first `count` vertices of `scratch` greedily, and list them by class at `listed`.

    Each vertex's colour goes `order` cells behind it. The graph's matrix begins at
    `adjacent[first]`.
    """
    placed, colour = 0, 0
    while count:
        colour, start, left = colour + 1, placed, 0
        for index in range(count):
            vertex, other = scratch[index], start
            while other < placed and not adjacent[first + vertex * order + scratch[listed + other]]:
                other += 1
            if other == placed:
                scratch[listed + placed], scratch[listed + order + placed] = vertex, colour
                placed += 1
            else:
                scratch[left] = vertex
                left += 1
        count = left


@kernel
def _bound_cliques(
    adjacent: Matrices, graphs: int, order: int, budget: int, bounds: Words, scratch: Words
) -> int:
    """Fill the `bounds` on omega, graph by graph.

    `scratch` has a list to be coloured, each level's count of candidates, and each level's list.
    """
    counts, lists = order, 2 * order + 1
    for graph in range(graphs):
        first, best, steps, level = graph * order * order, 0, 0, 0
        for vertex in range(order):
            scratch[vertex] = vertex
        _list_by_colour(adjacent, first, order, scratch, order, lists)
        scratch[counts], upper = order, scratch[lists + 2 * order - 1]
        while level >= 0 and best < upper and steps <= budget:
            listed, last = lists + 2 * order * level, scratch[counts + level] - 1
            if last < 0 or level + scratch[listed + order + last] <= best:
                level -= 1
                continue
            scratch[counts + level], row, count = last, first + scratch[listed + last] * order, 0
            for index in range(last):
                if adjacent[row + scratch[listed + index]]:
                    scratch[count] = scratch[listed + index]
                    count += 1
            level, steps = level + 1, steps + last + count * count
            best, scratch[counts + level] = max(best, level), count
            _list_by_colour(adjacent, first, order, scratch, count, listed + 2 * order)
        bounds[2 * graph], bounds[2 * graph + 1] = best, best if level < 0 else upper
    return 0


@kernel
def _bound_colourings(
    adjacent: Matrices, graphs: int, order: int, budget: int, bounds: Words, scratch: Words
) -> int:
    """Fill the `bounds` on chi, which come in as lower bounds, graph by graph.

    `scratch` has the tables named below. Colours count from 1, and 0 means uncoloured.
    """
    width = order + 1
    # For each vertex: its colour, and its saturation times the order plus its degree.
    colour, priority = 0, width
    # For each level: its vertex, and the colours in use above it.
    chosen, in_use = 2 * width, 3 * width
    # For each vertex and colour: how many neighbours have that colour.
    neighbours_with = 4 * width
    for graph in range(graphs):
        first, best, steps, level = graph * order * order, order + 1, 0, 0
        for cell in range(neighbours_with + order * width):
            scratch[cell] = 0
        for cell in range(order * order):
            scratch[priority + cell // order] += 1 if adjacent[first + cell] else 0
        is_descending = True
        while level >= 0 and best > bounds[2 * graph] and (steps <= budget or best > order):
            if is_descending:
                vertex, highest = 0, -1
                for other in range(order):
                    if not scratch[colour + other] and scratch[priority + other] > highest:
                        vertex, highest = other, scratch[priority + other]
                scratch[chosen + level] = vertex
            vertex, used = scratch[chosen + level], scratch[in_use + level]
            old = scratch[colour + vertex]
            new = old + 1
            while new <= used and scratch[neighbours_with + vertex * width + new]:
                new += 1
            if new > used + 1 or max(new, used) >= best:
                new = 0
            scratch[colour + vertex], steps = new, steps + 2 * order
            for other in range(order):
                if adjacent[first + vertex * order + other]:
                    row = neighbours_with + other * width
                    if old:
                        scratch[row + old] -= 1
                        scratch[priority + other] -= 0 if scratch[row + old] else order
                    if new:
                        scratch[priority + other] += 0 if scratch[row + new] else order
                        scratch[row + new] += 1
            is_descending = new > 0 and level + 1 < order
            if is_descending:
                level += 1
                scratch[in_use + level] = max(new, used)
            elif new:
                best = max(new, used)
            else:
                level -= 1
        bounds[2 * graph], bounds[2 * graph + 1] = best if level < 0 else bounds[2 * graph], best
    return 0
