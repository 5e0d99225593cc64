"""Telling which kind of Python object holds a graph, and calling the converter for that kind."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from cliquebound.graphs.errors import InputError
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.objects.arrays import from_array
from cliquebound.graphs.objects.edges import from_edges, from_groups
from cliquebound.graphs.objects.libraries import from_library
from cliquebound.graphs.objects.mappings import from_mapping
from cliquebound.graphs.objects.node_link import are_elements, from_node_link
from cliquebound.graphs.objects.readings import Reading


def from_object(source: Any, reading: Reading | None = None) -> Graph:
    """Build a graph from any supported object. A `reading` settles an ambiguous one."""
    if reading is Reading.GROUPS:
        return from_groups(source)
    if isinstance(source, list | tuple):
        return _from_rows(list(source), reading)
    if (graph := from_library(source, reading)) is not None:
        return graph
    if isinstance(source, Mapping):
        return from_mapping(source, reading)
    if hasattr(source, "columns"):
        raise InputError(f"a {type(source).__name__} is no pandas frame: pass one, or its edges")
    if hasattr(source, "__array__"):
        array = source if np.ma.isMaskedArray(source) else np.asarray(source)
        is_of_pairs = array.ndim == 1 and array.dtype == object
        return _from_rows(array.tolist(), reading) if is_of_pairs else from_array(array, reading)
    if isinstance(source, Iterable) and not isinstance(source, bytes | str):
        return _from_rows(list(source), reading)
    raise InputError(f"cannot read a graph from a value of type {type(source).__name__}")


def _from_rows(rows: list[Any], reading: Reading | None) -> Graph:
    if reading is None and rows and type(rows[0]) is dict and are_elements(rows):
        return from_node_link({"elements": rows})
    if reading in (None, Reading.EDGES):
        return from_edges(rows, reading)
    if reading is not Reading.TWO_ROWS:
        return from_mapping(dict(enumerate(rows)), reading)
    try:
        tails, heads = rows
        return from_edges(list(zip(tails, heads, strict=True)), Reading.EDGES)
    except (ValueError, TypeError):
        raise InputError("expected two rows of equal length, with a vertex in each place") from None
