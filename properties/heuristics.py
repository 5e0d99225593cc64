"""Hypothesis strategies for the three heuristics that EXACT_MC leaves open."""

import random
from collections.abc import Callable
from functools import partial
from typing import Any

from hypothesis import strategies as st

from cliquebound.reference import dsatur, first_fit, optimal_colouring
from cliquebound.reference.basics.adjacency import Adjacency, Colouring
from cliquebound.reference.basics.greedy_clique import greedy_clique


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
