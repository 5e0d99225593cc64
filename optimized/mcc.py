"""MCC."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from cliquebound.optimized.engine.bits import is_empty, lowest, size_of, without_lowest
from cliquebound.optimized.engine.bitset_colouring import colour_class
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.matrices import Matrix
from cliquebound.optimized.engine.root import degree_order
from cliquebound.optimized.engine.search_kernel import SearchKernel
from cliquebound.optimized.engine.sets import Bits, Sets
from cliquebound.optimized.engine.tree import BEST, Tree, Words, push, record_path
from cliquebound.optimized.engine.twin import Plan, twin
from cliquebound.optimized.engine.workspace import Workspace

_MOST_ROUNDS = 8


@dataclass(eq=False)
class Fractional(Workspace):
    """The `classes` of the first round, and for those of all rounds who may still join."""

    classes: Sets
    admissible: Sets
    degree: Words

    @classmethod
    def allocate(cls, adjacency: Sets) -> Self:
        order, width = adjacency.words.shape
        degree = np.bitwise_count(adjacency.words.view(np.uint64)).sum(axis=1, dtype=np.int64)
        return cls(Sets(order, width), Sets(_MOST_ROUNDS * order, width), degree)


@inline
def _offer_greedy_clique(tree: Tree, depth: int, candidates: Bits) -> None:
    size, left = depth, candidates
    while not is_empty(left):
        left &= tree.adjacency[lowest(left)]
        size += 1
    if size > tree.state[BEST]:
        record_path(tree, depth, size)
        for index in range(depth, size):
            tree.incumbent[index] = lowest(candidates)
            candidates &= tree.adjacency[lowest(candidates)]


@inline
def _not_adjacent(adjacency: Sets, vertices: Bits, members: Bits) -> Bits:
    vertices &= ~members
    while not is_empty(members):
        vertices &= ~adjacency[lowest(members)]
        members = without_lowest(members)
    return vertices


@inline
def _fractional_bound(adjacency: Sets, own: Fractional, candidates: Bits, count: int) -> int:
    for index in range(count):
        own.admissible[index] = _not_adjacent(adjacency, candidates, own.classes[index])
    for rounds in range(1, _MOST_ROUNDS):
        waiting, index, grown = candidates, 0, count
        while not is_empty(waiting):
            if index == grown:
                own.admissible[grown] = candidates
                grown += 1
            free = waiting & own.admissible[index]
            if not is_empty(free):
                members = colour_class(adjacency, free)
                own.admissible[index] = _not_adjacent(adjacency, own.admissible[index], members)
                waiting &= ~members
            index += 1
        if grown * rounds >= count * (rounds + 1):
            return count // rounds
        count = grown
    return count // _MOST_ROUNDS


@inline
def _push_by_degree(tree: Tree, start: int, members: Bits, number: int) -> int:
    """List a class by rising degree. Its members come by falling degree, so this inserts."""
    end = start
    while not is_empty(members):
        vertex, slot = lowest(members), end
        end = push(tree, end, vertex, number)
        while slot > start and tree.extra.degree[tree.vertex[slot - 1]] > tree.extra.degree[vertex]:
            tree.vertex[slot] = tree.vertex[slot - 1]
            slot -= 1
        tree.vertex[slot] = vertex
        members = without_lowest(members)
    return end


@inline
def _expand(tree: Tree, depth: int, candidates: Bits, threshold: int, end: int) -> int:
    own, uncoloured, count = tree.extra, candidates, 0
    while not is_empty(uncoloured):
        # Then no greedy clique can beat the incumbent either.
        if count + size_of(uncoloured) <= threshold:
            return end
        own.classes[count] = members = colour_class(tree.adjacency, uncoloured)
        uncoloured &= ~members
        count += 1
    if count > threshold:
        _offer_greedy_clique(tree, depth, candidates)
        bound = _fractional_bound(tree.adjacency, own, candidates, count)
        for index in range(max(threshold, 0), count):
            end = _push_by_degree(tree, end, own.classes[index], min(index + 1, bound))
    return end


_MCC = SearchKernel("mcc", _expand, Fractional.allocate)


@twin(root_nodes=2)
def mcc(adjacent: Matrix) -> Plan:
    """The twin of `cliquebound.reference.mcc`."""
    return Plan(_MCC, degree_order(adjacent))
