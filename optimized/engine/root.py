"""The work before a search, on the adjacency matrix: orders, one colouring, a greedy clique.

It is done once, so numpy is fast enough and nothing has to be compiled.
"""

from collections.abc import Callable

import numpy as np

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.system.checkpoints import checkpoint, in_steps
from cliquebound.optimized.engine.matrices import Indices, Matrix, degrees_in

_QUICK_ORDER = 512


def greedy_clique(adjacent: Matrix, order: Indices) -> list[int]:
    clique = []
    while len(order):
        clique.append(int(order[0]))
        order = order[adjacent[order[0], order]]
    return clique


def first_fit_colours(adjacent: Matrix, order: Indices) -> Indices:
    """The colours, from 1, of the vertices in `order`."""
    colours = np.zeros(len(adjacent), dtype=np.int64)
    uncoloured, colour = order, 0
    while len(uncoloured):
        colour += 1
        _mind_the_time(adjacent)
        free = uncoloured
        while len(free):
            colours[free[0]] = colour
            free = free[1:][~adjacent[free[0], free[1:]]]
        uncoloured = uncoloured[colours[uncoloured] == 0]
    return colours[order]


def input_order(adjacent: Matrix) -> Indices:
    return np.arange(len(adjacent))


def degree_order(adjacent: Matrix) -> Indices:
    return np.argsort(-degrees_in(adjacent), kind="stable")


def class_order(adjacent: Matrix) -> Indices:
    """Class after class, of a first-fit colouring in degree order."""
    order = degree_order(adjacent)
    return order[np.argsort(first_fit_colours(adjacent, order), kind="stable")]


def degeneracy_order(adjacent: Matrix) -> Indices:
    degrees = degrees_in(adjacent)
    order = input_order(adjacent)
    for peeled in in_steps(len(order)):
        order[-1 - peeled] = vertex = degrees.argmin()
        degrees -= adjacent[vertex]
        degrees[vertex] = 2 * len(order)
    return order


def singletons_last(adjacent: Matrix) -> Indices:
    colours = first_fit_colours(adjacent, input_order(adjacent))
    return np.argsort(np.bincount(colours)[colours] == 1, kind="stable")


def mcq_root(adjacent: Matrix) -> tuple[Indices, Indices]:
    """MCQ's root list and its numbers."""
    return degree_order(adjacent), _capped(adjacent, input_order(adjacent) + 1)


def mcr_root(adjacent: Matrix, delete_first: bool = False) -> tuple[Indices, Indices, list[int]]:
    """MCR's root list, its numbers, and its first clique."""
    degrees, rest, order = degrees_in(adjacent), input_order(adjacent), input_order(adjacent)
    while len(rest) > 1:
        _mind_the_time(adjacent)
        tied = rest[degrees[rest] == degrees[rest].min()]
        if len(tied) == len(rest) and not (delete_first and len(rest) == len(order)):
            break
        order[len(rest) - 1] = vertex = tied[np.einsum("ij,j", adjacent[tied], degrees).argmin()]
        rest = rest[rest != vertex]
        degrees[rest] -= adjacent[vertex, rest]
        degrees[vertex] = 0
    colours = first_fit_colours(adjacent, rest)
    order[: len(rest)] = rest[np.argsort(colours, kind="stable")]
    later = colours.max(initial=0) + 1 + np.arange(len(order) - len(rest))
    numbers = _capped(adjacent, np.concatenate([np.sort(colours), later]))
    return order, numbers, rest.tolist() if (degrees[rest] == len(rest) - 1).all() else []


def _mind_the_time(adjacent: Matrix) -> None:
    if len(adjacent) > _QUICK_ORDER:
        checkpoint()


def _capped(adjacent: Matrix, numbers: Indices) -> Indices:
    capped: Indices = np.minimum(numbers, degrees_in(adjacent).max(initial=0) + 1)
    return capped


_ORDERINGS: dict[str, Callable[[Matrix], Indices]] = {
    "degeneracy": degeneracy_order,
    "degree": degree_order,
    "input": input_order,
    "singletons-last": singletons_last,
}


def order_by(ordering: str | Indices, adjacent: Matrix) -> Indices:
    """By a name, or as given in an array of the vertex numbers."""
    if isinstance(ordering, np.ndarray) and np.array_equal(
        np.sort(ordering), input_order(adjacent)
    ):
        return ordering.astype(np.int64)
    if not isinstance(ordering, str):
        raise InputError(
            "ordering= must be a name here; for a list or a function, "
            "call max_clique(graph, algorithm, ordering=...)"
        )
    if ordering not in _ORDERINGS:
        raise InputError(
            f"unknown ordering {quoted(ordering)}; choose from {', '.join(_ORDERINGS)}"
        )
    return _ORDERINGS[ordering](adjacent)
