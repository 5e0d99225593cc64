"""Temporary files, kept track of so that a command that is terminated can remove them."""

import os
import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_SECONDS_TO_TIDY = 0.3

_in_use: set[Path] = set()
_claimed: list[signal.Signals] = []
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_in_use.clear)


def claim_signals() -> None:
    """Only for a process that is ours: the library leaves its caller's signals alone."""
    _claimed[:] = [number for number in signal.Signals if number.name in ("SIGTERM", "SIGHUP")]


@contextmanager
def tidy_if_terminated() -> Iterator[None]:
    """Only for the block, because a handler must wait for any long call in C to return."""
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
    """The file or folder that the block makes at `path` is gone after it."""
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
    from tempfile import gettempdir

    folder = Path(gettempdir(), f"cliquebound-{os.urandom(8).hex()}")
    with temporary(folder):
        folder.mkdir(0o700)
        yield folder


def is_temporary(path: Path) -> bool:
    """Whether `path` is in a temporary file or folder of ours."""
    return any(path.is_relative_to(temporary) for temporary in list(_in_use))


def remove_all() -> None:
    """Those of every thread, for a process that is about to end without unwinding."""
    for path in list(_in_use):
        _remove(path)


def end_worker_process() -> None:
    """End this process from any of its threads, though it is in the middle of a search."""
    remove_all()
    # A program that is being run is killed by the handler that its runner has set.
    os.kill(os.getpid(), signal.SIGTERM)
    time.sleep(_SECONDS_TO_TIDY)
    os._exit(0)


def _terminate(number: int, _frame: object) -> None:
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
