"""The body of an edge list, read in chunks: by numpy where they are regular, else row by row."""

import io
import warnings
from collections import defaultdict
from collections.abc import Iterator
from itertools import count, groupby, islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs.edge_tables.columns import SAMPLED_ROWS
from cliquebound.graphs.edge_tables.threshold import Threshold, is_missing, is_value, with_kept_rows
from cliquebound.graphs.errors import counted, quoted
from cliquebound.graphs.formats.grouping import group_names
from cliquebound.graphs.formats.labels import typed_labels
from cliquebound.graphs.formats.lexer import MARKS
from cliquebound.graphs.formats.source import Source
from cliquebound.graphs.formats.table import (
    SPACES,
    Row,
    end_of_rows,
    is_integer,
    is_number,
    rows_of,
)
from cliquebound.graphs.graph import Graph

Ends = NDArray[np.integer[Any]]

_CHUNK_CHARACTERS = 1 << 20
_LONGEST_SHORT_NAME = 40


class EdgeRows:
    """`width` is the number of fields in a regular row. With `is_ragged` others may differ."""

    def __init__(
        self, source: Source, delimiter: str, columns: tuple[int, int], width: int, is_ragged: bool
    ) -> None:
        self._source, self._delimiter, self._columns = source, delimiter, columns
        self._width, self._is_ragged = width, is_ragged
        # Once a chunk has needed names, trying integers first only costs time.
        self._is_named = False

    def read(self, start: int) -> tuple[Ends, list[Any] | None]:
        """The ends of each row: integer labels, or else positions in the list of labels."""
        chunks = [self._chunk(first, last) for first, last in self._spans(start)]
        if all(chunk.dtype == np.int64 for chunk in chunks):
            return np.concatenate([np.empty((0, 2), np.int64), *chunks]), None
        names, places = _numbered(chunks)
        labels = typed_labels([name.strip() for name in names])
        if isinstance(labels[0], int):
            return np.array(labels, dtype=np.int64)[places], None
        if len(set(labels)) == len(labels):
            return places, labels
        distinct, renumbered = _by_dictionary(labels)
        return renumbered[places], distinct

    def ends_of(self, row: Row) -> list[str]:
        ends = [row.fields[column] for column in self._columns if column < len(row.fields)]
        if len(ends) < 2 or not all(ends):
            shown = quoted(self._delimiter.join(row.fields))
            raise self._source.error_at(
                row.end - 1, f"expected the two ends of an edge, found {shown}"
            )
        return ends

    def values(self, start: int, column: int, widest: int) -> list[str]:
        """The cell of each row in this column. Only a delimiter can show that one is empty."""
        cells = []
        for row in rows_of(self._source, self._delimiter, start):
            width = width_of(row) if len(row.fields) > widest else len(row.fields)
            if width > widest or (width < widest and self._delimiter == SPACES):
                cause = f"{counted(width, 'field')}, not {widest}, so its value cannot be told"
                raise self._source.error_at(row.end - 1, cause)
            cells.append(cell := row.fields[column] if column < width else "")
            if not (is_value(cell) or is_missing(cell)):
                cause = f"expected a number as the edge's value, found {quoted(cell)}"
                raise self._source.error_at(row.end - 1, cause)
        return cells

    def _spans(self, start: int) -> Iterator[tuple[int, int]]:
        while start < len(self._source.text):
            stop = end_of_rows(self._source, self._delimiter, start, start + _CHUNK_CHARACTERS)
            yield start, stop
            start = stop

    def _regular(self, chunk: str, kind: Any) -> NDArray[Any] | None:
        """The ends, if numpy reads all rows as `rows_of` would."""
        if (
            ' "' in chunk
            or chunk.count('"') % 2
            or (kind is np.int64 and _has_padded_number(chunk))
        ):
            return None
        # numpy sees each byte as a character, and takes some beyond ASCII for spaces.
        if not chunk.isascii() and (self._delimiter == SPACES or not self._delimiter.isascii()):
            return None
        fields = [(str(i), kind if i in self._columns else "U1") for i in range(self._width)]
        try:
            with warnings.catch_warnings(action="error"):
                table = np.loadtxt(
                    io.StringIO(chunk.encode().decode("latin-1")),
                    dtype=fields,
                    delimiter=None if self._delimiter == SPACES else self._delimiter,
                    comments=None,
                    quotechar='"',
                    ndmin=1,
                )
        except (ValueError, Warning):
            return None
        return np.column_stack([table[str(column)] for column in self._columns])

    def _chunk(self, first: int, last: int) -> NDArray[Any]:
        """The ends as integers, as short names in bytes, or as Python strings."""
        text = self._source.text[first:last]
        if not self._is_named and (integers := self._regular(text, np.int64)) is not None:
            return integers
        if (names := self._regular(text, f"S{_LONGEST_SHORT_NAME + 1}")) is not None:
            longest = int(np.strings.str_len(names).max())
            names = names.astype(f"S{longest or 1}")
            is_whole = longest <= _LONGEST_SHORT_NAME and b"\n" not in names.tobytes()
            if is_whole and np.strings.str_len(np.strings.strip(names)).all():
                self._is_named = True
                return names
        rows = [self.ends_of(row) for row in self._checked_rows(first, last)]
        return np.array(rows, dtype=object if rows else np.int64).reshape(-1, 2)

    def _checked_rows(self, first: int, last: int) -> Iterator[Row]:
        for row in rows_of(self._source, self._delimiter, first, last):
            if len(row.fields) >= 2 and not self._is_ragged and width_of(row) != self._width:
                self.require_plain_extras(row)
            yield row

    def require_plain_extras(self, row: Row) -> None:
        """Rows of unequal length may be lists of neighbours, or have names with spaces."""
        extras = row.fields[2 : width_of(row)]
        if not all(is_number(extra) and not is_integer(extra) for extra in extras) or (
            not extras and row.end == len(self._source.text) and self._delimiter == SPACES
        ):
            raise self._source.doubt_at(
                row.end - 1,
                f"{counted(width_of(row), 'field')}, where others have {self._width}: cut short, "
                "or the rows are lists of neighbours, groups, or edges with further fields",
                *("--format adjlist", "--format groups"),
                *([] if self._are_extras_vertices() else ["--columns 1,2"]),
            )

    def _are_extras_vertices(self) -> bool:
        """Whether several rows go on with vertices, which reading only two fields would lose."""
        rows = [row.fields for row in islice(rows_of(self._source, self._delimiter), SAMPLED_ROWS)]
        ends, wide = {end for row in rows for end in row[:2]}, [row for row in rows if row[2:]]
        return 2 * sum(row[2] in ends for row in wide) > max(len(wide), 2)


