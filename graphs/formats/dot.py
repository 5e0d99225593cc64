"""Graphviz's DOT language, by recursive descent.

networkx's readers are not used, since they drop the edges in and between subgraphs.
"""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats.parsing.builder import Builder
from cliquebound.graphs.formats.parsing.names import as_number
from cliquebound.graphs.formats.parsing.source import Source
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.limits import MAX_IMPLIED_ITEMS

_SKIPPED = r"(?>\s++|//.*|/\*(?s:.*?)\*/|\#.*)*+"
_STRING = r'"(?>[^"\\]++|\\(?s:.))*+"'
_START = (
    rf"{_SKIPPED}(?:strict\s+)?(?:di)?graph\b{_SKIPPED}(?:{_STRING}|[^\n,;{{\[]*){_SKIPPED}"
    r"\{(?!\}\n.|')"  # Not networkx's dictionary after a vertex called graph.
)
_TOKEN = (
    rf"{_SKIPPED}(?:(?P<string>{_STRING})|(?P<mark>--|->|[][{{}};,=:+<]|\Z)"
    r"|(?P<word>-?(?:\.[0-9]+|[0-9]+(?:\.[0-9]*)?)(?:e[-+]?[0-9]+)?(?!\w)|(?![0-9])(?:\w|[^\0-\x7f])+))?"
)
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_NAME, _END = "a name", ""


class _Token(NamedTuple):
    """A token whose `kind` is `_NAME`, a keyword, a punctuation mark, or `_END`."""

    kind: str
    text: str
    position: int


def has_signature(source: Source) -> bool:
    return re.match(_START, source.head, re.I) is not None


def read(source: Source) -> Iterator[Graph]:
    parser = _Parser(source)
    try:
        yield parser.graph()
        while parser.next.kind != _END:
            yield parser.graph()
    except RecursionError:
        raise InputError("the subgraphs are nested too deeply") from None


def _tokens(source: Source) -> Iterator[_Token]:
    position, token = 0, re.compile(_TOKEN)
    while found := token.match(source.text, position):
        position = found.end()
        if found["string"]:
            text = found["string"][1:-1].replace("\\\n", "").replace('\\"', '"')
            yield _Token(_NAME, text, position - 1)
        elif word := found["word"]:
            yield _Token(word.lower() if word.lower() in _KEYWORDS else _NAME, word, position - 1)
        elif found["mark"] == "<":
            start, position = position, _end_of_html(source, position)
            yield _Token(_NAME, source.text[start : position - 1], position - 1)
        elif found["mark"] is not None:
            yield _Token(found["mark"], found["mark"], position - 1)
        else:
            rest = source.text[position : source.text.index("\n", position)]
            raise source.error_at(position, f"not valid DOT: {quoted(rest)}")


def _end_of_html(source: Source, start: int) -> int:
    """Return the position after the ``>`` that closes the HTML string that begins at `start`."""
    depth = 1
    for bracket in re.compile("[<>]").finditer(source.text, start):
        depth += 1 if bracket[0] == "<" else -1
        if not depth:
            return bracket.end()
    raise source.error_at(start, "cut short: a < is never closed")


class _Parser:
    """A parser with a method for each rule of the grammar, and one token of lookahead in `next`.

    The methods for parts of a graph return their vertices.
    """

    def __init__(self, source: Source) -> None:
        self._source, self._tokens = source, _tokens(source)
        self.next = next(self._tokens)

    def graph(self) -> Graph:
        self._builder = Builder(self._source)
        # A subgraph's name is local to its parent, so it is known by the names down to it.
        self._subgraphs: dict[tuple[object, ...], dict[str, None]] = {}
        self._path: tuple[object, ...] = ()
        self._skip("strict")
        self._take("graph", "digraph")
        if self.next.kind == _NAME:
            self._name()
        self._block({})
        self._skip(";")
        return self._builder.graph()

    def _block(self, inherited: dict[str, Any]) -> dict[str, None]:
        defaults, vertices = dict(inherited), dict[str, None]()
        self._take("{")
        while not self._skip("}"):
            if self._skip("node"):
                defaults |= self._attributes()
            elif self._skip("graph", "edge"):
                self._attributes()
            elif not self._skip(";"):
                vertices |= dict.fromkeys(self._statement(defaults))
        return vertices

    def _statement(self, defaults: dict[str, Any]) -> list[str]:
        is_subgraph = self.next.kind != _NAME
        groups = [self._group(defaults)]
        while self._skip("--", "->"):
            groups.append(self._group(defaults))
            most = max(MAX_IMPLIED_ITEMS, len(self._source.text))
            if self._builder.size + len(groups[-2]) * len(groups[-1]) > most:
                raise self._error(f"edges between subgraphs are limited to {most:,}")
            for tail in groups[-2]:
                self._builder.add_edges(tail, groups[-1])
        record = self._attributes()
        if len(groups) > 1:
            self._builder.has_weights |= "weight" in record
        elif not is_subgraph:
            for vertex in groups[0]:
                self._builder.add_vertex(vertex, record)
        return [vertex for group in groups for vertex in group]

    def _group(self, defaults: dict[str, Any]) -> list[str]:
        """Parse one side of an edge: a subgraph, or vertices with commas between them."""
        if self.next.kind in ("subgraph", "{"):
            is_named = self._skip("subgraph") and self.next.kind == _NAME
            self._path += (self._name() if is_named else object(),)
            members = self._subgraphs.setdefault(self._path, {})
            if self.next.kind == "{":
                members |= self._block(defaults)
            self._path = self._path[:-1]
            return list(members)
        names: list[str] = []
        while not names or self._skip(","):
            names.append(self._name())
            if self._skip("="):  # An attribute of the graph.
                self._name()
                return []
            while self._skip(":"):  # A port.
                self._name()
            is_new = names[-1] not in self._builder.numbers
            self._builder.add_vertex(names[-1], defaults if is_new else None)
        return names

    def _attributes(self) -> dict[str, Any]:
        record = {}
        while self._skip("["):
            while not self._skip("]"):
                key = self._name()
                record[key] = as_number(self._name()) if self._skip("=") else True
                self._skip(",", ";")
        return record

    def _name(self) -> str:
        text = self._take(_NAME)
        while self._skip("+"):
            text += self._take(_NAME)
        return text

    def _take(self, *kinds: str) -> str:
        """Consume the next token, which must be of one of these `kinds`, and return its text."""
        taken = self.next
        if not self._skip(*kinds):
            found = "cut short" if taken.kind == _END else f"found {quoted(taken.text)}"
            raise self._error(f"not valid DOT: expected {' or '.join(kinds)}, but {found}")
        return taken.text

    def _skip(self, *kinds: str) -> bool:
        """Consume the next token if it is of one of these `kinds`, and return whether it was."""
        if self.next.kind not in kinds:
            return False
        self.next = next(self._tokens)
        return True

    def _error(self, cause: str) -> InputError:
        return self._source.error_at(self.next.position, cause)
