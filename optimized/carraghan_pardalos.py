"""The algorithm of Carraghan and Pardalos (1990).

A node's only bound is the number of its candidates. The branches go from the vertex of least degree
on, in one order for the whole search.

The plain twin is `cliquebound.reference.carraghan_pardalos`.

`@twin` turns a function that returns a `Plan` into the solver that its docstring describes.
"""

from cliquebound.optimized.engine.bits import is_empty, lowest, size_of, without_lowest
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.matrices import Matrix
from cliquebound.optimized.engine.orderings import degeneracy_order
from cliquebound.optimized.engine.search_kernel import SearchKernel
from cliquebound.optimized.engine.sets import Bits
from cliquebound.optimized.engine.tree import Tree, push
from cliquebound.optimized.engine.twin import Plan, twin


@inline
def _expand(tree: Tree, _depth: int, candidates: Bits, threshold: int, end: int) -> int:
    """List the candidates, each bounded by the number of candidates up to and including it."""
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
    """Find a maximum clique by Carraghan and Pardalos's algorithm.

    Args:
        graph: Anything that `as_graph` accepts.
        time_limit: The seconds after which the best clique so far is returned.
        progress: A function that is called with a report from time to time.

    Returns:
        A `Result` with the same clique and node count as the plain twin gives.

    Example:
        >>> carraghan_pardalos("complete:10").nodes
        10
    """
    return Plan(_COUNTING, degeneracy_order(adjacent))
