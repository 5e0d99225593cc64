"""Objections: signs in a file that it was misread as an edge list, a matrix or lists.

These formats have no signature, and nearly any text can be read as one of them. So the graph is
checked against the rest of the file, such as a count in its title. Each check yields messages, and
`choice` refuses the file with the first one.
"""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from cliquebound.graphs.edge_tables.columns import Kind, doubt_about_pairs
from cliquebound.graphs.errors import InputError, counted, quoted
from cliquebound.graphs.formats import adjacency_list
from cliquebound.graphs.formats.edge_list.writer import CSV_HEADER
from cliquebound.graphs.formats.parsing.rows import (
    COUNT_AFTER_NOUN,
    COUNT_BEFORE_NOUN,
    declared_sizes,
    find_delimiter,
    is_integer,
    row_in_comment,
    rows_of,
    split_anyhow,
    states_counts,
)
from cliquebound.graphs.formats.parsing.source import Source
from cliquebound.graphs.graph import Graph

_EDGE_LISTS = ("edgelist", "csv")
_LISTS = ("adjlist", "groups")
# How many rows are searched for a title or header, and how many rows and names are sampled.
_MOST_TITLE_ROWS, _SAMPLED_ROWS, _SAMPLED_NAMES = 6, 200, 2000
_REWRITE = "write the file with an edge a row, or with a vertex and its neighbours a row"
_OTHER_DELIMITER = re.compile(r"\s*[,;|:\t]\s*")


class Objection(InputError):  # noqa: N818 - it is not the file that is wrong, but the reading
    """A part of a file contradicts the way in which the file was read."""


def objections(source: Source, format: str, graph: Graph | None) -> Iterator[str]:
    """Yield reasons against reading `source` in this `format`. `graph` is None if that failed."""
    # The names above a matrix may come in pairs too, but then it can be read.
    if format in _EDGE_LISTS or (format == "matrix" and not graph):
        yield from _ambiguous_ends(source)
    # Under these first lines the rows are edges, and the reader checks any stated sizes.
    if format in _EDGE_LISTS and (declared_sizes(source) or source.text.startswith(CSV_HEADER)):
        yield from _lists_as_names(source, graph) if graph else ()
        return
    if format in (*_EDGE_LISTS, *_LISTS):
        yield from _counted_rows(source, is_unread=format in _EDGE_LISTS and not graph)
    if graph and format in (*_EDGE_LISTS, *_LISTS, "matrix"):
        yield from _counts_in_words(source, graph)
        yield from _bare_counts(source, format, graph)
    if graph and format in (*_EDGE_LISTS, *_LISTS):
        yield from _lists_as_names(source, graph)
    if graph and format == "adjlist":
        yield from _repeated_heads(source)


def _ambiguous_ends(source: Source) -> Iterator[str]:
    """Object to a header with several pairs of columns that could hold the ends."""
    if source.options.columns or source.options.header is False:
        return
    try:
        rows = list(islice(rows_of(source, find_delimiter(source)), _SAMPLED_ROWS))
    except InputError:
        return
    commented = row_in_comment(source, rows[0]) if rows else None
    if commented and len(commented.fields) == len(rows[0].fields):
        rows.insert(0, commented)
    for place, row in enumerate(rows[:_MOST_TITLE_ROWS]):
        if cause := doubt_about_pairs(row.fields, [below.fields for below in rows[place + 1 :]]):
            yield f"line {source.line_at(row.end - 1)}: {cause}; name the ends with --columns"


def _counts_in_words(source: Source, graph: Graph) -> Iterator[str]:
    """Object to a count in the title, such as ``vertices = 8``, that the graph does not match."""
    names = set(map(str, graph.labels[:_SAMPLED_NAMES]))
    for number, line in islice(source.lines(head_only=True), _MOST_TITLE_ROWS):
        is_title = not states_counts(line)
        if is_title and _is_row(line, names):
            return
        found = list(re.finditer(COUNT_BEFORE_NOUN, line[:200], re.I)) if is_title else []
        for stated in found or re.finditer(COUNT_AFTER_NOUN, line[:200], re.I):
            count, noun = int(stated["count"]), stated["noun"].lower()
            if is_title and noun in ("n", "m"):  # In a title, n is more often a sample's size.
                continue
            if noun in ("vertices", "nodes", "n"):
                amount, actual, agrees = counted(count, "vertex"), graph.order, count == graph.order
                remedy = "To keep vertices without edges, make the first line 'VERTICES EDGES'"
            else:
                rows = _rows_below(source, number)
                amount, actual = counted(count, "edge"), graph.size
                # An edge may be listed twice, and a header is a row too.
                agrees = count in (actual, 2 * actual, rows) or count == rows - 1 >= actual
                remedy = "The file may be cut short"
            if not agrees:
                cause = f"line {number} states {amount}, but the rows give {actual:,}"
                yield f"{cause}; correct or remove it. {remedy}"


def _is_row(line: str, names: set[str]) -> bool:
    """Whether a line starts with vertices, so that it is data and no title."""
    head = re.split(r"[,;|\t]", line)[0].strip(' "')
    return head in names or names.issuperset(head.split()[:2] or [""])


def _rows_below(source: Source, line: int) -> int:
    """Return the number of rows with content below this `line`."""
    return sum(number > line and bool(split_anyhow(text)) for number, text in source.lines())


