"""The stages of a reduction without weights."""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.independent_sets.reduction import Reduction
from cliquebound.optimized.independent_sets.rows import Flags, Numbers, Words, flags_of
from cliquebound.optimized.independent_sets.unweighted import reducer
from cliquebound.optimized.independent_sets.unweighted.clique_partition import CliquePartition
from cliquebound.optimized.independent_sets.unweighted.crowns import crown, mates_of
from cliquebound.optimized.independent_sets.unweighted.dynamic_graph import TRAIL, load, unwind
from cliquebound.optimized.independent_sets.unweighted.remainder import remainder
from cliquebound.optimized.proof_log.transcript import Transcript, payments_for_crown
from cliquebound.optimized.search.options import Options

if TYPE_CHECKING:
    from cliquebound.optimized.proof_log.log import ProofLog
    from cliquebound.optimized.proof_log.spool import Proof

RULES = {
    "folding": reducer.FOLDING,
    "domination": reducer.DOMINATION,
    "twins": reducer.TWINS,
    "funnels": reducer.FUNNELS,
    "unconfined": reducer.UNCONFINED,
}


class UnweightedReduction(Reduction):
    """A funnel is folded only if that adds at most `growth` edges more than it removes."""

    def __init__(
        self,
        graph: Graph,
        weights: Words | None,
        options: Options,
        log: "ProofLog | None" = None,
        growth: int = 0,
    ) -> None:
        super().__init__(graph, weights, options, log)
        self._rules = sum(bit for rule, bit in RULES.items() if getattr(options, rule) is not False)
        self._growth = growth

    def remove_crowns(self) -> None:
        while before := self.graph.order:
            mates = mates_of(self.graph)
            if not (found := crown(self.graph, mates)).any():
                break
            if self.log:
                self.steps.append(_paid_crown(self.graph, found, mates, self.log))
            self.apply_rules(found)
            if self.graph.order > before * (1 - tuning.CROWN_WORTH_REPEATING):
                return
        self._find_no_crown(lambda: (np.c_[np.arange(before), mates], np.ones(before, np.int64)))

    def good_set(self) -> Flags:
        """Reducing-peeling (Chang, Li and Zhang): drop a vertex of high degree if rules stall."""
        peeling = UnweightedReduction(self.graph, None, self._options)
        peeling._rules |= reducer.PEELING
        peeling.apply_rules()
        return peeling.lift(flags_of(0))

    def partition(self, labels: Numbers | None = None, enough: int = 0) -> CliquePartition:
        graph, seed = self.graph, self._options.seed
        if labels is None:
            return CliquePartition(graph, seed)
        # The vertices that are left have only gained edges, so cliques survive.
        for _, names, _ in self._stages:
            labels = labels[names]
        partition = CliquePartition(graph, seed, labels)
        if graph.order:
            work = min(tuning.PARTITION_WORK_PER_EDGE * graph.size, tuning.WORK_PER_SLICE)
            partition.improve(work, enough)
        return partition

    def _add_stage(self, taken: Flags, alive: Flags) -> bool:
        transcript = Transcript(self.log, self.graph.order + tuning.MOST_CONFINING + 32)
        own = load(self.graph, alive, transcript.recorder)
        while (outcome := reducer.reduce_some(own, self._rules, self._growth)) == reducer.PAUSED:
            transcript.collect()
            checkpoint()
        transcript.collect()
        graph, names = remainder(own)
        trail = own.trail[: own.state[TRAIL]]
        undo = partial(unwind, trail, len(trail), own.first.copy(), own.following, own.target)
        self._stages.append((taken, names, undo))
        self._leave(graph, names, transcript)
        self.gain += len(trail) // 2
        return outcome == reducer.FINISHED


def _paid_crown(graph: Graph, found: Flags, mates: Numbers, log: "ProofLog") -> "Proof":
    """Each neighbour of the crown is paid for with its mate, and the rest of the crown alone."""
    (heads,) = flags_of(graph.order, graph.targets[found.repeat(graph.degrees())]).nonzero()
    (unmatched,) = (found & ~flags_of(graph.order, mates[heads])).nonzero()
    return payments_for_crown(log, np.c_[heads, mates[heads]], unmatched)
