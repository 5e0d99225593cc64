"""An edge list under a line ``n m`` or ``n`` with its sizes, as in contests and course work.

The format is called ``sized``. Its first line looks like an edge, so most of this module decides
whether that line counts what follows.
"""

import re
from itertools import islice, takewhile
from typing import NamedTuple

from cliquebound.graphs.edge_tables.columns import named_columns, value_column
from cliquebound.graphs.errors import InputError, counted, quoted
from cliquebound.graphs.formats import adjacency_matrix
from cliquebound.graphs.formats.edge_list.body import EdgeRows, Ends, width_of, with_threshold
from cliquebound.graphs.formats.edge_list.reader import with_declared_order
from cliquebound.graphs.formats.parsing import lexer
from cliquebound.graphs.formats.parsing.names import has_integer_value
from cliquebound.graphs.formats.parsing.rows import (
    declared_sizes,
    find_delimiter,
    rows_of,
    split_anyhow,
)
from cliquebound.graphs.formats.parsing.source import Doubt, Fit, Source
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.numbering import number_by_value

_SIZE = re.compile("0|[1-9][0-9]{0,17}")
_FORMATS = "--format sized", "--format edgelist"
# The rows that are sampled, and the most rows of title that may stand above the sizes.
_SAMPLED_ROWS, _MOST_TITLE_ROWS = 200, 6
# The fewest rows for which a matching count is taken as no coincidence.
_CONCLUSIVE_ROWS = 20


class Heading(NamedTuple):
    """The numbers at the top of a file, below any `title`.

    The `sizes` end on `line`, which has `width` of them. The body starts at the position `end`.
    """

    sizes: list[int]
    line: int
    width: int
    end: int
    title: list[list[str]]


def heading_of(source: Source) -> Heading | None:
    """Return the one to three numbers that open the file, or None if it opens otherwise."""
    lines = source.original.lexed(lexer.NUMBERS).lines(head_only=True)
    rows = [(n, split_anyhow(text[:99].replace('"', ""))) for n, text in islice(lines, 999)]
    above = [row for _, row in takewhile(lambda row: row[1][:1] and not row[1][0].isdigit(), rows)]
    top = rows[len(above) :][:2]
    # The two numbers may have a line each.
    top = list(takewhile(lambda row: len(row[1]) == 1, top)) or top[:1]
    sizes = [re.sub(r"\.0$", "", size) if len(top) > 1 else size for _, r in top for size in r]
    if not 0 < len(sizes) <= 3 or not all(map(_SIZE.fullmatch, sizes)):
        return None
    (line, last), title = top[-1], [row for row in above if row[0] != "c"]
    return Heading(list(map(int, sizes)), line, len(last), source.end_of_line(line), title)


def fits(source: Source) -> Fit:
    """Recognise a first line that counts the rest of the file, and is unlike an edge."""
    heading = None if source.options.header is False else heading_of(source)
    if not heading or declared_sizes(source) or len(heading.title) > _MOST_TITLE_ROWS:
        return False
    if heading.title and (
        source.options.describe_a_table or any(map(named_columns, heading.title))
    ):
        return False
    try:
        rows = rows_of(source, find_delimiter(source, heading.end), heading.end)
        sample = list(islice(rows, _SAMPLED_ROWS))
        ends = [field for row in sample for field in row.fields[:2]]
        if not sample or len(ends) < 2 * len(sample):
            return False
        if all(map(has_integer_value, ends)):
            if not 0 <= min(map(float, ends)) <= max(map(float, ends)) <= max(heading.sizes[:2]):
                return False
        elif any(map(has_integer_value, ends)) or heading.sizes == [0, 1] or heading.title:
            return False
        graph, listed, width = _body(source, heading)
    except InputError:
        return False
    is_square = heading.sizes[0] == len(listed) == width > 2
    if width > 2 and len(listed) > 2 and not source.options.describe_edges:
        if set(graph.labels[:3]) <= {0, 1} or (is_square and adjacency_matrix.fits(source) is True):
            return False
        # A wide row for each vertex is no edge.
        if width > 3 and heading.sizes == [len(listed)] != [graph.order]:
            return False
    if len(heading.sizes) == 1:
        return not source.options.describe_edges and _is_count(heading, graph, len(listed))
    return _are_sizes(source, heading, graph, len(listed), width)


