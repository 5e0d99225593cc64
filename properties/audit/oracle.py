"""The audit's oracle: a plain branch and bound for a heaviest clique, with a colouring bound.

It shares no code with the package's solvers, so that they can be audited too.
"""

import math
from collections.abc import Sequence

from cliquebound.graphs import Graph


class TooHard(Exception):  # noqa: N818 - reads as the fact it reports
    """Raised when the search has used up its steps."""


def is_weighted(graph: Graph) -> bool:
    return "weight" in graph.attributes


def weights_of(graph: Graph) -> Sequence[int]:
    """Return the weight of each vertex, which is 1 in a graph without weights."""
    return graph.attributes.get("weight", [1] * graph.order)


def heaviest_clique(graph: Graph, steps: float = math.inf) -> list[int]:
    """Return a heaviest clique in vertex numbers, or raise `TooHard` after so many `steps`."""
    rows = [sum(1 << u for u in graph.neighbours(v).tolist()) for v in range(graph.order)]
    return Search(rows, weights_of(graph), steps).heavier((1 << graph.order) - 1, -1) or []


class Search:
    """The search on one graph. Vertex sets are bitsets, and `rows[v]` has the neighbours of v."""

    def __init__(self, rows: list[int], weights: Sequence[int], steps: float = math.inf) -> None:
        self._rows, self._weights, self._steps = rows, weights, steps

    def heavier(self, candidates: int, lower_bound: int) -> list[int] | None:
        """Return the heaviest clique among the candidates if it exceeds `lower_bound`, or None."""
        best: list[int] | None = [] if lower_bound < 0 else None
        for v, bound in reversed(self._bounded(candidates)):
            if bound <= lower_bound:
                break
            candidates ^= 1 << v
            rest = self.heavier(candidates & self._rows[v], lower_bound - self._weights[v])
            if rest is not None:
                best = [*rest, v]
                lower_bound = sum(self._weights[u] for u in best)
        return best

    def _bounded(self, left: int) -> list[tuple[int, int]]:
        """Colour the vertices `left` greedily, and list each with a bound for those up to it.

        A clique has at most one vertex of a class, so the bound adds up each class's top weight.
        """
        self._steps -= left.bit_count()
        if self._steps < 0:
            raise TooHard
        listed, bound = [], 0
        while left:
            free, before = left, bound
            while free:
                v = free.bit_length() - 1
                left ^= 1 << v
                free &= left & ~self._rows[v]
                bound = max(bound, before + self._weights[v])
                listed.append((v, bound))
        return listed
