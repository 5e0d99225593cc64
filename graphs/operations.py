"""Operations that make a graph from others: the join, the complement and a random renumbering."""

import random

import numpy as np

from cliquebound.graphs.errors import InputError
from cliquebound.graphs.families import join_of
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.limits import require_dense_order
from cliquebound.graphs.normalise import GraphLike, as_graph
from cliquebound.graphs.system.checkpoints import in_steps


def join(*graphs: GraphLike) -> Graph:
    """Return the disjoint union of graphs, with an edge between all vertices of different ones.

    This is the join of the paper's section 4.

    Args:
        *graphs: The parts, each anything that `as_graph` takes.

    Returns:
        The join. Its vertices are numbered and labelled from 0, part after part.

    Example:
        >>> join("edgeless:2", "edgeless:1")
        Graph.from_edges(3, [(0, 2), (1, 2)])
    """
    if any(isinstance(one, list | tuple) and one and _is_graph(one[0]) for one in graphs):
        raise InputError("join takes each graph as an argument: write join(*graphs)")
    return join_of(list(map(as_graph, graphs)))


def complement(graph: GraphLike) -> Graph:
    """Return the graph that has exactly the edges that `graph` lacks.

    Args:
        graph: Anything that `as_graph` takes.

    Returns:
        The complement, with the same labels and attributes, and without loops.

    Example:
        >>> complement("cycle:4")
        Graph.from_edges(4, [(0, 2), (1, 3)])
    """
    graph = as_graph(graph)
    require_dense_order(graph.order, "a complement")
    offsets = np.arange(graph.order + 1) * (graph.order - 1) - graph.offsets
    targets, vertices = np.empty(offsets[-1], np.int32), np.arange(graph.order, dtype=np.int32)
    for vertex in in_steps(graph.order):
        is_non_neighbour = vertices != vertex
        is_non_neighbour[graph.neighbours(vertex)] = False
        targets[offsets[vertex] : offsets[vertex + 1]] = vertices[is_non_neighbour]
    return Graph(offsets, targets, graph.labels, graph.attributes)


def shuffled(graph: GraphLike, seed: int = 0) -> Graph:
    """Return the same labelled graph with its vertices numbered in a random order.

    Args:
        graph: Anything that `as_graph` takes.
        seed: The seed of the order.

    Returns:
        The renumbered graph. Each vertex keeps its label, attributes and loop.

    Example:
        >>> mixed = shuffled("cycle:5", seed=1)
        >>> mixed.labels, mixed.size
        ([1, 0, 4, 3, 2], 5)
    """
    graph = as_graph(graph)
    seed = int(seed) if isinstance(seed, np.integer) else seed
    mixed = graph.induced(random.Random(seed).sample(range(graph.order), graph.order))
    return mixed.noting(is_edges_only=True) if graph.is_edges_only else mixed


def _is_graph(item: object) -> bool:
    """Whether `item` looks like a graph or a family's name, rather than an edge."""
    return (
        isinstance(item, Graph) or hasattr(item, "nodes") or (isinstance(item, str) and ":" in item)
    )
