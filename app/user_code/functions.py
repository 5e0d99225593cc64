"""Making a solver of a plain function, which is called and understood as in an audit."""

import traceback
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from cliquebound.api import max_clique
from cliquebound.graphs import Graph, InputError, Interrupted, Result
from cliquebound.graphs.monitoring.interrupts import PromptInterrupts
from cliquebound.graphs.monitoring.monitor import Monitor, OnProgress, TimeUp
from cliquebound.properties import laws
from cliquebound.properties.audit.faults import Kind, NoAnswer
from cliquebound.properties.audit.function import returned_by
from cliquebound.reference.framework.events import Event

# The range of the time limit that a function is called with. The alarm takes neither 0, which
# switches it off, nor infinity.
_LEAST_SECONDS, _MOST_SECONDS = 1e-6, 1e8
_IF_A_BOUND = "If it is a bound, make a solver of it with branch_and_bound(bound=function)"


@dataclass(frozen=True)
class FunctionSolver:
    """A solver that calls a `function` from a networkx graph to a maximum clique or its size.

    The clique is checked, but not that it is maximum, and no nodes are counted. `file` defines the
    function, and serves to find the line of a crash.
    """

    function: Callable[[Any], Any]
    name: str
    file: Path

    def __call__(
        self,
        graph: Graph,
        *,
        time_limit: float | None = None,
        progress: OnProgress | None = None,
    ) -> Result:
        monitor = Monitor(graph, time_limit, progress)
        numbered = Graph.from_edges(graph.order, graph.edges())
        return monitor.run(self.name, partial(self._search, numbered, monitor, time_limit))

    def _search(self, graph: Graph, monitor: Monitor, time_limit: float | None) -> None:
        monitor.check()
        seconds = min(max(monitor.seconds_left, _LEAST_SECONDS), _MOST_SECONDS)
        try:
            with PromptInterrupts():
                returned = returned_by(self.function, graph, seconds)
            if isinstance(returned, list) and any(isinstance(step, Event) for step in returned):
                raise InputError(f"{self.name} yields steps: make a solver of it with @solver")
            answer: Any = laws.as_answer(returned)
            laws.is_a_clique(graph, answer)
        except laws.LawBroken as error:
            raise InputError(f"{self.name} gave a wrong answer: {error}") from None
        except NoAnswer as error:
            if error.kind == Kind.HANG:
                raise TimeUp from None
            raise InputError(f"{self.name} crashed{self._place(error)}: {error}") from None
        if isinstance(answer, int):
            answer = self._clique_of_size(answer, graph, monitor, time_limit)
        elif graph.order and not answer:
            raise InputError(f"{self.name} gave a wrong answer: no vertices")
        monitor.offer([graph.numbering()[v] for v in answer])
        if isinstance(returned, Result) and not returned.optimal:
            raise TimeUp

    def _clique_of_size(
        self, size: int, graph: Graph, monitor: Monitor, time_limit: float | None
    ) -> list[Any]:
        """Find a clique of the size that the function stated. The time for that is not counted."""
        if size < min(graph.order, 1):
            raise InputError(f"{self.name} gave a wrong answer: the size {size} is too small")
        started = monitor.seconds
        try:
            found = max_clique(graph, time_limit=time_limit, threads=1, at_least=size)
        except Interrupted:
            raise KeyboardInterrupt from None  # The result is not the user's, so drop it.
        finally:
            monitor.leave_out(monitor.seconds - started)
        if found.upper_bound < size:
            raise InputError(
                f"{self.name} gave a wrong answer: no clique has the size {size}. {_IF_A_BOUND}"
            )
        if found.size < size:
            raise TimeUp
        return found.clique[:size]

    def _place(self, error: NoAnswer) -> str:
        """Words such as " in line 3" for a crash in the user's file, or else nothing."""
        frames = traceback.extract_tb((error.__context__ or error).__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == str(self.file)]
        return f" in line {lines[-1]}" if lines else ""
