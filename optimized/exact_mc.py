"""EXACT_MC."""

from cliquebound.optimized.bbmc import BBMC
from cliquebound.optimized.engine.matrices import Matrix
from cliquebound.optimized.engine.root import greedy_clique, order_by
from cliquebound.optimized.engine.twin import Plan, twin


@twin()
def exact_mc(adjacent: Matrix, ordering: str = "singletons-last") -> Plan:
    """The twin of `cliquebound.reference.exact_mc` with a greedy clique and first-fit colouring.

    With those heuristics the scheme is BBMC's search, started from a first clique.
    """
    order = order_by(ordering, adjacent)
    return Plan(BBMC, order, first_clique=greedy_clique(adjacent, order))
