"""Choosing the format in which to read a file.

Recognisers are tried in the order of their `Evidence`, and the strongest that fits wins. Formats
that tie must give the same graph, and so must the readings with and without text that may be a
comment. Otherwise the file is refused with a `Doubt`, which names the options that settle it.
"""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats.detection.catalogue import (
    BY_NAME,
    BY_SUFFIX,
    FORMATS,
    WITH_COLUMN_NAMES,
    WITH_VALUES,
    Evidence,
    Format,
)
from cliquebound.graphs.formats.detection.objections import Objection, objections
from cliquebound.graphs.formats.parsing import lexer, name_checks
from cliquebound.graphs.formats.parsing.rows import declared_sizes
from cliquebound.graphs.formats.parsing.source import Doubt, Fit, Source
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.system.compression import format_suffix

# Unsupported formats, which are recognised because their lines would pass for rows of a table.
_UNREAD = {
    "XML or HTML, but neither GraphML nor GEXF": r"\A\s*<(?:\?xml|!doctype|!--|html|table|svg)",
    "LEDA": r"^LEDA\.GRAPH\b",
    "UCINET's DL": r"\A\s*dl\b[\s,]*n\w*\s*=",
    "NetDraw's VNA": r"^\*(?:node|tie) (?:data|properties)\b",
    "LaTeX": r"\A\s*\\(?:begin|documentclass)\b",
    "Harwell-Boeing": r"\A.*\n[ 0-9]+\n[RCPI][SUHZR][AE] +[0-9]",
    "a drawing of a graph": r"\A\s*(?:[\u2559\u255f]|\+-- )",
    "a table laid out for reading": r"^[-:|+ ]*---:?[ |+]+:?-[-:|+ ]*$",
    "Tulip": r"\A\s*\(tlp\b",
    "YAML": r"\A(?:%YAML|---\n\w+:|!!python)",
}
# The options that a `Doubt` may suggest and that can be tried out before they are suggested.
_SETTINGS: dict[str, dict[str, Any]] = {
    **{f"--format {name}": {"format": name} for name in BY_NAME},
    "--columns 1,2": {"columns": (1, 2)},
    "--header": {"header": True},
    "--no-header": {"header": False},
}


class Candidate(NamedTuple):
    """A format that is considered for a file, with its recogniser's answer in `fit`."""

    format: Format
    evidence: Evidence
    fit: Fit = True


def detect_and_read(source: Source) -> Graph | Iterable[Graph]:
    """Read the file's graph or graphs, in the format that the user named or that fits best.

    If some text may be a comment, the file must give the same graph without it.
    """
    try:
        chosen, graph = _pick(source)
    except InputError as raised:
        error = _with_usable_options(source, raised) if isinstance(raised, Doubt) else raised
        piece = None
        with suppress(InputError):  # It may be no text at all.
            piece = _doubtful(source, lexer.TABLE, head_only=True)
        if piece and "--comments" not in str(error) and _without_doubtful(source):
            raise InputError(f"{error}; if {piece[1]} is a comment, give --comments") from None
        raise error from None
    if not (chosen.dialect and isinstance(graph, Graph)):
        return graph
    # Among numbers, a comment can only have hidden the format, which the head tells.
    has_names = bool(graph.order) and isinstance(graph.labels[0], str)
    if piece := _doubtful(source, chosen.dialect, head_only=not has_names):
        if not (other := _without_doubtful(source)):
            cause = "may be one vertex with a comment; remove it, or give --no-comments"
            name_checks.require_no_near_duplicate(source, graph, r"\s+(?:[#%]|//) .*", cause)
        elif other.order != graph.order or not np.array_equal(other.edges(), graph.edges()):
            cause = f"{piece[1]} and its like may be comments, or part of the graph"
            raise Doubt(f"line {piece[0]}: {cause}", "--comments", "--no-comments")
    return graph


def _with_usable_options(source: Source, doubt: Doubt) -> InputError:
    """Return the `doubt` without the options that would only lead to an `Objection`."""
    causes = {option: _objection_under(source, option) for option in doubt.options}
    usable = [option for option, cause in causes.items() if not cause]
    # To call the first row a header would only hide what that row shows about the others.
    if not usable or causes.get("--header") or causes.get("--no-header"):
        return next(filter(None, causes.values()))
    return Doubt(doubt.cause, *usable)


def _objection_under(source: Source, option: str) -> Objection | None:
    """Read the file with this `option`, and return the objection that this raises, if any."""
    try:
        if option in _SETTINGS:
            _pick(source.on_trial(**_SETTINGS[option]))
    except Objection as objection:
        return objection
    except InputError:
        pass  # It may take a second option.
    return None


