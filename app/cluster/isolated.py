"""Running the calls of one sweep or comparison in a fresh process beside each dask worker.

The worker itself lives on from run to run. It would keep old copies of the user's modules, and dask
cannot stop a task that has started. A process of the run's own is fresh, and can be ended.
"""

import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from cliquebound.graphs import InputError
from cliquebound.graphs.system.temporary_files import end_worker_process

# How often a worker checks whether the call that it waits for was cancelled.
_POLL_SECONDS = 0.1
# A child process is ended once it has had no call for this long.
_IDLE_SECONDS = 30.0
# The child's program. It sets the path first, as the worker may have found this package by it.
_START = "import sys; sys.path[:] = sys.argv[1:]; from {} import serve; serve()"

_of_thread = threading.local()


def call_isolated(run: str, call: bytes) -> Any:
    """On a dask worker, make the pickled `call` in this thread's process for the `run`."""
    from distributed import get_worker
    from distributed.worker import thread_state  # type: ignore[attr-defined,unused-ignore]

    tasks, key = get_worker().state.tasks, thread_state.key
    child: _Child | None = getattr(_of_thread, "child", None)
    if child is None or not child.take_for(run):
        child = _of_thread.child = _Child(run)
    return child.call(call, lambda: key not in tasks or tasks[key].state == "cancelled")


class _Child:
    """A worker's handle on a child process, which ends as soon as its standard input is closed."""

    def __init__(self, run: str) -> None:
        self._run = run
        command = [sys.executable, "-c", _START.format(__name__), *sys.path]
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._answers: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        self._in_use = threading.Lock()
        self._in_use.acquire()
        self._idle = threading.Timer(_IDLE_SECONDS, self._end_if_idle)
        threading.Thread(target=self._listen, daemon=True).start()

    def take_for(self, run: str) -> bool:
        """Reserve the process for a call of this `run`, or else end it and return False."""
        self._idle.cancel()
        if run == self._run and self._process.poll() is None and self._in_use.acquire(False):
            return True
        self._end()
        return False

    def call(self, call: bytes, is_cancelled: Callable[[], bool]) -> Any:
        """Send a pickled call, and return its result. The process is ended on cancellation."""
        assert self._process.stdin
        with suppress(OSError):  # If it has died, the listener says so.
            pickle.dump(call, self._process.stdin)
            self._process.stdin.flush()
        answer = None
        while not is_cancelled():
            with suppress(queue.Empty):
                answer = self._answers.get(timeout=_POLL_SECONDS)
                break
        if answer is None:
            self._end()
            raise InputError("a worker process died; the same command resumes")
        self._in_use.release()
        self._idle = threading.Timer(_IDLE_SECONDS, self._end_if_idle)
        self._idle.daemon = True
        self._idle.start()
        value, error = pickle.loads(answer)
        if error:
            raise error
        return value

    def _listen(self) -> None:
        assert self._process.stdout
        with self._process.stdout as answers, suppress(EOFError, OSError, pickle.PickleError):
            while True:
                self._answers.put(pickle.load(answers))
        self._answers.put(None)
        self._process.wait()

    def _end_if_idle(self) -> None:
        if self._in_use.acquire(False):
            self._end()

    def _end(self) -> None:
        assert self._process.stdin
        with suppress(OSError):
            self._process.stdin.close()
        try:
            self._process.wait(1)
        except subprocess.TimeoutExpired:  # The process is stuck in a long call into C.
            self._process.kill()


def serve() -> None:
    """The child's main loop: answer each call on standard input, until that is closed."""
    requests, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # The user's solver may read and print.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    calls: queue.SimpleQueue[bytes] = queue.SimpleQueue()

    def listen() -> None:
        with suppress(EOFError, OSError, pickle.PickleError):
            while True:
                calls.put(pickle.load(requests))
        end_worker_process()

    threading.Thread(target=listen, daemon=True).start()
    while True:
        try:
            answer = pickle.dumps((pickle.loads(calls.get())(), None))
        except Exception as error:
            answer = pickle.dumps((None, error))
        pickle.dump(answer, answers)
        answers.flush()
