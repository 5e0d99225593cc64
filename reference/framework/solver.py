"""What turns a generator of steps into a solver: input, counting, time limit and result."""

from collections.abc import Callable, Generator, Iterator
from functools import update_wrapper
from typing import Any, overload

from cliquebound.graphs import Graph, GraphLike, Result, as_graph
from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.monitoring.interrupts import DeferredInterrupts, PromptInterrupts
from cliquebound.graphs.monitoring.monitor import Monitor, OnProgress
from cliquebound.reference.basics.adjacency import Adjacency
from cliquebound.reference.framework.events import (
    Branch,
    Call,
    Event,
    Improved,
    Leaf,
    Steps,
    flatten,
    outcome,
)
from cliquebound.reference.framework.guards import require_clique
from cliquebound.reference.framework.options import resolved


class Solver:
    """A reference algorithm. Call it for a `Result`, or iterate over its `steps`.

    The cliques of one that `is_own`, the user's, are checked. It may have been made from a `bound`.
    """

    __name__: str

    def __init__(
        self,
        search: Callable[..., Steps],
        counts_leaves: bool = False,
        root_nodes: int = 1,
        bound: Callable[[Adjacency], int] | None = None,
    ) -> None:
        update_wrapper(self, search)
        self._search, self.bound = search, bound
        self.counts_leaves = counts_leaves
        self.root_nodes = root_nodes
        self.is_own = not str(search.__module__).startswith("cliquebound.reference.")

    def __repr__(self) -> str:
        return f"<Solver {self.__name__}>"

    def steps(self, graph: GraphLike, **options: Any) -> Iterator[Event]:
        """The search as a lazy stream of events."""
        graph = as_graph(graph)
        events = flatten(self._start(graph, options))
        return _checked(events, graph.neighbour_sets()) if self.is_own else events

    def record(self, graph: GraphLike, **options: Any) -> tuple[list[Event], Any]:
        """All the events, and what the search itself returns."""
        events: list[Event] = []
        return events, outcome(self._start(as_graph(graph), options), events.append)

    def __call__(
        self,
        graph: GraphLike,
        *,
        time_limit: float | None = None,
        progress: OnProgress | None = None,
        **options: Any,
    ) -> Result:
        graph = as_graph(graph)
        monitor = Monitor(graph, time_limit, progress)
        return monitor.run(
            self.__name__, lambda: self._follow(self.steps(graph, **options), monitor)
        )

    def _start(self, graph: Graph, options: dict[str, Any]) -> Steps:
        options = options and resolved(self._search, graph, options)
        steps = self._search(graph.neighbour_sets(), **options)
        if not isinstance(steps, Generator):
            raise InputError(
                f"{self.__name__} must yield its steps, but it returned {quoted(steps)}"
            )
        return steps

    def _follow(self, events: Iterator[Event], monitor: Monitor) -> None:
        has_root = False
        with PromptInterrupts():  # The user's own bound or ordering may never return.
            for event in events:
                match event:
                    case Call():
                        monitor.nodes += 1 if has_root else self.root_nodes
                        has_root = True
                        monitor.check()
                    case Leaf() if has_root and self.counts_leaves:
                        monitor.nodes += 1
                    case Improved(clique):
                        with DeferredInterrupts():
                            monitor.offer(clique)
                    case Branch(level=0, bound=bound):
                        monitor.tighten(bound)


def _checked(events: Iterator[Event], graph: Adjacency) -> Iterator[Event]:
    has_offered = not graph
    for event in events:
        if not isinstance(event, Event):
            raise InputError(f"a solver yields events and generators, not {quoted(event)}")
        if isinstance(event, Improved):
            require_clique(graph, list(event.clique), "the solver's answer")
            has_offered = True
        yield event
    if not has_offered:
        raise InputError("the solver ended without a clique: it must yield Improved(clique)")


def counted_search(steps: Steps, monitor: Monitor) -> Any:
    """What a search returns whose every event is a node."""

    def count(_: Event) -> None:
        monitor.nodes += 1
        monitor.check()

    return outcome(steps, count)


@overload
def solver(counts_leaves: Callable[..., Steps]) -> Solver: ...
@overload
def solver(
    counts_leaves: bool = False, root_nodes: int = 1
) -> Callable[[Callable[..., Steps]], Solver]: ...
def solver(counts_leaves: Any = False, root_nodes: int = 1) -> Any:
    """Make a `Solver` of a function from a graph to its steps: ``@solver`` or ``@solver(...)``.

    Authors count nodes differently. Each `Call` is one, but the root is `root_nodes`. The graph
    without vertices has no nodes.
    """
    if callable(counts_leaves):
        return Solver(counts_leaves)
    return lambda search: Solver(search, counts_leaves, root_nodes)
