"""EXACT_MC, the scheme for colouring-based algorithms in section 6 of Lavnikevich (2013).

The scheme starts from a heuristic clique, and bounds each node by a colouring. With a greedy clique
and first-fit colouring, the only heuristics that are compiled, it is BBMC's search started from a
first clique.

The plain twin is `cliquebound.reference.exact_mc`, which takes any heuristics.

`@twin` turns a function that returns a `Plan` into the solver that its docstring describes.
"""

from cliquebound.optimized.bbmc import BBMC
from cliquebound.optimized.engine.matrices import Matrix
from cliquebound.optimized.engine.orderings import greedy_clique, order_by
from cliquebound.optimized.engine.twin import Plan, twin


@twin()
def exact_mc(adjacent: Matrix, ordering: str = "singletons-last") -> Plan:
    """Find a maximum clique by EXACT_MC, with a greedy clique and first-fit colouring.

    Args:
        graph: Anything that `as_graph` accepts.
        ordering: The vertex order: "degeneracy", "degree", "input", "singletons-last", or a numpy
            array of all the vertex numbers.
        time_limit: The seconds after which the best clique so far is returned.
        progress: A function that is called with a report from time to time.

    Returns:
        A `Result` with the same clique and node count as the plain twin gives.

    Example:
        >>> exact_mc("c5:5").nodes
        32
    """
    order = order_by(ordering, adjacent)
    return Plan(BBMC, order, first_clique=greedy_clique(adjacent, order))
