"""Tabu search among proper partial colourings (PartialCol, by Blöchliger and Zufferey).

A move colours a vertex, and uncolours its neighbours of that colour. In the weighted variant, a
vertex grows heavier while it has no colour, which suits graphs with structure.
"""

from collections import deque
from dataclasses import dataclass
from itertools import count

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.optimized import tuning
from cliquebound.optimized.chromatic.greedy import UNCOLOURED, Colours
from cliquebound.optimized.chromatic.parts import Part
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.engine.randomness import below, seeded
from cliquebound.optimized.independent_sets.arrays import CsrGraph, Words, csr_fields
from cliquebound.optimized.search.steps import Steps, detached

# The slots of `PartialColouring.state`. Slot 0 is the random generator's.
_WAITING, _MOVES, _WORK, _FEWEST, _MOST, _TENURE = range(1, 7)


@dataclass(eq=False)
class PartialColouring(CsrGraph):
    """The kernel's workspace. `waiting` lists the vertices that have no colour.

    Cell ``v * colours + c`` of `cost` is the weight of v's neighbours with the colour c. The same
    cell of `tabu` is the move until which v may not take c.
    """

    colours: int
    is_weighted: int
    colour: Words
    weight: Words
    waiting: Words
    cost: Words
    tabu: Words
    state: Words


def search_locally(part: Part) -> Steps:
    """The subsolver: run four kinds of search in rotation, each for longer every round.

    A search is weighted or not, and aims either at one colour fewer or at the lower bound, which
    can be easier to reach than the numbers above it.
    """
    kinds = deque([(True, False), (False, False), (False, True), (True, True)])
    for restart in count():
        is_weighted, aims_at_target = kinds[0]
        is_close = part.upper <= tuning.DIRECT_COLOURING_RATIO * part.target
        colours = part.target if aims_at_target and is_close else part.upper - 1
        search = LocalSearch(part.graph, part.colouring, colours, is_weighted, restart)
        for _ in range(tuning.FIRST_COLOURING_SLICES * (restart // len(kinds) + 1)):
            if found := (yield from detached(search.run)):
                part.offer(found)
            yield search.ticks
            if not part.target <= colours < part.upper:
                break
        else:
            kinds.rotate(-1)


class LocalSearch:
    """A resumable search for a colouring with so many `colours`.

    It starts from the largest classes of `start`, a colouring with more.
    """

    def __init__(
        self, graph: Graph, start: Colours, colours: int, is_weighted: bool, seed: int
    ) -> None:
        rank = (-np.bincount(start)).argsort(kind="stable").argsort()[start]
        colour, order = np.where(rank < colours, rank, UNCOLOURED), graph.order
        cost, tabu = np.zeros((2, order * colours), np.int64)
        for tails, heads in graph.arcs_in_slices():
            np.add.at(cost, (tails * colours + colour[heads])[colour[heads] >= 0], 1)
        state, waiting = seeded(seed, _TENURE + 1), (colour >= 0).argsort(kind="stable")
        state[_WAITING] = np.count_nonzero(colour < 0)
        arrays = colour, np.ones(order, np.int64), waiting, cost, tabu, state
        self._own, self.colours = (
            PartialColouring(*csr_fields(graph), colours, is_weighted, *arrays),
            colours,
        )

    @property
    def ticks(self) -> int:
        """The ticks of the last `run`. The kernel counts simple steps, several to a tick."""
        return int(self._own.state[_WORK]) // 3 + len(self._own.targets) // 4

    def run(self) -> Colours | None:
        """Search for a slice. Return the colouring, once every vertex has a colour."""
        return None if _search(self._own) else self._own.colour.tolist()


@inline
def _add_cost(own: PartialColouring, vertex: int, colour: int, change: int) -> None:
    """Add `change` to the cost of the `colour` for each of the vertex's neighbours."""
    for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
        own.cost[own.targets[arc] * own.colours + colour] += change
    own.state[_WORK] += own.offsets[vertex + 1] - own.offsets[vertex]


@inline
def _best_move(own: PartialColouring) -> int:
    """The cheapest move that is not tabu, as ``place in waiting * colours + colour``.

    Ties are broken at random. In the weighted variant, this also makes each waiting vertex heavier.
    """
    state, least, ties = own.state, 1 << 62, 0
    best = below(state, state[_WAITING] * own.colours)
    for place in range(state[_WAITING]):
        vertex = own.waiting[place]
        for colour in range(own.colours):
            change = own.cost[vertex * own.colours + colour] - own.weight[vertex]
            if change <= least and own.tabu[vertex * own.colours + colour] <= state[_MOVES]:
                ties = ties + 1 if change == least else 1
                if not below(state, ties):
                    best, least = place * own.colours + colour, change
        own.weight[vertex] += own.is_weighted
    state[_WORK] += state[_WAITING] * own.colours
    return best


@inline
def _adapt_tenure(own: PartialColouring) -> None:
    """Lengthen the tabu tenure while the number of waiting vertices hardly changes.

    Such stagnation is a sign of cycling. Otherwise the tenure shrinks.
    """
    state = own.state
    state[_FEWEST] = min(state[_FEWEST], state[_WAITING])
    state[_MOST] = max(state[_MOST], state[_WAITING])
    if not state[_MOVES] % tuning.MOVES_PER_TENURE:
        is_stuck = state[_MOST] - state[_FEWEST] <= tuning.LEAST_FLUCTUATION
        state[_TENURE] = (
            state[_TENURE] + tuning.TENURE_STEP if is_stuck else max(state[_TENURE] - 1, 0)
        )
        state[_FEWEST], state[_MOST] = own.order, 0


@kernel
def _search(own: PartialColouring) -> int:
    """Make moves for one slice of work. Return the number of vertices without a colour."""
    state = own.state
    state[_WORK] = 0
    while state[_WAITING] and state[_WORK] < tuning.COLOURING_SLICE:
        move = _best_move(own)
        place, colour = move // own.colours, move % own.colours
        vertex = own.waiting[place]
        state[_WAITING], state[_MOVES] = state[_WAITING] - 1, state[_MOVES] + 1
        own.waiting[place], own.colour[vertex] = own.waiting[state[_WAITING]], colour
        _add_cost(own, vertex, colour, own.weight[vertex])
        tenure = below(state, 10) + (0 if own.is_weighted else state[_TENURE])
        for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
            other = own.targets[arc]
            if own.colour[other] == colour:
                own.colour[other], own.waiting[state[_WAITING]] = UNCOLOURED, other
                state[_WAITING] += 1
                own.tabu[other * own.colours + colour] = state[_MOVES] + tenure + 1
                _add_cost(own, other, colour, -own.weight[other])
        _adapt_tenure(own)
    return int(state[_WAITING])
