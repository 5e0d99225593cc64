"""The block bound for near-joins, and the detection of their blocks.

For any partition of the vertices into *blocks*, the clique number is at most the sum of the blocks'
clique numbers. The bound is tight for a join, and close for a *near-join*, which lacks a few of the
edges between its blocks.

The blocks are found as communities of the complement. A vertex belongs to a block if its
non-neighbours there exceed a threshold fraction (the constant Potts model). Modularity would do
worse, because it merges small blocks once there are many.
"""

from collections.abc import Callable, Generator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.unweighted.problem import UnweightedProblem
from cliquebound.optimized.engine.matrices import Indices, Matrix, submatrix
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.options import is_on
from cliquebound.optimized.search.steps import Step, Steps
from cliquebound.optimized.search.subproblem import Subproblem


class Block(NamedTuple):
    """The `vertices` of a block, and the solved `bounds` on its clique number."""

    vertices: Indices
    bounds: Subproblem

    @property
    def omega(self) -> int:
        return self.bounds.lower


def are_searchable(blocks: list[Block]) -> bool:
    """Whether the blocks and their cliques are small enough to be solved anew at each node."""
    are_small = all(len(block.vertices) <= tuning.LARGEST_BLOCK for block in blocks)
    return are_small and all(block.omega <= tuning.LARGEST_BLOCK_OMEGA for block in blocks)


def bound_by_blocks(problem: UnweightedProblem) -> Steps:
    """Bound a near-join by its blocks. If that leaves a small gap, use them at every node."""
    (adjacent, bounds), context = problem.core, problem.context
    forced, seed = context.options.blocks, context.options.seed
    if not (forced or has_communities(adjacent, seed)):
        return
    parts = communities(adjacent, seed, context.monitor.check)
    yield adjacent.size
    if len(parts) < 2:
        return
    bounds.catch_up()
    blocks = yield from merged_blocks(adjacent, parts, bounds, context.with_options(blocks=False))
    bounds.bound_by([block.bounds for block in blocks])
    gap = sum(block.omega for block in blocks) - bounds.lower
    is_close = gap <= tuning.BLOCK_SEARCH_GAP * (problem.colours - bounds.lower)
    if not bounds.is_solved and is_on(forced, is_close) and are_searchable(blocks):
        parts = [block.vertices for block in blocks]
        problem.pool = problem.new_pool(np.concatenate(parts), tuple(map(len, parts)))


def merged_blocks(
    adjacent: Matrix, parts: list[Indices], bounds: Subproblem, context: Context
) -> Generator[Step, None, list[Block]]:
    """Solve each of the `parts`, and return them as blocks, some of them merged.

    While the bound leaves a gap, two blocks with many edges missing between them are merged if that
    lowers it. This corrects a vertex in the wrong block, and two blocks whose best cliques exclude
    each other.
    """

    def solved(vertices: Indices) -> Generator[Step, None, Block]:
        own = bounds.part(vertices, len(vertices))
        yield context.search(submatrix(adjacent, vertices), own)
        return Block(vertices, own)

    blocks, owner = dict[int, Block](), np.arange(len(parts))
    for index, part in enumerate(parts):
        blocks[index] = yield from solved(part)
    densities = np.triu(missing_between(adjacent, parts))
    closest = np.argsort(-densities, axis=None, kind="stable")[: np.count_nonzero(densities)]
    for pair in closest[: tuning.BLOCK_MERGES_TRIED].tolist():
        if len(blocks) <= 2 or sum(block.omega for block in blocks.values()) <= bounds.lower:
            break
        a, b = owner[list(divmod(pair, len(parts)))].tolist()
        union = np.union1d(blocks[a].vertices, blocks[b].vertices)
        if a != b and len(union) <= 2 * tuning.LARGEST_BLOCK:
            merged = yield from solved(union)
            if merged.omega < blocks[a].omega + blocks[b].omega:
                blocks[a] = merged
                owner[owner == b] = a
                del blocks[b]
    return list(blocks.values())


# Finding the blocks, as communities of the complement.


def has_communities(adjacent: Matrix, seed: int) -> bool:
    """Whether the complement has more triangles than chance gives, from a small sample."""
    density, clustering = _density_and_clustering(adjacent, np.random.default_rng(seed))
    return clustering > 1.3 * density + 0.02


def communities(adjacent: Matrix, seed: int, check: Callable[[], None]) -> list[Indices]:
    """Partition the vertices into communities of the complement, by moving one at a time."""
    random = np.random.default_rng(seed)
    order = len(adjacent)
    threshold = (1 - adjacent.mean() + tuning.BLOCK_COMPLEMENT_DENSITY) / 2
    non_neighbours = [
        np.flatnonzero(~row & (np.arange(order) != v)) for v, row in enumerate(adjacent)
    ]
    block = np.arange(order)
    for vertex, others in enumerate(non_neighbours):
        # Start in the block of the non-neighbour that has most non-neighbours in common with it.
        check()
        if len(others):
            closest = others[adjacent[others].take(others, axis=1).sum(axis=1).argmin()]
            block[block == block[vertex]] = block[closest]
    for _ in range(tuning.MOST_COMMUNITY_SWEEPS):
        before, sizes = block.copy(), np.bincount(block, minlength=order)
        for vertex in random.permutation(order).tolist():
            check()
            sizes[block[vertex]] -= 1
            gain = np.bincount(block[non_neighbours[vertex]], minlength=order) - threshold * sizes
            if gain[best := gain.argmax()] > gain[block[vertex]]:
                block[vertex] = best
            sizes[block[vertex]] += 1
        if (block == before).all() and not _merge_communities(adjacent, block, threshold):
            break
    return [np.flatnonzero(block == label) for label in np.unique(block)]


def missing_between(adjacent: Matrix, blocks: list[Indices]) -> NDArray[np.float64]:
    """Return, for each two different blocks, the fraction of their pairs that are not adjacent."""
    missed = np.array([(~adjacent[block]).sum(axis=0) for block in blocks])
    counts = np.array([missed[:, block].sum(axis=1) for block in blocks])
    sizes = np.array([len(block) for block in blocks])
    densities: NDArray[np.float64] = counts / np.outer(sizes, sizes)
    np.fill_diagonal(densities, 0)
    return densities


def _merge_communities(adjacent: Matrix, block: Indices, threshold: float) -> bool:
    """Unite the halves of a community, which no single move does. Return whether any were."""
    blocks = [np.flatnonzero(block == label) for label in np.unique(block)]
    densities = missing_between(adjacent, blocks)
    partner = densities.argmax(axis=1)
    pairs = [
        (a, b) for a, b in enumerate(partner) if partner[b] == a and densities[a, b] > threshold
    ]
    for a, b in pairs:
        block[blocks[a]] = block[blocks[b][0]]
    return bool(pairs)


def _density_and_clustering(adjacent: Matrix, random: "np.random.Generator") -> tuple[float, float]:
    """Estimate the density and the clustering coefficient of the complement from a sample."""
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
