"""Vertex orders for the root of a search, with the colouring and greedy clique made there.

This work is done once, on the adjacency matrix, so numpy is fast enough and nothing is compiled.
"""

from collections.abc import Callable

import numpy as np

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.system.checkpoints import checkpoint, in_steps
from cliquebound.optimized.engine.matrices import Indices, Matrix, degrees_in

# Up to this order, the loops here are too short to need a checkpoint.
_QUICK_ORDER = 512


def greedy_clique(adjacent: Matrix, order: Indices) -> list[int]:
    """Return a maximal clique, made by always taking the first vertex of `order` that fits."""
    clique = []
    while len(order):
        clique.append(int(order[0]))
        order = order[adjacent[order[0], order]]
    return clique


def first_fit_colours(adjacent: Matrix, order: Indices) -> Indices:
    """Colour the vertices first-fit in `order`, and return their colours, from 1, in that order."""
    colours = np.zeros(len(adjacent), dtype=np.int64)
    uncoloured, colour = order, 0
    while len(uncoloured):
        colour += 1
        _checkpoint_if_large(adjacent)
        free = uncoloured
        while len(free):
            colours[free[0]] = colour
            free = free[1:][~adjacent[free[0], free[1:]]]
        uncoloured = uncoloured[colours[uncoloured] == 0]
    return colours[order]


def input_order(adjacent: Matrix) -> Indices:
    return np.arange(len(adjacent))


def degree_order(adjacent: Matrix) -> Indices:
    """Return the vertices by falling degree."""
    return np.argsort(-degrees_in(adjacent), kind="stable")


def class_order(adjacent: Matrix) -> Indices:
    """Return the vertices class by class, of a first-fit colouring in degree order."""
    order = degree_order(adjacent)
    return order[np.argsort(first_fit_colours(adjacent, order), kind="stable")]


def degeneracy_order(adjacent: Matrix) -> Indices:
    """Return the vertices so that each has the least degree among those up to it."""
    degrees = degrees_in(adjacent)
    order = input_order(adjacent)
    for peeled in in_steps(len(order)):
        order[-1 - peeled] = vertex = degrees.argmin()
        degrees -= adjacent[vertex]
        degrees[vertex] = 2 * len(order)
    return order


def singletons_last(adjacent: Matrix) -> Indices:
    """Return the input order, but with the one-vertex classes of a first-fit colouring last."""
    colours = first_fit_colours(adjacent, input_order(adjacent))
    return np.argsort(np.bincount(colours)[colours] == 1, kind="stable")


def mcq_root(adjacent: Matrix) -> tuple[Indices, Indices]:
    """Return MCQ's vertex order at the root, and the upper bound of each branch there."""
    return degree_order(adjacent), _capped(adjacent, input_order(adjacent) + 1)


def mcr_root(adjacent: Matrix, delete_first: bool = False) -> tuple[Indices, Indices, list[int]]:
    """Return MCR's vertex order at the root, the upper bound of each branch, and a first clique.

    Vertices of least degree are peeled off until the rest is regular. A tie goes to the vertex
    whose neighbours have the least total degree. With `delete_first`, at least one vertex is
    peeled.
    """
    degrees, rest, order = degrees_in(adjacent), input_order(adjacent), input_order(adjacent)
    while len(rest) > 1:
        _checkpoint_if_large(adjacent)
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


def _checkpoint_if_large(adjacent: Matrix) -> None:
    if len(adjacent) > _QUICK_ORDER:
        checkpoint()


def _capped(adjacent: Matrix, numbers: Indices) -> Indices:
    """Return the upper bounds `numbers`, each cut to the largest degree plus 1."""
    capped: Indices = np.minimum(numbers, degrees_in(adjacent).max(initial=0) + 1)
    return capped


_ORDERINGS: dict[str, Callable[[Matrix], Indices]] = {
    "degeneracy": degeneracy_order,
    "degree": degree_order,
    "input": input_order,
    "singletons-last": singletons_last,
}


def order_by(ordering: str | Indices, adjacent: Matrix) -> Indices:
    """Return the vertex order that `ordering` names, or that it is as an array of the vertices."""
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
