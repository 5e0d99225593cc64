"""Resumable branch and bound for weighted cliques.

Colour classes take up vertex weight until their total reaches what the incumbent allows, and the
vertices with weight left are branched on. `colouring` and `conflicts` compute that bound.

Branches are taken first to last, each with the covered vertices and the branches before it as
candidates. A search that logs its steps has the same tree, but takes them last to first, as a
certificate lists them. A node whose candidates fit in narrower bitsets is copied to a narrower
tree.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.weighted.colouring import (
    STEPS,
    WeightedColouring,
    uncovered_by_colouring,
)
from cliquebound.optimized.cliques.weighted.conflicts import uncovered_after_conflicts
from cliquebound.optimized.cliques.weighted.proof_logging import StepBuffer, highest, put_step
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

# The slots of `Path.state`. `BEST` is the weight of the incumbent, and `FOUND` is its size. `WORK`
# is roughly in processor cycles. MaxSAT reasoning gives up on a node after `FAILURE_LIMIT` vertices
# that it cannot cover, and 0 turns it off.
BEST, FOUND, NODES, WORK, FAILURE_LIMIT = range(5)
# The slots of `Tree.state`. `BASE` is the size of the clique at the tree's root.
DEPTH, PHASE, BASE = range(3)
# The phases of a node: to be bounded, taking its branches, or handed to the narrower tree.
ENTERING, BRANCHING, DELEGATED = range(3)


@dataclass(eq=False)
class Path(Workspace):
    """The current `clique` and the `incumbent`, which all the trees of one search have in common.

    The first i vertices of `clique` weigh `gained[i]`.
    """

    state: Indices
    clique: Indices
    gained: Indices
    incumbent: Indices


@dataclass(eq=False)
class Handle(Workspace):
    """A `Tree` as a kernel of another width sees it: flat arrays, and addresses to resume it."""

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
    """A subgraph in bitsets of one width, and the stack of nodes that is searched in it.

    Vertex v here is `names[v]` on the `path`. A node that fits moves to the `narrower` tree. Each
    depth has `candidates`, untried `branches`, and the incumbent's weight that it was `bounded_at`.
    `steps` is a `StepBuffer` if the search logs its steps, and otherwise None.
    """

    state: Indices
    weights: Indices
    names: Indices
    adjacency: Sets
    candidates: Sets
    branches: Sets
    bounded_at: Indices
    colouring: WeightedColouring
    path: Path
    narrower: Handle
    scratch: Sets
    listed: Vertices
    steps: Any

    def kernel(self) -> Kernel:
        return resume_logging if self.steps else resume


@inline
def set_root(handle: Handle, count: int, base: int) -> None:
    """Make a tree ready to search its first `count` vertices."""
    for word in range(handle.width):
        bits = max(count - WORD_BITS * word, 0)
        handle.candidates[word] = -1 if bits >= WORD_BITS else (1 << bits) - 1
        handle.branches[word] = handle.candidates[word]
    handle.state[DEPTH], handle.state[PHASE], handle.state[BASE] = 0, ENTERING, base


@inline
def resume_through(handle: Handle, last_work: int) -> int:
    """Resume the tree behind `handle` up to `last_work`, and return whether it is finished."""
    return int(call_kernel(handle.entry, handle.tree, last_work))


@inline
def narrow(tree: Tree, candidates: Bits, base: int) -> None:
    """Copy the subgraph on `candidates` to the narrower tree, below a clique of `base` vertices."""
    inner, listed = tree.narrower, tree.listed
    count = list_members(candidates, listed)
    copy_induced(tree.adjacency, listed, count, tree.scratch, inner.adjacency, inner.width)
    for index in range(count):
        inner.weights[index] = tree.weights[listed[index]]
        inner.names[index] = tree.names[listed[index]]
    set_root(inner, count, base)


@inline
def bound_node(tree: Tree, depth: int, allowance: int) -> None:
    """Find the branches of the node at `depth`: the candidates that `allowance` cannot cover.

    If the node had branches already, either set is enough, so the smaller is kept.
    """
    colouring, state = tree.colouring, tree.path.state
    left = uncovered_by_colouring(
        colouring, tree.adjacency, tree.weights, tree.candidates[depth], allowance
    )
    if state[FAILURE_LIMIT] and not is_empty(left):
        left = uncovered_after_conflicts(
            colouring, tree.adjacency, tree.weights, left, state[FAILURE_LIMIT]
        )
    if size_of(left) < size_of(tree.branches[depth]):
        tree.branches[depth] = left
    tree.bounded_at[depth] = state[BEST]
    state[NODES] += 1
    state[WORK] += (colouring.counters[STEPS] + tuning.WORK_PER_NODE) * (2 + width_of(left))


@inline
def keep_if_better(path: Path, size: int) -> None:
    """Make the first `size` vertices of the path the incumbent, if they are heavier."""
    if path.gained[size] > path.state[BEST]:
        path.state[BEST], path.state[FOUND] = path.gained[size], size
        for index in range(size):
            path.incumbent[index] = path.clique[index]


@inline
def _log_node(tree: Tree, depth: int) -> None:
    tokens, branches = tree.steps.tokens, tree.branches[depth]
    before = tokens.count[0]
    put_step(tokens, tree.names, tree.colouring, tree.adjacency, branches, tree.steps.class_weights)
    tree.path.state[WORK] += tuning.WORK_PER_TOKEN * (tokens.count[0] - before)


@inline
def _log_nothing(_tree: Tree, _depth: int) -> None:
    pass


def _search(is_logged: bool) -> Callable[[Tree, int], int]:
    """Return the search loop, with or without logging of steps.

    Without logging, a node is bounded again when the incumbent improves. A logged node is not,
    because its step has listed the branches.
    """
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


# Allocating the workspaces of a search.


# The value of `FAILURE_LIMIT` for each setting of the `conflicts` switch.
_FAILURE_LIMIT = {None: tuning.WEIGHTED_FAILURE_LIMIT, False: 0, True: 1 << 20}


def new_path(longest: int, conflicts: bool | None) -> Path:
    """Return a path for cliques of up to `longest` vertices, given the `conflicts` switch."""
    clique, gained, incumbent = np.zeros((3, longest + 2), dtype=np.int64)
    state = np.array([0, 0, 0, 0, _FAILURE_LIMIT[conflicts]], dtype=np.int64)
    return Path(state, clique, gained, incumbent)


def new_trees(
    adjacency: Sets, weights: Indices, path: Path, narrows: bool, steps: StepBuffer | None
) -> list[Tree]:
    """Return a tree for the graph, followed by ever narrower ones if the search `narrows`."""
    order, width = len(weights), adjacency.width
    inner = []
    if narrows and width > 1:
        inner = blank_trees(width // (2 if width <= 8 else 4), path, narrows, steps)
    none = np.zeros(1, dtype=np.int64)
    narrower = handle_of(inner[0]) if inner else Handle(0, 0, 0, none, none, none, none, none, none)
    tree = Tree(
        state=np.zeros(3, dtype=np.int64),
        weights=weights,
        names=np.arange(order, dtype=np.int64),
        adjacency=adjacency,
        candidates=Sets(order + 1, width),
        branches=Sets(order + 1, width),
        bounded_at=np.zeros(order + 1, dtype=np.int64),
        colouring=WeightedColouring.allocate(order, width),
        path=path,
        narrower=narrower,
        scratch=Sets(WORD_BITS, width),
        listed=np.zeros(order, dtype=np.uint16),
        steps=steps,
    )
    return [tree, *inner]


def blank_trees(width: int, path: Path, narrows: bool, steps: StepBuffer | None) -> list[Tree]:
    """Return trees without a graph, for a kernel to copy subgraphs into."""
    order = WORD_BITS * width
    return new_trees(Sets(order, width), np.zeros(order, dtype=np.int64), path, narrows, steps)


def handle_of(tree: Tree) -> Handle:
    addresses = tree.kernel().entry(tree, 0).address, tree.address
    sets = tree.adjacency.words, tree.candidates.words, tree.branches.words
    return Handle(tree.adjacency.width, *addresses, tree.state, tree.weights, tree.names, *sets)
