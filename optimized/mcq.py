"""MCQ."""

from cliquebound.optimized.engine.bits import size_of
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.matrices import Matrix
from cliquebound.optimized.engine.renumbering import list_members
from cliquebound.optimized.engine.root import mcq_root
from cliquebound.optimized.engine.search_kernel import SearchKernel
from cliquebound.optimized.engine.sequential_colouring import Listed, inherit_order, push_first_fit
from cliquebound.optimized.engine.sets import Bits
from cliquebound.optimized.engine.tree import Tree, Vertices
from cliquebound.optimized.engine.twin import Plan, twin


@inline
def _expand(tree: Tree, depth: int, candidates: Bits, threshold: int, end: int) -> int:
    if depth:
        inherit_order(tree, tree.extra, depth, candidates)
    else:  # The root of an inner tree, whose vertices are numbered in the order of its list.
        list_members(candidates, tree.extra.order)
        list_members(candidates, tree.extra.position)
    return push_first_fit(tree, tree.extra, candidates, threshold, end)


@inline
def _in_list_order(tree: Tree, candidates: Bits, names: Vertices) -> int:
    count = size_of(candidates)
    for index in range(count):
        names[index] = tree.extra.order[index]
    return int(count)


MCQ = SearchKernel("mcq", _expand, Listed.allocate, arrange=_in_list_order, inner_widths=(2,))


@twin()
def mcq(adjacent: Matrix) -> Plan:
    """The twin of `cliquebound.reference.mcq`."""
    return Plan(MCQ, *mcq_root(adjacent))
