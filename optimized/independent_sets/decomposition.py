"""Solve a sparse graph by reducing it, and searching the components that are left.

The reduction rules and crowns shrink the graph, and small components are solved at once. The others
take time slices in rotation. `ComponentSum` adds up their bounds, and lifts their sets back to the
given graph.
"""

from collections import deque
from functools import partial

from cliquebound.graphs import Graph
from cliquebound.graphs.monitoring.bounds import Members
from cliquebound.graphs.results.statistics import Tally
from cliquebound.optimized import tuning
from cliquebound.optimized.independent_sets.arrays import Flags, flags_of, value_of
from cliquebound.optimized.independent_sets.branch_and_reduce import reduction_for
from cliquebound.optimized.independent_sets.components import Part
from cliquebound.optimized.independent_sets.greedy import greedy_bounds
from cliquebound.optimized.independent_sets.reductions.stages import Reduction
from cliquebound.optimized.independent_sets.subsolvers import search_component
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.steps import Resumable, Steps
from cliquebound.optimized.search.subproblem import Subproblem


def reduce_and_solve(graph: Graph, bounds: Subproblem, context: Context) -> Steps:
    """Search for a maximum (weight) independent set: reduce, split, solve each part, and lift."""
    options, monitor, given = context.options, context.monitor, (bounds.lower, bounds.upper)
    chosen, upper = greedy_bounds(graph, bounds.weights)
    bounds.offer(chosen.nonzero()[0])
    bounds.tighten(upper)
    if bounds.is_solved:
        return
    yield graph.order + graph.size
    reduction = reduction_for(bounds)(graph, bounds.weights, options, bounds.log)
    reduction.apply_rules()
    monitor.tally.note_removed("reduction rules", graph.order - (left := reduction.graph.order))
    if bounds.weights is not None and left:
        # The minimum cut can take long, and a stopped search should gain from the rules.
        bounds.offer(reduction.lift(reduction.good_set()).nonzero()[0])
        bounds.tighten(reduction.gain + reduction.partition().total)
    if options.crowns is not False and not bounds.is_solved:
        reduction.remove_crowns()
        monitor.tally.note_removed("crowns", left - reduction.graph.order)
    bounds.tighten(reduction.gain + reduction.lp_bound())
    if bounds.is_solved:
        return
    chosen, parts = reduction.split()
    large = sum(part.graph.order for part in parts)
    monitor.tally.note_removed("small components", reduction.graph.order - large)
    summed = ComponentSum(bounds, reduction, chosen, parts, given, monitor.tally)
    waiting = deque(
        (part_bounds, Resumable(search_component(part.graph, part_bounds, context), monitor))
        for part, part_bounds in zip(parts, summed.parts, strict=True)
    )
    try:
        yield tuning.TICKS_PER_CALL + tuning.TICKS_PER_REDUCED_EDGE * graph.size
        # The parts rotate, so that a hard one does not leave the others untouched.
        while waiting:
            part_bounds, search = waiting[0]
            if summed.needs(part_bounds) and not search.is_over:
                ticks = search.run(tuning.LONGEST_SLICE)
                summed.publish()
                yield ticks
                waiting.rotate(-1)
            else:
                waiting.popleft()[1].close()
    finally:
        for _, search in waiting:
            search.close()
        summed.publish(now=True)
    summed.note_proof()


