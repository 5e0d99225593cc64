"""BBMCX: BBMC with the infra-chromatic bound of San Segundo, Nikolaev and Batsyn (2015).

The *low* colour classes are those that together cannot beat the incumbent. If a further vertex
forms no triangle with two of them, then the vertex and the two classes add at most 2 to a clique,
so the vertex needs no branch. Each low class serves in one such pair only.

The plain twin is `cliquebound.reference.bbmcx`.

`@twin` turns a function that returns a `Plan` into the solver that its docstring describes.
"""

from cliquebound.optimized.engine.bits import is_empty, is_single, lowest, minus
from cliquebound.optimized.engine.bitset_colouring import class_table, fill_classes
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.matrices import Matrix
from cliquebound.optimized.engine.narrowing import in_the_same_order
from cliquebound.optimized.engine.orderings import degeneracy_order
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
    """Colour the candidates, and list those beyond the low classes that fail the test above."""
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
    """Find a maximum clique by BBMCX.

    Args:
        graph: Anything that `as_graph` accepts.
        time_limit: The seconds after which the best clique so far is returned.
        progress: A function that is called with a report from time to time.

    Returns:
        A `Result` with the same clique and node count as the plain twin gives.

    Example:
        >>> bbmcx("c5:8").nodes
        44
    """
    return Plan(_BBMCX, degeneracy_order(adjacent))