def width_of(row: Row) -> int:
    """The number of fields before a trailing comment or networkx's dictionary."""
    remarks = (i for i, field in enumerate(row.fields) if i > 1 and field[:1] in (*MARKS, "{"))
    return next(remarks, len(row.fields))


def _has_padded_number(chunk: str) -> bool:
    """Whether a number starts with a needless 0 or a +, which reading it would lose."""
    codes = np.frombuffer(f" {chunk}".encode(), dtype=np.uint8)
    is_digit = (codes >= ord("0")) & (codes <= ord("9"))
    is_start = ~is_digit[:-2] & (codes[:-2] != ord(".")) & (codes[:-2] | 32 != ord("e"))
    is_padding = (codes[1:-1] == ord("0")) | (codes[1:-1] == ord("+"))
    return bool((is_start & is_padding & is_digit[2:]).any())


def _numbered(chunks: list[NDArray[Any]]) -> tuple[list[str], Ends]:
    """Names by first appearance, a few perhaps twice, and the chunks as positions among them."""
    names: list[str] = []
    places: list[Ends] = []
    for is_short, group in groupby(chunks, key=lambda chunk: chunk.dtype != object):
        if is_short:
            run = [chunk if chunk.dtype.kind == "S" else _spelled(chunk) for chunk in group]
            width = 8 * -(-max(chunk.itemsize for chunk in run) // 8)
            joined = np.concatenate(run, dtype=f"S{width}").ravel()
            if not len(joined):
                continue
            few, within = group_names(joined)
            found = b"\n".join(few.tolist()).decode().split("\n")
        else:
            found, within = _by_dictionary(np.concatenate(list(group)).ravel().tolist())
        places.append(within + np.int32(len(names)))
        names += found
    return names, np.concatenate(places).reshape(-1, 2)


def _spelled(integers: Ends) -> NDArray[np.bytes_]:
    longest = max(
        len(str(extreme)) for extreme in (integers.min(initial=0), integers.max(initial=0))
    )
    return integers.astype(f"S{longest}")


def _by_dictionary(names: list[Any]) -> tuple[list[Any], NDArray[np.int32]]:
    number: dict[Any, int] = defaultdict(count().__next__)
    places = np.fromiter(map(number.__getitem__, names), np.int32, len(names))
    return list(number), places


def with_threshold(
    source: Source, threshold: Threshold, graph: Graph, ends: Ends, values: list[str]
) -> Graph:
    """The `graph` of a table, with only the rows whose value reaches the threshold."""
    if isinstance(graph.labels[0], int):
        ends = np.searchsorted(np.array(graph.labels), ends)
    if missing := sum(map(is_missing, values)):
        source.remarks.append(f"rows without a value read as no edge: {missing:,}")
    is_kept = threshold.keeps_cells(values)
    return source.remark_on(with_kept_rows(graph, ends, is_kept), ends[is_kept])
