"""A budget of steps, which refuses a brute-force search that would take hours.

It counts steps and not seconds, so that every machine decides alike. After about a second, the size
of the search tree is estimated by random descents (Knuth 1975).
"""

import random
from collections.abc import Callable, Iterable
from itertools import count, islice

from cliquebound.graphs.errors import InputError
from cliquebound.reference.basics.adjacency import Adjacency, Colouring

# The budget is checked each time that a search has taken this many more steps.
_STEPS_BEFORE_ESTIMATING = 300_000
# A search is refused if it needs more steps than this, which take about half an hour.
_MOST_STEPS = 10**9
# An estimate is the mean of this many random descents.
_DESCENTS = 100
# Looking at one candidate costs about this fraction of a step.
_STEPS_PER_LOOK = 1 / 40


class StepBudget:
    """Counts the steps of one search. Its `InputError` names the `invariant` and gives `advice`."""

    def __init__(self, invariant: str, advice: str) -> None:
        self._refusal = f"{invariant} by brute force would take hours on this graph; {advice}"
        self._steps = 0

    def step(self, estimate: Callable[[], float]) -> None:
        """Count one step. Now and then, refuse if the steps or the `estimate` are too many."""
        self._steps += 1
        if self._steps % _STEPS_BEFORE_ESTIMATING == 0:
            rounds = self._steps // _STEPS_BEFORE_ESTIMATING
            # At 1, 2, 4, ... rounds, because the search may have moved on to a larger tree.
            self.require(max(self._steps, estimate() if rounds.bit_count() == 1 else 0))

    def require(self, steps: float) -> None:
        """Refuse the search if it needs so many `steps` and that is over the budget."""
        if steps > _MOST_STEPS:
            raise InputError(self._refusal)


def steps_to_look_at_pairs(order: int) -> float:
    return order * order / 2 * _STEPS_PER_LOOK


def number_of_cliques(graph: Adjacency) -> float:
    """Estimate the number of cliques, by random descents and from greedy cliques.

    A descent reaches a clique of k vertices in k! orders. Descents would miss one large clique
    among many vertices, so the subsets of a greedy clique give a second estimate.
    """
    rng, vertices, total, largest = random.Random(0), list(graph), 0.0, 0
    for _ in range(_DESCENTS):
        candidates, cliques, size = vertices, 1.0, 0
        while candidates:
            size += 1
            cliques *= len(candidates) / size
            total += cliques / _DESCENTS
            candidates = sorted(graph[rng.choice(candidates)].intersection(candidates))
            if total > _MOST_STEPS:
                return total
    by_degree = sorted(vertices, key=lambda v: -len(graph[v]))
    for first in by_degree[:_DESCENTS]:
        largest = max(largest, _greedy_size(graph, first, by_degree))
    return max(total, 2.0 ** min(largest, 64))


def _greedy_size(graph: Adjacency, first: int, order: Iterable[int]) -> int:
    """The size of a clique that is grown greedily from `first`."""
    candidates, size = graph[first], 1
    for v in islice(filter(graph[first].__contains__, order), 4096):
        if v in candidates:
            candidates, size = candidates & graph[v], size + 1
    return size


def steps_to_colour(graph: Adjacency, most: int) -> float:
    """Estimate the steps to find chi, while a search for `most` colours is under way.

    It assumes that searches for up to three quarters of a greedy colouring's count will follow.
    """
    colour: dict[int, int] = {}
    for v in sorted(graph, key=lambda v: -len(graph[v])):
        seen = {colour.get(u) for u in graph[v]}
        colour[v] = next(free for free in count() if free not in seen)
    return _partial_colourings(graph, max(most, len(set(colour.values())) * 3 // 4))


def _partial_colourings(graph: Adjacency, most: int) -> float:
    """Estimate the number of colourings of prefixes of the vertices with at most `most` colours."""
    rng, total = random.Random(0), 0.0
    for _ in range(_DESCENTS):
        classes: Colouring = []
        alike = 1.0
        for v in graph:
            choices = [members for members in classes if graph[v].isdisjoint(members)]
            choices += [[]] * (len(classes) < most)
            if not choices or total > _MOST_STEPS:
                break
            alike *= len(choices)
            total += alike / _DESCENTS
            if not (members := rng.choice(choices)):
                classes.append(members)
            members.append(v)
    return total
