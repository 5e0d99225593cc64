"""Heuristics with which EXACT_MC makes the fewest calls on the joins of a graph.

They are those of proofs/formal/lemmas/BestRuns.v and Imitation.v.
"""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from cliquebound.graphs import Graph
from cliquebound.reference import optimal_colouring
from cliquebound.reference.basics.adjacency import Adjacency, Colouring, induced
from cliquebound.reference.hardness import Vertices


class Split(NamedTuple):
    """A search tree that branches on `vertex`. None is a leaf, closed by an optimal colouring."""

    vertex: int
    with_it: "Split | None" = None
    without_it: "Split | None" = None


class Plan(NamedTuple):
    """A maximum clique of one copy, and a search of it with the fewest leaves."""

    clique: tuple[int, ...]
    search: Split


C5_PLAN = Plan((0, 1), Split(4))
H13_PLAN = Plan(
    (0, 2, 4, 6),
    Split(
        12,
        with_it=Split(10, None, Split(9)),
        without_it=Split(10, Split(8), Split(8, None, Split(6, None, Split(9)))),
    ),
)


def heuristics(part: Graph, plan: Plan, q: int) -> dict[str, Any]:
    """Options for `exact_mc` that follow `plan` in each of q joined copies of `part` in turn."""
    adjacency = part.neighbour_sets()
    next_vertex = dict(_branchings(adjacency, plan.search, frozenset(adjacency)))
    starts = range(0, q * part.order, part.order)

    @cache
    def closing(left: Vertices) -> Colouring:
        return optimal_colouring(induced(adjacency, sorted(left)))

    def colouring(graph: Adjacency) -> Colouring:
        classes: Colouring = []
        branched: Colouring = []
        for start in starts:
            left = frozenset(v for v in adjacency if start + v in graph)
            while left in next_vertex:
                branched.append([start + next_vertex[left]])
                left -= {next_vertex[left]}
            classes += ([start + v for v in members] for members in closing(left))
        # EXACT_MC takes the last class first.
        return classes + branched[::-1]

    clique = [start + v for start in starts for v in plan.clique]
    return {"ordering": list, "clique": lambda _: clique, "colouring": colouring}


def _branchings(
    graph: Adjacency, search: Split | None, left: Vertices
) -> Iterator[tuple[Vertices, int]]:
    """Each set at which the search branches, with its vertex."""
    if search:
        yield left, search.vertex
        yield from _branchings(graph, search.with_it, left & graph[search.vertex])
        yield from _branchings(graph, search.without_it, left - {search.vertex})
