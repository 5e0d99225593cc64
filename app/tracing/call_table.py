"""A search as a table with a row for each call, like the paper's Table 6-1: as CSV or as text."""

from collections.abc import Iterable, Iterator
from typing import Any

from cliquebound.graphs import Graph
from cliquebound.graphs.errors import counted
from cliquebound.reference import bbmc
from cliquebound.reference.framework.events import Event
from cliquebound.reference.framework.table import Row, table_rows
from cliquebound.registry import algorithm_named
from cliquebound.text import Table, aligned, label_text
from cliquebound.tracing.records import Record

# The most vertices of a graph whose subgraphs are solved in plain Python, with no kernel to load.
_PLAIN_ORDER = 50


def rows(graph: Graph, events: Iterable[Event]) -> Iterator[Row]:
    """Yield a row for each call among the events, with the clique number of its subgraph."""
    solve = bbmc if graph.order <= _PLAIN_ORDER else algorithm_named("auto").solver()
    return table_rows(graph, events, lambda part: solve(part).size)


def as_csv(calls: Iterable[Row]) -> str:
    return "\n".join(",".join(map(str, row)) for row in [Row._fields, *calls])


def as_text(graph: Graph, records: Iterable[Record], calls: Iterator[Row]) -> str:
    """Return the table with the colour classes, the cuts and each new best clique.

    `calls` has a row for each call among the `records`.
    """

    def shown(vertices: Iterable[int]) -> str:
        return "{" + " ".join(map(label_text, graph.labels_of(vertices))) + "}"

    table: Table = [["call", "level", "path", "(n, omega, k)", "colour classes, and what follows"]]
    candidates: list[int] = []
    for record in records:
        lead: list[Any] = [""] * 4
        match record["event"]:
            case "call":
                candidates = record["candidates"]
                continue
            case "coloured":
                row = next(calls)
                lead = [str(row.call), str(row.level), f"[{row.path}]", str(tuple(row[3:]))]
                text = " ".join(map(shown, record["classes"]))
                coloured = {v for members in record["classes"] for v in members}
                uncoloured = [v for v in candidates if v not in coloured]
                if uncoloured:
                    text += f" and in no class {shown(uncoloured)}"
                if uncoloured or record["bound"] != len(record["classes"]):
                    text += f"; {record['reason'].removesuffix('.')}"
                for sets in record["conflicts"]:
                    text += f"; no clique meets all of {' '.join(map(shown, sets))}"
            case "improved":
                text = f"new best, of {len(record['clique'])}: {shown(record['clique'])}"
            case "cut":
                text = f"call {record['call']} ends: {_cut_reason(record)}"
            case "truncated":
                text = f"the trace is cut at {counted(record['limit'], 'call')}"
            case _:
                continue
        table.append([*lead, text.removeprefix(" and ")])
    return aligned(table)


def _cut_reason(cut: Record) -> str:
    if not cut["bound"]:
        return "no candidate is left that needs a branch"
    return f"level {cut['level']} + k {cut['bound']} <= best {cut['best']}"
