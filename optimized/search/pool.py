"""The worker pool: threads that search one tree, share the incumbent, and split work when idle."""

import math
import threading
from collections.abc import Callable
from functools import partial

from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.engine.threads import side_by_side
from cliquebound.optimized.proof_log.journal import Journal
from cliquebound.optimized.search.subproblem import Subproblem, named
from cliquebound.optimized.search.worker import UNLIMITED, SearchSpace, Task, Worker


class WorkerPool:
    """A branch-and-bound search of one `space`, which any number of threads can run.

    Vertex i of the `space` is `names[i]` in the `bounds`. A unit of the workers' work costs
    `ticks_per_work`. The calling thread works too, and only it checks the time limit and Ctrl-C. No
    thread runs between two time slices.
    """

    def __init__(
        self,
        space: SearchSpace,
        names: Indices,
        bounds: Subproblem,
        monitor: Monitor,
        ticks_per_work: float = 1,
    ) -> None:
        self.space, self.names, self.bounds, self.monitor = space, names, bounds, monitor
        self.ticks_per_work = ticks_per_work
        self._tasks = [space.root()]
        self._journal = Journal(bounds.log.spool, bounds.log.names[names]) if bounds.log else None
        self._workers = [space.worker(self._journal)]
        self._uppers: dict[Worker, int] = {}
        self._work = self._end_of_slice = 0
        self._split_at = space.work_before_splitting
        self._changed = threading.Condition()

    def bound_root(self) -> None:
        """Tighten the upper bound by what the root node alone shows."""
        self.bounds.tighten(self._workers[0].root_bound(self.space.root()))

    def run(self, ticks: int, threads: int = 1) -> int:
        """Search on for so many `ticks` in each thread.

        Return the mean ticks that a thread spent.
        """
        while len(self._workers) < threads:
            self._workers.append(self.space.worker(self._journal))
        before = self._work
        self._end_of_slice = before + math.ceil(ticks / self.ticks_per_work) * threads
        if threads == 1:
            self._lead()
        else:
            works: list[Callable[[], None]] = [self._lead]
            works += [partial(self._help, worker) for worker in self._workers[1:]]
            side_by_side(works, cancel=self._end_slice)
        return math.ceil((self._work - before) * self.ticks_per_work / threads)

    def hand_over(self) -> list[Task]:
        """Give up all that is left of a one-thread search, as tasks for a cluster to finish."""
        return self._tasks + self._workers[0].suspend(self.bounds.lower)

    def _lead(self) -> None:
        """Work in the calling thread, with a checkpoint after each step."""
        while self._step(self._workers[0]):
            self.monitor.check()

    def _help(self, worker: Worker) -> None:
        """Work in one of the other threads."""
        try:
            while self._step(worker):
                pass
        except BaseException:  # Its subtree is lost, so the search must not go on.
            self._end_slice()
            raise

    def _end_slice(self) -> None:
        """End the time slice for all threads.

        A slice ends early only if the search is over, so the workers then need not finish their
        nodes.
        """
        with self._changed:
            if self._work < self._end_of_slice:
                for worker in self._workers:
                    worker.cancel()
            self._end_of_slice = 0
            self._changed.notify_all()

    def _step(self, worker: Worker) -> bool:
        """Call the kernel once, or wait for a task. Return whether the time slice goes on."""
        with self._changed:
            if self._work >= self._end_of_slice or self.bounds.is_solved:
                return False
            if worker.task is None:
                if not self._tasks:
                    self._changed.wait(tuning.POLL_SECONDS)
                    return True
                self._uppers[worker] = self._tasks[-1].upper
                worker.start(self._tasks.pop())
            most_work = self.monitor.allowed(self._end_of_slice - self._work)
        outcome = worker.advance(self.bounds.lower, most_work)
        with self._changed:
            self._work += outcome.work
            self.monitor.nodes += outcome.nodes
            self.bounds.offer(named(self.names, outcome.clique))
            self._share(worker)
        return True

    def _share(self, worker: Worker) -> None:
        """Update the upper bound from what the worker has left, and split its task if that is due.

        A split is due if no task is waiting and another worker is idle, and once at `_split_at`.
        """
        is_due = self._work >= self._split_at or not all(other.task for other in self._workers)
        if worker.task and not self._tasks and is_due:
            self._tasks, self._split_at = worker.split(self.bounds.lower), UNLIMITED
        self._uppers[worker] = worker.upper()
        # The tasks come from one node, so the last has the largest bound.
        self.bounds.tighten(max([*self._uppers.values(), *(t.upper for t in self._tasks[-1:])]))
        if self._journal and self.bounds.log and not (self._tasks or any(self._uppers.values())):
            self.bounds.log.note(self.bounds.lower, self._journal.proof(()))
        self._changed.notify_all()
