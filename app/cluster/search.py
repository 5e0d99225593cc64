"""One hard graph on a cluster, by subtrees."""

import time
from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from itertools import chain
from typing import TYPE_CHECKING, Any

from cliquebound.cluster.connection import POLL_SECONDS, Cluster, Shared

if TYPE_CHECKING:
    from cliquebound.optimized.search.pool import WorkerPool
    from cliquebound.optimized.search.worker import SearchSpace, Task

# A better clique reaches the other workers after at most this long.
_UNIT_SECONDS = 0.5
_MOST_TASKS_IN_A_UNIT = 512


def search_on(cluster: Cluster, pool: "WorkerPool") -> None:
    """Finish the pool's search on the cluster."""
    for _ in steps_on(cluster, pool):
        pool.monitor.check()


def steps_on(cluster: Cluster, pool: "WorkerPool") -> Iterator[int]:
    """That search as a subsolver, which yields the ticks that it has waited for the cluster.

    dask runs a unit again if its worker dies.
    """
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
            unit = _deal(tasks)
            running[cluster.submit(_work, unit, bounds.lower, space)] = unit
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


def _work(unit: list["Task"], lower: int, space: "SearchSpace") -> Any:
    from cliquebound.optimized.search.worker import work_for

    return work_for(space, unit, lower, _UNIT_SECONDS)


def _deal(tasks: list["Task"]) -> list["Task"]:
    """Take every other one of the next tasks, which leaves the like of them to other workers."""
    dealt = slice(-1, -2 * _MOST_TASKS_IN_A_UNIT, -2)
    unit = tasks[dealt][::-1]
    del tasks[dealt]
    return unit
