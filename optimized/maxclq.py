"""MaxCLQ."""

from dataclasses import dataclass
from functools import partial
from typing import Self

from cliquebound.optimized.engine.bits import emptied, plus, signed
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.matrices import Matrix
from cliquebound.optimized.engine.renumbering import list_members
from cliquebound.optimized.engine.root import input_order
from cliquebound.optimized.engine.search_kernel import SearchKernel
from cliquebound.optimized.engine.sequential_colouring import (
    Listed,
    measure_degrees,
    push_first_fit,
    sort_by_degree,
)
from cliquebound.optimized.engine.sets import Bits, Sets
from cliquebound.optimized.engine.tree import Tree, push
from cliquebound.optimized.engine.twin import Plan, twin
from cliquebound.optimized.engine.workspace import Workspace
from cliquebound.optimized.maxsat import Clauses, count_conflicts


@dataclass(eq=False)
class Reasoning(Workspace):
    listed: Listed
    clauses: Clauses
    with_maxsat: int

    @classmethod
    def allocate(cls, adjacency: Sets, with_maxsat: bool = True) -> Self:
        return cls(Listed.allocate(adjacency), Clauses.allocate(adjacency), with_maxsat)


@inline
def _expand(tree: Tree, _depth: int, candidates: Bits, threshold: int, start: int) -> int:
    listed, clauses = tree.extra.listed, tree.extra.clauses
    count = list_members(candidates, listed.order)
    measure_degrees(tree.adjacency, listed, candidates, count)
    sort_by_degree(listed, count)
    end = push_first_fit(tree, listed, candidates, threshold, start)
    if end == start:
        return start
    bound = colours = signed(tree.number[end - 1])
    if tree.extra.with_maxsat:
        for index in range(colours):
            clauses.classes[index] = emptied(candidates)
        for entry in range(start, end):
            index = tree.number[entry] - 1
            clauses.classes[index] = plus(clauses.classes[index], tree.vertex[entry])
        bound -= count_conflicts(tree, clauses, colours, candidates, colours - threshold)
    # The list is one branch long: the node is expanded anew after it.
    return push(tree, start, listed.order[count - 1], bound)


_MAXCLQ = SearchKernel("maxclq", _expand, Reasoning.allocate, binary=True)
_IMAXCLIQUE = _MAXCLQ.with_extra(partial(Reasoning.allocate, with_maxsat=False))


@twin(counts_leaves=True)
def maxclq(adjacent: Matrix) -> Plan:
    """The twin of `cliquebound.reference.maxclq`."""
    return Plan(_MAXCLQ, input_order(adjacent))


@twin(counts_leaves=True, root_nodes=0)
def imaxclique(adjacent: Matrix) -> Plan:
    """The twin of `cliquebound.reference.imaxclique`."""
    return Plan(_IMAXCLIQUE, input_order(adjacent))
