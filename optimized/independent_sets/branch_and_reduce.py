"""Branch and reduce for independent sets, with and without weights (after Akiba and Iwata).

A node either takes a vertex or drops it, together with its mirrors (Fomin, Grandoni and Kratsch).
It then applies the reductions, is bounded by a partition into cliques and by the LP relaxation, and
splits into components, which are searched separately. The branching vertex comes from a small
vertex separator if one is found, because removing that soon disconnects the graph.

The tree is walked in Python. A node is a few kernel calls on a graph of its own.
"""

from collections.abc import Callable, Generator, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.monitoring.bounds import Members
from cliquebound.graphs.system.checkpoints import not_timed
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.bits import trailing_zeros
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.independent_sets.arrays import (
    CsrGraph,
    Flags,
    Numbers,
    Words,
    csr_fields,
    flags_of,
    value_of,
)
from cliquebound.optimized.independent_sets.problem import Component, is_close, suits_cliques
from cliquebound.optimized.independent_sets.reductions.stages import Partition, Reduction
from cliquebound.optimized.independent_sets.reductions.unweighted import UnweightedReduction
from cliquebound.optimized.search.options import is_on
from cliquebound.optimized.search.steps import Resumable, Step, Steps
from cliquebound.optimized.search.subproblem import Subproblem

if TYPE_CHECKING:
    from cliquebound.optimized.proof_log.log import ProofLog
    from cliquebound.optimized.proof_log.spool import Proof


class _Node(NamedTuple):
    """A connected graph, and the vertices that the branches so far have `taken` or `dropped`.

    `labels` gives each vertex's clique in the partition that the node inherits.
    """

    graph: Graph
    labels: Numbers | None
    bounds: Subproblem
    taken: Flags
    dropped: Flags


def branch_and_reduce(component: Component) -> Steps:
    """Solve a component by branch and reduce, as a subsolver.

    Without weights, the search restarts when another subsolver finds a better set. Its open nodes
    would not learn of that set, and such sets mostly come early.
    """
    bounds = component.bounds
    while not bounds.is_solved:
        labels = None if component.is_weighted else component.partition.label.copy()
        steps = Brancher(component).search(component.graph, labels, bounds)
        with closing(Resumable(steps, component.context.monitor)) as search:
            while not search.is_over:
                ticks, lower = search.run(1), bounds.lower
                yield ticks
                if bounds.lower > lower and not component.is_weighted:
                    break


def reduction_for(bounds: Subproblem) -> Callable[..., Reduction]:
    """The subclass of `Reduction` for these bounds. The one with weights is imported on demand."""
    if bounds.weights is None:
        return UnweightedReduction
    with not_timed():
        from cliquebound.optimized.independent_sets.reductions.weighted import WeightedReduction

    return WeightedReduction


