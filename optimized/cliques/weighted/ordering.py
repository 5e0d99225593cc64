"""The order of the search: the vertex with the lightest neighbourhood goes last, and so on."""

import numpy as np

from cliquebound.graphs.system.checkpoints import in_slices
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import kernel
from cliquebound.optimized.engine.matrices import Indices, Matrix

_PEELED = (1 << 63) - 1


def peeling_order(adjacent: Matrix, weights: Indices) -> Indices:
    count = len(weights)
    loads, order = np.zeros((2, count), dtype=np.int64)
    for rows in in_slices(count, tuning.CELLS_PER_SLICE // count):
        _advance(adjacent, weights, count, loads, order, rows.start, rows.stop)
    for rows in in_slices(count, tuning.CELLS_PER_SLICE // count):
        _advance(adjacent, weights, count, loads, order, count + rows.start, count + rows.stop)
    return order


@kernel
def _advance(
    adjacent: Matrix,
    weights: Indices,
    count: int,
    loads: Indices,
    order: Indices,
    first: int,
    last: int,
) -> None:
    """Each of the first `count` steps adds a vertex to the loads; each later one peels one."""
    for step in range(first, last):
        vertex, sign = step, 1
        if step >= count:
            least = _PEELED
            for other in range(count):
                least = min(least, loads[other])
            vertex, sign = count - 1, -1
            while loads[vertex] != least:
                vertex -= 1
            # It loses 2^62 - 1 at most from here on, so it stays above all that are left.
            order[2 * count - 1 - step], loads[vertex] = vertex, _PEELED
        change, row = sign * weights[vertex], vertex * count
        for other in range(count):
            loads[other] += change if adjacent[row + other] else 0
