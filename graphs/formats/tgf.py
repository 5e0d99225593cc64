"""yEd's Trivial Graph Format (TGF): lines ``id label``, a line ``#``, then pairs of ids."""

import re
from itertools import dropwhile, takewhile

from cliquebound.graphs.edge_tables.columns import is_counting
from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats.parsing import lexer
from cliquebound.graphs.formats.parsing.builder import Builder
from cliquebound.graphs.formats.parsing.rows import is_integer
from cliquebound.graphs.formats.parsing.source import Doubt, Fit, Source
from cliquebound.graphs.graph import Graph


def fits(source: Source) -> Fit:
    """Recognise a line ``#`` below distinct ids.

    An edge list may have an empty comment too, but seldom only new names above it.
    """
    if "#" not in source.original.text:
        return False
    if "#" not in source.text or not re.search(lexer.TGF.own, source.text, re.M):
        return _has_worded_separator(source.original) and InputError(
            "this may be TGF, which needs a line of only # below the nodes; "
            "for an edge list give --format edgelist"
        )
    rows = [line.split() for _, line in source.lines()]
    nodes = rows[: rows.index(["#"])]
    ids = [fields[0] for fields in nodes]
    if not ids or len(set(ids)) < len(ids) or any(name[0] in "#%" for name in ids):
        return False
    ends = {end for fields in rows[len(ids) + 1 :] for end in fields[:2]}
    are_pairs = all(len(fields) == 2 and is_integer(fields[1]) for fields in nodes)
    if is_counting(ids) and not are_pairs:
        return True
    if ends <= set(ids) and all(len(fields) == 2 for fields in nodes) and not is_counting(ids):
        return Doubt("this reads as TGF and as an edge list", "--format tgf", "--format edgelist")
    return ends <= set(ids)


def read(source: Source) -> Graph:
    builder, is_past_nodes = Builder(source), False
    for number, line in source.lines():
        if line == "#" and not is_past_nodes:
            is_past_nodes = True
        elif is_past_nodes:
            ends = line.split()[:2]
            if len(ends) < 2 or not all(end in builder.numbers for end in ends):
                raise InputError(
                    f"line {number}: expected the ids of two nodes, found {quoted(line)}"
                )
            builder.add_edges(ends[0], ends[1:])
        else:
            name, *label = line.split(maxsplit=1)
            if name in builder.numbers:
                raise InputError(f"line {number}: node {quoted(name)} is listed twice")
            builder.add_vertex(name, {"label": label[0]} if label else None)
    if not is_past_nodes:
        raise source.error_at_end("cut short, or not TGF: no line # ends the nodes; see --format")
    return builder.graph(named_by="label")


def _has_worded_separator(source: Source) -> bool:
    """Whether the file looks like TGF with a line such as ``# edges`` in place of ``#``.

    Each node and its label would then be misread as an edge.
    """
    rows = (line.split() for _, line in source.lines(head_only=True))
    below_comments = dropwhile(lambda row: row[0] == "#", rows)
    nodes = list(takewhile(lambda row: row[0] != "#" and not is_integer(row[-1]), below_comments))
    ids = [row[0] for row in nodes]
    ends = {end for row in below_comments if row[0] != "#" for end in row[:2]}
    return len(ids) > 1 and is_counting(ids) and bool(ends) and ends <= set(ids)
