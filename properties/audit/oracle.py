"""The audit's own exhaustive search. It shares nothing with the solvers, which it may judge."""

import math
from collections.abc import Sequence

from cliquebound.graphs import Graph


class TooHard(Exception):  # noqa: N818 - reads as the fact it reports
    """The search has used up its steps."""


def is_weighted(graph: Graph) -> bool:
    return "weight" in graph.attributes


def weights_of(graph: Graph) -> Sequence[int]:
    return graph.attributes.get("weight", [1] * graph.order)


def heaviest_clique(graph: Graph, steps: float = math.inf) -> list[int]:
    rows = [sum(1 << u for u in graph.neighbours(v).tolist()) for v in range(graph.order)]
    return Search(rows, weights_of(graph), steps).heavier((1 << graph.order) - 1, -1) or []


class Search:
    """A set of vertices is the bits of an integer, and `rows[v]` has the neighbours of v."""

    def __init__(self, rows: list[int], weights: Sequence[int], steps: float = math.inf) -> None:
        self._rows, self._weights, self._steps = rows, weights, steps

    def heavier(self, candidates: int, lower_bound: int) -> list[int] | None:
        """The heaviest clique among the candidates, if it weighs more than `lower_bound`."""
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
        """Each vertex with a bound for those up to it: a clique has one of an independent set."""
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
