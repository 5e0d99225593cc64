"""The domination number and the independent domination number, by branch and bound.

A vertex *dominates* itself and its neighbours. The search takes the undominated vertex that the
fewest candidates can dominate, and branches on those candidates. Undominated vertices that share no
candidate each need one of their own, which gives the lower bound.
"""

from cliquebound.optimized.engine.integer_sets import members_of
from cliquebound.properties.invariants.errors import Undecided
from cliquebound.properties.invariants.forms import Forms

# The most undominated vertices that a quick search may look at, over all its nodes.
_QUICK_STEPS = 20_000


def domination_number(graph: Forms, is_independent: bool) -> int:
    """Return the size of a smallest dominating set, or of a smallest independent one.

    Raise `Undecided`, with the bounds so far, if the time or the steps run out.
    """
    closed = [row | 1 << vertex for vertex, row in enumerate(graph.rows)]
    everything = (1 << graph.order) - 1
    best, steps, lower = graph.order, 0, None
    # Each node has the count of its chosen vertices, the undominated ones, and the candidates.
    nodes = [(0, everything, everything)]
    while nodes:
        size, undominated, candidates = nodes.pop()
        if not undominated:
            best = min(best, size)
            continue
        options = sorted(
            (closed[v] & candidates for v in members_of(undominated)), key=int.bit_count
        )
        bound = size + _disjoint_count(options)
        lower, steps = lower or bound, steps + len(options)
        if bound >= best or not options[0]:
            continue
        try:
            graph.check_time()
        except Undecided:
            raise Undecided(lower, best) from None
        if graph.is_quick and steps > _QUICK_STEPS:
            raise Undecided(lower, best)
        gains = {v: closed[v] & undominated for v in members_of(options[0])}
        children, tried = [], list[int]()
        for vertex in sorted(gains, key=lambda v: -gains[v].bit_count()):
            candidates ^= 1 << vertex
            # A candidate that dominates no more than an earlier one can be swapped for that.
            if is_independent or all(gains[vertex] & ~gain for gain in tried):
                left = undominated ^ gains[vertex]
                children.append(
                    (size + 1, left, candidates & left if is_independent else candidates)
                )
                tried.append(gains[vertex])
        nodes += reversed(children)
    return best


def _disjoint_count(sets: list[int]) -> int:
    """How many of the sets a greedy choice finds that are pairwise disjoint."""
    used, count = 0, 0
    for members in sets:
        if not members & used:
            used, count = used | members, count + 1
    return count
