"""Facts of answer set programming (ASP), as clingo reads them: ``node(1..5). edge(1,2).``"""

import re
from collections.abc import Iterator
from itertools import product

from cliquebound.graphs.errors import InputError, counted, quoted
from cliquebound.graphs.formats.parsing.builder import Builder
from cliquebound.graphs.formats.parsing.names import as_number
from cliquebound.graphs.formats.parsing.source import Source
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.limits import MAX_IMPLIED_ITEMS

_SKIPPED = r"(?>\s++|%\*(?s:.*?)\*%|%.*|\#show\b[^.]*\.)*+"
_FACT = rf'{_SKIPPED}(?:([a-z]\w*)\s*\(((?>"[^"\n]*"|[^()"])*+)\)\s*\.|\Z)'
_TERM = (
    r'\s*(?:"([^"\n]*)"|(-?[0-9]{1,18})\s*\.\.\s*(-?[0-9]{1,18})|(-?[0-9]+|[a-z]\w*))\s*([,;]|\Z)'
)
_VERTICES = ("node", "vertex", "vtx", "v")
_EDGES = ("edge", "arc", "link", "e")


def has_signature(source: Source) -> bool:
    found = re.match(rf"(?:{_SKIPPED}\#const[^\n]*)*{_FACT}", source.head)
    return bool(found and found[1])


def read(source: Source) -> Graph:
    builder, position, fact = Builder(source), 0, re.compile(_FACT)
    ignored: dict[str, int] = {}
    allowance = MAX_IMPLIED_ITEMS + len(source.text)
    while (found := fact.match(source.text, position)) and found[1]:
        position = found.end()
        try:
            for terms in _tuples(found[2]):
                if (allowance := allowance - 1) < 0:
                    raise InputError(f"ranges are limited to {MAX_IMPLIED_ITEMS:,} facts")
                if not _add(builder, found[1], terms):
                    ignored[f"{found[1]}/{len(terms)}"] = len(terms)
        except InputError as error:
            raise source.error_at(position - 1, str(error)) from None
    if not found:
        skipped = re.compile(_SKIPPED).match(source.text, position)
        position = skipped.end() if skipped else position
        rest = source.text[position : source.text.index("\n", position)]
        raise source.error_at(position, f"expected a fact such as edge(1,2)., found {quoted(rest)}")
    if not builder.size and (not builder.numbers or max(ignored.values(), default=0) > 1):
        raise InputError(f"no fact is called {' or '.join(_EDGES)}")
    if ignored:
        source.remarks.append(f"other facts ignored: {quoted(', '.join(ignored))}")
    return builder.graph()


def _add(builder: Builder, name: str, terms: tuple[str, ...]) -> bool:
    """Add the fact `name(terms)` to the graph. Return False if it is no vertex, weight or edge."""
    if name in _VERTICES and len(terms) == 1:
        builder.add_vertex(terms[0])
    elif name in (*_VERTICES, "weight") and len(terms) == 2:
        builder.add_vertex(terms[0], {"weight": as_number(terms[1])})
    elif name in _EDGES and len(terms) in (2, 3):
        builder.add_edges(terms[0], [terms[1]])
        builder.has_weights |= len(terms) == 3
    elif name in _EDGES:
        raise InputError(f"{name} must have two ends, not {counted(len(terms), 'argument')}")
    else:
        return False
    return True


def _tuples(arguments: str) -> Iterator[tuple[str, ...]]:
    """Expand a fact's arguments: a semicolon starts another tuple, and a range gives each value."""
    position, term, count = 0, re.compile(_TERM), 1
    choices: list[range | list[str]] = []
    while found := term.match(arguments, position):
        string, low, high, word, separator = found.groups()
        choices.append(range(int(low), int(high) + 1) if low else [word or string])
        if (count := count * len(choices[-1])) > MAX_IMPLIED_ITEMS:
            raise InputError(f"ranges are limited to {MAX_IMPLIED_ITEMS:,} facts")
        if separator != ",":
            if count:
                yield from product(*(map(str, values) for values in choices))
            choices, count = [], 1
        if not separator:
            return
        position = found.end()
    raise InputError(f"expected numbers, names or ranges, found {quoted(arguments)}")
