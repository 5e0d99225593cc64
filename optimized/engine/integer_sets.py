"""Vertex sets as Python integers, in which bit v stands for vertex v.

They serve the searches that are too short to repay loading a kernel. A graph is its `rows`: the set
of each vertex's neighbours.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs import Graph
from cliquebound.optimized import tuning

# Up to this order, a row is summed safely in one signed 64-bit word.
_LARGEST_IN_A_WORD = 62


class TooLong(Exception):  # noqa: N818 - not an error: the kernels take over
    """Raised by a search in Python that has used up its budget."""


def rows_of(adjacent: NDArray[np.bool_]) -> list[int]:
    """Return each row of an adjacency matrix as an integer."""
    if len(adjacent) <= _LARGEST_IN_A_WORD:
        words: list[int] = adjacent.dot(1 << np.arange(len(adjacent))).tolist()
        return words
    packed = np.packbits(adjacent, axis=1, bitorder="little")
    return [int.from_bytes(row, "little") for row in packed]


def renumbered_rows(graph: Graph, names: NDArray[np.int64]) -> list[int]:
    """Return the rows of the graph, renumbered so that vertex i is the graph's `names[i]`."""
    if (
        graph.size > tuning.LEAST_PERMUTED_EDGES
        and graph.order**2 < tuning.MOST_PERMUTED_CELLS_PER_EDGE * graph.size
    ):
        return rows_of(graph.matrix().take(names, axis=0).take(names, axis=1))
    place = names.argsort()
    cells = np.zeros(graph.order**2, dtype=np.bool_)
    cells[(graph.order * place).repeat(graph.degrees()) + place.take(graph.targets)] = True
    return rows_of(cells.reshape(graph.order, graph.order))


def members_of(vertices: int) -> Iterator[int]:
    """Yield the members of a set in rising order."""
    while vertices:
        yield (vertices & -vertices).bit_length() - 1
        vertices &= vertices - 1


def join_parts(rows: list[int], unreached: int) -> Iterator[int]:
    """Yield the components of the complement of the subgraph on the vertices `unreached`."""
    while unreached:
        before, frontier = unreached, unreached & -unreached
        unreached ^= frontier
        while frontier and unreached:
            row = rows[(frontier & -frontier).bit_length() - 1]
            frontier = frontier & (frontier - 1) | unreached & ~row
            unreached &= row
        yield before ^ unreached


def greedy_clique(rows: list[int], candidates: int) -> list[int]:
    """Return a maximal clique among the `candidates`, always taking the lowest one that fits."""
    clique = []
    while candidates:
        clique.append((candidates & -candidates).bit_length() - 1)
        candidates &= rows[clique[-1]]
    return clique
