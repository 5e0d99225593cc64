"""The stages of an audit, in order, and the graphs of each.

A stage is a list of *ladders*: series of ever harder graphs with known optima. The stages of small
graphs, with and without awkward weights, are made here and solved by the oracle. Those of large
graphs come from `ladders`.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache, partial

import networkx
from numpy.random import RandomState

from cliquebound.graphs import Graph, as_graph, families, join, shuffled
from cliquebound.properties import strategies
from cliquebound.properties.audit import ladders
from cliquebound.properties.audit.constructions import (
    Case,
    Ladder,
    searched,
    with_near_equal_weights,
    with_weights,
)
from cliquebound.properties.audit.oracle import heaviest_clique
from cliquebound.properties.sampling import draw_examples

# A function that yields lists of vertex weights for a graph.
Weightings = Callable[[RandomState, Graph], Iterator[list[int]]]


def _with_ordinary_weights(random: RandomState, graph: Graph) -> Graph:
    return with_weights(graph, random.randint(1, 21, graph.order).tolist())


def _weighted_ladder(stage: str, random: RandomState, times: int) -> Ladder:
    """Return the ladder of a weighted stage: small random graphs, each with its `WEIGHTINGS`."""
    cases = []
    for order in sorted([2, 3, 5, 8, 11, 14] * times):
        graph = families.gnp(order, random.uniform(0.4, 0.9), random.randint(2**31 - 1))
        cases += [searched(with_weights(graph, w)) for w in WEIGHTINGS[stage](random, graph)]
    return Ladder(stage, cases)


def _among(choices: list[list[int]], random: RandomState, graph: Graph) -> Iterator[list[int]]:
    """Yield a list of weights for each of the `choices`, drawn at random from its values."""
    return (random.choice(values, graph.order).tolist() for values in choices)


def _around(widths: list[int], random: RandomState, graph: Graph) -> Iterator[list[int]]:
    """Yield weights that lie, or whose sums lie, on both sides of 2^width, for each width.

    Only their last bits decide between cliques.
    """
    omega = len(heaviest_clique(graph))
    for limit in (1 << width for width in widths):
        for levels in ([limit], [limit, 4], [limit // omega], [limit // 2], [limit, limit // 2]):
            chosen = random.randint(len(levels), size=graph.order).tolist()
            yield [levels[level] + int(random.randint(-3, 4)) for level in chosen]


def _up_to_31_bits(random: RandomState, graph: Graph) -> Iterator[list[int]]:
    """Yield weights beyond a float's 24 bits, whose total still fits a signed 32-bit integer."""
    yield from _around([24, 26], random, graph)
    yield [
        (2**31 - 2) // graph.order - less for less in random.randint(4, size=graph.order).tolist()
    ]


# The stages that only a weighted solver meets, with the weights that each gives to small graphs.
WEIGHTINGS: dict[str, Weightings] = {
    "ties": partial(_among, [[1], [7], [1, 2], [2, 3], [1, 2, 3], [1, 1, 1, 5], [2, 4, 6]]),
    "zero-weights": partial(_among, [[0], [0, 1], [0, 0, 0, 9], [0, 1, 2, 3], [0, 5, 5]]),
    "weights-8": partial(_around, [7, 8]),
    "weights-16": partial(_around, [15, 16]),
    "weights-24": _up_to_31_bits,
    "weights-32": partial(_around, [31, 32]),
    "weights-53": partial(_around, [53, 55]),
}


# The stage of the graph with no vertices. It comes last, as many solvers refuse that graph.
EMPTY = "empty"
WEIGHTED_STAGES = tuple(WEIGHTINGS)
STAGES = (
    "edge-cases",
    "small",
    "random",
    "joins",
    "relabelling",
    "additivity",
    *WEIGHTED_STAGES,
    "boundaries",
    *ladders.BUILDERS,
    EMPTY,
)


@lru_cache(maxsize=2 * len(STAGES))
def ladders_of(stage: str, seed: int, thorough: bool, weighted: bool) -> list[Ladder]:
    """Return the ladders of a stage. They do not depend on which other stages are waived."""
    random, times = RandomState([seed, *stage.encode()]), 10 if thorough else 1
    if stage in WEIGHTED_STAGES:
        return [_weighted_ladder(stage, random, times)]
    if stage == "needles":
        return ladders.needles(random, times, weighted)
    if stage in ladders.BUILDERS:
        built = ladders.BUILDERS[stage](random, 3 if thorough else 1)
        return [_with_weighted_cases(random, ladder) for ladder in built] if weighted else built
    graphs = _searchable(seed, thorough)[stage]
    if stage != "edge-cases":
        graphs = sorted(graphs, key=lambda graph: graph.order)
    if weighted:
        graphs = [_with_ordinary_weights(random, graph) for graph in graphs]
        if stage == "edge-cases":  # The triangle's weight must not look like its size.
            graphs[0] = with_weights(graphs[0], [2, 3, 4])
    return [Ladder(stage, list(map(searched, graphs)), is_steady=stage == "boundaries")]


def _with_weighted_cases(random: RandomState, ladder: Ladder) -> Ladder:
    """Give weights to each case of a ladder, and to those that its family builds."""
    weighted = replace(
        ladder, cases=[with_near_equal_weights(random, case) for case in ladder.cases]
    )
    if not (family := ladder.family):
        return weighted

    def members(random: RandomState, size: int) -> list[Case]:
        return [with_near_equal_weights(random, case) for case in family.members(random, size)]

    return replace(weighted, family=replace(family, members=members))


@lru_cache(maxsize=1)
def _searchable(seed: int, thorough: bool) -> dict[str, list[Graph]]:
    """Return the graphs of each stage that is small or sparse enough for the oracle.

    A solver that is exact on all graphs of "relabelling" or "additivity" obeys that law on them.
    """
    times = 10 if thorough else 1
    random = draw_examples(strategies.random_graphs(30, min_order=7), 100 * times, seed)
    joins = draw_examples(strategies.joins() | strategies.near_joins(), 60 * times, seed)
    parts = draw_examples(strategies.random_graphs(9, min_order=1), 30 * times, seed)
    pairs = zip(parts[::2], parts[1::2], strict=False)
    atlas = [g for g in networkx.graph_atlas_g() if 0 < len(g) <= (7 if thorough else 6)]
    return {
        "edge-cases": _edge_cases(),
        "small": list(map(as_graph, atlas)),
        "random": random,
        "joins": joins,
        "relabelling": [shuffled(graph, seed + i) for i, graph in enumerate((random + joins)[::3])],
        "additivity": [graph for pair in pairs for graph in (*pair, join(*pair))],
        "boundaries": [
            strategies.boundary_graph(order, seed + repeat)
            for order in (31, 32, 33, 256, 257, *strategies.WORD_BOUNDARIES)
            for repeat in range(2 * times)
        ],
        EMPTY: [families.edgeless(0)],
    }


def _edge_cases() -> list[Graph]:
    triangle = [(0, 1), (0, 2), (1, 2)]
    return [
        # First, because its answer shows whether bare numbers are a size or a clique.
        families.complete(3),
        *map(families.edgeless, (1, 2, 10)),
        *map(families.complete, (2, 12)),
        Graph.from_edges(5, triangle),
        Graph.from_edges(5, [(u + 2, v + 2) for u, v in triangle]),
        join(families.edgeless(1), families.edgeless(9)),
        families.mycielski(4),
        families.moon_moser(4),
        families.c5(3),
    ]
