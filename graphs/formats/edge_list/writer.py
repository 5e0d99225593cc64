"""Writing edge lists and CSV. An isolated vertex is written as a loop, and reads back isolated."""

import re
from typing import BinaryIO

import numpy as np

from cliquebound.graphs.errors import InputError, printable
from cliquebound.graphs.formats.parsing.names import as_cell
from cliquebound.graphs.graph import Graph

CSV_HEADER = "source,target\n"
_ROWS_PER_WRITE = 1 << 16


def write_plain(graph: Graph, stream: BinaryIO) -> None:
    """Write tab-separated edges under SNAP's comment, whose counts reveal a truncated file."""
    rows = graph.size + len(_looped(graph))
    _write(graph, stream, f"# Nodes: {graph.order} Edges: {rows}\n", "\t")


def write_csv(graph: Graph, stream: BinaryIO) -> None:
    _write(graph, stream, CSV_HEADER, ",")


def _write(graph: Graph, stream: BinaryIO, heading: str, delimiter: str) -> None:
    texts = [printable(str(label)).strip() for label in graph.labels]
    if len(set(texts) - {""}) < graph.order:
        raise InputError("an edge list cannot hold these labels: as text, some are empty or alike")
    cells = [_quoted(as_cell(text)) for text in texts]
    edges = graph.edges_with_loops(_looped(graph))
    stream.write(heading.encode())
    for start in range(0, len(edges), _ROWS_PER_WRITE):
        rows = edges[start : start + _ROWS_PER_WRITE].tolist()
        stream.write("".join(f"{cells[u]}{delimiter}{cells[v]}\n" for u, v in rows).encode())


def _looped(graph: Graph) -> list[int]:
    """Return the vertices that are written as loops: those with a loop, and the isolated ones."""
    return sorted({*graph.loops, *np.flatnonzero(graph.degrees() == 0).tolist()})


def _quoted(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"' if re.search(r'[ ,;|"#%{]', cell) else cell
