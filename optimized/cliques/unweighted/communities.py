"""Finding the blocks of a near-join, as communities of its complement.

A vertex belongs with a block when it misses more of it than a threshold share (the constant Potts
model). Modularity would do worse: it merges small blocks once there are many.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from cliquebound.optimized import tuning
from cliquebound.optimized.engine.matrices import Indices, Matrix


def has_communities(adjacent: Matrix, seed: int) -> bool:
    """Whether the complement has more triangles than chance gives, from a small sample."""
    density, clustering = _density_and_clustering(adjacent, np.random.default_rng(seed))
    return clustering > 1.3 * density + 0.02


def communities(adjacent: Matrix, seed: int, check: Callable[[], None]) -> list[Indices]:
    random = np.random.default_rng(seed)
    order = len(adjacent)
    threshold = (1 - adjacent.mean() + tuning.SHARE_MISSED_INSIDE) / 2
    non_neighbours = [
        np.flatnonzero(~row & (np.arange(order) != v)) for v, row in enumerate(adjacent)
    ]
    block = np.arange(order)
    for vertex, others in enumerate(non_neighbours):
        # Start beside the non-neighbour with most non-neighbours in common: chance seldom fakes it.
        check()
        if len(others):
            closest = others[adjacent[others].take(others, axis=1).sum(axis=1).argmin()]
            block[block == block[vertex]] = block[closest]
    for _ in range(tuning.MOST_SWEEPS):
        before, sizes = block.copy(), np.bincount(block, minlength=order)
        for vertex in random.permutation(order).tolist():
            check()
            sizes[block[vertex]] -= 1
            gain = np.bincount(block[non_neighbours[vertex]], minlength=order) - threshold * sizes
            if gain[best := gain.argmax()] > gain[block[vertex]]:
                block[vertex] = best
            sizes[block[vertex]] += 1
        if (block == before).all() and not _merge(adjacent, block, threshold):
            break
    return [np.flatnonzero(block == label) for label in np.unique(block)]


def missing_between(adjacent: Matrix, blocks: list[Indices]) -> NDArray[np.float64]:
    """For each two different blocks, the share of their pairs that are not adjacent."""
    missed = np.array([(~adjacent[block]).sum(axis=0) for block in blocks])
    counts = np.array([missed[:, block].sum(axis=1) for block in blocks])
    sizes = np.array([len(block) for block in blocks])
    shares: NDArray[np.float64] = counts / np.outer(sizes, sizes)
    np.fill_diagonal(shares, 0)
    return shares


def _merge(adjacent: Matrix, block: Indices, threshold: float) -> bool:
    """Unite halves of one community, which no single move does. Return whether there were any."""
    blocks = [np.flatnonzero(block == label) for label in np.unique(block)]
    shares = missing_between(adjacent, blocks)
    partner = shares.argmax(axis=1)
    pairs = [(a, b) for a, b in enumerate(partner) if partner[b] == a and shares[a, b] > threshold]
    for a, b in pairs:
        block[blocks[a]] = block[blocks[b][0]]
    return bool(pairs)


def _density_and_clustering(adjacent: Matrix, random: "np.random.Generator") -> tuple[float, float]:
    order = len(adjacent)
    sampled = random.integers(order, size=tuning.SAMPLED_ROWS)
    rows, ends = np.nonzero(~adjacent[sampled] & (np.arange(order) != sampled[:, None]))
    if not len(rows):
        return 0.0, 0.0
    pairs = random.integers(len(rows), size=tuning.SAMPLED_PAIRS)
    first, second = ~adjacent[sampled[rows[pairs]]], ~adjacent[ends[pairs]]
    # Both rows hold the pair's own two vertices.
    shared, paths = (
        int(np.count_nonzero(x)) - 2 * tuning.SAMPLED_PAIRS for x in (first & second, second)
    )
    return len(rows) / (tuning.SAMPLED_ROWS * order), shared / max(paths, 1)
