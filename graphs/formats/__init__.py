"""Reading and writing graph files."""

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from itertools import islice
from pathlib import Path
from typing import Any

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats import archives, json_graphs, lexer, numpy_files, workbook
from cliquebound.graphs.formats.catalogue import ALIASES, BY_SUFFIX, READERS, WRITERS, Writer
from cliquebound.graphs.formats.choice import as_meant
from cliquebound.graphs.formats.source import ReadOptions, Source
from cliquebound.graphs.formats.stray_marks import require_no_marked_twin
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.objects.readings import Reading
from cliquebound.graphs.remarks import log
from cliquebound.graphs.system.atomic import atomic_write, path_text
from cliquebound.graphs.system.unpacking import PACKERS, format_suffix, read_bytes

__all__ = ["READERS", "WRITERS", "read_graph", "read_graphs", "write_graph", "writer_named"]


def read_graphs(
    path: str | os.PathLike[str], format: str | None = None, **options: Any
) -> Iterator[Graph]:
    """Each graph in a file, or in standard input for ``-``.

    The format is detected unless it is given. `options` are the other fields of `ReadOptions`.
    What was dropped or guessed is logged, in one line, to the logger ``cliquebound``.
    """
    name = path_text(path)
    chosen = format and ALIASES.get(str(format).lower(), str(format).lower())
    if chosen in ("zip", "xlsx"):  # Containers are opened whatever the format inside.
        chosen = None
    if chosen and chosen not in READERS:
        raise InputError(f"unknown format {quoted(format)}; choose from {', '.join(READERS)}")
    reading = ReadOptions.of(chosen, options)
    try:
        source = _unwrapped(Source(name, read_bytes(name), reading))
        if not source.data or source.data.isspace():
            raise InputError("line 1: the file is empty")
        found = _read(source)
        if isinstance(found, Graph):
            _review(source, found)
            del source  # The text need not stay in memory while the graph is solved.
            yield found
            return
        for graph in found:
            _review(source, graph)
            yield graph
    except InputError as error:
        # An object's doubt names the argument, which for a file is also an option.
        cause = re.sub(r'format="([a-z-]+)"', r"--format \1", str(error))
        raise InputError(f"{name}: {cause}") from None


def read_graph(path: str | os.PathLike[str], format: str | None = None, **options: Any) -> Graph:
    """The one graph in a file. See `read_graphs`."""
    graph, *more = islice(read_graphs(path, format, **options), 2)
    if more:
        raise InputError(
            f"{path}: holds several graphs, but one is needed here; the commands solve, cliques, "
            "colour, invariants, hardness and compare take such files, as does read_graphs"
        )
    return graph


def write_graph(graph: Graph, path: str | os.PathLike[str], format: str | None = None) -> None:
    """Write a file, in the format and with the compression that its name asks for."""
    suffix = format_suffix(path_text(path))
    named = BY_SUFFIX.get(suffix)
    is_only_read = (named and not named.write) or suffix in (".xlsx", ".zip")
    by_name = suffix if is_only_read else named.name if named else "dimacs"
    write = writer_named(format or by_name)
    pack = PACKERS.get(Path(path).suffix.lower())
    with atomic_write(path) as file, pack(file, "wb") if pack else nullcontext(file) as stream:
        write(graph, stream)
    if graph.loops and write is not WRITERS["dimacs"]:
        log.warning("%s: only DIMACS text keeps all loops, which a cover must cover", path)


def writer_named(format: str) -> Writer:
    if format not in WRITERS:
        raise InputError(f"cannot write {quoted(format)}; choose from {', '.join(WRITERS)}")
    return WRITERS[format]


def _unwrapped(source: Source) -> Source:
    if workbook.is_marked(source):
        return workbook.sheet_in(source)
    if archives.is_zip(source) and not numpy_files.is_marked(source):
        return archives.graph_file_in(source)
    return source


def _read(source: Source) -> Graph | Iterable[Graph]:
    chosen = source.options.format
    # These files hold an object, whose layout is what the format then names.
    if chosen in tuple(Reading):
        if numpy_files.is_marked(source):
            return numpy_files.read(source, Reading(chosen))
        if json_graphs.is_marked(source) and not source.options.columns:
            return json_graphs.read(source, Reading(chosen))
    return as_meant(source)


def _review(source: Source, graph: Graph) -> None:
    """Refuse or remark on what only the finished graph shows, and log all remarks."""
    if not isinstance(graph.labels, range) and b"\x1b" in source.data:
        cause = "differ only in a terminal's colour codes; save the file without colours"
        require_no_marked_twin(source, graph, lexer.COLOUR, cause)
    if source.is_encoding_guessed and not all(str(label).isascii() for label in graph.labels):
        source.remarks.append("what is not UTF-8 was read as Windows-1252: see --encoding")
    source.log_remarks()
