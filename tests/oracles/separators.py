"""A plain version of the search for a vertex separator, a few vertices that cut a graph in two."""

from collections.abc import Iterator

from cliquebound.reference.basics.adjacency import Adjacency


def borders(graph: Adjacency, root: int) -> Iterator[tuple[int, list[int]]]:
    """Grow a region by the vertex that exposes the fewest others. Yield its order and border."""
    reached, border = {root}, [root]
    while border:
        vertex = min(border, key=lambda v: len(graph[v] - reached))
        border = [v for v in border if v != vertex] + sorted(graph[vertex] - reached)
        reached |= graph[vertex]
        yield len(reached) - len(border), border


def separator(graph: Adjacency, roots: list[int], least_side: int) -> list[int]:
    """The best of the borders that have `least_side` vertices on each side for each of theirs."""
    best, best_score = [], 0.0
    for root in roots:
        for inside, border in borders(graph, root):
            side = min(inside, len(graph) - inside - len(border))
            if border and side >= least_side * len(border) and side / len(border) ** 2 > best_score:
                best, best_score = border, side / len(border) ** 2
    return best
