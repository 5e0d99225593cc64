"""Reading pandas frames and series.

A frame is an adjacency matrix, a table with an edge in each row, or a cross table: a matrix whose
rows and columns are labelled by different sets of vertices, as `pandas.crosstab` makes.
"""

from typing import Any

import numpy as np

from cliquebound.graphs.edge_tables.columns import SAMPLED_ROWS, is_counting, named_columns
from cliquebound.graphs.edge_tables.threshold import Threshold
from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.objects.arrays import from_array, from_ends, reading_of
from cliquebound.graphs.objects.edges import ends_under, from_edges, from_pairs
from cliquebound.graphs.objects.mappings import from_mapping
from cliquebound.graphs.objects.matrices import from_dense, from_entries
from cliquebound.graphs.objects.readings import Reading, choice


def from_frame(frame: Any, reading: Reading | None = None) -> Graph:
    """Build a graph from a frame: a matrix or cross table if it is one, and else an edge a row."""
    if reading not in (None, Reading.EDGES, Reading.MATRIX):
        return from_array(frame.to_numpy(), reading)
    if graph := from_matrix_frame(frame, reading):
        return graph
    if not reading and len(frame) == 2 and named_columns(list(map(str, frame.index))):
        return from_frame(frame.T)
    header = list(map(str, frame.columns))
    sample = list(frame.head(SAMPLED_ROWS).itertuples(index=False, name=None))
    tail, head = (frame.iloc[:, column] for column in ends_under(header, sample, reading))
    if all(isinstance(end.dtype, np.dtype) and end.dtype.kind in "if" for end in (tail, head)):
        return from_ends(np.column_stack([tail, head]))
    return from_pairs(zip(tail.tolist(), head.tolist(), strict=True))


def from_matrix_frame(
    frame: Any, reading: Reading | None, threshold: Threshold | None = None
) -> Graph | None:
    """Build a graph from a frame that is a matrix or a cross table. Return None for any other."""
    if frame.index.nlevels > 1 or frame.columns.nlevels > 1:
        raise InputError("this frame has an index of several levels: pass frame.reset_index()")
    if reading is Reading.EDGES:
        return None
    header = list(map(str, frame.columns))
    if _is_cross_table(frame, header, reading):
        return _from_cross_table(frame, threshold)
    if len(header) == len(frame) + 1 > 2 and _have_same_names(frame.iloc[:, 0], header[1:]):
        return _from_matrix(frame.set_index(frame.columns[0]), threshold)
    return _from_matrix(frame, threshold) if reading or _is_matrix(frame, header) else None


def from_series(series: Any) -> Graph:
    """Build a graph from a series of weights by pair, of neighbours by vertex, or of edges."""
    values = series.tolist()
    is_keyed = not is_counting(list(map(str, series.index)))
    if series.index.nlevels > 1 or (is_keyed and not all(isinstance(v, tuple) for v in values)):
        if not series.index.is_unique:
            raise InputError("the index of this series has repeats: pass the edges")
        return from_mapping(series.to_dict())
    if values and all(isinstance(v, list | set | np.ndarray) for v in values):
        raise InputError(
            "this series could hold neighbours or edges: "
            "pass series.to_dict() for neighbours, or series.tolist() for edges"
        )
    return from_edges(values)


def _have_same_names(rows: Any, header: list[str]) -> bool:
    """Whether the `rows` and the columns have the same names, each once, compared as text.

    A frame that was read from a file has numbers in its index, but text in its header.
    """
    return len(set(header)) == len(rows) and set(map(str, rows)) == set(header)


