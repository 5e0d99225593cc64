"""MCR."""

from cliquebound.optimized.engine.matrices import Matrix
from cliquebound.optimized.engine.root import mcr_root
from cliquebound.optimized.engine.twin import Plan, twin
from cliquebound.optimized.mcq import MCQ


@twin()
def mcr(adjacent: Matrix) -> Plan:
    """The twin of `cliquebound.reference.mcr`."""
    return Plan(MCQ, *mcr_root(adjacent))


@twin()
def mcr_table(adjacent: Matrix) -> Plan:
    """The twin of `cliquebound.reference.mcr_table`."""
    return Plan(MCQ, *mcr_root(adjacent, delete_first=True))
