"""Running kernels in threads, so that they work in parallel or can be cancelled.

`concurrent.futures` does not serve: it refuses all work once the main thread has ended, and its
idle threads are lost in a fork.
"""

import threading
from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

from cliquebound.graphs.system.checkpoints import RUNNING, checkpoint
from cliquebound.graphs.system.machine import require_memory
from cliquebound.optimized import tuning

Value = TypeVar("Value")


class Job(threading.Thread, Generic[Value]):
    """A call of `work` in a thread of its own.

    The thread holds `work` until it returns. So the arrays that `work` refers to outlive a kernel
    that uses them, whatever happens to the thread that started it.
    """

    def __init__(
        self, work: Callable[[], Value], name: str | None = None, daemon: bool = True
    ) -> None:
        super().__init__(name=name, daemon=daemon)
        self._work = [work]
        self._values: list[Value] = []
        self._errors: list[BaseException] = []
        self.is_done = threading.Event()

    def start(self) -> None:
        # A thread that gets its stack but no more memory aborts the process, or never starts.
        try:
            require_memory(tuning.THREAD_BYTES)
        except MemoryError:
            raise RuntimeError("can't start new thread") from None
        super().start()

    def run(self) -> None:
        try:
            self._values.append(self._work.pop()())
        except BaseException as error:
            self._errors.append(error)
        self.is_done.set()

    def result(self) -> Value:
        """Wait for the call to end. Return what it returned, or raise what it raised."""
        self.join()
        if self._errors:
            raise self._errors.pop()
        return self._values[0]


def side_by_side(
    works: Sequence[Callable[[], Value]], cancel: Callable[[], None] = lambda: None
) -> list[Value]:
    """Call the first of `works` in this thread and each other in a `Job`, and return their values.

    No job outlasts this call. `cancel` should make them end soon: it is called once the first of
    the `works` has returned or raised, or a thread could not be started.
    """
    jobs = [Job(work) for work in works[1:]]
    try:
        for job in jobs:
            job.start()
        first = works[0]()
    finally:
        cancel()
        for job in filter(Job.is_alive, jobs):
            job.join()
    return [first, *(job.result() for job in jobs)]


def call_cancellably(work: Callable[[], Value], cancel: Callable[[], None]) -> Value:
    """Call a kernel that may take minutes in a `Job`, while this thread passes checkpoints.

    If the search is stopped meanwhile, `cancel` must make the kernel return.
    """
    if RUNNING.get() is None:
        return work()
    job = Job(work)
    try:
        job.start()
        while not job.is_done.wait(tuning.POLL_SECONDS):
            checkpoint()
    except BaseException:
        cancel()
        if job.is_alive():
            job.join()
        raise
    return job.result()
