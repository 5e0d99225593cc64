"""DIMACS text: a line ``p edge VERTICES EDGES``, then lines ``e U V``, with vertices from 1.

Lines ``n VERTEX WEIGHT`` give weights, and ``c`` starts a comment. The PACE dialect, whose edges
are bare pairs, is read too.

On an easy graph, reading takes longer than solving. So `read` tries three parsers, the fastest
first: `pairs_in` for blocks of uniform lines, `_plain_run` for runs of edge lines with other
spacing or with weights, and a regular expression for a single line.
"""

import re
from typing import Any, BinaryIO, NamedTuple

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats.parsing.names import as_number
from cliquebound.graphs.formats.parsing.source import Source
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.limits import require_order

_NUMBER = r"[0-9]{1,18}+"
_PROBLEM_LINE = re.compile(rf"p\s+(?:[a-z]\S*\s+)?({_NUMBER})(?:\s+({_NUMBER})(?:\s|$)|\s*$)", re.I)
_EDGE_LINE = re.compile(rf"(?:[ea]\s+)?({_NUMBER})\s+({_NUMBER})(\s+[-+.0-9e]+)?", re.I)
# Nearly all of a file is such lines, and numpy converts a run of them at once.
_EDGE_RUNS = [
    (width, re.compile(rf"(?>{line}\n){{1,65536}}+"))
    for width, line in [
        (2, rf"(?>e )?+{_NUMBER} {_NUMBER}"),
        (2, rf"[ \t]*+[eE](?:[ \t]++{_NUMBER}){{2}}[ \t]*+"),
        (3, rf"[ \t]*+[eE](?:[ \t]++{_NUMBER}){{3}}[ \t]*+"),
    ]
]
_REGULAR_START = re.compile(r"(?:e )?[0-9]")
# `pairs_in` gets about this many characters at a time, which stay in the processor's cache.
_REGULAR_CHARACTERS = 1 << 16
_IGNORED_LINE = re.compile(r"$|c|[nfdvx]\s", re.I)
_SIGNATURE = re.compile(
    r"^[ \t]*p[ \t]+[a-z]+[ \t]+[0-9]+[ \t]+[0-9]+[ \t]*$"
    r"|^[ \t]*p[ \t]+(?:edges?|col|clq|band|td|tw|cep)\b"
    r"|\A(?>[ \t]*+(?:c(?:[ \t].*)?)?\n)*+(?:[ \t]*e[ \t]+[0-9]+[ \t]+[0-9]+.*\n|\s*\Z){2}",
    re.I | re.M,
)
_LINES_PER_WRITE = 1 << 16
# The most digits in a number that `pairs_in` converts, since it loads them as one 64-bit word.
_WORD_BYTES = 8
# Each step unites neighbouring groups of digits in a word: the mask, their weights, the shift.
_MERGES = [
    (0x0F0F0F0F0F0F0F0F, 10 << 8 | 1, 8),
    (0x00FF00FF00FF00FF, 100 << 16 | 1, 16),
    (0x0000FFFF0000FFFF, 10_000 << 32 | 1, 32),
]


class Header(NamedTuple):
    """The ``p`` line. `size` is None if it is left out, as some programs do."""

    order: int
    size: int | None

    @classmethod
    def parse(cls, line: str) -> "Header":
        found = _PROBLEM_LINE.match(line)
        if not found:
            raise InputError(f"expected 'p edge VERTICES EDGES', found {quoted(line)}")
        require_order(int(found[1]))
        return cls(int(found[1]), int(found[2]) if found[2] else None)


def has_signature(source: Source) -> bool:
    return bool(_SIGNATURE.search(source.head) and source.head.strip())


def read(source: Source) -> Graph:
    text = source.text
    weight_lines: list[str] = []
    header: Header | None = None
    runs = [np.empty((0, 2), dtype=np.int64)]
    position, has_weights, irregular_until = 0, False, 0
    while position < len(text):
        if position >= irregular_until and _REGULAR_START.match(text, position):
            end = text.find("\n", position + _REGULAR_CHARACTERS) + 1 or len(text)
            if (pairs := pairs_in(text[position:end])) is not None:
                runs.append(_checked(pairs, header, source, position))
                position = end
                continue
            irregular_until = end
        if (plain := _plain_run(text, position)) is not None:
            run, end = plain
            runs.append(_checked(run[:, :2], header, source, position))
            position, has_weights = end, has_weights or run.shape[1] > 2
            continue
        end = text.index("\n", position)
        line = text[position:end].strip()
        if edge := _EDGE_LINE.fullmatch(line):
            run = np.array([[int(edge[1]), int(edge[2])]])
            runs.append(_checked(run, header, source, position))
            has_weights |= bool(edge[3])
        elif line[:1] in ("p", "P"):
            if header or len(runs) > 1:
                raise source.error_at(position, "a 'p' line must come once, before the edges")
            try:
                header = Header.parse(line)
            except InputError as error:
                raise source.error_at(position, str(error)) from None
        elif not _IGNORED_LINE.match(line):
            raise source.error_at(position, f"expected 'e VERTEX VERTEX', found {quoted(line)}")
        elif line[:1] in ("n", "N", "v", "V"):
            weight_lines.append(line)
        position = end + 1
    edges = np.concatenate(runs)
    graph = with_weights(_assemble(edges, header, source), weight_lines)
    return source.remark_on(graph, edges, has_weights)


