"""Reading a table of vertex weights: a label and a weight in each row, or the weights alone."""

import re
from collections.abc import Hashable, Iterator
from typing import Any

from cliquebound.graphs.edge_tables.columns import bare, is_counting
from cliquebound.graphs.errors import InputError, counted, quoted
from cliquebound.graphs.formats.parsing import lexer
from cliquebound.graphs.formats.parsing.names import (
    as_cell,
    as_number,
    has_integer_value,
    typed_labels,
)
from cliquebound.graphs.formats.parsing.rows import (
    Row,
    is_number,
    possible_delimiters,
    remark_on_title,
    rows_of,
)
from cliquebound.graphs.formats.parsing.source import Doubt, ReadOptions, Source
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.system.compression import read_bytes

# The number of rows at the top among which the first row of data is looked for.
_MOST_TITLE_ROWS = 8
_WEIGHT = re.compile(r"(?:vertex|node)?weights?")
_MEASURE = re.compile(rf"{_WEIGHT.pattern}|w|score|value|cost|profit|mass")
_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}[,.][0-9]{3}")


def read_weights(
    path: str, graph: Graph, encoding: str | None = None, columns: tuple[int, int] | None = None
) -> dict[Hashable, Any]:
    """Return the file's weights by label. `columns`, from 1, hold the labels and the weights."""
    labels = {spell(str(label)): label for spell in (as_cell, str) for label in graph.labels}
    has_marks = lexer.any_like_a_comment(labels)
    try:
        options = ReadOptions(encoding=encoding, columns=columns, comments=not has_marks)
        source = Source(path, read_bytes(path), options).lexed(lexer.TABLE)
        weights = _weights(source, graph, labels)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    source.log_remarks()
    return weights


def _weights(source: Source, graph: Graph, labels: dict[str, Hashable]) -> dict[Hashable, Any]:
    rows, named = _table(source, labels)
    if all(len(row.fields) == 1 for row in rows if any(map(is_number, row.fields))):
        rows = rows[next((i for i, row in enumerate(rows) if is_number(row.fields[0])), 0) :]
        return dict(zip(_in_order(graph, len(rows)), _numbers(source, rows, 0), strict=True))
    top = rows[:_MOST_TITLE_ROWS]
    known = next((i for i, row in enumerate(top) if _name(row, named) in labels), len(top))
    start = max((i + 1 for i in range(known) if not _has_a_weight(rows[i], named)), default=0)
    if start > 1:
        remark_on_title(source, rows[start - 2])
    header, rows = rows[start - 1].fields if start else [], rows[start:]
    if not rows:
        raise source.error_at_end("no row has a label and a weight")
    weights: dict[Hashable, Any] = {}
    numbers = _numbers(source, rows, _weight_column(source, header, rows, named))
    for row, weight in zip(rows, numbers, strict=True):
        name = _name(row, named)
        if name not in labels and not (name and graph.is_edges_only):
            raise source.error_at(row.end - 1, f"the graph has no vertex {quoted(name)}")
        if name not in labels and bare(name) in ("total", "sum", "grandtotal") and row is rows[-1]:
            raise source.error_at(row.end - 1, f"{quoted(name)} is no vertex: remove the total")
        is_numbered = has_integer_value(name) and isinstance(graph.labels[0], int)
        label = labels.get(name, int(name) if is_numbered else typed_labels([name, ""])[0])
        if weights.setdefault(label, weight) != weight:
            raise source.error_at(row.end - 1, f"vertex {quoted(name)} is given a second weight")
    return weights


