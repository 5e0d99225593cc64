"""Graphs whose optimum is known by construction, and operations that keep it known.

A `Case` is such a graph with an optimal clique, and a `Ladder` is a series of ever harder cases.
Each function's docstring says why the clique that it returns is optimal.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, combinations
from typing import Any

import numpy as np
from numpy.random import RandomState
from numpy.typing import NDArray

from cliquebound.graphs import Graph, join
from cliquebound.properties.audit.oracle import Search, heaviest_clique, is_weighted, weights_of


@dataclass(frozen=True)
class Case:
    """A `graph` with one of its heaviest cliques, `clique`, in vertex numbers."""

    graph: Graph
    clique: list[int]

    def __post_init__(self) -> None:
        if not is_clique(self.graph, self.clique):
            raise ValueError("the optimum of a case must be a clique")

    @property
    def optimum(self) -> int:
        """The weight of the clique, or its size in a graph without weights."""
        weights = weights_of(self.graph)
        return sum(weights[v] for v in self.clique)


@dataclass(frozen=True)
class Family:
    """A way to build the cases of a ladder at any of the `clique_sizes`.

    `members(random, size)` returns the cases whose clique has that size.
    """

    clique_sizes: range
    members: Callable[[RandomState, int], list[Case]]


@dataclass(frozen=True)
class Ladder:
    """A series of ever harder cases of one kind, which the audit tries in order.

    If it `is_steady`, one vertex more costs no solver much more time. To try a size between two
    cases, the audit takes a subgraph of the larger one. Where the clique grows, a subgraph would
    lose what makes the graph hard, so the ladder has a `family` that builds such sizes.
    """

    name: str
    cases: list[Case]
    is_steady: bool = False
    family: Family | None = None


def is_clique(graph: Graph, vertices: list[int]) -> bool:
    among = graph.matrix()[np.ix_(vertices, vertices)]
    return bool(among.sum() == len(vertices) * (len(vertices) - 1))


def searched(graph: Graph) -> Case:
    """Return the case of a small or sparse graph, whose optimum the oracle finds."""
    return Case(graph, heaviest_clique(graph))


def coloured(adjacent: NDArray[np.bool_], colours: NDArray[Any], clique: list[int]) -> Case:
    """Plant the clique, and delete the edges within each of the `colours`.

    The clique has a vertex of each colour, and no clique can have more.
    """
    if len(clique) != len(set(colours.tolist())):
        raise ValueError("the clique must have a vertex of each colour")
    adjacent = adjacent.copy()
    adjacent[np.ix_(clique, clique)] = True
    return Case(Graph.from_matrix(adjacent & (colours[:, None] != colours)), clique)


def needle(random: RandomState, order: int, size: int, weights: list[int] | None = None) -> Case:
    """Build a *needle*: plant a clique, then add each edge that makes no other clique as heavy.

    So the optimum is unique, and very many cliques fall just short: one unsound cut loses it.
    """
    heavy = weights or [1] * order
    target = sum(heavy[:size])
    if max(heavy) >= target:
        raise ValueError("the clique must outweigh every vertex")
    rows = [((1 << size) - 1) ^ (1 << v) if v < size else 0 for v in range(order)]
    search, edges = Search(rows, heavy), list(combinations(range(size), 2))
    # The later its edges are offered, the lower are the degrees in the clique.
    delay = random.uniform(0, 0.3)
    pairs = [(u, v) for v in range(size, order) for u in range(v)]
    for u, v in sorted(pairs, key=lambda pair: random.random_sample() + delay * (pair[0] < size)):
        if search.heavier(rows[u] & rows[v], target - 1 - heavy[u] - heavy[v]) is None:
            rows[u] |= 1 << v
            rows[v] |= 1 << u
            edges.append((u, v))
    return Case(with_weights(Graph.from_edges(order, edges), weights), list(range(size)))


def joined(*parts: Case) -> Case:
    """Return the join of the cases, whose optimum is the union of theirs."""
    clique = [start + v for start, part in _placed(parts) for v in part.clique]
    return Case(_with_weights_of(parts, join(*(part.graph for part in parts))), clique)


def disjoint_union(*parts: Case) -> Case:
    """Return the cases with no edge between them, whose optimum is the best of theirs."""
    edges = np.concatenate([part.graph.edges() + start for start, part in _placed(parts)])
    graph = Graph.from_edges(sum(part.graph.order for part in parts), edges)
    start, best = max(_placed(parts), key=lambda placed: placed[1].optimum)
    return Case(_with_weights_of(parts, graph), [start + v for v in best.clique])


def sparsified(random: RandomState, case: Case, fraction: float) -> Case:
    """Delete about this `fraction` of the edges outside the optimum, which makes no new clique."""
    edges = case.graph.edges()
    is_kept = np.isin(edges, case.clique).all(axis=1) | (
        random.random_sample(len(edges)) >= fraction
    )
    graph = Graph.from_edges(case.graph.order, edges[is_kept])
    return Case(graph.having(case.graph.attributes), case.clique)


def trimmed(case: Case, order: int) -> Case:
    """Return an induced subgraph of `order` vertices.

    The vertices outside the optimum go first, so what is left of the optimum stays optimal.
    """
    clique = case.clique[:order]
    others = sorted(set(range(case.graph.order)) - set(case.clique))
    kept = sorted(clique + others[: order - len(clique)])
    graph = replace(case.graph.induced(kept), labels=range(order))
    return Case(graph, np.searchsorted(kept, clique).tolist())


def renumbered(random: RandomState, case: Case) -> Case:
    """Return the same case with its vertices in a random order."""
    order = random.permutation(case.graph.order)
    graph = replace(case.graph.induced(order.tolist()), labels=range(len(order)))
    return Case(graph, np.argsort(order)[case.clique].tolist())


def with_near_equal_weights(random: RandomState, case: Case) -> Case:
    """Give an unweighted case weights of 18 to 20.

    Its clique gets 20 throughout, so it is both largest and heaviest.
    """
    weights = random.randint(18, 21, case.graph.order)
    weights[case.clique] = 20
    return Case(with_weights(case.graph, weights.tolist()), case.clique)


def with_weights(graph: Graph, weights: Sequence[int] | None) -> Graph:
    return graph if weights is None else graph.having({"weight": weights})


def _placed(parts: Sequence[Case]) -> list[tuple[int, Case]]:
    """Pair each part with the number of its first vertex, when the parts are laid end to end."""
    starts = accumulate((part.graph.order for part in parts), initial=0)
    return list(zip(starts, parts, strict=False))


def _with_weights_of(parts: Sequence[Case], graph: Graph) -> Graph:
    weights = [weight for part in parts for weight in weights_of(part.graph)]
    return with_weights(graph, weights if is_weighted(parts[0].graph) else None)
