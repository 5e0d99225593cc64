"""BBMCX."""

from cliquebound.optimized.engine.bits import is_empty, is_single, lowest, minus
from cliquebound.optimized.engine.bitset_colouring import class_table, fill_classes
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.matrices import Matrix
from cliquebound.optimized.engine.narrowing import in_the_same_order
from cliquebound.optimized.engine.root import degeneracy_order
from cliquebound.optimized.engine.search_kernel import SearchKernel
from cliquebound.optimized.engine.sets import Bits, Sets
from cliquebound.optimized.engine.tree import Tree, push
from cliquebound.optimized.engine.twin import Plan, twin


@inline
def _infra_chromatic(adjacency: Sets, unspent: Sets, count: int, vertex: int) -> bool:
    """Remove from `unspent` two classes that form no triangle with `vertex`, if there are two."""
    for a in range(count):
        neighbours = unspent[a] & adjacency[vertex]
        if is_single(neighbours):
            common = adjacency[vertex] & adjacency[lowest(neighbours)]
            for step in range(a + 1, a + count):
                b = step - count if step >= count else step
                if is_empty(unspent[b] & common):
                    for index in range(min(a, b), count - 2):
                        unspent[index] = unspent[index + 1 + (index + 1 >= max(a, b))]
                    return True
    return False


@inline
def _expand(tree: Tree, _depth: int, candidates: Bits, threshold: int, end: int) -> int:
    colour = unspent = max(threshold, 0)
    uncoloured = fill_classes(tree.adjacency, tree.extra, candidates, colour)
    while not is_empty(uncoloured):
        colour += 1
        free = uncoloured
        while not is_empty(free):
            vertex = lowest(free)
            uncoloured = minus(uncoloured, vertex)
            free &= uncoloured
            if _infra_chromatic(tree.adjacency, tree.extra, unspent, vertex):
                unspent -= 2
            else:
                end = push(tree, end, vertex, colour)
                free &= ~tree.adjacency[vertex]
    return end


_BBMCX = SearchKernel("bbmcx", _expand, class_table, arrange=in_the_same_order)


@twin()
def bbmcx(adjacent: Matrix) -> Plan:
    """The twin of `cliquebound.reference.bbmcx`."""
    return Plan(_BBMCX, degeneracy_order(adjacent))
