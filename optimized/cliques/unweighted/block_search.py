"""Branch and bound for near-joins, in which a node is bounded by its blocks' clique numbers.

The vertices are partitioned into small *blocks*, which the module `blocks` finds. At each node, the
clique number of the candidates in each block is computed by brute force, and the sum of these is an
upper bound. The search branches on vertices whose removal brings that sum down to the threshold.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from cliquebound.optimized import tuning
from cliquebound.optimized.engine.bits import (
    emptied,
    is_empty,
    lowest,
    plus,
    size_of,
    without_lowest,
)
from cliquebound.optimized.engine.bitset_colouring import push_class
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.search_kernel import SearchKernel
from cliquebound.optimized.engine.sets import Bits, Sets
from cliquebound.optimized.engine.tree import Tree, Words
from cliquebound.optimized.engine.workspace import Workspace


@dataclass(eq=False)
class Blocks(Workspace):
    """The `members` of each of `count` blocks, and what is left of them at the current node.

    The vertices `left[b]` have the clique number `omega[b]`, and each of their cliques of that size
    has a vertex in `transversal[b]`.
    """

    members: Sets
    count: int
    left: Sets
    transversal: Sets
    omega: Words
    stack: Sets

    @classmethod
    def allocate(cls, adjacency: Sets, sizes: Sequence[int]) -> Self:
        """Return the workspace for blocks that are runs of consecutive vertices of these sizes."""
        count, width = len(sizes), adjacency.width
        members = Sets.from_rows(np.repeat(np.eye(count, dtype=np.bool_), sizes, axis=1))
        omega = np.zeros(count, dtype=np.int64)
        left, transversal, stack = Sets(count, width), Sets(count, width), Sets(max(sizes), width)
        return cls(members, count, left, transversal, omega, stack)


@inline
def _has_clique(adjacency: Sets, stack: Sets, vertices: Bits, size: int) -> bool:
    """Return whether `vertices` hold a clique of this `size`, by plain backtracking."""
    depth = 0
    while depth < size:
        if size_of(vertices) >= size - depth:
            stack[depth] = without_lowest(vertices)
            vertices &= adjacency[lowest(vertices)]
            depth += 1
        elif depth:
            depth -= 1
            vertices = stack[depth]
        else:
            return False
    return True


@inline
def _clique_number(adjacency: Sets, stack: Sets, vertices: Bits) -> int:
    omega, later = 0, vertices
    while not is_empty(later):
        omega += _has_clique(adjacency, stack, vertices & ~later & adjacency[lowest(later)], omega)
        later = without_lowest(later)
    return omega


@inline
def _transversal(adjacency: Sets, stack: Sets, vertices: Bits, omega: int) -> Bits:
    """Return a subset of `vertices` that meets each of their cliques of size `omega`."""
    kept, later = emptied(vertices), vertices
    while omega > 1 and not is_empty(later):
        if not _has_clique(adjacency, stack, kept & adjacency[lowest(later)], omega - 1):
            kept = plus(kept, lowest(later))
        later = without_lowest(later)
    return vertices & ~kept


@inline
def expand_blocks(tree: Tree, _depth: int, candidates: Bits, threshold: int, start: int) -> int:
    """Push the branches of a node from position `start` on, and return the end of the list."""
    adjacency, own, total = tree.adjacency, tree.extra, 0
    for block in range(own.count):
        own.left[block] = candidates & own.members[block]
        own.omega[block] = _clique_number(adjacency, own.stack, own.left[block])
        total += own.omega[block]
    end, lowered = start, -1
    while total > max(threshold, 0):
        # Lower the total by one, in the block where that takes the fewest branches.
        cheapest, fewest = 0, tuning.LARGEST_BLOCK + 1
        for block in range(own.count):
            if lowered < 0 or block == lowered:
                own.transversal[block] = _transversal(
                    adjacency, own.stack, own.left[block], own.omega[block]
                )
            if own.omega[block] and size_of(own.transversal[block]) < fewest:
                cheapest, fewest = block, size_of(own.transversal[block])
        end = push_class(tree, end, own.transversal[cheapest], total)
        own.left[cheapest] &= ~own.transversal[cheapest]
        own.omega[cheapest] -= 1
        total, lowered = total - 1, cheapest
    for front in range(start, (start + end) >> 1):
        back = start + end - 1 - front
        tree.vertex[front], tree.vertex[back] = tree.vertex[back], tree.vertex[front]
        tree.number[front], tree.number[back] = tree.number[back], tree.number[front]
    return end


BY_BLOCKS = SearchKernel("auto_blocks", expand_blocks)
