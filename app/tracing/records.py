"""A reference solver's events as plain records that say where in the tree they happen."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from numbers import Real
from typing import Any

from cliquebound.graphs import Graph, GraphLike, InputError, as_graph
from cliquebound.graphs.errors import quoted
from cliquebound.reference.framework.events import Call, Coloured, Cut, Event, Leaf
from cliquebound.reference.framework.reasons import colour_classes, stated_reason
from cliquebound.registry import ALGORITHMS, AlgorithmLike, algorithm_named

Record = dict[str, Any]


def trace(
    graph: GraphLike,
    algorithm: AlgorithmLike = "exact_mc",
    limit: int | None = None,
    **options: Any,
) -> Iterator[Record]:
    """Run a reference solver lazily, and yield each step of its search.

    Args:
        graph: A graph in any form.
        algorithm: The name of an algorithm that can be traced, or a solver of your own.
        limit: The most calls to trace, or None for all. If the search has more, the last event is
            ``truncated``.
        **options: Keywords for the reference solver, such as the heuristics of `exact_mc`.

    Returns:
        An iterator of dictionaries. Each has an ``event``, the number of its ``call``, and the
        fields of that event, with vertices in the caller's labels.

    Raises:
        InputError: If the algorithm cannot be traced, or the limit is invalid.

    Example:
        >>> [step["event"] for step in trace("c5:1")]
        ['improved', 'call', 'coloured', 'branch', 'call', 'coloured', 'cut', 'backtrack', 'cut']
    """
    graph = as_graph(graph)
    return (labelled(graph, record) for record in numbered_trace(graph, algorithm, limit, options))


def numbered_trace(
    graph: Graph, algorithm: AlgorithmLike, limit: int | None, options: dict[str, Any]
) -> Iterator[Record]:
    """Return the records of `trace`, with vertex numbers in the place of labels."""
    require_limit(limit, least=0)
    chosen = algorithm_named(algorithm)
    if not chosen.traceable:
        traceable = ", ".join(name for name, other in ALGORITHMS.items() if other.traceable)
        raise InputError(f"{chosen.name} has no colourings to trace; choose from {traceable}")
    chosen.options(options.get("ordering"))
    return _records(chosen.solver("reference").steps(graph, **options), limit)


def require_limit(limit: Any, least: int) -> None:
    is_integer = isinstance(limit, Real) and not isinstance(limit, bool) and limit % 1 == 0
    if limit is not None and not (is_integer and limit >= least):
        raise InputError(
            f"limit must be an integer of at least {least}, or None; not {quoted(limit)}"
        )


def labelled(graph: Graph, record: Record) -> Record:
    """Return the record with its vertex numbers replaced by the graph's labels."""
    named: Record = {
        key: graph.labels_of(record[key]) for key in ("clique", "candidates") if key in record
    }
    if "classes" in record:
        named["classes"] = [graph.labels_of(members) for members in record["classes"]]
        named["conflicts"] = [list(map(graph.labels_of, sets)) for sets in record["conflicts"]]
    if "vertex" in record:
        named["vertex"] = graph.labels[record["vertex"]]
    return record | named


def _records(events: Iterable[Event], limit: int | None) -> Iterator[Record]:
    """Turn events into records that give their call, and stop after `limit` calls."""
    calls = 0
    candidates: Sequence[int] = ()
    # The number and level of each open call.
    path: list[tuple[int, int]] = []
    for event in events:
        record: Record = {
            "event": type(event).__name__.lower(),
            "call": path[-1][0] if path else None,
        }
        if isinstance(event, Call | Leaf) and path and path[-1][1] == len(event.clique):
            path.pop()  # A two-way branch goes on without its vertex, and does not come back.
        if isinstance(event, Call):
            if calls == limit:
                yield {"event": "truncated", "call": record["call"], "limit": calls}
                return
            calls, candidates = calls + 1, event.candidates
            record |= {"call": calls, "parent": record["call"], "level": len(event.clique)}
            path.append((calls, len(event.clique)))
        elif isinstance(event, Cut):
            path.pop()
        record |= asdict(event)
        if isinstance(event, Coloured):
            record["reason"] = stated_reason(event) or _plain_reason(event, candidates)
        yield record


def _plain_reason(event: Coloured, candidates: Sequence[int]) -> str:
    """Explain a bound that came without a reason, if it is the size of a full colouring."""
    coloured = {v for members in event.classes for v in members}
    if event.bound == len(event.classes) and coloured.issuperset(candidates):
        return f"{colour_classes(event.bound)}: k = {event.bound}."
    return f"The solver reports the bound {event.bound}, and gives no reason."
