"""Deferred interrupts: while a search runs, Ctrl-C is noted, and raised at the next checkpoint.

Python raises `KeyboardInterrupt` between any two bytecodes, for instance while a lock is half
taken, or between the start of a thread and the `try` that would stop it. Here the caller's signal
handler still runs at once, but whatever it raises waits until the search is in a state to stop.
"""

# `signal` only wraps this module's answers in enums, which would slow a tiny search by half.
import _signal  # type: ignore[import-not-found]
import os
import signal
import threading
import time
from collections.abc import Callable
from functools import wraps
from types import FrameType
from typing import Any, ParamSpec, TypeVar

from cliquebound.graphs.results.result import Interrupted

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")
_Handler = Callable[[int, FrameType | None], Any]

# Ctrl-C, and the signals whose handlers commonly raise: a time-out, and a request to end.
_SIGNALS = [
    getattr(signal, name) for name in ("SIGINT", "SIGALRM", "SIGTERM") if hasattr(signal, name)
]
# Once an interrupt has waited this long for a checkpoint, a further one is raised at once.
_LONGEST_DEFERRAL_SECONDS = 2.0


class _Deferral:
    """The state of deferral, which concerns only the main thread.

    `thread` is None outside `DeferredInterrupts`. `noted` is the exception that waits to be raised.
    """

    thread: int | None = None
    is_deferring = False
    noted: BaseException | None = None
    noted_at = 0.0


_deferral = _Deferral()


class _Noting:
    """A signal handler that calls the caller's own `handler`, and notes what that raises."""

    def __init__(self, handler: _Handler) -> None:
        self.handler = handler

    def __call__(self, number: int, frame: FrameType | None) -> None:
        try:
            self.handler(number, frame)
        except BaseException as raised:
            if _deferral.thread is None:
                raise
            if (
                _deferral.noted
                and time.monotonic() - _deferral.noted_at > _LONGEST_DEFERRAL_SECONDS
            ):
                _deferral.noted = None
                raise
            if _deferral.noted is None:
                _deferral.noted, _deferral.noted_at = raised, time.monotonic()
            if not _deferral.is_deferring:
                # It stays noted, as Python drops an exception that is raised in a finaliser.
                _deferral.is_deferring = True
                raise
        finally:
            if _deferral.thread is not None:
                _wrap_handlers()  # The handler may have installed another.


def _wrap_handlers() -> None:
    for number in _SIGNALS:
        if callable(handler := _signal.getsignal(number)) and not isinstance(handler, _Noting):
            _signal.signal(number, _Noting(handler))


def _restore_handlers() -> None:
    """Unwrap the signal handlers. One that the caller has set in the meantime stays."""
    _deferral.thread, _deferral.is_deferring = None, False
    for number in _SIGNALS:
        if isinstance(handler := _signal.getsignal(number), _Noting):
            _signal.signal(number, handler.handler)


def _forget_in_child() -> None:
    """End any deferral in the child of a fork, which does not continue the search."""
    _deferral.noted = None
    if _deferral.thread is not None:
        _restore_handlers()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget_in_child)


def raise_noted_interrupt() -> None:
    """Raise what a signal handler has raised since the last call, if this is the main thread."""
    if _deferral.noted is not None and threading.current_thread() is threading.main_thread():
        noted, _deferral.noted = _deferral.noted, None
        raise noted


class DeferredInterrupts:
    """A `with` block in which an interrupt waits for a checkpoint, or for the end of the block."""

    def __enter__(self) -> None:
        self._is_main = threading.current_thread() is threading.main_thread()
        self._is_outermost = self._is_main and _deferral.thread is None
        if self._is_outermost:
            _deferral.noted = None
            _wrap_handlers()
        if self._is_main:
            self._was_deferring, _deferral.is_deferring = _deferral.is_deferring, True
            _deferral.thread = threading.get_ident()

    def __exit__(self, _kind: object, leaving: BaseException | None, _traceback: object) -> None:
        if not self._is_main or self._was_deferring:
            return
        if self._is_outermost:
            _restore_handlers()
        _deferral.is_deferring = False
        if isinstance(leaving, Interrupted) and isinstance(_deferral.noted, KeyboardInterrupt):
            _deferral.noted = None  # A second Ctrl-C must not cost the first one's result.
        raise_noted_interrupt()


class PromptInterrupts:
    """A `with` block in which an interrupt is raised at once, as is usual in Python.

    Use it for code that holds no lock and may never reach a checkpoint, such as the user's own.
    """

    def __enter__(self) -> None:
        self._was_deferring = _deferral.is_deferring and _deferral.thread == threading.get_ident()
        if self._was_deferring:
            raise_noted_interrupt()
            _deferral.is_deferring = False

    def __exit__(self, _kind: object, leaving: BaseException | None, _traceback: object) -> None:
        if self._was_deferring and _deferral.thread is not None:
            _deferral.is_deferring = True
            if leaving is not None and leaving is _deferral.noted:
                _deferral.noted = None


def deferring_interrupts(solver: Callable[Arguments, Answer]) -> Callable[Arguments, Answer]:
    """Decorate a solver so that it runs under `DeferredInterrupts`.

    A Ctrl-C that comes after its last checkpoint raises `Interrupted` with the finished answer.
    """

    @wraps(solver)
    def deferring(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Answer:
        answers: list[Answer] = []
        try:
            with DeferredInterrupts():
                answers.append(solver(*arguments, **keywords))
        except KeyboardInterrupt:
            if answers:
                raise Interrupted(answers[0]) from None
            raise
        return answers[0]

    return deferring
