"""Small jobs that between them need every kernel of this folder."""

from collections.abc import Callable, Iterator

import numpy as np

from cliquebound.graphs import Graph, families
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized.independent_sets.components import split
from cliquebound.optimized.independent_sets.lp.origins import Spelling
from cliquebound.optimized.independent_sets.lp.separation import Separator
from cliquebound.optimized.independent_sets.narrow_order import best_independent_set
from cliquebound.optimized.independent_sets.pivots import mirrors_of
from cliquebound.optimized.independent_sets.reduction import Reduction
from cliquebound.optimized.independent_sets.rows import flags_of
from cliquebound.optimized.independent_sets.separators import separator_of
from cliquebound.optimized.independent_sets.unweighted.clique_partition import CliquePartition
from cliquebound.optimized.independent_sets.unweighted.dynamic_graph import load
from cliquebound.optimized.independent_sets.unweighted.learning import Learner
from cliquebound.optimized.independent_sets.unweighted.local_search import LocalSearch
from cliquebound.optimized.independent_sets.unweighted.reduction import UnweightedReduction
from cliquebound.optimized.independent_sets.unweighted.remainder import breadth_first
from cliquebound.optimized.independent_sets.weighted import local_search as weighted
from cliquebound.optimized.independent_sets.weighted.reduction import WeightedReduction
from cliquebound.optimized.proof_log.log import ProofLog
from cliquebound.optimized.proof_log.spool import Spool
from cliquebound.optimized.search.options import Options
from cliquebound.optimized.search.steps import Steps, run_to_the_end


def independent_set_steps() -> Iterator[Callable[[], object]]:
    graph, ones, empty = families.circulant(35, 1, 5, 11), np.ones(35, np.int64), flags_of(35)
    yield lambda: _use(UnweightedReduction(graph, None, Options()))
    yield lambda: _use(WeightedReduction(graph, ones, Options()))
    yield lambda: (split(graph), mirrors_of(graph, 0), separator_of(graph))
    yield lambda: run_to_the_end(_narrowly(families.cycle(5)), Monitor(graph))
    yield lambda: CliquePartition(graph).improve(0, 0)
    yield lambda: breadth_first(load(graph, ~empty))
    yield lambda: LocalSearch(graph, empty, 0).run(0, 0)
    yield lambda: weighted.LocalSearch(graph, ones, empty, 0).run(1)
    yield lambda: Learner(graph, CliquePartition(graph).label, 2).run(0)
    spelling = Spelling(ProofLog.begin(Spool(""), np.arange(5)))
    yield lambda: list(Separator(families.cycle(5), spelling).odd_cycles(np.full(5, 0.5), 0.1))


def _narrowly(graph: Graph) -> Steps:
    yield from best_independent_set(graph, None)


def _use(reduction: Reduction) -> None:
    """No rule fits the graph, so every step has something left to work on."""
    reduction.apply_rules()
    reduction.remove_crowns()
    reduction.partition()
    reduction.lift(reduction.good_set())
