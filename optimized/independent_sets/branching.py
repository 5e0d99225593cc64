"""Branch and reduce (after Akiba and Iwata). A node is a few kernel calls on its own graph."""

from collections.abc import Callable, Generator, Iterable
from contextlib import closing
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from cliquebound.graphs import Graph
from cliquebound.graphs.monitoring.bounds import Members
from cliquebound.graphs.system.checkpoints import not_timed
from cliquebound.optimized import tuning
from cliquebound.optimized.independent_sets.component import Component, is_close, suits_cliques
from cliquebound.optimized.independent_sets.pivots import mirrors_of, pivot_of
from cliquebound.optimized.independent_sets.reduction import Partition, Reduction
from cliquebound.optimized.independent_sets.rows import Flags, Numbers, flags_of, value_of
from cliquebound.optimized.independent_sets.separators import separator_of
from cliquebound.optimized.independent_sets.unweighted.reduction import UnweightedReduction
from cliquebound.optimized.search.options import is_on
from cliquebound.optimized.search.steps import Resumable, Step, Steps
from cliquebound.optimized.search.subproblem import Subproblem

if TYPE_CHECKING:
    from cliquebound.optimized.proof_log.log import ProofLog
    from cliquebound.optimized.proof_log.spool import Proof


class _Node(NamedTuple):
    """A connected graph, and what has been decided about it. `labels` name inherited cliques."""

    graph: Graph
    labels: Numbers | None
    bounds: Subproblem
    taken: Flags
    dropped: Flags


def branch_and_reduce(own: Component) -> Steps:
    """Without weights, it starts anew when another subsolver finds a better set.

    Its open nodes would not hear of that set, which mostly comes early.
    """
    bounds = own.bounds
    while not bounds.is_solved:
        labels = None if own.is_weighted else own.partition.label.copy()
        steps = Brancher(own).search(own.graph, labels, bounds)
        with closing(Resumable(steps, own.context.monitor)) as search:
            while not search.is_over:
                ticks, lower = search.run(1), bounds.lower
                yield ticks
                if bounds.lower > lower and not own.is_weighted:
                    break


def reduction_for(bounds: Subproblem) -> Callable[..., Reduction]:
    """The class of reduction, with or without weights."""
    if bounds.weights is None:
        return UnweightedReduction
    with not_timed():
        from cliquebound.optimized.independent_sets.weighted.reduction import WeightedReduction

    return WeightedReduction


