"""A dask cluster as a `concurrent.futures.Executor` that never blocks.

Dask's blocking calls wait for ever on a frozen scheduler. So its client lives on a thread of its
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

# How long to wait for the scheduler to answer at first, and then for its first worker.
CONNECT_SECONDS = 10.0
# A connected scheduler is given up if it leaves a ping unanswered for this long.
SILENT_SECONDS = 20.0
# The length of each short wait, between which a caller can check its time limit and Ctrl-C.
POLL_SECONDS = 0.05
# How often the scheduler is asked for its workers.
_SECONDS_BETWEEN_PINGS = 0.5
# How long `shutdown` waits for the client to close.
_LEAVING_SECONDS = 0.15

_log = logging.getLogger("cliquebound")


@contextmanager
def connected(address: str, time_limit: float | None = None) -> Iterator["Cluster"]:
    """Connect to a cluster for the length of a ``with`` block. The block starts without waiting.

    Args:
        address: The address of a dask.distributed scheduler.
        time_limit: If the block gives the cluster no work, its end waits for the connection, so
            that a bad address is still reported. It waits until this many seconds after the start.

    Yields:
        A `Cluster`, which is an executor.

    Raises:
        InputError: dask is missing, the scheduler cannot be reached, or its workers are missing or
            have another version of cliquebound.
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
    """A value that many calls take as their last argument, and that is sent to the cluster once."""

    def __init__(self, value: object) -> None:
        self.pickled = pickle.dumps(value)
        self.future: Any = None


class Cluster(Executor):
    """An executor that runs its calls on the workers of a dask scheduler.

    `slots` is how many calls can run at once. It is 0 until the workers have been checked.
    """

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
        """Whether work can start. Raises the cause if the connection has failed."""
        if self._failure:
            raise self._failure
        return self.slots > 0

    def isolate_calls(self) -> None:
        """Run all later calls in fresh processes beside the workers; see `cluster.isolated`."""
        self._isolated_run = uuid.uuid4().hex

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        self.has_had_work = True
        call = partial(fn, *(arg for arg in args if not isinstance(arg, Shared)), **kwargs)
        shared = [arg for arg in args if isinstance(arg, Shared)]
        return asyncio.run_coroutine_threadsafe(self._outcome(call, shared), self._loop)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = True) -> None:
        """Drop all work and close the client. If that is slow, it ends in the background."""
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
        """Connect, check the workers, and ping until something fails. Then note the failure."""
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
        """Wait for a worker, and check that all have this version of the code."""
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
        """Keep `slots` up to date, and fail if the scheduler falls silent."""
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
        """The result of a call, or the cluster's failure if that comes first."""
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
        """Run a call on a worker, and return its result and its exception, of which one is None."""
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
        except Exception as error:  # If raised, asyncio would log it once nobody waits.
            return None, error

    def _explained(self, error: Exception) -> Exception:
        """An `InputError` in place of an error that means a lost cluster or a wrong version."""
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


async def _answer(request: Awaitable[Any], seconds: float) -> Any:
    """Await a request for about `seconds` at most.

    Short waits are counted, so that time for which this process was suspended is not held against
    the scheduler.
    """
    task = asyncio.ensure_future(request)
    try:
        for _ in range(math.ceil(seconds / POLL_SECONDS)):
            if (await asyncio.wait([task], timeout=POLL_SECONDS))[0]:
                return task.result()
        raise TimeoutError(f"no answer for {seconds:g} s")
    finally:
        task.cancel()
