"""MCS, by Tomita, Sutani, Higashi et al. (2010): MCR with a static order and recolouring.

Every node is coloured in the root's order. Before a vertex gets a colour that would make it a
branch, recolouring tries to make room for it in a low class, one that cannot beat the incumbent.

The plain twins are `cliquebound.reference.mcs` and `cliquebound.reference.mcs_table`.

`@twin` turns a function that returns a `Plan` into the solver that its docstring describes.
"""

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
from cliquebound.optimized.engine.orderings import mcr_root
from cliquebound.optimized.engine.search_kernel import SearchKernel
from cliquebound.optimized.engine.sets import Bits, Sets
from cliquebound.optimized.engine.tree import Tree, first_vertices
from cliquebound.optimized.engine.twin import Plan, twin


@inline
def _recolour(adjacency: Sets, classes: Sets, low: int, p: int) -> bool:
    """Try to put p in one of the first `low` classes, by moving its one neighbour to a later one.

    Return whether that succeeded.
    """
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
    """Colour the candidates with recolouring, and list those beyond the low classes."""
    adjacency, classes = tree.adjacency, tree.extra
    count = low = max(threshold, 0)
    overflow = fill_classes(adjacency, classes, candidates, low)
    if is_empty(overflow):
        return end
    # Nothing is recoloured before the first vertex that overflows: keep the classes up to there.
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
        if k < max(low, count - 1) or not _recolour(adjacency, classes, low, p):
            classes[k] = plus(classes[k], p)
            count = max(count, k + 1)
    for index in range(low, count):
        end = push_class(tree, end, classes[index], index + 1)
    return end


_MCS = SearchKernel("mcs", _expand, class_table, arrange=in_the_same_order)


@twin()
def mcs(adjacent: Matrix) -> Plan:
    """Find a maximum clique by MCS.

    Args:
        graph: Anything that `as_graph` accepts.
        time_limit: The seconds after which the best clique so far is returned.
        progress: A function that is called with a report from time to time.

    Returns:
        A `Result` with the same clique and node count as the plain twin gives.

    Example:
        >>> mcs("hamming:6,4").nodes
        82
    """
    return Plan(_MCS, *mcr_root(adjacent))


@twin()
def mcs_table(adjacent: Matrix) -> Plan:
    """Find a maximum clique by MCS, as in the MCS column of Lavnikevich's Table 7-1.

    This form has the root of `mcr_table` and the static order of `mcs`, without recolouring.

    Args:
        graph: Anything that `as_graph` accepts.
        time_limit: The seconds after which the best clique so far is returned.
        progress: A function that is called with a report from time to time.

    Returns:
        A `Result` with the same clique and node count as the plain twin gives.

    Example:
        >>> mcs_table("c5:3").nodes
        18
    """
    return Plan(BBMC, *mcr_root(adjacent, delete_first=True))
