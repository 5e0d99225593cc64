"""Reading a matrix or table in memory with the caller's selection of columns or threshold."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs.edge_tables.columns import SAMPLED_ROWS, Columns, places_of, value_column
from cliquebound.graphs.edge_tables.threshold import (
    Threshold,
    are_values,
    is_complete,
    with_kept_rows,
)
from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.objects.arrays import from_ends, reading_of
from cliquebound.graphs.objects.dispatch import from_object
from cliquebound.graphs.objects.edges import ends_under, from_pairs
from cliquebound.graphs.objects.frames import from_matrix_frame
from cliquebound.graphs.objects.libraries import is_from
from cliquebound.graphs.objects.matrices import from_dense, from_entries
from cliquebound.graphs.objects.readings import Reading

NEEDS_A_TABLE = "columns and a threshold are for a matrix or a table of edges"


class _Table(NamedTuple):
    """Any tabular object, as an array for each column, with their names if it has any."""

    header: list[Any] | None
    columns: list[NDArray[Any]]


def from_selection(
    source: Any, reading: Reading | None, columns: Columns | None, threshold: Threshold | None
) -> Graph:
    """Build a graph with the ends in `columns`, and only the edges that `threshold` keeps."""
    if is_from(source, "pandas", "Series") and source.index.nlevels == 2:
        source = source.reset_index(allow_duplicates=True)
    if threshold and not columns and (graph := _from_matrix(source, reading, threshold)):
        return graph
    if reading not in (None, Reading.EDGES) or not (table := _table_of(source)):
        raise InputError(f"{NEEDS_A_TABLE}, which this {type(source).__name__} is not read as")
    return _from_table(table, reading, columns, threshold)


def is_table(source: Any) -> bool:
    return _table_of(source) is not None


def hides_values(source: Any, graph: Graph) -> bool:
    """Whether `graph` is complete, though its `source` has values that a threshold could use."""
    if not is_complete(graph) or (not isinstance(source, list | tuple) and not _is_array(source)):
        return False
    table = _table_of(source[:SAMPLED_ROWS])
    samples = [list(map(str, column)) for column in table.columns[2:12]] if table else []
    return any(are_values(one) and set(one) - {"0", "1", "0.0", "1.0"} for one in samples)


def _is_array(source: Any) -> bool:
    return isinstance(source, np.ndarray) or is_from(source, "pandas", "DataFrame")


def _from_matrix(source: Any, reading: Reading | None, threshold: Threshold) -> Graph | None:
    """Apply the threshold to a matrix. Return None if `source` is not read as one."""
    if is_from(source, "scipy.sparse", "sparray") or is_from(source, "scipy.sparse", "spmatrix"):
        entries = source.tocoo(copy=True)
        entries.sum_duplicates()
        return from_entries(source.shape, entries.row, entries.col, entries.data, threshold)
    if reading not in (None, Reading.MATRIX):
        return None
    if is_from(source, "pandas", "DataFrame"):
        return from_matrix_frame(source, reading, threshold)
    if isinstance(source, list | tuple) and source and isinstance(source[0], list | tuple):
        is_square = all(isinstance(row, list | tuple) and len(row) == len(source) for row in source)
        if is_square and reading:
            return from_dense(np.array(source), threshold=threshold)
        if is_square:
            from_object(source)  # Refuses rows that could be a matrix.
    if not isinstance(source, np.ndarray) or source.ndim != 2:
        return None
    is_matrix = (reading or reading_of(source)) is Reading.MATRIX and source.dtype.kind in "biuf"
    return from_dense(source, threshold=threshold) if is_matrix else None


def _table_of(source: Any) -> _Table | None:
    """Return the columns of `source`, or None if it is no table."""
    if is_from(source, "pandas", "DataFrame"):
        columns = [source.iloc[:, place].to_numpy() for place in range(source.shape[1])]
        return _Table(list(source.columns), columns)
    if isinstance(source, np.ndarray):
        if names := source.dtype.names:
            return _Table(list(names), [source[name] for name in names])
        array = source if np.ma.isMaskedArray(source) else np.asarray(source)
        return _Table(None, list(array.T)) if source.ndim == 2 else None
    if isinstance(source, Mapping):
        if not source or not all(isinstance(key, tuple) and len(key) == 2 for key in source):
            return None
        source = [(*pair, value) for pair, value in source.items()]
    if not isinstance(source, Iterable) or not (rows := list(source)):
        return None
    header = list(getattr(rows[0], "_fields", ())) or None
    if all(isinstance(row, Mapping) for row in rows):
        header = list(dict.fromkeys(key for row in rows for key in row))
        rows = [[row.get(key) for key in header] for row in rows]
    # The vertices of a networkx graph may be tuples too.
    if hasattr(source, "adjacency") or not all(isinstance(row, list | tuple) for row in rows):
        return None
    if len(set(map(len, rows))) > 1:
        return None
    return _Table(header, [np.fromiter(cells, object) for cells in zip(*rows, strict=True)])


def _from_table(
    table: _Table, reading: Reading | None, columns: Columns | None, threshold: Threshold | None
) -> Graph:
    header = table.header and list(map(str, table.header))
    sample = list(zip(*(column[:SAMPLED_ROWS].tolist() for column in table.columns), strict=True))
    if columns:
        places = _places(table, columns)
    elif header:
        places = ends_under(header, sample, reading)
    else:
        from_object(sample, reading)  # Refuses rows whose ends may be in other columns.
        places = 0, 1
    tails, heads = (table.columns[place] for place in places[:2])
    is_numeric = tails.dtype.kind in "iuf" and heads.dtype.kind in "iuf"
    pairs = list(zip(tails.tolist(), heads.tolist(), strict=True))
    graph = from_ends(np.ma.column_stack([tails, heads])) if is_numeric else from_pairs(pairs)
    if not threshold:
        return graph
    place = value_column(header, [list(map(str, row)) for row in sample], places)
    number = graph.numbering()
    ends = np.array([(number[u], number[v]) for u, v in pairs], np.int64).reshape(-1, 2)
    return with_kept_rows(graph, ends, threshold.keeps(table.columns[place]))


def _places(table: _Table, columns: Columns) -> tuple[int, ...]:
    """Return the positions of `columns` from 0. Refuse a number that is another column's name."""
    labels = table.header or []
    for column in columns:
        if isinstance(column, str):
            continue
        if column > len(table.columns):
            raise InputError(f"there is no column {column}, counting from 1")
        if column in labels and labels.index(column) != column - 1:
            raise InputError(
                f"{column} may be a column's name, or its place from 1: "
                f"give names as text, such as {quoted(str(column))}"
            )
    return places_of(columns, list(map(str, labels)))
