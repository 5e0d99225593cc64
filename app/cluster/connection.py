"""A scheduler as an executor that never blocks.

Dask's blocking calls wait for good on a frozen scheduler. So its client lives on a thread of its
own, and callers hold only ordinary futures, which all fail once the scheduler is given up.
"""

import asyncio
import logging
import math
import pickle
import threading
import time
import uuid
from collections.abc import Awaitable, Callable, Iterator
from concurrent.futures import CancelledError, Executor, Future
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

from cliquebound.cluster.isolated import call_isolated
from cliquebound.cluster.remote import ENTRY, packed
from cliquebound.graphs import InputError
from cliquebound.graphs.errors import quoted

CONNECT_SECONDS = 10.0
SILENT_SECONDS = 20.0
POLL_SECONDS = 0.05
_SECONDS_BETWEEN_PINGS = 0.5
_LEAVING_SECONDS = 0.15

_log = logging.getLogger("cliquebound")


@contextmanager
def connected(address: str, time_limit: float | None = None) -> Iterator["Cluster"]:
    """The cluster at `address`, which is reached while the block already runs.

    A block that gives it no work still learns of a bad address, if that shows within `time_limit`.
    """
    try:
        import distributed
    except ImportError:
        raise InputError("a scheduler needs dask: pip install 'cliquebound[cluster]'") from None
    started = time.monotonic()
    cluster = Cluster(distributed, address)
    try:
        yield cluster
        if not cluster.has_had_work:
            limit = math.inf if time_limit is None else time_limit
            while not cluster.is_reached() and time.monotonic() - started < limit:
                time.sleep(POLL_SECONDS)
        if not cluster.slots:
            _log.warning("%s gave no worker within the time limit", cluster.name)
    finally:
        cluster.shutdown()


class Shared:
    """A last argument of many calls, which is sent only once."""

    def __init__(self, value: object) -> None:
        self.pickled = pickle.dumps(value)
        self.future: Any = None


