"""Branch and bound and its probes as subsolvers: time slices of a clique problem's worker pool."""

from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.problem import CliqueProblem
from cliquebound.optimized.search.probes import probe_for, probes_of
from cliquebound.optimized.search.steps import Steps, slice_after, time_slices


def branch_and_bound(problem: CliqueProblem) -> Steps:
    """Search on one thread at first, and then on all threads or elsewhere, such as on a cluster."""
    options, spent, offered = problem.context.options, 0, None
    while True:
        pool, is_long = problem.pool, spent >= problem.second_try
        pool.bounds.catch_up()
        if is_long and options.search_elsewhere and pool is not offered:
            offered = pool
            yield from options.search_elsewhere(pool) or ()
        if pool.bounds.is_solved:
            return
        if is_long and options.threads > 1:
            ticks = pool.run(min(max(spent, 1), tuning.LONG_SEARCH), options.threads)
        else:
            ticks = pool.run(slice_after(spent))
        spent += ticks
        yield ticks


def probes(problem: CliqueProblem) -> Steps:
    """Lower the upper bound step by step. They start anew when the pool is replaced."""
    pool, own = problem.pool, probes_of(problem.pool)
    for ticks in time_slices():
        if pool is not problem.pool:
            pool, own = problem.pool, probes_of(problem.pool)
        yield from probe_for(ticks, own, pool)
