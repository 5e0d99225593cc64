"""An adjacency matrix as text, as a spreadsheet, R or numpy saves it.

Names may head its columns, its rows, both or neither. An entry on either side of the diagonal is an
edge, so a triangle is enough.
"""

import math
import re
from collections.abc import Iterator
from itertools import chain, dropwhile, islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs.edge_tables.columns import are_paired, is_counting, named_columns
from cliquebound.graphs.edge_tables.threshold import without_blank_triangle
from cliquebound.graphs.errors import InputError, counted, quoted
from cliquebound.graphs.formats import two_rows
from cliquebound.graphs.formats.parsing.names import typed_labels
from cliquebound.graphs.formats.parsing.rows import SPACES, Row, find_delimiter, is_number, rows_of
from cliquebound.graphs.formats.parsing.source import Doubt, Fit, Source
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.limits import MAX_DENSE_VERTICES, require_dense_order
from cliquebound.graphs.objects.matrices import edges_among

_WORDS = {"": 0.0, "0": 0.0, "1": 1.0, "false": 0.0, "true": 1.0}
_WORDS |= dict.fromkeys(["na", "n/a", "nan", "#n/a", "<na>"], math.nan)
_WORDS |= dict.fromkeys(["inf", "+inf", "-inf", "infinity"], math.inf)
# The number of rows from which a matrix is recognised and its layout is guessed.
_SAMPLED_ROWS = 12
# Codes for cells, beside 0 and 1: NA, infinity, a zero that the threshold keeps, and a nonzero
# value that it drops.
_UNKNOWN, _INFINITE, _KEPT_ZERO, _DROPPED = 2, 3, 4, 5


class _Layout(NamedTuple):
    """Where the cells are: below `skipped` rows of title or column `names`, after any row names."""

    skipped: int
    names: list[str] | None
    has_row_names: bool


def fits(source: Source) -> Fit:
    """Recognise a table that is meant as a matrix, even if it is damaged or cut short."""
    sample = list(islice(_rows(source), _SAMPLED_ROWS))
    if not sample or any(named_columns(row.fields) for row in sample[:5]):
        return False
    if len(sample[-1].fields) > MAX_DENSE_VERTICES + 1 and len(sample) <= 3:
        return False
    layout = _layout(source, sample)
    cells = [row.fields[layout.has_row_names :] for row in sample[layout.skipped :]]
    are_cells = [_is_cell(cell) for row in cells for cell in row]
    # Under id1 and id2, a second column of names is the other end of an edge.
    header = sample[layout.skipped - 1].fields if layout.skipped else []
    is_paired = len(header) > 2 and are_paired(*header[:2])
    if is_paired and cells and not any(_is_cell(cell) for row in cells for cell in row[:1]):
        return False
    is_named_twice = layout.has_row_names and layout.names is not None
    if is_named_twice and len(cells) == 2 and two_rows.fits(source):
        return _is_like_a_matrix(cells)
    if is_named_twice and len(layout.names or ()) > 3 and 2 * sum(are_cells) >= len(are_cells):
        return True
    if is_named_twice and {cell.lower() for row in cells for cell in row} == {"", "x"}:
        return True
    if not cells or not all(are_cells):
        # A bare matrix with a damaged cell is still no edge list.
        bits = sum(cell in ("0", "1") for row in cells for cell in row[:4])
        return len(cells) > 3 and bits > 3 * len(cells)
    if is_named_twice and len(layout.names or ()) >= len(cells):
        return True
    width = max(map(len, cells))
    values = np.array([[*map(_value, row), *[0] * (width - len(row))] for row in cells])
    has_gaps = not np.isfinite(values).all()
    values[~np.isfinite(values)] = 0
    is_binary = bool(np.isin(values, (0, 1)).all())
    corner = values[: min(values.shape), : min(values.shape)]
    is_symmetric, has_loops = (corner == corner.T).all(), corner.diagonal().any()
    if width > 3 and len(corner) > 2 and (is_binary or is_symmetric or not has_loops):
        return True
    if width > 3 and len(cells) > 4 and np.isin(values[1:], (0, 1)).all():
        return True
    if len(cells) != width or width < 2:
        return is_binary and width > 2 and not layout.has_row_names
    is_plain = is_symmetric and len(set(corner.diagonal())) == 1
    if is_binary or (is_plain and (has_gaps or (width == 3 and not has_loops))):
        return True
    has_fractions = bool((values[:, :2] % 1).any())
    if is_plain and has_fractions and (width > 2 or source.options.cutoff):
        return True
    lengths = list(map(len, cells))
    if find_delimiter(source) == SPACES and sorted(lengths) not in (lengths, lengths[::-1]):
        return False  # Spaces cannot leave a cell empty, so only a triangle has shorter rows.
    cause = f"line 1: {width} rows of {width} numbers may be a matrix or edges"
    may_be = width > 3 or (width == 3 and (is_plain or not has_loops))
    return bool(may_be) and Doubt(cause, "--format matrix", "--format edgelist")


