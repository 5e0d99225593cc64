"""The entry to the default solver, for cliques and independent sets, with and without weights.

`solve` sets up the bounds and the context, and `dispatch` hands the graph to the driver in
`cliques/` or `independent_sets/`.
"""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from cliquebound.graphs import Graph, GraphLike, Result, as_graph
from cliquebound.graphs.monitoring.monitor import Monitor, OnProgress
from cliquebound.graphs.system.checkpoints import not_timed
from cliquebound.optimized.cliques.driver import solve_cliques
from cliquebound.optimized.engine.matrices import Indices, Matrix, induced
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.options import Options
from cliquebound.optimized.search.steps import Steps
from cliquebound.optimized.search.subproblem import Subproblem

if TYPE_CHECKING:
    from cliquebound.optimized.proof_log.log import ProofLog


def solve(
    graph: Graph,
    weights: Indices | None = None,
    *,
    independent: bool = False,
    time_limit: float | None = None,
    progress: OnProgress | None = None,
    record: "ProofLog | None" = None,
    first_clique: Sequence[int] = (),
    threshold: int = 0,
    **options: Any,
) -> Result:
    """Find a maximum clique or independent set, by size or by weight.

    Args:
        graph: The graph, whose vertices are 0 to n - 1.
        weights: An integer from 0 for each vertex. They may total 2^62 at most.
        independent: Whether to find an independent set in place of a clique.
        time_limit: The seconds after which the best set so far is returned.
        progress: A function that is called with a report from time to time.
        record: A log in which the search writes its proof.
        first_clique: A known solution, which only a better one replaces.
        threshold: Only a set whose value exceeds this is looked for.
        **options: The fields of `search.options.Options`: `threads`, `seed` and the switches.

    Returns:
        The best set and its bounds. A node is a call with candidates in any of the searches, so a
        graph that bounds alone settle has none. With one thread, the set and the node count are
        always the same.

    Example:
        >>> solve(Graph.from_edges(3, [(0, 1), (1, 2)]), np.array([2, 1, 5])).clique
        [1, 2]
    """
    weights = None if weights is None else np.ascontiguousarray(weights, dtype=np.int64)
    monitor = Monitor(graph, time_limit, progress, weights=weights, independent=independent)
    monitor.incumbent, monitor.lower = first_clique, monitor.value_of(first_clique)
    monitor.has_subsolvers = True
    monitor.threshold, lower = threshold, max(monitor.lower, threshold)
    if threshold and threshold >= monitor.upper:
        return monitor.run("auto", lambda: None)
    bounds = Subproblem(monitor.upper, lower, weights, record, monitor.offer, monitor.tighten)
    context = Context(Options(**options), monitor, dispatch)
    return monitor.run("auto", lambda: context.solve(graph, bounds, independent))


def auto(graph: GraphLike, **options: Any) -> Result:
    """Find a maximum clique with the default solver, which chooses its techniques by the graph.

    Args:
        graph: Anything that `as_graph` accepts.
        **options: The keywords of `cliquebound.optimized.solver.solve`, such as `time_limit`,
            `threads`, `independent`, or a switch such as ``fast_path=False``.

    Returns:
        The best clique and its bounds, with the statistics of each subsolver.

    Example:
        >>> auto("c5:30").size
        60
    """
    return solve(as_graph(graph), **options)


def dispatch(
    graph: Graph | Matrix, bounds: Subproblem, context: Context, independent: bool
) -> Steps:
    """Return the search of the driver that suits the problem."""
    if unit := _only_weight(bounds):
        return _solve_by_size(graph, unit, bounds, context, independent)
    if not independent:
        return solve_cliques(graph, bounds, context)
    with not_timed():
        from cliquebound.optimized.independent_sets.driver import solve_independent_sets

    graph = graph if isinstance(graph, Graph) else Graph.from_matrix(graph)
    return solve_independent_sets(graph, bounds, context)


def _only_weight(bounds: Subproblem) -> int:
    """Return the weight that all vertices of nonzero weight share, or else 0.

    The result is also 0 if the proof log does not allow a search by size.
    """
    if bounds.weights is None or not len(bounds.weights):
        return 0
    unit = int(bounds.weights.max())
    if bounds.log and not bounds.log.allows_unit(unit):
        return 0
    return unit if unit * int(np.count_nonzero(bounds.weights)) == int(bounds.weights.sum()) else 0


def _solve_by_size(
    graph: Graph | Matrix, unit: int, bounds: Subproblem, context: Context, independent: bool
) -> Steps:
    """Solve a problem whose nonzero weights all equal `unit` as one without weights.

    The techniques for that case are stronger.
    """
    assert bounds.weights is not None
    names = np.flatnonzero(bounds.weights)
    is_whole = len(names) == len(bounds.weights)
    part = bounds.log.part(names, unit * len(names)) if bounds.log and not is_whole else None
    log = part or bounds.log
    sizes = Subproblem(
        min(bounds.upper // unit, len(names)),
        bounds.lower // unit,
        log=log and log.by_size(unit),
        on_incumbent=lambda members: bounds.offer(names[np.asarray(members, np.int64)]),
        on_upper=lambda size: bounds.tighten(size * unit),
    )
    yield context.search(graph if is_whole else induced(graph, names), sizes, independent)
    if bounds.log and part:
        bounds.log.note_part(part)
    bounds.tighten(0)
