"""The worker that runs branch and bound for weighted cliques.

Its unit of work is about a cycle of the processor.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.weighted import search as slots
from cliquebound.optimized.cliques.weighted.colouring import TOTAL
from cliquebound.optimized.cliques.weighted.proof_logging import StepBuffer
from cliquebound.optimized.cliques.weighted.search import (
    BASE,
    BEST,
    DEPTH,
    FOUND,
    PHASE,
    Tree,
    new_path,
    new_trees,
)
from cliquebound.optimized.engine.integer_sets import members_of
from cliquebound.optimized.engine.matrices import Indices, Matrix
from cliquebound.optimized.engine.sets import Sets
from cliquebound.optimized.proof_log.journal import Journal
from cliquebound.optimized.search.worker import UNLIMITED, Outcome, Task, Worker


class Space(NamedTuple):
    """A graph in search order with positive `weights`, and the settings of its search.

    `conflicts` is the switch for MaxSAT reasoning. A search that `narrows` moves deep subtrees to
    narrower bitsets.
    """

    adjacent: Matrix
    weights: Indices
    conflicts: bool | None = None
    narrows: bool = True
    work_before_splitting: int = UNLIMITED

    def root(self) -> Task:
        return Task((), (1 << len(self.weights)) - 1, int(self.weights.sum()))

    def worker(self, journal: Journal | None = None) -> "WeightedWorker":
        return WeightedWorker(self, journal)


class WeightedWorker(Worker):
    """One thread's resumable search of a `Space`. With a `journal` it logs its steps."""

    def __init__(self, space: Space, journal: Journal | None = None) -> None:
        super().__init__(Sets.from_rows(space.adjacent), journal)
        self._weights, self._path = space.weights, new_path(len(space.weights), space.conflicts)
        self._steps = StepBuffer.allocate(journal.names, len(space.weights)) if journal else None
        self.trees = new_trees(
            self._adjacency, space.weights, self._path, space.narrows, self._steps
        )
        self._resume = self.trees[0].kernel()
        # Load the kernel now, in the thread whose monitor leaves loading out of the time.
        self._resume.entry(self.trees[0], 0)

    def root_bound(self, root: Task) -> int:
        """Return the sum of the class weights in a colouring that covers the whole graph."""
        self.start(root)
        self._search(root, root.upper, 1)
        self.task, _ = None, self._logged_steps()
        return max(int(tree.colouring.counters[TOTAL]) for tree in self.trees)

    def _load_task(self, task: Task, candidates: Indices) -> None:
        tree, size = self.trees[0], len(task.clique)
        self._path.clique[:size] = task.clique
        self._path.gained[1 : size + 1] = self._weights[self._path.clique[:size]].cumsum()
        tree.candidates.words[0] = tree.branches.words[0] = candidates
        tree.state[DEPTH], tree.state[PHASE], tree.state[BASE] = 0, slots.ENTERING, size

    def _search(self, task: Task, lower: int, work: int) -> Outcome:
        self._path.state[[BEST, FOUND, slots.NODES, slots.WORK]] = lower, 0, 0, 0
        if self._resume(self.trees[0], min(work, tuning.WEIGHTED_SLICE)):
            self.task = None
        state = self._path.state.tolist()
        clique = tuple(self._path.incumbent[: state[FOUND]].tolist())
        return Outcome(state[slots.NODES], state[slots.WORK], clique, state[BEST] * bool(clique))

    def _take_branches(self, task: Task, lower: int) -> tuple[Task, list[tuple[int, int]]]:
        for tree in self._open_trees():
            for depth in np.flatnonzero(tree.branches.words[: tree.state[DEPTH]].any(axis=1))[:1]:
                untried = self._mask(tree.branches.words[depth], tree.names)
                tree.branches.words[depth] = 0
                # The other candidates are covered or searched, except for the current branch.
                current = self._path.clique[tree.state[BASE] + depth]
                rest = int(self._path.state[BEST] + self._weights[current])
                return self._as_task(tree, int(depth), task), self._bounded(untried, rest)[::-1]
        return task, []

    def _bounded(self, branches: int, upper: int) -> list[tuple[int, int]]:
        """Return the `branches` in increasing order, each with an upper bound.

        The bound starts at `upper`, and each vertex raises it by what it adds to the greatest
        weight in its colour class.
        """
        class_of, left = dict[int, int](), branches
        while free := left:
            first = next(members_of(left))
            while free:
                class_of[vertex := next(members_of(free))] = first
                left ^= 1 << vertex
                free &= left & ~self._neighbours(vertex)
        heaviest, bounded = dict.fromkeys(class_of.values(), 0), []
        for vertex in sorted(class_of):
            excess = max(int(self._weights[vertex]) - heaviest[class_of[vertex]], 0)
            heaviest[class_of[vertex]] += excess
            bounded.append((vertex, upper := upper + excess))
        return bounded

    def _next_node(self, task: Task) -> Task:
        *_, tree = self._open_trees()
        return self._as_task(tree, tree.state[DEPTH], task)

    def _as_task(self, tree: Tree, depth: int, task: Task) -> Task:
        clique = tuple(self._path.clique[: tree.state[BASE] + depth].tolist())
        return Task(clique, self._mask(tree.candidates.words[depth], tree.names), task.upper)

    def _open_trees(self) -> Iterator[Tree]:
        """Yield the trees that hold a part of the current path, from the widest down."""
        for tree in self.trees:
            yield tree
            if tree.state[PHASE] != slots.DELEGATED:
                return

    def _logged_steps(self) -> bytes:
        return self._steps.tokens.take_text() if self._steps else b""
