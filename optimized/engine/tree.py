"""`Tree`: the whole state of a bitset search, from which the loop in `loop` can resume it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from cliquebound.optimized.engine.bits import is_raised, store_word, width_of
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.sets import WORD_BITS, Bits, Sets
from cliquebound.optimized.engine.workspace import Workspace

Vertices = NDArray[np.uint16]
Words = NDArray[np.int64]

# The slots of `Tree.state`. CALLS counts expanded nodes, and LEAVES branches without candidates.
PHASE, ORDER, DEPTH, BEST, FOUND, CALLS, LEAVES, CANCELLED = range(8)
# The values of PHASE, which say what happens next: start on the first ORDER vertices; expand the
# node at DEPTH; take that node's next branch; go on with the narrower tree that was handed it.
FRESH, ENTERING, BRANCHING, DELEGATED = range(4)


@dataclass(eq=False)
class Tree(Workspace):
    """A search in progress. The branch lists of the open nodes lie one after another.

    A branch is a `vertex` and its `number`, an upper bound. A list starts with the number 0, on
    which the loop backtracks. `top[d]` is the position of the branch being searched at depth d, and
    the next list begins right after it. `candidates[d]` holds the candidates that are left at that
    depth.

    `state[FOUND]` is the size of `incumbent`; `state[BEST]`, the size to beat, may be larger.
    `extra` is the algorithm's own workspace, and `inner` leads to a narrower tree.
    """

    adjacency: Sets
    candidates: Sets
    vertex: Vertices
    number: Vertices
    top: Words
    incumbent: Vertices
    state: Words
    extra: Any
    inner: Any

    @classmethod
    def allocate(
        cls, adjacency: Sets, extra: Workspace | Sets | None, inner: Workspace | None
    ) -> Self:
        order = len(adjacency.words)
        # Each level has a candidate less than its parent. Untouched pages cost no memory.
        entries = (order + 2) * (order + 3) // 2
        return cls(
            adjacency,
            Sets(order + 1, adjacency.width),
            np.empty(entries, dtype=np.uint16),
            np.empty(entries, dtype=np.uint16),
            np.zeros(order + 1, dtype=np.int64),
            np.zeros(order, dtype=np.uint16),
            np.zeros(CANCELLED + 1, dtype=np.int64),
            extra,
            inner,
        )

    def cancel(self) -> None:
        """Make a running kernel return soon: nodes then use a weaker bound where theirs is slow."""
        self.state[CANCELLED] = 1


Expand = Callable[[Tree, int, Bits, int, int], int]


@inline
def push(tree: Tree, end: int, vertex: int, number: int) -> int:
    """Append a branch to the list that ends at `end`, and return the new end."""
    tree.vertex[end] = vertex
    tree.number[end] = number
    return end + 1


@inline
def is_cancelled(tree: Tree) -> bool:
    return bool(is_raised(tree.state, CANCELLED))


@inline
def list_start(tree: Tree, depth: int) -> int:
    """The position of the first branch of the node at `depth`."""
    return tree.top[depth - 1] + 2 if depth else 1


@inline
def record_path(tree: Tree, depth: int, size: int) -> None:
    """Start a new incumbent of `size` vertices with the `depth` that have been branched on."""
    for level in range(depth):
        tree.incumbent[level] = tree.vertex[tree.top[level]]
    tree.state[BEST] = tree.state[FOUND] = size


@inline
def first_vertices(sets: Sets, row: int, count: int) -> None:
    """Make ``sets[row]`` the vertices 0 .. count-1."""
    for index in range(width_of(sets[row])):
        spare = count - WORD_BITS * index
        store_word(sets, row, index, -1 if spare >= WORD_BITS else (1 << max(spare, 0)) - 1)
