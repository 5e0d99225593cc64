"""The way in to the search for the chromatic number."""

from collections.abc import Callable
from contextlib import closing

import numpy as np

from cliquebound.graphs import Graph, Progress
from cliquebound.graphs.colouring import Colouring, ColouringProgress
from cliquebound.graphs.interrupts import deferring_interrupts
from cliquebound.graphs.monitor import Monitor, run_until_stopped
from cliquebound.optimized import tuning
from cliquebound.optimized.chromatic.driver import colour_part
from cliquebound.optimized.chromatic.parts import Part
from cliquebound.optimized.root import grouped
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.options import Options
from cliquebound.optimized.solver import dispatch


@deferring_interrupts
def fewest_colours(
    graph: Graph,
    time_limit: float | None = None,
    progress: Callable[[ColouringProgress], None] | None = None,
    *,
    enough: int = 0,
) -> Colouring:
    """It also stops at a colouring with `enough` colours or fewer."""

    def report(state: Progress) -> None:
        assert progress
        progress(ColouringProgress(whole.upper, whole.lower, state.seconds, state.running))

    def search() -> None:
        with monitor, closing(whole.search):
            while not whole.is_solved:
                monitor.check()
                whole.run(tuning.LONGEST_SLICE)

    def result() -> Colouring:
        classes = [graph.labels_of(c.tolist()) for c in grouped(np.array(whole.colouring))]
        return Colouring(classes, whole.lower, monitor.seconds, statistics=monitor.tally.entries())

    monitor = Monitor(graph, time_limit, report if callable(progress) else progress)
    monitor.has_subsolvers, context = True, Context(Options(threads=1), monitor, dispatch)
    whole = Part(graph.noting(labels=range(graph.order)), context, colour_part, enough)
    return run_until_stopped(search, result)
