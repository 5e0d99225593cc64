"""Reading a list of a graph's vertices: from a file, as solvers print it, or from an option."""

import json
import re
from collections.abc import Hashable
from contextlib import suppress

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats.parsing import lexer
from cliquebound.graphs.formats.parsing.rows import rows_of
from cliquebound.graphs.formats.parsing.source import ReadOptions, Source
from cliquebound.graphs.formats.vertex_files.colours import vertex_in
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.system.compression import read_bytes
from cliquebound.text.labels import spellings

# What Cliquer, `solve` and DIMACS solution files put before the vertices.
_LEAD = re.compile(r"^(?:size=\d+, weight=\d+:|(?:clique|set|cover)\b[ \t]*[:=]?|v\b)(.*)", re.M)
_DIMACS_REMARK = re.compile(r"^[cs]\s.*", re.M)
_HEADER = re.compile(r'\s*"?vertex"?[ \t]*\n', re.I)
_WORD = re.compile(r""""(?:[^"\\]|\\.)*"|'[^']*'|[^\s,;\[\](){}]+""")


def read_vertices(path: str, graph: Graph, encoding: str | None = None) -> list[Hashable]:
    """The labels that a file lists: as plain words, JSON, a CSV column or a solver's output."""
    labels = {str(label): label for label in graph.labels}
    try:
        source = Source(path, read_bytes(path), ReadOptions(encoding=encoding))
        is_table = "vertex" not in labels or path.lower().endswith(".csv")
        if is_table and _HEADER.match(source.text):
            return _column(source, graph)
        names = _names(source.text, labels)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return _labels_named(names, labels, graph, path)


def vertices_in_option(option: str, values: list[str], graph: Graph) -> list[Hashable]:
    """The labels in an option's values. Each is one label, or several between commas or spaces."""
    labels = {str(label): label for label in graph.labels}
    names = [name for value in values for name in ([value] if value in labels else _words(value))]
    return _labels_named(names, labels, graph, option)


def _column(source: Source, graph: Graph) -> list[Hashable]:
    """The vertices of the table that ``solve -o`` writes."""
    labels, (_, *rows) = spellings(graph.labels), rows_of(source, ",")
    return [vertex_in(source, row, cell, labels) for row in rows for cell in row.fields]


def _labels_named(
    names: list[str], labels: dict[str, Hashable], graph: Graph, source: str
) -> list[Hashable]:
    for name in names:
        if name not in labels:
            first = f"; its first is {quoted(graph.labels[0])}" if graph.order else ""
            raise InputError(f"{source}: the graph has no vertex {quoted(name)}{first}")
    return [labels[name] for name in names]


def _names(text: str, labels: dict[str, Hashable]) -> list[str]:
    """The words of a text that name vertices, by the first reading that fits the text."""
    lines = [line.strip() for line in text.split("\n") if line.strip()]
    if not lines:
        raise InputError("the file is empty; write [] for no vertices")
    for names in (lines, _words(text)):
        if all(name in labels for name in names):
            return names
    with suppress(ValueError, RecursionError):
        value = json.loads(text)
        if isinstance(listed := value.get("clique") if isinstance(value, dict) else value, list):
            return list(map(str, listed))
    data = _DIMACS_REMARK.sub("", lexer.without_comments(text, lexer.TABLE, None))
    return _words(" ".join(_LEAD.findall(text)) or data)


def _words(text: str) -> list[str]:
    return list(map(_unquoted, _WORD.findall(text)))


def _unquoted(word: str) -> str:
    with suppress(ValueError):
        return str(json.loads(word)) if word[0] == '"' else re.sub(r"^'(.*)'$", r"\1", word)
    return word
