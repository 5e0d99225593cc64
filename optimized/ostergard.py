"""The algorithm of Östergård (2002), a Russian doll search.

It finds the clique number of ever longer prefixes of the vertex order. Each is at most one more
than the last, and those of the shorter prefixes bound the search in the longer ones.

The plain twin is `cliquebound.reference.ostergard`.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized.engine.bits import is_empty, lowest, size_of, without_lowest
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.matrices import Matrix
from cliquebound.optimized.engine.orderings import class_order
from cliquebound.optimized.engine.pacing import Pacer
from cliquebound.optimized.engine.search_kernel import SearchKernel
from cliquebound.optimized.engine.sets import Bits, Sets
from cliquebound.optimized.engine.tree import (
    BEST,
    CALLS,
    DEPTH,
    ENTERING,
    FOUND,
    PHASE,
    Tree,
    Words,
    push,
)
from cliquebound.optimized.engine.twin import Plan, Twin, tree_for
from cliquebound.optimized.engine.workspace import Workspace


@dataclass(eq=False)
class Prefixes(Workspace):
    """The solved prefixes: `omega[v]` is the clique number of the vertices up to v."""

    omega: Words

    @classmethod
    def allocate(cls, adjacency: Sets) -> Self:
        return cls(np.zeros(len(adjacency.words), dtype=np.int64))


@inline
def _expand(tree: Tree, _depth: int, candidates: Bits, threshold: int, end: int) -> int:
    """List the candidates, each bounded by their count and by its prefix's clique number."""
    if size_of(candidates) <= threshold:
        return end
    count = 0
    while not is_empty(candidates):
        count += 1
        vertex = lowest(candidates)
        end = push(tree, end, vertex, min(count, tree.extra.omega[vertex], threshold + 1))
        candidates = without_lowest(candidates)
    return end


_BY_PREFIXES = SearchKernel("ostergard", _expand, Prefixes.allocate)


class _PrefixByPrefix(Twin):
    """A twin that runs one search for each vertex, among that vertex's earlier neighbours."""

    def _follow(self, adjacent: Matrix, plan: Plan, monitor: Monitor) -> None:
        tree, pacer = tree_for(adjacent, plan), Pacer(len(adjacent))
        for vertex, name in enumerate(plan.order.tolist()):
            earlier = adjacent[name, plan.order] & (np.arange(len(adjacent)) < vertex)
            monitor.offer([name])
            if earlier.any():
                tree.candidates.assign(0, earlier)
                tree.state[[PHASE, DEPTH, FOUND, BEST]] = ENTERING, 0, 0, len(monitor.incumbent) - 1
                for budget in pacer:
                    finished = plan.kernel.resume(tree, monitor.allowed(budget))
                    pacer.spent(tree.state[CALLS] - monitor.nodes)
                    monitor.nodes = int(tree.state[CALLS])
                    monitor.offer([name, *plan.order[tree.incumbent[: tree.state[FOUND]]].tolist()])
                    monitor.check()
                    if finished or tree.state[FOUND]:
                        break
            tree.extra.omega[vertex] = len(monitor.incumbent)


@_PrefixByPrefix
def ostergard(adjacent: Matrix) -> Plan:
    """Find a maximum clique by Östergård's algorithm.

    Args:
        graph: Anything that `as_graph` accepts.
        time_limit: The seconds after which the best clique so far is returned.
        progress: A function that is called with a report from time to time.

    Returns:
        A `Result` with the same clique and node count as the plain twin gives.

    Example:
        >>> ostergard("c5:3").size
        6
    """
    return Plan(_BY_PREFIXES, class_order(adjacent))