def with_weights(graph: Graph, lines: list[str]) -> Graph:
    """Attach the weights in lines ``n VERTEX WEIGHT``, or else ``v VERTEX WEIGHT``.

    Any other vertex weighs 1. A faulty line becomes a weight that is text, which is an error only
    if the weights are used.
    """
    rows = [line.lower().split() for line in lines]
    letter = "n" if any(row[:1] == ["n"] for row in rows) else "v"
    rows = [row for row in rows if row[:1] == [letter]]
    # In the specification, v lines hold coordinates.
    if not rows or (letter == "v" and any(len(row) != 3 for row in rows)):
        return graph
    weights: dict[Any, Any] = {}
    for row in rows:
        vertex, weight = as_number("".join(row[1:2])), as_number(" ".join(row[2:]))
        if vertex not in graph.labels:  # A fault only if the weights are used.
            vertex, weight = 1, f"{' '.join(row)}, which names no vertex"
        earlier = weights.setdefault(vertex, weight)
        weights[vertex] = weight if earlier == weight else f"{earlier}, and later {weight}"
    return graph.having({"weight": [weights.get(vertex, 1) for vertex in graph.labels]})


def write(graph: Graph, stream: BinaryIO) -> None:
    edges = graph.edges_with_loops(graph.loops) + 1
    stream.write(f"p edge {graph.order} {len(edges)}\n".encode())
    for start in range(0, len(edges), _LINES_PER_WRITE):
        rows = edges[start : start + _LINES_PER_WRITE]
        stream.write(b"e %d %d\n" * len(rows) % tuple(rows.ravel().tolist()))


def _plain_run(text: str, position: int) -> tuple[NDArray[np.int64], int] | None:
    """Return the numbers on a run of like edge lines from `position`, and its end, or None."""
    for width, pattern in _EDGE_RUNS:
        if found := pattern.match(text, position):
            numbers = np.fromstring(found[0].lower().replace("e", ""), dtype=np.int64, sep=" ")
            return numbers.reshape(-1, width), found.end()
    return None


def _checked(
    run: NDArray[np.int64], header: Header | None, source: Source, position: int
) -> NDArray[np.int64]:
    """Return a `run` of edges from consecutive lines at `position`, if their ends are in range."""
    last = header.order if header else run.max()
    if run.min() < 1 or run.max() > last:
        row, column = np.argwhere((run < 1) | (run > last))[0]
        line = source.line_at(position) + row
        raise InputError(f"line {line}: vertex {run[row, column]} is outside 1 .. {last}")
    return run


def _assemble(edges: NDArray[np.int64], header: Header | None, source: Source) -> Graph:
    """Build the graph, and compare its number of edges with the header's."""
    if not header and not len(edges):
        raise source.error_at_end("the file ends without a 'p' line or an edge")
    order = header.order if header else int(edges.max())
    graph = Graph.from_edges(order, edges - 1, range(1, order + 1))
    graph = graph if header else graph.noting(is_edges_only=True)
    if not header or header.size is None:
        if not len(edges):
            raise source.error_at_end("cut short: the 'p' line has no count, and no edge follows")
    elif len(edges) < header.size:
        # Some published headers count each edge in both directions. Half of a file that lists
        # both directions looks the same, except that it has repeats.
        if not header.size == 2 * len(edges) == 2 * graph.size:
            source.require_promised(len(edges), header.size, "edge", by="the 'p' line")
        source.remarks.append(
            "the header states twice the edges found: it counts both ends, or half is missing"
        )
    elif graph.size > header.size:
        source.remark_on_size(header.size, graph)
    return graph


def pairs_in(lines: str) -> NDArray[np.int64] | None:
    """Return the two numbers on each line, if all lines read ``e 12 345``, or all ``12 345``.

    Return None otherwise. The lines are checked and converted by array operations, with the digits
    of each number in one word. That is several times as fast as a regular expression and
    `np.fromstring`.
    """
    has_letter = lines.startswith("e ")
    data = lines.encode() + b"0" * _WORD_BYTES
    text = np.frombuffer(data, dtype=np.uint8)
    marks = np.flatnonzero(text - ord("0") > 9)
    layout = b"e  \n" if has_letter else b" \n"
    if text.take(marks).tobytes() != layout * (len(marks) // len(layout)) or not len(marks):
        return None
    starts = np.empty((len(marks) // len(layout), 2), dtype=np.int64)
    lengths = np.empty_like(starts)
    between, after = marks.reshape(-1, len(layout)).T[-2:]
    starts[:, 0] = marks[1::4] + 1 if has_letter else np.concatenate([[0], after[:-1] + 1])
    starts[:, 1] = between + 1
    lengths[:, 0], lengths[:, 1] = between, after
    lengths -= starts
    has_stray_digits = lengths.sum() + len(marks) != len(text) - _WORD_BYTES
    if has_stray_digits or lengths.min() < 1 or lengths.max() > _WORD_BYTES:
        return None
    words = np.ndarray(len(text) - _WORD_BYTES, "<u8", data, strides=(1,))[starts]
    words <<= (64 - 8 * lengths).view(np.uint64)
    for mask, weights, shift in _MERGES:
        words &= mask
        words *= weights
        words >>= shift
    return words.view(np.int64)
