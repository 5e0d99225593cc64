"""Small jobs that call every kernel for independent sets, to compile them ahead of time."""

from collections.abc import Callable, Iterator

import numpy as np

from cliquebound.graphs import Graph, families
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized.independent_sets import weighted_local_search
from cliquebound.optimized.independent_sets.arrays import flags_of
from cliquebound.optimized.independent_sets.branch_and_reduce import mirrors_of, separator_of
from cliquebound.optimized.independent_sets.cdcl import Learner
from cliquebound.optimized.independent_sets.clique_partition import CliquePartition
from cliquebound.optimized.independent_sets.components import split
from cliquebound.optimized.independent_sets.local_search import LocalSearch
from cliquebound.optimized.independent_sets.lp.cuts import CutSeparator
from cliquebound.optimized.independent_sets.lp.proof import CliqueEncoder
from cliquebound.optimized.independent_sets.narrow_order import best_independent_set
from cliquebound.optimized.independent_sets.reductions.dynamic_graph import breadth_first, load
from cliquebound.optimized.independent_sets.reductions.stages import Reduction
from cliquebound.optimized.independent_sets.reductions.unweighted import UnweightedReduction
from cliquebound.optimized.independent_sets.reductions.weighted import WeightedReduction
from cliquebound.optimized.proof_log.log import ProofLog
from cliquebound.optimized.proof_log.spool import Spool
from cliquebound.optimized.search.options import Options
from cliquebound.optimized.search.steps import Steps, run_to_the_end


def independent_set_steps() -> Iterator[Callable[[], object]]:
    """Yield the jobs. Calling one compiles its kernels, or loads them from the cache."""
    graph, ones, empty = families.circulant(35, 1, 5, 11), np.ones(35, np.int64), flags_of(35)
    yield lambda: _run_every_stage(UnweightedReduction(graph, None, Options()))
    yield lambda: _run_every_stage(WeightedReduction(graph, ones, Options()))
    yield lambda: (split(graph), mirrors_of(graph, 0), separator_of(graph))
    yield lambda: run_to_the_end(_solve_by_narrow_order(families.cycle(5)), Monitor(graph))
    yield lambda: CliquePartition(graph).improve(0, 0)
    yield lambda: breadth_first(load(graph, ~empty))
    yield lambda: LocalSearch(graph, empty, 0).run(0, 0)
    yield lambda: weighted_local_search.LocalSearch(graph, ones, empty, 0).run(1)
    yield lambda: Learner(graph, CliquePartition(graph).label, 2).run(0)
    encoder = CliqueEncoder(ProofLog.begin(Spool(""), np.arange(5)))
    yield lambda: list(CutSeparator(families.cycle(5), encoder).odd_cycles(np.full(5, 0.5), 0.1))


def _solve_by_narrow_order(graph: Graph) -> Steps:
    yield from best_independent_set(graph, None)


def _run_every_stage(reduction: Reduction) -> None:
    """Call each kernel of a reduction. No rule fits the graph, so each has work to do."""
    reduction.apply_rules()
    reduction.remove_crowns()
    reduction.partition()
    reduction.lift(reduction.good_set())
