"""Node counts that Prosser (2012) and McCreesh published for MCSa, whose tree is BBMC's."""

import pytest

from cliquebound import max_clique
from support import public_graphs


@pytest.mark.parametrize(
    ("family", "omega", "calls"),
    [
        ("hamming:6,2", 32, 32),
        ("hamming:6,4", 4, 82),
        ("hamming:8,4", 16, 36452),
        ("johnson:8,2,4", 4, 24),
        ("johnson:16,2,4", 8, 256100),
    ],
)
def test_bbmc_has_the_published_counts_on_generated_graphs(family, omega, calls):
    result = max_clique(family, "bbmc", ordering="degree")
    assert (result.size, result.nodes) == (omega, calls)


@pytest.mark.parametrize(
    "row", public_graphs(lambda row: 0 < int(row["bbmc_degree_calls"] or 0) < 10**8)
)
def test_bbmc_has_the_published_counts_on_dimacs_graphs(row):
    result = max_clique(row["path"], "bbmc", ordering="degree")
    assert (result.size, result.nodes) == (int(row["omega"]), int(row["bbmc_degree_calls"]))


@pytest.mark.parametrize("row", public_graphs(lambda row: "brock200_1" in row["file"]))
def test_bbmc_in_degeneracy_order_has_the_known_count_on_brock200_1(row):
    assert max_clique(row["path"], "bbmc").nodes == 301726
