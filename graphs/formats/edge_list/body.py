"""Parsing the body of an edge list, which may have many millions of rows.

The text is read in chunks: by numpy where the rows are regular, and otherwise row by row. Names are
then numbered by sorting their hashes, which is several times faster than a dictionary.
"""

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
from cliquebound.graphs.formats.parsing.lexer import MARKS
from cliquebound.graphs.formats.parsing.names import typed_labels
from cliquebound.graphs.formats.parsing.rows import (
    SPACES,
    Row,
    end_of_rows,
    is_integer,
    is_number,
    rows_of,
)
from cliquebound.graphs.formats.parsing.source import Source
from cliquebound.graphs.graph import Graph

Ends = NDArray[np.integer[Any]]

# About this many characters are parsed at a time.
_CHUNK_CHARACTERS = 1 << 20
# The most bytes in a name that numpy parses. A chunk with a longer one is read row by row.
_LONGEST_SHORT_NAME = 40
_HASH_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)
# The number of names that are checked for hash collisions at a time, which limits the memory.
_NAMES_PER_BATCH = 1 << 20


class EdgeRows:
    """A parser for the rows of an edge list whose delimiter and columns of ends are known.

    `width` is the number of fields in a regular row. With `is_ragged`, other rows may differ.
    """

    def __init__(
        self, source: Source, delimiter: str, columns: tuple[int, int], width: int, is_ragged: bool
    ) -> None:
        self._source, self._delimiter, self._columns = source, delimiter, columns
        self._width, self._is_ragged = width, is_ragged
        # Once a chunk has needed names, trying integers first only costs time.
        self._is_named = False

    def read(self, start: int) -> tuple[Ends, list[Any] | None]:
        """Return the ends of each row from the position `start` on, and the labels.

        If all labels are integers, the ends are those integers and the list of labels is None.
        Otherwise the ends are positions in that list.
        """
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
        """Return the two ends in a `row`, or raise `InputError` if one is missing."""
        ends = [row.fields[column] for column in self._columns if column < len(row.fields)]
        if len(ends) < 2 or not all(ends):
            shown = quoted(self._delimiter.join(row.fields))
            raise self._source.error_at(
                row.end - 1, f"expected the two ends of an edge, found {shown}"
            )
        return ends

    def values(self, start: int, column: int, widest: int) -> list[str]:
        """Return each row's cell in this `column`, as text.

        Spaces cannot show which cell is empty, so with them every row must have `widest` fields.
        """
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
        """Yield the start and end of each chunk, which ends with a row."""
        while start < len(self._source.text):
            stop = end_of_rows(self._source, self._delimiter, start, start + _CHUNK_CHARACTERS)
            yield start, stop
            start = stop

    def _regular(self, chunk: str, kind: Any) -> NDArray[Any] | None:
        """Parse the ends as this `kind` with numpy, or return None if `rows_of` might differ."""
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
        """Return a chunk's ends as integers, as short names in bytes, or as Python strings."""
        text = self._source.text[first:last]
        if not self._is_named and (integers := self._regular(text, np.int64)) is not None:
            return integers
        if (names := self._regular(text, f"S{_LONGEST_SHORT_NAME + 1}")) is not None:
            longest = int(np.strings.str_len(names).max())
            names = names.astype(f"S{longest or 1}")
            is_intact = longest <= _LONGEST_SHORT_NAME and b"\n" not in names.tobytes()
            if is_intact and np.strings.str_len(np.strings.strip(names)).all():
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
        """Refuse a row of unusual width, unless its further fields are all fractional numbers.

        Such rows may be lists of neighbours, or have names with spaces. A last row of two fields
        that is split at spaces may be cut short, and is refused too.
        """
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
    """Return the number of fields before a trailing comment or networkx's dictionary."""
    extras = (i for i, field in enumerate(row.fields) if i > 1 and field[:1] in (*MARKS, "{"))
    return next(extras, len(row.fields))


def with_threshold(
    source: Source, threshold: Threshold, graph: Graph, ends: Ends, values: list[str]
) -> Graph:
    """Return a table's `graph` with only the rows whose value reaches the threshold."""
    if isinstance(graph.labels[0], int):
        ends = np.searchsorted(np.array(graph.labels), ends)
    if missing := sum(map(is_missing, values)):
        source.remarks.append(f"rows without a value read as no edge: {missing:,}")
    is_kept = threshold.keeps_cells(values)
    return source.remark_on(with_kept_rows(graph, ends, is_kept), ends[is_kept])


