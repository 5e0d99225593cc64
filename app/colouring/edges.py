"""Edge colouring: the line graph, and a first colouring by König's and Vizing's theorems.

An edge colouring is a vertex colouring of the line graph. It needs at least as many colours as the
maximum degree. That many suffice for a bipartite graph (König), and one more for any graph
(Vizing). `edge_colours` attains both bounds, by swapping two colours along alternating paths and by
the fan rotation of Misra and Gries.
"""

import numpy as np

from cliquebound.graphs import Graph, InputError

# The most edges that a line graph may have. Building it takes about 70 bytes an edge.
_MOST_LINE_EDGES = 30_000_000


def line_graph(graph: Graph) -> Graph:
    """The graph with a vertex for each of `graph.edges()`, adjacent if the edges share an end.

    Each vertex is labelled by the pair of its edge's ends.
    """
    edges, degrees = graph.edges(), graph.degrees()
    if (size := int((degrees * (degrees - 1) // 2).sum())) > _MOST_LINE_EDGES:
        raise InputError(
            f"an edge colouring is limited to {_MOST_LINE_EDGES:,} pairs of edges that share an "
            f"end, not {size:,}"
        )
    incident, pairs = edges.ravel().argsort(kind="stable") // 2, [np.empty((0, 2), np.int64)]
    for degree in np.unique(degrees).tolist():
        stars = incident[graph.offsets[:-1][degrees == degree, None] + np.arange(degree)]
        pairs.append(stars[:, np.transpose(np.triu_indices(degree, 1))].reshape(-1, 2))
    labels = [tuple(graph.labels_of(edge)) for edge in edges.tolist()]
    return Graph.from_edges(len(edges), np.concatenate(pairs), labels)


def largest_star(graph: Graph) -> list[int]:
    """The numbers of the edges at a vertex of the greatest degree."""
    centre = graph.degrees().argmax() if graph.order else 0
    return list(np.flatnonzero((graph.edges() == centre).any(axis=1)).tolist())


def edge_colours(graph: Graph) -> list[int]:
    """A colour for each of `graph.edges()`: at most max degree + 1, and max degree if bipartite."""
    colouring, edges = _PartialColouring(graph.order), graph.edges().tolist()
    degree = int(graph.degrees().max(initial=0))
    for u, v in edges:
        if not colouring.add_by_path(u, v, degree):
            colouring.add_by_fan(u, v)
    colour_of = {(u, v): c for u, ends in enumerate(colouring.ends) for c, v in ends.items()}
    return [colour_of[u, v] for u, v in edges]


class _PartialColouring:
    """A proper colouring of some edges. `ends[u][c]` is the other end of u's edge of colour c."""

    def __init__(self, order: int) -> None:
        self.ends: list[dict[int, int]] = [{} for _ in range(order)]

    def add_by_path(self, u: int, v: int, degree: int) -> bool:
        """Colour the edge uv with one of `degree` colours, by König's alternating path.

        Return False if the path would close an odd cycle.
        """
        at_u, at_v = self.ends[u], self.ends[v]
        colour = next((c for c in range(degree) if c not in at_u and c not in at_v), None)
        if colour is None:
            colour, other = self._free(u), self._free(v)
            if (path := self._path(v, colour, other))[-1] == u:
                return False
            self._swap(path, colour, other)
        self._set(u, v, colour)
        return True

    def add_by_fan(self, u: int, v: int) -> None:
        """Colour the edge uv as Misra and Gries do: free a colour on a path, and rotate a fan."""
        fan, at_u = [v], self.ends[u]
        while (colour := self._free(fan[-1])) in at_u and at_u[colour] not in fan:
            fan.append(at_u[colour])
        other = self._free(u)
        self._swap(self._path(u, colour, other), colour, other)
        last = next(i for i, vertex in enumerate(fan) if colour not in self.ends[vertex])
        colour_to = {vertex: c for c, vertex in at_u.items()}
        for place in range(last):
            moved = colour_to[fan[place + 1]]
            del self.ends[fan[place + 1]][moved]
            self._set(u, fan[place], moved)
        self._set(u, fan[last], colour)

    def _free(self, vertex: int) -> int:
        ends = self.ends[vertex]
        return next(colour for colour in range(len(ends) + 1) if colour not in ends)

    def _set(self, u: int, v: int, colour: int) -> None:
        self.ends[u][colour], self.ends[v][colour] = v, u

    def _path(self, start: int, first: int, second: int) -> list[int]:
        """The longest path in these two colours from a vertex that lacks the `second`."""
        path = [start]
        while first in self.ends[path[-1]]:
            path.append(self.ends[path[-1]][first])
            first, second = second, first
        return path

    def _swap(self, path: list[int], first: int, second: int) -> None:
        for vertex in path:
            ends = self.ends[vertex]
            ends.update(
                {b: ends.pop(a) for a, b in ((first, second), (second, first)) if a in ends}
            )
