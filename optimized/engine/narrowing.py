"""Narrowing: searching deep subtrees on bitsets of fewer words.

Far from the root few candidates are left, scattered over all the words. A node that is small
enough, and has enough branches to repay the copy, is renumbered into an inner tree with narrower
sets. While the order of the vertices is kept, so is the search tree. The inner kernel is called
by its address, so that each width is compiled once, whatever lies around it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Self

import numpy as np

from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.loop import FINISHED, HANDED_OVER, Walk
from cliquebound.optimized.engine.primitive import call_kernel
from cliquebound.optimized.engine.renumbering import copy_induced, list_members
from cliquebound.optimized.engine.sets import WORD_BITS, Bits, Sets
from cliquebound.optimized.engine.tree import (
    BEST,
    BRANCHING,
    CALLS,
    DELEGATED,
    DEPTH,
    FOUND,
    FRESH,
    LEAVES,
    ORDER,
    PHASE,
    Tree,
    Vertices,
    Words,
    record_path,
)
from cliquebound.optimized.engine.workspace import Workspace

Resume = Callable[[Tree, int], int]
# Lists a node's candidates in their new order, and returns how many there are.
Arrange = Callable[[Tree, Bits, Vertices], int]


@dataclass(eq=False)
class Inner(Workspace):
    """A tree's link to a narrower tree, whose vertex i is the outer tree's `names[i]`.

    `entry` is the address of the narrower tree's kernel, and `scratch` serves `copy_induced`.
    """

    entry: int
    tree_address: int
    width: int
    adjacency: Words
    state: Words
    incumbent: Vertices
    names: Vertices
    scratch: Sets

    @classmethod
    def leading_to(cls, tree: Tree, entry: int, outer_width: int) -> Self:
        """Return a link to `tree`, whose kernel is at the address `entry`."""
        inner = cls(
            entry,
            tree.address,
            tree.adjacency.width,
            tree.adjacency.words,
            tree.state,
            tree.incumbent,
            np.zeros_like(tree.incumbent),
            Sets(WORD_BITS, outer_width),
        )
        vars(inner)["tree"] = tree  # Only its address is a field, and that keeps nothing alive.
        return inner

    @classmethod
    @cache
    def nowhere(cls, outer_width: int) -> Self:
        """Return the empty link of an innermost tree.

        With it, that tree has the same type as the others, and shares their compiled code.
        """
        words, vertices = np.zeros(0, np.int64), np.zeros(0, np.uint16)
        return cls(0, 0, 0, words, words, vertices, vertices, Sets(0, outer_width))


@inline
def in_the_same_order(_tree: Tree, candidates: Bits, names: Vertices) -> int:
    """The `Arrange` that keeps the order of the vertices, and so the search tree."""
    return list_members(candidates, names)


def delegating(walk: Walk, arrange: Arrange, least_branches: int) -> Resume:
    """Return a search like `walk` that hands small nodes over to the tree's narrower one."""

    def resume(tree: Tree, budget: int) -> int:
        state, inner = tree.state, tree.inner
        last_call = state[CALLS] + budget
        while True:
            if state[PHASE] != DELEGATED:
                outcome = walk(
                    tree, last_call - state[CALLS], WORD_BITS * inner.width, least_branches
                )
                if outcome != HANDED_OVER:
                    return outcome
                count = arrange(tree, tree.candidates[state[DEPTH]], inner.names)
                copy_induced(
                    tree.adjacency, inner.names, count, inner.scratch, inner.adjacency, inner.width
                )
                inner.state[PHASE], inner.state[ORDER], state[PHASE] = FRESH, count, DELEGATED
            inner.state[BEST] = state[BEST] - state[DEPTH]
            outcome = call_kernel(inner.entry, inner.tree_address, last_call - state[CALLS])
            if inner.state[FOUND]:  # Pause after a better clique, as a walk does.
                last_call = 0
            _collect(tree, inner)
            if outcome != FINISHED or state[DEPTH] == 0:
                return int(outcome)
            state[DEPTH] -= 1
            state[PHASE] = BRANCHING

    return resume


@inline
def _collect(tree: Tree, inner: Inner) -> None:
    """Move the inner tree's counts, and any clique it has found, to the outer one."""
    depth, found = tree.state[DEPTH], inner.state[FOUND]
    if found:
        record_path(tree, depth, depth + found)
        for index in range(found):
            tree.incumbent[depth + index] = inner.names[inner.incumbent[index]]
    tree.state[CALLS] += inner.state[CALLS]
    tree.state[LEAVES] += inner.state[LEAVES]
    inner.state[FOUND] = inner.state[CALLS] = inner.state[LEAVES] = 0
