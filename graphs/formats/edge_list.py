"""Edge lists and CSV: an edge a row, under an optional title and header."""

import re
from collections import Counter
from itertools import islice, takewhile
from typing import Any

import numpy as np

from cliquebound.graphs.edge_tables.columns import (
    are_paired,
    is_counting,
    named_columns,
    value_column,
)
from cliquebound.graphs.edge_tables.threshold import are_values
from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats import lexer
from cliquebound.graphs.formats.declared import with_declared_order
from cliquebound.graphs.formats.edge_columns import (
    edge_columns,
    from_named_header,
    has_link_column,
    with_row_names_headed,
)
from cliquebound.graphs.formats.edge_rows import EdgeRows, Ends, width_of, with_threshold
from cliquebound.graphs.formats.headers import is_header, shape_of
from cliquebound.graphs.formats.labels import is_whole, oddities, typed_labels
from cliquebound.graphs.formats.source import Doubt, Source
from cliquebound.graphs.formats.table import (
    SPACES,
    Row,
    declared_sizes,
    find_delimiter,
    is_number,
    remark_on_title,
    rows_of,
    split_anyhow,
    states_counts,
)
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.labelling import number_by_value

_SAMPLED_ROWS = 200
_MOST_TITLE_ROWS = 6
_HEADER_OPTIONS = "--header", "--no-header"


def fits(source: Source) -> bool:
    """Whether most rows have two ends. `read` then checks each row, and which columns are meant."""
    sample = list(islice(rows_of(source, find_delimiter(source)), _SAMPLED_ROWS))
    wide = sum(len(row.fields) > 1 for row in sample)
    return not sample or wide >= max(1, len(sample[_MOST_TITLE_ROWS:]) / 2)


def read(source: Source) -> Graph:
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
    first, *below = (from_named_header if has_names else _without_title)(source, sample)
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
    if has_header := has_names or _has_header(source, first, below, columns, ends, labels):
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
    source.remarks += oddities(labels or ())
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


def _without_title(source: Source, sample: list[Row]) -> list[Row]:
    """A title is whatever stands above a header, in one field, or in words above numbers."""
    counts = list(takewhile(lambda row: states_counts(" ".join(row.fields)), sample[:-1]))
    if counts and source.options.header is None:
        remark_on_title(source, counts[-1])
        sample = sample[len(counts) :]
    top = sample[:_MOST_TITLE_ROWS]
    named = [index for index, row in enumerate(top) if named_columns(row.fields)]
    wide = [
        index for index, row in enumerate(top) if sum(map(bool, row.fields)) > 1 or _has_gap(row)
    ]
    numeric = [all(map(is_number, row.fields[:2])) and len(row.fields) > 1 for row in sample]
    skipped = (named or wide or [0])[0]
    if not named and True in numeric[:_MOST_TITLE_ROWS] and all(numeric[numeric.index(True) :]):
        worded = [
            row for row in sample[: numeric.index(True)] if not any(map(is_number, row.fields[:2]))
        ]
        if len(worded) == numeric.index(True) < len(sample) / 2:
            skipped = max(skipped, len(worded) - 1)
    if named and source.options.header is False:
        skipped = wide[0]
    if skipped and not named and not source.options.describe_a_table:
        title, rows = sample[:skipped], sample[skipped:]
        names = {field for row in rows for field in row.fields[:2]}
        _require_no_lone_vertex(source, title, rows, names)
        _require_no_unsplit_edge(source, title, names, width_of(rows[0]))
    if skipped:
        remark_on_title(source, sample[skipped - 1])
    return sample[skipped:]


def _require_no_lone_vertex(
    source: Source, title: list[Row], rows: list[Row], names: set[str]
) -> None:
    shapes = {shape_of(name) for name in names if not is_whole(name)} - {""}
    for row in title:
        word, *others = row.fields
        if not word and len(others) == 1 and is_counting([below.fields[0] for below in rows]):
            cause = f"beside the row numbers there is only the column {quoted(others[0])}"
            raise source.error_at(row.end - 1, f"{cause}; if they are vertices, give --columns 1,2")
        if not others and word not in names and not is_whole(word) and shape_of(word) in shapes:
            cause = f"{quoted(word)} may be a title or a vertex"
            raise source.doubt_at(row.end - 1, cause, "--format edgelist", "--format adjlist")


def _require_no_unsplit_edge(source: Source, title: list[Row], names: set[str], width: int) -> None:
    """An edge with another delimiter than the rest is one field, as a title is."""
    are_numbered = all(map(is_whole, names))
    for row in title:
        ends = split_anyhow(row.fields[0])
        if not 2 <= len(ends) <= width:
            continue
        if all(map(is_whole, ends[:2])) if are_numbered else names.intersection(ends[:2]):
            cause = "may be a title, or an edge with another delimiter than the rest"
            choice = "mend it, or give --format edgelist to skip it"
            raise source.error_at(row.end - 1, f"{quoted(row.fields[0])} {cause}; {choice}")


def _has_gap(row: Row) -> bool:
    return len(row.fields) > 1 and is_number(row.fields[-1])


def _has_header(
    source: Source,
    first: Row,
    below: list[Row],
    columns: tuple[int, int],
    ends: Ends,
    labels: list[Any] | None,
) -> bool:
    if source.options.header is not None:
        return source.options.header
    if (declared_sizes(source) or (0, 0))[1] == len(ends) + 1:
        return False
    if columns[0] and not first.fields[0] and (not below or below[0].fields[0]):
        return True
    is_pandas_header = first.fields == ["0", "1"] and source.text.endswith("0,1\n", 0, first.end)
    if labels is None and is_pandas_header and len(ends):
        if ends.min() > 2:
            cause = "'0,1' may be an edge, or the header that pandas writes"
            raise source.doubt_at(first.end - 1, cause, *_HEADER_OPTIONS)
        source.remarks.append(
            "'0,1' read as an edge; if pandas wrote it as a header, give --header"
        )
    known = ends[:1, 0].tolist() if labels is None else labels
    verdict = is_header(first.fields, below[0].fields if below else [], columns, known)
    if verdict is None:
        cause = f"{quoted(', '.join(first.fields))} may be a header or an edge"
        raise source.doubt_at(first.end - 1, cause, *_HEADER_OPTIONS)
    return verdict


def _with_first_edge(
    names: list[str], ends: Ends, labels: list[Any] | None
) -> tuple[Ends, list[Any] | None]:
    if labels is None and all(map(is_whole, names)):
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
    """A comment such as ``#ai,#ml`` would also do as an edge."""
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
