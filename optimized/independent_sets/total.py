"""Adding up the components of a reduced graph, for the bounds of the graph that was given."""

from functools import partial

from cliquebound.graphs.monitoring.bounds import Members
from cliquebound.graphs.results.statistics import Tally
from cliquebound.optimized import tuning
from cliquebound.optimized.independent_sets.components import Part
from cliquebound.optimized.independent_sets.reduction import Reduction
from cliquebound.optimized.independent_sets.rows import Flags, flags_of, value_of
from cliquebound.optimized.search.subproblem import Subproblem


class Total:
    """`chosen` solves all but the `parts`. The caller has `given` a lower and an upper bound."""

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
        """Narrow its bounds by those that were given. Return whether it must be searched."""
        self.publish()
        if self._bounds.log:
            return self._needs_proof_of(part)
        lower, upper = self._given
        # Its incumbent stays, as the start of a local search, even if it is of no use.
        part.lower = max(part.lower, lower - (self._upper - part.upper))
        assert part.incumbent is not None
        part.tighten(upper - (self._found - part.value_of(part.incumbent)))
        return not (part.is_solved or self._bounds.is_solved)

    def note_proof(self) -> None:
        """If there is a log, and the parts between them prove enough."""
        bounds, reduction = self._bounds, self._reduction
        if bounds.log and not bounds.is_solved:
            for part in self.parts:
                self._catch_up(part)
            if self._proved <= bounds.lower:
                parts = [(part.log, part.proved) for part in self.parts if part.log]
                bounds.log.note(bounds.lower, [reduction.steps, bounds.log.by_parts(parts)])

    def publish(self, *, now: bool = False) -> None:
        """Undoing the reduction takes linear time, so it is done only now and then."""
        tally, bounds = self._tally, self._bounds
        if self._is_new and (now or tally.ticks >= self._due or self._found >= bounds.upper):
            outer = tally.enter(self._finder)
            bounds.offer((chosen := self._reduction.lift(self._chosen)).nonzero()[0])
            tally.leave(outer)
            self._is_new, self._due = False, tally.ticks + tuning.TICKS_BETWEEN_LIFTS * len(chosen)

    def _needs_proof_of(self, part: Subproblem) -> bool:
        """Only bounds that are proved may spare a part some of its own proof."""
        self._catch_up(part)
        if self._proved <= self._bounds.lower:
            self.note_proof()
        if self._bounds.is_solved:
            return False
        part.lower = max(part.lower, self._given[0] - (self._proved - part.proved))
        return not part.is_solved

    def _catch_up(self, part: Subproblem) -> None:
        self._proved += part.proved - self._proved_by[part]
        self._proved_by[part] = part.proved

    def _record(self, part: Part, members: Members) -> None:
        before, chosen = self._chosen[part.names], flags_of(part.graph.order, members)
        self._chosen[part.names], self._is_new = chosen, True
        self._finder = self._tally.running.name
        self._found += value_of(chosen, part.weights) - value_of(before, part.weights)

    def _tighten(self, index: int, upper: int) -> None:
        self._upper, self._uppers[index] = self._upper - self._uppers[index] + upper, upper
        self._bounds.tighten(self._upper)
        self.publish()
