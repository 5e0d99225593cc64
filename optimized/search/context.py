"""The `Context` that every search is given beside its graph and its bounds."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Self

from cliquebound.graphs import Graph
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized.engine.matrices import Matrix
from cliquebound.optimized.search.options import Options, without_aliases
from cliquebound.optimized.search.steps import Steps, run_to_the_end
from cliquebound.optimized.search.subproblem import Subproblem


@dataclass(frozen=True)
class Context:
    """The options and the monitor of a run, and the means to hand a subgraph to any solver.

    The one `monitor` keeps the time, the nodes and the statistics of all solvers in the run.
    `dispatch` is `solver.dispatch`, which is passed in because the drivers cannot import it.
    """

    options: Options
    monitor: Monitor
    dispatch: Callable[[Graph | Matrix, Subproblem, "Context", bool], Steps]

    def search(self, graph: Graph | Matrix, bounds: Subproblem, independent: bool = False) -> Steps:
        """Return a search that closes the bounds on the cliques or `independent` sets of `graph`.

        The problem is weighted if the bounds have weights. For cliques, a matrix skips the fast
        path.
        """
        return self.dispatch(graph, bounds, self, independent)

    def solve(self, graph: Graph | Matrix, bounds: Subproblem, independent: bool = False) -> None:
        """Run `search` to its end."""
        run_to_the_end(self.search(graph, bounds, independent), self.monitor)

    def with_options(self, **options: Any) -> Self:
        """Return the same context with some options changed."""
        return replace(self, options=replace(self.options, **without_aliases(options)))
