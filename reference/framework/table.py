"""Converts the events of a search to rows like those of Table 6-1 in Lavnikevich (2013)."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import NamedTuple

from cliquebound.graphs import Graph
from cliquebound.reference.basics.adjacency import induced, join_parts
from cliquebound.reference.basics.definitions import omega
from cliquebound.reference.framework.events import Backtrack, Branch, Call, Coloured, Event


class Row(NamedTuple):
    """One call. `path` has the bound k at each branching above it, joined by dots.

    `n` and `omega` describe the call's subgraph. `chi` is the search's bound on it, which is
    its chromatic number if it comes from an optimal colouring, as in the paper.
    """

    call: int
    level: int
    path: str
    n: int
    omega: int
    chi: int


def table_rows(
    graph: Graph, events: Iterable[Event], omega_of: Callable[[Graph], int] = omega
) -> Iterator[Row]:
    """Yield a row for each call that colours. `omega_of` is called once for each part of a join."""
    adjacency = graph.neighbour_sets()
    omega_of_part = cache(lambda part: omega_of(graph.induced(part)))
    path: list[int] = []
    calls = 0
    subgraph = adjacency
    for event in events:
        match event:
            case Call(candidates=candidates):
                calls += 1
                subgraph = induced(adjacency, candidates)
            case Coloured(bound=bound):
                largest = sum(omega_of_part(tuple(part)) for part in join_parts(subgraph))
                yield Row(calls, len(path), ".".join(map(str, path)), len(subgraph), largest, bound)
            case Branch(bound=bound):
                path.append(bound)
            case Backtrack():
                path.pop()
