"""Exact answers for small graphs, with sets as Python's integers. They load no kernel."""

from collections.abc import Iterator
from itertools import count

import numpy as np

from cliquebound.graphs import Graph

# Bit u of row v says that they are adjacent.
BitRows = list[int]


def bit_rows(graph: Graph) -> BitRows:
    packed = np.packbits(graph.matrix(), axis=1, bitorder="little")
    return [int.from_bytes(row.tobytes(), "little") for row in packed]


def members(vertices: int) -> Iterator[int]:
    while vertices:
        yield (vertex := vertices.bit_length() - 1)
        vertices ^= 1 << vertex


def largest_clique(rows: BitRows, candidates: int, lower: int = 0) -> list[int]:
    """A largest clique among the `candidates`, or none if that has at most `lower` vertices."""
    best: list[int] = []
    while candidates and candidates.bit_count() > lower:
        vertex = candidates.bit_length() - 1
        candidates ^= 1 << vertex
        if (
            len(clique := [vertex, *largest_clique(rows, candidates & rows[vertex], lower - 1)])
            > lower
        ):
            best, lower = clique, len(clique)
    return best


def fewest_classes(rows: BitRows, lower: int) -> list[int]:
    """A colouring with as few classes as possible, unless that is below `lower`."""
    tries = (_completed(rows, (1 << len(rows)) - 1, [], [], most) for most in count(lower))
    return next(classes for classes in tries if classes is not None)


def _completed(
    rows: BitRows, left: int, classes: list[int], barred: list[int], most: int
) -> list[int] | None:
    """Backtracking on the vertex that the most classes bar."""
    if not left:
        return classes
    vertex = max(
        members(left), key=lambda v: (sum(b >> v & 1 for b in barred), rows[v].bit_count())
    )
    if len(classes) < most:
        classes, barred = [*classes, 0], [*barred, 0]
    for index in range(len(classes)):
        if not barred[index] >> vertex & 1:
            used = len(classes) - (not classes[-1] and index < len(classes) - 1)
            grown, wider = classes[:used], barred[:used]
            grown[index], wider[index] = grown[index] | 1 << vertex, wider[index] | rows[vertex]
            if (found := _completed(rows, left ^ 1 << vertex, grown, wider, most)) is not None:
                return found
    return None
