"""The trace page: one self-contained HTML file that plays a search, or two side by side."""

import json
import os
import re
import shlex
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape
from importlib.resources import files
from typing import Any, NamedTuple, Self

from cliquebound.graphs import Graph, GraphLike, InputError, as_graph
from cliquebound.graphs.errors import counted, quoted
from cliquebound.graphs.system.atomic import write_text
from cliquebound.reference.basics.adjacency import join_parts
from cliquebound.registry import Algorithm, AlgorithmLike, algorithm_named
from cliquebound.tracing.pseudocode import Line, pseudocode
from cliquebound.tracing.records import Record, numbered_trace, require_limit

# The most vertices of a graph that a page draws.
MAX_DRAWN_VERTICES = 200
# The page's scripts, in the order in which they run. They share one scope, and the last one starts
# the page.
_SCRIPTS = (
    "dom",
    "names",
    "replay",
    "truth",
    "marks",
    "graph",
    "classes",
    "bound",
    "tree",
    "differences",
    "address",
    "page",
)


class Recording(NamedTuple):
    """The `records` of one search, under a `name` that includes the heuristics it was given.

    `flags` are those with which ``cliquebound solve`` runs the same search, if it can.
    """

    name: str
    algorithm: Algorithm
    records: list[Record]
    flags: Sequence[str] = ()

    @classmethod
    def of(
        cls,
        graph: Graph,
        algorithm: AlgorithmLike,
        limit: int | None,
        options: Mapping[str, Any],
        typed: str | None = None,
    ) -> Self:
        """Run a search and record it. `typed` is the algorithm as the command line gave it."""
        given = {role: value for role, value in options.items() if value is not None}
        records = list(numbered_trace(graph, algorithm, limit, given))
        chosen = algorithm_named(algorithm)
        heuristics = ", ".join(f"{role}: {_name_of(value)}" for role, value in given.items())
        name = f"{chosen.name} ({heuristics})" if given else chosen.name
        return cls(name, chosen, records, _solve_flags(typed if chosen.own else chosen.name, given))

    @property
    def is_truncated(self) -> bool:
        return bool(self.records[-1]["event"] == "truncated")

    @property
    def lines(self) -> list[Line]:
        """The pseudocode of this search."""
        return pseudocode(self.algorithm, self.records[0]["event"] == "improved")


