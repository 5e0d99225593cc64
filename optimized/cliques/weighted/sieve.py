"""Searching the later neighbours of one vertex after another, without a return to Python."""

from dataclasses import dataclass

from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.cores import Numbers, Peeled
from cliquebound.optimized.cliques.weighted.search import (
    BEST,
    NODES,
    WORK,
    Handle,
    Path,
    plant,
    resume_through,
)
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.engine.sets import WORD_BITS
from cliquebound.optimized.engine.workspace import Workspace


@dataclass(eq=False)
class Sieve(Workspace):
    """`places` are in the peeling order. `row_of` is 0 outside the subgraph in hand.

    `nodes_by[turn]` is how many nodes its slice had had when that turn ended.
    """

    peeled: Peeled
    weights: Indices
    places: Indices
    ceilings: Indices
    row_of: Numbers
    path: Path
    tree: Handle
    step_budget: int
    nodes_by: Indices


@inline
def _copy(sieve: Sieve, count: int) -> None:
    """Give the tree the subgraph on its first `count` names."""
    peeled, row_of = sieve.peeled, sieve.row_of
    members, words, width = sieve.tree.names, sieve.tree.adjacency, sieve.tree.width
    for row in range(count):
        row_of[members[row]] = row + 1
    for word in range(count * width):
        words[word] = 0
    for row in range(count):
        place = peeled.position[members[row]]
        for arc in range(peeled.start[place], peeled.start[place + 1]):
            column = row_of[peeled.later[arc]] - 1
            if column >= 0:
                words[row * width + (column >> 6)] |= 1 << (column & 63)
                words[column * width + (row >> 6)] |= 1 << (row & 63)
        sieve.path.state[WORK] += tuning.WORK_PER_ARC * (
            peeled.start[place + 1] - peeled.start[place] + 8
        )
    for row in range(count):
        row_of[members[row]] = 0


@inline
def _list_last_peeled_first(peeled: Peeled, place: int, members: Indices) -> None:
    """Insertion sort: it is no worse than the copying that follows."""
    for listed in range(peeled.start[place + 1] - peeled.start[place]):
        vertex, slot = peeled.later[peeled.start[place] + listed], listed
        while slot and peeled.position[members[slot - 1]] < peeled.position[vertex]:
            members[slot] = members[slot - 1]
            slot -= 1
        members[slot] = vertex


@kernel
def sift(sieve: Sieve, turn: int) -> int:
    """Search neighbourhoods for a slice. Return twice the turn reached, plus 1 if it is hard."""
    peeled, path, tree, state = sieve.peeled, sieve.path, sieve.tree, sieve.path.state
    while sieve.ceilings[turn] > state[BEST] and state[WORK] < tuning.WEIGHTED_SLICE:
        place = sieve.places[turn]
        count = peeled.start[place + 1] - peeled.start[place]
        if count > WORD_BITS * tree.width:
            return 2 * turn + 1
        _list_last_peeled_first(peeled, place, tree.names)
        _copy(sieve, count)
        for row in range(count):
            tree.weights[row] = sieve.weights[tree.names[row]]
        path.clique[0], path.gained[1] = peeled.order[place], sieve.weights[peeled.order[place]]
        plant(tree, count, 1)
        if not resume_through(tree, state[WORK] + sieve.step_budget):
            return 2 * turn + 1
        sieve.nodes_by[turn] = state[NODES]
        turn += 1
    return 2 * turn
