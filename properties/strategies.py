"""Hypothesis strategies for graphs, and for the heuristics of EXACT_MC.

The strategies for small graphs shrink towards few vertices and few edges. A graph's *order* is its
number of vertices. In a test, write ``@given(small_graphs())``. The examples here take their graphs
from `sampling.draw_examples` instead.
"""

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

# Orders at and around the end of a 64-bit word, of two words, and of a 512-bit vector.
WORD_BOUNDARIES = (63, 64, 65, 128, 129, 512, 513)

_seeds = st.integers(0, 2**32 - 1)


@st.composite
def edge_by_edge(draw: st.DrawFn, max_order: int = 8, min_order: int = 0) -> Graph:
    """Generate graphs in which each edge is a separate choice, so that they shrink well.

    Args:
        max_order: The most vertices.
        min_order: The fewest vertices.

    Returns:
        A strategy for `Graph`.

    Example:
        >>> from cliquebound.properties.sampling import draw_examples
        >>> {graph.order for graph in draw_examples(edge_by_edge(4, min_order=4), 5)}
        {4}
    """
    order = draw(st.integers(min_order, max_order))
    pairs = combinations(range(order), 2)
    return Graph.from_edges(order, [pair for pair in pairs if draw(st.booleans())])


def random_graphs(max_order: int = 16, min_order: int = 0) -> st.SearchStrategy[Graph]:
    """Generate random graphs G(n,p), with p from 0 to 1 in steps of 0.05.

    Args:
        max_order: The most vertices.
        min_order: The fewest vertices.

    Returns:
        A strategy for `Graph`.

    Example:
        >>> from cliquebound.properties.sampling import draw_examples
        >>> all(5 <= graph.order <= 9 for graph in draw_examples(random_graphs(9, 5), 5))
        True
    """
    densities = st.integers(0, 20).map(lambda twentieths: twentieths / 20)
    return st.builds(families.gnp, st.integers(min_order, max_order), densities, _seeds)


def joins(max_parts: int = 4, max_part_order: int = 5) -> st.SearchStrategy[Graph]:
    """Generate joins of small graphs, with five-cycles common among the parts.

    A join has every edge between two different parts.

    Args:
        max_parts: The most parts.
        max_part_order: The most vertices of a part that is no five-cycle. Above 5, the
            `extremal_graphs` are parts too.

    Returns:
        A strategy for `Graph`.

    Example:
        >>> from cliquebound.properties.sampling import draw_examples
        >>> all(graph.order <= 10 for graph in draw_examples(joins(max_parts=2), 5))
        True
    """
    part = st.just(families.cycle(5)) | edge_by_edge(max_part_order, min_order=1)
    if max_part_order > 5:
        part |= extremal_graphs(max_part_order)
    return st.lists(part, min_size=1, max_size=max_parts).map(lambda parts: join(*parts))


@st.composite
def near_joins(draw: st.DrawFn, max_parts: int = 4, max_part_order: int = 5) -> Graph:
    """Generate `joins` with a few edges removed, so that most no longer split into their parts.

    Args:
        max_parts: The most parts. Up to twice as many edges are removed.
        max_part_order: As for `joins`.

    Returns:
        A strategy for `Graph`.

    Example:
        >>> from cliquebound.properties.sampling import draw_examples
        >>> all(graph.order <= 10 for graph in draw_examples(near_joins(max_parts=2), 5))
        True
    """
    graph = draw(joins(max_parts, max_part_order))
    if not graph.size:
        return graph
    removed = draw(st.lists(st.integers(0, graph.size - 1), min_size=1, max_size=2 * max_parts))
    return Graph.from_edges(graph.order, np.delete(graph.edges(), removed, axis=0))


def extremal_graphs(max_order: int = 17) -> st.SearchStrategy[Graph]:
    """Generate Ramsey graphs such as H13, odd cycles, Mycielski's graphs, and their complements.

    Args:
        max_order: The most vertices.

    Returns:
        A strategy for `Graph`, which samples from a fixed list.

    Example:
        >>> from cliquebound.properties.sampling import draw_examples
        >>> all(graph.order <= 7 for graph in draw_examples(extremal_graphs(7), 5))
        True
    """
    known = [
        graph for graph in extremal.extremal_graphs_by_name().values() if graph.order <= max_order
    ]
    return st.sampled_from(known)


def small_graphs() -> st.SearchStrategy[Graph]:
    """Generate graphs of all the kinds above, small enough for brute force to check.

    Returns:
        A strategy for `Graph`: `edge_by_edge`, `random_graphs`, `joins`, `near_joins` or
        `extremal_graphs`, with at most 20 vertices.

    Example:
        >>> from cliquebound.properties.sampling import draw_examples
        >>> all(graph.order <= 20 for graph in draw_examples(small_graphs(), 5))
        True
    """
    return st.one_of(edge_by_edge(), random_graphs(), joins(), near_joins(), extremal_graphs(13))


def boundary_graphs(order: int) -> st.SearchStrategy[Graph]:
    """Generate sparse graphs with a planted clique, to test a bitset at the end of a word.

    They are quick to solve, even in plain Python.

    Args:
        order: The number of vertices, such as one of the `WORD_BOUNDARIES`.

    Returns:
        A strategy for `Graph`.

    Example:
        >>> from cliquebound.properties.sampling import draw_examples
        >>> {graph.order for graph in draw_examples(boundary_graphs(65), 3)}
        {65}
    """
    return st.builds(boundary_graph, st.just(order), _seeds)


def boundary_graph(order: int, seed: int) -> Graph:
    """Return a sparse random graph with a clique planted on the last vertex and on random ones."""
    random = np.random.RandomState(seed)
    planted = {order - 1, *random.choice(order, size=min(order, 6), replace=False).tolist()}
    noise = families.gnp(order, min(1.0, 16 / order), seed).edges()
    return Graph.from_edges(order, [*noise.tolist(), *combinations(planted, 2)])


def arbitrary_heuristics() -> st.SearchStrategy[dict[str, Any]]:
    """Generate options for `exact_mc`: any order, first clique and proper colouring at each node.

    Returns:
        A strategy for dictionaries of keyword arguments.

    Example:
        >>> from cliquebound.properties.sampling import draw_examples
        >>> sorted(draw_examples(arbitrary_heuristics(), 1)[0])
        ['clique', 'colouring', 'ordering']
    """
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
    """Colour by `base`, move a fraction `waste` of the vertices to random classes, and shuffle."""
    classes = base(graph)
    for v in graph:
        if rng.random() < waste:
            classes = [*([u for u in members if u != v] for members in classes), []]
            rng.choice([members for members in classes if graph[v].isdisjoint(members)]).append(v)
    return [rng.sample(members, len(members)) for members in rng.sample(classes, len(classes))]
