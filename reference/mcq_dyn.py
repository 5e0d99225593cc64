"""MaxCliqueDyn: MCQ that sorts the candidates by degree again at the levels near the root.

Sorting tightens the colouring but is slow. So it is done only at levels down to which a small
fraction of all steps were taken.

Source: Konc and Janežič (2007).

Departures: the steps follow the authors' own code. That code sorts unstably, so its counts depend
on the platform. This sort is stable, so the counts are close to theirs, not equal.
"""

from collections import Counter
from collections.abc import Callable

from numpy import float32

from cliquebound.reference.basics.adjacency import Adjacency, induced
from cliquebound.reference.basics.colourings import first_fit
from cliquebound.reference.basics.orderings import degree_order
from cliquebound.reference.framework.events import Steps
from cliquebound.reference.framework.loop import (
    Numberer,
    Numbering,
    Search,
    above_threshold,
    from_root,
)
from cliquebound.reference.framework.roots import mcq_root
from cliquebound.reference.framework.solver import solver

# A node is sorted if less than this fraction of all steps were taken down to its level.
T_LIMIT = float32(0.025)


@solver(root_nodes=0)
def mcq_dyn(graph: Adjacency) -> Steps:
    """Find a maximum clique by MCQ with sorting near the root (Konc and Janežič 2007).

    A node is one of the authors' "steps": a call with at least one candidate, the root not
    included.

    Example:
        >>> mcq_dyn("c5:3").nodes
        69
    """
    return from_root(graph, mcq_root(graph), _dynamic(degree_order, counts_first=True))


@solver(root_nodes=0)
def mcq_dyn_table(graph: Adjacency) -> Steps:
    """Run the form of `mcq_dyn` that gives the MCQ-Dyn column of Lavnikevich's Table 7-1.

    It tests the ratio before it counts the step, and sorts by exchange. Nodes are counted as in
    `mcq_dyn`. Both changes are inferred from the printed counts and are unconfirmed.

    Example:
        >>> mcq_dyn_table("c5:3").nodes
        84
    """
    return from_root(graph, mcq_root(graph), _dynamic(_exchange_sort, counts_first=False))


def _dynamic(sort: Callable[[Adjacency], list[int]], counts_first: bool) -> Numberer:
    """Make the numberer. With `counts_first`, a step is counted before the ratio is tested."""
    # Steps taken down to each level, and how many of those above it that includes.
    steps_to: Counter[int] = Counter()
    included: Counter[int] = Counter()
    steps = 0

    def number(search: Search, candidates: list[int]) -> Numbering:
        nonlocal steps
        level = len(search.clique)
        total = steps + 1 if counts_first else steps
        steps += 1
        if total and float32(steps_to[level]) / float32(total) < T_LIMIT:
            candidates = sort(induced(search.graph, candidates))
        steps_to[level] += 1
        steps_to[level + 1] += steps_to[level] - included[level + 1]
        included[level + 1] = steps_to[level]
        return above_threshold(search, candidates, first_fit(search.graph, candidates))

    return number


def _exchange_sort(graph: Adjacency) -> list[int]:
    order = list(graph)
    for i in range(len(order)):
        for j in range(i + 1, len(order)):
            if len(graph[order[j]]) > len(graph[order[i]]):
                order[i], order[j] = order[j], order[i]
    return order
