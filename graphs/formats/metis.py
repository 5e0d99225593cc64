"""METIS: a header ``n m [fmt [ncon]]``, then a line of neighbours for each vertex."""

import re
from array import array
from typing import Any

import numpy as np

from cliquebound.graphs.errors import InputError, counted, quoted
from cliquebound.graphs.formats.parsing.names import as_number
from cliquebound.graphs.formats.parsing.source import Doubt, Fit, Source
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.limits import require_order

_HEADER = re.compile(
    r"\s*+(\d{1,18})[ \t]+(\d{1,18})"
    r"(?:[ \t]+([01]{1,3})(?:[ \t]+(\d{1,6}))?)?[ \t]*\n",
    re.A,
)


def fits(source: Source) -> Fit:
    """Recognise METIS by reading the file. Its counts are unlikely to agree by chance."""
    header = _HEADER.match(source.head)
    if not header or not 0 < int(header[1]) <= source.text.count("\n") < 2 * int(header[1]) + 99:
        return False
    try:
        graph = read(source.on_trial())
    except InputError:
        return False
    if not header[3] and (graph.degrees() == 2).all():
        return Doubt(
            "this reads as METIS and as an edge list", "--format metis", "--format edgelist"
        )
    return graph.size > 0


def read(source: Source) -> Graph:
    header = _HEADER.match(source.text)
    if not header:
        raise InputError("line 1: expected the METIS header 'VERTICES EDGES'; see --format")
    order, size = int(header[1]), int(header[2])
    require_order(order)
    has_size, has_vertex_weights, has_weights = map(int, (header[3] or "").zfill(3))
    skipped = has_size + has_vertex_weights * (int(header[4] or 1) or 1)
    degrees, targets = array("q"), array("q")
    weights: list[Any] = []
    first = source.line_at(header.end())
    lines = zip(
        *(one.text.split("\n")[first - 1 : -1] for one in (source, source.original)), strict=True
    )
    for number, (line, written) in enumerate(lines, start=first):
        # A blank line is a vertex, unless it held a comment.
        if not line.strip() and (written.strip() or len(degrees) == order):
            continue
        try:
            fields = line.split()
            neighbours = _neighbours(fields[skipped:], has_weights, order)
            if len(degrees) == order:
                raise InputError(
                    f"more lines than the {counted(order, 'vertex')} of the METIS header"
                )
        except InputError as error:
            raise InputError(
                f"line {number}: {error}; if this is not METIS, see --format"
            ) from None
        degrees.append(len(neighbours))
        targets.extend(neighbours)
        if skipped == has_size + 1:
            weights.append(as_number(fields[has_size]) if len(fields) > has_size else None)
    arcs = np.column_stack([np.repeat(np.arange(len(degrees)), degrees), np.array(targets) - 1])
    # Editors drop blank lines from the end, so only missing edges show that a file is cut short.
    source.require_promised(len(arcs) // 2, size, "edge")
    graph = Graph.from_edges(order, arcs, range(1, order + 1))
    forth, back = (np.unique(arcs[:, side] * order + arcs[:, 1 - side]) for side in (0, 1))
    if len(one_way := np.setdiff1d(forth, back, assume_unique=True)):
        u, v = (end + 1 for end in divmod(int(one_way[0]), order))
        raise InputError(
            f"vertex {u} lists {v}, but {v} does not list {u}: is a line out of place?"
        )
    if graph.size > size:
        source.remark_on_size(size, graph)
    once = arcs[arcs[:, 0] <= arcs[:, 1]]
    if weights:
        graph = graph.having({"weight": weights + [None] * (order - len(weights))})
    return source.remark_on(graph, once, bool(has_weights or (skipped and not weights)))


def _neighbours(fields: list[str], has_weights: int, order: int) -> list[int]:
    """Parse a vertex's neighbours, and skip the weight after each if the edges have weights."""
    if has_weights and len(fields) % 2:
        raise InputError("a neighbour lacks its weight")
    try:
        neighbours = list(map(int, fields[:: 1 + has_weights]))
    except ValueError:
        raise InputError(f"expected vertex numbers, found {quoted(' '.join(fields))}") from None
    if neighbours and not 1 <= min(neighbours) <= max(neighbours) <= order:
        raise InputError(f"a neighbour is outside 1 .. {order}")
    return neighbours
