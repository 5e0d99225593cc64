"""MaxCLQ's reasoning: testing whole colour classes for conflicts by unit propagation.

A set of classes is held as the union of their members, so it is one `Bits`.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from cliquebound.optimized.engine.bits import (
    emptied,
    is_empty,
    is_single,
    lowest,
    size_of,
    without_lowest,
)
from cliquebound.optimized.engine.bitset_colouring import class_table
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.sets import Bits, Sets
from cliquebound.optimized.engine.tree import Tree, Words, is_cancelled
from cliquebound.optimized.engine.workspace import Workspace


@dataclass(eq=False)
class Clauses(Workspace):
    """The `classes`, and the trail: each unit class, with what assuming its vertex deleted."""

    classes: Sets
    unit: Words
    deleted: Sets

    @classmethod
    def allocate(cls, adjacency: Sets) -> Self:
        units = np.zeros(len(adjacency.words), dtype=np.int64)
        return cls(class_table(adjacency), units, class_table(adjacency))


@inline
def _refute(adjacency: Sets, own: Clauses, count: int, waiting: Bits, vertex: int) -> Bits:
    """The classes among `waiting` that conflict with `vertex`; none if propagation finds none."""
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
def _conflict(adjacency: Sets, own: Clauses, count: int, unretired: Bits, tested: Bits) -> Bits:
    noted, untried = tested, tested
    while not is_empty(untried):
        reasons = _refute(adjacency, own, count, unretired & ~tested, lowest(untried))
        if is_empty(reasons):
            return reasons
        noted |= reasons
        untried = without_lowest(untried)
    return noted


@inline
def count_conflicts(tree: Tree, own: Clauses, count: int, vertices: Bits, enough: int) -> int:
    """Count disjoint conflicts among the `count` classes of `vertices`, up to `enough`."""
    unretired = untested = vertices
    conflicts = size = 0
    while not is_empty(untested):
        size += 1
        for index in range(count):
            tested = own.classes[index] & untested
            if size_of(tested) == size:
                noted = _conflict(tree.adjacency, own, count, unretired, tested)
                conflicts += not is_empty(noted)
                if conflicts == enough or is_cancelled(tree):
                    return conflicts
                unretired &= ~noted
                untested &= unretired & ~tested
    return conflicts
