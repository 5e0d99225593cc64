"""Matrix Market, in coordinate or array form. A nonzero entry on either side is an edge."""

import io
import re
import warnings

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs.errors import InputError, counted, quoted
from cliquebound.graphs.formats.parsing.rows import is_number
from cliquebound.graphs.formats.parsing.source import Source
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.limits import require_order

_SIZES = re.compile(r"\s*+(\d{1,18})[ \t]+(\d{1,18})(?:[ \t]+(\d{1,18}))?[ \t]*\n", re.A)


def has_signature(source: Source) -> bool:
    return re.match(r"\s*%+ ?MatrixMarket", source.original.head, re.I) is not None


def fits(source: Source) -> bool:
    """Recognise a file without the banner: ``n n m``, above m rows or above rows of two columns."""
    sizes = _SIZES.match(source.head)
    if not sizes or sizes[1] != sizes[2] or not sizes[3]:
        return False
    next_row = source.head[sizes.end() :].lstrip().partition("\n")[0]
    rows = source.text.rstrip().count("\n", sizes.end()) + 1
    return len(next_row.split()) == 2 or rows == int(sizes[3])


def read(source: Source) -> Graph:
    banner = source.original.head.lstrip().partition("\n")[0].lower()
    is_array = "matrixmarket" in banner and " array" in banner.expandtabs()
    sizes = _SIZES.match(source.text)
    if not sizes or bool(sizes[3]) == is_array:
        line, _ = next(source.lines(), (1, ""))
        raise InputError(f"line {line}: expected 'ROWS COLUMNS ENTRIES'")
    order = int(sizes[1])
    require_order(order)
    if int(sizes[2]) != order:
        raise source.error_at(
            sizes.end() - 1,
            f"{counted(order, 'row')} but {counted(int(sizes[2]), 'column')}: not square",
        )
    entries = _numbers(source, sizes.end())
    if is_array:
        diagonal = None if "general" in banner else -("skew" in banner)
        entries = _placed(source, entries, order, diagonal)
    else:
        _require_count(source, len(entries), int(sizes[3]))
    if not len(entries):
        return Graph.from_edges(order, [], range(1, order + 1))
    ends, values = entries[:, :2], entries[:, 2:]
    is_placed = ((ends >= 1) & (ends <= order) & (ends == np.floor(ends))).sum(axis=1) == 2
    if not is_placed.all():
        raise InputError(
            f"entry {is_placed.argmin() + 1}: needs a row and a column in 1 .. {order}"
        )
    is_edge = (values != 0).any(axis=1) | (values.shape[1] == 0)
    if threshold := source.options.cutoff:
        if values.shape[1] != 1 or "skew" in banner:
            raise InputError("--threshold needs one real value for each pair")
        if not is_array:
            threshold.require_positive()
        width = 1 if is_array else 3
        is_edge = threshold.keeps_cells(source.text[sizes.end() :].split()[width - 1 :: width])
    elif not is_array and not is_edge.all():
        source.remarks.append(f"entries of 0 read as no edge: {np.count_nonzero(~is_edge):,}")
    listed = ends[is_edge].astype(np.int64) - 1
    graph = Graph.from_edges(order, listed, range(1, order + 1)).as_matrix_entries()
    has_weights = not threshold and bool((values[is_edge] != 1).any())
    source.remark_on(graph, listed, has_weights)
    if has_weights:
        source.remark_on_values(graph)
    return graph


def _numbers(source: Source, start: int) -> NDArray[np.float64]:
    """Return the rows of numbers from the position `start` on."""
    body = io.BytesIO(source.text[start:].encode())
    try:
        with warnings.catch_warnings(action="ignore"):  # numpy warns of a body with no entries.
            return np.loadtxt(body, comments=None, ndmin=2, encoding="utf-8")
    except ValueError:
        raise _first_fault(source, start) from None


def _first_fault(source: Source, start: int) -> InputError:
    """Return an error that names the first line from `start` that is no regular row of numbers."""
    width = 0
    for number, line in enumerate(io.StringIO(source.text[start:]), start=source.line_at(start)):
        fields = line.split()
        width = width or len(fields)
        are_numbers = all(is_number(field) and "," not in field for field in fields)
        if fields and (len(fields) != width or not are_numbers):
            return InputError(
                f"line {number}: expected {width} numbers, found {quoted(line.strip())}"
            )
    return source.error_at(start, "the entries are not all numbers")


def _placed(
    source: Source, values: NDArray[np.float64], order: int, diagonal: int | None
) -> NDArray[np.float64]:
    """Convert an array's values to coordinate entries.

    The values run column by column, from the `diagonal` down, or from the top if that is None.
    """
    side = order + (diagonal or 0)
    _require_count(source, len(values), order**2 if diagonal is None else side * (side + 1) // 2)
    first = -order if diagonal is None else -diagonal
    return np.column_stack([np.column_stack(np.triu_indices(order, first)) + 1, values])


def _require_count(source: Source, found: int, promised: int) -> None:
    source.require_promised(found, promised, "entry")
    if found > promised:
        raise source.error_at_end(
            f"too long: {counted(promised, 'entry')} promised, found {found:,}"
        )
