"""The exhaustive stages of a search: all graphs of a class, all pairs, or all the user's graphs.

The graphs of one order can be split into *shards*, which other processes examine.
"""

import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future, wait
from itertools import chain, islice, product
from typing import NamedTuple

from cliquebound.graphs import Graph
from cliquebound.graphs.errors import counted
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized.chromatic.batches import Matrices
from cliquebound.properties.conjectures import all_graphs
from cliquebound.properties.conjectures.all_graphs import ATLAS_ORDER, atlas, generated
from cliquebound.properties.conjectures.conjecture import Conjecture
from cliquebound.properties.conjectures.evaluator import (
    QUICK_SECONDS,
    Evaluator,
    Graphs,
    Refuted,
    Steps,
    Tally,
)
from cliquebound.properties.conjectures.graph_class import GraphClass
from cliquebound.properties.invariants import Invariants

# Classes in which counterexamples often lie, each with the order up to which it is planned.
SPECIAL_CLASSES = {
    GraphClass(connected=True, tree=True): 14,
    GraphClass(connected=True, min_degree=3, max_degree=3): 12,
    GraphClass(connected=True, min_degree=4, max_degree=4): 10,
    GraphClass(connected=True, max_degree=3): 10,
    GraphClass(connected=True, girth=4): 9,
    GraphClass(connected=True, girth=5): 11,
    GraphClass(connected=True, bipartite=True): 9,
}
# The order up to which all pairs are planned, for a conjecture about G and H.
PLANNED_ORDER_OF_PAIRS = 5

# Unless the user names a last order, the next order is planned only if the one before had at most
# this many graphs.
_FEW_GRAPHS = 2500
# Unless the user names a last order, the next order is planned only if the one before took at most
# this many seconds.
_FEW_SECONDS = 0.5
# An order is split among the workers if the one before had at least this many graphs.
_MANY_GRAPHS = 100_000
# An order gets one shard for this many graphs of the order before.
_GRAPHS_PER_SHARD = 2500
# The most shards of one order.
_MOST_SHARDS = 1 << 16
# How many graphs an enumeration judges before it can be paused.
_CASES_PER_STEP = 256
# The longest wait for a worker's result before the enumeration can be paused.
_POLL_SECONDS = 0.1
# The largest order at which the enumeration of a class that is not sparse may begin, unless more is
# planned. Above it, next to nothing would be covered.
_LARGEST_FIRST_ORDER = 12


class Workers(NamedTuple):
    """The processes that examine the shards of a long enumeration.

    `slots()` says how many tasks the `executor` can run at once. `conjecture` is sent with each
    task, and makes the conjecture in the other process. If `is_always_used`, short orders go there
    too.
    """

    executor: Executor
    slots: Callable[[], int]
    conjecture: Callable[[], Conjecture]
    is_always_used: bool = False


