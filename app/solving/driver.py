"""The one path from a problem and options to a result."""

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
    """The result is in the caller's labels and weights, and so is that of an `Interrupted`.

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
    return best_so_far(partial(_solve, problem, options))


def _solve(problem: Problem, options: Options) -> Result:
    question = options.question
    if not (problem.weights or problem.cover or problem.loops or problem.required or question):
        return _search(problem, problem.graph, None, options)
    instance, scaled = problem.instance, options
    numbered = instance.graph.noting(labels=range(instance.graph.order))
    if options.progress:
        scaled = replace(options, progress=reporting_to(problem, options.progress))
    if question:
        question.require_suits(problem)
        start, threshold = question.start_in(problem), question.threshold(problem)
        limits = question.limits(problem, scaled.progress, start, options.record)
        scaled = replace(scaled, progress=limits, first_clique=start, threshold=threshold)

    def concluded(found: Result, is_finished: bool) -> tuple[Result, Numbers, Exact]:
        chosen, most = instance.improved(found.clique), instance.at_most(found.upper_bound)
        if start := scaled.first_clique:
            rivals = chosen, instance.improved(start), np.array(start)
            chosen = max(rivals, key=lambda rival: problem.value_of(instance.outside(rival)))
        return result_of(problem, found, chosen, most, is_finished), chosen, most

    try:
        found = _search(problem, numbered, instance.whole, scaled)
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


def _search(problem: Problem, graph: Graph, whole: Numbers | None, options: Options) -> Result:
    if options.algorithm == "auto":
        return run_auto(graph, whole, problem.independent, options)
    return run_named(problem, graph, options)
