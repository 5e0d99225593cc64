"""Graphs and settings for the tests of independent sets, and of their certificates."""

import random
from itertools import combinations

import numpy as np

from cliquebound.graphs import Graph, families, shuffled
from cliquebound.optimized.independent_sets.reductions import unweighted
from cliquebound.reference.independent_sets import weighted as plain

RULES = (*unweighted.RULES, "crowns")
SEARCHES = ("components", "local_search", "learning", "mirrors", "separators", "cliques")
SEARCHES += ("modules", "lp")
ONLY_BRANCHING = {"threads": 1, "cliques": False, "learning": False, "local_search": False}
# The fast path would solve most of the small graphs before any switch has an effect.
SLOW_PATH = {"tries_first": False}
ONLY_BRANCHING |= SLOW_PATH | {"narrow_order": False}
_SWITCHED = [
    {"narrow_order": False},
    {"components": False, "narrow_order": True},
    *({part: choice} for part in RULES + SEARCHES for choice in (True, False)),
    *(ONLY_BRANCHING | {part: False} for part in (*RULES, "components", "mirrors", "separators")),
    ONLY_BRANCHING | {"crowns": True, "folding": False, "funnels": False},
    {"components": False, "learning": True, "local_search": False},
    {"components": False, "cliques": False, "threads": 3},
    dict.fromkeys(RULES, False),
    dict.fromkeys((*RULES, "components", "local_search"), False) | {"lp": True},
]
SETTINGS = [{}, {"fast_path": False}, *(SLOW_PATH | switches for switches in _SWITCHED)]

WEIGHTED_RULES = [rule.__name__ for rule in plain.RULES]
WEIGHTED_PARTS = [
    *WEIGHTED_RULES,
    "crowns",
    "clique_partition",
    "local_search",
    "components",
    "cliques",
]
WEIGHTED_BRANCHING = {"components": False, "cliques": False, "local_search": False}
WEIGHTED_BRANCHING |= {"narrow_order": False}
_WEIGHTED_SWITCHED = [
    {"threads": 2, "cliques": True},
    {"cliques": False},
    {"modules": True},
    {"components": False, "narrow_order": True},
    {"lp": False, "modules": False, "cliques": False},
    dict.fromkeys(WEIGHTED_PARTS, False) | {"lp": True},
    {"components": False, "lp": True},
    *(WEIGHTED_BRANCHING | {part: part in WEIGHTED_BRANCHING} for part in WEIGHTED_PARTS),
]
WEIGHTED_SETTINGS = [{}, *(SLOW_PATH | switches for switches in _WEIGHTED_SWITCHED)]


def side_by_side(graphs):
    """The disjoint union of the graphs."""
    starts = np.cumsum([0, *(graph.order for graph in graphs)])
    edges = [graph.edges() + start for graph, start in zip(graphs, starts, strict=False)]
    return Graph.from_edges(starts[-1], np.vstack(edges))


def from_a_formula(variables, clauses, seed):
    """A satisfiable 3-SAT formula: an edge for each variable, and a triangle for each clause."""
    rng, edges = random.Random(seed), [(2 * v, 2 * v + 1) for v in range(variables)]
    for start in range(2 * variables, 2 * variables + 3 * clauses, 3):
        signs = rng.sample([0, rng.randrange(2), rng.randrange(2)], 3)
        literals = [2 * v + s for v, s in zip(rng.sample(range(variables), 3), signs, strict=True)]
        edges += [*combinations(range(start, start + 3), 2), *enumerate(literals, start)]
    return shuffled(Graph.from_edges(2 * variables + 3 * clauses, edges), seed)


def stress_graph(seed):
    """A small sparse graph: random, loosely linked blocks, or a formula, as the seed chooses."""
    rng = random.Random(seed)
    if seed % 3 == 0:
        return families.gnp(order := rng.randint(30, 80), rng.uniform(2, 8) / order, seed)
    if seed % 3 == 1:
        graph = side_by_side([families.gnp(rng.randint(8, 25), 0.3, seed + k) for k in range(4)])
    else:
        graph = from_a_formula(rng.randint(3, 6), rng.randint(8, 25), seed)
    extra = [rng.sample(range(graph.order), 2) for _ in range(rng.randint(1, 12))]
    return Graph.from_edges(graph.order, np.vstack([graph.edges(), extra]))


def grid(side):
    cells = np.arange(side * side).reshape(side, side)
    pairs = [(cells[:, 1:], cells[:, :-1]), (cells[1:], cells[:-1])]
    return Graph.from_edges(cells.size, np.vstack([np.c_[a.ravel(), b.ravel()] for a, b in pairs]))


PETERSEN = Graph.from_edges(
    10, [e for v in range(5) for e in [(v, (v + 1) % 5), (v, v + 5), (v + 5, (v + 2) % 5 + 5)]]
)


def hard_graph(order, degree):
    """A random graph of about this mean `degree`, which the reduction rules shrink little."""
    rng = np.random.default_rng(0)
    return Graph.from_edges(order, rng.integers(order, size=(order * degree // 2, 2)))
