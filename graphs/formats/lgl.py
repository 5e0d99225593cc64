"""LGL: ``# name`` starts a vertex, and each line below is a neighbour, perhaps with a weight."""

import re

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats.parsing import lexer
from cliquebound.graphs.formats.parsing.builder import Builder
from cliquebound.graphs.formats.parsing.rows import is_integer, is_number
from cliquebound.graphs.formats.parsing.source import Doubt, Fit, Source
from cliquebound.graphs.graph import Graph


def fits(source: Source) -> Fit:
    """Recognise LGL. With integer weights it may also be an edge list under one-word comments."""
    if "#" not in source.head or not re.search(lexer.LGL.own, source.head, re.M):
        return False
    lines = [line.split() for _, line in source.lines(head_only=True)]
    valid = list(filter(_is_valid, lines))
    heads = {fields[1] for fields in valid if fields[0] == "#"}
    rows = [fields for fields in valid if fields[0] != "#"]
    if len(valid) < len(lines) or lines[0][0] != "#":
        is_linked = any(other in heads for head, other in _arcs(valid) if head != other)
        is_likely = is_linked and 2 * len(valid) > len(lines)
        return is_likely and InputError("this looks like LGL with some other lines; see --format")
    if not rows:
        return len(heads) > 1
    doubt = Doubt("this reads as LGL and as an edge list", "--format lgl", "--format edgelist")
    if all(len(row) == 2 and all(map(is_integer, row)) for row in rows):
        return not _are_plain_comments(heads, _arcs(valid)) and doubt
    if all(len(row) == 1 and not re.search("[-,;|]", row[0]) for row in rows):
        cause = "this reads as LGL and as a list under a comment"
        return len(heads) > 1 or InputError(f"{cause}; give --format lgl, or remove the comment")
    if heads.intersection(row[0] for row in rows):
        return True
    if any(len(row) == 1 for row in rows) or (
        all(is_number(field) for row in rows for field in row) and not any(map(is_integer, heads))
    ):
        return False
    return not all(is_integer(row[1]) for row in rows) or doubt


def read(source: Source) -> Graph:
    builder, vertex = Builder(source), None
    for number, line in source.lines():
        fields = line.split()
        if not _is_valid(fields) or (vertex is None and fields[0] != "#"):
            raise InputError(
                f"line {number}: expected '# VERTEX' or 'NEIGHBOUR [WEIGHT]', found {quoted(line)}"
            )
        if fields[0] == "#":
            builder.add_vertex(vertex := fields[1])
        else:
            builder.add_edges(vertex, fields[:1])
            builder.has_weights |= len(fields) > 1
    return builder.graph()


def _are_plain_comments(heads: set[str], arcs: list[tuple[str, str]]) -> bool:
    """Whether the ``#`` lines above pairs of integers are comments rather than vertices.

    They are if they hold words, or numbers that would give only loops or repeated edges.
    """
    is_grouped = all(head == other for head, other in arcs) and len(arcs) > len(heads)
    is_one_list = len(heads) == 1 and len(set(arcs)) < len(arcs)
    return is_grouped or is_one_list or not any(map(is_integer, heads))


def _arcs(lines: list[list[str]]) -> list[tuple[str, str]]:
    """Return a pair of a vertex and a neighbour for each line below a ``# name``."""
    arcs, head = [], None
    for first, *others in lines:
        if first == "#":
            head = others[0]
        elif head:
            arcs.append((head, first))
    return arcs


def _is_valid(fields: list[str]) -> bool:
    if fields[0].startswith("#"):
        return fields[0] == "#" and len(fields) == 2
    return len(fields) == 1 or (len(fields) == 2 and is_number(fields[1]))
