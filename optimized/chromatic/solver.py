"""The entry point of the search for the chromatic number."""

from collections.abc import Callable
from contextlib import closing

import numpy as np

from cliquebound.graphs import Graph, Progress
from cliquebound.graphs.monitoring.interrupts import deferring_interrupts
from cliquebound.graphs.monitoring.monitor import Monitor, run_until_stopped
from cliquebound.graphs.results.colouring import Colouring, ColouringProgress
from cliquebound.optimized import tuning
from cliquebound.optimized.chromatic.driver import colour_part
from cliquebound.optimized.chromatic.parts import Part, SharedState
from cliquebound.optimized.engine.matrices import grouped
from cliquebound.optimized.proof_log.spool import Proof, Spool
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.options import Options
from cliquebound.optimized.solver import dispatch


class ColouringRecord:
    """Collects a search's certificate. When the search ends, `proof` proves its lower bound."""

    def __init__(self, spool: Spool) -> None:
        self.spool = spool
        self.proof: Proof = b""


@deferring_interrupts
def fewest_colours(
    graph: Graph,
    time_limit: float | None = None,
    progress: Callable[[ColouringProgress], None] | None = None,
    *,
    enough: int = 0,
    start: list[int] | None = None,
    at_most: int | None = None,
    record: ColouringRecord | None = None,
) -> Colouring:
    """A colouring with the fewest colours, or the best one and a lower bound if it is stopped.

    It also stops at a colouring with `enough` colours or fewer, and as soon as it knows whether
    `at_most` colours suffice. `start` is a proper colouring, with a number for each vertex.
    With a `record`, the lower bound is only what has a proof.
    """

    def report(state: Progress) -> None:
        assert progress
        progress(ColouringProgress(whole.upper, whole.lower, state.seconds, state.running))

    def search() -> None:
        with monitor, closing(whole.search):
            while not whole.is_solved:
                monitor.check()
                whole.run(tuning.LONGEST_SLICE)

    def result() -> Colouring:
        if record:
            record.proof = whole.reason.proof
        return Colouring(
            [graph.labels_of(c.tolist()) for c in grouped(np.array(whole.colouring))],
            whole.lower,
            monitor.seconds,
            statistics=monitor.tally.entries(),
            bound_source=whole.reason.source,
            bound_vertices=graph.labels_of(sorted(whole.reason.vertices.tolist())),
        )

    monitor = Monitor(graph, time_limit, report if callable(progress) else progress)
    monitor.has_subsolvers, context = True, Context(Options(threads=1), monitor, dispatch)
    shared = SharedState(context, colour_part, record.spool if record else None)
    whole = Part(graph.noting(labels=range(graph.order)), np.arange(graph.order), shared, start)
    whole.enough = enough
    if at_most is not None:
        whole.enough, whole.at_most = max(enough, at_most), at_most
    return run_until_stopped(search, result)
