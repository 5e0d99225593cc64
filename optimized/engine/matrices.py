"""Helpers on adjacency matrices and arrays of vertices, in numpy."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs import Graph
from cliquebound.graphs.system.checkpoints import in_slices

Matrix = NDArray[np.bool_]
Indices = NDArray[np.int64]


def submatrix(adjacent: Matrix, vertices: Indices) -> Matrix:
    """Return the adjacency matrix of the subgraph whose vertex i is `vertices[i]`."""
    part = np.empty((len(vertices), len(vertices)), dtype=np.bool_)
    for rows in in_slices(len(vertices)):
        adjacent.take(vertices[rows], axis=0).take(vertices, axis=1, out=part[rows], mode="clip")
    return part


def induced(graph: Graph | Matrix, vertices: Indices) -> Graph | Matrix:
    """Return the subgraph on `vertices`, which must be in rising order, in the form of `graph`."""
    return graph.part(vertices) if isinstance(graph, Graph) else submatrix(graph, vertices)


def complement_of(adjacent: Matrix) -> Matrix:
    non_neighbours = ~adjacent
    np.fill_diagonal(non_neighbours, False)
    return non_neighbours


def grouped(labels: Indices) -> list[Indices]:
    """Return the positions that hold each label, with labels and positions in rising order."""
    places = labels.argsort(kind="stable")
    ends = [0, *(np.flatnonzero(np.diff(labels[places])) + 1).tolist(), len(places)]
    return [places[start:end] for start, end in pairwise(ends) if start < end]


def degrees_in(adjacent: Matrix) -> Indices:
    degrees = np.empty(len(adjacent), dtype=np.int64)
    for rows in in_slices(len(adjacent)):
        degrees[rows] = adjacent[rows].sum(axis=1)
    return degrees