class Cluster(Executor):
    """`slots` is how many calls can run at once: none until the workers have been checked."""

    def __init__(self, distributed: Any, address: str) -> None:
        self.name = f"the scheduler at {quoted(address)}"
        self.slots = 0
        self.has_had_work = False
        self._distributed, self._address = distributed, address
        self._client: Any = None
        self._isolated_run: str | None = None
        self._failure: BaseException | None = None
        self._loop = asyncio.new_event_loop()
        self._is_checked, self._is_left = asyncio.Event(), asyncio.Event()
        self._watch = self._loop.create_task(self._reach_and_watch())
        self._thread = threading.Thread(target=self._serve, name="cliquebound-cluster", daemon=True)
        self._thread.start()

    def is_reached(self) -> bool:
        """Whether work can start. Raises the reason if it never will, or cannot go on."""
        if self._failure:
            raise self._failure
        return self.slots > 0

    def isolate_calls(self) -> None:
        """From now on, calls run in fresh processes, which end when this cluster is left."""
        self._isolated_run = uuid.uuid4().hex

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        self.has_had_work = True
        call = partial(fn, *(arg for arg in args if not isinstance(arg, Shared)), **kwargs)
        shared = [arg for arg in args if isinstance(arg, Shared)]
        return asyncio.run_coroutine_threadsafe(self._outcome(call, shared), self._loop)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = True) -> None:
        """Drop all work. If the scheduler is slow to say goodbye, the thread waits on alone."""
        if not self._is_left.is_set():
            self._loop.call_soon_threadsafe(self._is_left.set)
        self._thread.join(_LEAVING_SECONDS if wait else 0)

    def _serve(self) -> None:
        with asyncio.Runner(loop_factory=lambda: self._loop) as runner:
            runner.run(self._close_when_left())

    async def _close_when_left(self) -> None:
        await self._is_left.wait()
        self._watch.cancel()
        if self._client is not None:
            with suppress(Exception):
                await self._client.close()

    async def _reach_and_watch(self) -> None:
        """Ends only when the cluster is given up."""
        try:
            await self._reach()
            async with asyncio.TaskGroup() as group:
                group.create_task(self._check_workers())
                group.create_task(self._ping())
        except ExceptionGroup as errors:
            self._failure = self._explained(errors.exceptions[0])
        except Exception as error:
            self._failure = self._explained(error)

    async def _reach(self) -> None:
        try:
            self._client = self._distributed.Client(
                self._address,
                timeout=0.9 * CONNECT_SECONDS,
                set_as_default=False,
                asynchronous=True,
            )
            # The client's own timeout names the cause, but covers only its first step.
            await _answer(self._client, CONNECT_SECONDS)
        except (OSError, ValueError) as error:
            raise InputError(f"cannot reach {self.name}: {error}") from None

    async def _check_workers(self) -> None:
        deadline = time.monotonic() + CONNECT_SECONDS
        while not (threads := await self._client.nthreads()):
            if time.monotonic() > deadline:
                raise InputError(f"{self.name} has no workers")
            await asyncio.sleep(POLL_SECONDS)
        answers = await self._client.run(eval, ENTRY, packed(int, []), on_error="return")
        for answer in answers.values():
            if isinstance(answer, ImportError | InputError):
                raise answer
        self.slots = sum(threads.values())
        self._is_checked.set()

    async def _ping(self) -> None:
        had_workers = True
        while True:
            was_checked = self._is_checked.is_set()
            threads = await _answer(self._client.nthreads(), SILENT_SECONDS)
            if was_checked:
                self.slots = sum(threads.values()) or self.slots
                # Work waits for new workers if all are gone, which would look like a hang.
                if had_workers and not threads:
                    _log.warning("%s has no workers left; waiting for new ones", self.name)
                had_workers = bool(threads)
            await asyncio.sleep(_SECONDS_BETWEEN_PINGS)

    async def _outcome(self, call: partial[Any], shared: list[Shared]) -> Any:
        work = asyncio.create_task(self._run(call, shared))
        try:
            await asyncio.wait([work, self._watch], return_when=asyncio.FIRST_COMPLETED)
            if not work.done():
                raise self._failure or asyncio.CancelledError
            if error := work.result()[1]:
                raise self._explained(error)
            return work.result()[0]
        finally:
            work.cancel()

    async def _run(self, call: partial[Any], shared: list[Shared]) -> tuple[Any, Exception | None]:
        await self._is_checked.wait()
        try:
            for value in shared:
                if value.future is None:
                    # Unlike scattered data, the result of a task can be made again.
                    value.future = self._client.submit(bytes, value.pickled, pure=False)
            key = f"{call.func.__name__}-{uuid.uuid4().hex}"
            if self._isolated_run:
                call = partial(call_isolated, self._isolated_run, pickle.dumps(call))
            names = packed(call, [value.future for value in shared])
            return pickle.loads(await self._client.submit(eval, ENTRY, names, key=key)), None
        except Exception as error:  # Raised, asyncio would log it if nobody waits any more.
            return None, error

    def _explained(self, error: Exception) -> Exception:
        cause = quoted(str(error), 120)
        if isinstance(error, ImportError):
            return InputError(
                f"the workers of {self.name} all need this same version of cliquebound, "
                f"and one says: {cause}"
            )
        is_lost = isinstance(error, CancelledError | OSError | self._distributed.KilledWorker)
        if not isinstance(error, InputError) and (is_lost or self._is_cut_off()):
            return InputError(f"lost {self.name} or its workers: {cause}")
        return error

    def _is_cut_off(self) -> bool:
        return self._client is not None and self._client.status != "running"


async def _answer(question: Awaitable[Any], seconds: float) -> Any:
    """Counts short waits, so that time for which this process was suspended is not held against
    the scheduler."""
    task = asyncio.ensure_future(question)
    try:
        for _ in range(math.ceil(seconds / POLL_SECONDS)):
            if (await asyncio.wait([task], timeout=POLL_SECONDS))[0]:
                return task.result()
        raise TimeoutError(f"no answer for {seconds:g} s")
    finally:
        task.cancel()
