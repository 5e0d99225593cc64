"""Reading and writing graph files: `read_graph`, `read_graphs` and `write_graph`.

Each module here, and the subpackage `edge_list`, is a file format or a few related ones. A format
has a reader, perhaps a writer, and a recogniser: `has_signature` if the format marks its files, or
`fits` if only their shape can tell. The other subpackages are the machinery:

- `detection`: the catalogue of formats, and the choice among those that fit a file.
- `parsing`: what the readers share, from archives and encodings to rows and vertex names.
- `vertex_files`: tables of weights or colours that go with a graph.
"""

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from itertools import islice
from pathlib import Path
from typing import Any

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats import json_graphs, numpy_files
from cliquebound.graphs.formats.detection.catalogue import (
    ALIASES,
    BY_SUFFIX,
    READERS,
    WRITERS,
    Writer,
)
from cliquebound.graphs.formats.detection.choice import detect_and_read
from cliquebound.graphs.formats.parsing import archives, lexer, workbook
from cliquebound.graphs.formats.parsing.name_checks import require_no_near_duplicate
from cliquebound.graphs.formats.parsing.source import ReadOptions, Source
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.objects.readings import Reading
from cliquebound.graphs.remarks import log
from cliquebound.graphs.system.atomic import atomic_write, path_text
from cliquebound.graphs.system.compression import COMPRESSORS, format_suffix, read_bytes

__all__ = ["READERS", "WRITERS", "read_graph", "read_graphs", "write_graph", "writer_named"]


def read_graphs(
    path: str | os.PathLike[str], format: str | None = None, **options: Any
) -> Iterator[Graph]:
    """Iterate over the graphs in a file.

    What was dropped or guessed is logged, in one line, to the logger ``cliquebound``.

    Args:
        path: The file, or ``"-"`` for standard input. It may be compressed.
        format: A key of `READERS`. By default the format is detected.
        **options: As for `read_graph`.

    Returns:
        An iterator of graphs. The file is opened when the first one is asked for.

    Raises:
        InputError: The file cannot be read, is damaged, or could be read in more than one way.

    Example:
        >>> from tempfile import TemporaryDirectory
        >>> with TemporaryDirectory() as folder:
        ...     path = Path(folder, "two.g6")
        ...     _ = path.write_text("Bw" + os.linesep + "C~")
        ...     [graph.size for graph in read_graphs(path)]
        [3, 6]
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
        # Messages from `objects` suggest the keyword; for a file, suggest the option.
        cause = re.sub(r'format="([a-z-]+)"', r"--format \1", str(error))
        raise InputError(f"{name}: {cause}") from None


def read_graph(path: str | os.PathLike[str], format: str | None = None, **options: Any) -> Graph:
    """Read the one graph in a file.

    What was dropped or guessed is logged, in one line, to the logger ``cliquebound``.

    Args:
        path: The file, or ``"-"`` for standard input. It may be compressed.
        format: A key of `READERS`. By default the format is detected.
        **options: Any of the following. Most are needed only for an ambiguous file.
            encoding: The text encoding.
            header: Whether a table's first row is a header.
            delimiter: The character between a table's fields, or ``"tab"`` or ``"space"``.
            columns: The two ends, and optionally the value, by name or by position from 1.
            comments: Whether text that may be a comment is one.
            member: The file in a zip archive, the sheet in a workbook, or the array in an npz file.
            weighted: Whether vertex weights will be used. If not, a warning says so.
            threshold: Keep only the edges whose value is at least this.

    Returns:
        The graph, with the file's names for its vertices as labels.

    Raises:
        InputError: The file cannot be read, is damaged or ambiguous, or holds several graphs.

    Example:
        >>> from tempfile import TemporaryDirectory
        >>> with TemporaryDirectory() as folder:
        ...     path = Path(folder, "friends.csv")
        ...     _ = path.write_text("Ann,Bo")
        ...     read_graph(path, header=False)
        Graph.from_edges(2, [(0, 1)], labels=['Ann', 'Bo'])
    """
    graph, *more = islice(read_graphs(path, format, **options), 2)
    if more:
        raise InputError(
            f"{path}: holds several graphs, but one is needed here; the commands solve, cliques, "
            "colour, invariants, hardness and compare take such files, as does read_graphs"
        )
    return graph


def write_graph(graph: Graph, path: str | os.PathLike[str], format: str | None = None) -> None:
    """Write a graph to a file. If that fails, an existing file is left as it was.

    Args:
        graph: The graph. Only the edge list formats keep its labels.
        path: The file. It is compressed if its name ends in ``.gz``, ``.bz2`` or ``.xz``.
        format: A key of `WRITERS`. By default the suffix decides, and an unknown one means DIMACS.

    Raises:
        InputError: The format cannot be written or cannot hold the graph, or writing fails.

    Example:
        >>> from tempfile import TemporaryDirectory
        >>> with TemporaryDirectory() as folder:
        ...     write_graph(Graph.from_edges(3, [(0, 1)]), path := Path(folder, "edge.clq"))
        ...     path.read_text().splitlines()
        ['p edge 3 1', 'e 1 2']
    """
    suffix = format_suffix(path_text(path))
    named = BY_SUFFIX.get(suffix)
    is_only_read = (named and not named.write) or suffix in (".xlsx", ".zip")
    by_name = suffix if is_only_read else named.name if named else "dimacs"
    write = writer_named(format or by_name)
    pack = COMPRESSORS.get(Path(path).suffix.lower())
    with atomic_write(path) as file, pack(file, "wb") if pack else nullcontext(file) as stream:
        write(graph, stream)
    if graph.loops and write is not WRITERS["dimacs"]:
        log.warning("%s: only DIMACS text keeps all loops, which a cover must cover", path)


def writer_named(format: str) -> Writer:
    """Return the function that writes a graph to a binary stream in this `format`.

    Raises:
        InputError: `format` is not a key of `WRITERS`.

    Example:
        >>> from io import BytesIO
        >>> writer_named("graph6")(Graph.from_edges(2, [(0, 1)]), stream := BytesIO())
        >>> stream.getvalue().strip()
        b'A_'
    """
    if format not in WRITERS:
        raise InputError(f"cannot write {quoted(format)}; choose from {', '.join(WRITERS)}")
    return WRITERS[format]


def _unwrapped(source: Source) -> Source:
    """Return the sheet in a workbook or the file in a zip archive, or else the source itself."""
    if workbook.has_signature(source):
        return workbook.sheet_in(source)
    if archives.is_zip(source) and not numpy_files.has_signature(source):
        return archives.graph_file_in(source)
    return source


def _read(source: Source) -> Graph | Iterable[Graph]:
    chosen = source.options.format
    # These files hold an object, whose layout is what the format then names.
    if chosen in tuple(Reading):
        if numpy_files.has_signature(source):
            return numpy_files.read(source, Reading(chosen))
        if json_graphs.has_signature(source) and not source.options.columns:
            return json_graphs.read(source, Reading(chosen))
    return detect_and_read(source)


def _review(source: Source, graph: Graph) -> None:
    """Refuse or remark on what only the finished graph shows, and log all remarks."""
    if not isinstance(graph.labels, range) and b"\x1b" in source.data:
        cause = "differ only in a terminal's colour codes; save the file without colours"
        require_no_near_duplicate(source, graph, lexer.COLOUR_CODE, cause)
    if source.is_encoding_guessed and not all(str(label).isascii() for label in graph.labels):
        source.remarks.append("what is not UTF-8 was read as Windows-1252: see --encoding")
    source.log_remarks()
