"""A numbering for the shared loop, made from any upper bound on a graph's clique number."""

from collections.abc import Callable

from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.reference.basics.adjacency import Adjacency, induced, without
from cliquebound.reference.framework.loop import Numberer, Numbering, Search
from cliquebound.reference.framework.reasons import explained

Bound = Callable[[Adjacency], int]
Branching = Callable[[Adjacency], int]

BRANCHINGS: dict[str, Branching] = {
    "last": lambda graph: next(reversed(graph)),
    "first": lambda graph: next(iter(graph)),
    "min-degree": lambda graph: min(reversed(graph), key=lambda v: len(graph[v])),
    "max-degree": lambda graph: max(reversed(graph), key=lambda v: len(graph[v])),
}


def by_bound(bound: Bound, branching: Branching, name: str = "the bound") -> Numberer:
    """Make a numberer from a `bound` and a rule for choosing the vertex to branch on.

    It removes the branching vertices one by one, and numbers each by the least bound up to its
    removal. Once the bound is low enough for a cut, it serves for all the vertices that are left. A
    trace calls the bound by its `name`.
    """

    def number(search: Search, candidates: list[int]) -> Numbering:
        left, taken = induced(search.graph, candidates), []
        value = bound(left)
        least = min(value, len(candidates))
        reason = f"{name} gives k = {value}."
        if least < value:
            reason = f"{name} gives {value}, but the number of candidates is less: k = {least}."
        while left and least > search.threshold:
            checkpoint()
            taken.append((v := branching(left), least))
            if left := without(left, v):
                least = min(least, bound(left))
        numbers = dict.fromkeys(left, least) | dict(reversed(taken))
        return Numbering(numbers, explained([], reason))

    return number
