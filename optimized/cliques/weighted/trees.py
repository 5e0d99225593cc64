"""Allocating the workspaces of a search."""

import numpy as np

from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.weighted.logging_steps import StepBuffer
from cliquebound.optimized.cliques.weighted.search import Handle, Path, Tree
from cliquebound.optimized.cliques.weighted.shares import Shares
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.engine.sets import WORD_BITS, Sets

_FAILURE_LIMIT = {None: tuning.WEIGHTED_FAILURE_LIMIT, False: 0, True: 1 << 20}


def new_path(longest: int, conflicts: bool | None) -> Path:
    clique, gained, incumbent = np.zeros((3, longest + 2), dtype=np.int64)
    state = np.array([0, 0, 0, 0, _FAILURE_LIMIT[conflicts]], dtype=np.int64)
    return Path(state, clique, gained, incumbent)


def new_trees(
    adjacency: Sets, weights: Indices, path: Path, narrows: bool, steps: StepBuffer | None
) -> list[Tree]:
    """A tree for the graph, followed by ever narrower ones."""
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
        shares=Shares.allocate(order, width),
        path=path,
        narrower=narrower,
        scratch=Sets(WORD_BITS, width),
        listed=np.zeros(order, dtype=np.uint16),
        steps=steps,
    )
    return [tree, *inner]


def blank_trees(width: int, path: Path, narrows: bool, steps: StepBuffer | None) -> list[Tree]:
    """Trees for a kernel to copy subgraphs into."""
    order = WORD_BITS * width
    return new_trees(Sets(order, width), np.zeros(order, dtype=np.int64), path, narrows, steps)


def handle_of(tree: Tree) -> Handle:
    addresses = tree.kernel().entry(tree, 0).address, tree.address
    sets = tree.adjacency.words, tree.candidates.words, tree.branches.words
    return Handle(tree.adjacency.width, *addresses, tree.state, tree.weights, tree.names, *sets)