def _table(source: Source, labels: dict[str, Hashable]) -> tuple[list[Row], int]:
    """Return the rows and the column of labels, by the delimiter that finds the most vertices."""
    best: tuple[tuple[bool, int], list[Row], int] = ((False, -1), [], 0)
    for delimiter in possible_delimiters(source):
        rows = list(rows_of(source, delimiter))
        rows = [r for r in rows if r.fields[0] in labels or not r.fields[0].startswith(lexer.MARKS)]
        width = max((len(row.fields) for row in rows[-_MOST_TITLE_ROWS:]), default=0)
        given, top = source.options.columns, rows[:_MOST_TITLE_ROWS]
        for column in [int(given[0]) - 1] if given else range(min(width, 40)):
            names = [_name(row, column) for row in rows]
            is_measure = any(_MEASURE.fullmatch(bare(n)) for n in names[:1] if n not in labels)
            has_weights = any(_has_a_weight(row, column) for row in top)
            score = has_weights and not is_measure, len(labels.keys() & names)
            is_index = any(row.fields[0] == "" for row in top) and width > 2
            # Vertices counted from 0 for a graph that counts from 1 must not pass for weights.
            if column and width == 2 and is_counting([row.fields[0] for row in rows]) and not given:
                break
            if score > best[0] or (score == best[0] and is_index and column == 1):
                best = score, rows, column
    if not any(any(map(str.isdigit, "".join(row.fields))) for row in best[1]):
        raise source.error_at_end("the file holds no weight")
    return best[1:]


def _name(row: Row, column: int) -> str:
    """Return the row's cell in this column as a vertex name, with 3.0 written as 3."""
    name = row.fields[column] if column < len(row.fields) else ""
    return str(typed_labels([name])[0]) if has_integer_value(name) else name


def _has_a_weight(row: Row, named: int) -> bool:
    """Whether the row has a name in the column `named`, and a number in another."""
    others = row.fields[:named] + row.fields[named + 1 :]
    return bool(_name(row, named)) and any(map(is_number, others))


def _weight_column(source: Source, header: list[str], rows: list[Row], named: int) -> int:
    """Return the column of weights: the user's, the one so called, or the only numeric one."""
    if source.options.columns:
        return int(source.options.columns[1]) - 1
    width = max(len(header), min((len(row.fields) for row in rows), default=0), 2)
    for row in (row for row in rows if len(row.fields) > width):
        raise source.error_at(row.end - 1, "expected a label and a weight, found further fields")
    others = [c for c in range(width) if c != named and (header[c : c + 1] != [""] or width == 2)]
    numeric = [c for c in others if any(is_number(_name(row, c)) for row in rows[:200])]
    called = [c for c in others if c < len(header) and _WEIGHT.fullmatch(bare(header[c]))]
    if len(columns := called or numeric or others) != 1:
        choices = (f"--weight-columns {named + 1},{column + 1}" for column in columns[:4])
        raise Doubt("more than one column may hold the weights", *choices)
    return columns[0]


def _numbers(source: Source, rows: list[Row], column: int) -> Iterator[Any]:
    """Yield the weights in this column. Refuse a mark that may be decimal or for thousands."""
    cells = [row.fields[column] if column < len(row.fields) else "" for row in rows]
    # Beside semicolons, a point may group thousands as a comma does elsewhere.
    marks = ",." if ";" in source.text[: rows[0].end][-200:] else ","
    marked = [cell for cell in cells if any(mark in cell for mark in marks)]
    is_unclear = all(map(_THOUSANDS.fullmatch, marked)) or {*",."} <= set("".join(cells))
    for row, cell in zip(rows, cells, strict=True):
        if not is_number(cell):
            cause = f"cannot read the weight {quoted(cell)} as a number"
            raise source.error_at(row.end - 1, cause if cell else "expected a label and a weight")
        if is_unclear and (_THOUSANDS.fullmatch(cell) or "," in cell) and cell in marked:
            cause = f"the mark in {quoted(cell)} may be decimal, or may group thousands"
            advice = "write thousands as 1200, and decimals as 1.2 or 1.2000"
            raise source.error_at(row.end - 1, f"{cause}; {advice}")
        yield as_number(cell.replace(",", "."))


def _in_order(graph: Graph, count: int) -> list[Any]:
    """Return the labels to which `count` unlabelled weights belong, if their order is clear."""
    labels: list[Any] = list(graph.labels)
    is_numbered = all(isinstance(label, int) for label in labels)
    for first in (0, 1) if is_numbered and graph.is_edges_only else ():
        numbers = range(first, first + count)
        if all(label in numbers for label in labels) and first * count in labels:
            return list(numbers)
    if count != graph.order:
        raise InputError(f"{counted(count, 'weight')} given for {counted(graph.order, 'vertex')}")
    if labels != sorted(labels) if is_numbered else graph.is_edges_only:
        raise InputError("the graph's vertices have no clear order: write each before its weight")
    return labels
