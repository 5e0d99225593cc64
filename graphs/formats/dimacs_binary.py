"""DIMACS binary: a length, a text preamble of that length, then the matrix's lower triangle."""

import re
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs.errors import InputError, counted
from cliquebound.graphs.formats.dimacs import Header, with_weights
from cliquebound.graphs.formats.parsing.source import Source
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.limits import require_dense_order

_START = re.compile(rb" *([0-9]{1,9})\r?\n(?=[cp]\s)")


def has_signature(source: Source) -> bool:
    return _START.match(source.data) is not None


def read(source: Source) -> Graph:
    data = source.data
    start = _START.match(data)
    if not start:
        raise InputError("line 1: expected the length of the preamble, then the preamble")
    rows_start = start.end() + int(start[1])
    if rows_start > len(data):
        raise InputError(f"byte {len(data)}: cut short inside the preamble")
    problem_line = re.search(rb"(?m)^p\s.*", data[start.end() : rows_start])
    if not problem_line:
        raise InputError(f"byte {rows_start}: the preamble ends without a 'p' line")
    header = Header.parse(problem_line[0].decode("latin-1"))
    require_dense_order(header.order, "DIMACS binary")

    surplus = len(data) - rows_start - _triangle_bytes(header.order)
    # One known writer overstates the preamble by a byte. A file that lost its last byte differs
    # from that: there the preamble's line feed is where it should be.
    if surplus == -1 and data[rows_start - 2] == ord("\n") != data[rows_start - 1]:
        source.remarks.append("the preamble's stated length is one too large: corrected")
        rows_start -= 1
    elif surplus:
        amount = counted(abs(surplus), "byte")
        cause = f"cut short by {amount}" if surplus < 0 else f"{amount} too long"
        raise InputError(f"byte {len(data)}: {cause} for {counted(header.order, 'vertex')}")

    lower = _lower_triangle(data[rows_start:], header.order)
    graph = Graph.from_matrix(lower, range(1, header.order + 1))
    if header.size is not None and header.size not in (graph.size, 2 * graph.size):
        source.remark_on_size(header.size, graph)
    preamble = data[start.end() : rows_start].decode("latin-1")
    return with_weights(graph, preamble.splitlines())


def write(graph: Graph, stream: BinaryIO) -> None:
    preamble = f"p edge {graph.order} {graph.size}\n"
    stream.write(f"{len(preamble)}\n{preamble}".encode())
    for vertex, row in enumerate(graph.matrix()):
        stream.write(np.packbits(row[: vertex + 1]).tobytes())


def _triangle_bytes(order: int) -> int:
    """Return the length of the stored triangle, whose row v takes v // 8 + 1 bytes."""
    full, rest = divmod(order, 8)
    return (full + 1) * (4 * full + rest)


def _lower_triangle(rows: bytes, order: int) -> NDArray[np.bool_]:
    """Unpack the stored rows into the lower triangle of a square matrix."""
    packed = np.zeros((order, (order + 7) // 8), dtype=np.uint8)
    is_stored = np.arange(packed.shape[1]) <= np.arange(order)[:, None] // 8
    packed[is_stored] = np.frombuffer(rows, dtype=np.uint8)
    return np.tril(np.unpackbits(packed, axis=1, count=order).view(np.bool_))
