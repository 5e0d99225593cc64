"""The worker that runs branch and bound for cliques without weights. Its unit of work is a node."""

import json
from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from cliquebound.graphs.system.lazy import cached_property
from cliquebound.optimized import tuning
from cliquebound.optimized.bbmc import BBMC
from cliquebound.optimized.cliques.unweighted.block_search import BY_BLOCKS, Blocks
from cliquebound.optimized.cliques.unweighted.infra_chromatic import expand_infra_chromatic
from cliquebound.optimized.cliques.unweighted.proof_logging import logging_kernel
from cliquebound.optimized.cliques.unweighted.reordering import Reordering, by_peeling
from cliquebound.optimized.engine import tree as slots
from cliquebound.optimized.engine.matrices import Indices, Matrix
from cliquebound.optimized.engine.pacing import Pacer
from cliquebound.optimized.engine.search_kernel import SearchKernel
from cliquebound.optimized.engine.sets import Sets
from cliquebound.optimized.engine.tree import BEST, CALLS, DEPTH, FOUND, PHASE, Tree
from cliquebound.optimized.proof_log.colouring_proof import by_colouring
from cliquebound.optimized.proof_log.journal import Journal
from cliquebound.optimized.search.worker import UNLIMITED, Outcome, Task, Worker

INFRA_CHROMATIC = SearchKernel(
    "auto", expand_infra_chromatic, Reordering.allocate, arrange=by_peeling, least_branches=8
)


class Space(NamedTuple):
    """A graph in search order, with the choice of bound.

    The bound is by blocks of `block_sizes`, if there are any. Otherwise it is by colouring,
    strengthened if `is_infra_chromatic`. That search also sorts the candidates of a deep subtree
    anew if it `reorders`.
    """

    adjacent: Matrix
    block_sizes: tuple[int, ...] = ()
    is_infra_chromatic: bool = True
    reorders: bool = True
    work_before_splitting: int = UNLIMITED

    def root(self) -> Task:
        return Task((), (1 << len(self.adjacent)) - 1, len(self.adjacent))

    def worker(self, journal: Journal | None = None) -> "UnweightedWorker":
        return UnweightedWorker(self, journal)

    def kernel(self) -> SearchKernel:
        """Return the search kernel for the chosen bound."""
        if self.block_sizes:
            return BY_BLOCKS.with_extra(partial(Blocks.allocate, sizes=self.block_sizes))
        if not self.is_infra_chromatic:
            return BBMC
        rounds = tuning.REORDERING_ROUNDS * self.reorders
        return INFRA_CHROMATIC.with_extra(partial(Reordering.allocate, rounds=rounds))


class _Node(NamedTuple):
    """A node on the current path. Vertex v of its `tree` is `names[v]` in the space."""

    tree: Tree
    depth: int
    clique: tuple[int, ...]
    names: Indices


