"""The LP as a subsolver for independent sets: a first-order method, and then branch and cut.

The first-order method needs no HiGHS, and shows cheaply whether the LP is tight. Branch and cut
(Padberg and Rinaldi) then starts from its rows, and keeps one warm-started LP. Each inference is a
`Dual` that closes a node or fixes vertices in it. Once fixing has shrunk a node's graph enough, it
is split, and each component gets an LP of its own, so that their gaps close additively.
"""

from collections.abc import Generator

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.optimized import tuning
from cliquebound.optimized.independent_sets.arrays import Flags, Words, flags_of, value_of
from cliquebound.optimized.independent_sets.components import split
from cliquebound.optimized.independent_sets.greedy import greedy_set
from cliquebound.optimized.independent_sets.lp.cuts import CutSeparator, Separation, zero_half_cuts
from cliquebound.optimized.independent_sets.lp.first_order import DualAscent
from cliquebound.optimized.independent_sets.lp.proof import CliqueEncoder, DualStep, TreeProof
from cliquebound.optimized.independent_sets.lp.relaxation import (
    Dual,
    DualBound,
    Floats,
    Inequalities,
    Simplex,
)
from cliquebound.optimized.independent_sets.problem import Component, LpEstimate
from cliquebound.optimized.independent_sets.weighted_local_search import LocalSearch
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.options import Options
from cliquebound.optimized.search.outside_solvers import has_highs
from cliquebound.optimized.search.steps import Steps
from cliquebound.optimized.search.subproblem import Subproblem


def solve_by_lp(component: Component) -> Steps:
    """Solve a component by the LP. Without HiGHS, the search ends after the first-order method."""
    graph, bounds, context, previous_bound = (
        component.graph,
        component.bounds,
        component.context,
        component.bounds.upper,
    )
    separator = CutSeparator(graph, CliqueEncoder(bounds.log) if bounds.log else None)
    ascent, nothing = DualAscent(weights := weights_of(graph, bounds)), flags_of(graph.order)
    ascent.add((yield from separator.cover()))
    stages = tuning.COOLING + tuning.LONG_COOLING * (graph.order > tuning.LONG_COOLING_ORDER)
    for index, (inverse_temperature, sweeps) in enumerate(stages):
        if index > 1:
            ascent.add((yield from separator.cliques(ascent.point, tuning.ROUGH_VIOLATION)))
        if index > 2:
            ascent.add((yield from separator.odd_cycles(ascent.point, tuning.ROUGH_VIOLATION)))
        yield from ascent.run(inverse_temperature, sweeps)
        if index + 1 >= len(tuning.COOLING):
            dual = Dual.rounded(ascent.rows, ascent.duals)
            bounds.tighten(bound := dual.check(weights, nothing, ~nothing).bound)
            if bounds.log:
                bounds.log.note(bound, DualStep(dual))
            found = yield from rounded(graph, weights, ascent.point, context.options)
            bounds.offer(found.nonzero()[0])
            component.lp_estimate = LpEstimate(previous_bound, int(ascent.point @ weights))
            yield tuning.SHORTEST_SLICE
    yield tuning.LONGEST_SLICE  # For loading HiGHS, which the scheduler may now put off.
    if has_highs():
        rows = ascent.rows.only((ascent.rows.rhs == 1) | (ascent.duals > 0))
        yield BranchAndCut(graph, rows, bounds, context).search()


def weights_of(graph: Graph, bounds: Subproblem) -> Words:
    """The vertex weights, or all ones for a problem without weights."""
    return np.ones(graph.order, np.int64) if bounds.weights is None else bounds.weights


