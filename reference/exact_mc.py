"""EXACT_MC: the scheme of colouring-based algorithms that the paper's lower bound is about.

It reorders the vertices, starts from a heuristic clique, and colours each node. It branches on the
last vertex of the last colour class while the colours could beat the incumbent.

Source: section 6 of Lavnikevich (2013). START and EXACT_MC follow it step for step, with its names.

Departures: the paper leaves the three heuristics open. Our defaults reproduce its Table 6-1.

A Coq theorem is about the text of this file. After an edit, see `proofs/formal/programs.py`.
"""

from cliquebound.reference.basics.adjacency import (
    Adjacency,
    CliqueHeuristic,
    ColouringHeuristic,
    Ordering,
    induced,
    neighbourhood,
    without,
)
from cliquebound.reference.basics.colourings import first_fit
from cliquebound.reference.basics.greedy_clique import greedy_clique
from cliquebound.reference.basics.orderings import ordering_named
from cliquebound.reference.framework.events import (
    Backtrack,
    Branch,
    Call,
    Coloured,
    Cut,
    Improved,
    Leaf,
    Steps,
)
from cliquebound.reference.framework.guards import (
    checked_clique,
    checked_colouring,
    checked_ordering,
)
from cliquebound.reference.framework.solver import solver


def START(
    G: Adjacency,
    REORDERING: Ordering,
    HEURISTIC_CLIQUE: CliqueHeuristic,
    HEURISTIC_COLORING: ColouringHeuristic,
) -> Steps:
    """Yield the steps of the search; return Q_max and Calls."""
    # step A0. Reorder the vertices
    G = induced(G, REORDERING(G))
    Q_curr: list[int] = []
    Calls = 0
    # step A1. A heuristic clique gives the lower bound
    Q_max = tuple(HEURISTIC_CLIQUE(G))
    yield Improved(Q_max)

    def EXACT_MC(G_level: Adjacency, level: int) -> Steps:
        nonlocal Q_max, Calls
        # step A2. With no vertex left, try to improve the solution
        if len(G_level) == 0:
            yield Leaf(tuple(Q_curr))
            if len(Q_curr) > len(Q_max):
                Q_max = tuple(Q_curr)
                yield Improved(Q_max)
            return
        Calls += 1
        yield Call(tuple(Q_curr), tuple(G_level))
        # step A3. A colouring gives the upper bound
        C = HEURISTIC_COLORING(G_level)
        k = len(C)
        yield Coloured(tuple(map(tuple, C)), k)
        # step A4. The basic cycle
        while level + k > len(Q_max):
            # step A5. Select the root vertex
            v = C[k - 1][-1]
            yield Branch(v, level, k, len(Q_max))
            Q_curr.append(v)
            G_next = neighbourhood(G_level, v)
            # step A6. Recursive call
            yield EXACT_MC(G_next, level + 1)
            # step A7. Back from the level below
            G_level = without(G_level, v)
            Q_curr.remove(v)
            C[k - 1].remove(v)
            if len(C[k - 1]) == 0:
                k -= 1
            yield Backtrack(v)
        yield Cut(level, k, len(Q_max))

    yield EXACT_MC(G, 0)
    return Q_max, Calls


@solver()
def exact_mc(
    graph: Adjacency,
    ordering: str | Ordering = "singletons-last",
    clique: CliqueHeuristic = greedy_clique,
    colouring: ColouringHeuristic = first_fit,
) -> Steps:
    """Find a maximum clique by the scheme EXACT_MC of Lavnikevich (2013, section 6).

    A node is a call with at least one vertex: the paper's ``Calls``. Each heuristic below may be a
    name, a fixed answer in your labels, or a function of a dictionary from vertex numbers to their
    neighbours. What it returns is checked.

    Args:
        ordering: The vertex order: "singletons-last", "degeneracy", "degree" or "input".
        clique: The first clique: "greedy" or "none".
        colouring: The colouring of each node: "first-fit", "dsatur" or "optimal".

    Example:
        >>> exact_mc("c5:5").nodes
        32
    """
    return START(
        graph,
        checked_ordering(ordering_named(ordering)),
        checked_clique(clique),
        checked_colouring(colouring),
    )
