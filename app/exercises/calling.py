"""Calling a student's function, with a limit on its steps and a ban on ready-made solvers.

A step is a line that is run. Lines are counted, not seconds, so any machine decides alike. This is
no sandbox.
"""

import dis
import sys
import traceback
from collections.abc import Callable, Iterator
from types import FrameType
from typing import Any

from cliquebound.exercises.feedback import OutOfSteps, TooSlow, Wrong, require
from cliquebound.graphs.errors import quoted
from cliquebound.reference.basics.adjacency import Adjacency

# The most lines that one call of a student's function may run.
MOST_STEPS = 2_000_000
# The most lines that all its calls in one check may run together.
MOST_STEPS_IN_ALL = 20_000_000
# In Python 3.11, ``while True: pass`` on one line is this jump to itself, which starts no line.
_SPIN = bytes([dis.opmap["JUMP_BACKWARD"], 1])

# The modules that an exercise may bar, by the start of their names.
SOLVERS = (
    "cliquebound.api",
    "cliquebound.join_hardness",
    "cliquebound.listing",
    "cliquebound.optimized",
    "cliquebound.properties",
    "cliquebound.reference.basics.definitions",
    "cliquebound.reference.framework.solver",
    "cliquebound.reference.zykov",
    "networkx.algorithms.approximation.clique",
    "networkx.algorithms.clique",
)
COLOURINGS = ("cliquebound.reference.basics.colourings", "networkx.algorithms.coloring")
ORDERINGS = ("cliquebound.reference.basics.orderings",)


class _Stop(BaseException):
    """Ends a student's function. It is no `Exception`, so ``except Exception`` lets it through."""


class _Tracer:
    """The `sys.settrace` functions for one call, which count its `steps`.

    They stop the call at too many steps, or when it enters a barred module. Imports are ignored.
    """

    def __init__(self, barred: tuple[str, ...], most_steps: int) -> None:
        self._barred, self._most_steps = barred, most_steps
        self._is_importing = False
        self.steps = 0
        self.barred_module = ""

    def on_call(self, frame: FrameType, event: str, _: Any) -> Any:
        if self._is_importing:
            return None
        module = str(frame.f_globals.get("__name__"))
        if module.startswith("importlib"):
            self._is_importing = True
            return self._on_import
        if module.startswith(self._barred):
            self.barred_module = module
            raise _Stop
        if _SPIN in frame.f_code.co_code:
            frame.f_trace_opcodes = True
        return self._on_line

    def _on_import(self, frame: FrameType, event: str, _: Any) -> Any:
        self._is_importing = event != "return"
        return self._on_import

    def _on_line(self, frame: FrameType, event: str, _: Any) -> Any:
        self.steps += event == "line" or (
            event == "opcode" and frame.f_code.co_code.startswith(_SPIN, frame.f_lasti)
        )
        if self.steps > self._most_steps:
            raise _Stop
        return self._on_line


class StudentFunction:
    """A student's function of a graph, wrapped to raise `Wrong` for whatever goes wrong in it.

    It may not call the modules whose names start with one of `barred`. `if_slow` is the hint that a
    call with too many steps gets.
    """

    def __init__(self, function: Any, barred: tuple[str, ...], if_slow: str) -> None:
        require(
            callable(function),
            f"The answer is a function of a graph, not {quoted(function)}. "
            "Pass its name, without brackets.",
        )
        self._function: Callable[[Adjacency], Any] = function
        self._barred, self._if_slow = barred, if_slow
        self._steps_left = MOST_STEPS_IN_ALL

    def __call__(self, graph: Adjacency) -> Any:
        tracer = _Tracer(self._barred, min(MOST_STEPS, self._steps_left))
        earlier, returned = sys.gettrace(), None
        try:
            sys.settrace(tracer.on_call)
            try:
                returned = self._function(dict(graph))
                if isinstance(returned, Iterator):
                    returned = list(returned)
            finally:
                sys.settrace(earlier)
                self._steps_left -= tracer.steps
        except _Stop:
            pass
        except KeyboardInterrupt:
            raise
        except BaseException as error:
            raise Wrong(raised(error)) from error
        if tracer.barred_module:
            raise Wrong(f"It calls {tracer.barred_module}, which does the exercise for you.")
        if tracer.steps > MOST_STEPS:
            raise TooSlow(f"It ran more than {MOST_STEPS:,} lines in one call. {self._if_slow}")
        if self._steps_left < 0:
            raise OutOfSteps(
                f"It ran more than {MOST_STEPS_IN_ALL:,} lines in all its calls together, so it "
                "must do less work on each graph."
            )
        require(returned is not None, "It returned None. Is a return missing?")
        return returned


def raised(error: BaseException) -> str:
    """Describe an exception from the student's code, caught by the frame that called that code."""
    _, *frames = traceback.extract_tb(error.__traceback__)
    theirs = [frame for frame in frames if frame.filename == frames[0].filename]
    place = f" in line {theirs[-1].lineno} of {theirs[-1].name}" if theirs else ""
    place = place.removesuffix(" of <module>")
    if isinstance(error, SystemExit):
        return f"It calls sys.exit{place}, which would end the whole program."
    is_misread = isinstance(error, AttributeError) and isinstance(error.obj, dict)
    hint = " The graph is a dictionary from each vertex to its neighbours." * is_misread
    detail = f": {error}".rstrip(".: ")
    return f"It raised {type(error).__name__}{place}{detail}.{hint}"
