"""MCQ, by Tomita and Seki (2003).

Each node colours its candidates first-fit, in the order in which they stand in its parent's list,
and then lists them class by class. The root is in degree order and is not coloured.

The plain twin is `cliquebound.reference.mcq`.

`@twin` turns a function that returns a `Plan` into the solver that its docstring describes.
"""

from cliquebound.optimized.engine.bits import size_of
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.matrices import Matrix
from cliquebound.optimized.engine.orderings import mcq_root
from cliquebound.optimized.engine.renumbering import list_members
from cliquebound.optimized.engine.search_kernel import SearchKernel
from cliquebound.optimized.engine.sequential_colouring import Listed, inherit_order, push_first_fit
from cliquebound.optimized.engine.sets import Bits
from cliquebound.optimized.engine.tree import Tree, Vertices
from cliquebound.optimized.engine.twin import Plan, twin


@inline
def _expand(tree: Tree, depth: int, candidates: Bits, threshold: int, end: int) -> int:
    """Colour the candidates in the parent's order, and list them class by class."""
    if depth:
        inherit_order(tree, tree.extra, depth, candidates)
    else:  # The root of an inner tree, whose vertices are numbered in the order of its list.
        list_members(candidates, tree.extra.order)
        list_members(candidates, tree.extra.position)
    return push_first_fit(tree, tree.extra, candidates, threshold, end)


@inline
def _in_list_order(tree: Tree, candidates: Bits, names: Vertices) -> int:
    """Number the candidates for a narrower tree in the order in which they were just coloured."""
    count = size_of(candidates)
    for index in range(count):
        names[index] = tree.extra.order[index]
    return int(count)


MCQ = SearchKernel("mcq", _expand, Listed.allocate, arrange=_in_list_order, inner_widths=(2,))


@twin()
def mcq(adjacent: Matrix) -> Plan:
    """Find a maximum clique by MCQ.

    Args:
        graph: Anything that `as_graph` accepts.
        time_limit: The seconds after which the best clique so far is returned.
        progress: A function that is called with a report from time to time.

    Returns:
        A `Result` with the same clique and node count as the plain twin gives.

    Example:
        >>> mcq("c5:3").nodes
        85
    """
    return Plan(MCQ, *mcq_root(adjacent))
