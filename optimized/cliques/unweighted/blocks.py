"""The block bound: for any partition, omega is at most the sum of the blocks' clique numbers."""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.unweighted.communities import (
    communities,
    has_communities,
    missing_between,
)
from cliquebound.optimized.cliques.unweighted.problem import UnweightedProblem
from cliquebound.optimized.engine.matrices import Indices, Matrix, submatrix
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.options import is_on
from cliquebound.optimized.search.steps import Step, Steps
from cliquebound.optimized.search.subproblem import Subproblem


class Block(NamedTuple):
    vertices: Indices
    bounds: Subproblem

    @property
    def omega(self) -> int:
        return self.bounds.lower


def are_searchable(blocks: list[Block]) -> bool:
    are_small = all(len(block.vertices) <= tuning.LARGEST_BLOCK for block in blocks)
    return are_small and all(block.omega <= tuning.LARGEST_BLOCK_OMEGA for block in blocks)


def bound_by_blocks(problem: UnweightedProblem) -> Steps:
    """Bound a near-join by its blocks. If that leaves a small gap, search by them from now on."""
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
    """Solve each part. While that leaves a gap, merge close blocks if that lowers the bound.

    That mends a vertex in the wrong block, and two blocks whose best cliques exclude each other.
    """

    def solved(vertices: Indices) -> Generator[Step, None, Block]:
        own = bounds.part(vertices, len(vertices))
        yield context.search(submatrix(adjacent, vertices), own)
        return Block(vertices, own)

    blocks, owner = dict[int, Block](), np.arange(len(parts))
    for index, part in enumerate(parts):
        blocks[index] = yield from solved(part)
    shares = np.triu(missing_between(adjacent, parts))
    closest = np.argsort(-shares, axis=None, kind="stable")[: np.count_nonzero(shares)]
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
