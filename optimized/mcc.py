"""MCC, by Wood (1997): a greedy clique, a colouring and a fractional colouring at every node.

The fractional colouring gives every vertex one more colour in each round, reusing classes where it
can. With i colours on every vertex, a clique of k vertices needs i * k classes.

The plain twin is `cliquebound.reference.mcc`, which says how far this is a reconstruction.

`@twin` turns a function that returns a `Plan` into the solver that its docstring describes.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from cliquebound.optimized.engine.bits import is_empty, lowest, size_of, without_lowest
from cliquebound.optimized.engine.bitset_colouring import colour_class
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.matrices import Matrix
from cliquebound.optimized.engine.orderings import degree_order
from cliquebound.optimized.engine.search_kernel import SearchKernel
from cliquebound.optimized.engine.sets import Bits, Sets
from cliquebound.optimized.engine.tree import BEST, Tree, Words, push, record_path
from cliquebound.optimized.engine.twin import Plan, twin
from cliquebound.optimized.engine.workspace import Workspace

# The fractional colouring gives each vertex at most this many colours.
_MOST_ROUNDS = 8


@dataclass(eq=False)
class Fractional(Workspace):
    """The workspace of the fractional colouring.

    `classes` are those of the first round. `admissible[i]` holds the vertices that may still join
    class i, of any round. `degree` is in the whole graph.
    """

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
    """Extend the current clique greedily, and make it the incumbent if it is larger."""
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
    """Return the `vertices` that are neither among the `members` nor adjacent to one."""
    vertices &= ~members
    while not is_empty(members):
        vertices &= ~adjacency[lowest(members)]
        members = without_lowest(members)
    return vertices


@inline
def _fractional_bound(adjacency: Sets, own: Fractional, candidates: Bits, count: int) -> int:
    """Add rounds to a colouring of `count` classes while they help. Return classes // rounds."""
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
    """List the `members` of a class as branches, by rising degree, with an insertion sort."""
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
    """List the candidates of the high colours, each bounded by both colourings."""
    own, uncoloured, count = tree.extra, candidates, 0
    while not is_empty(uncoloured):
        # If a colouring prunes the node, no greedy clique can beat the incumbent either.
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
    """Find a maximum clique by MCC.

    Args:
        graph: Anything that `as_graph` accepts.
        time_limit: The seconds after which the best clique so far is returned.
        progress: A function that is called with a report from time to time.

    Returns:
        A `Result` with the same clique and node count as the plain twin gives.

    Example:
        >>> mcc("c5:3").nodes
        82
    """
    return Plan(_MCC, degree_order(adjacent))
