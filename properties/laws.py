"""The laws of a maximum clique solver. Each raises `LawBroken`, which says what went wrong.

A solver here is the name of a reference solver, or a function from a `Graph` or a networkx graph to
its answer: a clique in the graph's labels, a `Result`, or just the size.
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

_MAX_BRUTE_FORCE_ORDER = 20


class LawBroken(AssertionError):  # noqa: N818 - reads as the fact it reports
    """A solver broke a law."""


def true_omega(graph: Graph) -> int:
    """By the definition where that is affordable, otherwise by the reference BBMC."""
    return omega(graph) if graph.order <= _MAX_BRUTE_FORCE_ORDER else bbmc(graph).size


def solver_named(name: str) -> Solver:
    if not isinstance(found := getattr(reference, name.lower(), None), Solver):
        raise InputError(
            f"the solver must be a function of a networkx graph or a name, not {quoted(name)}"
        )
    return found


def answer_of(solve: Solve, graph: Graph) -> Answer:
    """A function that was written for networkx soon asks a `Graph` for what it lacks."""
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
    """The answer names distinct, pairwise adjacent vertices. A bare size claims nothing here."""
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
    """The answer is a clique, and none is larger."""
    is_a_clique(graph, answer := as_answer(answer))
    _require_equal(answer_size(answer), true_omega(graph), "the size is {}, but omega is {}")


def survives_relabelling(solve: Solve, graph: Graph, seed: int = 0) -> None:
    """Numbering the vertices differently does not change the size."""
    renumbered = shuffled(graph, seed)
    answer = answer_of(solve, renumbered)
    is_a_clique(renumbered, answer)
    sizes = answer_size(answer), answer_size(answer_of(solve, graph))
    _require_equal(*sizes, "the size is {} after relabelling, but {} before")


def adds_over_joins(solve: Solve, first: Graph, second: Graph) -> None:
    """Proposition 4.3: the size for a join is the sum of the sizes for its parts."""
    whole, *parts = (
        answer_size(answer_of(solve, graph)) for graph in (join(first, second), first, second)
    )
    _require_equal(whole, sum(parts), "the size is {} for a join whose parts add up to {}")


def twins_agree(
    first: Callable[[Graph], Result], second: Callable[[Graph], Result], graph: Graph
) -> None:
    """The same clique from the same number of nodes: a weakened bound still finds the size."""
    one, other = first(graph), second(graph)
    _require_equal(one.clique, other.clique, "the twins' cliques differ: {} and {}")
    _require_equal(one.nodes, other.nodes, "the twins' node counts differ: {} and {}")


def numbers_are_bounds(graph: Graph, numbers: Mapping[int, int], threshold: int) -> None:
    """In a node's list, no clique up to a vertex exceeds both its number and the threshold."""
    listed = list(numbers)
    _require_equal(sorted(listed), list(range(graph.order)), "the list is {}, the vertices {}")
    for count, v in enumerate(listed, start=1):
        if true_omega(graph.induced(listed[:count])) > max(numbers[v], threshold):
            raise LawBroken(f"the number {numbers[v]} of vertex {v} hides a larger clique")


def _require_equal(actual: object, expected: object, otherwise: str) -> None:
    if actual != expected:
        raise LawBroken(otherwise.format(actual, expected))