class BranchAndCut:
    """Branch and cut on one graph, with an LP that starts from the given `rows`."""

    def __init__(
        self, graph: Graph, rows: Inequalities, bounds: Subproblem, context: Context
    ) -> None:
        self._graph, self._bounds, self._context = graph, bounds, context
        self._weights = weights_of(graph, bounds)
        self._separator = CutSeparator(graph, CliqueEncoder(bounds.log) if bounds.log else None)
        self._proof = TreeProof(bounds.log, self._weights)
        self._lp = Simplex(self._weights, rows)

    def search(self) -> Steps:
        """Close the bounds."""
        nothing = flags_of(self._graph.order)
        yield self._node(nothing, ~nothing, is_root=True)
        self._bounds.tighten(0)
        self._proof.end(self._bounds.lower)

    def _node(self, taken: Flags, free: Flags, is_root: bool = False) -> Steps:
        """Search the sets made of the `taken` vertices and some `free` ones."""
        while not self._bounds.is_solved:
            self._context.monitor.nodes += 1
            if not (yield from self._cut_and_fix(taken, free, is_root)):
                return
            if free.sum() <= tuning.LP_SPLIT_FRACTION * len(free):
                yield self._components(taken, free)
                return
            self._proof.take(vertex := self._branching_vertex(free))
            branched = flags_of(len(free), [vertex])
            free &= ~branched
            yield self._node(taken | branched, free & ~neighbours_of(self._graph, branched))
            is_root = False

    def _cut_and_fix(self, taken: Flags, free: Flags, is_root: bool) -> Generator[int, None, bool]:
        """Solve a node's LP, fix vertices and add cuts, until the bound stalls.

        `taken` and `free` are changed in place. Return whether the node is still open.
        """
        bounds, lp, proof, totals = self._bounds, self._lp, self._proof, list[int]()
        patience = tuning.ROOT_STALL_ROUNDS if is_root else 1
        while True:
            yield from lp.solve(taken, free)
            dual, dual_bound = self._dual_bound(taken, free)
            if is_root:
                bounds.tighten(dual_bound.bound)
                proof.bound_root(dual, free, max(dual_bound.bound, bounds.lower))
            if dual_bound.bound > bounds.lower and (is_root or not totals):
                chosen = yield from rounded(
                    self._graph, self._weights, lp.point, self._context.options
                )
                bounds.offer(chosen.nonzero()[0])
            if bounds.is_solved:
                return False
            if dual_bound.bound <= bounds.lower:
                proof.close(dual, free)
                return False
            ones, zeros = dual_bound.fixed(free, bounds.lower)
            blocked = neighbours_of(self._graph, ones)
            proof.exclude(dual, excluded := free & (zeros | blocked))
            if (blocked & ones).any():
                proof.close(dual, free & ~excluded)
                return False
            proof.pay(ones)
            taken |= ones
            free &= ~(ones | excluded)
            if free.sum() <= tuning.LP_SPLIT_FRACTION * len(free):
                return True
            totals.append(dual_bound.total)
            gap = dual_bound.total - bounds.lower * dual_bound.scale
            if (
                len(totals) > patience
                and totals[-1 - patience] - totals[-1] < tuning.LP_STALL_FRACTION * gap
            ):
                return True
            is_flat = len(totals) > 1 and totals[-2] - totals[-1] < tuning.FLAT_ROUND * gap
            if not (cuts := (yield from self._cuts(grows_odd_sets=is_root and is_flat))).row_count:
                return True
            lp.drop_slack_cuts()
            lp.add(cuts)

    def _dual_bound(self, taken: Flags, free: Flags) -> tuple[Dual, DualBound]:
        """The LP's dual in integers, and its bound. A very large bound gets a refined dual."""
        dual = Dual.rounded(self._lp.rows, self._lp.duals)
        dual_bound = dual.check(self._weights, taken, free)
        if dual_bound.bound >> tuning.TRUSTED_BITS:
            refined = self._lp.refined(dual, dual_bound)
            if (again := refined.check(self._weights, taken, free)).total < dual_bound.total:
                return refined, again
        return dual, dual_bound

    def _cuts(self, grows_odd_sets: bool) -> Separation:
        """Find cuts of all three kinds that the LP's point violates."""
        point = self._lp.point
        cliques = yield from self._separator.cliques(point, tuning.LEAST_VIOLATION)
        cycles = yield from self._separator.odd_cycles(point, tuning.LEAST_VIOLATION)
        encoder = self._separator.encoder
        halves = yield from zero_half_cuts(self._lp.rows, point, encoder, grows_odd_sets)
        return Inequalities.joined(cliques, cycles, halves)

    def _branching_vertex(self, free: Flags) -> int:
        """A fractional vertex with much fractional weight around it."""
        graph, point = self._graph, self._lp.point
        fractionality = np.minimum(point, 1 - point) + tuning.LP_TOLERANCE**2
        tails = np.arange(graph.order).repeat(graph.degrees())
        around = np.bincount(
            tails, (fractionality * free * self._weights)[graph.targets], graph.order
        )
        return int(
            np.where(free, fractionality * (around + fractionality * self._weights), -1).argmax()
        )

    def _components(self, taken: Flags, free: Flags) -> Steps:
        """Solve the components of the `free` vertices, each with an LP of its own.

        The largest comes last, when it is known exactly how much it must weigh.
        """
        bounds, rows, names = self._bounds, self._lp.rows, np.flatnonzero(free)
        weights = None if bounds.weights is None else bounds.weights[free]
        is_wanted, transcript = self._context.options.components, self._proof.splitting(names)
        chosen, parts = split(self._graph.part(names), weights, is_wanted, transcript)
        taken[names[chosen]] = True
        left = rows.rhs - rows.sums(1.0 * taken[rows.members] * rows.coefficients)
        rows = rows._replace(rhs=left.astype(np.int64))
        yield tuning.TICKS_PER_CALL + tuning.TICKS_PER_REDUCED_EDGE * self._graph.size
        uppers = [int(self._weights[names[part.names]].sum()) for part in parts]
        for index, part in enumerate(parts):
            kept = flags_of(len(free), members := names[part.names])
            needed = bounds.lower - value_of(taken, self._weights) - sum(uppers[index + 1 :])
            part_bounds = bounds.part(members := np.sort(members), uppers[index], max(needed, -1))
            if not part_bounds.is_solved:
                inner = rows.among(kept)
                inner = inner.only(inner.sums(1.0 * inner.coefficients) > inner.rhs)
                yield BranchAndCut(
                    self._graph.part(members), inner, part_bounds, self._context
                ).search()
            self._proof.part(part_bounds.log)
            if part_bounds.incumbent is None:
                return self._proof.bound_by_weights(
                    [names[later.names] for later in parts[index + 1 :]]
                )
            taken[members.take(part_bounds.incumbent)] = True
        bounds.offer(taken.nonzero()[0])


def neighbours_of(graph: Graph, chosen: Flags) -> Flags:
    """The vertices that have a neighbour among the `chosen`."""
    reached = flags_of(graph.order)
    reached[graph.targets[chosen.repeat(graph.degrees())]] = True
    return reached


def rounded(
    graph: Graph, weights: Words, point: Floats, options: Options
) -> Generator[int, None, Flags]:
    """Round the LP's `point` to an independent set. Yield the ticks spent, and return the set.

    The set is greedy by primal value. Its vertices that are nearly 1 stay, and a local search
    improves the rest.
    """
    chosen = greedy_set(graph, (-point).argsort(kind="stable"))
    is_sure = chosen & (point > tuning.SURE_PRIMAL_VALUE)
    is_open = ~(is_sure | neighbours_of(graph, is_sure))
    if is_open.any() and options.local_search is not False:
        rest = graph.part(np.flatnonzero(is_open))
        search = LocalSearch(rest, weights[is_open], chosen[is_open], options.seed)
        for left in range(tuning.ROUNDING_WORK_PER_EDGE * rest.size, 0, -tuning.WORK_PER_SLICE):
            chosen[is_open] = search.run(ticks := min(left, tuning.WORK_PER_SLICE))
            yield ticks
    return chosen
