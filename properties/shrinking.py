"""Shrinking a graph on which something fails, for the audit, conjectures and the exercises.

As in delta debugging (Zeller and Hildebrandt), long runs of vertices or edges are deleted first,
and then ever shorter ones, for as long as the failure remains. Hypothesis's own shrinker does not
serve: it shrinks only what it drew, and needs many more trials, each of which may here be a process
that hangs.
"""

from collections.abc import Callable
from typing import TypeVar

from cliquebound.graphs import Graph

T = TypeVar("T")


def shrink(graph: Graph, still_fails: Callable[[Graph], bool]) -> Graph:
    """Return a subgraph that still fails, but no longer does without any one vertex or edge.

    The last vertex is never deleted. The subgraphs keep their labels and attributes.
    """
    while (smaller := _fewer_edges(_fewer_vertices(graph, still_fails), still_fails)) != graph:
        graph = smaller
    return graph


def _fewer_vertices(graph: Graph, still_fails: Callable[[Graph], bool]) -> Graph:
    vertices = list(range(graph.order))
    return graph.induced(fewest(vertices, lambda v: bool(v) and still_fails(graph.induced(v))))


def _fewer_edges(graph: Graph, still_fails: Callable[[Graph], bool]) -> Graph:
    def on(edges: list[list[int]]) -> Graph:
        return Graph.from_edges(graph.order, edges, graph.labels).having(graph.attributes)

    return on(fewest(graph.edges().tolist(), lambda edges: still_fails(on(edges))))


def fewest(items: list[T], suffice: Callable[[list[T]], bool]) -> list[T]:
    """Delete ever shorter runs of `items` while the rest still `suffice`, and return the rest."""
    run = len(items)
    while run:
        start = 0
        while start < len(items):
            rest = items[:start] + items[start + run :]
            if suffice(rest):
                items = rest
            else:
                start += run
        run //= 2
    return items
