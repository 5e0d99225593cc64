"""The file that ``-o`` asks ``solve`` or ``colour`` for: the answer as a table or a picture."""

from collections.abc import Hashable, Sequence
from pathlib import Path
from typing import Any

from cliquebound import drawing
from cliquebound.cli.files import require_output_file
from cliquebound.graphs import Graph, InputError
from cliquebound.graphs.results.colouring import Colouring
from cliquebound.graphs.system.atomic import write_text
from cliquebound.text import csv_table
from cliquebound.text.labels import label_cell


def require_answer_file(path: str, *inputs: str | None, certificate: str | None = None) -> None:
    """Refuse a path that has no known extension, cannot be written, or names a file in use."""
    if Path(path).suffix.lower().removeprefix(".") not in ("csv", *drawing.FORMATS):
        raise InputError(f"{path}: the name of the output must end in .csv, .svg, .pdf or .png")
    require_output_file(path, *inputs)
    if certificate and Path(certificate).resolve() == Path(path).resolve():
        raise InputError(f"{path}: the answer and the certificate need a file each")


def require_fits(path: str, graph: Graph, index: int | None) -> None:
    """Refuse a graph that is too large to draw, or one of several, which has an `index`."""
    if index is not None:
        raise InputError(f"{path}: the input holds several graphs, and this file is for one")
    if not _is_table(path):
        drawing.require_drawable(graph, path)


def write_members(path: str, graph: Graph, members: Sequence[Hashable], noun: str) -> None:
    """Write the vertices of a clique, an independent set or a cover, as `noun` says."""
    if _is_table(path):
        return _write_table(path, ["vertex"], [[label] for label in members])
    number = graph.numbering()
    chosen = {number[label] for label in members}
    inside = [(u, v) for u, v in graph.edges().tolist() if {u, v} <= chosen and noun == "clique"]
    mark = drawing.Mark(noun, sorted(chosen), inside)
    drawing.draw([(f"{noun} of size {len(chosen)}", graph)], path, [mark])


def write_colouring(
    path: str, graph: Graph, found: Colouring, title: str, edges: bool, complement: bool
) -> None:
    """Write the colour of each vertex, or of each of the `edges`."""
    colour_of, pairs = found.colour_of, graph.edges().tolist()
    if _is_table(path) and edges:
        ends = (tuple(graph.labels_of(pair)) for pair in pairs)
        rows = [[*edge, colour_of[edge]] for edge in ends]
        return _write_table(path, ["source", "target", "colour"], rows)
    if _is_table(path):
        rows = [[label, colour_of[label]] for label in graph.labels]
        return _write_table(path, ["vertex", "colour"], rows)
    number, marks = graph.numbering(), []
    classes: list[list[Any]] = found.classes
    for name, members in zip(found.names, classes, strict=True):
        if edges:
            marks.append(drawing.Mark(str(name), [], [(number[u], number[v]) for u, v in members]))
        else:
            vertices = [number[label] for label in members]
            inside = [(u, v) for u in vertices for v in vertices if u < v and complement]
            marks.append(drawing.Mark(str(name), vertices, inside))
    drawing.draw([(title, graph)], path, marks)


def _is_table(path: str) -> bool:
    return Path(path).suffix.lower() == ".csv"


def _write_table(path: str, header: list[str], rows: list[list[Hashable]]) -> None:
    records = [dict(zip(header, map(label_cell, row), strict=True)) for row in rows]
    write_text(path, csv_table(records) if records else ",".join(header) + "\n")
