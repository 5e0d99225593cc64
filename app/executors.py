"""Executors for parallel work: local processes that end with their parent, or a dask cluster."""

import multiprocessing
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing.connection import Connection

from cliquebound.graphs import InputError
from cliquebound.graphs.system.machine import available_cores
from cliquebound.graphs.system.temporary_files import end_worker_process

# The most workers that ProcessPoolExecutor allows on Windows.
_MOST_PROCESSES_ON_WINDOWS = 61


@contextmanager
def executor_for(
    jobs: int | None, scheduler: str | None
) -> Iterator[tuple[Executor, Callable[[], int]]]:
    """Yield an executor, and a function that tells how many calls it can run at once.

    It is the cluster at the address `scheduler`, or else a pool of `jobs` processes.
    """
    if scheduler is None:
        with _process_pool(pool_size(jobs)) as pool:
            yield pool, lambda: pool_size(jobs)
    else:
        from cliquebound.cluster import connected

        with connected(scheduler) as cluster:
            cluster.isolate_calls()
            yield cluster, lambda: max(cluster.slots, 1)


def pool_size(jobs: int | None) -> int:
    """The number of processes to start: `jobs`, or one a core, within the system's limit."""
    wanted = jobs or available_cores()
    return min(wanted, _MOST_PROCESSES_ON_WINDOWS) if sys.platform == "win32" else wanted


@contextmanager
def _process_pool(jobs: int) -> Iterator[Executor]:
    """Yield a pool whose workers stop at once when the block is left or this process is killed."""
    context = multiprocessing.get_context("spawn")
    watched, held = context.Pipe(duplex=False)
    pool = ProcessPoolExecutor(jobs, context, initializer=_exit_when_closed, initargs=(watched,))
    try:
        yield pool
    except BrokenExecutor:
        raise InputError("a worker process died; the same command resumes") from None
    finally:
        held.close()
        pool.shutdown(cancel_futures=True)
        watched.close()


def _exit_when_closed(lifeline: Connection) -> None:
    """In a worker, start a thread that ends the process when the parent's end of a pipe closes."""

    def watch() -> None:
        lifeline.poll(None)
        end_worker_process()

    # Ctrl-C reaches the whole process group; the parent alone answers it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
