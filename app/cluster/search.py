"""Searching one hard graph on a cluster.

The open subtrees of a search, its *tasks*, go to the workers in batches. A worker searches its
batch for a short time, and returns its best clique and the tasks that are left. If a worker dies,
dask runs its batch again.
"""

import time
from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from itertools import chain
from typing import TYPE_CHECKING, Any

from cliquebound.cluster.connection import POLL_SECONDS, Cluster, Shared

if TYPE_CHECKING:
    from cliquebound.optimized.search.pool import WorkerPool
    from cliquebound.optimized.search.worker import SearchSpace, Task

# How long a worker searches one batch. A better clique reaches the others with their next batch.
_BATCH_SECONDS = 0.5
# The most tasks that are sent to a worker at once.
_MOST_TASKS_IN_A_BATCH = 512


def search_on(cluster: Cluster, pool: "WorkerPool") -> None:
    """Finish a search on a cluster. The answer goes to the pool's bounds.

    Args:
        cluster: A cluster from `connected`.
        pool: The default solver's search, whose open tasks are taken over.
    """
    for _ in steps_on(cluster, pool):
        pool.monitor.check()


def steps_on(cluster: Cluster, pool: "WorkerPool") -> Iterator[int]:
    """Run the pool's search on the cluster, as a subsolver that yields the ticks it waited."""
    from cliquebound.optimized.search.steps import TICKS_PER_SECOND
    from cliquebound.optimized.search.subproblem import named

    cluster.has_had_work = True
    while not cluster.is_reached():
        pool.monitor.check()
        time.sleep(POLL_SECONDS)
    bounds, tasks, space = pool.bounds, pool.hand_over(), Shared(pool.space)
    running: dict[Future[Any], list[Task]] = {}
    while not bounds.is_solved:
        started = time.perf_counter()
        while tasks and len(running) < cluster.slots:
            batch = _take_batch(tasks)
            running[cluster.submit(_work, batch, bounds.lower, space)] = batch
        for future in wait(running, POLL_SECONDS, FIRST_COMPLETED).done:
            clique, nodes, left = future.result()
            del running[future]
            tasks += left
            pool.monitor.nodes += nodes
            bounds.offer(named(pool.names, clique))
        open_tasks = chain(tasks, *running.values())
        bounds.tighten(max((task.upper for task in open_tasks), default=0))
        yield int((time.perf_counter() - started) * TICKS_PER_SECOND)
        bounds.catch_up()


def _work(batch: list["Task"], lower: int, space: "SearchSpace") -> Any:
    from cliquebound.optimized.search.worker import work_for

    return work_for(space, batch, lower, _BATCH_SECONDS)


def _take_batch(tasks: list["Task"]) -> list["Task"]:
    """Remove and return every other one of the next tasks, so that all workers get a like mix."""
    taken = slice(-1, -2 * _MOST_TASKS_IN_A_BATCH, -2)
    batch = tasks[taken][::-1]
    del tasks[taken]
    return batch