def _bare_counts(source: Source, format: str, graph: Graph) -> Iterator[str]:
    """Object to a count on the first line that was skipped as a title, or taken for a vertex."""
    top = list(islice(source.lines(head_only=True), _SAMPLED_ROWS))
    if len(top) < 3 or source.options.header is not None or adjacency_list.is_from_networkx(source):
        return
    (line, _), (first, *below) = top[0], [split_anyhow(text.replace('"', "")) for _, text in top]
    if not 0 < len(first) <= 1 + (format == "groups") or not all(map(is_integer, first)):
        return
    counts, rows = list(map(int, first)), _rows_below(source, line)
    shown = f"line {line}: {' '.join(first)}"
    if format == "matrix":
        if counts[0] == rows == graph.order - 1 > 1:
            yield f"{shown} counts the rows below it, but these are no square matrix; {_REWRITE}"
    elif format in _LISTS:
        vertex = {str(label): v for v, label in enumerate(graph.labels)}.get(first[0])
        is_lone = vertex is not None and not len(graph.neighbours(vertex))
        if len(counts) == 2:
            is_count = rows in counts and bool({graph.order, graph.order - 1} & {*counts} - {rows})
        else:
            is_count = is_lone and counts[0] in (rows, graph.order - 1)
        if is_count:
            yield f"{shown} may count what follows; remove it if so, and else give --no-header"
    elif not source.options.columns and counts[0] != graph.order:
        ends = [end for row in below for end in row[:2]]
        kind = Kind.of(ends)
        are_edges = kind == Kind.NAME or (kind == Kind.INTEGER and max(map(len, below)) <= 3)
        cause = f"{shown} is a count, but the rows give {counted(graph.order, 'vertex')}"
        # With a format the number is a title, unless it counts rows whose "ends" hardly recur.
        is_title = source.options.format and (counts[0] != rows or 2 * graph.order <= 3 * rows)
        if not are_edges and not is_title:
            yield f"{cause}, and have more than an edge each; {_REWRITE}"
        elif counts[0] != rows and not is_title:
            yield f"{cause} and {counted(rows, 'edge')}; correct or remove it"


def _counted_rows(source: Source, is_unread: bool) -> Iterator[str]:
    """Object to rows of varying length whose number, or whose lengths, the file states."""
    top = list(islice(source.lines(head_only=True), _SAMPLED_ROWS))
    if len(top) < 3 or adjacency_list.is_from_networkx(source):
        return
    (line, first), below = top[0], [split_anyhow(text) for _, text in top[1:]]
    if _state_the_next_length(below):
        yield f"below line {line}, every second row states the length of the next; {_REWRITE}"
    ((_, regular),) = Counter(map(len, below)).most_common(1)
    if is_unread and len(below) - regular > 1 and first == str(_rows_below(source, line)):
        yield f"line {line}: {first} counts the rows below it, which are no edges; {_REWRITE}"


def _state_the_next_length(rows: list[list[str]]) -> bool:
    """Whether the rows alternate between a name with a count, and that many fields."""
    rest, lengths = iter(rows), set[int]()
    for row in rest:
        if len(row) != 2 or not is_integer(row[1]):
            return False
        # The sample may end between the two.
        if (length := int(row[1])) and (listed := next(rest, None)) and len(listed) != length:
            return False
        lengths.add(length)
    return len(rows) > 3 and bool(lengths - {0, 2})


def _lists_as_names(source: Source, graph: Graph) -> Iterator[str]:
    """Object to a vertex name that is a list of other vertices, with another delimiter."""
    if not graph.order or not isinstance(graph.labels[0], str):
        return
    names = list(map(str, graph.labels))
    if not re.search(r"[,;|:\t ]", "".join(names)):
        return
    known = set(names)
    split = {name: _OTHER_DELIMITER.split(name) for name in filter(_OTHER_DELIMITER.search, names)}
    lists = [n for n, parts in split.items() if any(parts) and known >= set(filter(None, parts))]
    # A neighbour need not have a row of its own. But "Paris, Texas" always has two parts.
    partly = [name for name, parts in split.items() if not known.isdisjoint(parts)]
    if 2 * len(partly) >= len(split) and len({len(split[name]) for name in partly}) > 1:
        lists = partly
    lists = lists or [name for name in partly if len(known.intersection(split[name])) > 1]
    # "New York" may well stand beside "New" and "York", so at spaces it takes many such names.
    sample = names[:_SAMPLED_NAMES]
    spaced = [name for name in sample if " " in name and known.issuperset(name.split())]
    if len(spaced) > 1 and 3 * len(spaced) >= len(sample):
        lists += spaced
    # What `write_graph` wrote must read back. It quotes a name with any of these marks but a colon.
    if lists and (declared_sizes(source) or source.text.startswith(CSV_HEADER)):
        marked = [name for name in lists[:_SAMPLED_ROWS] if re.search("[,;| ]", name)]
        lists = [name for name in marked if not _is_quoted(source, name)]
    # Quotes and --delimiter each outweigh one such name, and together they settle it.
    if lists and min(len(lists), 2) > (
        _is_quoted(source, lists[0]) + bool(source.options.delimiter)
    ):
        yield (
            f"{quoted(lists[0])} would be one vertex, but holds another delimiter and names other "
            "vertices; use one delimiter throughout"
        )


def _is_quoted(source: Source, name: str) -> bool:
    return name.replace('"', '""') + '"' in source.text


def _repeated_heads(source: Source) -> Iterator[str]:
    """Object to a vertex that has two lists of neighbours, as the file may hold several graphs."""
    rows = adjacency_list.rows_in(source)
    # An edge a row is such a list too, unless a blank line starts another graph.
    if all(len(row) <= 2 for row in rows) and not re.search(
        r"\S\s*\n[ \t]*\n\s*\S", source.original.text
    ):
        return
    seen = set[str]()
    for head, *_ in rows:
        if head in seen:
            yield (
                f"{quoted(head)} heads two lists, so these may be several graphs, or no lists of "
                "neighbours; save each graph in a file of its own, with one row for each vertex"
            )
        seen.add(head)
