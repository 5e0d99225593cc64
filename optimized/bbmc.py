"""BBMC."""

from cliquebound.optimized.engine.bitset_colouring import list_by_first_fit
from cliquebound.optimized.engine.matrices import Matrix
from cliquebound.optimized.engine.narrowing import in_the_same_order
from cliquebound.optimized.engine.root import order_by
from cliquebound.optimized.engine.search_kernel import SearchKernel
from cliquebound.optimized.engine.twin import Plan, twin

BBMC = SearchKernel(
    "bbmc", list_by_first_fit, arrange=in_the_same_order, inner_widths=(8, 4, 2), bushy=8
)


@twin()
def bbmc(adjacent: Matrix, ordering: str = "degeneracy") -> Plan:
    """The twin of `cliquebound.reference.bbmc`."""
    return Plan(BBMC, order_by(ordering, adjacent))
