"""The local search for a counterexample: simulated annealing (Kirkpatrick, Gelatt and Vecchi).

The energy of a graph is the *slack* of the claim on it: how far the claim is from failing. A graph
that misses the hypothesis ranks below all that meet it. A *move* changes the graph slightly, and is
accepted if it lowers the energy, or else with a probability that falls with the rise.

The search makes many short walks, which differ in their start, their moves and their temperature. A
walk starts from a random graph, or from an *elite* graph: one with the least slack seen so far.
"""

import math
import random
from collections.abc import Callable, Iterator
from random import Random

import numpy as np

from cliquebound.graphs.errors import counted
from cliquebound.properties.conjectures.evaluator import (
    Case,
    Evaluator,
    Judgement,
    Outcome,
    Steps,
    quick_case,
)
from cliquebound.properties.invariants.forms import Matrix

# A move returns a slightly different adjacency matrix, or None if it does not apply. It never
# changes the matrix that it is given.
Move = Callable[[Matrix, Random], Matrix | None]
# The state of a walk: the adjacency matrix of G, or those of G and H.
Matrices = tuple[Matrix, ...]
# The level in `_LEVELS`, and then the slack. Lower is better.
Energy = tuple[int, float]

# The most vertices of a graph in the local search.
LARGEST_ANNEALED = 200

# A walk ends after this many steps for each vertex without a new best graph.
_PATIENCE_PER_VERTEX = 20
# The least number of steps without a new best graph that a walk is allowed at its start.
_LEAST_PATIENCE = 150
# The greatest number of steps without a new best graph that a walk is allowed.
_MOST_PATIENCE = 800
# The mean number of vertices by which a walk's first graph exceeds the least order. It grows slowly
# as the search goes on.
_MEAN_EXTRA_ORDER = 8
# The first part of the energy: a graph that meets the hypothesis beats any that does not.
_LEVELS = {Outcome.HOLDS: 0, Outcome.OUTSIDE: 1, Outcome.SKIPPED: 2}


def _flipped(graph: Matrix, *pairs: tuple[int, int]) -> Matrix:
    """Return a copy in which each of the `pairs` has changed between edge and non-edge."""
    graph = graph.copy()
    for u, v in pairs:
        graph[u, v] = graph[v, u] = not graph[u, v]
    return graph


def _some_arc(graph: Matrix, rng: Random) -> tuple[int, int] | None:
    """Return a random edge in a random direction, or None if there is no edge."""
    cells = graph.ravel().nonzero()[0]
    return divmod(int(rng.choice(cells)), len(graph)) if len(cells) else None


def _with_vertex(graph: Matrix, neighbours: Matrix | list[int]) -> Matrix:
    grown = np.zeros((len(graph) + 1,) * 2, np.bool_)
    grown[:-1, :-1] = graph
    grown[-1, :-1][neighbours] = grown[:-1, -1][neighbours] = True
    return grown


def _without_vertex(graph: Matrix, vertex: int) -> Matrix:
    kept = np.arange(len(graph)) != vertex
    return graph.compress(kept, 0).compress(kept, 1)


def add_edge(graph: Matrix, rng: Random) -> Matrix | None:
    gap = _some_arc(graph == np.eye(len(graph), dtype=np.bool_), rng)
    return gap and _flipped(graph, gap)


def remove_edge(graph: Matrix, rng: Random) -> Matrix | None:
    edge = _some_arc(graph, rng)
    return edge and _flipped(graph, edge)


def rewire_edge(graph: Matrix, rng: Random) -> Matrix | None:
    """Move one end of an edge: to any vertex, or to a neighbour of the old end."""
    if not (edge := _some_arc(graph, rng)):
        return None
    kept, old = edge
    is_open = ~graph[kept] & (graph[old] | (rng.random() < 0.6))
    is_open[kept] = False
    ends = is_open.nonzero()[0]
    return _flipped(graph, edge, (kept, int(rng.choice(ends)))) if len(ends) else None


