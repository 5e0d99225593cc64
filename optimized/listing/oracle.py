"""The default solver as an oracle, which tells a listing whether some vertices hold a clique."""

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.monitoring.bounds import Members
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.listing.request import Settings
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.options import Options
from cliquebound.optimized.search.subproblem import Subproblem
from cliquebound.optimized.solver import dispatch


class _Found(Exception):  # noqa: N818 - not an error: it ends the search
    """Ends a search at the first clique that is good enough, and carries its members."""

    pass


class Oracle:
    """Finds cliques of a given value in subgraphs of `graph`.

    A clique's value is its size, or its total of `weights`, which are positive integers.
    """

    def __init__(
        self, graph: Graph, settings: Settings, monitor: Monitor, weights: Indices | None = None
    ) -> None:
        self._graph, self._weights = graph, weights
        self._context = Context(Options(threads=settings.threads), monitor, dispatch)

    def value_of(self, vertices: Indices) -> int:
        return len(vertices) if self._weights is None else int(self._weights[vertices].sum())

    def best(self) -> Indices:
        """Return a clique of the greatest value."""
        bounds = Subproblem(self.value_of(np.arange(self._graph.order)), 0, self._weights)
        self._context.solve(self._graph, bounds)
        return np.array([] if bounds.incumbent is None else bounds.incumbent, np.int64)

    def find(self, vertices: Indices, least: int) -> Indices | None:
        """Return a clique among `vertices` with a value of `least` or more, or None.

        The vertices must be in increasing order, and `least` must be positive.
        """
        if (total := self.value_of(vertices)) < least:
            return None

        def stop(members: Members) -> None:
            raise _Found(members)

        weights = None if self._weights is None else self._weights[vertices]
        bounds = Subproblem(total, least - 1, weights, on_incumbent=stop)
        try:
            self._context.solve(self._graph.part(vertices), bounds)
        except _Found as found:
            return vertices[np.array(found.args[0], np.int64)]
        return None
