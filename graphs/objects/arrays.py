"""Reading a numpy array as a matrix, as an edge in each row, or as sources above targets."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs.edge_tables.columns import SAMPLED_ROWS, doubt_about_ends
from cliquebound.graphs.errors import InputError
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.numbering import number_by_value
from cliquebound.graphs.objects.edges import from_pairs, from_records
from cliquebound.graphs.objects.matrices import from_dense
from cliquebound.graphs.objects.readings import Reading, choice


def from_array(array: NDArray[Any], reading: Reading | None = None) -> Graph:
    """Build a graph from an array. Without a `reading`, the array's shape and values decide."""
    if array.dtype.names and array.ndim == 1:
        return from_records(array.dtype.names, array.tolist(), reading)
    if array.ndim != 2:
        raise InputError(f"an array must be square, or hold edges, but its shape is {array.shape}")
    match reading or reading_of(array):
        case Reading.MATRIX:
            return from_dense(array)
        case Reading.EDGES if array.shape[1] >= 2:
            return from_ends(array[:, :2])
        case Reading.TWO_ROWS if len(array) == 2:
            return from_ends(array.T)
    raise InputError(f"an array of shape {array.shape} does not have the format {reading}")


def from_ends(ends: NDArray[Any]) -> Graph:
    """Build a graph from an array with two labels in each row."""
    if np.ma.is_masked(ends):
        raise InputError("an end of an edge is masked: pass numpy.ma.compress_rows(edges)")
    ends = np.asarray(ends)
    if ends.dtype.kind in "iu":
        return number_by_value(ends).noting(is_edges_only=True)
    return from_pairs((ends.astype(np.int64) if _are_integers(ends) else ends).tolist())


def reading_of(array: NDArray[Any]) -> Reading:
    """Return the only plausible reading of a two-dimensional array, or raise `InputError`."""
    rows, columns = array.shape
    if rows == columns:
        if rows == 2 and array.dtype.kind in "US":
            return Reading.EDGES
        if rows in (2, 3) and _may_be_edges(np.ma.filled(array, 0)):
            raise InputError(
                f"this {rows} x {rows} array could be a matrix or "
                f"{'two' if rows == 2 else 'three'} edges; {choice(Reading.MATRIX, Reading.EDGES)}"
            )
        return Reading.MATRIX
    if (rows, columns) == (2, 3):
        if array.dtype.kind == "f" and not _are_integers(array) and _are_integers(array[:, :2]):
            return Reading.EDGES
        raise InputError(
            "this 2 x 3 array could be two weighted edges, or the sources above the targets; "
            + choice(Reading.EDGES, Reading.TWO_ROWS)
        )
    if columns in (2, 3):
        _require_edges(array)
        return Reading.EDGES
    if rows == 2:
        _require_edges(array.T)
        return Reading.TWO_ROWS
    raise InputError(
        "an array must be square, or have the shape (m, 2), (m, 3) or (2, m), "
        f"but its shape is {array.shape}"
    )


def _may_be_edges(square: NDArray[Any]) -> bool:
    """Whether a 2 x 2 or 3 x 3 array could be edges as well as a matrix."""
    ends, diagonal = square[:, :2], square.diagonal()
    if not _are_integers(ends) or (ends < 0).any() or np.isin(square, (0, 1)).all():
        return False
    if len(square) == 2 and square[0, 1] != square[1, 0]:
        return True
    is_symmetric = (square == square.T).all()
    has_loops = (ends[:, 0] == ends[:, 1]).any()
    is_plain = (diagonal == diagonal[0]).all() and (is_symmetric or not diagonal.any())
    return not (is_plain or (has_loops and is_symmetric))


def _require_edges(rows: NDArray[Any]) -> None:
    """Refuse rows that look like a part of a matrix, or whose ends may be in other columns."""
    sample = np.asarray(rows[:SAMPLED_ROWS])
    ends = sample[:, :2]
    if sample.dtype.kind == "b" or (
        sample.dtype.kind in "iuf"
        and len(sample) > 3
        and sample.shape[1] == 3
        and np.isin(rows, (0, 1)).all()
    ):
        doubt: str | None = "this array holds only 0 and 1, like a matrix, but is not square"
    elif ends.dtype.kind == "f" and not _are_integers(ends) and len(np.unique(ends)) == ends.size:
        doubt = "this array holds fractions, which may be measures and not vertices"
    else:
        cells = sample.astype(np.int64) if _are_integers(sample) else sample
        doubt = doubt_about_ends(cells.astype(str).tolist()) if sample.shape[1] > 2 else None
    if doubt:
        raise InputError(f"{doubt}: pass the two columns of ends, or {choice(Reading.EDGES)}")


def _are_integers(values: NDArray[Any]) -> bool:
    """Whether all values are integers, or floats that hold integers exactly."""
    if values.dtype.kind == "f":
        return bool(((np.abs(values) < 2.0**53) & (values == np.floor(values))).all())
    return values.dtype.kind in "iu"
