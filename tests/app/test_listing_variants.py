"""Listing by size, by weight, with required vertices or in the complement, against brute force."""

from fractions import Fraction
from itertools import combinations, islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cliquebound import (
    Graph,
    Incomplete,
    InputError,
    as_graph,
    cliques_of_size,
    count_maximal_cliques,
    largest_cliques,
    maximal_cliques,
    maximum_cliques,
)

KITE = [("a", "b"), ("a", "c"), ("b", "c"), ("c", "d")]
WEIGHTS = [
    st.integers(-1, 3),
    st.sampled_from([0.0, 0.1, 0.2, 0.3, 1e-30, 1e30]),
    st.sampled_from([Fraction(1, 3), Fraction(2, 3), 1, 10**30, 10**30 + 1]),
]


@st.composite
def questions(draw):
    """A graph, keywords for a listing, and every non-empty set that the keywords allow."""
    order, complement = draw(st.integers(0, 8)), draw(st.booleans())
    pairs = list(combinations(range(order), 2))
    edges = {pair for pair in pairs if draw(st.booleans())}
    fitting = set(pairs) - edges if complement else edges
    sets = [
        list(members)
        for size in range(order + 1)
        for members in combinations(range(order), size)
        if fitting.issuperset(combinations(members, 2))
    ]
    containing = draw(st.just([]) | st.sampled_from(sets))
    allowed = sorted(members for members in sets[1:] if set(containing) <= set(members))
    keywords = {"containing": containing, "complement": complement}
    return Graph.from_edges(order, sorted(edges)), keywords, allowed


def maximal(sets):
    return [one for one in sets if not any(set(one) < set(other) for other in sets)]


def best(sets, value):
    most = max(map(value, sets), default=0)
    return [members for members in sets if value(members) == most]


@settings(max_examples=100)
@given(questions(), st.integers(1, 5), st.integers(0, 3))
def test_each_listing_without_weights_agrees_with_brute_force(question, size, span):
    graph, keywords, sets = question
    assert sorted(cliques_of_size(graph, size, **keywords)) == [s for s in sets if len(s) == size]
    between = [s for s in maximal(sets) if size <= len(s) <= size + span]
    assert sorted(maximal_cliques(graph, size, size + span, **keywords)) == between
    assert count_maximal_cliques(graph, size, size + span, **keywords) == len(between)
    assert sorted(maximum_cliques(graph, **keywords)) == best(sets, len)
    assert count_maximal_cliques(graph, maximum=True, **keywords) == len(best(sets, len))
    count = size * span
    largest = list(largest_cliques(graph, count, **keywords))
    assert list(map(len, largest)) == sorted(map(len, maximal(sets)), reverse=True)[:count]
    assert sorted(largest) == [s for s in maximal(sets) if s in largest]


@settings(max_examples=150)
@given(questions(), st.sampled_from(WEIGHTS), st.data())
def test_the_heaviest_cliques_agree_with_brute_force(question, kind, data):
    graph, keywords, sets = question
    weights = [data.draw(kind) for _ in range(graph.order)]
    # The empty set weighs 0, so it beats any negative weight, but it is never listed.
    rivals = sets if keywords["containing"] else [[], *sets]
    expected = best(rivals, lambda members: sum(Fraction(weights[v]) for v in members))
    assert sorted(maximum_cliques(graph, weight=weights, **keywords)) == [s for s in expected if s]


def test_huge_answers_are_lazy():
    graph = as_graph("c5:30")
    for cliques, size in [
        (cliques_of_size(graph, 60), 60),
        (cliques_of_size(graph, 31), 31),
        (largest_cliques(graph, 10**30, containing=[0]), 60),
        (maximum_cliques(graph, weight=[1 + v // 5 for v in range(150)]), 60),
    ]:
        assert list(map(len, islice(cliques, 3))) == [size] * 3
    assert list(cliques_of_size(graph, 61)) == list(cliques_of_size(graph, 10**30)) == []
    with pytest.raises(Incomplete):
        next(cliques_of_size("gnp:600,0.9", 70, time_limit=0.1))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: cliques_of_size(KITE, 0), "the size must be"),
        (lambda: largest_cliques(KITE, 1.5), "the count must be"),
        (lambda: maximal_cliques(KITE, containing="a"), "a list of vertices, not 'a'"),
        (lambda: maximal_cliques(KITE, containing=[["a"]]), "has no vertex"),
        (lambda: maximal_cliques(KITE, containing=["a", "d"]), "'a' and 'd' are not adjacent"),
        (lambda: maximal_cliques(KITE, containing=["a", "b"], complement=True), "are adjacent"),
        (lambda: maximal_cliques(KITE, complement="yes"), "True or False"),
        (lambda: maximum_cliques(KITE, weight={"a": 1}), "has no weight"),
    ],
)
def test_bad_arguments_raise_at_the_call(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


@pytest.fixture
def kite(saved):
    return saved("p edge 4 4\nn 1 1\nn 2 1\nn 3 1\nn 4 2\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n", "kite.clq")


@pytest.mark.parametrize(
    ("options", "lines"),
    [
        ("--size 2", ["1 2", "1 3", "2 3", "3 4"]),
        ("--size 2 --count", ["4"]),
        ("--size 2 --containing 3 --count", ["3"]),
        ("--size 1 --containing 3 --containing 4 --count", ["0"]),
        ("--largest 1", ["1 2 3"]),
        ("--largest 5 --count", ["2"]),
        ("--containing 4", ["3 4"]),
        ("--complement", ["1 4", "2 4", "3"]),
        ("--maximum --weighted", ["1 2 3", "3 4"]),
        ("--maximum --weighted --complement --containing 1", ["1 4"]),
    ],
)
def test_the_command_lists_each_variant(cli, kite, options, lines):
    status, out, _ = cli("cliques", kite, *options.split())
    assert (status, sorted(out.splitlines())) == (0, lines)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--size 2 --maximum", "--size cannot be combined with --maximum"),
        ("--maximum --weighted --min-size 2", "--weighted cannot be combined with --min-size"),
        ("--weighted", "add --maximum"),
        ("--containing 9", "no vertex '9'"),
    ],
)
def test_the_command_names_a_bad_option(cli, kite, options, cause):
    status, _, err = cli("cliques", kite, *options.split())
    assert (status, cause in err) == (2, True)