def read(source: Source) -> Graph:
    sample = list(islice(_rows(source), _SAMPLED_ROWS))
    if not sample:
        raise source.error_at_end("the file ends without a row")
    layout = _layout(source, sample)
    rows: list[NDArray[np.int8]] = []
    row_names, has_weights, threshold = [], False, source.options.cutoff
    for row in islice(_rows(source), layout.skipped, None):
        values = _values(source, row, written := row.fields[layout.has_row_names :])
        require_dense_order(max(len(values), len(rows) + 1), "an adjacency matrix")
        has_weights |= bool((np.isfinite(values) & (values != 0) & (values != 1)).any())
        row_names.append(row.fields[0])
        kinds = np.select([np.isnan(values), np.isinf(values)], [_UNKNOWN, _INFINITE], values != 0)
        if threshold:
            is_kept = threshold.keeps_cells(written)
            kinds = np.select(
                [np.isnan(values), values == 0],
                [_UNKNOWN, is_kept * _KEPT_ZERO],
                np.where(is_kept, 1, _DROPPED),
            )
        rows.append(kinds.astype(np.int8))
    order, widths = len(rows), set(map(len, rows))
    # Empty cells at the end of a row may be left out, if names show how many there are.
    columns = len(layout.names) if layout.names else max(widths, default=0)
    if columns != order or max(widths, default=0) > order:
        cause = f"{counted(order, 'row')} but {counted(max([columns, *widths]), 'column')}"
        raise source.error_at_end(f"{cause}: cut short, or not an adjacency matrix; see --format")
    if len(rows[-1]) < order and widths == {order, len(rows[-1])} and len(rows[-2]) == order:
        source.remarks.append(
            f"the last row is short: its missing cells read as {'no edge' if threshold else 0}"
        )
    cells = np.array([np.pad(row, (0, order - len(row))) for row in rows])
    names = row_names if layout.has_row_names else layout.names
    if names:
        cells = cells[:, _columns_of(names, layout.names or names)]
    adjacent = edges_among(cells == 1, cells == _INFINITE)
    if threshold:
        adjacent = without_blank_triangle(
            adjacent | (cells == _KEPT_ZERO), adjacent | (cells == _DROPPED)
        )
    if unknown := np.count_nonzero(np.triu((cells == _UNKNOWN) & (cells.T == _UNKNOWN), 1)):
        source.remarks.append(f"pairs with NA read as no edge: {unknown:,}")
    graph = Graph.from_matrix(adjacent, names and typed_labels(names))
    if (adjacent != adjacent.T).any():
        source.remarks.append("not symmetric: an entry on either side read as an edge")
    has_weights &= not threshold
    source.remark_on(graph, np.argwhere(np.triu(adjacent | adjacent.T)), has_weights)
    if has_weights:
        source.remark_on_values(graph)
    return graph


def _columns_of(row_names: list[str], column_names: list[str]) -> list[int]:
    """Return for each row the position of the column with the same name."""
    for key in (str, str.casefold, _as_r_names):
        column_of = {key(name): index for index, name in enumerate(column_names)}
        if len(column_of) == len(row_names) and column_of.keys() == set(map(key, row_names)):
            return [column_of[key(name)] for name in row_names]
    raise InputError("line 1: the rows and the columns must have the same names, each once")


def _rows(source: Source) -> Iterator[Row]:
    """Iterate over the rows below any title, and below a line that only states the order."""
    rows = rows_of(source, find_delimiter(source))
    rows = dropwhile(lambda row: len(row.fields) == 1 and not _is_cell(row.fields[0]), rows)
    top = list(islice(rows, 2))
    width = str(len(top[-1].fields)) if top else ""
    is_count = len(top) == 2 and top[0].fields in ([width], [width, width])
    return chain(top[is_count and len(top[1].fields) > 2 :], rows)


def _as_r_names(name: str) -> str:
    """Return a key that a row's name shares with R's spelling of it as a column's name.

    R heads a column X1 or V1 for the row 1, and New.York for New York.
    """
    return re.sub(r"^[XV](?=[0-9])|\W", "", name).casefold() or name


