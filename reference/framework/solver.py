"""`Solver` and `@solver`, which turn a generator of events into a function that returns a result.

They add what every reference algorithm needs: converting the input, resolving the options, counting
nodes, and the time limit.
"""

from collections.abc import Callable, Generator, Iterator
from functools import update_wrapper
from inspect import cleandoc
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

    Make one with the decorator `solver`. If the search was written outside `cliquebound.reference`,
    then `is_own` is true, and each clique that it reports is checked.

    Args:
        search: A function from a graph's adjacency sets, and any options, to a generator of events.
        counts_leaves: Whether each `Leaf` below the root counts as a node, as each `Call` does.
        root_nodes: The number of nodes that the root counts as.
        bound: The user's upper bound from which the search was made, if any.

    Example:
        >>> from cliquebound.reference import mcq
        >>> mcq("c5:1").size
        2
        >>> type(next(mcq.steps("c5:1"))).__name__
        'Call'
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
        if not self.is_own:  # So that help() on an algorithm also shows the common options.
            texts = search.__doc__, Solver.__call__.__doc__
            self.__doc__ = "\n\n".join(cleandoc(text) for text in texts if text)

    def __repr__(self) -> str:
        return f"<Solver {self.__name__}>"

    def steps(self, graph: GraphLike, **options: Any) -> Iterator[Event]:
        """The search as a lazy stream of events."""
        graph = as_graph(graph)
        events = flatten(self._start(graph, options))
        return _checked(events, graph.neighbour_sets()) if self.is_own else events

    def record(self, graph: GraphLike, **options: Any) -> tuple[list[Event], Any]:
        """Run the search, and return a list of all its events and its generator's return value."""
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
        """Every reference solver finds a maximum clique, and takes these arguments.

        Args:
            graph: Anything that `as_graph` takes, such as a list of edges, a file, or "c5:3".
            time_limit: The seconds after which to return the best clique so far. Keyword only.
            progress: A function that is called now and then with a `Progress`. Keyword only.

        Returns:
            A `Result`, with the `clique` in the caller's labels, its `size`, the `nodes` that were
            searched, and whether it is proved `optimal`. For the events of the search instead, call
            the solver's method `steps` with the graph.
        """
        graph = as_graph(graph)
        monitor = Monitor(graph, time_limit, progress)
        return monitor.run(
            self.__name__, lambda: self._follow(self.steps(graph, **options), monitor)
        )

    def _start(self, graph: Graph, options: dict[str, Any]) -> Steps:
        """Make the search's generator, with each heuristic among the options as a function."""
        options = options and resolved(self._search, graph, options)
        steps = self._search(graph.neighbour_sets(), **options)
        if not isinstance(steps, Generator):
            raise InputError(
                f"{self.__name__} must yield its steps, but it returned {quoted(steps)}"
            )
        return steps

    def _follow(self, events: Iterator[Event], monitor: Monitor) -> None:
        """Run the search to its end, and report its nodes, cliques and bounds to the monitor."""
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
    """Pass on the events of a user's solver, and raise `InputError` at one that is invalid."""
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
    """Run a search, count each of its events as a node, and return what it returns."""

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

    Authors count nodes differently, so the arguments adjust the count. By default each `Call` event
    is one node. The graph without vertices has no nodes.

    Args:
        counts_leaves: Whether each `Leaf` below the root is a node too.
        root_nodes: The number of nodes that the root counts as.

    Returns:
        The `Solver`, or, if given options, a decorator that makes it.

    Example:
        >>> from cliquebound.reference.framework.loop import Search, branch_and_bound, by_first_fit
        >>> @solver
        ... def mine(graph):
        ...     return branch_and_bound(Search(graph), list(graph), by_first_fit)
        >>> mine("c5:2").size
        4
    """
    if callable(counts_leaves):
        return Solver(counts_leaves)
    return lambda search: Solver(search, counts_leaves, root_nodes)
