"""Running a Python function as the solver under test, on networkx graphs and under a time limit."""

import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from numbers import Real
from typing import Any

import networkx

from cliquebound.graphs import Graph, InputError
from cliquebound.graphs.errors import quoted
from cliquebound.properties.audit.faults import Kind, NoAnswer, SolverUnderTest
from cliquebound.properties.audit.judge import require_stated_weight
from cliquebound.properties.audit.oracle import is_weighted, weights_of
from cliquebound.properties.bound_checks import UnsoundBound
from cliquebound.properties.laws import Answer, LawBroken, as_answer

# After a timeout the alarm repeats at this interval, because Python drops an exception that is
# raised inside a finaliser, and a solver may swallow one.
_ALARM_REPEATS_SECONDS = 0.2
# The most frames that are shown of a crashed solver's traceback.
_FRAMES_SHOWN = 12


class _TooLong(BaseException):
    """Raised by the alarm. It is no `Exception`, so that a solver does not catch it by accident."""


def from_function(solver: Callable[[Any], Any]) -> SolverUnderTest:
    """Make a function of a networkx graph a `SolverUnderTest`."""
    require_function(solver)

    def answer(graph: Graph, seconds: float) -> Answer:
        returned = returned_by(solver, graph, seconds)
        found = _as_answer(returned)
        match returned:
            case (Iterable(), Real() as stated) if is_weighted(graph):
                require_stated_weight(graph, found, stated)
        return found

    return SolverUnderTest(answer)


def require_function(solver: object) -> None:
    if not callable(solver):
        raise InputError(f"the solver must be a function of a networkx graph, not {quoted(solver)}")


def returned_by(solver: Callable[[Any], Any], graph: Graph, seconds: float) -> Any:
    """Call the solver on the graph in networkx's form, and return what it returns.

    A timeout or an exception becomes `NoAnswer`, but an `UnsoundBound` becomes `LawBroken`.
    """
    given = graph.to_networkx()
    networkx.set_node_attributes(given, dict(zip(given, weights_of(graph), strict=True)), "weight")
    try:
        with _alarm(seconds):
            returned = solver(given)
            return list(returned) if isinstance(returned, Iterator) else returned
    except _TooLong:
        raise NoAnswer(Kind.HANG, f"no answer within {seconds:g} s") from None
    except UnsoundBound as error:
        raise LawBroken(str(error)) from None
    except (Exception, SystemExit) as error:
        raise NoAnswer(Kind.CRASH, f"{type(error).__name__}: {error}", _traceback(error)) from None


def _traceback(error: BaseException) -> str:
    """Format an error's traceback, from the solver's own frame on."""
    frames = error.__traceback__ and error.__traceback__.tb_next
    return "".join(traceback.format_exception(type(error), error, frames, -_FRAMES_SHOWN)).rstrip()


def _as_answer(returned: Any) -> Answer:
    try:
        return as_answer(returned)
    except LawBroken as error:
        raise NoAnswer(Kind.UNREADABLE, str(error)) from None


@contextmanager
def _alarm(seconds: float) -> Iterator[None]:
    """Raise `_TooLong` in the block after `seconds`. This works only in a Unix main thread."""
    if not hasattr(signal, "setitimer") or threading.current_thread() != threading.main_thread():
        yield
        return

    has_rung = False

    def interrupt(*_: object) -> None:
        nonlocal has_rung
        has_rung = True
        raise _TooLong

    started, handler = time.monotonic(), signal.signal(signal.SIGALRM, interrupt)
    earlier, interval = signal.setitimer(signal.ITIMER_REAL, seconds, _ALARM_REPEATS_SECONDS)
    try:
        yield
    finally:
        # A test runner may have an alarm of its own running.
        left = earlier and max(earlier - (time.monotonic() - started), 0.01)
        signal.setitimer(signal.ITIMER_REAL, left, interval)
        signal.signal(signal.SIGALRM, handler)
        # What a solver returns or raises after it has caught the alarm is not its answer.
        if has_rung and not isinstance(sys.exception(), KeyboardInterrupt):
            raise _TooLong
