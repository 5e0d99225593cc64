"""Tabu search among proper partial colourings (PartialCol, by Blöchliger and Zufferey).

A move colours a vertex, and uncolours its neighbours of that colour. With weights, a vertex grows
heavier while it has no colour, which suits graphs with structure.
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
from cliquebound.optimized.independent_sets.rows import Rows, Words, rows_of
from cliquebound.optimized.search.steps import Steps, detached

_WAITING, _MOVES, _WORK, _FEWEST, _MOST, _TENURE = range(1, 7)


@dataclass(eq=False)
class Partial(Rows):
    """Cell ``v * colours + c`` has the `cost` of giving v the colour c, and when that is `tabu`."""

    colours: int
    is_weighted: int
    colour: Words
    weight: Words
    waiting: Words
    cost: Words
    tabu: Words
    state: Words


def search_locally(part: Part) -> Steps:
    """Some searches aim at the lower bound, which can be easier to reach than what is above it."""
    kinds = deque([(True, False), (False, False), (False, True), (True, True)])
    for attempt in count():
        is_weighted, is_bold = kinds[0]
        is_close = part.upper <= tuning.BOLD_BOUNDS * part.target
        colours = part.target if is_bold and is_close else part.upper - 1
        search = LocalSearch(part.graph, part.colouring, colours, is_weighted, attempt)
        for _ in range(tuning.FIRST_COLOURING_SLICES * (attempt // len(kinds) + 1)):
            if found := (yield from detached(search.run)):
                part.offer(found)
            yield search.ticks
            if not part.target <= colours < part.upper:
                break
        else:
            kinds.rotate(-1)


class LocalSearch:
    """For so many `colours`, from the largest classes of a colouring with more."""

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
        self._own, self.colours = Partial(*rows_of(graph), colours, is_weighted, *arrays), colours

    @property
    def ticks(self) -> int:
        """Of the last slice. The kernel counts simple steps, of which a tick is several."""
        return int(self._own.state[_WORK]) // 3 + len(self._own.targets) // 4

    def run(self) -> Colours | None:
        """Search for a slice. Return the colouring, once every vertex has a colour."""
        return None if _search(self._own) else self._own.colour.tolist()


@inline
def _count(own: Partial, vertex: int, colour: int, change: int) -> None:
    for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
        own.cost[own.targets[arc] * own.colours + colour] += change
    own.state[_WORK] += own.offsets[vertex + 1] - own.offsets[vertex]


@inline
def _best_move(own: Partial) -> int:
    """The place of a waiting vertex and a colour, as digits in the base `colours`."""
    state, best, least, ties = (
        own.state,
        below(own.state, own.state[_WAITING] * own.colours),
        1 << 62,
        0,
    )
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
def _adapt_tenure(own: Partial) -> None:
    """It grows while the number of waiting vertices hardly changes, which is a sign of cycling."""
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
def _search(own: Partial) -> int:
    state = own.state
    state[_WORK] = 0
    while state[_WAITING] and state[_WORK] < tuning.COLOURING_SLICE:
        move = _best_move(own)
        place, colour = move // own.colours, move % own.colours
        vertex = own.waiting[place]
        state[_WAITING], state[_MOVES] = state[_WAITING] - 1, state[_MOVES] + 1
        own.waiting[place], own.colour[vertex] = own.waiting[state[_WAITING]], colour
        _count(own, vertex, colour, own.weight[vertex])
        tenure = below(state, 10) + (0 if own.is_weighted else state[_TENURE])
        for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
            other = own.targets[arc]
            if own.colour[other] == colour:
                own.colour[other], own.waiting[state[_WAITING]] = UNCOLOURED, other
                state[_WAITING] += 1
                own.tabu[other * own.colours + colour] = state[_MOVES] + tenure + 1
                _count(own, other, colour, -own.weight[other])
        _adapt_tenure(own)
    return int(state[_WAITING])
