"""The laws of a maximum clique solver: assertions for use in tests.

Each law returns None if it holds, and otherwise raises `LawBroken`, which says what went wrong.

A *solver* here is the name of a reference solver, or a function from a `Graph` or a networkx graph
to its answer. An *answer* is a clique in the graph's labels, a `Result`, or just the size.
"""

import re
from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping
from itertools import combinations
from numbers import Integral, Real
from typing import Any

import numpy as np

from cliquebound import reference
from cliquebound.graphs import Graph, Result, join, shuffled
from cliquebound.graphs.errors import InputError, quoted
from cliquebound.reference import bbmc, omega
from cliquebound.reference.framework.solver import Solver

Answer = Result | Collection[Hashable] | int
Solve = Callable[[Any], Any] | str

# The most vertices for which `true_omega` uses brute force.
_MAX_BRUTE_FORCE_ORDER = 20


class LawBroken(AssertionError):  # noqa: N818 - reads as the fact it reports
    """Raised when a solver breaks a law. It is an `AssertionError`, so it fails a test."""


def true_omega(graph: Graph) -> int:
    """Return the clique number: by brute force on a small graph, else by the reference BBMC."""
    return omega(graph) if graph.order <= _MAX_BRUTE_FORCE_ORDER else bbmc(graph).size


def solver_named(name: str) -> Solver:
    """Return the reference solver with this name, in any case, or raise `InputError`."""
    if not isinstance(found := getattr(reference, name.lower(), None), Solver):
        raise InputError(
            f"the solver must be a function of a networkx graph or a name, not {quoted(name)}"
        )
    return found


def answer_of(solve: Solve, graph: Graph) -> Answer:
    """Run a solver on the graph, and return its answer.

    A function first gets the `Graph`. If it fails as one written for networkx would, it is called
    again on a networkx graph with unit weights.
    """
    solve = solver_named(solve) if isinstance(solve, str) else solve
    try:
        return as_answer(solve(graph))
    except (AttributeError, TypeError) as error:
        if getattr(error, "obj", None) is not graph and not re.search(
            "'(Graph|method)'", str(error)
        ):
            raise
    given = graph.to_networkx()
    given.add_nodes_from(graph.labels, weight=1)
    return as_answer(solve(given))


def as_answer(returned: Any) -> Answer:
    """Convert what a solver returned to vertices or a size, or raise `LawBroken`."""
    match returned:
        case Result():
            return returned.clique
        case Integral() if not isinstance(returned, bool):
            return int(returned)
        case Real() if not isinstance(returned, bool) and float(returned).is_integer():
            return int(float(returned))
        case (list() | set() | frozenset() | np.ndarray() | Iterator() as clique, Real()):
            return as_answer(clique)  # The form of networkx's max_weight_clique.
        case tuple((tuple() as clique, Real())):
            return as_answer(clique)
        case Iterable() if not isinstance(returned, str | bytes | Mapping):
            members = list(returned)
            if all(isinstance(member, Hashable) for member in members):
                return members
    raise LawBroken(f"expected vertices or a size, found {quoted(returned)}")


def answer_size(answer: Answer) -> int:
    if isinstance(answer, Result):
        return answer.size
    return len(answer) if isinstance(answer, Collection) else int(answer)


def is_a_clique(graph: Graph, answer: Answer) -> None:
    """Assert that an answer names distinct, pairwise adjacent vertices.

    Args:
        graph: The graph that was solved.
        answer: The solver's answer. A bare size always passes.

    Raises:
        LawBroken: If a vertex is unknown or repeated, or two are not adjacent.

    Example:
        >>> is_a_clique(Graph.from_edges(3, [(0, 1), (1, 2)]), [0, 2])
        Traceback (most recent call last):
        cliquebound.properties.laws.LawBroken: not a clique: 0 and 2 are not adjacent
    """
    answer = as_answer(answer)
    if isinstance(answer, int | Integral):
        return
    members: Any = answer
    number = graph.numbering()
    for label, times in Counter(members).items():
        if label not in number:
            raise LawBroken(f"{label!r} is not a vertex of the graph")
        if times > 1:
            raise LawBroken(f"vertex {label!r} is repeated")
    neighbours = {label: set(graph.neighbours(number[label]).tolist()) for label in members}
    for u, v in combinations(members, 2):
        if number[v] not in neighbours[u]:
            raise LawBroken(f"not a clique: {u!r} and {v!r} are not adjacent")


