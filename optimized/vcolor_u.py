"""VColor-u, by Kumlander (2005).

The graph is coloured once, at the root. A node's bound is the number of those colours that are
still present among its candidates.

The plain twin is `cliquebound.reference.vcolor_u`.

`@twin` turns a function that returns a `Plan` into the solver that its docstring describes.
"""

from cliquebound.optimized.engine.bits import is_empty, lowest, without_lowest
from cliquebound.optimized.engine.bitset_colouring import class_table, colour_class, push_class
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.matrices import Matrix
from cliquebound.optimized.engine.orderings import class_order
from cliquebound.optimized.engine.search_kernel import SearchKernel
from cliquebound.optimized.engine.sets import Bits, Sets
from cliquebound.optimized.engine.tree import Tree
from cliquebound.optimized.engine.twin import Plan, twin


@inline
def _colour_once(adjacency: Sets, class_of: Sets, uncoloured: Bits) -> None:
    """Colour first-fit, and store each vertex's whole class in `class_of`."""
    while not is_empty(uncoloured):
        members = rest = colour_class(adjacency, uncoloured)
        uncoloured &= ~members
        while not is_empty(rest):
            class_of[lowest(rest)] = members
            rest = without_lowest(rest)


@inline
def _expand(tree: Tree, depth: int, candidates: Bits, threshold: int, end: int) -> int:
    """List the candidates class by class, each bounded by the number of classes present so far."""
    class_of = tree.extra
    if depth == 0:
        _colour_once(tree.adjacency, class_of, candidates)
    present = 0
    while not is_empty(candidates):
        members = candidates & class_of[lowest(candidates)]
        candidates &= ~members
        present += 1
        if present > threshold:
            end = push_class(tree, end, members, present)
    return end


_VCOLOR_U = SearchKernel("vcolor_u", _expand, class_table)


@twin(counts_leaves=True)
def vcolor_u(adjacent: Matrix) -> Plan:
    """Find a maximum clique by VColor-u.

    Args:
        graph: Anything that `as_graph` accepts.
        time_limit: The seconds after which the best clique so far is returned.
        progress: A function that is called with a report from time to time.

    Returns:
        A `Result` with the same clique and node count as the plain twin gives.

    Example:
        >>> vcolor_u("c5:3").nodes
        111
    """
    # First-fit in class order finds the same classes again, so the kernel need not be told them.
    return Plan(_VCOLOR_U, class_order(adjacent))
