"""The released import path of `independent_set`. New code calls `optimized.solver.solve`."""

from typing import Any

from cliquebound.graphs import Graph, Result
from cliquebound.optimized.solver import solve


def independent_set(graph: Graph, **settings: Any) -> Result:
    """Find a maximum independent set with the default solver.

    Args:
        graph: The graph, whose vertices are 0 to n - 1.
        **settings: The keywords of `solve`: `time_limit`, `progress` and the fields of `Options`.

    Returns:
        The best set and its bounds. A node is a branch, a conflict in clause learning, or a node
        of the clique solver.

    Example:
        >>> from cliquebound.graphs import families
        >>> independent_set(families.cycle(1001)).size
        500
    """
    return solve(graph, independent=True, **settings)
