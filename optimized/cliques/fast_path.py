"""The fast path: a short search in plain Python, so that an easy graph never waits for a kernel.

The search is branch and bound with a first-fit colouring, in which a class counts as its heaviest
member. Vertex sets are integers. Work is counted and not timed, so a graph has the same outcome on
every run.
"""

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.graphs.system.checkpoints import not_timed
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.integer_sets import (
    TooLong,
    greedy_clique,
    join_parts,
    members_of,
    renumbered_rows,
)
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.subproblem import Subproblem


def fast_path(graph: Graph, bounds: Subproblem, context: Context) -> bool:
    """Offer the best clique that a short search finds, and return whether it is proved optimal."""
    is_sparse = graph.size <= tuning.FAST_PATH_EDGES_PER_VERTEX * graph.order
    if graph.order > (tuning.FAST_PATH_SPARSE_ORDER if is_sparse else tuning.FAST_PATH_ORDER):
        return False
    degrees, budget = graph.degrees(), tuning.FAST_PATH_BUDGET + is_sparse * graph.size
    if bounds.weights is None:
        order, weights = (-degrees).argsort(kind="stable"), [1] * graph.order
    elif is_sparse or graph.order - degrees.min() <= tuning.FAST_PATH_NON_NEIGHBOURS:
        order, budget = np.lexsort((-degrees, -bounds.weights)), budget + is_sparse * graph.size
        weights = bounds.weights[order].tolist()
    else:
        return False
    names, rows = order.tolist(), renumbered_rows(graph, order)
    search = _Search(rows, weights, budget, context.monitor.allowed(budget))
    everything = (1 << graph.order) - 1
    may_split = graph.order > tuning.LARGEST_UNSPLIT
    parts = [*join_parts(rows, everything)] if may_split else [everything]
    pieces = [greedy_clique(rows, part) for part in parts]
    outer = context.monitor.tally.enter("fast_path")
    try:
        optima = [
            search.improve(*pair, context.monitor) for pair in zip(pieces, parts, strict=True)
        ]
    except TooLong:
        optima = []
    finally:
        context.monitor.nodes += search.nodes
        bounds.offer([names[vertex] for piece in pieces for vertex in piece])
    if optima:
        bounds.tighten(0)
    context.monitor.tally.leave(outer, tuning.TICKS_PER_COLOURED_VERTEX * (budget - search.budget))
    if optima and (log := bounds.log):
        with not_timed():
            from cliquebound.optimized.proof_log.colouring_proof import by_colouring

        logs, labels = [log.part(order[[*members_of(part)]]) for part in parts], log.named(order)
        for own, part, optimum in zip(logs, parts, optima, strict=True):
            own.prove(optimum, b"".join(by_colouring(rows, labels, part, optimum, weights)))
        log.note_blocks(zip(logs, optima, strict=True))
    return bool(optima)


class _Search:
    """Branch and bound on vertices that are numbered by decreasing weight.

    It raises `TooLong` once it has coloured more than `budget` vertices, or exceeds `most_nodes`.
    """

    def __init__(self, rows: list[int], weights: list[int], budget: int, most_nodes: int) -> None:
        self._rows, self._weights, self.budget = rows, weights, budget
        self._most_nodes = most_nodes
        self._non_neighbours = [0, *[~(row | 1 << vertex) for vertex, row in enumerate(rows)]]
        self._incumbent: list[int] = []
        # The budget that one branch of the root may use, and the budget that must then be left.
        self._branch_budget = self._reserve = 0
        self._lower = self.nodes = 0

    def improve(self, clique: list[int], part: int, monitor: Monitor) -> int:
        """Overwrite `clique` with an optimal clique of `part`, and return its weight."""
        self._incumbent, self._reserve = clique, 0
        self._lower = sum([self._weights[vertex] for vertex in clique])
        if branches := self._branches(part, self._lower):
            monitor.check()
            # About half of a branch's neighbours are coloured below it.
            work = sum([(self._rows[vertex] & part).bit_count() for vertex, _ in branches]) // 2
            if work > self.budget:
                raise TooLong
            self.nodes += 1
            self._branch_budget = tuning.FAST_PATH_IMBALANCE * self.budget // len(branches)
            self._descend([], 0, part, branches)
        return self._lower

    def _branches(self, uncoloured: int, allowance: int) -> list[tuple[int, int]]:
        """Colour the vertices, and return those whose bound exceeds `allowance`, with the bound."""
        self.budget -= uncoloured.bit_count()
        if self.budget < self._reserve or self.nodes > self._most_nodes:
            raise TooLong
        non_neighbours, weights, branches, bound = self._non_neighbours, self._weights, [], 0
        while uncoloured:
            free = uncoloured
            bound += weights[(free & -free).bit_length() - 1]
            while free:
                bit = free & -free
                uncoloured ^= bit
                free &= non_neighbours[bit.bit_length()]
                if bound > allowance:
                    branches.append((bit.bit_length() - 1, bound))
        return branches

    def _descend(
        self, clique: list[int], weight: int, candidates: int, branches: list[tuple[int, int]]
    ) -> None:
        """Search the `branches` below `clique`, from the highest bound down."""
        weights = self._weights
        for vertex, bound in reversed(branches):
            if weight + bound <= self._lower:
                return
            child, grown = candidates & self._rows[vertex], weight + weights[vertex]
            candidates ^= 1 << vertex
            if grown + child.bit_count() * weights[0] <= self._lower:
                continue
            if child:
                self.nodes += 1
                if not clique:
                    self._reserve = max(self.budget - self._branch_budget, 0)
                below = self._branches(child, self._lower - grown)
                self._descend([*clique, vertex], grown, child, below)
            else:
                self._incumbent[:], self._lower = [*clique, vertex], grown
