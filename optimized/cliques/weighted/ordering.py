"""The vertex order for weighted cliques: a degeneracy order by the weights of neighbourhoods."""

import numpy as np

from cliquebound.graphs.system.checkpoints import in_slices
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import kernel
from cliquebound.optimized.engine.matrices import Indices, Matrix

_PEELED = (1 << 63) - 1


def peeling_order(adjacent: Matrix, weights: Indices) -> Indices:
    """Return an order in which each vertex has the lightest neighbourhood among those up to it."""
    count = len(weights)
    neighbour_weights, order = np.zeros((2, count), dtype=np.int64)
    for rows in in_slices(count, tuning.CELLS_PER_SLICE // count):
        _advance(adjacent, weights, count, neighbour_weights, order, rows.start, rows.stop)
    for rows in in_slices(count, tuning.CELLS_PER_SLICE // count):
        _advance(
            adjacent,
            weights,
            count,
            neighbour_weights,
            order,
            count + rows.start,
            count + rows.stop,
        )
    return order


@kernel
def _advance(
    adjacent: Matrix,
    weights: Indices,
    count: int,
    neighbour_weights: Indices,
    order: Indices,
    first: int,
    last: int,
) -> None:
    """Do the steps from `first` to `last` of computing the order.

    Each of the first `count` steps adds a vertex's weight to the `neighbour_weights` of its
    neighbours. Each later step peels one vertex.
    """
    for step in range(first, last):
        vertex, sign = step, 1
        if step >= count:
            least = _PEELED
            for other in range(count):
                least = min(least, neighbour_weights[other])
            vertex, sign = count - 1, -1
            while neighbour_weights[vertex] != least:
                vertex -= 1
            # The mark falls by less than 2^62 from here on, so it stays above all unpeeled values.
            order[2 * count - 1 - step], neighbour_weights[vertex] = vertex, _PEELED
        change, row = sign * weights[vertex], vertex * count
        for other in range(count):
            neighbour_weights[other] += change if adjacent[row + other] else 0
