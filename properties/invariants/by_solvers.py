"""The invariants that the package's solvers compute: omega, alpha, chi and its relatives.

A small graph first goes to the kernels for batches of graphs, with a budget of steps. The default
solvers take over only where those leave a gap. If a gap remains, `Undecided` is raised.
"""

import time
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

import numpy as np

from cliquebound.graphs import Graph, Result
from cliquebound.graphs.monitoring.monitor import Limits
from cliquebound.graphs.results.colouring import Colouring
from cliquebound.graphs.system.checkpoints import RUNNING
from cliquebound.graphs.system.lazy import cached_property
from cliquebound.optimized.chromatic.batches import Matrices, Words, clique_bounds, colouring_bounds
from cliquebound.optimized.chromatic.reduction import parts_of_join
from cliquebound.optimized.chromatic.solver import fewest_colours
from cliquebound.optimized.solver import solve
from cliquebound.properties.invariants.errors import TooLarge, Undecided
from cliquebound.properties.invariants.forms import Forms

Answer = TypeVar("Answer", Result, Colouring)

# The most vertices of a graph that goes to the kernels for batches.
_LARGEST_IN_A_BATCH = 320
# The most steps of a kernel for batches on one graph: about a millisecond.
_BATCH_STEPS = 400_000
# The most nodes of the default solver in a quick computation: about a millisecond.
_QUICK_NODES = 2000
# The most vertices for which the fractional chromatic number is computed.
_LARGEST_FRACTIONAL = 320


class Batch:
    """Graphs of one order, for which one kernel call bounds omega, alpha or chi.

    Each of those attributes has a lower and an upper bound for every graph, and is computed when
    the first graph needs it.
    """

    def __init__(self, matrices: Matrices) -> None:
        self.matrices = matrices

    @cached_property
    def _cliques(self) -> Words:
        return clique_bounds(self.matrices, _BATCH_STEPS)

    @cached_property
    def omega(self) -> list[list[int]]:
        return list(self._cliques.tolist())

    @cached_property
    def alpha(self) -> list[list[int]]:
        apart = self.matrices == np.eye(self.matrices.shape[1], dtype=np.bool_)
        return list(clique_bounds(apart, _BATCH_STEPS).tolist())

    @cached_property
    def chi(self) -> list[list[int]]:
        return list(colouring_bounds(self.matrices, self._cliques[:, 0], _BATCH_STEPS).tolist())


def _first_bounds(graph: Forms, name: str) -> list[int]:
    """Return the lower and upper bound that the graph's batch gives for the invariant `name`."""
    if graph.batch is None:
        if graph.order > _LARGEST_IN_A_BATCH:
            return [1, graph.order]
        graph.batch = Batch(graph.matrix[None])
    bounds: list[int] = getattr(graph.batch, name)[graph.place]
    return bounds


def largest_set(graph: Forms, name: str) -> int:
    """Return the size of a largest clique or independent set: `name` is "omega" or "alpha"."""
    lower, upper = _first_bounds(graph, name)
    if lower < upper:
        effort: dict[str, Any] = {"time_limit": graph.seconds_left()}
        if graph.is_quick:
            effort |= {"progress": Limits(None, _QUICK_NODES), "threads": 1}
        found = _timed(graph, lambda: solve(graph.graph, independent=name == "alpha", **effort))
        lower, upper = max(lower, found.lower_bound), min(upper, found.upper_bound)
    return _settled(lower, upper)


def chromatic_number(graph: Forms) -> int:
    """Return chi. If it is `Undecided`, its lower bound takes omega and n / alpha into account."""
    lower, upper = _first_bounds(graph, "chi")
    if lower < upper and graph.order <= _LARGEST_IN_A_BATCH:
        lower = max(lower, _by_omega_and_alpha(graph.bounds, graph.order))
    if lower < upper and not graph.is_quick:
        seconds = graph.time_limit
        found = _timed(graph, lambda: fewest_colours(graph.graph, seconds, enough=lower))
        lower, upper = max(lower, found.lower_bound), min(upper, found.colours)
    if lower < upper:
        lower = max(lower, _by_omega_and_alpha(graph.bounds, graph.order))
    return _settled(lower, upper)


def _by_omega_and_alpha(bounds: Callable[[str], tuple[int, int]], order: int) -> int:
    return max(bounds("omega")[0], -(-order // bounds("alpha")[1]))


def fractional_chromatic_number(graph: Forms) -> Any:
    """Return the fractional chromatic number, as an `int` or an `fmpq`."""
    from flint import fmpq

    from cliquebound.optimized.chromatic import fractional

    graph.require_order(_LARGEST_FRACTIONAL)
    if (lower := _first_bounds(graph, "omega")[0]) == _first_bounds(graph, "chi")[1]:
        return lower
    if (value := fractional.fractional_chromatic_number(graph.graph, graph.check_time)) is None:
        raise TooLarge("the linear program's fractions")
    return value.numerator if value.denominator == 1 else fmpq(*value.as_integer_ratio())


def is_critical(graph: Forms, by_edges: bool) -> bool:
    """Whether deleting any vertex, or `by_edges` any edge, lowers chi.

    A join is critical just if its parts are (Proposition 5.1).
    """
    places = parts_of_join(graph.graph) if graph.order else []
    for part in dict.fromkeys(map(graph.graph.part, places)):
        try:
            chi = (graph if len(places) == 1 else graph.derived(part)).chi
        except Undecided:
            raise Undecided from None
        if part.degrees().min() < max(chi - 1, part.order > 1):
            return False
        for smaller in _one_less(part, by_edges):
            found = fewest_colours(smaller, graph.seconds_left(), enough=chi - 1)
            if found.lower_bound >= chi:
                return False
            if found.colours >= chi:
                raise Undecided
    return True


def _one_less(graph: Graph, by_edges: bool) -> Iterator[Graph]:
    """Yield the graph without each edge in turn if `by_edges`, and else without each vertex.

    With `by_edges` no vertex need be deleted: an isolated one was ruled out by its degree, or is
    the whole graph.
    """
    if by_edges:
        edges = graph.edges()
        return (Graph.from_edges(graph.order, np.delete(edges, e, 0)) for e in range(len(edges)))
    return (graph.part(np.delete(np.arange(graph.order), v)) for v in range(graph.order))


def _timed(graph: Forms, search: Callable[[], Answer]) -> Answer:
    """Run a solver, and leave its compiling out of every time limit, as the solver itself does."""
    started = time.perf_counter()
    found = search()
    compiling = time.perf_counter() - started - found.seconds
    graph.deadline += compiling
    if monitor := RUNNING.get():
        monitor.leave_out(compiling)
    return found


def _settled(lower: int, upper: int) -> int:
    """Return the value if the bounds meet, and otherwise raise `Undecided` with them."""
    if lower < upper:
        raise Undecided(lower, upper)
    return lower
