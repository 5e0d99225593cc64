"""Deciding which entries of a dense or sparse adjacency matrix are edges."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs.edge_tables.threshold import Threshold, without_blank_triangle
from cliquebound.graphs.errors import InputError
from cliquebound.graphs.graph import Graph, Labels


def from_dense(
    matrix: NDArray[Any], labels: Labels | None = None, threshold: Threshold | None = None
) -> Graph:
    """Build a graph in which an entry on either side is an edge if it reaches the `threshold`.

    Without a threshold, an entry is an edge unless it is 0, infinite or masked.
    """
    values = np.asarray(np.ma.getdata(matrix))
    _require_numbers(values.shape, values)
    if threshold:
        is_kept = without_blank_triangle(threshold.keeps(matrix), np.abs(values) > 0)
        return Graph.from_matrix(is_kept, labels)
    is_absent = np.ma.getmaskarray(matrix)
    if values.dtype.kind == "f":
        is_unknown = np.isnan(values) & ~is_absent
        np.fill_diagonal(is_unknown, False)
        _require_known(is_unknown)
        is_absent = is_absent | ~np.isfinite(values)
    return Graph.from_matrix(edges_among(values != 0, np.asarray(is_absent)), labels)


def edges_among(is_nonzero: NDArray[np.bool_], is_absent: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Return which entries are edges: those that are nonzero and not absent (infinite or masked).

    A matrix with both zero and absent pairs is refused, since 0 may then be an edge of length 0.
    """
    if not is_absent.any():
        return is_nonzero
    is_edge = is_nonzero & ~is_absent
    is_left_out = is_absent & is_absent.T
    is_zero = ~(is_edge | is_edge.T | is_left_out)
    if np.triu(is_left_out, 1).any() and np.triu(is_zero, 1).any():
        raise InputError(
            "the matrix has 0 beside inf or masked entries, so 0 may or may not be an edge: "
            "give it as true and false, such as numpy.isfinite(matrix) or matrix.filled(0) != 0"
        )
    return is_edge


def from_entries(
    shape: tuple[int, ...],
    rows: NDArray[Any],
    columns: NDArray[Any],
    values: NDArray[Any],
    threshold: Threshold | None = None,
) -> Graph:
    """Build a graph from the stored entries of a sparse matrix."""
    _require_numbers(shape, values)
    if threshold:
        threshold.require_positive()
        is_edge = threshold.keeps(values)
    else:
        _require_known(np.isnan(values) & (rows != columns))
        is_edge = (values != 0) & np.isfinite(values)
    edges = np.column_stack([rows[is_edge], columns[is_edge]])
    return Graph.from_edges(shape[0], edges).as_matrix_entries()


def _require_numbers(shape: tuple[int, ...], entries: NDArray[Any]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(f"an adjacency matrix must be square, but its shape is {shape}")
    if entries.dtype.kind not in "biuf":
        raise InputError(f"an adjacency matrix must hold numbers, not {entries.dtype}")


def _require_known(is_nan: NDArray[np.bool_]) -> None:
    if is_nan.any():
        raise InputError(
            "the adjacency matrix holds NaN, which is neither an edge nor none: "
            "for none, pass numpy.nan_to_num(matrix) or frame.fillna(0)"
        )
