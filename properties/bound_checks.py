"""Checks on a user's function that claims to be an upper bound on omega, the clique number.

Each check tries a sample of graphs, so a pass is no proof.
"""

import math
import random
from collections.abc import Callable, Iterable
from itertools import combinations_with_replacement
from numbers import Real
from typing import Any

from cliquebound.graphs import Graph, InputError, join
from cliquebound.graphs.errors import counted, quoted
from cliquebound.reference import bbmc
from cliquebound.reference.basics.adjacency import Adjacency
from cliquebound.reference.basics.greedy_clique import greedy_clique
from cliquebound.reference.framework.options import as_function
from cliquebound.reference.framework.own_bound import Bound

# This is added to a bound before it is rounded down. A float such as an eigenvalue may fall just
# short of the integer that it stands for.
_ROUNDING = 1e-6
# The most vertices of a graph on which `unsound_on` tries a bound.
_SAMPLED_ORDER = 14
# How many induced subgraphs of the given graph `not_superadditive_on` samples.
_SAMPLED_PARTS = 30


class UnsoundBound(InputError):  # noqa: N818 - reads as the fact it reports
    """Raised when a user's bound is found to be below omega.

    Attributes:
        graph: The smallest graph found on which the bound is too low, or None if the search for a
            small one failed. The message then shows the graph that was met.

    Example:
        >>> from cliquebound import branch_and_bound
        >>> try:
        ...     branch_and_bound(lambda graph: 1)("complete:3")
        ... except UnsoundBound as error:
        ...     error.graph
        Graph.from_edges(2, [(0, 1)])
    """

    def __init__(self, message: str, graph: Graph | None = None) -> None:
        super().__init__(message)
        self.graph = graph


def integer_bound(function: Callable[[Any], Any]) -> Bound:
    """Wrap a user's bound so that its value is checked and rounded down to an integer.

    Like a heuristic, the function may be written for a dictionary of neighbours or for networkx.
    """
    if not callable(function) or isinstance(function, Iterable):
        raise InputError(f"the bound must be a function of a graph, not {quoted(function)}")
    call = as_function("bound", function, Graph.from_edges(0, []))

    def bound(graph: Adjacency) -> int:
        value = call(dict(graph))
        if isinstance(value, bool) or not isinstance(value, Real) or math.isnan(value):
            raise InputError(f"the bound must return a number; found {quoted(value)}")
        return math.floor(max(min(float(value), 2.0**62), -1) + _ROUNDING)

    return bound


def guarded(bound: Bound) -> Bound:
    """Wrap a bound so that it raises `UnsoundBound` whenever a greedy clique exceeds it."""

    def checked(graph: Adjacency) -> int:
        value = bound(graph)
        if value < len(clique := greedy_clique(graph)):
            smallest = unsound_on(bound)
            if smallest is None:
                raise UnsoundBound(
                    f"the bound is unsound: it gives {value} for {graph}, with the clique {clique}"
                )
            raise UnsoundBound(f"the bound is unsound: {shortfall(bound, smallest)}", smallest)
        return value

    return checked


def unsound_on(bound: Bound) -> Graph | None:
    """The smallest graph found on which the bound is below omega."""
    from cliquebound.properties.conjectures.all_graphs import ATLAS_ORDER
    from cliquebound.properties.conjectures.api import counterexample
    from cliquebound.properties.invariants import Invariants

    def is_sound(graph: Graph) -> bool:
        return bool(bound(graph.neighbour_sets()) >= Invariants(graph).omega)

    found: Graph | None = counterexample(
        is_sound, all_up_to=ATLAS_ORDER, max_vertices=_SAMPLED_ORDER, steps=1000
    )
    return found


def shortfall(bound: Bound, graph: Graph) -> str:
    """Describe a graph on which the bound is too low, with the bound's value and a clique."""
    value, size = bound(graph.neighbour_sets()), counted(graph.order, "vertex")
    return f"it gives {value} on {graph!r}, of {size}, which has the clique {bbmc(graph).clique}"


def not_superadditive_on(bound: Bound, graph: Graph) -> tuple[Graph, Graph] | None:
    """Find two graphs whose join has a smaller bound than the sum of theirs, or return None.

    The candidates are all graphs of up to 5 vertices, and random induced subgraphs of `graph`.
    """
    from cliquebound.properties.conjectures.all_graphs import graphs_of_order

    rng, parts = random.Random(0), [g for order in range(1, 6) for g in graphs_of_order(order)]
    for index in range(_SAMPLED_PARTS * bool(graph.order)):
        kept = rng.sample(range(graph.order), rng.randint(1, graph.order) if index else graph.order)
        parts.append(Graph.from_matrix(graph.induced(sorted(kept)).matrix()))
    values = {part: bound(part.neighbour_sets()) for part in parts}
    pairs = sorted(combinations_with_replacement(values, 2), key=lambda p: p[0].order + p[1].order)
    for one, other in pairs:
        if bound(join(one, other).neighbour_sets()) < values[one] + values[other]:
            return one, other
    return None