@dataclass(frozen=True, repr=False)
class TracePage:
    """A page that plays a search, as `trace_page` makes it. A notebook shows it in its cell.

    Attributes:
        title: The algorithms and the graph, in words.
        html: The text of the page, which `save` writes to a file.

    Example:
        >>> trace_page("c5:1")
        <TracePage 'exact_mc on c5:1': save(path) writes it>
    """

    title: str
    html: str

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the page to the file `path`. It opens in a browser, and needs no network."""
        if not isinstance(path, str | os.PathLike):
            raise InputError(f"save takes the name of a file, not {quoted(path)}")
        write_text(path, self.html)

    def __repr__(self) -> str:
        return f"<TracePage {quoted(self.title, 120)}: save(path) writes it>"

    def _repr_html_(self) -> str:
        """Return the page in an iframe, so that it shares no name, style or key with a notebook."""
        return (
            f'<iframe title="{escape(self.title)}" sandbox="allow-scripts" '
            f'style="width: 100%; height: 720px; border: 0" srcdoc="{escape(self.html)}"></iframe>'
        )


def trace_page(
    graph: GraphLike,
    algorithm: AlgorithmLike = "exact_mc",
    *,
    colouring: Any = None,
    ordering: Any = None,
    clique: Any = None,
    against: AlgorithmLike = None,
    limit: int | None = 2000,
    format: str | None = None,
) -> TracePage:
    """Make a page on which to step through a search.

    Args:
        graph: A graph in any form, of at most 200 vertices.
        algorithm: The name of an algorithm that can be traced, or a solver of your own.
        colouring: The colouring heuristic of `algorithm`, as for `reference.exact_mc`.
        ordering: Its order of the vertices, likewise.
        clique: Its first clique, likewise.
        against: A second algorithm to show beside the first, with its own default heuristics.
        limit: The most calls that are recorded of each search, or None for all.
        format: The format of the file, if `graph` names one and it is not to be detected.

    Returns:
        A `TracePage`, which a notebook shows and `save` writes.

    Raises:
        InputError: If the graph is too large, or an algorithm cannot be traced.

    Example:
        >>> trace_page("c5:3", colouring="dsatur", against="bbmcx").title
        'exact_mc (colouring: dsatur) against bbmcx on c5:3'
    """
    require_limit(limit, least=1)
    drawn = as_graph(graph, format)
    require_drawable(drawn)
    heuristics = {"colouring": colouring, "ordering": ordering, "clique": clique}
    searches = [Recording.of(drawn, algorithm, limit, heuristics)]
    if against is not None:
        searches.append(Recording.of(drawn, against, limit, {}))
    is_named = isinstance(graph, str | os.PathLike)
    subject = str(graph) if is_named else f"a graph of {counted(drawn.order, 'vertex')}"
    return page(subject, drawn, searches)


def require_drawable(graph: Graph) -> None:
    if graph.order > MAX_DRAWN_VERTICES:
        raise InputError(f"a page draws up to {MAX_DRAWN_VERTICES} vertices, not {graph.order:,}")


def page(subject: str, graph: Graph, searches: Sequence[Recording]) -> TracePage:
    """Build the page for recorded searches of a graph, which the title calls `subject`."""
    parts = join_parts(graph.neighbour_sets())
    # Single vertices are no help as blocks: a triangle is better drawn with its edges.
    blocks = parts if sum(len(part) > 1 for part in parts) > 1 else [list(range(graph.order))]
    block_of = {v: index for index, block in enumerate(blocks) for v in block}
    title = f"{' against '.join(search.name for search in searches)} on {subject}"
    data = {
        "title": title,
        "labels": list(map(str, graph.labels)),
        "blocks": blocks,
        "edges": [[u, v] for u, v in graph.edges().tolist() if block_of[u] == block_of[v]],
        "headStart": head_start_note([(search.name, search.records) for search in searches]),
        "searches": [
            {
                "name": search.name,
                "summary": search.algorithm.summary,
                "isOwn": bool(search.algorithm.own),
                "count": ""
                if search.is_truncated
                else count_note(search.algorithm, search.records, search.flags),
                "pseudocode": [line._asdict() for line in search.lines],
                "events": search.records,
            }
            for search in searches
        ],
    }
    # A student's heuristic may give its vertices as numpy's integers.
    text = json.dumps(data, separators=(",", ":"), default=int)
    fillings = {
        "style": _source("page.css"),
        "script": "\n".join(_source(f"{name}.js") for name in _SCRIPTS),
        # With no "<" in it, no label can end the element that holds it.
        "data": text.replace("<", "\\u003c"),
    }
    html = re.sub(r"/\*\{(\w+)\}\*/", lambda slot: fillings[slot[1]], _source("page.html"))
    return TracePage(title, html)


def _solve_flags(algorithm: str | None, heuristics: Mapping[str, Any]) -> list[str]:
    """Return the flags with which ``cliquebound solve`` runs this search, or none if it cannot.

    Of the heuristics, that command takes only an ordering, and only by its name.
    """
    is_named = all(role == "ordering" and isinstance(v, str) for role, v in heuristics.items())
    if algorithm is None or not is_named:
        return []
    ordering = ["--ordering", heuristics["ordering"]] if heuristics else []
    return ["--algorithm", algorithm, *ordering]


def _name_of(heuristic: object) -> str:
    name = heuristic if isinstance(heuristic, str) else getattr(heuristic, "__name__", "yours")
    return "yours" if name == "<lambda>" else str(name)


def _source(name: str) -> str:
    return files("cliquebound.tracing").joinpath(name).read_text(encoding="utf-8")


def count_note(algorithm: Algorithm, records: Sequence[Record], flags: Sequence[str]) -> str:
    """Say how many nodes a finished search reports, and why its tree may differ in calls.

    `flags` make ``cliquebound solve`` run the same search. There are none if only Python can.
    """
    reports = f"solve {shlex.join(flags)} reports" if flags else "The solver reports"
    solver, events = algorithm.solver("reference"), [record["event"] for record in records]
    calls = events.count("call")
    if not calls:
        return f"{reports} 0 nodes."
    leaves = events[events.index("call") :].count("leaf") if solver.counts_leaves else 0
    reasons = []
    if leaves:
        reasons.append(f"also counts {counted(leaves, 'call')} with no candidates")
    if solver.root_nodes == 0:
        reasons.append("does not count the root")
    elif solver.root_nodes != 1:
        reasons.append(f"counts the root as {solver.root_nodes}")
    report = f"{reports} {counted(calls - 1 + solver.root_nodes + leaves, 'node')}"
    if not reasons:
        return f"{report}, one for each call."
    return f"{report}: {algorithm.name} {', and '.join(reasons)}."


def head_start_note(searches: Sequence[tuple[str, Sequence[Record]]]) -> str:
    """Warn that two named searches start from cliques of different sizes, or return ""."""
    starts = sorted((_first_clique_size(records), name) for name, records in searches)
    (smaller, behind), (larger, ahead) = starts[0], starts[-1]
    if smaller == larger:
        return ""
    size = counted(larger, "vertex")
    fact = (
        f"{ahead} starts from a heuristic clique of {size}, and {behind} from one of {smaller}"
        if smaller
        else f"Only {ahead} starts from a heuristic clique, of {size}"
    )
    return f"{fact}, so the trees compare more than the bounds."


def _first_clique_size(records: Sequence[Record]) -> int:
    """Return the size of the best clique before the first branch, found at or before the root."""
    size = 0
    for record in records:
        if record["event"] in ("branch", "leaf"):
            break
        if record["event"] == "improved":
            size = len(record["clique"])
    return size