class Brancher:
    """The branch-and-reduce search of one component, with a cache of the subgraphs solved.

    With a log, a closed branch appends to its list of `proofs` that it has no set above the lower
    bound.
    """

    def __init__(self, component: Component) -> None:
        self._context, self._options = component.context, component.context.options
        self._one_thread = component.context.with_options(threads=1, search_elsewhere=None)
        self._is_weighted, self._search_dense = component.is_weighted, component.search_dense
        self._reduction_of = reduction_for(component.bounds)
        if not component.is_weighted:
            self._reduction_of = partial(self._reduction_of, growth=tuning.FUNNEL_GROWTH)
        self._cache: dict[bytes, tuple[int, Members | None]] = {}
        self._cache_bytes = 0

    def _search_component(self, graph: Graph, labels: Numbers | None, bounds: Subproblem) -> Steps:
        """Solve a component that a branch has cut off, by way of the cache.

        The same component comes up again under other branches. A certificate cannot refer to an
        earlier proof, so with a log nothing is cached.
        """
        if bounds.log:
            yield self._search_uncached(graph, labels, bounds)
            return
        key = graph.offsets.astype("i4").tobytes() + graph.targets.tobytes()
        key += b"" if bounds.weights is None else bounds.weights.tobytes()
        upper, members = self._cache.get(key, (bounds.upper, None))
        if members is not None:
            bounds.offer(members)
        bounds.tighten(upper)
        if bounds.is_solved:
            return
        yield self._search_uncached(graph, labels, bounds)
        if self._cache_bytes > tuning.MOST_CACHED_BYTES:
            self._cache, self._cache_bytes = {}, 0
        self._cache[key] = bounds.lower, bounds.incumbent
        self._cache_bytes += len(key)

    def _search_uncached(self, graph: Graph, labels: Numbers | None, bounds: Subproblem) -> Steps:
        """Solve a component by further branching, or by the clique solver if it is dense."""
        is_dense = suits_cliques(graph, bounds, lambda: is_close(bounds.upper, bounds))
        if self._options.cliques is False or not is_dense:
            return self.search(graph, labels, bounds)
        is_shared = graph.order >= tuning.LEAST_SHARED_ORDER
        return self._search_dense(graph, bounds, self._context if is_shared else self._one_thread)

    def search(self, graph: Graph, labels: Numbers | None, bounds: Subproblem) -> Steps:
        """Close the bounds of a connected graph. `labels` is the partition that it inherits."""
        node = _Node(graph, labels, bounds, flags_of(graph.order), flags_of(graph.order))
        proofs: list[Proof] = []
        yield self._both_branches(node, self._branching_vertex(graph), bounds.proved, proofs)
        if bounds.log and proofs:
            bounds.log.note(bounds.lower, proofs)
        bounds.tighten(0)

    def _branching_vertex(self, graph: Graph) -> int:
        return branching_vertex(
            graph, () if self._options.separators is False else separator_of(graph)
        )

    def _both_branches(self, node: _Node, vertex: int, upper: int, proofs: "list[Proof]") -> Steps:
        """Search without the vertex and its mirrors, and then with the vertex.

        `upper` bounds the node, so the second branch is skipped if the first reaches it.
        """
        bounds, without = node.bounds, [vertex]
        if self._options.mirrors is not False and not self._is_weighted:
            without += mirrors_of(node.graph, vertex).nonzero()[0].tolist()
        if_dropped: list[Proof] = []
        if_taken: list[Proof] = []
        cases = (node.dropped, without, if_dropped), (node.taken, [vertex], if_taken)
        for decided, vertices, case_proofs in cases:
            decided[vertices] = True
            if deeper := (yield from self._branch(node, case_proofs)):
                yield self._both_branches(node, deeper[0], min(upper, deeper[1]), case_proofs)
                if bounds.log and not case_proofs and deeper[1] <= bounds.lower:
                    # A set has met the node's own bound, whose proof was not kept.
                    yield from self._branch(node, case_proofs)
            decided[vertices] = False
            if bounds.lower >= min(upper, bounds.proved):
                break
        if bounds.log and if_dropped and if_taken:
            proofs += [bounds.log.branching(vertex, without[1:]), if_taken, if_dropped]

    def _branch(
        self, node: _Node, proofs: "list[Proof]"
    ) -> Generator[Step, None, tuple[int, int] | None]:
        """Reduce and bound a node, solve its components, and offer its best set.

        With weights, if the graph has shrunk too little, return a vertex to branch on and an upper
        bound instead.
        """
        bounds, context = node.bounds, self._context
        context.monitor.nodes += 1
        passes = 6 if self._is_weighted else 2  # A minimum cut takes several passes.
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
        most = tuning.KEPT_GRAPH_FRACTION * node.graph.order
        if self._is_weighted and parts and (largest := parts[-1]).graph.order > most:
            return reduction.original(largest.names[self._branching_vertex(largest.graph)]), total
        for index, (part, upper) in enumerate(zip(parts, uppers, strict=True)):
            # The part must beat the incumbent less the upper bounds of all the other parts.
            part_bounds = Subproblem(
                upper, bounds.lower - (total - upper), part.weights, logs[index]
            )
            if not part_bounds.is_solved:
                yield self._search_component(
                    part.graph, partition.inherited_by(part.names), part_bounds
                )
            uppers[index] = part_bounds.lower
            if part_bounds.incumbent is None:
                break
            chosen[part.names.take(part_bounds.incumbent)] = True
            total -= upper - part_bounds.lower
        else:
            bounds.offer(reduction.lift(chosen).nonzero()[0])
        _conclude(reduction, zip(logs, uppers, strict=True), proofs)
        return None

    def _reduce(self, node: _Node, reduction: Reduction) -> tuple[Partition | None, bool]:
        """Reduce a node. Return a partition of what is left, and whether the node is pruned.

        The partition is None if it was the LP bound that pruned the node.
        """
        lower = node.bounds.lower
        reduction.apply_rules(node.taken, node.dropped)
        graph, partition = reduction.graph, reduction.partition(node.labels, lower - reduction.gain)
        if reduction.gain + partition.total <= lower:
            return partition, True
        is_worthwhile = (
            self._is_weighted or partition.total > tuning.CROWN_CLIQUES_PER_VERTEX * graph.order
        )
        if is_on(self._options.crowns, is_worthwhile):
            reduction.remove_crowns()
            if reduction.gain + reduction.lp_bound() <= lower:
                return None, True
        if reduction.graph is not graph:
            partition = reduction.partition(node.labels, lower - reduction.gain)
        return partition, False


def _conclude(
    reduction: Reduction, parts: Iterable[tuple["ProofLog | None", int]], proofs: "list[Proof]"
) -> None:
    """Append a node's proof, made from the log and the bound of each part that is left."""
    if log := reduction.log:
        rest = log.by_parts([(part, bound) for part, bound in parts if part])
        proofs.append(log.spool.gathered([reduction.steps, rest]))


