"""A seeded tabu search for heavy cliques, with the push move of Zhou, Hao and Goëffon.

To *push* a vertex is to add it to the current clique and drop its non-neighbours, which are then
tabu for a few moves.
"""

from dataclasses import dataclass

import numpy as np

from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.engine.matrices import Indices, Matrix
from cliquebound.optimized.engine.randomness import below, seeded
from cliquebound.optimized.engine.workspace import Workspace

# The slots of `Tabu.state`.
_RANDOM, _MOVE, _SIZE, _WEIGHT, _FOUND, _BEST = range(6)
_NEVER = (1 << 63) - 1


@dataclass(eq=False)
class Tabu(Workspace):
    """The current clique `members`, the `best` one so far, and what a move needs to know.

    Pushing v would change the clique's weight by `gain[v]`, and is allowed from move `free_at[v]`
    on.
    """

    adjacent: Matrix
    weights: Indices
    order: int
    gain: Indices
    free_at: Indices
    members: Indices
    best: Indices
    state: Indices


class LocalSearch:
    """A resumable tabu search. A move pushes the vertex that gains most, or rarely a random one."""

    def __init__(self, adjacent: Matrix, weights: Indices, seed: int) -> None:
        free_at, members, best = np.zeros((3, len(weights)), dtype=np.int64)
        state = seeded(seed, _BEST + 1)
        graph = adjacent, weights, len(weights)
        self._tabu = Tabu(*graph, weights.copy(), free_at, members, best, state)

    def run(self, work: int) -> list[int]:
        """Search for about so much `work`, and return the heaviest clique so far."""
        tabu = self._tabu
        _run(tabu, 1 + work // (tuning.WORK_PER_MOVED_VERTEX * (tabu.order + 16)))
        best: list[int] = tabu.best[: tabu.state[_FOUND]].tolist()
        return best


@inline
def _choose(tabu: Tabu) -> int:
    """Return the next vertex to push. Ties go to the first one from a random place on."""
    gain, free_at, now = tabu.gain, tabu.free_at, tabu.state[_MOVE]
    vertex, most = below(tabu.state, tabu.order), -_NEVER
    if now % tuning.WEIGHTED_MOVES_BETWEEN_KICKS:
        for other in range(tabu.order):
            value = gain[other]
            most = max(most, value if free_at[other] <= now else -_NEVER)
    while most > -_NEVER and (gain[vertex] != most or free_at[vertex] > now):
        vertex = vertex + 1 if vertex + 1 < tabu.order else 0
    return vertex


@inline
def _change_gains(tabu: Tabu, vertex: int, change: int) -> None:
    """Update the gains and the clique's weight for a `vertex` that leaves or enters the clique.

    `change` is its weight if it leaves, and minus its weight if it enters.
    """
    gain, adjacent, row = tabu.gain, tabu.adjacent, vertex * tabu.order
    for other in range(tabu.order):
        gain[other] += 0 if adjacent[row + other] else change
    tabu.state[_WEIGHT] -= change


@kernel
def _run(tabu: Tabu, moves: int) -> None:
    state, members = tabu.state, tabu.members
    for _ in range(moves):
        state[_MOVE] += 1
        vertex, size = _choose(tabu), 0
        if tabu.free_at[vertex] == _NEVER:
            continue
        for index in range(state[_SIZE]):
            member = members[index]
            if tabu.adjacent[vertex * tabu.order + member]:
                members[size] = member
                size += 1
            else:
                tenure = tuning.WEIGHTED_TABU_TENURE + below(state, 2 * tuning.WEIGHTED_TABU_TENURE)
                tabu.free_at[member] = state[_MOVE] + tenure
                _change_gains(tabu, member, tabu.weights[member])
        members[size], tabu.free_at[vertex], state[_SIZE] = vertex, _NEVER, size + 1
        _change_gains(tabu, vertex, -tabu.weights[vertex])
        if state[_WEIGHT] > state[_BEST]:
            state[_BEST], state[_FOUND] = state[_WEIGHT], size + 1
            for index in range(size + 1):
                tabu.best[index] = members[index]
