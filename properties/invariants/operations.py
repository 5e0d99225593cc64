"""Graphs made from graphs, on adjacency matrices. In a product, (g, h) is vertex g * n(H) + h."""

import numpy as np

from cliquebound.properties.invariants.errors import TooLarge
from cliquebound.properties.invariants.forms import LARGEST_MATRIX, Matrix

# Beyond it, products of products would ask for hours or for gigabytes.
_LARGEST_GROWN = 1024


def _require_order(order: int, most: int = _LARGEST_GROWN) -> None:
    if order > most:
        raise TooLarge(f"an operation would give more than {most:,} vertices")


def _same(graph: Matrix) -> Matrix:
    return np.eye(len(graph), dtype=np.bool_)


def _pairs(first: Matrix, second: Matrix) -> Matrix:
    """The Kronecker product."""
    _require_order(order := len(first) * len(second))
    return (first[:, None, :, None] & second[None, :, None, :]).reshape(order, order)


def complement(graph: Matrix) -> Matrix:
    return np.asarray(graph == _same(graph))


def line_graph(graph: Matrix) -> Matrix:
    _require_order(int(graph.sum()) // 2)
    tails, heads = np.triu(graph).nonzero()
    shared = [one[:, None] == other for one in (tails, heads) for other in (tails, heads)]
    return np.asarray((shared[0] ^ shared[3]) | shared[1] | shared[2])


def mycielskian(graph: Matrix) -> Matrix:
    order = len(graph)
    _require_order(2 * order + 1)
    result = np.zeros((2 * order + 1,) * 2, np.bool_)
    result[:order, :order] = result[:order, order:-1] = result[order:-1, :order] = graph
    result[-1, order:-1] = result[order:-1, -1] = True
    return result


def side_by_side(first: Matrix, second: Matrix, are_joined: bool) -> Matrix:
    _require_order(order := len(first) + len(second), LARGEST_MATRIX)
    result = np.full((order, order), are_joined)
    result[: len(first), : len(first)], result[len(first) :, len(first) :] = first, second
    return result


def tensor(first: Matrix, second: Matrix) -> Matrix:
    return _pairs(first, second)


def cartesian(first: Matrix, second: Matrix) -> Matrix:
    return _pairs(first, _same(second)) | _pairs(_same(first), second)


def strong(first: Matrix, second: Matrix) -> Matrix:
    return cartesian(first, second) | tensor(first, second)


def lexicographic(first: Matrix, second: Matrix) -> Matrix:
    return _pairs(first, np.ones_like(second)) | _pairs(_same(first), second)
