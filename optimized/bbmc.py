"""BBMC, the bit-parallel algorithm of San Segundo et al. (2011).

Every node is coloured first-fit in one fixed vertex order, a class at a time, by operations on
bitsets. Only a vertex whose colour could beat the incumbent is branched on.

The plain twin is `cliquebound.reference.bbmc`.

`@twin` turns a function that returns a `Plan` into the solver that its docstring describes.
"""

from cliquebound.optimized.engine.bitset_colouring import list_by_first_fit
from cliquebound.optimized.engine.matrices import Matrix
from cliquebound.optimized.engine.narrowing import in_the_same_order
from cliquebound.optimized.engine.orderings import order_by
from cliquebound.optimized.engine.search_kernel import SearchKernel
from cliquebound.optimized.engine.twin import Plan, twin

BBMC = SearchKernel(
    "bbmc", list_by_first_fit, arrange=in_the_same_order, inner_widths=(8, 4, 2), least_branches=8
)


@twin()
def bbmc(adjacent: Matrix, ordering: str = "degeneracy") -> Plan:
    """Find a maximum clique by BBMC.

    Args:
        graph: Anything that `as_graph` accepts.
        ordering: The vertex order: "degeneracy", "degree", "input", "singletons-last", or a numpy
            array of all the vertex numbers.
        time_limit: The seconds after which the best clique so far is returned.
        progress: A function that is called with a report from time to time.

    Returns:
        A `Result` with the same clique and node count as the plain twin gives.

    Example:
        >>> bbmc("hamming:6,4", ordering="degree").nodes
        82
    """
    return Plan(BBMC, order_by(ordering, adjacent))
