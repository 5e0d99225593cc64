"""Limits on the memory that a certificate may take, and reading its file within them.

A small compressed file could otherwise fill the memory. The limits can only refuse a proof, so
soundness does not rest on them.
"""

import lzma
import os
import zlib
from collections.abc import Callable, Generator
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import NamedTuple, Self

import numpy as np

from cliquebound.graphs import Graph, InputError
from cliquebound.graphs.system.atomic import note_input
from cliquebound.graphs.system.compression import COMPRESSORS, compression_of
from cliquebound.proofs.certificates.header import is_about_colouring
from cliquebound.proofs.certificates.records import InvalidCertificate, number, record_of

# A step may have this many classes that come from splitting others. The largest steps are the
# weighted solver's: on a matrix of k vertices its overlapping classes name k * k / 2 vertices, and
# its conflicts split off up to this many more classes.
_SPLIT_CLASSES = 4200
# The base of the limit on a line's items. It allows such a step on the 1,024 vertices that the
# solver stores as a matrix however few their edges are.
_ALWAYS_ITEMS = 2_000_000
# The limit on a line's lists allows for at most this many classes or blocks, since only a subgraph
# that fits a matrix has many.
_MOST_CLASSES = 1 << 15
# An LP's dual may have a row for each edge, and cuts, but at most this many rows beyond four a
# vertex. On a large graph it is a matching or a flow.
_MOST_ROWS = 500_000
# The extra memory budget, from format 3 on, for folds, copies, halves and clauses, of which even a
# small graph has many.
_ALWAYS_DERIVED = 4_000_000
# The largest graph that a `product` step may make. Its vertices are counted before its clique
# removes any.
MOST_PRODUCT_VERTICES, MOST_PRODUCT_EDGES = 1 << 18, 4_000_000


def held_for(order: int, size: int) -> int:
    """The memory budget for open steps that a graph with so many vertices and edges adds."""
    return 8 * (order + size)


class MemoryBudget:
    """The memory that the checker may still use, in units of about one vertex in a set."""

    def __init__(self, left: int) -> None:
        self._left = left

    def use(self, amount: int, excess: str) -> None:
        """Take an amount, or refuse the certificate with a message that begins with `excess`."""
        self._left -= amount
        if self._left < 0:
            raise InvalidCertificate(f"{excess} than the limit for this graph")

    def free(self, amount: int) -> None:
        self._left += amount


class Limits(NamedTuple):
    """The limits for one graph. A line may have `length` bytes, `items` items and `lists` lists.

    `held` is the memory budget for open steps. Format 3 adds `derived` for what its steps make.
    """

    length: int
    items: int
    lists: int
    held: int
    derived: int

    @classmethod
    def of(cls, graph: Graph) -> Self:
        # A subgraph of k > 1,024 vertices is stored as a matrix only from a density of 1/16, and
        # then has k/32 vertices of degree k/32.
        at_least = np.bincount(graph.degrees())[::-1].cumsum()[::-1]
        matrix = 32 * int(np.count_nonzero(at_least >= np.arange(len(at_least))))
        return cls._for_size(graph.order, graph.size, matrix)

    @classmethod
    def for_colouring(cls, graph: Graph, colours: int) -> Self:
        """The limits for a proof of `colours`, allowing for the largest product it can reach."""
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

    def budget(self, version: int) -> MemoryBudget:
        return MemoryBudget(self.held + (self.derived if version >= 3 else 0))

    def exceeded_by(self, line: bytes) -> str | None:
        """The limit that the line exceeds, in words, or None. The line is not parsed."""
        if len(line) > self.length:
            return f"{self.length:,} bytes"
        if line.count(b"[") + line.count(b"{") > self.lists:
            return f"{self.lists:,} lists"
        return f"{self.items:,} items" if line.count(b",") > self.items else None


# The blank lines of a file may have at most this many bytes in all.
_MOST_BLANK_BYTES = 1 << 16


def lines_of(
    path: str | os.PathLike[str], graph: Graph, graph_of_steps: Callable[[], Graph] | None = None
) -> Generator[bytes, None, None]:
    """Yield the lines of a certificate's file, and refuse one that exceeds the graph's limits.

    A compressed file is recognised by its content. If the steps are about another graph, which the
    header determines, `graph_of_steps` is called for that graph after the first line.
    """
    limits, blank, is_header = Limits.of(graph), 0, True
    note_input(Path(path))
    with ExitStack() as stack:
        try:
            stream = stack.enter_context(Path(path).open("rb"))
            if packing := compression_of(stream.peek(8)):
                stream = stack.enter_context(COMPRESSORS[packing](stream))
            while line := stream.readline(limits.length + 1):
                if len(line) > limits.lists and (limit := limits.exceeded_by(line)):
                    raise InvalidCertificate(f"more than {limit}, the limit for this graph")
                if line.isspace() and (blank := blank + len(line)) > _MOST_BLANK_BYTES:
                    raise InvalidCertificate(f"more than {_MOST_BLANK_BYTES:,} bytes are blank")
                yield line
                if is_header:
                    limits = _limits_after(line, graph_of_steps() if graph_of_steps else graph)
                    is_header = False
        except (EOFError, zlib.error, lzma.LZMAError, OSError) as error:
            if cause := getattr(error, "strerror", None):
                raise InputError(cause) from None
            raise InvalidCertificate("the packed data is damaged or cut short") from None


def _limits_after(header: bytes, graph: Graph) -> Limits:
    """The limits for the lines that follow this header."""
    with suppress(InvalidCertificate):  # The checker says what is wrong with a header.
        if is_about_colouring(record := record_of(header)):
            return Limits.for_colouring(graph, number(record["colours"]))
    return Limits.of(graph)
