"""Operations that make a graph from graphs, on adjacency matrices.

In a product of G and H, the pair (g, h) is the vertex g * n(H) + h.
"""

import numpy as np

from cliquebound.properties.invariants.errors import TooLarge
from cliquebound.properties.invariants.forms import LARGEST_MATRIX, Matrix

# The most vertices of a product, line graph or Mycielskian. Beyond it, products of products would
# ask for hours or for gigabytes.
_LARGEST_GROWN = 1024


def _require_order(order: int, most: int = _LARGEST_GROWN) -> None:
    if order > most:
        raise TooLarge(f"an operation would give more than {most:,} vertices")


def _identity(graph: Matrix) -> Matrix:
    return np.eye(len(graph), dtype=np.bool_)


def _kronecker(first: Matrix, second: Matrix) -> Matrix:
    _require_order(order := len(first) * len(second))
    return (first[:, None, :, None] & second[None, :, None, :]).reshape(order, order)


def complement(graph: Matrix) -> Matrix:
    return np.asarray(graph == _identity(graph))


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
    """Return the join of two graphs if they `are_joined`, and otherwise their disjoint union."""
    _require_order(order := len(first) + len(second), LARGEST_MATRIX)
    result = np.full((order, order), are_joined)
    result[: len(first), : len(first)], result[len(first) :, len(first) :] = first, second
    return result


def tensor(first: Matrix, second: Matrix) -> Matrix:
    return _kronecker(first, second)


def cartesian(first: Matrix, second: Matrix) -> Matrix:
    return _kronecker(first, _identity(second)) | _kronecker(_identity(first), second)


def strong(first: Matrix, second: Matrix) -> Matrix:
    return cartesian(first, second) | tensor(first, second)


def lexicographic(first: Matrix, second: Matrix) -> Matrix:
    return _kronecker(first, np.ones_like(second)) | _kronecker(_identity(first), second)
