"""Translating a solver's result and progress from the instance back to the caller's terms."""

from dataclasses import replace

from cliquebound.graphs import Progress, Result
from cliquebound.graphs.monitoring.monitor import OnProgress
from cliquebound.graphs.results.result import TOLERANCE
from cliquebound.graphs.results.statistics import SubsolverStatistics
from cliquebound.graphs.weighting.exact import Exact
from cliquebound.solving.instance import Numbers
from cliquebound.solving.problem import Problem


def reporting_to(problem: Problem, progress: OnProgress | None) -> OnProgress | None:
    """Wrap the caller's `progress` function, so that it gets the caller's sizes and weights."""
    instance, weights = problem.instance, problem.weights
    if progress is None or not (weights or instance.taken):
        return progress

    def report(state: Progress) -> None:
        size, bound = state.size + len(instance.taken), instance.at_most(state.upper_bound)
        if weights is None:
            return progress(replace(state, size=size, upper_bound=bound))
        weight = weights.at_least(instance.at_least(int(state.weight or 0), state.size))
        return progress(
            replace(state, size=size, weight=weight, upper_bound=weights.at_most(bound))
        )

    return report if callable(progress) else progress


def result_of(
    problem: Problem, found: Result, chosen: Numbers, most: Exact, is_finished: bool
) -> Result:
    """The caller's `Result`, with the nodes, time and statistics of the solver's result, `found`.

    The answer is `chosen`, in the instance's vertex numbers. No clique or independent set is worth
    more than `most`.
    """
    members = sorted(problem.instance.outside(chosen))
    valuation = problem.valuation(problem.value_of(members), most)
    value, lower, upper, _ = valuation
    is_rounded = is_finished and lower != upper and valuation.are_within(TOLERANCE)
    return Result(
        problem.graph.labels_of(problem.opposite_if_cover(members)),
        lower,
        upper,
        found.nodes,
        found.seconds,
        found.algorithm,
        weight=value if problem.weights else None,
        tolerance=TOLERANCE if is_rounded else 0.0,
        statistics=[_in_callers_terms(problem, entry) for entry in found.statistics],
    )


def _in_callers_terms(problem: Problem, entry: SubsolverStatistics) -> SubsolverStatistics:
    """A subsolver's statistics in the caller's weights. For a cover the bounds change places."""
    instance, lower, upper = problem.instance, entry.lower_bound, entry.upper_bound
    if lower is not None:
        value = instance.at_least(lower, instance.graph.order)
        lower = problem.valuation(value, value)[2 if problem.cover else 1]
    if upper is not None:
        most = instance.at_most(upper)
        upper = problem.valuation(most, most)[1 if problem.cover else 2]
    if not problem.cover:
        return replace(entry, lower_bound=lower, upper_bound=upper)
    swapped = replace(entry, lower_moves=entry.upper_moves, upper_moves=entry.lower_moves)
    return replace(swapped, lower_bound=upper, upper_bound=lower)
