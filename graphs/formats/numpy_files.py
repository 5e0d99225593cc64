"""numpy's .npy and .npz, and the sparse matrices that scipy saves as .npz. Nothing is unpickled."""

import io
import math
import warnings
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs.edge_tables.threshold import Threshold
from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats.parsing import archives
from cliquebound.graphs.formats.parsing.source import Source
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.limits import require_implied_order
from cliquebound.graphs.objects.arrays import from_array
from cliquebound.graphs.objects.dispatch import from_object
from cliquebound.graphs.objects.matrices import from_entries
from cliquebound.graphs.objects.readings import Reading
from cliquebound.graphs.objects.selection import from_selection, hides_values

Array = NDArray[Any]


def has_signature(source: Source) -> bool:
    names = archives.names_in(source)
    is_npz = bool(names) and all(name.endswith(".npy") for name in names)
    return is_npz or source.data.startswith(b"\x93NUMPY")


def read(source: Source, reading: Reading | None = None) -> Graph:
    if not archives.is_zip(source):
        return _dense(source, _array(source.data), reading)
    names = [name.removesuffix(".npy") for name in archives.names_in(source)]
    if {"format", "shape", "data"} <= set(names):
        if source.options.column_names:
            raise InputError("a sparse matrix has no named columns")
        with archives.refusing_damage("as a sparse matrix"):
            return _sparse({name: _member(source, name) for name in names}, source.options.cutoff)
    return _dense(source, _member(source, archives.chosen_member(source, names, "array")), reading)


def _dense(source: Source, array: Array, reading: Reading | None) -> Graph:
    if source.options.columns or source.options.cutoff:
        return from_selection(array, reading, source.options.columns, source.options.cutoff)
    if reading is Reading.GROUPS:
        return from_object(array, reading)
    if hides_values(array, graph := from_array(array, reading)):
        source.remark_on_values(graph)
    return graph


def _member(source: Source, name: str) -> Array:
    return _array(archives.content_of(source, f"{name}.npy"))


def _array(data: bytes) -> Array:
    """Parse an .npy file. `numpy.load` would allocate whatever memory the header asks for."""
    stream, npy = io.BytesIO(data), np.lib.format
    with archives.refusing_damage("npy"), warnings.catch_warnings(action="ignore"):
        is_first_version = npy.read_magic(stream) == (1, 0)
        read_header = npy.read_array_header_1_0 if is_first_version else npy.read_array_header_2_0
        shape, is_by_columns, kind = read_header(stream)
        if kind.hasobject:
            raise InputError("this array holds pickled objects, which could run any code")
        if not kind.itemsize:
            raise InputError("the items of this array have no bytes")
        promised, found = math.prod(shape) * kind.itemsize, len(data) - stream.tell()
        if promised != found:
            cause = "cut short" if found < promised else "too long"
            raise InputError(f"{cause}: {promised:,} bytes promised, found {found:,}")
        values = np.frombuffer(data, kind, offset=stream.tell())
        return values.reshape(shape, order="F" if is_by_columns else "C")


def _sparse(parts: dict[str, Array], threshold: Threshold | None) -> Graph:
    """Build a graph from the arrays of a scipy sparse matrix.

    scipy is not used: it may be missing, and its compiled code trusts the indices.
    """
    shape, values = tuple(parts["shape"].tolist()), parts["data"]
    require_implied_order(max(shape), values.size)
    layout = parts["format"].astype(str).item()
    if layout == "coo":
        rows, columns = parts["coords"] if "coords" in parts else (parts["row"], parts["col"])
    elif layout in ("csr", "csc", "bsr"):
        counts, columns = np.diff(parts["indptr"]), parts["indices"]
        if counts.min(initial=0) < 0 or sum(counts.tolist()) != len(columns):
            raise InputError("the matrix's row pointers do not match its entries")
        rows = np.repeat(np.arange(len(counts)), counts)
        if layout == "bsr":
            block, down, across = np.indices(values.shape)
            rows = rows[block] * values.shape[1] + down
            columns = columns[block].astype(np.int64) * values.shape[2] + across
    elif layout == "dia":
        diagonal, columns = np.indices(values.shape)
        rows = columns - parts["offsets"][diagonal]
        values = np.where((rows >= 0) & (rows < shape[0]) & (columns < shape[1]), values, 0)
    else:
        raise InputError(f"unknown sparse format {quoted(layout)}")
    return from_entries(shape, rows.ravel(), columns.ravel(), values.ravel(), threshold)
