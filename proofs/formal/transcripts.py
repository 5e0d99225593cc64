"""Searches by real Python, each with a term that repeats it under the meaning in Python.v."""

from collections.abc import Callable, Sequence
from dataclasses import astuple
from numbers import Integral
from typing import Any, NamedTuple, get_args

from cliquebound.graphs import Graph
from cliquebound.proofs.formal.terms import Trace, graph_term, term
from cliquebound.reference.basics.adjacency import Adjacency
from cliquebound.reference.framework.events import Call, Coloured, Event, Improved, flatten
from cliquebound.reference.framework.loop import Numberer, Numbering, Search, branch_and_bound

IMPORTS = ("Python", "python.Programs", "python.Samples")


class Transcript(NamedTuple):
    """`term` should evaluate to `expected`, as python/Samples.v writes events."""

    graph: Graph
    term: str
    expected: list[list[int]]


def of_exact_mc(trace: Trace) -> Transcript:
    """The transcript of a search by `exact_mc`, whose heuristics repeat their recorded answers."""
    events, graph = trace.events, trace.graph
    ordering = next((e.candidates for e in events if isinstance(e, Call)), ())
    first = next(e.clique for e in events if isinstance(e, Improved))
    colourings = [e.classes for e in events if isinstance(e, Coloured)]
    heuristics = f"(recorded_heuristics {term(ordering)} {term(first)} {term(colourings)})"
    ended = f"start Programs.exact_mc {graph_term(graph)} {heuristics} {graph.order + 3}"
    # START leaves the conflicts of Coloured to their default.
    rows = [_row(e, astuple(e)[:2] if isinstance(e, Coloured) else astuple(e)) for e in events]
    return Transcript(graph, f"transcript ({ended})", [*rows, _written((trace.best, trace.calls))])


def of_loop(
    graph: Graph, number: Numberer, root: Callable[[Adjacency], Numbering] | None = None
) -> Transcript:
    """Run the shared loop, and return a transcript whose numberer repeats the recorded answers."""
    adjacency = graph.neighbour_sets()
    first = root(adjacency) if root else None
    # Each is written down at once, since the loop empties its numbers.
    answers = [_numbering_term(first)] if first else []
    given = f"(Some {answers[0]})" if first else "None"

    def recorded(search: Search, candidates: list[int]) -> Numbering:
        answer = number(search, candidates)
        answers.append(_numbering_term(answer))
        return answer

    events = list(flatten(branch_and_bound(Search(adjacency), list(adjacency), recorded, first)))
    ended = (
        f"branch_and_bound Programs.loop {graph_term(graph)} [] [] {term(adjacency)} "
        f"(recorded_numberer [{';'.join(answers)}]) {given} [] {graph.order + 3}"
    )
    return Transcript(graph, f"transcript ({ended})", [*(_row(e, astuple(e)) for e in events), []])


def _numbering_term(numbering: Numbering) -> str:
    numbers = ";".join(f"({v},{number})" for v, number in numbering.numbers.items())
    conflicts = ";".join(f"Lists {term(conflict)}" for conflict in numbering.conflicts)
    classes, found = term(numbering.classes), term(numbering.found)
    return f"(Build_numbering [{numbers}] {classes} {found} (Tuple [{conflicts}]))"


def _row(event: Event, fields: Sequence[Any]) -> list[int]:
    return [get_args(Event).index(type(event)), *_written(fields)[1:]]


def _written(value: Any) -> list[int]:
    """Flatten nested lists to numbers, each list preceded by its length."""
    if isinstance(value, Integral):
        return [int(value)]
    return [len(value), *(number for item in value for number in _written(item))]
