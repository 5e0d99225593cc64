"""The local search: simulated annealing on the slack of the claim, within the hypothesis.

It makes many short walks, which differ in their start, their moves and their temperature. A walk
starts from a random graph, or from the closest graph that is known of some order.
"""

import math
import random
from collections.abc import Callable, Iterator

import numpy as np

from cliquebound.graphs.errors import counted
from cliquebound.properties.conjectures import moves
from cliquebound.properties.conjectures.examiner import Case, Examiner, Judgement, Outcome, hurried
from cliquebound.properties.conjectures.moves import Move
from cliquebound.properties.conjectures.stage import Steps
from cliquebound.properties.invariants.forms import Matrix

Matrices = tuple[Matrix, ...]
# First whether the hypothesis is met, and then the slack. Lower is better.
Energy = tuple[int, float]

LARGEST_ANNEALED = 200

# A walk ends after so many steps a vertex without a new best graph, within these limits.
_PATIENCE_PER_VERTEX, _LEAST_PATIENCE, _MOST_PATIENCE = 20, 150, 800
# The order of a walk exceeds the least one by a random amount, of about this mean at first.
_MEAN_EXTRA_ORDER = 8
_LEVELS = {Outcome.HOLDS: 0, Outcome.OUTSIDE: 1, Outcome.SKIPPED: 2}


class Elite:
    """For each order of G, the cases seen so far on which the claim holds with the least slack."""

    _KEPT = 4

    def __init__(self) -> None:
        self._by_order: dict[int, dict[float, Matrices]] = {}

    def offer(self, case: Case, judgement: Judgement) -> None:
        if judgement.outcome is Outcome.HOLDS and case[0].order <= LARGEST_ANNEALED:
            kept = self._by_order.setdefault(case[0].order, {})
            kept[round(judgement.slack, 9)] = tuple(known.matrix for known in case)
            if len(kept) > self._KEPT:
                del kept[max(kept)]

    def near(self, order: int, rng: random.Random) -> Matrices | None:
        """One of those whose order is nearest to this."""
        if not self._by_order:
            return None
        kept = self._by_order[min(self._by_order, key=lambda known: abs(known - order))]
        return kept[rng.choice([min(kept), rng.choice(sorted(kept))])]


class Annealing:
    """The stage that walks, for so many planned `steps`. It asks for its `orders` at the start."""

    activity = "a local search"

    def __init__(
        self, examiner: Examiner, orders: Callable[[], range], elite: Elite, steps: int, seed: int
    ) -> None:
        self._examiner, self._orders_now, self._elite = examiner, orders, elite
        self._planned, self._rng = steps, random.Random(seed)
        self._orders, self._count, self._seen = range(0), 0, set[int]()

    def steps(self) -> Steps:
        orders = self._orders_now()
        self._orders = range(max(orders.start, 2), min(orders.stop, LARGEST_ANNEALED + 1))
        while self._orders:
            yield self._count >= self._planned
            for _ in self._walk():
                yield self._count >= self._planned

    def _walk(self) -> Iterator[None]:
        rng, orders = self._rng, self._orders
        mean = _MEAN_EXTRA_ORDER * (1 + math.log1p(self._count / 20_000))
        if self._examiner.conjecture.graphs == 2:
            mean /= 5
        order = orders[min(int(rng.gammavariate(1.5, mean / 1.5)), len(orders) - 1)]
        kind = rng.choice(["elite", "elite", "tree", "random", "symmetric", "symmetric"])
        state = self._elite.near(order, rng) if kind == "elite" else None
        if state is None or len(state[0]) not in orders or len(state[-1]) > len(state[0]) + 2:
            state = (self._start(kind, order),) * self._examiner.conjecture.graphs
        if kind == "symmetric":
            choices = moves.symmetric_moves(order, rng)
            for _ in range(rng.choice([0, order // 4, order])):
                state = self._moved(state, choices[0]) or state
        elif rng.random() < 0.5:
            choices = moves.KEEPING_THE_ORDER
        else:
            choices = moves.KEEPING_THE_ORDER + moves.GROWING + moves.SHRINKING
        # Small graphs are often tight, and large ones slow, so a walk stays near its first order.
        first = len(state[0])
        near = range(max(first - 2, orders.start), min(first + first // 3 + 3, orders.stop))
        yield from self._anneal(state, choices, near)

    def _start(self, kind: str, order: int) -> Matrix:
        graph = np.zeros((order, order), np.bool_)
        if kind != "symmetric":
            density = 0 if kind == "tree" else self._rng.random() ** 2
            for vertex in range(1, order):
                graph[vertex, :vertex] = [self._rng.random() < density for _ in range(vertex)]
                graph[vertex, self._rng.randrange(vertex)] = True
        return graph | graph.T

    def _moved(self, state: Matrices, move: Move) -> Matrices | None:
        place = self._rng.randrange(len(state))
        if (graph := move(state[place], self._rng)) is None:
            return None
        return (*state[:place], graph, *state[place + 1 :])

    def _anneal(self, state: Matrices, choices: list[Move], orders: range) -> Iterator[None]:
        """The temperature is a share of the typical rise in slack, so the scale does not matter."""
        rng, energy = self._rng, self._energy(state)
        best, rise, warmth = energy, 0.0, rng.choice([0.02, 0.06, 0.15, 0.3])
        # On a plateau, as with a whole-numbered slack, a walk keeps to one direction of density.
        drift = rng.choice([-1, 0, 1, 1])
        tried, useful = [2.0] * len(choices), [1.0] * len(choices)
        patience = min(max(_PATIENCE_PER_VERTEX * len(state[0]), _LEAST_PATIENCE), _MOST_PATIENCE)
        idle = 0
        while idle < patience:
            weights = [0.03 + good / count for good, count in zip(useful, tried, strict=True)]
            (choice,) = rng.choices(range(len(choices)), weights)
            tried[choice], idle = tried[choice] + 1, idle + (1 if energy[0] == 0 else 3)
            moved = self._moved(state, choices[choice])
            if moved is None or len(moved[0]) not in orders or len(moved[-1]) > orders[-1]:
                continue
            new = self._energy(moved)
            yield
            change = new[1] - energy[1] if new[0] == energy[0] < 2 else 0.0
            if abs(change) <= 1e-9 and new[0] == energy[0]:
                growth = sum(map(np.count_nonzero, moved)) - sum(map(np.count_nonzero, state))
                is_taken = growth * drift >= 0 or rng.random() < 0.1
            elif new[0] != energy[0] or change < 0:
                is_taken = new < energy
            else:
                # The mean of the logarithms, which an occasional huge rise hardly moves.
                rise = rise**0.9 * change**0.1 if rise else change
                is_taken = rng.random() < math.exp(-change / (warmth * rise))
            if is_taken:
                useful[choice] += 1 if change else 0.3
                state, energy = moved, new
            if energy < (best[0], best[1] - 1e-9):
                # A walk that keeps gaining a little by growing must not take all the time.
                best, idle, patience = energy, 0, patience - 2

    def _energy(self, state: Matrices) -> Energy:
        judgement = self._examiner.screen(case := hurried(*state))
        self._count += 1
        self._seen.add(len(state[0]))
        self._examiner.record(case, judgement)
        self._elite.offer(case, judgement)
        return _LEVELS[judgement.outcome], judgement.slack

    def covered(self) -> list[str]:
        if not self._count:
            return []
        span = f"{min(self._seen)} to {max(self._seen)} vertices"
        return [f"{counted(self._count, 'step')} of a local search, on graphs of {span}"]
