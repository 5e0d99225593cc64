"""What every solver is given beside its graph and its bounds, and the way to any other solver."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Self

from cliquebound.graphs import Graph
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized.engine.matrices import Matrix
from cliquebound.optimized.search.options import Options
from cliquebound.optimized.search.steps import Steps, run_to_the_end
from cliquebound.optimized.search.subproblem import Subproblem


@dataclass(frozen=True)
class Context:
    """One `monitor` keeps the time, the nodes and the statistics of all solvers in a run."""

    options: Options
    monitor: Monitor
    dispatch: Callable[[Graph | Matrix, Subproblem, "Context", bool], Steps]

    def search(self, graph: Graph | Matrix, bounds: Subproblem, independent: bool = False) -> Steps:
        """The steps that close the bounds on the cliques of `graph`, or its `independent` sets.

        It is weighted if the bounds are. A matrix goes to the kernels at once.
        """
        return self.dispatch(graph, bounds, self, independent)

    def solve(self, graph: Graph | Matrix, bounds: Subproblem, independent: bool = False) -> None:
        """Run that search to its end."""
        run_to_the_end(self.search(graph, bounds, independent), self.monitor)

    def with_options(self, **options: Any) -> Self:
        return replace(self, options=replace(self.options, **options))
