"""The worker pool: threads that search one tree, share the incumbent, and split work when idle."""

import threading
from collections.abc import Callable
from functools import partial

from cliquebound.graphs.monitor import Monitor
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.threads import side_by_side
from cliquebound.optimized.proof_log.journal import Journal
from cliquebound.optimized.root import Indices
from cliquebound.optimized.search.probes import Probes
from cliquebound.optimized.search.subproblem import Subproblem, named
from cliquebound.optimized.search.worker import UNLIMITED, Outcome, SearchSpace, Task, Worker


class WorkerPool:
    """Vertex i of the `space` is `names[i]` to the `bounds` and to the `local_search`.

    The calling thread works too, and alone looks after the time limit and Ctrl-C. After each round
    of work the probes get a turn, and so does the local search, which is told the round's length.
    Rounds are counted, not timed, so a single thread always does the same.
    """

    def __init__(
        self,
        space: SearchSpace,
        names: Indices,
        bounds: Subproblem,
        monitor: Monitor,
        local_search: Callable[[int], list[int]] | None = None,
    ) -> None:
        self.space, self.names, self.bounds, self.monitor = space, names, bounds, monitor
        self._local_search, self._schedule = local_search, space.schedule
        self._probes: Probes | None = None
        self._tasks = [space.root()]
        self._journal = Journal(bounds.log.spool, bounds.log.names[names]) if bounds.log else None
        self._workers = [space.worker(self._journal)]
        self._uppers: dict[Worker, int] = {}
        self._work = self._probing_credit = 0
        self._round = self._round_end = self._schedule.first_round
        self._split_at = self._schedule.before_splitting
        self._changed, self._searching_locally = threading.Condition(), threading.Lock()
        self._is_stopped = False

    def bound_root(self) -> None:
        self.bounds.tighten(self._workers[0].root_bound(self.space.root()))

    def try_alone(self, work: int) -> None:
        """Search on for this much work at most, in the calling thread."""
        last = self._work + work
        while self._work < last and self._lead(last - self._work):
            self.monitor.check()

    def probe_the_bound(self, work: int) -> None:
        """Look briefly for a clique that meets the upper bound: one hidden from the local search.

        With no slack in the bound, nearly every wrong branch is refuted at once.
        """
        upper, self._probing_credit = self.bounds.upper, work
        while self._probing_credit > 0 and self.bounds.lower + 1 < self.bounds.upper == upper:
            self._probe()
            self.monitor.check()
        self._probing_credit = 0

    def hand_over(self) -> list[Task]:
        """All that is left to search, for somebody else to finish."""
        return self._tasks + self._workers[0].suspend(self.bounds.lower)

    def finish(self, threads: int) -> None:
        if self.bounds.is_solved:
            return
        self._workers += [self.space.worker(self._journal) for _ in range(threads - 1)]
        works: list[Callable[[], None]] = [self._lead_to_the_end]
        works += [partial(self._help, worker) for worker in self._workers[1:]]
        side_by_side(works, cancel=self._stop)

    def _lead_to_the_end(self) -> None:
        while self._lead(UNLIMITED):
            self.monitor.check()

    def _stop(self) -> None:
        with self._changed:
            self._is_stopped = True
            for worker in self._workers:
                worker.cancel()
            self._changed.notify_all()

    def _help(self, worker: Worker) -> None:
        try:
            while self._step(worker, UNLIMITED):
                pass
        except BaseException:  # Its subtree is lost, so the search must not go on.
            self._stop()
            raise

    def _lead(self, most_work: int) -> bool:
        """Like `_step`, for the calling thread, which alone probes."""
        if self._probing_credit > 0 and self.bounds.lower + 1 < self.bounds.upper:
            self._probe()
            return True
        return self._step(self._workers[0], most_work)

    def _probe(self) -> None:
        with self._changed:
            lower, upper, credit = self.bounds.lower, self.bounds.upper, self._probing_credit
        if lower >= upper:
            return
        step = 1 if self.bounds.weights is None else (upper - lower) // tuning.WEIGHTED_PROBES + 1
        self._probes = self._probes or Probes(self.space, step)
        outcome, upper = self._probes.advance(lower, upper, self.monitor.allowed(credit))
        with self._changed:
            self._probing_credit -= outcome.work
            self.monitor.nodes += outcome.nodes
            self.bounds.offer(named(self.names, outcome.clique))
            self.bounds.tighten(upper)

    def _step(self, worker: Worker, most_work: int) -> bool:
        """Do one slice of work, or wait for some. Return whether the search goes on."""
        with self._changed:
            if self._is_stopped or self.bounds.is_solved:
                return False
            if worker.task is None:
                if not self._tasks:
                    self._changed.wait(tuning.POLL_SECONDS)
                    return True
                self._uppers[worker] = self._tasks[-1].upper
                worker.start(self._tasks.pop())
            ended_round = self._end_round() if self._work >= self._round_end else 0
            most_work = self.monitor.allowed(min(most_work, self._round_end - self._work))
        if ended_round and self._local_search:
            with self._searching_locally:
                outcome, found = Outcome(), self._local_search(ended_round)
        else:
            outcome = worker.advance(self.bounds.lower, most_work)
            found = named(self.names, outcome.clique)
        with self._changed:
            self._work += outcome.work
            self.monitor.nodes += outcome.nodes
            self.bounds.offer(found)
            self._share(worker)
        return True

    def _end_round(self) -> int:
        ended, self._round = self._round, min(2 * self._round, self._schedule.longest_round)
        self._round_end = self._work + self._round
        if self._work >= self._schedule.before_probing:
            self._probing_credit = self._round // self._schedule.per_probing
        return ended

    def _share(self, worker: Worker) -> None:
        """Publish what the worker has left, and some of it as tasks if others have nothing."""
        is_due = self._work >= self._split_at or not all(other.task for other in self._workers)
        if worker.task and not self._tasks and is_due:
            self._tasks, self._split_at = worker.split(self.bounds.lower), UNLIMITED
        self._uppers[worker] = worker.upper()
        # The tasks come from one node, so the last has the largest bound.
        self.bounds.tighten(max([*self._uppers.values(), *(t.upper for t in self._tasks[-1:])]))
        if self._journal and self.bounds.log and not (self._tasks or any(self._uppers.values())):
            self.bounds.log.note(self.bounds.lower, self._journal.proof(()))
        self._changed.notify_all()
