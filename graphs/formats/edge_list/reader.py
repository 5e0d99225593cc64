"""Reading an edge list or CSV file: find its layout, parse its body, and check the graph."""

import re
from collections import Counter
from itertools import count, islice
from typing import Any

import numpy as np

from cliquebound.graphs.edge_tables.columns import (
    are_paired,
    named_columns,
    value_column,
)
from cliquebound.graphs.edge_tables.threshold import are_values
from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats.edge_list.body import EdgeRows, Ends, width_of, with_threshold
from cliquebound.graphs.formats.edge_list.layout import (
    MOST_TITLE_ROWS,
    edge_columns,
    from_named_header,
    has_link_column,
    starts_with_header,
    with_row_names_headed,
    without_title,
)
from cliquebound.graphs.formats.parsing import lexer
from cliquebound.graphs.formats.parsing.names import (
    has_integer_value,
    remarks_on_labels,
    typed_labels,
)
from cliquebound.graphs.formats.parsing.rows import (
    SPACES,
    declared_sizes,
    find_delimiter,
    rows_of,
)
from cliquebound.graphs.formats.parsing.source import Doubt, Source
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.limits import MAX_IMPLIED_ITEMS, require_order
from cliquebound.graphs.numbering import number_by_value

# The number of rows from which the layout is guessed.
_SAMPLED_ROWS = 200


def fits(source: Source) -> bool:
    """Recognise a file in which most rows have two fields. `read` then checks every row."""
    sample = list(islice(rows_of(source, find_delimiter(source)), _SAMPLED_ROWS))
    wide = sum(len(row.fields) > 1 for row in sample)
    return not sample or wide >= max(1, len(sample[MOST_TITLE_ROWS:]) / 2)


def read(source: Source) -> Graph:
    """Read the edges.

    The rows below the first are parsed before it, since their labels tell whether it is a header.
    """
    if re.match(r"%\s*bip\b", source.original.head):
        raise InputError(
            "line 1: a bipartite KONECT file, whose two columns number different things"
        )
    delimiter = find_delimiter(source)
    sample = list(islice(rows_of(source, delimiter), _SAMPLED_ROWS))
    order, promised = declared_sizes(source) or (0, None)
    if not sample and promised == 0:
        return with_declared_order(source, Graph.from_edges(0, []), order)
    if not sample:
        raise source.error_at_end("no edge was found; if # or % starts names, give --no-comments")
    has_names = bool(source.options.column_names)
    first, *below = (from_named_header if has_names else without_title)(source, sample)
    edge_rows = below or [first]
    first = with_row_names_headed(source, first, below)
    places = edge_columns(source, first, below)
    columns = places[0], places[1]
    width = Counter(map(width_of, edge_rows)).most_common(1)[0][0]
    is_ragged = bool(source.options.columns) or (
        delimiter != SPACES and bool(named_columns(first.fields))
    )
    body = EdgeRows(source, delimiter, columns, max(width, max(columns) + 1), is_ragged)
    ends, labels = body.read(first.end)
    if has_header := has_names or starts_with_header(source, first, below, columns, ends, labels):
        source.remarks.append(f"line {source.line_at(first.end - 1)} read as a header")
        if len(first.fields) > 2 and not (source.options.columns or named_columns(first.fields)):
            used = " and ".join(quoted(first.fields[c]) for c in columns if c < len(first.fields))
            source.remarks.append(f"edges read from the columns {used}: see --columns")
    else:
        if not is_ragged and width_of(first) != width:
            body.require_plain_extras(first)
        ends, labels = _with_first_edge(body.ends_of(first), ends, labels)
    source.require_promised(len(ends), promised or 0, "edge", by="a comment")
    if not len(ends):
        raise source.error_at_end("the file ends without an edge")
    if labels and source.options.comments is None and first.end >= sample[0].end:
        _require_no_edge_in_comments(source, delimiter, width, labels)
    graph = number_by_value(ends) if labels is None else Graph.from_edges(len(labels), ends, labels)
    if (
        width > 2
        and len(ends) > 2
        and set(graph.labels[:4]) <= {0, 1, "0", "1", "NA"}
        and not source.options.describe_a_table
    ):
        raise InputError(
            "line 1: only 0 and 1 are vertices, as if this were a matrix; see --format"
        )
    source.remarks += remarks_on_labels(labels or ())
    plain = 3 if has_link_column(edge_rows) else 2
    has_extras = any(row.fields[plain:] not in ([], ["{}"]) for row in edge_rows)
    if threshold := source.options.cutoff:
        rows = [row.fields[: width_of(row)] for row in (below if has_header else (first, *below))]
        column = value_column(first.fields if has_header else None, rows, places)
        widest = len(first.fields) if has_header else max(map(len, rows))
        if column >= widest:
            raise source.error_at(first.end - 1, f"there is no column {column + 1} for the value")
        values = [] if has_header else [[*first.fields, *[""] * widest][column]]
        values += body.values(first.end, column, widest)
        graph = with_threshold(source, threshold, graph.as_edge_list(), ends, values)
    else:
        graph = source.remark_on(graph, ends, has_extras).as_edge_list()
        cells = zip(*(row.fields for row in edge_rows), strict=False)
        if any(are_values(one) for place, one in enumerate(cells) if place > max(columns)):
            source.remark_on_values(graph)
    return graph if promised is None else with_declared_order(source, graph, order)


