"""The interface of a worker: a search that runs a slice at a time, and can donate subtrees.

`pool` runs one worker in each thread. Those for cliques with and without weights implement it.
"""

import time
from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import NamedTuple, Protocol

import numpy as np

from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.engine.sets import Sets
from cliquebound.optimized.proof_log.journal import Journal

UNLIMITED = 1 << 62


class Task(NamedTuple):
    """A subtree to search: extend `clique` from the `candidates`, which are a bit mask.

    No clique in the subtree exceeds `upper`.
    """

    clique: tuple[int, ...]
    candidates: int
    upper: int


class Outcome(NamedTuple):
    """The result of a slice. `clique` is empty, with `value` 0, unless a better one was found."""

    nodes: int = 0
    work: int = 0
    clique: tuple[int, ...] = ()
    value: int = 0


class SearchSpace(Protocol):
    """A graph in search order, with all that a worker needs. It can be sent to a cluster."""

    @property
    def work_before_splitting(self) -> int:
        """The work after which the root's branches become tasks, even for one thread."""

    def root(self) -> Task: ...

    def worker(self, journal: Journal | None = None) -> "Worker": ...


class Worker(ABC):
    """A search of one task at a time. It is idle while `task` is None.

    With a `journal` it logs a proof step for each node.
    """

    def __init__(self, adjacency: Sets, journal: Journal | None) -> None:
        self._adjacency, self._journal = adjacency, journal
        self.task: Task | None = None

    def start(self, task: Task) -> None:
        self.task = task
        self._load_task(
            task, np.frombuffer(task.candidates.to_bytes(self._bytes, "little"), np.int64)
        )

    def advance(self, lower: int, work: int) -> Outcome:
        """Search for a clique that beats `lower`, until so much work is done or a slice ends."""
        task = self.task
        assert task is not None
        # With a journal no task is skipped: the step that made it needs a proof for each branch.
        if task.upper <= lower and not self._journal:
            self.task = None
            return Outcome()
        outcome = self._search(task, lower, work)
        if self._journal:
            self._journal.add(task.clique, self._logged_steps())
        return outcome

    def split(self, lower: int) -> list[Task]:
        """Donate the untried branches of the highest node that has any, the next one last."""
        assert self.task is not None
        (clique, left, _), branches = self._take_branches(self.task, lower)
        tasks = []
        for vertex, upper in branches:
            left &= ~(1 << vertex)
            candidates = left & self._neighbours(vertex)
            tasks.append(Task((*clique, vertex), candidates, min(upper, self.task.upper)))
        if self._journal and tasks:
            self._journal.donate(self.task.clique, [task.clique for task in tasks])
        return tasks[::-1]

    def suspend(self, lower: int) -> list[Task]:
        """Become idle, and return all that is left of the task, with the next piece last."""
        tasks = []
        while self.task and (more := self.split(lower)):
            tasks += more
        task, self.task = self.task, None
        return [*tasks, self._next_node(task)] if task else tasks

    def upper(self) -> int:
        """Return an upper bound on the cliques in what is left of the task."""
        return self.task.upper if self.task else 0

    def root_bound(self, root: Task) -> int:
        """Return an upper bound on the whole graph, from at most one node's work."""
        return root.upper

    def cancel(self) -> None:  # noqa: B027 - only a worker whose nodes can be slow needs it
        """Make a slice that is running in another thread end soon."""

    @abstractmethod
    def _load_task(self, task: Task, candidates: Indices) -> None:
        """Make the task the root of the tree."""

    @abstractmethod
    def _search(self, task: Task, lower: int, work: int) -> Outcome:
        """Run the kernel, and become idle if it finishes."""

    @abstractmethod
    def _take_branches(self, task: Task, lower: int) -> tuple[Task, Iterable[tuple[int, int]]]:
        """Remove the untried branches from the highest node that has any.

        Return that node, and each branch's vertex and upper bound. The bounds never rise.
        """

    @abstractmethod
    def _next_node(self, task: Task) -> Task:
        """Return the node that the kernel would expand next, as a task."""

    def _logged_steps(self) -> bytes:
        """Return the proof steps that the kernel has logged since the last call."""
        return b""

    @property
    def _bytes(self) -> int:
        return 8 * self._adjacency.width

    def _neighbours(self, vertex: int) -> int:
        return int.from_bytes(self._adjacency.words[vertex].tobytes(), "little")

    def _mask(self, words: Indices, names: Indices) -> int:
        """Return as a bit mask the set `words`, from a tree whose vertex i is `names[i]`."""
        members = np.zeros(8 * self._bytes, np.bool_)
        members[names[np.unpackbits(words.view(np.uint8), bitorder="little").nonzero()]] = True
        return int.from_bytes(np.packbits(members, bitorder="little").tobytes(), "little")


def work_for(
    space: SearchSpace, tasks: list[Task], lower: int, seconds: float
) -> tuple[tuple[int, ...], int, list[Task]]:
    """Search `tasks`, last first, for about so many `seconds`, as a cluster's worker does.

    Return any clique that beats `lower`, the node count, and the tasks that are left.
    """
    worker, tasks = space.worker(), list(tasks)
    clique: tuple[int, ...] = ()
    nodes, started = 0, time.perf_counter()
    while worker.task or tasks:
        if worker.task is None:
            worker.start(tasks.pop())
        outcome = worker.advance(lower, UNLIMITED)
        nodes, clique = nodes + outcome.nodes, outcome.clique or clique
        lower = max(lower, outcome.value)
        if time.perf_counter() - started > seconds:
            break
    return clique, nodes, tasks + worker.suspend(lower)
