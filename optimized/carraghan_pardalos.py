"""Carraghan and Pardalos's algorithm."""

from cliquebound.optimized.engine.bits import is_empty, lowest, size_of, without_lowest
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.matrices import Matrix
from cliquebound.optimized.engine.root import degeneracy_order
from cliquebound.optimized.engine.search_kernel import SearchKernel
from cliquebound.optimized.engine.sets import Bits
from cliquebound.optimized.engine.tree import Tree, push
from cliquebound.optimized.engine.twin import Plan, twin


@inline
def _expand(tree: Tree, _depth: int, candidates: Bits, threshold: int, end: int) -> int:
    if size_of(candidates) <= threshold:
        return end
    count = 0
    while not is_empty(candidates):
        count += 1
        end = push(tree, end, lowest(candidates), count)
        candidates = without_lowest(candidates)
    return end


_COUNTING = SearchKernel("carraghan_pardalos", _expand)


@twin()
def carraghan_pardalos(adjacent: Matrix) -> Plan:
    """The twin of `cliquebound.reference.carraghan_pardalos`."""
    return Plan(_COUNTING, degeneracy_order(adjacent))
