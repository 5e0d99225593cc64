"""MaxCLQ, by Li and Quan (2010): a colouring bound that is lowered by MaxSAT reasoning.

Each colour class is a soft clause, "the clique has a vertex of this class". If unit propagation
refutes every vertex of a class, then that class and those used in the refutations are a *conflict*:
no clique meets them all. Each of a set of disjoint conflicts lowers the bound by one. A node has
two branches, with and without its vertex of least degree.

A set of classes is held as the union of their members, so it is one `Bits`.

The plain twins are `cliquebound.reference.maxclq` and `cliquebound.reference.imaxclique`.

`@twin` turns a function that returns a `Plan` into the solver that its docstring describes.
"""

from dataclasses import dataclass
from functools import partial
from typing import Self

import numpy as np

from cliquebound.optimized.engine.bits import (
    emptied,
    is_empty,
    is_single,
    lowest,
    plus,
    signed,
    size_of,
    without_lowest,
)
from cliquebound.optimized.engine.bitset_colouring import class_table
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.matrices import Matrix
from cliquebound.optimized.engine.orderings import input_order
from cliquebound.optimized.engine.renumbering import list_members
from cliquebound.optimized.engine.search_kernel import SearchKernel
from cliquebound.optimized.engine.sequential_colouring import (
    Listed,
    measure_degrees,
    push_first_fit,
    sort_by_degree,
)
from cliquebound.optimized.engine.sets import Bits, Sets
from cliquebound.optimized.engine.tree import Tree, Words, is_cancelled, push
from cliquebound.optimized.engine.twin import Plan, twin
from cliquebound.optimized.engine.workspace import Workspace


@dataclass(eq=False)
class Clauses(Workspace):
    """The colour `classes`, and the trail of unit propagation.

    Step i of the trail assumed the only vertex left in class `unit[i]`, which ruled out
    `deleted[i]`.
    """

    classes: Sets
    unit: Words
    deleted: Sets

    @classmethod
    def allocate(cls, adjacency: Sets) -> Self:
        units = np.zeros(len(adjacency.words), dtype=np.int64)
        return cls(class_table(adjacency), units, class_table(adjacency))


@inline
def _refute(adjacency: Sets, own: Clauses, count: int, waiting: Bits, vertex: int) -> Bits:
    """Return the classes among `waiting` that refute `vertex` by unit propagation, or none."""
    possible, steps = adjacency[vertex], 0
    while True:
        unit = -1
        for index in range(count):
            members = own.classes[index] & waiting
            if is_empty(members & possible):
                if is_empty(members):
                    continue
                for step in range(steps - 1, -1, -1):
                    if not is_empty(own.deleted[step] & members):
                        members |= own.classes[own.unit[step]]
                return members
            if unit < 0 and is_single(members & possible):
                unit = index
        if unit < 0:
            return emptied(waiting)
        neighbours = adjacency[lowest(own.classes[unit] & possible)]
        own.unit[steps], own.deleted[steps] = unit, possible & ~neighbours
        waiting &= ~own.classes[unit]
        possible &= neighbours
        steps += 1


@inline
def _conflict(adjacency: Sets, own: Clauses, count: int, unused: Bits, tested: Bits) -> Bits:
    """Return the class `tested` with the `unused` classes that refute all its vertices, or none."""
    noted, untried = tested, tested
    while not is_empty(untried):
        reasons = _refute(adjacency, own, count, unused & ~tested, lowest(untried))
        if is_empty(reasons):
            return reasons
        noted |= reasons
        untried = without_lowest(untried)
    return noted


@inline
def _count_conflicts(tree: Tree, own: Clauses, count: int, vertices: Bits, enough: int) -> int:
    """Count disjoint conflicts among the `count` classes of `vertices`, up to `enough`.

    The smallest classes are tested first.
    """
    unused = untested = vertices
    conflicts = size = 0
    while not is_empty(untested):
        size += 1
        for index in range(count):
            tested = own.classes[index] & untested
            if size_of(tested) == size:
                noted = _conflict(tree.adjacency, own, count, unused, tested)
                conflicts += not is_empty(noted)
                if conflicts == enough or is_cancelled(tree):
                    return conflicts
                unused &= ~noted
                untested &= unused & ~tested
    return conflicts


@dataclass(eq=False)
class MaxSatWorkspace(Workspace):
    """The workspace of a node's colouring, and of its reasoning if that is on."""

    listed: Listed
    clauses: Clauses
    with_maxsat: int

    @classmethod
    def allocate(cls, adjacency: Sets, with_maxsat: bool = True) -> Self:
        return cls(Listed.allocate(adjacency), Clauses.allocate(adjacency), with_maxsat)


@inline
def _expand(tree: Tree, _depth: int, candidates: Bits, threshold: int, start: int) -> int:
    """Colour the candidates by falling degree, and list one branch with the node's bound."""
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
        bound -= _count_conflicts(tree, clauses, colours, candidates, colours - threshold)
    # The list is one branch long: the node is expanded anew after it.
    return push(tree, start, listed.order[count - 1], bound)


_MAXCLQ = SearchKernel("maxclq", _expand, MaxSatWorkspace.allocate, binary=True)
_IMAXCLIQUE = _MAXCLQ.with_extra(partial(MaxSatWorkspace.allocate, with_maxsat=False))


@twin(counts_leaves=True)
def maxclq(adjacent: Matrix) -> Plan:
    """Find a maximum clique by MaxCLQ.

    Args:
        graph: Anything that `as_graph` accepts.
        time_limit: The seconds after which the best clique so far is returned.
        progress: A function that is called with a report from time to time.

    Returns:
        A `Result` with the same clique and node count as the plain twin gives.

    Example:
        >>> maxclq("c5:10").nodes
        41
    """
    return Plan(_MAXCLQ, input_order(adjacent))


@twin(counts_leaves=True, root_nodes=0)
def imaxclique(adjacent: Matrix) -> Plan:
    """Find a maximum clique by MaxCLQ without its MaxSAT reasoning.

    This form reproduces the iMaxClique column of Table 7-1 in Lavnikevich (2013).

    Args:
        graph: Anything that `as_graph` accepts.
        time_limit: The seconds after which the best clique so far is returned.
        progress: A function that is called with a report from time to time.

    Returns:
        A `Result` with the same clique and node count as the plain twin gives.

    Example:
        >>> imaxclique("c5:3").nodes
        40
    """
    return Plan(_IMAXCLIQUE, input_order(adjacent))
