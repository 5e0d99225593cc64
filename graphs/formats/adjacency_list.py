"""Adjacency lists: each line has a vertex and then its neighbours, perhaps after a colon.

networkx's multiline form is read too: a vertex and its degree, then a line for each neighbour.
"""

import re

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats.parsing import lexer
from cliquebound.graphs.formats.parsing.builder import Builder
from cliquebound.graphs.formats.parsing.name_checks import require_no_unsplit_row
from cliquebound.graphs.formats.parsing.rows import SPACES, given_delimiter
from cliquebound.graphs.formats.parsing.source import Doubt, Fit, Source
from cliquebound.graphs.graph import Graph

Rows = list[list[str]]

_NETWORKX_HEADING = re.compile(r"\s*#.*\n# GMT .*\n#.*\n")
_COLON = re.compile(r"([^:{]+):(?:\s+|$)(.*)")


def fits(source: Source) -> Fit:
    """Recognise lists in which every name has its own row, or each row starts with ``name:``."""
    if is_from_networkx(source):
        return True
    lines = _lines(source, head_only=True)
    if _from_counted_rows(lines, is_complete=False) and any("{" in line for line in lines):
        return True
    if sample := _rows_with_colons(lines):
        is_bare = not any(re.search(r"[][{}]", name) for row in sample for name in row)
        return is_bare and (any(len(row) != 2 for row in sample) or " :" not in lines[0])
    if any(_starts_again(_split(lines, mark)) for mark in _delimiters(source, lines)):
        return True
    delimiters = [mark for mark in _delimiters(source, lines) if _may_be_lists(_split(lines, mark))]
    rows = _closed_rows(_lines(source), delimiters) if delimiters else None
    if not rows or any(len(set(row[1:])) < len(row) - 1 for row in rows):
        return False
    if len(set(map(len, rows))) > 1:
        return True
    arcs = {(row[0], other) for row in rows for other in row[1:]}
    if any(u == v for u, v in arcs):
        return False
    cause = "the rows may be lists of neighbours, or edges with weights"
    is_symmetric = all((v, u) in arcs for u, v in arcs)
    return is_symmetric or Doubt(cause, "--format adjlist", "--format edgelist")


def is_from_networkx(source: Source) -> bool:
    """Whether the file starts with the three lines of comment that networkx writes."""
    return bool(_NETWORKX_HEADING.match(source.original.head))


def read(source: Source) -> Graph:
    rows = rows_in(source)
    builder = Builder(source, (row[0] for row in rows) if source.memo["heads first"] else ())
    for vertex, *neighbours in rows:
        builder.add_edges(vertex, neighbours)
    graph = builder.graph()
    if not source.options.delimiter:
        require_no_unsplit_row(graph, builder.numbers, "choose with --delimiter")
    return graph


def rows_in(source: Source) -> Rows:
    """Return the lists, each a vertex and then its neighbours."""
    if "lists" in source.memo:
        return list(source.memo["lists"])
    lines = _lines(source)
    delimiters = _delimiters(source, lines)
    has_heading = is_from_networkx(source)
    has_data = any(re.search(r"\s\{", line) for line in lines[:1000])
    rows = _from_counted_rows(lines, is_complete=True) if has_data or has_heading else None
    if has_data and not rows:
        raise InputError("cut short, or names have spaces: the counts of neighbours do not agree")
    rows = rows or _rows_with_colons(lines) or _closed_rows(lines, delimiters)
    if has_heading and lines and not (rows and _is_closed(rows)):
        raise InputError(
            "a neighbour has no row of its own: cut short, or names have spaces; see --delimiter"
        )
    source.memo["heads first"] = bool(rows)
    source.memo["lists"] = rows = rows or _split(lines, delimiters[0])
    return rows


def _lines(source: Source, head_only: bool = False) -> list[str]:
    """Return the lines below any networkx heading.

    networkx writes no other comment, so what looks like one there may be a vertex, and is refused.
    """
    heading = _NETWORKX_HEADING.match(source.original.head)
    if heading and source.options.comments is None:
        for piece in lexer.pieces(source.original.text[heading.end() :], lexer.NEIGHBOURS, "tight"):
            cause = f"{quoted(piece[0])} may be a comment or a vertex"
            raise Doubt(cause, "--comments", "--no-comments")
    skipped = heading[0].count("\n") if heading else 0
    return [line for number, line in source.lines(head_only) if number > skipped]


def _delimiters(source: Source, lines: list[str]) -> list[str]:
    """Return the delimiters to try, the likeliest first."""
    if given := given_delimiter(source):
        return [given]
    text = "".join(lines)
    return [*(mark for mark in "\t;," if mark in text), SPACES]


def _split(lines: list[str], delimiter: str) -> Rows:
    rows = (line.split(None if delimiter == SPACES else delimiter) for line in lines)
    return [names for row in rows if (names := list(filter(None, map(str.strip, row))))]


def _may_be_lists(rows: Rows) -> bool:
    """Whether the rows start with distinct names, and are not all single names or all pairs."""
    widths = set(map(len, rows))
    return len({row[0] for row in rows}) == len(rows) > 1 and widths not in ({1}, {2})


def _starts_again(rows: Rows) -> bool:
    """Whether a whole graph, with each edge in both of its lists, is followed by further rows."""
    lists: dict[str, list[str]] = {}
    for head, *neighbours in rows:
        if head in lists:
            arcs = {(u, v) for u, others in lists.items() for v in others}
            is_symmetric = all(u != v and (v, u) in arcs for u, v in arcs)
            return is_symmetric and len(arcs) == sum(map(len, lists.values())) > len(lists) > 2
        lists[head] = neighbours
    return False


def _is_closed(rows: Rows) -> bool:
    """Whether every name in the rows starts exactly one of them."""
    heads = {row[0] for row in rows}
    return len(heads) == len(rows) and all(heads.issuperset(row) for row in rows)


def _closed_rows(lines: list[str], delimiters: list[str]) -> Rows | None:
    """Return the rows under the first delimiter that gives each name one row, or None."""
    return next(filter(_is_closed, (_split(lines, mark) for mark in delimiters)), None)


def _rows_with_colons(lines: list[str]) -> Rows | None:
    """Parse lines of the form ``vertex: neighbours``. Return None if any has another form."""
    rows = []
    for line in lines:
        if not (found := _COLON.fullmatch(line)):
            return None
        vertex = found[1].strip()
        neighbours = found[2].split("," if "," in found[2] or " " in vertex else None)
        rows.append([vertex, *filter(None, map(str.strip, neighbours))])
    return rows


def _from_counted_rows(lines: list[str], is_complete: bool) -> Rows | None:
    """Parse networkx's multiline form, or return None. The last list may be cut short in a sample.

    A line with a vertex and a count is followed by so many lines of a neighbour and a dictionary.
    """
    rows: Rows = []
    awaited = 0
    for line in lines:
        found = re.fullmatch(r"(\S+)\s+\{.*\}" if awaited else r"(\S+)\s+([0-9]{1,9})", line)
        if not found:
            return None
        if awaited:
            rows[-1].append(found[1])
            awaited -= 1
        else:
            rows.append([found[1]])
            awaited = int(found[2])
    return None if is_complete and awaited else rows