def swap_edges(graph: Matrix, rng: Random) -> Matrix | None:
    """Replace the edges ab and cd by ac and bd, which keeps every degree."""
    if not ((one := _some_arc(graph, rng)) and (other := _some_arc(graph, rng))):
        return None
    (a, b), (c, d) = one, other
    is_possible = len({a, b, c, d}) == 4 and not (graph[a, c] or graph[b, d])
    return _flipped(graph, one, other, (a, c), (b, d)) if is_possible else None


def add_leaf(graph: Matrix, rng: Random) -> Matrix:
    """Attach a new vertex to one that is chosen uniformly, or in proportion to its degree."""
    edge = rng.random() < 0.5 and _some_arc(graph, rng)
    return _with_vertex(graph, [edge[0] if edge else rng.randrange(len(graph))])


def add_twin(graph: Matrix, rng: Random) -> Matrix:
    """Add a vertex with the neighbours of an old one, to which it may be adjacent."""
    vertex = rng.randrange(len(graph))
    neighbours = graph[vertex].copy()
    neighbours[vertex] = rng.random() < 0.5
    return _with_vertex(graph, neighbours)


def subdivide_edge(graph: Matrix, rng: Random) -> Matrix | None:
    edge = _some_arc(graph, rng)
    return edge and _with_vertex(_flipped(graph, edge), list(edge))


def remove_vertex(graph: Matrix, rng: Random) -> Matrix | None:
    return _without_vertex(graph, rng.randrange(len(graph))) if len(graph) > 1 else None


def contract_edge(graph: Matrix, rng: Random) -> Matrix | None:
    if not (edge := _some_arc(graph, rng)):
        return None
    (kept, gone), merged = edge, graph.copy()
    merged[kept] = merged[:, kept] = graph[kept] | graph[gone]
    merged[kept, kept] = False
    return _without_vertex(merged, gone)


GROWING: list[Move] = [add_leaf, add_twin, subdivide_edge]
SHRINKING: list[Move] = [remove_vertex, contract_edge]


def replace_vertex(graph: Matrix, rng: Random) -> Matrix | None:
    """Take a vertex away, and add one elsewhere."""
    smaller = rng.choice(SHRINKING)(graph, rng)
    return None if smaller is None else rng.choice(GROWING)(smaller, rng)


KEEPING_THE_ORDER: list[Move] = [add_edge, remove_edge, rewire_edge, swap_edges, replace_vertex]


