"""The sizes, then the weights of the vertices, then the edges or the matrix, as in contests.

The weights are one row, or a row each, alone or after their vertex.
"""

from collections.abc import Iterator
from itertools import chain, islice, takewhile
from typing import NamedTuple

from cliquebound.graphs.edge_tables.columns import Kind, is_counting, is_walk
from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats.parsing.builder import Builder
from cliquebound.graphs.formats.parsing.names import as_number
from cliquebound.graphs.formats.parsing.rows import is_integer, is_number, split_anyhow
from cliquebound.graphs.formats.parsing.source import Fit, Source
from cliquebound.graphs.formats.sized_edge_list import heading_of
from cliquebound.graphs.graph import Graph

Rows = Iterator[tuple[int, list[str]]]

# The most rows of weights that are looked for if the file states no number of vertices.
_MOST_UNCOUNTED = 10_000


class _Layout(NamedTuple):
    """The parts of a file: the `weights`, with any `names`, end on `line`, above the `rest`.

    `size` is the stated number of edges.
    """

    names: list[str] | None
    weights: list[str]
    size: int | None
    line: int
    rest: list[list[str]]


def fits(source: Source) -> Fit:
    """Recognise a weight for each vertex, above rows that are edges or a matrix."""
    if source.options.describe_edges or not (layout := _layout(source)):
        return False
    names, weights, size, line, rest = layout
    order = len(weights)
    if _is_matrix(layout):
        return not is_counting(weights)
    if order < 3 or not rest or any(len(row) not in (2, 3) for row in rest):
        return False
    if names is None:
        return len(rest[0]) != order or size == len(rest)
    if not {end for row in rest for end in row[:2]} <= set(names) or size == order + len(rest):
        return False
    if Kind.of(weights) != Kind.of(names):
        return True
    is_stated = size == len(rest) or (size is None and heading_of(source) is not None)
    if not is_stated or not is_counting(names) or is_walk(names, weights):
        return False
    return not set(weights) <= set(names) or (order > 3 and InputError(
        f"line {line}: up to here the rows may be edges, weights, or the degrees of an nde file "
        "that is cut short. For weights give --format weights-first; for edges, the file's format"
    ))  # fmt: skip


def read(source: Source) -> Graph:
    if not (layout := _layout(source)):
        raise InputError("line 1: expected the number of vertices, and then a weight for each")
    source.remarks.append(f"up to line {layout.line} read as the weights of the vertices")
    weights = {"weight": [*map(as_number, layout.weights)]}
    if _is_matrix(layout):
        return Graph.from_matrix([[cell == "1" for cell in row] for row in layout.rest]).having(
            weights
        )
    source.require_promised(len(layout.rest), layout.size or 0, "edge")
    builder = Builder(source, names := layout.names or _numbers(source, layout))
    for row in layout.rest:
        builder.add_edges(row[0], row[1:2])
        if len(row) < 2 or len(builder.numbers) > len(names):
            raise InputError(f"expected two vertices with weights, found {quoted(' '.join(row))}")
    return builder.graph().having(weights)


def _numbers(source: Source, layout: _Layout) -> list[str]:
    """Return names for unnamed vertices: numbers from 0 if an edge has that end, or from 1."""
    order, ends = len(layout.weights), {end for row in layout.rest for end in row[:2]}
    if source.options.weighted and ends and ends.isdisjoint(["0", str(order)]):
        raise InputError("the vertices may count from 0 or from 1: write each before its weight")
    return [str(v + ("0" not in ends)) for v in range(order)]


def _is_matrix(layout: _Layout) -> bool:
    """Whether the rows below the weights are a square of 0 and 1, with a row for each weight."""
    is_square = {len(layout.rest), *map(len, layout.rest)} == {len(layout.weights)}
    return is_square and len(layout.rest) > 2 and set(chain(*layout.rest)) <= {"0", "1"}


def _layout(source: Source) -> _Layout | None:
    """Split the file into its parts, or return None if it does not start with weights."""
    heading = heading_of(source)
    order, size = [*heading.sizes, None][:2] if heading and not heading.title else (None, None)
    rows = _rows(source, heading.line if heading and order else 0)
    first = next(rows, (0, []))
    if order and len(first[1]) == order > 2:
        found, names, weights = [first], None, first[1]
    elif order and len(first[1]) == 1:
        found = list(takewhile(lambda row: len(row[1]) == 1, chain([first], rows)))
        names, weights = None, [row[0] for _, row in found]
        if len(weights) == order - 1 and size is not None:  # What seemed the edges' number is one.
            weights, size = [str(size), *weights], None
    else:
        found = list(_weighted_names(chain([first], rows), order))
        names, weights = ([row[side] for _, row in found] for side in (0, 1))
    if not weights or len(weights) != (order or len(weights)) or not all(map(is_number, weights)):
        return None
    if not order and all(map(is_integer, [*(names or ()), *weights])):
        return None
    line = found[-1][0]
    return _Layout(
        names, weights, size if order else None, line, [row for _, row in _rows(source, line)]
    )


def _weighted_names(rows: Rows, order: int | None) -> Rows:
    """Yield the leading rows that each have a new name and a number, up to `order` of them."""
    seen = set[str]()
    for line, row in islice(rows, order or _MOST_UNCOUNTED):
        if len(row) != 2 or row[0] in seen or not is_number(row[1]):
            return
        seen.add(row[0])
        yield line, row


def _rows(source: Source, below: int) -> Rows:
    """Iterate over the line numbers and fields of the lines after the line `below`."""
    return ((number, split_anyhow(line)) for number, line in source.lines() if number > below)
