"""Branch and reduce, put together plainly."""

from collections.abc import Iterator, Sequence

from cliquebound.graphs import Graph, Result
from cliquebound.graphs.monitoring.monitor import Monitor, OnProgress
from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.reference.basics.adjacency import Adjacency, induced, is_clique
from cliquebound.reference.covers.clique_cover import greedy_cover
from cliquebound.reference.covers.crowns import crown
from cliquebound.reference.covers.local_search import by_edge_weights, greedy_set, peeled
from cliquebound.reference.covers.rules import (
    RULES,
    Chosen,
    Reduced,
    Rule,
    dropping,
    neighbours_of,
    taking,
)
from cliquebound.reference.framework.events import Call, Steps, outcome
from cliquebound.reference.framework.solver import counted_search

ALL_RULES = (*RULES, crown)


def largest_independent_set(
    graph: Graph, *, time_limit: float | None = None, progress: OnProgress | None = None
) -> Result:
    """`independent_set`, with bounds on the way. A node is a component that needs a branch."""
    monitor = Monitor(graph, time_limit, progress, independent=True)
    return monitor.run("auto", lambda: _solve(graph.neighbour_sets(), monitor))


def independent_set(graph: Adjacency, rules: Sequence[Rule] = ALL_RULES) -> Chosen:
    """A maximum independent set.

    >>> from cliquebound.graphs import families
    >>> len(independent_set(families.cycle(101).neighbour_sets()))
    50
    """
    chosen: Chosen = outcome(_search(graph, rules))
    return chosen


def reduced(graph: Adjacency, rules: Sequence[Rule] = ALL_RULES) -> Reduced:
    """Apply the rules until none applies."""
    lifts = []
    while step := _first_reduction(graph, rules):
        graph = step.graph
        lifts.append(step.lift)

    def lift(chosen: Chosen) -> Chosen:
        for undo in reversed(lifts):
            chosen = undo(chosen)
        return chosen

    return Reduced(graph, lift)


def components(graph: Adjacency) -> Iterator[Adjacency]:
    unreached = set(graph)
    while unreached:
        part = {min(unreached)}
        while more := neighbours_of(graph, part) - part:
            part |= more
        unreached -= part
        yield induced(graph, sorted(part))


def mirrors(graph: Adjacency, pivot: int) -> list[int]:
    """If no solution has the pivot, each has two of its neighbours, and so none of these."""
    at_distance_two = neighbours_of(graph, graph[pivot]) - graph[pivot] - {pivot}
    return sorted(v for v in at_distance_two if is_clique(graph, graph[pivot] - graph[v]))


def _first_reduction(graph: Adjacency, rules: Sequence[Rule]) -> Reduced | None:
    for rule in rules:
        for vertex in graph:
            checkpoint()
            if step := rule(graph, vertex):
                return step
    return None


def _solve(graph: Adjacency, monitor: Monitor) -> None:
    """The root of `_search`, which reports the bounds as each component is solved."""
    monitor.offer(greedy_set(graph, lambda v: -len(graph[v])))
    monitor.tighten(len(greedy_cover(graph)))
    rest, lift = reduced(graph)
    parts = list(components(rest))
    found, bounds = list(map(_local_search, parts)), [len(greedy_cover(part)) for part in parts]
    for index, part in enumerate(parts):
        monitor.offer(list(lift(frozenset().union(*found))))
        monitor.tighten(len(lift(frozenset())) + sum(bounds))
        found[index] = counted_search(_branch(part, ALL_RULES, found[index]), monitor)
        bounds[index] = len(found[index])
    monitor.offer(list(lift(frozenset().union(*found))))


def _search(graph: Adjacency, rules: Sequence[Rule]) -> Steps:
    rest, lift = reduced(graph, rules)
    chosen: Chosen = frozenset()
    for part in components(rest):
        chosen |= yield _branch(part, rules, _local_search(part))
    return lift(chosen)


def _local_search(graph: Adjacency) -> Chosen:
    return by_edge_weights(graph, peeled(graph), swaps=len(graph))


def _branch(graph: Adjacency, rules: Sequence[Rule], best: Chosen) -> Steps:
    yield Call((), tuple(graph))
    pivot = max(graph, key=lambda vertex: len(graph[vertex]))
    with_pivot = taking(graph, frozenset({pivot}))
    for rest, lift in (dropping(graph, pivot, *mirrors(graph, pivot)), with_pivot):
        if len(lift(frozenset())) + len(greedy_cover(rest)) > len(best):
            best = max(best, lift((yield _search(rest, rules))), key=len)
    return best