class UnweightedWorker(Worker):
    """One thread's resumable search of a `Space`. With a `journal` it logs its steps."""

    def __init__(self, space: Space, journal: Journal | None = None) -> None:
        super().__init__(Sets.from_rows(space.adjacent), journal)
        self._space = space
        self._kernel = (
            logging_kernel(journal.names, space.block_sizes) if journal else space.kernel()
        )
        self._tree = self._kernel.new_tree(self._adjacency)
        self._pacer = Pacer(len(space.adjacent), tuning.SHARED_SLICE_SECONDS)
        # Load the kernel now, in the thread whose monitor leaves loading out of the time.
        self._kernel.entry(self._tree)
        if journal:
            self._names = journal.names.tolist()
            self._proof_of_block = lru_cache(tuning.BLOCK_PROOFS_KEPT)(self._prove_block)
            self._logged_steps()

    def cancel(self) -> None:
        self._tree.cancel()

    def upper(self) -> int:
        tree = self._tree
        while self.task and not tree.state[DEPTH] and tree.state[PHASE] == slots.DELEGATED:
            tree = tree.inner.tree
        if not self.task or not tree.state[DEPTH]:
            return super().upper()
        return min(self.task.upper, len(self.task.clique) + int(tree.number[tree.top[0]]))

    def _load_task(self, task: Task, candidates: Indices) -> None:
        tree = self._tree
        tree.candidates.words[0] = candidates
        tree.state[PHASE], tree.state[DEPTH], tree.top[0] = slots.ENTERING, 0, 0

    def _search(self, task: Task, lower: int, work: int) -> Outcome:
        prefix, tree = task.clique, self._tree
        if len(prefix) > lower:
            return Outcome(0, 0, prefix, len(prefix))
        tree.state[BEST], tree.state[FOUND], tree.state[CALLS] = lower - len(prefix), 0, 0
        if self._kernel.resume(tree, min(next(self._pacer), work)):
            self.task = None
        state = tree.state.tolist()
        self._pacer.spent(state[CALLS])
        found = (*prefix, *tree.incumbent[: state[FOUND]].tolist()) if state[FOUND] else ()
        return Outcome(state[CALLS], state[CALLS], found, len(found))

    def _take_branches(self, task: Task, lower: int) -> tuple[Task, list[tuple[int, int]]]:
        for node in list(self._path(task))[:-1]:
            tree, size, top = node.tree, len(node.clique), int(node.tree.top[node.depth])
            numbers = (int(tree.number[place]) for place in range(top - 1, -1, -1))
            uppers = [size + n for n in takewhile(lambda n: n > max(lower - size, 0), numbers)]  # noqa: B023
            if uppers:
                tree.number[top - 1] = 0
                vertices = node.names[tree.vertex[top - len(uppers) : top][::-1]].tolist()
                return self._as_task(node, task), list(zip(vertices, uppers, strict=True))
        return task, []

    def _next_node(self, task: Task) -> Task:
        return self._as_task(list(self._path(task))[-1], task)

    def _as_task(self, node: _Node, task: Task) -> Task:
        candidates = self._mask(node.tree.candidates.words[node.depth], node.names)
        return Task(node.clique, candidates, task.upper)

    def _path(self, task: Task) -> Iterator[_Node]:
        """Yield the nodes from the task's root to the one that is expanded next."""
        tree, clique, names = self._tree, task.clique, np.arange(len(self._space.adjacent))
        while True:
            for depth in range(tree.state[DEPTH]):
                yield _Node(tree, depth, clique, names)
                clique = (*clique, int(names[tree.vertex[tree.top[depth]]]))
            if tree.state[PHASE] != slots.DELEGATED:
                yield _Node(tree, int(tree.state[DEPTH]), clique, names)
                return
            tree, names = tree.inner.tree, names[tree.inner.names]

    def _logged_steps(self) -> bytes:
        """Return the steps since the last call, each followed by the proofs for its blocks.

        The kernel solves its blocks by brute force, but a search with colouring gives shorter
        proofs.
        """
        text: bytes = self._tree.extra.tokens.take_text()
        pieces = []
        for line in text.splitlines(keepends=True) if self._space.block_sizes else ():
            step = json.loads(line)
            pieces += [line, *map(self._proof_of_block, map(tuple, step["blocks"]), step["bounds"])]
        return b"".join(pieces) or text

    def _prove_block(self, block: tuple[int, ...], bound: int) -> bytes:
        bit_of, rows = self._integer_sets
        return b"".join(by_colouring(rows, self._names, sum(map(bit_of.__getitem__, block)), bound))

    @cached_property
    def _integer_sets(self) -> tuple[dict[int, int], list[int]]:
        """The bit of each vertex by its name in the certificate, and the rows of the graph."""
        bit_of = {name: 1 << vertex for vertex, name in enumerate(self._names)}
        return bit_of, list(map(self._neighbours, range(len(self._names))))
