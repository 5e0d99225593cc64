"""Groups: each row lists vertices that are all adjacent, such as one student's exams."""

import re
from itertools import dropwhile

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs.edge_tables.columns import are_paired, named_columns
from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats.parsing.names import remarks_on_labels, shape_of, typed_labels
from cliquebound.graphs.formats.parsing.rows import SPACES, Row, given_delimiter, is_number, rows_of
from cliquebound.graphs.formats.parsing.source import Doubt, Source
from cliquebound.graphs.graph import Graph, Labels
from cliquebound.graphs.limits import MAX_DENSE_VERTICES, MAX_IMPLIED_ITEMS

# The fewest rows in which a first column of unique names suggests names of groups. With fewer rows,
# each may start with a new name by chance.
_CONCLUSIVE_ROWS = 4
_PLACEHOLDERS = {"NA", "N/A", "NaN", "nan", "NULL", "<NA>", "-"}


def fits(_source: Source) -> bool:
    """Recognise nothing: any table could be groups, so the user must name this format."""
    return False


def read(source: Source) -> Graph:
    rows = [
        row._replace(fields=list(filter(None, row.fields)))
        for row in rows_of(source, _delimiter(source))
    ]
    if source.options.header:
        # A title has one field.
        rows = (list(dropwhile(lambda row: len(row.fields) == 1, rows)) or rows)[1:]
    if not rows:
        raise source.error_at_end("the file ends without a group")
    if source.options.header is not False:
        _require_no_header(source, rows)
        _require_only_members(source, rows)
    names = list(dict.fromkeys(name for row in rows for name in row.fields))
    label_of = dict(zip(names, typed_labels(names), strict=True))
    labels = list(dict.fromkeys(label_of.values()))
    if isinstance(labels[0], int):
        labels.sort()
    number = {label: vertex for vertex, label in enumerate(labels)}
    groups = {frozenset(number[label_of[name]] for name in row.fields) for row in rows}
    source.remarks += remarks_on_labels(labels)
    return _union_of_cliques([np.fromiter(group, np.int64) for group in groups], labels)


def _union_of_cliques(groups: list[NDArray[np.int64]], labels: Labels) -> Graph:
    """Build the graph in which each group is a clique, through a matrix if the pairs are many."""
    order, pairs = len(labels), sum(len(group) * (len(group) - 1) // 2 for group in groups)
    if pairs <= MAX_IMPLIED_ITEMS:
        by_size: dict[int, list[NDArray[np.int64]]] = {}
        for group in groups:
            by_size.setdefault(len(group), []).append(group)
        edges = [
            np.array(alike)[:, np.transpose(np.triu_indices(size, 1))].reshape(-1, 2)
            for size, alike in by_size.items()
        ]
        return Graph.from_edges(order, np.concatenate(edges), labels).noting(is_edges_only=True)
    if order > MAX_DENSE_VERTICES:
        raise InputError(f"the groups imply more than {MAX_IMPLIED_ITEMS:,} edges")
    adjacent = np.zeros((order, order), np.bool_)
    for group in groups:
        adjacent[np.ix_(group, group)] = True
    return Graph.from_matrix(adjacent, labels).noting(nominal_loops=(), is_edges_only=True)


def _delimiter(source: Source) -> str:
    """Guess the delimiter by how many rows have it between two names, as rows differ in length."""
    if given := given_delimiter(source):
        return given
    lines = re.sub(r'"[^"]*"', "x", source.head).splitlines()
    rows_with = {mark: sum(mark in line.strip(f"{mark} ") for line in lines) for mark in "\t;,| "}
    marks = [mark for mark, rows in rows_with.items() if rows and mark != SPACES]
    for mark in marks:
        if 2 * rows_with[mark] > max(rows_with.values()):
            return mark
    if marks:
        choices = " or ".join(repr(mark) for mark, rows in rows_with.items() if rows)
        raise Doubt(f"the rows may be split at {choices}", "--delimiter")
    return SPACES


def _require_no_header(source: Source, rows: list[Row]) -> None:
    """Refuse a first row that may be a header or title: it is unlike the groups below it."""
    first, below = rows[0].fields, [name for row in rows[1:] for name in row.fields]
    names = set(below)
    is_above_numbers = all(map(is_number, names))
    if is_above_numbers:
        is_alike = all(map(is_number, first))
    else:
        is_alike = set(map(shape_of, first)) <= set(map(shape_of, names)) - {""}
    if not below or is_alike or not (is_above_numbers or names.isdisjoint(first)):
        return
    is_like_a_header = (
        is_above_numbers or named_columns(first) or any(map(are_paired, first, first[1:]))
    )
    cause = f"{quoted(', '.join(first))} may be a header or a group"
    if source.options.header and is_like_a_header:
        raise source.error_at(rows[0].end - 1, f"{cause}; remove the lines above the groups")
    if not source.options.header and (is_like_a_header or len(names) < len(below)):
        raise source.doubt_at(rows[0].end - 1, cause, "--header", "--no-header")


def _require_only_members(source: Source, rows: list[Row]) -> None:
    """Refuse fields that may name a group or pad its row, and would pass for vertices."""
    heads = {row.fields[0] for row in rows}
    others = [name for row in rows for name in row.fields[1:]]
    names = set(others)
    are_unique = len(heads) == len(rows) >= _CONCLUSIVE_ROWS and heads.isdisjoint(names)
    if all(head.endswith(":") for head in heads) or (are_unique and len(names) < len(others)):
        cause = "the first column may name the groups; remove it if so"
    elif padding := _PLACEHOLDERS & {row.fields[-1] for row in rows}:
        cause = f"{quoted(min(padding))} may stand for an empty cell; remove it if so"
    else:
        return
    raise InputError(f"{cause}. If every field of every row is a vertex, give --no-header")
