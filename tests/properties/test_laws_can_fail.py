"""Each law is broken by a solver or an answer with the matching fault."""

from functools import partial

import pytest

from cliquebound import as_graph, reference
from cliquebound.properties import laws

PAW = as_graph([(0, 1), (0, 2), (1, 2), (2, 3)])


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        ([0, 1, 3], "0 and 3 are not adjacent"),
        ([0, 1, 1], "1 is repeated"),
        ([0, 1, 9], "9 is not a vertex"),
        ([2, 3], "the size is 2, but omega is 3"),
        (4, "the size is 4, but omega is 3"),
    ],
)
def test_wrong_answers_break_a_law(answer, message):
    with pytest.raises(laws.LawBroken, match=message):
        laws.is_maximum(PAW, answer)


def test_an_answer_that_depends_on_the_numbering_breaks_a_law():
    with pytest.raises(laws.LawBroken, match="after relabelling"):
        laws.survives_relabelling(lambda graph: graph.labels[0], PAW, seed=0)


def test_a_size_that_does_not_add_breaks_a_law():
    with pytest.raises(laws.LawBroken, match="add up to 6"):
        laws.adds_over_joins(lambda graph: 3, PAW, PAW)


def test_a_number_that_is_too_low_breaks_a_law():
    with pytest.raises(laws.LawBroken, match="vertex 2 hides"):
        laws.numbers_are_bounds(PAW, {0: 0, 1: 0, 2: 2, 3: 3}, threshold=2)


def test_a_weakened_bound_is_caught_by_its_node_count():
    weakened = partial(reference.exact_mc, colouring=lambda graph: [[v] for v in graph])
    with pytest.raises(laws.LawBroken, match="node counts differ"):
        laws.twins_agree(reference.exact_mc, weakened, as_graph("c5:2"))
