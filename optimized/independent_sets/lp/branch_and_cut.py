"""Branch and cut (Padberg and Rinaldi) on one warm-started LP, until fixing has shrunk the graph.

Each inference is a `Dual` that closes a node or fixes vertices in it. What is left of a node that
has shrunk is split, and each component gets an LP of its own, so that their gaps close additively.
"""

from collections.abc import Generator

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.optimized import tuning
from cliquebound.optimized.independent_sets.components import split
from cliquebound.optimized.independent_sets.lp.dual import Dual, Verdict
from cliquebound.optimized.independent_sets.lp.inequalities import Inequalities
from cliquebound.optimized.independent_sets.lp.origins import Spelling
from cliquebound.optimized.independent_sets.lp.rounding import neighbours_of, rounded
from cliquebound.optimized.independent_sets.lp.separation import Finding, Separator
from cliquebound.optimized.independent_sets.lp.simplex import Simplex
from cliquebound.optimized.independent_sets.lp.steps import TreeProof
from cliquebound.optimized.independent_sets.lp.zero_half import zero_half_cuts
from cliquebound.optimized.independent_sets.rows import Flags, Words, flags_of, value_of
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.steps import Steps
from cliquebound.optimized.search.subproblem import Subproblem


def weights_of(graph: Graph, bounds: Subproblem) -> Words:
    return np.ones(graph.order, np.int64) if bounds.weights is None else bounds.weights


class BranchAndCut:
    def __init__(
        self, graph: Graph, rows: Inequalities, bounds: Subproblem, context: Context
    ) -> None:
        self._graph, self._bounds, self._context = graph, bounds, context
        self._weights = weights_of(graph, bounds)
        self._separator = Separator(graph, Spelling(bounds.log) if bounds.log else None)
        self._proof = TreeProof(bounds.log, self._weights)
        self._lp = Simplex(self._weights, rows)

    def search(self) -> Steps:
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
            if free.sum() <= tuning.LP_KEPT_SHARE * len(free):
                yield self._components(taken, free)
                return
            self._proof.take(vertex := self._pivot(free))
            pivot = flags_of(len(free), [vertex])
            free &= ~pivot
            yield self._node(taken | pivot, free & ~neighbours_of(self._graph, pivot))
            is_root = False

    def _cut_and_fix(self, taken: Flags, free: Flags, is_root: bool) -> Generator[int, None, bool]:
        """Change the flags by what is fixed. Return whether the node is still open."""
        bounds, lp, proof, totals = self._bounds, self._lp, self._proof, list[int]()
        patience = tuning.ROOT_PATIENCE if is_root else 1
        while True:
            yield from lp.solve(taken, free)
            dual, verdict = self._verdict(taken, free)
            if is_root:
                bounds.tighten(verdict.bound)
                proof.bound_root(dual, free, max(verdict.bound, bounds.lower))
            if verdict.bound > bounds.lower and (is_root or not totals):
                chosen = yield from rounded(
                    self._graph, self._weights, lp.point, self._context.options
                )
                bounds.offer(chosen.nonzero()[0])
            if bounds.is_solved:
                return False
            if verdict.bound <= bounds.lower:
                proof.close(dual, free)
                return False
            needed, needless = verdict.fixed(free, bounds.lower)
            blocked = neighbours_of(self._graph, needed)
            proof.exclude(dual, excluded := free & (needless | blocked))
            if (blocked & needed).any():
                proof.close(dual, free & ~excluded)
                return False
            proof.pay(needed)
            taken |= needed
            free &= ~(needed | excluded)
            if free.sum() <= tuning.LP_KEPT_SHARE * len(free):
                return True
            totals.append(verdict.total)
            gap = verdict.total - bounds.lower * verdict.scale
            if len(totals) > patience and totals[-1 - patience] - totals[-1] < tuning.STALL * gap:
                return True
            is_flat = len(totals) > 1 and totals[-2] - totals[-1] < tuning.FLAT_ROUND * gap
            if not (cuts := (yield from self._cuts(grows_odd_sets=is_root and is_flat))).height:
                return True
            lp.forget()
            lp.add(cuts)

    def _verdict(self, taken: Flags, free: Flags) -> tuple[Dual, Verdict]:
        dual = Dual.rounded(self._lp.rows, self._lp.prices)
        verdict = dual.check(self._weights, taken, free)
        if verdict.bound >> tuning.TRUSTED_BITS:
            refined = self._lp.refined(dual, verdict)
            if (again := refined.check(self._weights, taken, free)).total < verdict.total:
                return refined, again
        return dual, verdict

    def _cuts(self, grows_odd_sets: bool) -> Finding:
        point = self._lp.point
        cliques = yield from self._separator.cliques(point, tuning.LEAST_VIOLATION)
        cycles = yield from self._separator.odd_cycles(point, tuning.LEAST_VIOLATION)
        spelling = self._separator.spelling
        halves = yield from zero_half_cuts(self._lp.rows, point, spelling, grows_odd_sets)
        return Inequalities.joined(cliques, cycles, halves)

    def _pivot(self, free: Flags) -> int:
        """A fractional vertex with much fractional weight around it."""
        graph, point = self._graph, self._lp.point
        doubt = np.minimum(point, 1 - point) + tuning.LEAST_FRACTION**2
        tails = np.arange(graph.order).repeat(graph.degrees())
        around = np.bincount(tails, (doubt * free * self._weights)[graph.targets], graph.order)
        return int(np.where(free, doubt * (around + doubt * self._weights), -1).argmax())

    def _components(self, taken: Flags, free: Flags) -> Steps:
        """The largest comes last, when it is known exactly how much it must weigh."""
        bounds, rows, names = self._bounds, self._lp.rows, np.flatnonzero(free)
        weights = None if bounds.weights is None else bounds.weights[free]
        is_wanted, transcript = self._context.options.components, self._proof.splitting(names)
        chosen, parts = split(self._graph.part(names), weights, is_wanted, transcript)
        taken[names[chosen]] = True
        left = rows.limits - rows.sums(1.0 * taken[rows.members] * rows.coefficients)
        rows = rows._replace(limits=left.astype(np.int64))
        yield tuning.TICKS_PER_CALL + tuning.TICKS_PER_REDUCED_EDGE * self._graph.size
        uppers = [int(self._weights[names[part.names]].sum()) for part in parts]
        for index, part in enumerate(parts):
            kept = flags_of(len(free), members := names[part.names])
            needed = bounds.lower - value_of(taken, self._weights) - sum(uppers[index + 1 :])
            own = bounds.part(members := np.sort(members), uppers[index], max(needed, -1))
            if not own.is_solved:
                inner = rows.among(kept)
                inner = inner.only(inner.sums(1.0 * inner.coefficients) > inner.limits)
                yield BranchAndCut(self._graph.part(members), inner, own, self._context).search()
            self._proof.part(own.log)
            if own.incumbent is None:
                return self._proof.give_up([names[later.names] for later in parts[index + 1 :]])
            taken[members.take(own.incumbent)] = True
        bounds.offer(taken.nonzero()[0])
