"""Graphs made from graphs."""

import random

import numpy as np

from cliquebound.graphs.errors import InputError
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.joining import joined
from cliquebound.graphs.limits import require_dense_order
from cliquebound.graphs.normalise import GraphLike, as_graph
from cliquebound.graphs.system.checkpoints import in_steps


def join(*graphs: GraphLike) -> Graph:
    """The parts side by side, with every edge between two of them (the paper's section 4).

    Vertices are numbered, and labelled, from 0, part after part.
    """
    if any(isinstance(one, list | tuple) and one and _is_whole_graph(one[0]) for one in graphs):
        raise InputError("join takes each graph as an argument: write join(*graphs)")
    return joined(list(map(as_graph, graphs)))


def complement(graph: GraphLike) -> Graph:
    """The graph with exactly the edges that `graph` lacks. Labels are kept, and loops are not."""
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
    """The same labelled graph with its vertices numbered in a seeded random order."""
    graph = as_graph(graph)
    seed = int(seed) if isinstance(seed, np.integer) else seed
    mixed = graph.induced(random.Random(seed).sample(range(graph.order), graph.order))
    return mixed.noting(is_edges_only=True) if graph.is_edges_only else mixed


def _is_whole_graph(item: object) -> bool:
    return (
        isinstance(item, Graph) or hasattr(item, "nodes") or (isinstance(item, str) and ":" in item)
    )
