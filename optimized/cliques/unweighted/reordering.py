"""Reordering the candidates of a subtree when it moves to narrower bitsets.

The root's degeneracy order says little about a deep node's candidates. Peeling them one by one
costs more than it saves, so they are sorted by degree and peeled a quarter at a time.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.unweighted.infra_chromatic import LowClasses
from cliquebound.optimized.engine.bits import minus, signed, size_of
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.renumbering import list_members
from cliquebound.optimized.engine.sets import Bits, Sets
from cliquebound.optimized.engine.tree import Tree, Vertices, Words


@dataclass(eq=False)
class Reordering(LowClasses):
    """The low classes, with the arrays of a counting sort. With 0 `rounds` the order is kept."""

    rounds: int
    unsorted: Words
    non_neighbours: Words
    first_place: Words

    @classmethod
    def allocate(cls, adjacency: Sets, rounds: int = tuning.REORDERING_ROUNDS) -> Self:
        unsorted, non_neighbours, first_place = np.empty((3, len(adjacency.words) + 2), np.int64)
        classes = LowClasses.allocate(adjacency).by_field()
        return cls(
            **classes,
            rounds=rounds,
            unsorted=unsorted,
            non_neighbours=non_neighbours,
            first_place=first_place,
        )


@inline
def _sort_by_degree(tree: Tree, members: Bits, names: Vertices, count: int) -> None:
    """Sort the first `count` of `names` stably, by decreasing degree among the `members`."""
    own = tree.extra
    for non_neighbours in range(count + 2):
        own.first_place[non_neighbours] = 0
    for index in range(count):
        own.unsorted[index] = vertex = signed(names[index])
        own.non_neighbours[index] = count - size_of(members & tree.adjacency[vertex])
        own.first_place[own.non_neighbours[index] + 1] += 1
    for non_neighbours in range(count):
        own.first_place[non_neighbours + 1] += own.first_place[non_neighbours]
    for index in range(count):
        names[own.first_place[own.non_neighbours[index]]] = own.unsorted[index]
        own.first_place[own.non_neighbours[index]] += 1


@inline
def by_peeling(tree: Tree, candidates: Bits, names: Vertices) -> int:
    """List the `candidates` in `names`, roughly in reverse degeneracy order, and count them."""
    left = count = list_members(candidates, names)
    for _ in range(tree.extra.rounds):
        _sort_by_degree(tree, candidates, names, left)
        kept = 3 * left >> 2
        for index in range(kept, left):
            candidates = minus(candidates, signed(names[index]))
        left = kept
    return count
