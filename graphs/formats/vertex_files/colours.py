"""Reading a table of colours: each row has a vertex, or an edge's two ends, and a colour."""

import re
from collections.abc import Hashable, Mapping

from cliquebound.graphs.edge_tables.columns import bare
from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats.parsing import lexer
from cliquebound.graphs.formats.parsing.names import has_integer_value, typed_labels
from cliquebound.graphs.formats.parsing.rows import (
    SPACES,
    Row,
    possible_delimiters,
    remark_on_title,
    rows_of,
)
from cliquebound.graphs.formats.parsing.source import ReadOptions, Source
from cliquebound.graphs.system.compression import read_bytes

# For each way to write a label, the vertices that it may stand for.
Spellings = Mapping[str, list[Hashable]]

# The number of rows at the top among which the header is looked for.
_MOST_TITLE_ROWS = 8
_COLOUR = re.compile(r"(?:fixed|allowed)?(?:colou?r|(?:time)?slot|time|period|class|group)s?\d*")
_VERTEX = re.compile(r"vertex|node|label|name|id|exam|source|from")


def read_colours(
    path: str,
    labels: Spellings,
    encoding: str | None = None,
    *,
    edges: bool = False,
    several: bool = False,
) -> dict[Hashable, list[Hashable]]:
    """Return the colours that the file gives to each vertex, or with `edges` to each edge.

    Only with `several` may a vertex have more than one, in further columns or further rows.
    """
    has_marks = lexer.any_like_a_comment(labels)
    try:
        options = ReadOptions(encoding=encoding, comments=not has_marks)
        source = Source(path, read_bytes(path), options).lexed(lexer.TABLE)
        colours = _colours(source, labels, 1 + edges, several)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    source.log_remarks()
    return colours


def vertex_in(source: Source, row: Row, cell: str, labels: Spellings) -> Hashable:
    """Return the one vertex that a cell of this row names, or raise `InputError`."""
    if len(found := _vertices(cell, labels)) == 1:
        return found[0]
    cause = f"{quoted(cell)} may be {' or '.join(map(quoted, found))}"
    raise source.error_at(
        row.end - 1, cause if found else f"the graph has no vertex {quoted(cell)}"
    )


def _vertices(cell: str, labels: Spellings) -> list[Hashable]:
    """Return all the vertices that a cell may name."""
    return labels.get(cell) or labels.get(str(typed_labels([cell])[0]), [])


def _colours(
    source: Source, labels: Spellings, ends: int, several: bool
) -> dict[Hashable, list[Hashable]]:
    """Parse the table, whose rows start with `ends` vertices: one, or two for an edge."""
    delimiter, rows = _table(source, labels, ends)
    expected = f"expected {'a vertex' if ends == 1 else 'the two ends of an edge'} and a colour"
    colours: dict[Hashable, list[Hashable]] = {}
    for row in _below_header(source, rows, labels, ends):
        key = tuple(vertex_in(source, row, cell, labels) for cell in row.fields[:ends])
        cells, cause = list(filter(None, row.fields[ends:])), None
        if len(key) < ends or (several and not cells):
            cause = expected
        elif len(row.fields) > ends + 1 and not several:
            cause = f"{expected}, found further fields"
        elif len(cells) > 1 and delimiter == SPACES and not all(map(has_integer_value, cells)):
            cause = f"{quoted(' '.join(cells))} may be one colour or several; use commas"
        elif several and (marked := [cell for cell in cells if re.search("[,;|\t]", cell)]):
            cause = f"{quoted(marked[0])} may be one colour or several; give each its own cell"
        if cause:
            raise source.error_at(row.end - 1, cause)
        if cells:
            is_reversed = key[::-1] in colours
            own = colours.setdefault(key[0] if ends == 1 else key[:: 1 - 2 * is_reversed], [])
            own += [name for cell in cells if (name := typed_labels([cell])[0]) not in own]
            if len(own) > 1 and not several:
                name = quoted(", ".join(row.fields[:ends]))
                raise source.error_at(row.end - 1, f"{name} is given a second colour")
    return colours


def _table(source: Source, labels: Spellings, ends: int) -> tuple[str, list[Row]]:
    """Return the delimiter under which most rows start with a vertex, and the rows under it."""

    def score(rows: list[Row]) -> tuple[int, int]:
        named = sum(bool(_vertices(row.fields[0], labels)) for row in rows)
        return named, sum(len(row.fields) > ends for row in rows)

    tables, errors = {}, []
    for delimiter in possible_delimiters(source):
        try:
            tables[delimiter] = list(rows_of(source, delimiter))
        except InputError as error:
            errors.append(error)
    if not tables:
        raise errors[0]
    best = max(tables, key=lambda delimiter: score(tables[delimiter]))
    rows = tables[best]
    if not rows:
        raise InputError("the file is empty")
    for other in tables.keys() - {best, SPACES}:
        if score(tables[other]) == score(rows) and score(rows)[0] and tables[other] != rows:
            cause = f"the columns may be split at {best!r} or {other!r}"
            raise InputError(f"{cause}; put a line sep={best} or sep={other} first")
    return best, rows


def _below_header(source: Source, rows: list[Row], labels: Spellings, ends: int) -> list[Row]:
    """Return the rows below any title and header.

    A header is known by its words. Any other row is data, so that a misspelt vertex is not lost.
    """
    for place, row in enumerate(rows[:_MOST_TITLE_ROWS]):
        words, is_vertex = list(map(bare, row.fields)), bool(_vertices(row.fields[0], labels))
        says_vertex = bool(_VERTEX.fullmatch(words[0])) and len(words) > ends
        says_colour = [bool(_COLOUR.fullmatch(word)) for word in words]
        if is_vertex and not (says_vertex and says_colour[ends]):
            break
        if says_vertex or (len(words) > ends and any(says_colour)):
            is_swapped = says_colour[0] and not says_colour[ends]
            if is_swapped or (len(words) > ends + 1 and not all(says_colour[ends:])):
                wanted = "vertex, colour" if ends == 1 else "source, target, colour"
                cause = f"expected the columns {wanted}, not {quoted(', '.join(row.fields))}"
                raise source.error_at(row.end - 1, cause)
            if place:
                remark_on_title(source, rows[place - 1])
            return rows[place + 1 :]
    if not _vertices(rows[0].fields[0], labels):
        cause = f"the graph has no vertex {quoted(rows[0].fields[0])}"
        advice = "if this is a header, call its last column colour"
        raise source.error_at(rows[0].end - 1, f"{cause}; {advice}")
    return rows
