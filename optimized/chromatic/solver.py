"""The way in to the search for the chromatic number."""

from collections.abc import Callable

import numpy as np

from cliquebound.graphs import Graph, Progress
from cliquebound.graphs.colouring import Colouring, ColouringProgress
from cliquebound.graphs.interrupts import deferring_interrupts
from cliquebound.graphs.monitor import Monitor, run_until_stopped
from cliquebound.optimized.chromatic.parts import Part
from cliquebound.optimized.root import grouped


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
        progress(ColouringProgress(whole.upper, whole.lower, state.seconds))

    def search() -> None:
        with monitor:
            while not whole.is_done:
                whole.take_turn()

    def result() -> Colouring:
        classes = [graph.labels_of(c.tolist()) for c in grouped(np.array(whole.colouring))]
        return Colouring(classes, whole.lower, monitor.seconds)

    monitor = Monitor(graph, time_limit, report if callable(progress) else progress)
    whole = Part(graph.noting(labels=range(graph.order)), monitor, enough)
    return run_until_stopped(search, result)
