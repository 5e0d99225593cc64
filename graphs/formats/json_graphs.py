"""JSON: node-link data, pairs, records, neighbours by vertex, matrices and pandas' frames.

The parsed value is converted by `graphs.objects`, once JSON's own quirks are undone.
"""

import json
import re
from collections import Counter
from typing import Any

import numpy as np

from cliquebound.graphs.edge_tables.columns import is_counting, named_columns
from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats.parsing.names import remarks_on_labels
from cliquebound.graphs.formats.parsing.source import Source
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.objects.arrays import from_array
from cliquebound.graphs.objects.dispatch import from_object
from cliquebound.graphs.objects.edges import from_records
from cliquebound.graphs.objects.node_link import is_node_link
from cliquebound.graphs.objects.readings import Reading
from cliquebound.graphs.objects.selection import from_selection, hides_values, is_table

_START = re.compile(r'\s*(?:\{\s*"|\[\s*[\[{]|(?:\[\s*\]|\{\s*\})\s*\Z)')
_NO_SPACE = re.compile(r"\S")


def has_signature(source: Source) -> bool:
    return _START.match(source.head) is not None


def read(source: Source, reading: Reading | None = None) -> Graph:
    try:
        graph = _as_chosen(source, reading)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno}: not valid JSON: {error.msg}") from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply") from None
    except (ValueError, TypeError, OverflowError) as error:
        raise InputError(f"this JSON holds no graph: {quoted(str(error), 160)}") from None
    source.remarks += remarks_on_labels(graph.labels)
    return graph


def _as_chosen(source: Source, reading: Reading | None) -> Graph:
    """Parse the file and build its graph, with the user's columns and threshold if any."""
    columns, threshold = source.options.columns, source.options.cutoff
    data = _parsed(source.text)
    is_rows = isinstance(data, list)
    if threshold or source.options.column_names or (columns and is_rows and is_table(data)):
        if is_rows and not columns and reading is None and _is_square(data):
            data = np.array(data)
        return from_selection(data, reading, columns, threshold)
    graph = _graph(data, reading)
    if reading is not Reading.GROUPS and hides_values(data, graph):
        source.remark_on_values(graph)
    return graph


def _parsed(text: str) -> Any:
    """Parse the text. Several values in a row, as in JSON Lines, must be edges, and give a list."""
    decoder, values = json.JSONDecoder(object_pairs_hook=_without_repeats), []
    position = 0
    while start := _NO_SPACE.search(text, position):
        value, position = decoder.raw_decode(text, start.start())
        values.append(value)
        if len(values) > 1 and not (_is_edge_record(values[0]) and _is_edge_record(value)):
            raise json.JSONDecodeError("Extra data", text, start.start())
    return values[0] if len(values) == 1 else values


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Make the dictionary of a JSON object, and refuse a key that occurs twice."""
    if len(found := dict(pairs)) < len(pairs):
        ((key, _),) = Counter(key for key, _ in pairs).most_common(1)
        raise InputError(f"the key {quoted(key)} is given twice")
    return found


def _graph(data: Any, reading: Reading | None) -> Graph:
    if reading is Reading.GROUPS:
        return from_object(data, reading)
    if isinstance(data, list):
        if reading is None and _is_square(data):
            return from_array(np.array(data))
        return from_object([_with_tuples(row) for row in data], reading)
    if not isinstance(data, dict) or is_node_link(data):
        return from_object(data)
    if isinstance(data.get("data"), list) and ("columns" in data or "schema" in data):
        return _from_frame(data, reading)
    rows = list(data.values())
    if rows and is_counting(list(data)) and all(_is_edge_record(row) for row in rows):
        return from_object(rows, reading)
    if named_columns(list(data)) and (columns := _columns(data)):
        return from_records(list(data), list(zip(*columns, strict=True)), reading)
    return from_object(_with_one_spelling(data), reading)


def _is_square(rows: list[Any]) -> bool:
    """Whether the rows are a square matrix of numbers, larger than 2 x 2."""
    return len(rows) > 2 and all(
        isinstance(row, list)
        and len(row) == len(rows)
        and all(isinstance(v, int | float) for v in row)
        for row in rows
    )


def _with_tuples(row: Any) -> Any:
    """Turn the lists within a row into tuples, so that they can be labels."""
    return [tuple(v) if isinstance(v, list) else v for v in row] if isinstance(row, list) else row


def _is_edge_record(row: Any) -> bool:
    return isinstance(row, dict) and named_columns(list(row)) is not None


def _columns(data: dict[str, Any]) -> list[list[Any]] | None:
    """Return the values of each key if they are the columns of one table, and otherwise None."""
    columns = list(data.values())
    if all(isinstance(c, dict) and c.keys() == columns[0].keys() for c in columns):
        columns = [[column[key] for key in columns[0]] for column in columns]
    is_table = all(isinstance(c, list) and len(c) == len(columns[0]) for c in columns)
    return columns if is_table and not any(key in c for key in data for c in columns) else None


def _from_frame(data: dict[str, Any], reading: Reading | None) -> Graph:
    """Build a graph from a frame that pandas saved in its "split" or "table" layout."""
    if "schema" in data:
        return from_object(data["data"], reading)
    header, rows = data["columns"], data["data"]
    if not all(isinstance(row, list) and len(row) == len(header) for row in rows):
        raise InputError("each row of 'data' must have a value for each of the 'columns'")
    if data.get("index") == header:
        return from_object(
            {u: dict(zip(header, row, strict=True)) for u, row in zip(header, rows, strict=True)},
            reading,
        )
    return from_records(header, rows, reading)


def _with_one_spelling(data: dict[str, Any]) -> dict[Any, Any]:
    """Convert keys, which JSON makes text, to the numbers that the lists of neighbours use."""
    listed = [v for row in data.values() if isinstance(row, list) for v in row]
    spelled = {str(v): v for v in listed if isinstance(v, int | float)}
    if spelled and all(re.fullmatch(r"0|-?[1-9][0-9]{0,17}", key) for key in data):
        return {int(key): row for key, row in data.items()}
    return {spelled.get(key, key): row for key, row in data.items()}