def _has_padded_number(chunk: str) -> bool:
    """Whether a number starts with a needless 0 or a +, which reading it would lose."""
    codes = np.frombuffer(f" {chunk}".encode(), dtype=np.uint8)
    is_digit = (codes >= ord("0")) & (codes <= ord("9"))
    is_start = ~is_digit[:-2] & (codes[:-2] != ord(".")) & (codes[:-2] | 32 != ord("e"))
    is_padding = (codes[1:-1] == ord("0")) | (codes[1:-1] == ord("+"))
    return bool((is_start & is_padding & is_digit[2:]).any())


def _numbered(chunks: list[NDArray[Any]]) -> tuple[list[str], Ends]:
    """Return the names by first appearance, a few perhaps twice, and the ends as positions."""
    names: list[str] = []
    places: list[Ends] = []
    for is_short, group in groupby(chunks, key=lambda chunk: chunk.dtype != object):
        if is_short:
            run = [chunk if chunk.dtype.kind == "S" else _spelled(chunk) for chunk in group]
            width = 8 * -(-max(chunk.itemsize for chunk in run) // 8)
            joined = np.concatenate(run, dtype=f"S{width}").ravel()
            if not len(joined):
                continue
            few, within = _distinct_by_hash(joined)
            found = b"\n".join(few.tolist()).decode().split("\n")
        else:
            found, within = _by_dictionary(np.concatenate(list(group)).ravel().tolist())
        places.append(within + np.int32(len(names)))
        names += found
    return names, np.concatenate(places).reshape(-1, 2)


def _spelled(integers: Ends) -> NDArray[np.bytes_]:
    """Convert integers to byte strings, for a file in which other chunks have names."""
    longest = max(
        len(str(extreme)) for extreme in (integers.min(initial=0), integers.max(initial=0))
    )
    return integers.astype(f"S{longest}")


def _by_dictionary(names: list[Any]) -> tuple[list[Any], NDArray[np.int32]]:
    """Return the distinct names by first appearance, and the position of each name among them."""
    number: dict[Any, int] = defaultdict(count().__next__)
    places = np.fromiter(map(number.__getitem__, names), np.int32, len(names))
    return list(number), places


def _distinct_by_hash(names: NDArray[np.bytes_]) -> tuple[NDArray[np.bytes_], NDArray[np.int32]]:
    """Return the distinct names by first appearance, and the position of each name among them.

    Names are grouped by a hash and then compared, so a collision only leaves a name listed more
    than once. Their width must be a multiple of 8 bytes.
    """
    index_bits = np.uint64(len(names).bit_length())
    keys = np.zeros(len(names), dtype=np.uint64)
    words = names.view(np.uint64).reshape(len(names), -1)
    for word in words.T:
        keys ^= keys >> np.uint64(29)
        keys ^= word
        keys *= _HASH_MULTIPLIER
    # With the index in its low bits a plain sort does, which is far quicker than an argsort.
    keys >>= index_bits
    keys <<= index_bits
    keys |= np.arange(len(names), dtype=np.uint32)
    keys.sort()
    order = keys.astype(np.uint32) & np.uint32((1 << int(index_bits)) - 1)
    keys >>= index_bits
    starts = np.flatnonzero(np.r_[True, keys[1:] != keys[:-1]])
    del keys
    firsts = order[starts]
    rank = np.argsort(np.argsort(firsts)).astype(np.int32)
    places = np.empty(len(names), dtype=np.int32)
    places[order] = np.repeat(rank, np.diff(starts, append=len(names)))
    few = names[np.sort(firsts)]
    few_words = few.view(np.uint64).reshape(len(few), -1)
    batches = (
        slice(start, start + _NAMES_PER_BATCH) for start in range(0, len(names), _NAMES_PER_BATCH)
    )
    differs = [(few_words.take(places[b], axis=0) != words[b]).any(axis=1) for b in batches]
    collisions = np.flatnonzero(np.concatenate(differs))
    places[collisions] = len(few) + np.arange(len(collisions))
    return np.concatenate([few, names[collisions]]), places
