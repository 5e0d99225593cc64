"""LAD and nde, two formats of integers that start with the order and state each degree.

LAD then has, for each vertex from 0, its degree and its neighbours. nde has a line ``VERTEX
DEGREE`` for each vertex, and then a line for each edge.
"""

import re
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs.errors import InputError, counted, quoted
from cliquebound.graphs.formats.parsing.source import Source
from cliquebound.graphs.graph import Graph

_COUNT_LINE = re.compile(r"\s*+([0-9]{1,9})[ \t]*\n")


def fits_lad(source: Source) -> bool:
    """Recognise a count above rows that each start with the number of their other fields."""
    if not (count := _COUNT_LINE.match(source.head)):
        return False
    rows = [line.split() for _, line in source.lines(head_only=True)][1:]
    if not rows or any(row[0] != str(len(row) - 1) for row in rows[:-1]):
        return False
    # Rows of other lengths make no edge list, so then it is LAD even if cut short.
    if any(len(row) > 3 for row in rows) and len(rows) > 2:
        return True
    return len(rows) == int(count[1]) and rows[-1][0] == str(len(rows[-1]) - 1)


def read_lad(source: Source) -> Graph:
    numbers = _numbers(source, "LAD")
    order, position = int(numbers[0]), 1
    is_neighbour, degrees = np.ones(len(numbers), dtype=np.bool_), list[int]()
    while len(degrees) < order and position < len(numbers):
        is_neighbour[position] = False
        degrees.append(int(numbers[position]))
        position += 1 + degrees[-1]
    if len(degrees) < order or position != len(numbers):
        cause = "too long" if position < len(numbers) else "cut short"
        raise source.error_at_end(f"{cause} for LAD with {counted(order, 'vertex')}; see --format")
    arcs = np.column_stack([np.repeat(np.arange(order), degrees), numbers[1:][is_neighbour[1:]]])
    return Graph.from_edges(order, arcs)


def fits_nde(source: Source) -> bool:
    """Recognise nde by reading the file, which checks the stated degrees."""
    if re.match(rf"{_COUNT_LINE.pattern}\s*+[0-9]+[ \t]+[0-9]+[ \t]*\n", source.head):
        with suppress(InputError):
            return read_nde(source.on_trial()).order > 0
    return False


def read_nde(source: Source) -> Graph:
    numbers = _numbers(source, "nde")
    order = int(numbers[0])
    if len(numbers) <= 2 * order or len(numbers) % 2 == 0:
        raise source.error_at_end(
            f"cut short for nde with {counted(order, 'vertex')}; see --format"
        )
    stated, listed = np.split(numbers[1:].reshape(-1, 2), [order])
    labels, degrees = stated[stated[:, 0].argsort()].T
    if (np.diff(labels) == 0).any() or not np.isin(listed, labels).all():
        raise InputError("each vertex must be listed once above the edges; see --format")
    ends = np.searchsorted(labels, listed)
    graph = Graph.from_edges(order, ends, labels.tolist())
    is_wrong = graph.degrees() != degrees
    if is_wrong.any() and (np.bincount(ends.ravel(), minlength=order) != degrees).any():
        v = is_wrong.argmax()
        raise InputError(
            f"vertex {labels[v]} has {graph.degrees()[v]} neighbours, not the {degrees[v]} stated: "
            "is the file cut short?"
        )
    return source.remark_on(graph, ends)


def _numbers(source: Source, format_name: str) -> NDArray[np.int64]:
    """Return all the integers in the file, and refuse anything else."""
    text = source.text
    if wrong := re.search(r"[^0-9 \t\n]+|[0-9]{19}", text):
        cause = (
            f"{format_name} has only non-negative integers, not {quoted(wrong[0])}; see --format"
        )
        raise source.error_at(wrong.start(), cause)
    if text.isspace():
        raise source.error_at_end("the file is empty")
    return np.fromstring(text, dtype=np.int64, sep=" ")