def symmetric_moves(order: int, rng: Random) -> list[Move]:
    """Moves that keep one random permutation an automorphism, as they flip whole orbits of pairs.

    Extremal graphs tend to have symmetry, and there are far fewer such graphs to search among.
    """
    length = rng.choice([2, 3, 4, 5, 6, 7, order // 4, order // 3, order // 2, order - 1, order])
    length = min(max(length, 2), order)
    image, start = np.arange(order), 0
    while start < order:
        # Most cycles have the full length, and the last ones a length that divides it.
        fitting = [d for d in range(1, length + 1) if length % d == 0 and start + d <= order]
        size = fitting[-1] if not start or rng.random() < 0.8 else rng.choice(fitting)
        image[start : start + size], start = np.roll(image[start : start + size], 1), start + size
    cells = np.arange(order * order).reshape(order, order)
    orbit = moved = np.minimum(cells, cells.T)
    for _ in range(length):
        moved = moved[image[:, None], image]
        orbit = np.minimum(orbit, moved)

    def by_orbits(move: Move) -> Move:
        def symmetric(graph: Matrix, rng: Random) -> Matrix | None:
            if (changed := move(graph, rng)) is None:
                return None
            is_flipped = np.zeros(order * order, np.bool_)
            is_flipped[orbit[changed != graph]] = True
            return np.asarray(graph ^ is_flipped[orbit])

        return symmetric

    return [by_orbits(move) for move in (add_edge, remove_edge, rewire_edge, swap_edges)]


class Elite:
    """For each order of G, the cases seen so far on which the claim holds with the least slack."""

    _KEPT = 4

    def __init__(self) -> None:
        self._by_order: dict[int, dict[float, Matrices]] = {}

    def offer(self, case: Case, judgement: Judgement) -> None:
        """Keep a case if its slack is among the least of its order."""
        if judgement.outcome is Outcome.HOLDS and case[0].order <= LARGEST_ANNEALED:
            kept = self._by_order.setdefault(case[0].order, {})
            kept[round(judgement.slack, 9)] = tuple(known.matrix for known in case)
            if len(kept) > self._KEPT:
                del kept[max(kept)]

    def near(self, order: int, rng: random.Random) -> Matrices | None:
        """Return a kept case of the order nearest to `order`, or None if none is kept."""
        if not self._by_order:
            return None
        kept = self._by_order[min(self._by_order, key=lambda known: abs(known - order))]
        return kept[rng.choice([min(kept), rng.choice(sorted(kept))])]


class Annealing:
    """The `Stage` of the local search, whose planned part is so many `steps`.

    `orders` is called when the stage starts, and gives the numbers of vertices to try.
    """

    activity = "a local search"

    def __init__(
        self, evaluator: Evaluator, orders: Callable[[], range], elite: Elite, steps: int, seed: int
    ) -> None:
        self._evaluator, self._orders_now, self._elite = evaluator, orders, elite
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
        """Choose a start and a set of moves at random, and anneal. Yield after each step."""
        rng, orders = self._rng, self._orders
        mean = _MEAN_EXTRA_ORDER * (1 + math.log1p(self._count / 20_000))
        if self._evaluator.conjecture.graphs == 2:
            mean /= 5
        order = orders[min(int(rng.gammavariate(1.5, mean / 1.5)), len(orders) - 1)]
        kind = rng.choice(["elite", "elite", "tree", "random", "symmetric", "symmetric"])
        state = self._elite.near(order, rng) if kind == "elite" else None
        if state is None or len(state[0]) not in orders or len(state[-1]) > len(state[0]) + 2:
            state = (self._start(kind, order),) * self._evaluator.conjecture.graphs
        if kind == "symmetric":
            choices = symmetric_moves(order, rng)
            for _ in range(rng.choice([0, order // 4, order])):
                state = self._moved(state, choices[0]) or state
        elif rng.random() < 0.5:
            choices = KEEPING_THE_ORDER
        else:
            choices = KEEPING_THE_ORDER + GROWING + SHRINKING
        # Small graphs are often tight, and large ones slow, so a walk stays near its first order.
        first = len(state[0])
        near = range(max(first - 2, orders.start), min(first + first // 3 + 3, orders.stop))
        yield from self._anneal(state, choices, near)

    def _start(self, kind: str, order: int) -> Matrix:
        """Return a first graph: edgeless for a symmetric walk, else a tree or a connected graph."""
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
        """Walk from `state` until it stops improving, and yield after each graph that is judged.

        The temperature is a fraction of the typical rise in slack, so the scale of the claim does
        not matter. Moves that were often accepted are chosen more often.
        """
        rng, energy = self._rng, self._energy(state)
        best, rise, temperature = energy, 0.0, rng.choice([0.02, 0.06, 0.15, 0.3])
        # On a plateau, as with an integer slack, a walk keeps to one direction of density.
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
                is_taken = rng.random() < math.exp(-change / (temperature * rise))
            if is_taken:
                useful[choice] += 1 if change else 0.3
                state, energy = moved, new
            if energy < (best[0], best[1] - 1e-9):
                # A walk that keeps gaining a little by growing must not take all the time.
                best, idle, patience = energy, 0, patience - 2

    def _energy(self, state: Matrices) -> Energy:
        """Judge and record the graphs, and return their energy or raise `Refuted`."""
        judgement = self._evaluator.screen(case := quick_case(*state))
        self._count += 1
        self._seen.add(len(state[0]))
        self._evaluator.record(case, judgement)
        self._elite.offer(case, judgement)
        return _LEVELS[judgement.outcome], judgement.slack

    def covered(self) -> list[str]:
        if not self._count:
            return []
        span = f"{min(self._seen)} to {max(self._seen)} vertices"
        return [f"{counted(self._count, 'step')} of a local search, on graphs of {span}"]
