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
    bounds, room = np.zeros((count, 2), np.int64), np.empty((order + 1) * (2 * order + 3), np.int64)
    if count and order:
        _bound_cliques(np.ascontiguousarray(matrices), count, order, budget, bounds, room)
    return bounds


def colouring_bounds(matrices: Matrices, lower: Words, budget: int) -> Words:
    """Bounds on chi, which is known to be at least `lower`. See `clique_bounds`."""
    count, order = matrices.shape[:2]
    bounds, room = lower.repeat(2).reshape(-1, 2), np.empty((order + 1) * (order + 5), np.int64)
    if count and order:
        _bound_colourings(np.ascontiguousarray(matrices), count, order, budget, bounds, room)
    return bounds


@inline
def _list_by_colour(
    adjacent: Matrices, first: int, order: int, room: Words, count: int, listed: int
) -> None:
    """Move the `count` vertices at the start of `room` to `listed`, one colour class after another.

    Each vertex's colour goes `order` cells behind it.
    """
    placed, colour = 0, 0
    while count:
        colour, start, left = colour + 1, placed, 0
        for index in range(count):
            vertex, other = room[index], start
            while other < placed and not adjacent[first + vertex * order + room[listed + other]]:
                other += 1
            if other == placed:
                room[listed + placed], room[listed + order + placed] = vertex, colour
                placed += 1
            else:
                room[left] = vertex
                left += 1
        count = left


@kernel
def _bound_cliques(
    adjacent: Matrices, graphs: int, order: int, budget: int, bounds: Words, room: Words
) -> int:
    """`room` has a list to be coloured, each level's count of candidates, and each level's list."""
    counts, lists = order, 2 * order + 1
    for graph in range(graphs):
        first, best, steps, level = graph * order * order, 0, 0, 0
        for vertex in range(order):
            room[vertex] = vertex
        _list_by_colour(adjacent, first, order, room, order, lists)
        room[counts], upper = order, room[lists + 2 * order - 1]
        while level >= 0 and best < upper and steps <= budget:
            listed, last = lists + 2 * order * level, room[counts + level] - 1
            if last < 0 or level + room[listed + order + last] <= best:
                level -= 1
                continue
            room[counts + level], row, count = last, first + room[listed + last] * order, 0
            for index in range(last):
                if adjacent[row + room[listed + index]]:
                    room[count] = room[listed + index]
                    count += 1
            level, steps = level + 1, steps + last + count * count
            best, room[counts + level] = max(best, level), count
            _list_by_colour(adjacent, first, order, room, count, listed + 2 * order)
        bounds[2 * graph], bounds[2 * graph + 1] = best, best if level < 0 else upper
    return 0


@kernel
def _bound_colourings(
    adjacent: Matrices, graphs: int, order: int, budget: int, bounds: Words, room: Words
) -> int:
    """`room` has the tables named below. Colours count from 1, and 0 means uncoloured."""
    width = order + 1
    # For each vertex: its colour, and its saturation times the order plus its degree.
    colour, priority = 0, width
    # For each level: its vertex, and the colours in use above it.
    chosen, in_use = 2 * width, 3 * width
    # For each vertex and colour: how many neighbours have that colour.
    barring = 4 * width
    for graph in range(graphs):
        first, best, steps, level = graph * order * order, order + 1, 0, 0
        for cell in range(barring + order * width):
            room[cell] = 0
        for cell in range(order * order):
            room[priority + cell // order] += 1 if adjacent[first + cell] else 0
        is_descending = True
        while level >= 0 and best > bounds[2 * graph] and (steps <= budget or best > order):
            if is_descending:
                vertex, highest = 0, -1
                for other in range(order):
                    if not room[colour + other] and room[priority + other] > highest:
                        vertex, highest = other, room[priority + other]
                room[chosen + level] = vertex
            vertex, used = room[chosen + level], room[in_use + level]
            old = room[colour + vertex]
            new = old + 1
            while new <= used and room[barring + vertex * width + new]:
                new += 1
            if new > used + 1 or max(new, used) >= best:
                new = 0
            room[colour + vertex], steps = new, steps + 2 * order
            for other in range(order):
                if adjacent[first + vertex * order + other]:
                    row = barring + other * width
                    if old:
                        room[row + old] -= 1
                        room[priority + other] -= 0 if room[row + old] else order
                    if new:
                        room[priority + other] += 0 if room[row + new] else order
                        room[row + new] += 1
            is_descending = new > 0 and level + 1 < order
            if is_descending:
                level += 1
                room[in_use + level] = max(new, used)
            elif new:
                best = max(new, used)
            else:
                level -= 1
        bounds[2 * graph], bounds[2 * graph + 1] = best if level < 0 else bounds[2 * graph], best
    return 0
