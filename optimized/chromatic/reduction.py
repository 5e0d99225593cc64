"""Presolving for colouring: vertices that can be coloured last, joins, and components."""

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.limits import MAX_DENSE_VERTICES
from cliquebound.graphs.system.checkpoints import checkpoint, in_steps
from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.joins import join_parts
from cliquebound.optimized.engine.integer_sets import members_of, rows_of
from cliquebound.optimized.engine.matrices import Indices, grouped


def removable(graph: Graph, colours: int) -> list[int]:
    """The vertices that can be coloured last, in the order of their removal.

    A vertex goes if it has fewer neighbours than `colours`, or if another has all its neighbours.
    In the reverse order, first-fit then colours them within `colours`, or within the colours of the
    rest if those are more.
    """
    degrees, is_gone = graph.degrees().tolist(), [False] * graph.order
    removed: list[int] = []
    rows = rows_of(graph.matrix()) if graph.order <= tuning.LARGEST_WITH_DOMINATION else []
    alive = (1 << len(rows)) - 1

    def remove(vertex: int) -> None:
        nonlocal alive
        is_gone[vertex], waiting = True, [vertex]
        while waiting:
            removed.append(vertex := waiting.pop())
            alive &= ~(1 << vertex) if rows else 0
            if not len(removed) % 1024:
                checkpoint()
            for other in graph.neighbours(vertex).tolist():
                degrees[other] -= 1
                if degrees[other] < colours and not is_gone[other]:
                    is_gone[other] = True
                    waiting.append(other)

    before = -1
    while before < len(removed):
        before = len(removed) if rows else graph.order
        for v in in_steps(graph.order):
            if not is_gone[v] and (
                degrees[v] < colours or (rows and _is_dominated(rows, alive, v))
            ):
                remove(v)
    return removed


def _is_dominated(rows: list[int], alive: int, vertex: int) -> bool:
    """Whether another `alive` vertex is adjacent to all the vertex's `alive` neighbours."""
    others = alive ^ 1 << vertex
    for neighbour in members_of(rows[vertex] & alive):
        if not (others := others & rows[neighbour]):
            return False
    return bool(others)


def parts_of_join(graph: Graph) -> list[Indices]:
    """The vertices of each part of a join. A graph too large for a matrix is one part."""
    may_be_one = graph.order <= min(MAX_DENSE_VERTICES, 2 * graph.degrees().max(initial=0))
    return join_parts(graph.matrix()) if may_be_one else [np.arange(graph.order)]


def components(graph: Graph) -> list[Indices]:
    """The vertices of each connected component, found in numpy so that no kernel is loaded.

    Each vertex hooks on to the least label around it, and then the pointers are halved.
    """
    label, before = np.arange(graph.order), np.arange(0)
    while label.any() and not np.array_equal(label, before):
        checkpoint()
        before = label.copy()
        for tails, heads in graph.arcs_in_slices():
            np.minimum.at(label, before[tails], before[heads])
        while (label != label[label]).any():
            label = label[label]
    return grouped(label)