def _layout(source: Source, sample: list[Row]) -> _Layout:
    """Guess from the first rows whether names head the columns and the rows."""
    for skipped, row in enumerate(sample[:3], start=1):
        below = [_as_r_names(other.fields[0]) for other in sample[skipped:]]
        for names in (row.fields[1:], row.fields):
            shared, folded = min(len(names), len(below)), list(map(_as_r_names, names))
            is_shuffled = set(below) <= set(folded) and 2 * len(set(below)) > len(below)
            is_alike = folded[:shared] == below[:shared] or is_shuffled
            # A row of an edge list or of a bare matrix can match by chance, but not so marked.
            is_marked = not row.fields[0] or not _is_cell(row.fields[0]) or shared > 3
            are_names = shared > bool(row.fields[0]) and len(set(names)) == len(names)
            if are_names and is_alike and is_marked:
                if is_number(row.fields[0]) and _is_first_row(source, names, sample[skipped - 1 :]):
                    continue
                return _Layout(skipped, names, True)
    first, last = sample[0].fields, sample[-1].fields
    header = source.options.header
    # Names that are numbers show only by the row or column that they add to a square.
    rests, width = [row.fields[1:] for row in sample], len(first)
    has_row_names = not _is_cell(last[0]) or (
        _may_be_names([row.fields[0] for row in sample])
        and _is_like_a_matrix(rests)
        and _has_rows(source, max(map(len, rests)))
    )
    if header is None and _may_be_names(first):
        is_from_pandas = first[0] == "0" and is_counting(first)
        if is_from_pandas or _is_like_a_matrix([row.fields for row in sample[1:]]):
            header = _has_rows(source, width + 1) or (False if is_from_pandas else None)
    if header or (header is None and 2 * sum(map(_is_cell, first)) < len(first)):
        return _Layout(1, first, has_row_names)
    return _Layout(0, None, has_row_names)


def _is_first_row(source: Source, names: list[str], sample: list[Row]) -> bool:
    """Whether the supposed `names` are really the first row of weights.

    In a symmetric matrix, those also recur down the first column.
    """
    first, *below = rows = [row.fields for row in sample]
    if not _is_like_a_matrix(rows) or max(map(len, below)) > len(first):
        return False
    if names == first:
        return True
    if source.options.header is not None:
        return not source.options.header
    inner = {_value(cell) for row in below for cell in row[1:] if _is_cell(cell)}
    if 1 in inner and inner <= {0, 1}:
        return False
    if is_counting(names):
        cause = "the first row and column may be names or weights"
        raise source.doubt_at(sample[0].end - 1, cause, "--header", "--no-header")
    return True


def _may_be_names(fields: list[str]) -> bool:
    return all(fields) and len(set(fields)) == len(fields) > 2


def _has_rows(source: Source, count: int) -> bool:
    """Whether the table has exactly `count` rows."""
    return sum(1 for _ in islice(_rows(source), count + 1)) == count


def _is_like_a_matrix(rows: list[list[str]]) -> bool:
    """Whether the top left corner is symmetric, or is large and has only 0 and 1 or no loop."""
    side = min(len(rows), max(map(len, rows), default=0))
    cells = [[*row, *[""] * side][:side] for row in rows[:side]]
    if side < 2 or not all(_is_cell(cell) for row in cells for cell in row):
        return False
    corner = np.nan_to_num([list(map(_value, row)) for row in cells], posinf=0, neginf=0)
    is_plain = np.isin(corner, (0, 1)).all() or not corner.diagonal().any()
    is_symmetric = (corner == corner.T).all()
    if side > 3:
        return bool(is_symmetric or is_plain)
    return bool(is_symmetric and len(set(corner.diagonal())) == 1)


def _values(source: Source, row: Row, cells: list[str]) -> NDArray[np.float64]:
    distinct = set(cells)
    if not all(map(_is_cell, distinct)):
        wrong = next(cell for cell in cells if not _is_cell(cell))
        raise source.error_at(
            row.end - 1, f"expected a number in the matrix, found {quoted(wrong)}"
        )
    value_of = {cell: _value(cell) for cell in distinct}
    return np.fromiter(map(value_of.__getitem__, cells), dtype=np.float64, count=len(cells))


def _is_cell(field: str) -> bool:
    """Whether a field can be a matrix entry: a number, empty, or a word such as true or NA."""
    return field.lower() in _WORDS or is_number(field)


def _value(cell: str) -> float:
    return _WORDS[cell.lower()] if cell.lower() in _WORDS else float(cell.replace(",", "."))
