"""A search as the rows of the paper's Table 6-1."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import NamedTuple

from cliquebound.graphs import Graph
from cliquebound.reference.basics.adjacency import induced
from cliquebound.reference.basics.definitions import omega
from cliquebound.reference.basics.joins import join_parts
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
    """`omega_of` is asked about each part of a join, once."""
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
