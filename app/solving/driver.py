"""`solve`, which every function and command calls to find a clique, independent set or cover."""

from dataclasses import replace
from functools import partial

import numpy as np

from cliquebound.graphs import Graph, InputError, Interrupted, Result
from cliquebound.graphs.monitoring.interrupts import deferring_interrupts
from cliquebound.graphs.monitoring.monitor import best_so_far
from cliquebound.graphs.system.machine import Exhausted
from cliquebound.graphs.weighting.exact import Exact
from cliquebound.solving.dispatch import run_auto, run_named
from cliquebound.solving.instance import Numbers
from cliquebound.solving.options import Options
from cliquebound.solving.problem import Problem
from cliquebound.solving.results import reporting_to, result_of


def solve(problem: Problem, options: Options) -> Result:
    """Solve a problem, and return the result in the caller's labels and weights.

    The result in an `Interrupted` is in the caller's terms too.

    Example:
        >>> solve(Problem.of([(1, 2), (2, 3)], independent=True, cover=True), Options()).members
        [2]
    """
    if problem.weights and options.algorithm != "auto":
        raise InputError("only auto takes weights: leave out --algorithm (algorithm=)")
    if options.scheduler is None:
        return _best_so_far(problem, options)
    from cliquebound.cluster import connected
    from cliquebound.cluster.search import steps_on

    with connected(options.scheduler, options.time_limit) as cluster:
        return _best_so_far(problem, replace(options, search_elsewhere=partial(steps_on, cluster)))


@deferring_interrupts
def _best_so_far(problem: Problem, options: Options) -> Result:
    """Solve with Ctrl-C deferred, and keep the best answer if memory or threads run out."""
    return best_so_far(partial(_solve, problem, options))


def _solve(problem: Problem, options: Options) -> Result:
    """Search the problem's instance, translate the result back, and refine it if it has a gap."""
    criteria = options.criteria
    if not (problem.weights or problem.cover or problem.loops or problem.required or criteria):
        return _search(problem, problem.graph, None, options)
    instance, scaled = problem.instance, options
    numbered = instance.graph.noting(labels=range(instance.graph.order))
    if options.progress:
        scaled = replace(options, progress=reporting_to(problem, options.progress))
    if criteria:
        criteria.require_right_direction(problem)
        start, threshold = criteria.start_in(problem), criteria.threshold(problem)
        limits = criteria.limits(problem, scaled.progress, start, options.record)
        scaled = replace(scaled, progress=limits, first_clique=start, threshold=threshold)

    def concluded(found: Result, is_finished: bool) -> tuple[Result, Numbers, Exact]:
        chosen, most = instance.improved(found.clique), instance.at_most(found.upper_bound)
        if start := scaled.first_clique:
            candidates = chosen, instance.improved(start), np.array(start)
            chosen = max(
                candidates, key=lambda candidate: problem.value_of(instance.outside(candidate))
            )
        return result_of(problem, found, chosen, most, is_finished), chosen, most

    try:
        found = _search(problem, numbered, instance.integer_weights, scaled)
    except Interrupted as stop:
        raise Interrupted(concluded(stop.result, False)[0]) from None
    except Exhausted as stop:
        raise Exhausted(stop.resource, concluded(stop.result, False)[0]) from None
    result, chosen, most = concluded(found, found.optimal)
    if result.optimal or not found.optimal or not instance.scaling:
        return result
    # The search is finished, but rounding the weights has left a gap.
    from cliquebound.solving.refinement import Refinement

    return Refinement(problem, instance.scaling.weights, options, found, chosen, most).run()


def _search(
    problem: Problem, graph: Graph, integer_weights: Numbers | None, options: Options
) -> Result:
    if options.algorithm == "auto":
        return run_auto(graph, integer_weights, problem.independent, options)
    return run_named(problem, graph, options)