class Brancher:
    """The searches below the branches of one component, and a cache of their results.

    With a log, a branch that is closed adds to `proofs` that it has no set above the lower bound.
    """

    def __init__(self, own: Component) -> None:
        self._context, self._options = own.context, own.context.options
        self._alone = own.context.with_options(threads=1, search_elsewhere=None)
        self._is_weighted, self._search_dense = own.is_weighted, own.search_dense
        self._reduction_of = reduction_for(own.bounds)
        if not own.is_weighted:
            self._reduction_of = partial(self._reduction_of, growth=tuning.FUNNEL_GROWTH)
        self._known: dict[bytes, tuple[int, Members | None]] = {}
        self._known_bytes = 0

    def _component(self, graph: Graph, labels: Numbers | None, bounds: Subproblem) -> Steps:
        """One that a branch has cut off comes up again under other branches, so it is cached.

        A certificate cannot refer to an earlier proof, so with a log it is not.
        """
        if bounds.log:
            yield self._close(graph, labels, bounds)
            return
        key = graph.offsets.astype("i4").tobytes() + graph.targets.tobytes()
        key += b"" if bounds.weights is None else bounds.weights.tobytes()
        upper, members = self._known.get(key, (bounds.upper, None))
        if members is not None:
            bounds.offer(members)
        bounds.tighten(upper)
        if bounds.is_solved:
            return
        yield self._close(graph, labels, bounds)
        if self._known_bytes > tuning.MOST_CACHED_BYTES:
            self._known, self._known_bytes = {}, 0
        self._known[key] = bounds.lower, bounds.incumbent
        self._known_bytes += len(key)

    def _close(self, graph: Graph, labels: Numbers | None, bounds: Subproblem) -> Steps:
        is_dense = suits_cliques(graph, bounds, lambda: is_close(bounds.upper, bounds))
        if self._options.cliques is False or not is_dense:
            return self.search(graph, labels, bounds)
        is_shared = graph.order >= tuning.LEAST_SHARED_ORDER
        return self._search_dense(graph, bounds, self._context if is_shared else self._alone)

    def search(self, graph: Graph, labels: Numbers | None, bounds: Subproblem) -> Steps:
        """Close the bounds of a connected graph. `labels` name the cliques that it inherits."""
        node = _Node(graph, labels, bounds, flags_of(graph.order), flags_of(graph.order))
        proofs: list[Proof] = []
        yield self._both_branches(node, self._pivot(graph), bounds.proved, proofs)
        if bounds.log and proofs:
            bounds.log.note(bounds.lower, proofs)
        bounds.tighten(0)

    def _pivot(self, graph: Graph) -> int:
        return pivot_of(graph, () if self._options.separators is False else separator_of(graph))

    def _both_branches(self, node: _Node, pivot: int, upper: int, proofs: "list[Proof]") -> Steps:
        bounds, without = node.bounds, [pivot]
        if self._options.mirrors is not False and not self._is_weighted:
            without += mirrors_of(node.graph, pivot).nonzero()[0].tolist()
        if_dropped: list[Proof] = []
        if_taken: list[Proof] = []
        cases = (node.dropped, without, if_dropped), (node.taken, [pivot], if_taken)
        for decided, vertices, own in cases:
            decided[vertices] = True
            if deeper := (yield from self._branch(node, own)):
                yield self._both_branches(node, deeper[0], min(upper, deeper[1]), own)
                if bounds.log and not own and deeper[1] <= bounds.lower:
                    # A set has met the node's own bound, whose proof was not kept.
                    yield from self._branch(node, own)
            decided[vertices] = False
            if bounds.lower >= min(upper, bounds.proved):
                break
        if bounds.log and if_dropped and if_taken:
            proofs += [bounds.log.branching(pivot, without[1:]), if_taken, if_dropped]

    def _branch(
        self, node: _Node, proofs: "list[Proof]"
    ) -> Generator[Step, None, tuple[int, int] | None]:
        """Offer the node's best set, or else return a vertex of it to branch on, and a bound."""
        bounds, context = node.bounds, self._context
        context.monitor.nodes += 1
        passes = 6 if self._is_weighted else 2  # A minimum cut takes several.
        yield passes * (tuning.TICKS_PER_CALL + tuning.TICKS_PER_REDUCED_EDGE * node.graph.size)
        reduction = self._reduction_of(node.graph, bounds.weights, self._options, bounds.log)
        partition, is_refuted = self._reduce(node, reduction)
        if is_refuted:
            _conclude(reduction, [(reduction.log_for(partition), 0)], proofs)
            return None
        assert partition is not None
        chosen, parts = reduction.split()
        uppers = [partition.within(part.names) for part in parts]
        if self._is_weighted:
            uppers = list(map(min, uppers, map(reduction.lp_bound, parts)))
        total = reduction.gain + value_of(chosen, reduction.weights) + sum(uppers)
        logs = [reduction.log_for(partition, part) for part in parts]
        if total <= bounds.lower:
            _conclude(reduction, zip(logs, uppers, strict=True), proofs)
            return None
        # With weights a graph of any size is branched on. It is kept only once it is much smaller
        # than the last, so the kept graphs shrink geometrically, however deep the search is.
        most = tuning.KEPT_SHARE * node.graph.order
        if self._is_weighted and parts and (largest := parts[-1]).graph.order > most:
            return reduction.original(largest.names[self._pivot(largest.graph)]), total
        for index, (part, upper) in enumerate(zip(parts, uppers, strict=True)):
            # It must make up for the best that the others can still be.
            own = Subproblem(upper, bounds.lower - (total - upper), part.weights, logs[index])
            if not own.is_solved:
                yield self._component(part.graph, partition.inherited_by(part.names), own)
            uppers[index] = own.lower
            if own.incumbent is None:
                break
            chosen[part.names.take(own.incumbent)] = True
            total -= upper - own.lower
        else:
            bounds.offer(reduction.lift(chosen).nonzero()[0])
        _conclude(reduction, zip(logs, uppers, strict=True), proofs)
        return None

    def _reduce(self, node: _Node, reduction: Reduction) -> tuple[Partition | None, bool]:
        """Return a partition of what is left, and whether it or else the LP refutes the node."""
        lower = node.bounds.lower
        reduction.apply_rules(node.taken, node.dropped)
        graph, partition = reduction.graph, reduction.partition(node.labels, lower - reduction.gain)
        if reduction.gain + partition.total <= lower:
            return partition, True
        pays = self._is_weighted or partition.total > tuning.LP_PARTITION_SHARE * graph.order
        if is_on(self._options.crowns, pays):
            reduction.remove_crowns()
            if reduction.gain + reduction.lp_bound() <= lower:
                return None, True
        if reduction.graph is not graph:
            partition = reduction.partition(node.labels, lower - reduction.gain)
        return partition, False


def _conclude(
    reduction: Reduction, parts: Iterable[tuple["ProofLog | None", int]], proofs: "list[Proof]"
) -> None:
    """Add the proof of a node from the logs of all that is left, each with a bound."""
    if log := reduction.log:
        rest = log.by_parts([(part, bound) for part, bound in parts if part])
        proofs.append(log.spool.gathered([reduction.steps, rest]))
