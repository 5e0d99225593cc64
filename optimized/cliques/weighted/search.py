"""The resumable search. It branches on the candidates that shares within the incumbent omit.

Branches are taken first to last, each with the paid vertices and the branches before it. A search
that logs its steps has the same tree, but takes them last to first, as a certificate lists them.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.weighted.conflicts import unabsorbed
from cliquebound.optimized.cliques.weighted.logging_steps import highest, put_step
from cliquebound.optimized.cliques.weighted.shares import STEPS, Shares, unpaid
from cliquebound.optimized.engine.bits import (
    is_empty,
    lowest,
    minus,
    size_of,
    width_of,
    without_lowest,
)
from cliquebound.optimized.engine.jit import Kernel, inline
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.engine.primitive import call_kernel
from cliquebound.optimized.engine.renumbering import copy_induced, list_members
from cliquebound.optimized.engine.sets import WORD_BITS, Bits, Sets
from cliquebound.optimized.engine.tree import Vertices
from cliquebound.optimized.engine.workspace import Workspace

# The slots of `Path.state`. `FOUND` is the size of the incumbent; `WORK` is roughly in cycles.
# `FAILURE_LIMIT` is that of `unabsorbed`; with 0 no conflicts are sought.
BEST, FOUND, NODES, WORK, FAILURE_LIMIT = range(5)
# The slots of `Tree.state`. `BASE` is the size of the clique at the tree's root.
DEPTH, PHASE, BASE = range(3)
ENTERING, BRANCHING, DELEGATED = range(3)


@dataclass(eq=False)
class Path(Workspace):
    """What the trees of one search share. The first i vertices of `clique` weigh `gained[i]`."""

    state: Indices
    clique: Indices
    gained: Indices
    incumbent: Indices


@dataclass(eq=False)
class Handle(Workspace):
    """A tree as a kernel of another width sees it, with the addresses by which to `resume` it."""

    width: int
    entry: int
    tree: int
    state: Indices
    weights: Indices
    names: Indices
    adjacency: Indices
    candidates: Indices
    branches: Indices


@dataclass(eq=False)
class Tree(Workspace):
    """Vertex v here is `names[v]` on the path. A node that fits moves to the `narrower` tree.

    A node has `candidates`, untried `branches`, and the best weight that it was `bounded_at`.
    `steps` is a `StepBuffer`, or None.
    """

    state: Indices
    weights: Indices
    names: Indices
    adjacency: Sets
    candidates: Sets
    branches: Sets
    bounded_at: Indices
    shares: Shares
    path: Path
    narrower: Handle
    scratch: Sets
    listed: Vertices
    steps: Any

    def kernel(self) -> Kernel:
        return resume_logging if self.steps else resume


@inline
def plant(handle: Handle, count: int, base: int) -> None:
    """Make a tree ready to search its first `count` vertices."""
    for word in range(handle.width):
        bits = max(count - WORD_BITS * word, 0)
        handle.candidates[word] = -1 if bits >= WORD_BITS else (1 << bits) - 1
        handle.branches[word] = handle.candidates[word]
    handle.state[DEPTH], handle.state[PHASE], handle.state[BASE] = 0, ENTERING, base


@inline
def resume_through(handle: Handle, last_work: int) -> int:
    return int(call_kernel(handle.entry, handle.tree, last_work))


@inline
def narrow(tree: Tree, candidates: Bits, base: int) -> None:
    inner, listed = tree.narrower, tree.listed
    count = list_members(candidates, listed)
    copy_induced(tree.adjacency, listed, count, tree.scratch, inner.adjacency, inner.width)
    for index in range(count):
        inner.weights[index] = tree.weights[listed[index]]
        inner.names[index] = tree.names[listed[index]]
    plant(inner, count, base)


@inline
def bound_node(tree: Tree, depth: int, allowance: int) -> None:
    """Find the node's branches. If it had some, those or these will do, so the fewer are kept."""
    shares, state = tree.shares, tree.path.state
    left = unpaid(shares, tree.adjacency, tree.weights, tree.candidates[depth], allowance)
    if state[FAILURE_LIMIT] and not is_empty(left):
        left = unabsorbed(shares, tree.adjacency, tree.weights, left, state[FAILURE_LIMIT])
    if size_of(left) < size_of(tree.branches[depth]):
        tree.branches[depth] = left
    tree.bounded_at[depth] = state[BEST]
    state[NODES] += 1
    state[WORK] += (shares.tally[STEPS] + tuning.WORK_PER_NODE) * (2 + width_of(left))


@inline
def keep_if_better(path: Path, size: int) -> None:
    if path.gained[size] > path.state[BEST]:
        path.state[BEST], path.state[FOUND] = path.gained[size], size
        for index in range(size):
            path.incumbent[index] = path.clique[index]


@inline
def _log_node(tree: Tree, depth: int) -> None:
    tokens, branches = tree.steps.tokens, tree.branches[depth]
    before = tokens.count[0]
    put_step(tokens, tree.names, tree.shares, tree.adjacency, branches, tree.steps.shares)
    tree.path.state[WORK] += tuning.WORK_PER_TOKEN * (tokens.count[0] - before)


@inline
def _log_nothing(_tree: Tree, _depth: int) -> None:
    pass


def _search(is_logged: bool) -> Callable[[Tree, int], int]:
    """A logged node is never bounded again, because its step has promised the branches."""
    on_node = _log_node if is_logged else _log_nothing

    def resume(tree: Tree, last_work: int) -> int:
        """Search until the work done reaches `last_work`. Return whether the tree is finished."""
        path, state = tree.path, tree.path.state
        depth, phase = tree.state[DEPTH], tree.state[PHASE]
        while depth >= 0:
            size = tree.state[BASE] + depth
            candidates, branches = tree.candidates[depth], tree.branches[depth]
            if phase == DELEGATED:
                if not resume_through(tree.narrower, last_work):
                    break
                depth, phase = depth - 1, BRANCHING
            elif phase == ENTERING:
                keep_if_better(path, size)
                if state[WORK] >= last_work:
                    break
                fits = (
                    tuning.FEWEST_NARROWED <= size_of(candidates) <= WORD_BITS * tree.narrower.width
                )
                if fits and is_empty(candidates & ~branches):
                    narrow(tree, candidates, size)
                    phase = DELEGATED
                else:
                    if not (is_logged and is_empty(candidates)):
                        bound_node(tree, depth, state[BEST] - path.gained[size])
                        on_node(tree, depth)
                    phase = BRANCHING
            elif is_empty(branches):
                depth -= 1
            elif not is_logged and tree.bounded_at[depth] < state[BEST]:
                phase = ENTERING
            else:
                if is_logged:
                    vertex = highest(branches)
                    tree.branches[depth] = minus(branches, vertex)
                    tree.candidates[depth] = candidates = minus(candidates, vertex)
                else:
                    vertex = lowest(branches)
                    tree.branches[depth] = without_lowest(branches)
                    candidates &= ~branches
                path.clique[size] = tree.names[vertex]
                path.gained[size + 1] = path.gained[size] + tree.weights[vertex]
                depth, phase = depth + 1, ENTERING
                tree.candidates[depth] = tree.branches[depth] = candidates & tree.adjacency[vertex]
        tree.state[DEPTH], tree.state[PHASE] = depth, phase
        return int(depth < 0)

    return resume


resume = Kernel(_search(is_logged=False), "weighted.resume")
resume_logging = Kernel(_search(is_logged=True), "weighted.resume_logging")
