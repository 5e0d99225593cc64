"""Compiling ahead of time: small jobs that together call every kernel of a solver.

``cliquebound compile`` runs them, so that later searches find their kernels in the cache.
"""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from cliquebound import optimized
from cliquebound.graphs import Graph, families
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized.chromatic.batches import clique_bounds, colouring_bounds
from cliquebound.optimized.chromatic.local_search import LocalSearch
from cliquebound.optimized.cliques.unweighted.forward_checking import forward_checking
from cliquebound.optimized.cliques.unweighted.worker import Space
from cliquebound.optimized.cliques.weighted.local_search import LocalSearch as WeightedLocalSearch
from cliquebound.optimized.cliques.weighted.ordering import peeling_order
from cliquebound.optimized.cliques.weighted.worker import Space as WeightedSpace
from cliquebound.optimized.engine.sets import WORD_BITS, width_for
from cliquebound.optimized.independent_sets.ahead_of_time import independent_set_steps
from cliquebound.optimized.listing.of_size import cliques_or_roots
from cliquebound.optimized.listing.pool import prepare_listing
from cliquebound.optimized.proof_log.journal import Journal
from cliquebound.optimized.proof_log.spool import Spool
from cliquebound.optimized.search.steps import run_to_the_end
from cliquebound.optimized.search.subproblem import Subproblem
from cliquebound.optimized.solver import solve


def steps_for(algorithm: str, vertices: int) -> Iterator[Callable[[], object]]:
    """Yield the jobs that compile `algorithm` for graphs of up to so many `vertices`.

    Each width of bitsets has kernels of its own, so some jobs come once for each width.
    """
    orders = [WORD_BITS << power for power in range(width_for(vertices).bit_length())]
    if algorithm != "auto":
        yield from (partial(getattr(optimized, algorithm), _cycle_in(order)) for order in orders)
        return
    for weights in (None, np.arange(1, 16)):
        yield partial(solve, families.c5(3), weights, sparse=True, tries_first=False, joins=False)
    yield from independent_set_steps()
    yield partial(clique_bounds, families.cycle(5).matrix()[None], 1)
    yield partial(colouring_bounds, families.cycle(5).matrix()[None], np.array([2]), 1)
    yield partial(solve, families.c5(3), tries_first=False, joins=False, modules=True)
    yield partial(solve, families.johnson(8, 4, 4), tries_first=False, symmetry=True)
    yield partial(peeling_order, families.cycle(5).matrix(), np.arange(1, 6))
    yield LocalSearch(families.cycle(5), [0, 1, 0, 1, 2], 3, is_weighted=True, seed=0).run
    yield partial(WeightedLocalSearch(families.cycle(5).matrix(), np.arange(1, 6), seed=0).run, 1)
    irreducible = families.circulant(35, 1, 5, 11), np.ones(35, np.int64)
    yield partial(solve, *irreducible, independent=True, lp=True, components=False, fast_path=False)
    yield lambda: list(cliques_or_roots(families.cycle(5), 2, Monitor(families.cycle(5))))
    for size in (2, 40):  # A large class needs a wider word.
        yield partial(_check_forward, size)
    for order in orders:
        yield partial(prepare_listing, width_for(order))
        edgeless = np.zeros((order, order), dtype=np.bool_)
        yield Space(edgeless, (WORD_BITS,) * (order // WORD_BITS)).worker
        for journal in (None, Journal(Spool(""), np.arange(order))):
            yield partial(Space(edgeless).worker, journal)
            yield partial(WeightedSpace(edgeless, np.ones(order, np.int64)).worker, journal)


def _cycle_in(order: int) -> Graph:
    """Return a 5-cycle, padded to `order` with isolated vertices."""
    return Graph.from_edges(order, families.cycle(5).edges())


def _check_forward(size: int) -> None:
    """Run forward checking on one colour class of `size` vertices."""
    graph = families.edgeless(size)
    monitor = Monitor(graph)
    run_to_the_end(
        forward_checking(graph.matrix(), Subproblem(1), [np.arange(size)], monitor), monitor
    )
