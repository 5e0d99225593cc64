"""The moves of the local search. Each makes a slightly different graph, or None if it cannot.

A move never changes the adjacency matrix that it is given.
"""

from collections.abc import Callable
from random import Random

import numpy as np

from cliquebound.properties.invariants.forms import Matrix

Move = Callable[[Matrix, Random], Matrix | None]


def _flipped(graph: Matrix, *pairs: tuple[int, int]) -> Matrix:
    graph = graph.copy()
    for u, v in pairs:
        graph[u, v] = graph[v, u] = not graph[u, v]
    return graph


def _some_arc(graph: Matrix, rng: Random) -> tuple[int, int] | None:
    cells = graph.ravel().nonzero()[0]
    return divmod(int(rng.choice(cells)), len(graph)) if len(cells) else None


def _with_vertex(graph: Matrix, neighbours: Matrix | list[int]) -> Matrix:
    grown = np.zeros((len(graph) + 1,) * 2, np.bool_)
    grown[:-1, :-1] = graph
    grown[-1, :-1][neighbours] = grown[:-1, -1][neighbours] = True
    return grown


def _without_vertex(graph: Matrix, vertex: int) -> Matrix:
    kept = np.arange(len(graph)) != vertex
    return graph.compress(kept, 0).compress(kept, 1)


def add_edge(graph: Matrix, rng: Random) -> Matrix | None:
    gap = _some_arc(graph == np.eye(len(graph), dtype=np.bool_), rng)
    return gap and _flipped(graph, gap)


def remove_edge(graph: Matrix, rng: Random) -> Matrix | None:
    edge = _some_arc(graph, rng)
    return edge and _flipped(graph, edge)


def rewire_edge(graph: Matrix, rng: Random) -> Matrix | None:
    """Move one end of an edge: to any vertex, or to a neighbour of the old end."""
    if not (edge := _some_arc(graph, rng)):
        return None
    kept, old = edge
    is_open = ~graph[kept] & (graph[old] | (rng.random() < 0.6))
    is_open[kept] = False
    ends = is_open.nonzero()[0]
    return _flipped(graph, edge, (kept, int(rng.choice(ends)))) if len(ends) else None


def swap_edges(graph: Matrix, rng: Random) -> Matrix | None:
    """Replace the edges ab and cd by ac and bd, which keeps every degree."""
    if not ((one := _some_arc(graph, rng)) and (other := _some_arc(graph, rng))):
        return None
    (a, b), (c, d) = one, other
    is_possible = len({a, b, c, d}) == 4 and not (graph[a, c] or graph[b, d])
    return _flipped(graph, one, other, (a, c), (b, d)) if is_possible else None


def add_leaf(graph: Matrix, rng: Random) -> Matrix:
    """The stem is any vertex, or one that is chosen in proportion to its degree."""
    edge = rng.random() < 0.5 and _some_arc(graph, rng)
    return _with_vertex(graph, [edge[0] if edge else rng.randrange(len(graph))])


def add_twin(graph: Matrix, rng: Random) -> Matrix:
    """A new vertex with the neighbours of an old one, to which it may be adjacent."""
    vertex = rng.randrange(len(graph))
    neighbours = graph[vertex].copy()
    neighbours[vertex] = rng.random() < 0.5
    return _with_vertex(graph, neighbours)


def subdivide_edge(graph: Matrix, rng: Random) -> Matrix | None:
    edge = _some_arc(graph, rng)
    return edge and _with_vertex(_flipped(graph, edge), list(edge))


def remove_vertex(graph: Matrix, rng: Random) -> Matrix | None:
    return _without_vertex(graph, rng.randrange(len(graph))) if len(graph) > 1 else None


def contract_edge(graph: Matrix, rng: Random) -> Matrix | None:
    if not (edge := _some_arc(graph, rng)):
        return None
    (kept, gone), merged = edge, graph.copy()
    merged[kept] = merged[:, kept] = graph[kept] | graph[gone]
    merged[kept, kept] = False
    return _without_vertex(merged, gone)


GROWING: list[Move] = [add_leaf, add_twin, subdivide_edge]
SHRINKING: list[Move] = [remove_vertex, contract_edge]


def replace_vertex(graph: Matrix, rng: Random) -> Matrix | None:
    """Take a vertex away, and add one elsewhere."""
    smaller = rng.choice(SHRINKING)(graph, rng)
    return None if smaller is None else rng.choice(GROWING)(smaller, rng)


KEEPING_THE_ORDER: list[Move] = [add_edge, remove_edge, rewire_edge, swap_edges, replace_vertex]


def symmetric_moves(order: int, rng: Random) -> list[Move]:
    """Moves that keep one random permutation an automorphism, as they flip whole orbits of pairs.

    Extremal graphs tend to have symmetry, and there are far fewer such graphs to search among.
    """
    length = rng.choice([2, 3, 4, 5, 6, 7, order // 4, order // 3, order // 2, order - 1, order])
    length = min(max(length, 2), order)
    image, start = np.arange(order), 0
    while start < order:
        # Most cycles have the full length, and the last ones a length that divides it.
        fitting = [d for d in range(1, length + 1) if length % d == 0 and start + d <= order]
        size = fitting[-1] if not start or rng.random() < 0.8 else rng.choice(fitting)
        image[start : start + size], start = np.roll(image[start : start + size], 1), start + size
    cells = np.arange(order * order).reshape(order, order)
    orbit = moved = np.minimum(cells, cells.T)
    for _ in range(length):
        moved = moved[image[:, None], image]
        orbit = np.minimum(orbit, moved)

    def by_orbits(move: Move) -> Move:
        def symmetric(graph: Matrix, rng: Random) -> Matrix | None:
            if (changed := move(graph, rng)) is None:
                return None
            is_flipped = np.zeros(order * order, np.bool_)
            is_flipped[orbit[changed != graph]] = True
            return np.asarray(graph ^ is_flipped[orbit])

        return symmetric

    return [by_orbits(move) for move in (add_edge, remove_edge, rewire_edge, swap_edges)]