def _doubtful(source: Source, dialect: lexer.Dialect, head_only: bool) -> tuple[int, str] | None:
    """Return the line number and the text of the first piece that may be a comment, or None."""
    if source.options.comments is not None:
        return None
    lexed = source.lexed(dialect)
    piece = lexer.doubtful(lexed.head if head_only else lexed.text, dialect)
    return (lexed.line_at(piece.start()), quoted(piece[0].strip())) if piece else None


def _without_doubtful(source: Source) -> Graph | None:
    """Return the graph that results if all doubtful text is a comment, or None if there is none."""
    try:
        graph = _pick(source.on_trial(comments=True))[1]
    except InputError:
        return None
    return graph if isinstance(graph, Graph) else None


def _pick(source: Source) -> tuple[Format, Graph | Iterable[Graph]]:
    """Return the format with the strongest evidence, and what the file holds in that format."""
    for group in _candidates(source):
        fitting = [candidate for candidate in group if candidate.fit]
        for candidate in fitting:
            if isinstance(candidate.fit, InputError):
                raise candidate.fit
        if len(fitting) > 1 and not _read_alike(source, fitting):
            names = [candidate.format.name for candidate in fitting]
            cause = f"line 1: this reads as {' and as '.join(names)}"
            raise Doubt(cause, *(f"--format {name}" for name in names))
        if fitting:
            return fitting[0].format, _read(source, fitting[0].format)
    cause = "this fits no known format, and its rows are not pairs of vertices"
    raise InputError(f"line 1: {cause}; see --format and --delimiter")


def _read(source: Source, format: Format) -> Graph | Iterable[Graph]:
    """Read the file in this format, and refuse the result if there is an objection to it."""
    _require_options_apply(source, format)
    lexed = source.lexed(format.dialect)
    try:
        graph = format.read(lexed)
    except InputError:
        _require_no_objection(lexed, format, None)
        raise
    if format.dialect and isinstance(graph, Graph):
        name_checks.require_clean_names(lexed, graph)
        _require_no_objection(lexed, format, graph)
    return graph


def _require_no_objection(source: Source, format: Format, graph: Graph | None) -> None:
    if cause := next(objections(source, format.name, graph), None):
        raise Objection(cause)


def _require_options_apply(source: Source, format: Format) -> None:
    """Refuse options that this format's reader would ignore, which would give the wrong graph."""
    options = source.options
    if options.cutoff and format.name not in WITH_VALUES:
        raise InputError(f"--threshold is for a matrix or a table of edges, not for {format.name}")
    is_more_than_ends = options.column_names or options.cutoff or format.name == "groups"
    if options.columns and is_more_than_ends and format.name not in WITH_COLUMN_NAMES:
        raise InputError(f"--columns is for a table of edges, not for {format.name}")


def _read_alike(source: Source, candidates: list[Candidate]) -> bool:
    """Whether all the `candidates` read the file, and give the same graph."""
    try:
        first, *others = (_read(source.on_trial(), one.format) for one in candidates)
    except InputError:
        return False
    return all(graph == first for graph in others)


def _candidates(source: Source) -> Iterator[list[Candidate]]:
    """Yield groups of candidates of equal evidence, the strongest first, recognising lazily."""

    def tried(format: Format) -> Candidate:
        return Candidate(format, format.evidence, format.recognise(source.lexed(format.dialect)))

    options = source.options
    named = BY_SUFFIX.get(format_suffix(source.inner_name or source.name))
    chosen = BY_NAME.get(options.format or "")
    if not chosen:
        yield from ([tried(row)] for row in FORMATS if row.evidence is Evidence.BYTES)
        if named and named.evidence is Evidence.BYTES:
            yield [Candidate(named, Evidence.NAME)]
        chosen = named if named and named.is_suffix_conclusive else None
        # Any short word may be valid graph6.
        skipped = "graph6" if chosen and chosen.name != "metis" else None
        yield from (
            [tried(r)] for r in FORMATS if r.evidence is Evidence.SIGNATURE and r.name != skipped
        )
        for kind, start in _UNREAD.items():
            if re.search(start, source.head[:2000], re.I | re.M):
                raise InputError(f"line 1: this looks like {kind}, which is not a supported format")
    if not chosen:
        source.require_rows()
    if not chosen and (options.columns or declared_sizes(source)):
        chosen = BY_NAME["edgelist"]
    if chosen:
        # These two are also the usual names for an edge list under its sizes.
        is_bare_dimacs = chosen.name == "dimacs" and not tried(chosen).fit
        is_plain = not options.column_names and len(options.columns or ()) < 3
        if is_plain and (is_bare_dimacs or chosen.evidence is Evidence.PAIRS):
            yield from ([tried(BY_NAME[name])] for name in ("weights-first", "sized"))
        yield [Candidate(chosen, Evidence.NAME)]
    for evidence, rows in groupby(FORMATS, key=lambda row: row.evidence):
        if evidence > Evidence.NAME and (evidence > Evidence.COUNTS or options.header is None):
            yield [tried(row) for row in rows if row.name != "csv"]