class Enumeration:
    """The `Stage` that tries all graphs of the class `members`, order by order up to `last`.

    It is complete up to the order `reached`. Its planned part ends with the order `planned`, or if
    that is None, with the last order that promises to be quick. If it `has_atlas`, it begins with
    all graphs of up to 7 vertices, whatever the class.
    """

    def __init__(
        self,
        evaluator: Evaluator,
        members: GraphClass,
        last: int,
        planned: int | None,
        has_atlas: bool = False,
        workers: Workers | None = None,
    ) -> None:
        self._evaluator, self._members, self._planned = evaluator, members, planned
        self._last, self._has_atlas, self._workers = last, has_atlas, workers
        self.activity, self.reached = f"all {members.name}", 0
        # The count of each order that is complete, and that of the one under way.
        self._counts: dict[int, int] = {}
        self._order = self._count = 0

    def steps(self) -> Steps:
        is_planned, seconds = True, 0.0
        for order in self._orders():
            count = self._counts.get(order - 1, 0)
            if self._planned is not None:
                is_planned = order <= self._planned
            elif order > ATLAS_ORDER + 1:
                is_small = count <= _FEW_GRAPHS and seconds <= _FEW_SECONDS
                is_planned &= is_small and order - 1 in self._counts
            yield not is_planned
            name = self._members.name if order > ATLAS_ORDER else "graphs"
            self.activity = f"all {name} of {counted(order, 'vertex')}"
            self._order, self._count, started = order, 0, time.perf_counter()
            for _ in self._of_order(order, count):
                yield not is_planned
            self._counts[order], self._count, self.reached = self._count, 0, order
            seconds = time.perf_counter() - started

    def _orders(self) -> list[int]:
        """Return the orders to try: those of the atlas, and those that nauty can generate."""
        members = self._members
        orders = range(1 if self._has_atlas else ATLAS_ORDER + 1, self._last + 1)
        is_sparse = members.tree or members.max_degree <= 4
        can_generate = all_graphs.has_nauty() and not members.is_empty
        can_generate &= (
            members.least_order <= max(_LARGEST_FIRST_ORDER, self._planned or 0) or is_sparse
        )
        last = all_graphs.LARGEST_GENERATED * can_generate
        return [n for n in orders if n <= ATLAS_ORDER or members.least_order <= n <= last]

    def _of_order(self, order: int, count_before: int) -> Iterator[None]:
        """Examine the graphs of one order. The order before had `count_before` of them."""
        workers = self._workers
        if (
            workers
            and order > ATLAS_ORDER
            and (count_before >= _MANY_GRAPHS or workers.is_always_used)
        ):
            shards = min(count_before // _GRAPHS_PER_SHARD + 1, _MOST_SHARDS)
            return (yield from self._in_shards(workers, order, shards))
        tally = self._evaluator.tally
        for batch in [atlas(order)] if order <= ATLAS_ORDER else generated(self._members, order):
            cases = _cases_of(batch)
            for _ in range(0, len(batch) or 1, _CASES_PER_STEP):
                before = tally.tried
                try:
                    self._evaluator.examine_all(islice(cases, _CASES_PER_STEP))
                finally:
                    self._count += tally.tried - before
                yield

    def _in_shards(self, workers: Workers, order: int, shards: int) -> Iterator[None]:
        """Have the workers examine the graphs of one order.

        Results are taken in the order of the shards, so every run finds the same graph first.
        """
        waiting = iter(range(shards))
        running: deque[Future[tuple[Tally, Graphs]]] = deque()
        try:
            while True:
                for shard in islice(waiting, max(2 * workers.slots() - len(running), 0)):
                    task = workers.conjecture, self._members, order, shard, shards
                    running.append(workers.executor.submit(examine_shard, *task))
                if not running:
                    return
                if wait([running[0]], _POLL_SECONDS).done:
                    tally, counterexample = running.popleft().result()
                    self._evaluator.tally.add(tally)
                    self._count += tally.tried
                    if counterexample:
                        raise Refuted(counterexample)
                yield
        finally:
            for future in running:
                future.cancel()

    def covered(self) -> list[str]:
        name, lines = self._members.name, []
        for is_atlas in (True, False):
            noun = "graphs" if is_atlas else name
            is_together = name == "graphs" and self._members.least_order <= ATLAS_ORDER + 1
            orders = [n for n in self._counts if (is_together or n <= ATLAS_ORDER) == is_atlas]
            if orders:
                total = sum(self._counts[order] for order in orders)
                span = f"{orders[0]} to " * (len(orders) > 1) + counted(orders[-1], "vertex")
                lines.append(f"all {total:,} {noun} of {span}".replace("all 1 graphs", "the graph"))
        if self._count:
            noun = name if self._order > ATLAS_ORDER else "graphs"
            lines.append(f"{self._count:,} of the {noun} of {counted(self._order, 'vertex')}")
        return lines


def _cases_of(batch: Matrices) -> Iterator[tuple[Invariants]]:
    return zip(Invariants.of_batch(batch, QUICK_SECONDS), strict=True)


def examine_shard(
    conjecture: Callable[[], Conjecture], members: GraphClass, order: int, shard: int, shards: int
) -> tuple[Tally, Graphs]:
    """Examine one shard in a worker. Return its tally, and its first counterexample or ()."""
    evaluator = Evaluator(conjecture(), Monitor(Graph.from_edges(0, [])))
    try:
        for batch in generated(members, order, shard, shards):
            evaluator.examine_all(_cases_of(batch))
    except Refuted as refuted:
        return evaluator.tally, refuted.graphs
    return evaluator.tally, ()


class PairEnumeration:
    """The `Stage` that tries all ordered pairs of the atlas's graphs, by their larger order."""

    def __init__(self, evaluator: Evaluator, last: int, planned: int) -> None:
        self._evaluator, self._last, self._planned = evaluator, min(last, ATLAS_ORDER), planned
        self.activity, self.reached = "all pairs of small graphs", 0
        self._complete = self._count = 0

    def steps(self) -> Steps:
        smaller: list[Invariants] = []
        for order in range(1, self._last + 1):
            yield order > self._planned
            for new in Invariants.of_batch(atlas(order), QUICK_SECONDS):
                pairs = chain(product([new], smaller), product(smaller, [new]), [(new, new)])
                for pair in pairs:
                    self._evaluator.examine_all([pair])
                    self._count += 1
                    pair[0].results.clear()  # Its products would be kept for good.
                    yield order > self._planned
                smaller.append(new)
            self._complete, self._count, self.reached = len(smaller) ** 2, 0, order

    def covered(self) -> list[str]:
        each = counted(self.reached, "vertex")
        lines = [f"all {counted(self._complete, 'pair')} of graphs of up to {each}"] * bool(
            self.reached
        )
        more = f"{self._count:,} of the pairs with a graph of {counted(self.reached + 1, 'vertex')}"
        return lines + [more] * bool(self._count)


class GivenGraphs:
    """The `Stage` that tries the user's graphs, in all ordered pairs if the claim has G and H."""

    activity = "the given graphs"

    def __init__(self, evaluator: Evaluator, graphs: Iterable[Graph]) -> None:
        self._evaluator, self._graphs = evaluator, graphs
        self.count, self._is_complete = 0, False

    def steps(self) -> Steps:
        earlier: list[Graph] = []
        for graph in self._graphs:
            self.count += 1
            cases: list[Graphs] = [(graph,)]
            if self._evaluator.conjecture.graphs == 2:
                cases = [*product([graph], earlier), *product(earlier, [graph]), (graph, graph)]
                earlier.append(graph)
            for case in cases:
                self._evaluator.examine_all(
                    [tuple(Invariants(g, QUICK_SECONDS, True) for g in case)]
                )
                yield False
        self._is_complete = True

    def covered(self) -> list[str]:
        graphs = counted(self.count, "given graph")
        graphs = f"the {graphs}" if self._is_complete else f"the first {graphs}, the last in part"
        return ["each pair of " * (self._evaluator.conjecture.graphs == 2) + graphs]