def _is_cross_table(frame: Any, header: list[str], reading: Reading | None) -> bool:
    """Whether rows and columns are labelled by vertices, but not by the same ones."""
    if named_columns(header) or any(kind.kind not in "biuf" for kind in frame.dtypes):
        return False
    # crosstab and pivot name both axes. Through a file, the columns lose their name.
    is_named = None not in (frame.index.name, frame.columns.name)
    if frame.empty or not (is_named or frame.index.dtype.kind not in "iuf" or frame.index.name):
        return False
    cells = _numbers(frame)
    if len(frame) > 2 and str(frame.index[-1]) == header[-1] and _has_margins(cells):
        raise InputError(
            f"the last row and column, {quoted(header[-1])}, hold totals: pass frame.iloc[:-1, :-1]"
        )
    if _have_same_names(frame.index, header):
        return False
    is_sharing = not set(header).isdisjoint(map(str, frame.index))
    is_sharing &= is_named or list(frame.columns) != list(range(len(header)))
    is_like = is_sharing or bool(np.isin(cells, (0, 1)).all())
    if is_named and (reading or is_like or len(header) not in (2, 3)):
        return True
    if not reading and (is_named or is_like):
        matrix = "" if is_named else ' after frame.rename_axis(index="from", columns="to")'
        raise InputError(
            "this frame could count the edges between the labels of its rows and of its columns, "
            f"or hold an edge a row; {choice(Reading.EDGES, Reading.MATRIX)}{matrix}"
        )
    return False


def _has_margins(cells: Any) -> bool:
    """Whether the last row and the last column are the totals of the others."""
    return bool(
        cells[-1, -1]
        and np.allclose(cells[:-1].sum(axis=0), cells[-1])
        and np.allclose(cells[:, :-1].sum(axis=1), cells[:, -1])
    )


def _from_cross_table(frame: Any, threshold: Threshold | None) -> Graph:
    """Build a graph in which each label is one vertex, whether it heads a row, a column or both."""
    rows, columns = frame.index.tolist(), frame.columns.tolist()
    spelled = {str(label): label for label in rows}
    columns = [spelled.get(str(label), label) for label in columns]
    numbers = from_pairs([], rows + columns).numbering()
    cells = threshold.keeps(_numbers(frame)) if threshold else _numbers(frame)
    tails, heads = cells.nonzero()
    row_ends, column_ends = (np.array([numbers[v] for v in side]) for side in (rows, columns))
    shape = len(numbers), len(numbers)
    graph = from_entries(shape, row_ends[tails], column_ends[heads], cells[tails, heads])
    return graph.noting(labels=list(numbers))


def _is_matrix(frame: Any, header: list[str]) -> bool:
    """Whether the frame is an adjacency matrix. A square one that may be edges is refused."""
    if len(frame) != len(header) or any(kind.kind not in "biuf" for kind in frame.dtypes):
        return False
    is_indexed = not is_counting(list(map(str, frame.index)))
    if is_indexed and _have_same_names(frame.index, header):
        return True
    if named_columns(header):
        return False
    if _have_same_names(frame.index, header) or (len(frame) > 3 and not is_indexed):
        return reading_of(_numbers(frame)) is Reading.MATRIX
    raise InputError(
        f"this square frame could be a matrix or edges; {choice(Reading.MATRIX, Reading.EDGES)}"
    )


def _from_matrix(frame: Any, threshold: Threshold | None) -> Graph:
    header = list(map(str, frame.columns))
    if _have_same_names(frame.index, header):
        place = {name: column for column, name in enumerate(header)}
        columns = [place[str(name)] for name in frame.index]
        return from_dense(_numbers(frame)[:, columns], frame.index.tolist(), threshold)
    if len(set(header)) < len(header) or not is_counting(list(map(str, frame.index))):
        raise InputError("the rows and the columns of a matrix must have the same names, each once")
    return from_dense(_numbers(frame), frame.columns.tolist(), threshold)


def _numbers(frame: Any) -> Any:
    """Return the frame's cells as an array of floats."""
    # Widened, the float32 0.7 would fall below a threshold of 0.7.
    is_single = all(kind == np.float32 for kind in frame.dtypes)
    try:
        return frame.astype(np.float32 if is_single else np.float64).to_numpy()
    except (ValueError, TypeError):
        raise InputError("an adjacency matrix must hold numbers") from None
