"""graph6, sparse6 and digraph6: nauty's formats, with a graph on each line.

Each character holds six bits. The number of vertices comes first. Then graph6 has a triangle of the
matrix, digraph6 (after ``&``) all of it, and sparse6 (after ``:``) a list of edges.
"""

import io
import re
from collections.abc import Iterator
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs.errors import InputError, counted, quoted
from cliquebound.graphs.formats.parsing.source import Source
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.limits import require_dense_order, require_implied_order

_LINE = re.compile(r"(?:>>(?:graph|sparse|digraph)6<<)?([:&]?)(~~[?-~]{6}|~[?-~]{3}|[?-}])([?-~]*)")
_PREFIX_ALONE = re.compile(r"(?:>>(?:graph|sparse|digraph)6<<)?")
_OFFSET = ord("?")


def has_signature(source: Source) -> bool:
    line = source.head.lstrip().partition("\n")[0].strip()
    found = _LINE.fullmatch(line)
    if line.startswith((">>graph6<<", ">>sparse6<<", ">>digraph6<<")):
        return True
    if not found:
        return False
    return found[1] == ":" or len(found[3]) == _body_length(_order(found[2]), found[1] == "&")


def read(source: Source) -> Iterator[Graph]:
    graph = None
    for number, line in enumerate(map(str.strip, io.StringIO(source.text)), start=1):
        if not _PREFIX_ALONE.fullmatch(line):
            try:
                graph = _changed(graph, line) if line[0] == ";" else from_text(line, source)
            except InputError as error:
                raise InputError(f"line {number}: {error}") from None
            yield graph
    if graph is None:
        raise source.error_at_end("the file ends without a graph")


def write(graph: Graph, stream: BinaryIO) -> None:
    stream.write(as_text(graph).encode() + b"\n")


def as_text(graph: Graph) -> str:
    """Return the graph as a line of graph6, without a line feed."""
    order = graph.order
    bits = graph.matrix()[np.tri(order, k=-1, dtype=np.bool_)]
    sixes = np.pad(bits, (0, -len(bits) % 6)).reshape(-1, 6)
    size = [order] if order < 63 else [63, order >> 12, order >> 6 & 63, order & 63]
    body = (np.packbits(sixes, axis=1) >> 2) + np.uint8(_OFFSET)
    return (bytes(digit + _OFFSET for digit in size) + body.tobytes()).decode()


def from_text(line: str, source: Source | None = None) -> Graph:
    """Parse a line in any of the three formats. Remarks go to `source`, if it is given."""
    found = _LINE.fullmatch(line)
    if not found:
        raise InputError(f"expected graph6 or sparse6, found {quoted(line)}")
    order, body = _order(found[2]), found[3]
    if found[1] == ":":
        listed = _sparse6_edges(order, body)
        graph = Graph.from_edges(order, listed)
        return source.remark_on(graph, listed) if source else graph
    if len(body) != (length := _body_length(order, found[1] == "&")):
        cause = "cut short" if len(body) < length else "too long"
        needed = counted(length, "more character")
        raise InputError(f"{cause}: for {counted(order, 'vertex')} it takes {needed}")
    require_dense_order(order, "graph6")
    bits = _bits(body)
    if found[1]:
        return Graph.from_matrix(bits[: order * order].reshape(order, order))
    lower = np.tri(order, k=-1, dtype=np.bool_)
    lower[lower.copy()] = bits[: order * (order - 1) // 2]
    return Graph.from_matrix(lower)


def _changed(previous: Graph | None, line: str) -> Graph:
    """Apply a line of incremental sparse6, which lists the pairs that differ from `previous`."""
    if previous is None or not re.fullmatch(";[?-~]*", line):
        raise InputError(f"expected incremental sparse6 below a whole graph, found {quoted(line)}")
    order = previous.order
    flipped = Graph.from_edges(order, _sparse6_edges(order, line[1:]))
    listed = [graph.edges_with_loops(graph.loops) for graph in (previous, flipped)]
    pairs, counts = np.unique(np.vstack(listed), axis=0, return_counts=True)
    return Graph.from_edges(order, pairs[counts == 1])


def _sparse6_edges(order: int, body: str) -> NDArray[np.int64]:
    """Decode the edges of sparse6.

    Each item is a bit, which advances the current vertex, and a number: a neighbour of that vertex,
    or a later vertex to jump to.
    """
    width = max((order - 1).bit_length(), 1)
    require_implied_order(order, len(body) * 6 // (width + 1))
    if len(body) > 1000 + 4 * order * order:
        raise InputError(f"too long for {counted(order, 'vertex')}")
    bits = _bits(body)
    items = bits[: len(bits) - len(bits) % (width + 1)].reshape(-1, width + 1)
    moves, named = items[:, 0].cumsum(dtype=np.int64), items[:, 1:] @ (1 << np.arange(width)[::-1])
    current = moves + np.maximum.accumulate(np.r_[0, named - moves])[:-1]
    is_edge = (named <= current) & (current < order)
    return np.column_stack([named[is_edge], current[is_edge]])


def _bits(body: str) -> NDArray[np.uint8]:
    sixes = np.frombuffer(body.encode(), dtype=np.uint8) - np.uint8(_OFFSET)
    return np.unpackbits(sixes[:, None], axis=1)[:, 2:].ravel()


def _order(size: str) -> int:
    """Decode the number of vertices, which takes 1, 4 or 8 characters."""
    digits = size[{1: 0, 4: 1, 8: 2}[len(size)] :]
    return sum((ord(digit) - _OFFSET) << 6 * place for place, digit in enumerate(digits[::-1]))


def _body_length(order: int, is_directed: bool) -> int:
    """Return the number of characters that the matrix takes."""
    return -(-(order * order if is_directed else order * (order - 1) // 2) // 6)
