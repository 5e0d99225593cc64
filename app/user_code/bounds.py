"""Making a solver from the user's own bound."""

from collections.abc import Callable, Hashable
from typing import Any

from cliquebound.graphs import Graph, InputError
from cliquebound.graphs.errors import quoted
from cliquebound.properties.bound_checks import guarded, integer_bound
from cliquebound.reference.basics.adjacency import Adjacency
from cliquebound.reference.framework import loop
from cliquebound.reference.framework.events import Steps
from cliquebound.reference.framework.guards import checked_clique, checked_ordering
from cliquebound.reference.framework.options import as_function
from cliquebound.reference.framework.own_bound import BRANCHINGS, Branching, by_bound
from cliquebound.reference.framework.solver import Solver


def branch_and_bound(
    bound: Callable[[Any], Any],
    *,
    ordering: Any = "degeneracy",
    branching: Any = "last",
    clique: Any = "greedy",
    name: str | None = None,
) -> Solver:
    """Make a branch-and-bound solver that prunes by the user's own upper bound.

    Args:
        bound: A function from the candidates' subgraph to a number that is at least its clique
            number. The subgraph is a dictionary from each vertex to its neighbours, in the
            `ordering`.
        ordering: The vertex order: ``"degeneracy"``, ``"degree"``, ``"input"``,
            ``"singletons-last"`` or a function of the graph.
        branching: The vertex of the subgraph to branch on: ``"last"``, ``"first"``,
            ``"min-degree"``, ``"max-degree"`` or a function of the subgraph.
        clique: The first incumbent: ``"greedy"``, ``"none"`` or a function of the graph.
        name: The solver's name in results; by default that of `bound`.

    Returns:
        A `Solver`. Call it on a graph, or pass it wherever an algorithm's name goes. Its search
        raises `UnsoundBound` if it finds a clique that is larger than the bound.

    Example:
        >>> by_degree = branch_and_bound(lambda graph: 1 + max(map(len, graph.values())))
        >>> by_degree("c5:2").size
        4
    """
    rounded, no_graph = integer_bound(bound), Graph.from_edges(0, [])
    called = getattr(bound, "__name__", "<lambda>")
    rounded.__name__ = "your_bound" if called == "<lambda>" else str(called)
    number = by_bound(guarded(rounded), _branching(branching), rounded.__name__)
    order, first = (
        as_function("ordering", ordering, no_graph),
        as_function("clique", clique, no_graph),
    )

    def search(graph: Adjacency, ordering: Any = order, clique: Any = first) -> Steps:
        vertices, state = list(checked_ordering(ordering)(graph)), loop.Search(graph)
        yield state.offer(checked_clique(clique)({v: graph[v] for v in vertices}))
        yield loop.branch_and_bound(state, vertices, loop.in_static_order(vertices, number))

    given = name or called
    search.__name__, search.__doc__ = "own" if given == "<lambda>" else str(given), bound.__doc__
    return Solver(search, bound=rounded)


def _branching(choice: Any) -> Branching:
    """The branching rule of this name, or the user's function with a check of what it chooses."""
    if not callable(choice):
        if not isinstance(choice, str) or choice not in BRANCHINGS:
            raise InputError(
                f"unknown branching {quoted(choice)}; choose from {', '.join(BRANCHINGS)}"
            )
        return BRANCHINGS[choice]
    call = as_function("branching", choice, Graph.from_edges(0, []))

    def checked(graph: Adjacency) -> int:
        vertex = call(dict(graph))
        if not isinstance(vertex, Hashable) or vertex not in graph:
            raise InputError(f"the branching chose {quoted(vertex)}, which is no candidate")
        return int(vertex)

    return checked