# The branching vertex, and its mirrors.


# The highest degree at which mirrors are sought, because the neighbours are the bits of a word.
_MOST_NEIGHBOURS = 62


@dataclass(eq=False)
class MirrorSearch(CsrGraph):
    """The workspace for the mirrors of one vertex.

    `shared[v]` has a bit for each neighbour of that vertex which v is adjacent to.
    """

    shared: Words
    mirrors: Flags


def branching_vertex(graph: Graph, separator: Sequence[int] | Numbers) -> int:
    """A vertex of the highest degree, from the `separator` unless that is empty.

    Ties go to the vertex whose neighbours have the lowest total degree.
    """
    degrees = graph.degrees()
    around = np.add.reduceat(np.append(degrees[graph.targets], 0), graph.offsets[:-1])
    rank = (degrees << 32) - around
    return int(separator[rank[separator].argmax()] if len(separator) else rank.argmax())


def mirrors_of(graph: Graph, vertex: int) -> Flags:
    """The vertices at distance 2 that are adjacent to all the vertex's neighbours but a clique.

    If no maximum independent set has the vertex, each has two of its neighbours, and so no mirror.
    """
    mirrors, neighbours = flags_of(graph.order), graph.neighbours(vertex)
    if len(neighbours) <= _MOST_NEIGHBOURS:
        shared = np.zeros(graph.order, dtype=np.int64)
        _find_mirrors(MirrorSearch(*csr_fields(graph), shared, mirrors), vertex)
        mirrors[neighbours] = mirrors[vertex] = False
    return mirrors


@inline
def _is_clique(own: MirrorSearch, first_arc: int, members: int) -> bool:
    """Whether the neighbours that the bits of `members` select from a row form a clique."""
    while members:
        member = own.targets[first_arc + trailing_zeros(members)]
        members &= members - 1
        if members & ~own.shared[member]:
            return False
    return True


@kernel
def _find_mirrors(own: MirrorSearch, centre: int) -> None:
    """Flag the mirrors of `centre`. The caller must clear `centre` itself and its neighbours."""
    first_arc, degree = own.offsets[centre], own.offsets[centre + 1] - own.offsets[centre]
    for index in range(degree):
        neighbour = own.targets[first_arc + index]
        for arc in range(own.offsets[neighbour], own.offsets[neighbour + 1]):
            own.shared[own.targets[arc]] |= 1 << index
    for vertex in range(own.order):
        if own.shared[vertex]:
            own.mirrors[vertex] = _is_clique(
                own, first_arc, (1 << degree) - 1 & ~own.shared[vertex]
            )


# Vertex separators: a few vertices whose removal cuts a graph in two.


@dataclass(eq=False)
class Region(CsrGraph):
    """The workspace for growing a connected region, whose `border` is a vertex separator.

    `root[v]` is the number of the last start from which v was reached, and `best` is the best
    border so far.
    """

    root: Numbers
    border: Numbers
    best: Numbers


def separator_of(graph: Graph) -> Numbers:
    """A small vertex separator with two large sides, or no vertices if none is found.

    It is the best border of a few greedily grown regions.
    """
    root, border, best = np.full((3, graph.order), -1, dtype=np.int32)
    separator: Numbers = best[: _find_separator(Region(*csr_fields(graph), root, border, best))]
    return separator


@inline
def _least_exposed(own: Region, root: int, width: int) -> int:
    """The place in the border of the vertex that would add the fewest others to it."""
    place, fewest = 0, own.order
    for index in range(width):
        vertex, added = own.border[index], 0
        for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
            added += own.root[own.targets[arc]] != root
        if added < fewest:
            place, fewest = index, added
            if not added:
                break
    return place


@kernel
def _find_separator(own: Region) -> int:
    """Put in `best` the border with the highest smaller side / width**2. Return its width."""
    best_size, best_score = 0, 0
    for start in range(tuning.SEPARATOR_ROOTS):
        own.border[0], width, inside = start * own.order // tuning.SEPARATOR_ROOTS, 1, 0
        own.root[own.border[0]] = start
        while 0 < width <= tuning.WIDEST_BORDER:
            place = _least_exposed(own, start, width)
            vertex = own.border[place]
            width, inside = width - 1, inside + 1
            for index in range(place, width):
                own.border[index] = own.border[index + 1]
            for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
                if own.root[own.targets[arc]] != start:
                    own.root[own.targets[arc]], own.border[width] = start, own.targets[arc]
                    width += 1
            side = min(inside, own.order - inside - width)
            if 0 < width <= tuning.LARGEST_SEPARATOR and side >= tuning.LEAST_SIDE_RATIO * width:
                score = (side << 16) // (width * width)
                if score > best_score:
                    best_size, best_score = width, score
                    for index in range(width):
                        own.best[index] = own.border[index]
    return best_size
