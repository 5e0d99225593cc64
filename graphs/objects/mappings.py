"""Reading mappings: from vertices to their neighbours, from pairs to weights, or matrix rows."""

import math
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

import numpy as np

from cliquebound.graphs.edge_tables.columns import are_paired, is_counting, named_columns
from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.objects.arrays import reading_of
from cliquebound.graphs.objects.edges import from_pairs
from cliquebound.graphs.objects.matrices import from_dense
from cliquebound.graphs.objects.node_link import from_node_link, is_node_link
from cliquebound.graphs.objects.readings import Reading, choice

AnyMapping = Mapping[Any, Any]

_NO_EDGE = (0, math.inf, -math.inf)
_OR_NEIGHBOURS = f"or, if these are neighbours, {choice(Reading.NEIGHBOURS)}"


def from_mapping(mapping: AnyMapping, reading: Reading | None = None) -> Graph:
    """Build a graph from a mapping. Without a `reading`, an ambiguous one is refused."""
    if reading is Reading.EDGES or (reading is None and _is_keyed_by_edges(mapping)):
        return _from_keys(mapping, is_meant=reading is not None)
    if reading is None and is_node_link(mapping):
        return from_node_link(mapping)
    rows = {vertex: _collection(vertex, others) for vertex, others in mapping.items()}
    if reading is Reading.MATRIX or (reading is None and _is_full_matrix(rows)):
        return _from_full_matrix(rows, reading)
    if reading is None and (doubt := _doubt(rows)):
        raise InputError(f"{doubt}, {_OR_NEIGHBOURS}")
    return from_neighbours(rows)


def from_neighbours(adjacency: AnyMapping) -> Graph:
    return from_pairs(((u, v) for u, others in adjacency.items() for v in others), adjacency)


def _collection(vertex: Any, others: Any) -> Any:
    """Return the neighbours of `vertex` as a collection that can be iterated more than once."""
    if isinstance(others, str | bytes) or not isinstance(others, Iterable):
        raise InputError(
            f"the neighbours of {quoted(vertex)} must be a collection, not {quoted(others)}"
        )
    if hasattr(others, "tolist"):
        return others.tolist()
    return others if isinstance(others, Mapping | list | tuple | set) else list(others)


def _is_keyed_by_edges(mapping: AnyMapping) -> bool:
    """Whether the keys are edges. Vertices may be pairs too, but then so are their neighbours."""
    if not mapping or not all(
        isinstance(key, tuple | frozenset) and len(key) in (2, 3) for key in mapping
    ):
        return False
    values = list(mapping.values())
    if not all(isinstance(value, Mapping) for value in values):
        return all(isinstance(value, str) or not isinstance(value, Iterable) for value in values)
    if not any(values):
        raise InputError(
            "the keys of this mapping could be edges, or vertices without neighbours; "
            + choice(Reading.EDGES, Reading.NEIGHBOURS)
        )
    return all(isinstance(name, str) for value in values for name in value)


def _from_keys(mapping: AnyMapping, is_meant: bool) -> Graph:
    """Build a graph whose edges are the keys.

    Unless the caller said that this `is_meant`, a value that may mean "no edge" is refused.
    """
    for key, value in mapping.items():
        if not isinstance(key, tuple | frozenset) or len(key) < 2:
            raise InputError(f"the key {quoted(key)} is not a pair of vertices")
        if not is_meant and value is not None and _may_mean_no_edge(value):
            raise InputError(
                f"{quoted(key)} has the value {value}, which may or may not be an edge: "
                "pass [pair for pair, value in mapping.items() if value], or "
                + choice(Reading.EDGES)
            )
    return from_pairs(tuple(key)[:2] for key in mapping)


def _may_mean_no_edge(value: Any) -> bool:
    return isinstance(value, Real | np.bool_) and (value != value or value in _NO_EDGE)


def _is_full_matrix(rows: AnyMapping) -> bool:
    """Whether every pair has a number. The diagonal may be left out."""
    return len(rows) > 1 and all(
        isinstance(row, Mapping)
        and len(row) >= len(rows) - 1
        and row.keys() | {vertex} == rows.keys()
        and all(isinstance(value, Real | np.bool_) for value in row.values())
        for vertex, row in rows.items()
    )


def _from_full_matrix(rows: AnyMapping, reading: Reading | None) -> Graph:
    cells = [
        [row.get(other, 0) for other in rows] if isinstance(row, Mapping) else row
        for row in rows.values()
    ]
    try:
        matrix = np.array(cells, dtype=np.float64).reshape(len(rows), -1)
    except (ValueError, TypeError, OverflowError):
        raise InputError("the rows of a matrix must be numbers, equally many in each") from None
    if reading is None and is_counting(list(map(str, rows))):
        reading_of(matrix.T)  # Refuses a frame of two or three edges.
    return from_dense(matrix, list(rows))


def _doubt(rows: AnyMapping) -> str | None:
    """Return why the values may not be lists of neighbours, or None."""
    if _are_columns(rows):
        return "this mapping looks like columns of edges: pass zip() of the two"
    for vertex, row in rows.items():
        for other, value in row.items() if isinstance(row, Mapping) else ():
            if other != vertex and _may_mean_no_edge(value):
                return (
                    f"{quoted(vertex)} gives {quoted(other)} the value {value}, which may mean no "
                    "edge: pass {u: [v for v in row if row[v]] for u, row in mapping.items()}"
                )
    listed = [other for row in rows.values() for other in row]
    if not listed:
        return None
    if all(isinstance(other, tuple) for other in listed) and not any(
        isinstance(vertex, tuple) for vertex in rows
    ):
        return "these may be pairs of a neighbour and a weight: pass the neighbours alone"
    is_square = all(
        isinstance(row, list | tuple) and len(row) == len(rows) for row in rows.values()
    )
    if is_square and len(rows) > 1 and all(isinstance(other, Real) for other in listed):
        has_repeats = any(len(set(row)) < len(row) for row in rows.values())
        if has_repeats or set(listed) == {0, 1}:
            return f"these may be the rows of a matrix: {choice(Reading.MATRIX)}"
    if len(rows) > 1 and set(map(repr, rows)).isdisjoint(map(repr, listed)):
        if all(isinstance(row, tuple) and len(row) == 2 for row in rows.values()):
            return "the values may be edges: pass mapping.values()"
        if all(isinstance(row, Mapping) for row in rows.values()) and (
            len(set(listed)) < len(listed) == len(rows) * len(set(listed))
        ):
            return "the values may be records, since all have the same keys: pass the edges"
    return None


def _are_columns(rows: AnyMapping) -> bool:
    """Whether these look like a frame's columns: a few keys, each with a value for every row."""
    columns = list(rows.values())
    if not 2 <= len(columns) <= 40 or len(set(map(len, columns))) > 1 or not columns[0]:
        return False
    names = list(map(str, rows))
    if all(isinstance(column, Mapping) for column in columns):
        has_one_index = all(column.keys() == columns[0].keys() for column in columns)
        has_data = any(isinstance(v, Mapping) for column in columns for v in column.values())
        return has_one_index and not has_data and is_counting(list(map(str, columns[0])))
    if not all(isinstance(column, list | tuple) for column in columns):
        return False
    spelled = [list(map(str, column)) for column in columns]
    if len(columns) <= 3 and all(len(set(column)) < len(column) for column in spelled[:1]):
        return True
    is_named = named_columns(names) or (
        len(columns) <= 3 and are_paired(*names[:2]) and (len(names[0]) > 2 or names[0] == "u")
    )
    return bool(is_named) and not any(name in column for name in names for column in spelled)