def is_maximum(graph: Graph, answer: Answer) -> None:
    """Assert that an answer is a clique, and that no clique is larger.

    Args:
        graph: The graph that was solved. It is solved again in plain Python, so keep it small.
        answer: The solver's answer, which may be a bare size.

    Raises:
        LawBroken: If the answer is no clique, or its size is not the clique number.

    Example:
        >>> is_maximum(Graph.from_edges(3, [(0, 1), (1, 2)]), [0])
        Traceback (most recent call last):
        cliquebound.properties.laws.LawBroken: the size is 1, but omega is 2
    """
    is_a_clique(graph, answer := as_answer(answer))
    _require_equal(answer_size(answer), true_omega(graph), "the size is {}, but omega is {}")


def survives_relabelling(solve: Solve, graph: Graph, seed: int = 0) -> None:
    """Assert that numbering the vertices differently does not change the size of the answer.

    Args:
        solve: A function of a graph, or the name of a reference solver.
        graph: The graph, which is solved as it is and shuffled.
        seed: The seed of the shuffle.

    Raises:
        LawBroken: If the sizes differ, or the answer on the shuffled graph is no clique.

    Example:
        >>> survives_relabelling("mcq", Graph.from_edges(3, [(0, 1), (1, 2)]))
    """
    renumbered = shuffled(graph, seed)
    answer = answer_of(solve, renumbered)
    is_a_clique(renumbered, answer)
    sizes = answer_size(answer), answer_size(answer_of(solve, graph))
    _require_equal(*sizes, "the size is {} after relabelling, but {} before")


def adds_over_joins(solve: Solve, first: Graph, second: Graph) -> None:
    """Assert that the size for a join is the sum of the sizes for its parts (Proposition 4.3).

    Args:
        solve: A function of a graph, or the name of a reference solver.
        first: One part of the join, in which each of its vertices is adjacent to all of `second`.
        second: The other part.

    Raises:
        LawBroken: If the sizes do not add up.

    Example:
        >>> edge = Graph.from_edges(2, [(0, 1)])
        >>> adds_over_joins(lambda graph: 2, edge, edge)
        Traceback (most recent call last):
        cliquebound.properties.laws.LawBroken: the size is 2 for a join whose parts add up to 4
    """
    whole, *parts = (
        answer_size(answer_of(solve, graph)) for graph in (join(first, second), first, second)
    )
    _require_equal(whole, sum(parts), "the size is {} for a join whose parts add up to {}")


def twins_agree(
    first: Callable[[Graph], Result], second: Callable[[Graph], Result], graph: Graph
) -> None:
    """Assert that two implementations of one algorithm give the same clique and node count.

    The node counts matter because a solver with a weakened bound still finds the right size.

    Args:
        first: One implementation, as a function from a `Graph` to a `Result`.
        second: The other implementation.
        graph: The graph that both solve.

    Raises:
        LawBroken: If the cliques or the node counts differ.

    Example:
        >>> twins_agree(bbmc, bbmc, Graph.from_edges(3, [(0, 1), (1, 2)]))
    """
    one, other = first(graph), second(graph)
    _require_equal(one.clique, other.clique, "the twins' cliques differ: {} and {}")
    _require_equal(one.nodes, other.nodes, "the twins' node counts differ: {} and {}")


def numbers_are_bounds(graph: Graph, numbers: Mapping[int, int], threshold: int) -> None:
    """Assert that the numbers which a search gives its candidates are upper bounds.

    Args:
        graph: The subgraph of the candidates of one node.
        numbers: The number of each vertex, in the order in which the node lists them.
        threshold: The size up to which a clique cannot improve on the incumbent.

    Raises:
        LawBroken: If a vertex is missing, or the vertices up to some v hold a clique that exceeds
            both the number of v and the threshold.

    Example:
        >>> numbers_are_bounds(Graph.from_edges(2, [(0, 1)]), {0: 1, 1: 2}, threshold=0)
    """
    listed = list(numbers)
    _require_equal(sorted(listed), list(range(graph.order)), "the list is {}, the vertices {}")
    for count, v in enumerate(listed, start=1):
        if true_omega(graph.induced(listed[:count])) > max(numbers[v], threshold):
            raise LawBroken(f"the number {numbers[v]} of vertex {v} hides a larger clique")


def _require_equal(actual: object, expected: object, otherwise: str) -> None:
    if actual != expected:
        raise LawBroken(otherwise.format(actual, expected))