def _with_first_edge(
    names: list[str], ends: Ends, labels: list[Any] | None
) -> tuple[Ends, list[Any] | None]:
    """Return `ends` and `labels`, as from `EdgeRows.read`, with the edge `names` put in front."""
    if labels is None and all(map(has_integer_value, names)):
        return np.vstack([typed_labels(names), ends]), None
    if labels is None:
        values, ends = np.unique(ends, return_inverse=True)
        labels = list(map(str, values.tolist()))
    first = typed_labels([*names, ""])[:2]
    # Labels stay in the order of their first appearance.
    front = list(dict.fromkeys(first))
    moved = {labels.index(name): place for place, name in enumerate(front) if name in labels}
    renumbered = len(front) + np.cumsum(~np.isin(np.arange(len(labels)), list(moved))) - 1
    renumbered[list(moved)] = list(moved.values())
    for index in sorted(moved, reverse=True):
        del labels[index]
    rows = (
        [[front.index(name) for name in first]],
        renumbered.astype(np.int32).take(ends.reshape(-1, 2)),
    )
    return np.concatenate(rows), front + labels


def _require_no_edge_in_comments(
    source: Source, delimiter: str, width: int, labels: list[Any]
) -> None:
    """Refuse or remark on a comment, such as ``#ai,#ml``, that could also be an edge."""
    for comment in lexer.pieces(source.original.text, lexer.TABLE, "tight"):
        text = comment[0].replace('"', "").strip().rstrip(delimiter)
        fields = [f.strip() for f in text.split(None if delimiter == SPACES else delimiter)]
        if len(fields) == width:
            line = f"line {source.original.line_at(comment.start())}"
            if fields[1] in labels or any(label.startswith(lexer.MARKS) for label in labels):
                raise Doubt(f"{line}: may be a comment or an edge", "--comments", "--no-comments")
            if not (named_columns(fields) or are_paired(*fields[:2])):
                source.remarks.append(f"{line} read as a comment, not an edge: see --no-comments")
            return


def with_declared_order(source: Source, graph: Graph, order: int) -> Graph:
    """Add isolated vertices until the graph has the `order` that its file declares.

    They get the least unused numbers: from 0 if that is a vertex, and otherwise from 1.
    """
    missing = order - graph.order
    if missing <= 0:
        return graph.noting(is_edges_only=False)
    require_order(order)
    labels: Any = graph.labels
    first = 0 if 0 in labels[:1] else 1
    source.remarks.append(f"vertices that are counted but have no edge: {missing:,}")
    if not labels or (
        isinstance(labels[0], int) and first <= labels[0] <= labels[-1] < first + order
    ):
        places = np.array(labels, dtype=np.int64) - first
        loops, nominal = (
            tuple(places[list(v)].tolist()) for v in (graph.loops, graph.nominal_loops)
        )
        padded = Graph.from_edges(order, places[graph.edges()], range(first, first + order))
        return padded.noting(loops=loops, nominal_loops=nominal)
    if missing > MAX_IMPLIED_ITEMS:
        raise InputError(f"more than {MAX_IMPLIED_ITEMS:,} vertices are counted but not named")
    used = set(map(str, labels))
    unused = islice((number for number in count(first) if str(number) not in used), missing)
    return graph.with_isolated(list(unused)).noting(is_edges_only=False)
