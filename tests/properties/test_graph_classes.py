"""The class that is read from a hypothesis holds every graph that meets it, and nauty lists it."""

from collections import Counter
from functools import cache

import networkx as nx
import numpy as np
import pytest

from cliquebound.properties.conjectures.all_graphs import generated, has_nauty
from cliquebound.properties.conjectures.conjecture import Conjecture
from cliquebound.properties.conjectures.graph_class import GraphClass, class_of
from cliquebound.properties.conjectures.terms import Scope
from cliquebound.properties.invariants import Invariants
from cliquebound.properties.invariants.arithmetic import EXACT

pytestmark = pytest.mark.skipif(not has_nauty(), reason="needs nauty")

# Each of these describes a class exactly.
CLASSES = [
    "connected",
    "tree",
    "bipartite(G)",
    "regular",
    "triangle_free",
    "omega < 3",
    "triangles == 0",
    "girth > 3",
    "4.5 <= girth",
    "max_degree == 0",
    "max_degree <= 1",
    "max_degree < 5 / 2",
    "3 > max_degree and connected",
    "connected and max_degree <= 1",
    "min_degree > 2.5",
    "min_degree >= 7",
    "min_degree >= 8",
    "2 <= min_degree and max_degree <= 3",
    "min_degree >= 4 and max_degree <= 3",
    "regular and connected",
    "regular and bipartite",
    "regular and girth >= 5",
    "regular and (triangle_free and min_degree >= 3)",
    "bipartite and girth >= 5 and connected",
    "bipartite and min_degree >= 4",
    "bipartite and min_degree >= 5",
    "triangle_free and min_degree >= 4",
    "girth >= 5 and min_degree >= 2",
    "girth >= 5 and min_degree >= 3",
    "tree and max_degree <= 2",
    "tree and max_degree <= 3 and girth >= 5",
    "tree and max_degree <= 1",
    "tree and min_degree >= 1",
    "tree and min_degree >= 2",
    "tree and regular",
    "tree and 6 < n < 9",
    "n < 7",
    "n > 8",
]
WIDER = [
    "not connected",
    "tree or regular",
    "tree == bipartite",
    "tree if m < 9 else regular",
    "connected(complement(G)) and max_degree(complement(G)) <= 3",
    "girth == 4",
    "girth <= 5",
    "girth >= 7",
    "omega == 2",
    "omega >= 2",
    "omega <= 3",
    "triangles <= 1",
    "max_degree != 3",
    "max_degree >= 4",
    "max_degree == 2.5",
    "min_degree <= 1",
    "min_degree > -1",
    "2 <= min_degree <= max_degree <= 3",
    "3 == min_degree < max_degree",
    "max_degree <= 10**30",
    "max_degree <= n / 2",
]


def members_of(hypothesis, using=None):
    return class_of(Conjecture("n > 0", hypothesis, using))


def fingerprints(matrices):
    """For each graph, counts of walks that do not depend on how its vertices are numbered."""
    adjacent = matrices.astype(np.int64)
    walks = adjacent @ adjacent @ (adjacent + 7 * adjacent @ adjacent + 1)
    return list(map(tuple, np.sort((walks**2).sum(axis=2), axis=1).tolist()))


def listed(members, order, *share):
    if members.is_empty or not members.least_order <= order <= members.most_order:
        return Counter()
    return Counter(f for batch in generated(members, order, *share) for f in fingerprints(batch))


@cache
def everything(order):
    matrices = np.concatenate(list(generated(GraphClass(), order)))
    return list(zip(Invariants.of_batch(matrices, None), fingerprints(matrices), strict=True))


def meeting(hypothesis, order):
    holds = Conjecture(hypothesis).claim.holds
    return Counter(mark for known, mark in everything(order) if holds(Scope([known], EXACT)))


def test_all_graphs_are_those_of_the_atlas_and_as_many_as_is_known():
    sevens = np.array([nx.to_numpy_array(g) for g in nx.graph_atlas_g() if len(g) == 7])
    assert listed(GraphClass(), 7) == Counter(fingerprints(sevens))
    assert len(everything(8)) == 12_346


@pytest.mark.parametrize("order", [7, 8])
@pytest.mark.parametrize("hypothesis", CLASSES)
def test_a_class_has_just_the_graphs_that_meet_its_hypothesis(hypothesis, order):
    assert listed(members_of(hypothesis), order) == meeting(hypothesis, order)


@pytest.mark.parametrize("order", [7, pytest.param(8, marks=pytest.mark.slow)])
@pytest.mark.parametrize("hypothesis", WIDER)
def test_a_class_has_every_graph_that_meets_a_narrower_hypothesis(hypothesis, order):
    assert meeting(hypothesis, order) <= listed(members_of(hypothesis), order)


@pytest.mark.parametrize("shares", [2, 7])
@pytest.mark.parametrize(
    ("hypothesis", "order"),
    [
        ("connected", 8),
        ("tree", 8),
        ("tree", 14),
        ("tree and max_degree <= 2", 9),
        ("tree and max_degree <= 3", 13),
        ("regular", 8),
        ("bipartite", 9),
        ("girth >= 5", 10),
        ("max_degree <= 1", 9),
    ],
)
def test_the_shards_add_up_to_the_whole(hypothesis, order, shares):
    members = members_of(hypothesis)
    parts = [listed(members, order, share, shares) for share in range(shares)]
    assert sum(parts, Counter()) == listed(members, order) != Counter()


def test_a_function_of_the_user_that_hides_a_name_narrows_nothing():
    assert members_of("tree and girth >= 5", {"tree": bool, "girth": len}) == GraphClass()


def test_a_condition_on_h_does_not_narrow_g():
    assert members_of("tree(H) and max_degree(H) <= 3") == GraphClass()
