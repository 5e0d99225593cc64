"""Checks on a finished graph for names that are no vertices, but debris from the file.

Examples are a spreadsheet's error values, trailing comments, line ends and colour codes.
"""

import re
from collections.abc import Collection
from itertools import islice

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats.parsing import lexer
from cliquebound.graphs.formats.parsing.rows import split_anyhow
from cliquebound.graphs.formats.parsing.source import Source
from cliquebound.graphs.graph import Graph

# The number of lines that are examined for a common line end or enclosing quotes.
_SAMPLED_ROWS = 60


def require_clean_names(source: Source, graph: Graph) -> None:
    """Refuse names that are spreadsheet errors, or that include a row's last mark or its quotes."""
    if not graph.order or not isinstance(graph.labels[0], str):
        return
    text, names = source.text, graph.labels
    # Quotes keep a name, unless every field has them.
    for error in set(re.findall(lexer.SPREADSHEET_ERROR, text)):
        if error in names and (f'"{error}"' not in text or text.startswith('"')):
            cause = f"{error} is a spreadsheet's error, not a vertex"
            raise source.error_at(text.index(error), cause)
    lines = [line for _, line in islice(source.lines(head_only=True), _SAMPLED_ROWS)]
    # The first may be a header.
    line_end = {line[-1] for line in lines[1:]} if len(lines) > 2 else set()
    if line_end in ({";"}, {","}):
        for name in (name for name in map(str, names) if name[-1:] in line_end):
            if f'{name}"' not in text:
                raise InputError(
                    f"every row ends in {name[-1]!r}, which would be part of names such as "
                    f"{quoted(name)}; remove it, or put such names in quotes"
                )
    # A spreadsheet that holds each row in one cell puts quotes around the whole row.
    if starts := {line[:2] for line in lines if re.fullmatch('"[^"]+"', line)}:
        for name in (n for n in map(str, names) if n[:2] in starts and n.count('"') == 1):
            cause = f"quotes around whole rows would be part of names such as {quoted(name)}"
            raise InputError(f"{cause}; remove them")


def require_no_unsplit_row(graph: Graph, words: Collection[str], remedy: str) -> None:
    """Refuse an isolated vertex that may be a whole row with another delimiter.

    The sign is that its name goes on with one of the `words`, or that the graph has no edge.
    """
    for name in map(str, graph.labels_of((graph.degrees() == 0).nonzero()[0])):
        if any(word in words or not graph.size for word in split_anyhow(name)[1:]):
            cause = "may be one name, or a row that is split in another way than the others"
            raise InputError(f"{quoted(name)} {cause}; {remedy}")


def require_no_near_duplicate(source: Source, graph: Graph, marks: str, cause: str) -> None:
    """Refuse two names that differ only by the pattern `marks`. A quoted name is meant as it is."""
    seen: dict[str, str] = {}
    for name in map(str, graph.labels):
        plain = re.sub(marks, "", name)
        other = seen.setdefault(plain, name)
        marked = max(other, name, key=len).replace('"', '""')
        is_note = plain in (other, name) and f'"{marked}"' not in source.text
        if other != name and ("\x1b" in marked or is_note):
            raise InputError(f"{quoted(other)} and {quoted(name)} {cause}")
