"""Picking one reading of a file among the formats' candidates, or naming what would settle it."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.formats import lexer, stray_marks
from cliquebound.graphs.formats.catalogue import (
    BY_NAME,
    BY_SUFFIX,
    FORMATS,
    WITH_COLUMN_NAMES,
    WITH_VALUES,
    Evidence,
    Format,
)
from cliquebound.graphs.formats.objections import Objection, objections
from cliquebound.graphs.formats.source import Doubt, Fit, Source
from cliquebound.graphs.formats.table import declared_sizes
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.system.unpacking import format_suffix

# Their lines would pass for rows of a table.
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
# The options that a doubt may suggest, and which can be tried first.
_SETTINGS: dict[str, dict[str, Any]] = {
    **{f"--format {name}": {"format": name} for name in BY_NAME},
    "--columns 1,2": {"columns": (1, 2)},
    "--header": {"header": True},
    "--no-header": {"header": False},
}


class Candidate(NamedTuple):
    """A format that `fit`s the file on this `evidence`, perhaps with a doubt."""

    format: Format
    evidence: Evidence
    fit: Fit = True


def as_meant(source: Source) -> Graph | Iterable[Graph]:
    """The file's graphs. If it has doubtful lines, it must give the same graph without them."""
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
            stray_marks.require_no_marked_twin(source, graph, r"\s+(?:[#%]|//) .*", cause)
        elif other.order != graph.order or not np.array_equal(other.edges(), graph.edges()):
            cause = f"{piece[1]} and its like may be comments, or part of the graph"
            raise Doubt(f"line {piece[0]}: {cause}", "--comments", "--no-comments")
    return graph


def _with_usable_options(source: Source, doubt: Doubt) -> InputError:
    """The same doubt, without the options that lead to a reading which the file speaks against."""
    causes = {option: _objection_under(source, option) for option in doubt.options}
    usable = [option for option, cause in causes.items() if not cause]
    # To call the first row a header would only hide what that row shows about the others.
    if not usable or causes.get("--header") or causes.get("--no-header"):
        return next(filter(None, causes.values()))
    return Doubt(doubt.cause, *usable)


def _objection_under(source: Source, option: str) -> Objection | None:
    try:
        if option in _SETTINGS:
            _pick(source.on_trial(**_SETTINGS[option]))
    except Objection as objection:
        return objection
    except InputError:
        pass  # It may take a second option.
    return None


def _doubtful(source: Source, dialect: lexer.Dialect, head_only: bool) -> tuple[int, str] | None:
    """The line and the text of the first piece that may be a comment."""
    if source.options.comments is not None:
        return None
    lexed = source.lexed(dialect)
    piece = lexer.doubtful(lexed.head if head_only else lexed.text, dialect)
    return (lexed.line_at(piece.start()), quoted(piece[0].strip())) if piece else None


def _without_doubtful(source: Source) -> Graph | None:
    try:
        graph = _pick(source.on_trial(comments=True))[1]
    except InputError:
        return None
    return graph if isinstance(graph, Graph) else None


def _pick(source: Source) -> tuple[Format, Graph | Iterable[Graph]]:
    """The strongest evidence wins. Candidates that tie must give the same graph."""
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
    """Read in this format, unless part of the file speaks against it."""
    _require_options_apply(source, format)
    lexed = source.lexed(format.dialect)
    try:
        graph = format.read(lexed)
    except InputError:
        _require_no_objection(lexed, format, None)
        raise
    if format.dialect and isinstance(graph, Graph):
        stray_marks.require_clean_names(lexed, graph)
        _require_no_objection(lexed, format, graph)
    return graph


def _require_no_objection(source: Source, format: Format, graph: Graph | None) -> None:
    if cause := next(objections(source, format.name, graph), None):
        raise Objection(cause)


def _require_options_apply(source: Source, format: Format) -> None:
    """An option that a reader ignored would leave the user with another graph than was meant."""
    options = source.options
    if options.cutoff and format.name not in WITH_VALUES:
        raise InputError(f"--threshold is for a matrix or a table of edges, not for {format.name}")
    is_more_than_ends = options.column_names or options.cutoff or format.name == "groups"
    if options.columns and is_more_than_ends and format.name not in WITH_COLUMN_NAMES:
        raise InputError(f"--columns is for a table of edges, not for {format.name}")


def _read_alike(source: Source, candidates: list[Candidate]) -> bool:
    try:
        first, *others = (_read(source.on_trial(), one.format) for one in candidates)
    except InputError:
        return False
    return all(graph == first for graph in others)


def _candidates(source: Source) -> Iterator[list[Candidate]]:
    """Groups of equal evidence, the strongest first. A group is tried only when it is reached."""

    def tried(format: Format) -> Candidate:
        return Candidate(format, format.evidence, format.recognise(source.lexed(format.dialect)))

    options = source.options
    named = BY_SUFFIX.get(format_suffix(source.inner_name or source.name))
    chosen = BY_NAME.get(options.format or "")
    if not chosen:
        yield from ([tried(row)] for row in FORMATS if row.evidence is Evidence.BYTES)
        if named and named.evidence is Evidence.BYTES:
            yield [Candidate(named, Evidence.NAME)]
        chosen = named if named and named.is_name_telling else None
        # Any short word may be valid graph6.
        skipped = "graph6" if chosen and chosen.name != "metis" else None
        yield from (
            [tried(r)] for r in FORMATS if r.evidence is Evidence.MARK and r.name != skipped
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