class ComponentSum:
    """Adds up the bounds of a reduced graph's components, as `bounds` on the original graph.

    `parts` has a `Subproblem` for each component that must be searched. `chosen` is an optimal set
    of all the other components. `given` is the lower and the upper bound that the caller had at the
    start.
    """

    def __init__(
        self,
        bounds: Subproblem,
        reduction: Reduction,
        chosen: Flags,
        parts: list[Part],
        given: tuple[int, int],
        tally: Tally,
    ) -> None:
        self._bounds, self._reduction, self._chosen = bounds, reduction, chosen
        self._given, self._tally, self._finder = given, tally, tally.running.name
        self._found = self._upper = reduction.gain + value_of(chosen, reduction.weights)
        self._uppers: list[int] = []
        self._is_new, self._due = True, 0
        self.parts: list[Subproblem] = []
        if parts:
            start, partition = reduction.good_set(), reduction.partition()
        for index, part in enumerate(parts):
            upper = min(partition.within(part.names), reduction.lp_bound(part))
            on_incumbent, on_upper = partial(self._record, part), partial(self._tighten, index)
            log = reduction.log_for(partition, part)
            self.parts.append(Subproblem(upper, -1, part.weights, log, on_incumbent, on_upper))
            self.parts[-1].offer(start[part.names].nonzero()[0])
            self._uppers.append(upper)
        self._upper += sum(self._uppers)
        # With a log: the bound that each part had proved when it was last seen, and the sum of all.
        self._proved_by, self._proved = (
            dict(zip(self.parts, self._uppers, strict=True)),
            self._upper,
        )
        bounds.tighten(self._upper)
        self.publish()

    def needs(self, part: Subproblem) -> bool:
        """Tighten a part's bounds by the given ones. Return whether it must still be searched."""
        self.publish()
        if self._bounds.log:
            return self._needs_proof_of(part)
        lower, upper = self._given
        # The incumbent stays even if it is below this bound, as the start of a local search.
        part.lower = max(part.lower, lower - (self._upper - part.upper))
        assert part.incumbent is not None
        part.tighten(upper - (self._found - part.value_of(part.incumbent)))
        return not (part.is_solved or self._bounds.is_solved)

    def note_proof(self) -> None:
        """Prove the bound in the log, if there is one and the parts' proofs together suffice."""
        bounds, reduction = self._bounds, self._reduction
        if bounds.log and not bounds.is_solved:
            for part in self.parts:
                self._update_proved(part)
            if self._proved <= bounds.lower:
                parts = [(part.log, part.proved) for part in self.parts if part.log]
                bounds.log.note(bounds.lower, [reduction.steps, bounds.log.by_parts(parts)])

    def publish(self, *, now: bool = False) -> None:
        """Lift the parts' best sets to the original graph, and offer the result.

        Lifting takes linear time, so it waits until it is due, unless it is wanted `now` or would
        close the gap.
        """
        tally, bounds = self._tally, self._bounds
        if self._is_new and (now or tally.ticks >= self._due or self._found >= bounds.upper):
            outer = tally.enter(self._finder)
            bounds.offer((chosen := self._reduction.lift(self._chosen)).nonzero()[0])
            tally.leave(outer)
            self._is_new, self._due = False, tally.ticks + tuning.TICKS_BETWEEN_LIFTS * len(chosen)

    def _needs_proof_of(self, part: Subproblem) -> bool:
        """`needs` with a log, where only proved bounds may spare a part some of its search."""
        self._update_proved(part)
        if self._proved <= self._bounds.lower:
            self.note_proof()
        if self._bounds.is_solved:
            return False
        part.lower = max(part.lower, self._given[0] - (self._proved - part.proved))
        return not part.is_solved

    def _update_proved(self, part: Subproblem) -> None:
        """Bring the sum of the proved bounds up to date with one part."""
        self._proved += part.proved - self._proved_by[part]
        self._proved_by[part] = part.proved

    def _record(self, part: Part, members: Members) -> None:
        """Replace a part's vertices in the chosen set by its new incumbent."""
        before, chosen = self._chosen[part.names], flags_of(part.graph.order, members)
        self._chosen[part.names], self._is_new = chosen, True
        self._finder = self._tally.running.name
        self._found += value_of(chosen, part.weights) - value_of(before, part.weights)

    def _tighten(self, index: int, upper: int) -> None:
        """Pass on the new upper bound of the part at `index`."""
        self._upper, self._uppers[index] = self._upper - self._uppers[index] + upper, upper
        self._bounds.tighten(self._upper)
        self.publish()
