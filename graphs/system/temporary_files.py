"""Temporary files and folders, which are removed even if a command gets SIGTERM or SIGHUP."""

import os
import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

# How long a worker process waits for its SIGTERM handler before it exits.
_SECONDS_TO_TIDY = 0.3

_in_use: set[Path] = set()
_claimed: list[signal.Signals] = []
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_in_use.clear)


def claim_signals() -> None:
    """Allow `tidy_if_terminated` to handle SIGTERM and SIGHUP.

    Call this only in a process of our own: as a library, we leave the caller's signals alone.
    """
    _claimed[:] = [number for number in signal.Signals if number.name in ("SIGTERM", "SIGHUP")]


@contextmanager
def tidy_if_terminated() -> Iterator[None]:
    """Within the block, let a claimed signal remove the temporary files and then end the process.

    The handlers last no longer, because a Python handler must wait for any long call in C.
    """
    is_main = threading.current_thread() is threading.main_thread()
    taken = [n for n in _claimed if is_main and signal.getsignal(n) is signal.SIG_DFL]
    try:
        for number in taken:
            signal.signal(number, _terminate)
        yield
    finally:
        for number in taken:
            signal.signal(number, signal.SIG_DFL)


@contextmanager
def temporary(path: Path) -> Iterator[None]:
    """After the block, remove the file or folder that it makes at `path`."""
    with tidy_if_terminated():
        _in_use.add(path)
        try:
            yield
        finally:
            if path in _in_use:  # The child of a fork leaves it to its parent.
                _remove(path)
                _in_use.discard(path)


@contextmanager
def temporary_folder() -> Iterator[Path]:
    """Yield a new private folder, and remove it after the block."""
    from tempfile import gettempdir

    folder = Path(gettempdir(), f"cliquebound-{os.urandom(8).hex()}")
    with temporary(folder):
        folder.mkdir(0o700)
        yield folder


def is_temporary(path: Path) -> bool:
    """Whether `path` is in a temporary file or folder of ours."""
    return any(path.is_relative_to(temporary) for temporary in list(_in_use))


def remove_all() -> None:
    """Remove the temporary files of all threads, before the process ends without unwinding."""
    for path in list(_in_use):
        _remove(path)


def end_worker_process() -> None:
    """Remove the temporary files and end this process, from any thread and even during a search."""
    remove_all()
    # If an external program is running, its runner's SIGTERM handler kills it.
    os.kill(os.getpid(), signal.SIGTERM)
    time.sleep(_SECONDS_TO_TIDY)
    os._exit(0)


def _terminate(number: int, _frame: object) -> None:
    """Handle a signal: remove the temporary files, and let the signal end the process."""
    remove_all()
    signal.signal(number, signal.SIG_DFL)
    signal.raise_signal(number)
    os._exit(128 + number)  # The first process of a container outlives its own signal.


def _remove(path: Path) -> None:
    with suppress(OSError):
        if path.is_dir():
            from shutil import rmtree

            rmtree(path, ignore_errors=True)
        else:
            path.unlink()
