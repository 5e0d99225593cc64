"""The stages that try every graph: of a class, in pairs, or from the user's own list."""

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
PLANNED_ORDER_OF_PAIRS = 5

# Unless an order is asked for, the next is planned if this one had so few graphs and took so long.
_FEW_GRAPHS, _FEW_SECONDS = 2500, 0.5
# An order is shared out if the one before had this many graphs, with a share for each so many.
_MANY_GRAPHS, _GRAPHS_PER_SHARE, _MOST_SHARES = 100_000, 2500, 1 << 16
_CASES_PER_STEP, _POLL_SECONDS = 256, 0.1
# Above it, an enumeration that has not grown from smaller orders would cover next to nothing.
_LARGEST_FIRST_ORDER = 12


class Workers(NamedTuple):
    """Where shares of a long enumeration run: an `executor` with so many `slots`.

    `conjecture` is sent along, and gives the conjecture in the other process.
    """

    executor: Executor
    slots: Callable[[], int]
    conjecture: Callable[[], Conjecture]
    is_always_used: bool = False


class Enumeration:
    """All graphs of a class, order by order. It is complete up to the order `reached`.

    The `orders` up to `planned` are planned. If that is None, so is each that promises to be small.
    One that `has_atlas` begins with all graphs of up to 7 vertices, whatever the class.
    """

    def __init__(
        self,
        examiner: Evaluator,
        members: GraphClass,
        last: int,
        planned: int | None,
        has_atlas: bool = False,
        workers: Workers | None = None,
    ) -> None:
        self._examiner, self._members, self._planned = examiner, members, planned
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
        workers = self._workers
        if (
            workers
            and order > ATLAS_ORDER
            and (count_before >= _MANY_GRAPHS or workers.is_always_used)
        ):
            shares = min(count_before // _GRAPHS_PER_SHARE + 1, _MOST_SHARES)
            return (yield from self._shared_out(workers, order, shares))
        tally = self._examiner.tally
        for batch in [atlas(order)] if order <= ATLAS_ORDER else generated(self._members, order):
            cases = _cases_of(batch)
            for _ in range(0, len(batch) or 1, _CASES_PER_STEP):
                before = tally.tried
                try:
                    self._examiner.examine_all(islice(cases, _CASES_PER_STEP))
                finally:
                    self._count += tally.tried - before
                yield

    def _shared_out(self, workers: Workers, order: int, shares: int) -> Iterator[None]:
        """Results are taken in the order of the shares, so every run finds the same graph first."""
        waiting = iter(range(shares))
        running: deque[Future[tuple[Tally, Graphs]]] = deque()
        try:
            while True:
                for share in islice(waiting, max(2 * workers.slots() - len(running), 0)):
                    task = workers.conjecture, self._members, order, share, shares
                    running.append(workers.executor.submit(examine_share, *task))
                if not running:
                    return
                if wait([running[0]], _POLL_SECONDS).done:
                    tally, counterexample = running.popleft().result()
                    self._examiner.tally.add(tally)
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


def examine_share(
    conjecture: Callable[[], Conjecture], members: GraphClass, order: int, share: int, shares: int
) -> tuple[Tally, Graphs]:
    """What a worker does: the tally of one share of an order, and any counterexample in it."""
    examiner = Evaluator(conjecture(), Monitor(Graph.from_edges(0, [])))
    try:
        for batch in generated(members, order, share, shares):
            examiner.examine_all(_cases_of(batch))
    except Refuted as refuted:
        return examiner.tally, refuted.graphs
    return examiner.tally, ()


class PairEnumeration:
    """All ordered pairs of graphs from the atlas, by the larger order of the two."""

    def __init__(self, examiner: Evaluator, last: int, planned: int) -> None:
        self._examiner, self._last, self._planned = examiner, min(last, ATLAS_ORDER), planned
        self.activity, self.reached = "all pairs of small graphs", 0
        self._complete = self._count = 0

    def steps(self) -> Steps:
        smaller: list[Invariants] = []
        for order in range(1, self._last + 1):
            yield order > self._planned
            for new in Invariants.of_batch(atlas(order), QUICK_SECONDS):
                pairs = chain(product([new], smaller), product(smaller, [new]), [(new, new)])
                for pair in pairs:
                    self._examiner.examine_all([pair])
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
    """The user's own graphs, one at a time. A conjecture about G and H gets each ordered pair."""

    activity = "the given graphs"

    def __init__(self, examiner: Evaluator, graphs: Iterable[Graph]) -> None:
        self._examiner, self._graphs = examiner, graphs
        self.count, self._is_complete = 0, False

    def steps(self) -> Steps:
        earlier: list[Graph] = []
        for graph in self._graphs:
            self.count += 1
            cases: list[Graphs] = [(graph,)]
            if self._examiner.conjecture.graphs == 2:
                cases = [*product([graph], earlier), *product(earlier, [graph]), (graph, graph)]
                earlier.append(graph)
            for case in cases:
                self._examiner.examine_all(
                    [tuple(Invariants(g, QUICK_SECONDS, True) for g in case)]
                )
                yield False
        self._is_complete = True

    def covered(self) -> list[str]:
        graphs = counted(self.count, "given graph")
        graphs = f"the {graphs}" if self._is_complete else f"the first {graphs}, the last in part"
        return ["each pair of " * (self._examiner.conjecture.graphs == 2) + graphs]
