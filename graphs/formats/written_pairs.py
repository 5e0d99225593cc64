"""Two notations for edges: ``hyphens``, as in ``a-b`` or ``a->b``, and Python's ``tuples``."""

import re
from collections.abc import Iterator

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats.parsing.builder import Builder
from cliquebound.graphs.formats.parsing.source import Source
from cliquebound.graphs.graph import Graph

_HYPHENATED = re.compile(r"([^-<>]+)(?:--?|-?->|<->)([^-<>]+)")
_NAME = r"""(-?[0-9]++|'[^'\\]++'|"[^"\\]++")"""
_PAIR = rf"\(\s*+{_NAME},\s*+{_NAME}\s*+\)"
_TUPLE = re.compile(rf"{_PAIR},?")
# A list or a set as Python prints it, perhaps in a call or an assignment.
_OPENING = re.compile(r"\s*+(?:\w++ *+= *+)?(?P<call>\w++\()?(?P<bracket>[\[{])\s*+(?=\()")
_ITEM = re.compile(rf"{_PAIR}\s*+(?:,\s*+|(?=[\]}}]))")


def fits_hyphens(source: Source) -> bool:
    """Recognise hyphenated words, unless each line has two, which are then the ends of an edge."""
    rows = [words for _, words in _words(source, head_only=True)]
    are_pairs = all("-" in word.strip("-") for words in rows for word in words)
    return are_pairs and bool(set(map(len, rows)) - {2})


def read_hyphens(source: Source) -> Graph:
    words = ((number, word) for number, row in _words(source) for word in row)
    return _read(source, words, _HYPHENATED, "two names with one hyphen between", "")


def fits_tuples(source: Source) -> bool:
    """Recognise a first line such as ``(1, 2)``."""
    _, first = next(source.lines(head_only=True), (0, ""))
    return _TUPLE.fullmatch(first) is not None


def is_printed_list(source: Source) -> bool:
    """Recognise a list or set of pairs, as Python prints it."""
    opening = _OPENING.match(source.head)
    return bool(opening) and not source.options.columns


def read_tuples(source: Source) -> Graph:
    opening = _OPENING.match(source.text)
    edges = _items(source, opening) if opening else source.lines()
    return _read(source, edges, _TUPLE, "a pair such as (1, 2)", "'\"")


def _items(source: Source, opening: re.Match[str]) -> Iterator[tuple[int, str]]:
    """Yield the pairs in one list. Anything after it may be another graph, and is refused."""
    text, position = source.text, opening.end()
    while item := _ITEM.match(text, position):
        yield 0, item[0].strip()  # It has matched already, so no message needs its line.
        position = item.end()
    closing = {"[": "]", "{": "}"}[opening["bracket"]] + ")" * bool(opening["call"])
    rest = text[position:].strip()
    if rest.startswith(closing) and rest != closing:
        cause = "more follows the list, so these may be several graphs; save each in its own file"
        raise source.error_at(position, cause)
    if rest != closing:
        found = quoted(rest.partition("\n")[0])
        raise source.error_at(position, f"cut short, or not a pair such as (1, 2): {found}")


def _read(
    source: Source, edges: Iterator[tuple[int, str]], pair: re.Pattern[str], form: str, quotes: str
) -> Graph:
    """Build a graph from `edges` that match `pair`. `form` describes that pattern for messages."""
    builder = Builder(source)
    for number, edge in edges:
        if not (ends := pair.fullmatch(edge)):
            raise InputError(f"line {number}: expected {form}, found {quoted(edge)}")
        builder.add_edges(ends[1].strip(quotes), [ends[2].strip(quotes)])
    return builder.graph().as_edge_list()


def _words(source: Source, head_only: bool = False) -> Iterator[tuple[int, list[str]]]:
    rows = ((number, re.findall(r"[^\s,;]+", line)) for number, line in source.lines(head_only))
    return (row for row in rows if row[1])
