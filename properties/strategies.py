"""Hypothesis strategies for graphs. Each shrinks towards few vertices and few edges."""

import random
from collections.abc import Callable
from functools import partial
from itertools import combinations
from typing import Any

import numpy as np
from hypothesis import strategies as st

from cliquebound.graphs import Graph, families, join
from cliquebound.properties import extremal
from cliquebound.reference import dsatur, first_fit, optimal_colouring
from cliquebound.reference.basics.adjacency import Adjacency, Colouring
from cliquebound.reference.basics.greedy_clique import greedy_clique

# Sizes at and just past the end of a 64-bit word, and of a 512-bit vector.
WORD_BOUNDARIES = (63, 64, 65, 128, 129, 512, 513)

_seeds = st.integers(0, 2**32 - 1)


@st.composite
def edge_by_edge(draw: st.DrawFn, max_order: int = 8, min_order: int = 0) -> Graph:
    """Graphs in which each edge is a choice of its own."""
    order = draw(st.integers(min_order, max_order))
    pairs = combinations(range(order), 2)
    return Graph.from_edges(order, [pair for pair in pairs if draw(st.booleans())])


def random_graphs(max_order: int = 16, min_order: int = 0) -> st.SearchStrategy[Graph]:
    """G(n,p) across all densities."""
    densities = st.integers(0, 20).map(lambda twentieths: twentieths / 20)
    return st.builds(families.gnp, st.integers(min_order, max_order), densities, _seeds)


def joins(max_parts: int = 4, max_part_order: int = 5) -> st.SearchStrategy[Graph]:
    """Joins of small graphs, with five-cycles common among them."""
    part = st.just(families.cycle(5)) | edge_by_edge(max_part_order, min_order=1)
    if max_part_order > 5:
        part |= extremal_graphs(max_part_order)
    return st.lists(part, min_size=1, max_size=max_parts).map(lambda parts: join(*parts))


@st.composite
def near_joins(draw: st.DrawFn, max_parts: int = 4, max_part_order: int = 5) -> Graph:
    """Joins with a few edges removed."""
    graph = draw(joins(max_parts, max_part_order))
    if not graph.size:
        return graph
    removed = draw(st.lists(st.integers(0, graph.size - 1), min_size=1, max_size=2 * max_parts))
    return Graph.from_edges(graph.order, np.delete(graph.edges(), removed, axis=0))


def extremal_graphs(max_order: int = 17) -> st.SearchStrategy[Graph]:
    """Ramsey graphs such as H13, odd cycles, Mycielski's graphs, and their complements."""
    known = [
        graph for graph in extremal.extremal_graphs_by_name().values() if graph.order <= max_order
    ]
    return st.sampled_from(known)


def small_graphs() -> st.SearchStrategy[Graph]:
    """All of the above, at sizes that brute force can check."""
    return st.one_of(edge_by_edge(), random_graphs(), joins(), near_joins(), extremal_graphs(13))


def boundary_graphs(order: int) -> st.SearchStrategy[Graph]:
    """Graphs of `order` vertices that are quick to solve, even in plain Python."""
    return st.builds(boundary_graph, st.just(order), _seeds)


def boundary_graph(order: int, seed: int) -> Graph:
    """A sparse random graph with a clique planted on the last vertex and across the words."""
    random = np.random.RandomState(seed)
    planted = {order - 1, *random.choice(order, size=min(order, 6), replace=False).tolist()}
    noise = families.gnp(order, min(1.0, 16 / order), seed).edges()
    return Graph.from_edges(order, [*noise.tolist(), *combinations(planted, 2)])


# MERGED Hypothesis strategies for the three heuristics that EXACT_MC leaves open.


def arbitrary_heuristics() -> st.SearchStrategy[dict[str, Any]]:
    """Options for `exact_mc`: any order, any first clique, any proper colouring at each node."""
    bases = st.sampled_from([optimal_colouring, dsatur, first_fit])
    return st.builds(_heuristics, st.integers(0, 2**32), bases, st.sampled_from([0, 0.1, 0.5]))


def _heuristics(seed: int, base: Callable[[Adjacency], Colouring], waste: float) -> dict[str, Any]:
    rng = random.Random(seed)
    return {
        "ordering": lambda graph: rng.sample(list(graph), len(graph)),
        "clique": lambda graph: greedy_clique(graph)[: rng.randint(0, len(graph))],
        "colouring": partial(_disturbed, rng, base, waste),
    }


def _disturbed(
    rng: random.Random, base: Callable[[Adjacency], Colouring], waste: float, graph: Adjacency
) -> Colouring:
    """Move a share `waste` of the vertices to any class that admits them, and shuffle."""
    classes = base(graph)
    for v in graph:
        if rng.random() < waste:
            classes = [*([u for u in members if u != v] for members in classes), []]
            rng.choice([members for members in classes if graph[v].isdisjoint(members)]).append(v)
    return [rng.sample(members, len(members)) for members in rng.sample(classes, len(classes))]