def read(source: Source) -> Graph:
    if not (heading := heading_of(source)):
        raise InputError("line 1: expected 'VERTICES EDGES' or 'VERTICES'; see --format")
    graph, listed, width = _body(source, heading)
    order, *size = heading.sizes[:2]
    if size and size[0] != 2 * graph.size:
        source.require_promised(len(listed), size[0], "edge")
    if not _has_room(graph, order):
        raise InputError(f"the vertices are not within the {order:,} stated, from 0 or from 1")
    source.remarks.append(f"line {heading.line} read as the size of the graph")
    if (threshold := source.options.cutoff) and len(listed):
        delimiter = find_delimiter(source, heading.end)
        sample = islice(rows_of(source, delimiter, heading.end), _SAMPLED_ROWS)
        column = value_column(None, [row.fields for row in sample], (0, 1))
        rows = EdgeRows(source, delimiter, (0, 1), width, False)
        values = rows.values(heading.end, column, width)
        graph = with_threshold(source, threshold, graph, listed, values)
        return with_declared_order(source, graph, order)
    graph = with_declared_order(source, source.remark_on(graph, listed, width > 2), order)
    if width > 2:
        source.remark_on_values(graph)
    return graph


def _body(source: Source, heading: Heading) -> tuple[Graph, Ends, int]:
    """Return the graph below the heading, its edges as listed, and the width of a row."""
    if "sized" not in source.memo:
        delimiter = find_delimiter(source, heading.end)
        first = next(rows_of(source, delimiter, heading.end), None)
        width = max(width_of(first), 2) if first else 2
        ends, labels = EdgeRows(source, delimiter, (0, 1), width, False).read(heading.end)
        graph = Graph.from_edges(len(labels), ends, labels) if labels else number_by_value(ends)
        source.memo["sized"] = graph, ends, width
    graph, ends, width = source.memo["sized"]
    return graph, ends, width


def _is_numbered(graph: Graph) -> bool:
    return bool(graph.order) and isinstance(graph.labels[0], int)


def _least_order(graph: Graph) -> int:
    """Return the fewest vertices, numbered from 0 or from 1, that include the graph's labels."""
    first, last = graph.labels_of([0, -1]) if graph.order else (None, None)
    return last + (first == 0) if isinstance(last, int) else graph.order


def _has_room(graph: Graph, order: int) -> bool:
    """Whether the graph's vertices fit among `order` vertices."""
    return order == graph.order or _least_order(graph) <= order


def _is_count(heading: Heading, graph: Graph, rows: int) -> Fit:
    """Judge whether a heading of one number is the number of vertices."""
    (count,) = heading.sizes
    cause = f"line {heading.line}: {count} may be the number of vertices, or part of a title"
    if heading.title:
        return _least_order(graph) - 1 <= count <= 2 * _least_order(graph) and Doubt(
            cause, *_FORMATS
        )
    if count == graph.order or not _has_room(graph, count):
        return count == graph.order
    is_surprising = count > 2 * graph.order or not _is_numbered(graph)
    is_doubtful = count == rows or (is_surprising and count != _least_order(graph))
    return Doubt(cause, *_FORMATS) if is_doubtful else True


def _are_sizes(source: Source, heading: Heading, graph: Graph, rows: int, width: int) -> Fit:
    """Judge whether a heading of several numbers states the numbers of vertices and edges."""
    (order, size), top, header = heading.sizes[:2], _least_order(graph), source.options.header
    shown = quoted(" ".join(map(str, heading.sizes)))
    cause = f"line {heading.line}: {shown} may be an edge, or the numbers of vertices and edges"
    doubt = Doubt(f"{cause} (with {counted(rows, 'edge')} below)", "--header", "--no-header")
    is_exact = size in (rows, graph.size) and _has_room(graph, order) and len(heading.sizes) == 2
    is_far_out = max(order, size) > top + 2
    if heading.title:
        may_be_header = len(heading.title[-1]) == width
        return is_exact and (is_far_out or not may_be_header) and Doubt(cause, *_FORMATS)
    if header:
        return is_exact and not source.options.columns
    if source.options.describe_edges:
        return is_exact and size == rows and _is_numbered(graph) and doubt
    if not is_exact:
        return is_far_out and 2 * graph.order >= min(order, size) >= top and doubt
    is_edge_like = heading.width == width and _is_numbered(graph)
    is_conclusive = is_far_out and (2 * graph.order >= order or rows >= _CONCLUSIVE_ROWS)
    return not is_edge_like or is_conclusive or doubt
