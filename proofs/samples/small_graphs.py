"""The graphs of the checks: one of each isomorphism class from networkx's atlas, and samples."""

import random
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import chain, combinations, combinations_with_replacement, permutations
from typing import TypeVar

import networkx

from cliquebound.graphs import Graph, as_graph, families, join, shuffled
from cliquebound.reference import omega

T = TypeVar("T")

ALL_GRAPHS = "all graphs of up to 7 vertices"
ALL_PAIRS = "all pairs of up to 5 vertices each or 8 in all"


@cache
def all_graphs() -> list[Graph]:
    """One graph of each isomorphism class with 1 to 7 vertices."""
    return [as_graph(graph) for graph in networkx.graph_atlas_g() if len(graph)]


@cache
def all_pairs() -> list[tuple[Graph, Graph]]:
    """The pairs of `all_graphs` with up to 5 vertices each, or up to 8 in all."""
    small = [graph for graph in all_graphs() if graph.order <= 5]
    large = [graph for graph in all_graphs() if graph.order > 5]
    uneven = [(a, b) for a in large for b in small if a.order + b.order <= 8]
    return [*combinations_with_replacement(small, 2), *uneven]


def seeded_graphs(count: int, orders: Sequence[int]) -> list[Graph]:
    """Random graphs of each order in turn. Most are dense, where bounds have more to get wrong."""
    densities = (0.3, 0.5, 0.6, 0.7, 0.75, 0.8, 0.85)
    return [
        families.gnp(orders[seed % len(orders)], densities[seed % len(densities)], seed)
        for seed in range(count)
    ]


def seeded_joins(count: int) -> list[Graph]:
    """Joins of a five-cycle and two random graphs, numbered at random."""
    rng = random.Random(0)
    parts = [families.gnp(rng.randint(3, 6), 0.5, seed) for seed in range(2 * count)]
    joins = (join(families.cycle(5), *parts[2 * i : 2 * i + 2]) for i in range(count))
    return [Graph.from_matrix(shuffled(graph, i).matrix()) for i, graph in enumerate(joins)]


def seeded_traps(count: int) -> list[Graph]:
    """Dense graphs whose one maximum clique is on vertices of low degree, so is found late."""
    traps = []
    for seed, decoy in enumerate(seeded_graphs(count, range(12, 16))):
        hidden = range(decoy.order, decoy.order + omega(decoy) + 1)
        ties = [(v, (seed + 3 * v) % decoy.order) for v in hidden]
        edges = [*decoy.edges().tolist(), *combinations(hidden, 2), *ties]
        traps.append(Graph.from_edges(hidden.stop, edges))
    return traps


def numbered_subgraphs(graph: Graph) -> list[Graph]:
    """Each induced subgraph that has a vertex, once in each of its numberings."""
    orders = (order for part in subsets(range(graph.order)) if part for order in permutations(part))
    return list({part.matrix().tobytes(): part for part in map(graph.induced, orders)}.values())


def subsets(items: Iterable[T]) -> Iterator[tuple[T, ...]]:
    listed = list(items)
    return chain.from_iterable(combinations(listed, k) for k in range(len(listed) + 1))


def described(*graphs: Graph) -> str:
    """The graphs in words, with their edges, for a message."""
    return " and ".join(f"{g.order} vertices with edges {g.edges().tolist()}" for g in graphs)
