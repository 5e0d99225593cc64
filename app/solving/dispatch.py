"""Calling the solver that the options name. Each is imported only when it is needed."""

from collections.abc import Hashable, Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from cliquebound.graphs import Graph, Result, complement
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.registry import algorithm_named
from cliquebound.solving.instance import Numbers
from cliquebound.solving.options import Options
from cliquebound.solving.problem import Problem

# The most threads that the default solver is given, however many are asked for.
_MOST_THREADS = 1024


def run_auto(
    graph: Graph, integer_weights: Numbers | None, independent: bool, options: Options
) -> Result:
    """Find a largest, or with weights a heaviest, clique or independent set by ``auto``."""
    given: dict[str, Any] = {"time_limit": options.time_limit, "progress": options.progress}
    if not options.is_default:
        return _reference_auto(graph, integer_weights, independent=independent, **given)
    if options.threads:
        given["threads"] = min(int(options.threads), _MOST_THREADS)
    if options.record or options.criteria:
        given |= {name: getattr(options, name) for name in ("record", "first_clique", "threshold")}
    if options.search_elsewhere:
        given["search_elsewhere"] = options.search_elsewhere
    from cliquebound.optimized.solver import solve

    return solve(graph, integer_weights, independent=independent, **given)


def _reference_auto(
    graph: Graph, weights: Numbers | None, *, independent: bool, **given: Any
) -> Result:
    from cliquebound.reference import auto
    from cliquebound.reference.independent_sets.unweighted import largest_independent_set
    from cliquebound.reference.independent_sets.weighted import heaviest_independent_set
    from cliquebound.reference.weighted import heaviest_clique

    if weights is None:
        return largest_independent_set(graph, **given) if independent else auto(graph, **given)
    return (heaviest_independent_set if independent else heaviest_clique)(graph, weights, **given)


def run_named(problem: Problem, graph: Graph, options: Options) -> Result:
    """Solve by any algorithm but ``auto``.

    These algorithms find only cliques, so an independent set is sought in the complement.
    """
    if not problem.independent:
        return _clique(problem, graph, options)
    monitor = Monitor(graph, options.time_limit, options.progress, independent=True)
    made: list[Graph] = []
    name = algorithm_named(options.algorithm).name
    stopped = monitor.run(name, lambda: made.append(complement(graph)))
    if not made:
        return stopped
    result = _clique(problem, made[0], options.after(stopped.seconds))
    return replace(result, seconds=result.seconds + stopped.seconds)


def _clique(problem: Problem, graph: Graph, options: Options) -> Result:
    chosen = algorithm_named(options.algorithm)
    solver = chosen.solver("reference" if options.heuristics else options.engine)
    given = _heuristics(problem, graph, options)
    result: Result = solver(
        graph, time_limit=options.time_limit, progress=options.progress, **given
    )
    return replace(result, algorithm=chosen.name) if chosen.own else result


def _heuristics(problem: Problem, graph: Graph, options: Options) -> dict[str, Any]:
    """The solver's keywords for the caller's ordering, colouring and first clique.

    Fixed answers are translated here from the caller's labels, which the solver may not be given.
    """
    given = algorithm_named(options.algorithm).options(options.ordering) | options.heuristics
    if all(isinstance(value, str) for value in given.values()):
        return given
    from cliquebound.reference.framework.guards import checked_ordering
    from cliquebound.reference.framework.options import as_function

    graph = graph.noting(labels=problem.instance.graph.labels)
    omitted = set(problem.graph.labels).difference(graph.labels)
    functions: dict[str, Any] = {
        role: as_function(role, _without(omitted, role, value) if omitted else value, graph)
        for role, value in given.items()
    }
    is_compiled = algorithm_named(options.algorithm).engine_named(options.engine) != "reference"
    if is_compiled and not options.heuristics:
        ordering = checked_ordering(functions["ordering"])
        functions["ordering"] = np.array(ordering(graph.neighbour_sets()))
    return functions


def _without(labels: set[Hashable], role: str, fixed: Any) -> Any:
    """A fixed ordering, clique or colouring without the `labels` that the solver lacks."""
    from cliquebound.reference.framework.guards import classes_of

    if isinstance(fixed, str) or not isinstance(fixed, Iterable):
        return fixed
    if role == "colouring":
        return [_without(labels, "class", members) for members in classes_of(fixed)]
    return [item for item in fixed if not (isinstance(item, Hashable) and item in labels)]
