"""MCS."""

from cliquebound.optimized.bbmc import BBMC
from cliquebound.optimized.engine.bits import (
    emptied,
    is_empty,
    is_single,
    lowest,
    minus,
    plus,
    without_lowest,
)
from cliquebound.optimized.engine.bitset_colouring import class_table, fill_classes, push_class
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.matrices import Matrix
from cliquebound.optimized.engine.narrowing import in_the_same_order
from cliquebound.optimized.engine.root import mcr_root
from cliquebound.optimized.engine.search_kernel import SearchKernel
from cliquebound.optimized.engine.sets import Bits, Sets
from cliquebound.optimized.engine.tree import Tree, first_vertices
from cliquebound.optimized.engine.twin import Plan, twin


@inline
def _repair(adjacency: Sets, classes: Sets, low: int, p: int) -> bool:
    """Put p in one of the first `low` classes, by moving its one neighbour there to a later one."""
    for a in range(low - 1):
        blockers = classes[a] & adjacency[p]
        if is_single(blockers):
            w = lowest(blockers)
            for b in range(a + 1, low):
                if is_empty(classes[b] & adjacency[w]):
                    classes[a] = plus(minus(classes[a], w), p)
                    classes[b] |= blockers
                    return True
    return False


@inline
def _expand(tree: Tree, _depth: int, candidates: Bits, threshold: int, end: int) -> int:
    adjacency, classes = tree.adjacency, tree.extra
    count = low = max(threshold, 0)
    overflow = fill_classes(adjacency, classes, candidates, low)
    if is_empty(overflow):
        return end
    # No repair happens before the first vertex that overflows: keep the classes up to there.
    first_vertices(classes, low, lowest(overflow))
    settled = classes[low]
    for index in range(low):
        classes[index] &= settled
    waiting = candidates & ~settled
    while not is_empty(waiting):
        p, k = lowest(waiting), 0
        waiting = without_lowest(waiting)
        classes[count] = emptied(waiting)
        while not is_empty(classes[k] & adjacency[p]):
            k += 1
        if k < max(low, count - 1) or not _repair(adjacency, classes, low, p):
            classes[k] = plus(classes[k], p)
            count = max(count, k + 1)
    for index in range(low, count):
        end = push_class(tree, end, classes[index], index + 1)
    return end


_MCS = SearchKernel("mcs", _expand, class_table, arrange=in_the_same_order)


@twin()
def mcs(adjacent: Matrix) -> Plan:
    """The twin of `cliquebound.reference.mcs`."""
    return Plan(_MCS, *mcr_root(adjacent))


@twin()
def mcs_table(adjacent: Matrix) -> Plan:
    """The twin of `cliquebound.reference.mcs_table`."""
    return Plan(BBMC, *mcr_root(adjacent, delete_first=True))
