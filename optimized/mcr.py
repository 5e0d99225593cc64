"""MCR, by Tomita and Kameda (2007): MCQ from a better order at the root.

Vertices of least degree are peeled off and put last, until the rest is regular. That rest is
coloured, and is the first incumbent if it is a clique. `engine.orderings.mcr_root` does this work.

The plain twins are `cliquebound.reference.mcr` and `cliquebound.reference.mcr_table`.

`@twin` turns a function that returns a `Plan` into the solver that its docstring describes.
"""

from cliquebound.optimized.engine.matrices import Matrix
from cliquebound.optimized.engine.orderings import mcr_root
from cliquebound.optimized.engine.twin import Plan, twin
from cliquebound.optimized.mcq import MCQ


@twin()
def mcr(adjacent: Matrix) -> Plan:
    """Find a maximum clique by MCR.

    Args:
        graph: Anything that `as_graph` accepts.
        time_limit: The seconds after which the best clique so far is returned.
        progress: A function that is called with a report from time to time.

    Returns:
        A `Result` with the same clique and node count as the plain twin gives.

    Example:
        >>> mcr("c5:3").nodes
        81
    """
    return Plan(MCQ, *mcr_root(adjacent))


@twin()
def mcr_table(adjacent: Matrix) -> Plan:
    """Find a maximum clique by MCR, as in the MCR column of Lavnikevich's Table 7-1.

    This form peels one vertex before it first asks whether the graph is regular.

    Args:
        graph: Anything that `as_graph` accepts.
        time_limit: The seconds after which the best clique so far is returned.
        progress: A function that is called with a report from time to time.

    Returns:
        A `Result` with the same clique and node count as the plain twin gives.

    Example:
        >>> mcr_table("c5:3").nodes
        18
    """
    return Plan(MCQ, *mcr_root(adjacent, delete_first=True))
