"""How much a certificate may hold at once. A small packed file could otherwise fill the memory.

These limits can only refuse a proof, so its soundness does not rest on them.
"""

from typing import NamedTuple, Self

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.proofs.certificates.records import InvalidCertificate

# The largest steps are the weighted solver's, whose classes overlap. On a matrix of k vertices they
# name k * k / 2, and its conflicts split off up to so many more classes.
_SPLIT_CLASSES = 4200
# Room for that on the 1,024 vertices that get a matrix however few their edges are.
_ALWAYS_ITEMS = 2_000_000
# Only a subgraph that fits a matrix has many classes or blocks.
_MOST_CLASSES = 1 << 15
# An LP's dual may have a row for each edge, and cuts. On a large graph it is a matching or a flow.
_MOST_ROWS = 500_000
# For the folds, copies, halves and clauses of format 3, which even a small graph has many of.
_ALWAYS_DERIVED = 4_000_000
# The graph that a `product` step makes. Its vertices are counted before its clique removes any.
MOST_PRODUCT_VERTICES, MOST_PRODUCT_EDGES = 1 << 18, 4_000_000


def held_for(order: int, size: int) -> int:
    """The room that a graph with so many vertices and edges brings for open steps."""
    return 8 * (order + size)


class Room:
    """What the checker may still hold, in units of about one vertex in a set."""

    def __init__(self, left: int) -> None:
        self._left = left

    def use(self, amount: int, excess: str) -> None:
        self._left -= amount
        if self._left < 0:
            raise InvalidCertificate(f"{excess} than the limit for this graph")

    def free(self, amount: int) -> None:
        self._left += amount


class Allowance(NamedTuple):
    """For a line: its `length` in bytes, its `items` and its `lists`.

    `held` is for open steps, and format 3 adds `derived` for what its steps make.
    """

    length: int
    items: int
    lists: int
    held: int
    derived: int

    @classmethod
    def of(cls, graph: Graph) -> Self:
        # More get one only at a density of 1/16, and so with k/32 vertices of degree k/32.
        at_least = np.bincount(graph.degrees())[::-1].cumsum()[::-1]
        matrix = 32 * int(np.count_nonzero(at_least >= np.arange(len(at_least))))
        return cls._for_size(graph.order, graph.size, matrix)

    @classmethod
    def for_colouring(cls, graph: Graph, colours: int) -> Self:
        """Its lines may be those of the largest product that a proof of `colours` can reach."""
        order = min(graph.order * colours, MOST_PRODUCT_VERTICES)
        size = min(order * (graph.order + colours) // 2, MOST_PRODUCT_EDGES)
        return cls(*map(max, cls.of(graph), cls._for_size(order, size, matrix=0)))

    @classmethod
    def _for_size(cls, order: int, size: int, matrix: int) -> Self:
        cliques = order + min(2 * size, 4 * order + _MOST_ROWS)
        items = min(
            (order // 2 + _SPLIT_CLASSES) * (order + 16),
            _ALWAYS_ITEMS + 2 * order + 3 * cliques + min(16 * size, matrix**2 // 2),
        )
        length = min(12 * items, (1 << 26) + 32 * order + 32 * cliques)
        lists = 4 * (_SPLIT_CLASSES + min(order, _MOST_CLASSES)) + cliques
        return cls(length, items, lists, 1_000_000 + held_for(order, size), _ALWAYS_DERIVED)

    def room(self, version: int) -> Room:
        return Room(self.held + (self.derived if version >= 3 else 0))

    def exceeded_by(self, line: bytes) -> str | None:
        """What the line has too much of, found without parsing it."""
        if len(line) > self.length:
            return f"{self.length:,} bytes"
        if line.count(b"[") + line.count(b"{") > self.lists:
            return f"{self.lists:,} lists"
        return f"{self.items:,} items" if line.count(b",") > self.items else None
