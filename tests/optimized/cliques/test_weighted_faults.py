"""A fault in a bound of the weighted solver gives a certificate that is refused."""

import numpy as np
import pytest

from cliquebound import InvalidCertificate
from cliquebound.graphs import families, join
from cliquebound.optimized.weighted.solver import heaviest_clique
from cliquebound.proofs.certificates import checker
from support import plant, recorded, rewritten

BARE = {"threads": 1, "tries_first": False, "local_search": False, "probes": False}
PACKAGE = "cliquebound.optimized.cliques.weighted"


def is_ever_refused(**settings):
    for seed in range(12):
        graph = families.gnp(60, (0.1, 0.6, 0.85)[seed % 3], seed)
        if seed % 4 == 3:
            graph = join(families.gnp(20, 0.5, seed), families.cycle(9), families.gnp(1, 0, 0))
        weights = np.random.default_rng(seed).integers(1, 12, graph.order)
        _, lines = recorded(heaviest_clique, graph, weights, **BARE | settings)
        try:
            checker.check(graph, lines, weights.tolist())
        except InvalidCertificate:
            return True
    return False


@pytest.mark.parametrize("settings", [{}, {"fast_path": True}, {"sparse": True}, {"joins": True}])
def test_without_a_fault_none_is_refused(settings):
    assert not is_ever_refused(**settings)


@pytest.mark.parametrize(
    ("module", "name", "old", "new", "switch", "users"),
    [
        (
            "fast_path",
            "fast_path",
            "weight + bound <=",
            "weight + bound - 3 <=",
            "fast_path",
            ["cliques.driver"],
        ),
        (
            "weighted.sparse",
            "_by_falling_bound",
            "reduceat(later,",
            "reduceat(later // 2,",
            "sparse",
            [],
        ),
        (
            "neighbourhoods",
            "Neighbourhoods",
            "upper, others, taken)",
            "upper, others, taken * 2)",
            "sparse",
            [],
        ),
    ],
)
def test_a_fault_outside_the_search_is_refused(monkeypatch, module, name, old, new, switch, users):
    plant(monkeypatch, f"cliques.{module}", name, old, new, *users)
    assert is_ever_refused(**{switch: True})


@pytest.mark.slow
@pytest.mark.parametrize(
    ("module", "name", "old", "new"),
    [
        ("colouring", "uncovered_by_colouring", " & ~load_word(adjacency, vertex, index)", " & 0"),
        ("colouring", "uncovered_by_colouring", "residual[vertex] <= 0", "residual[vertex] <= 1"),
        (
            "colouring",
            "uncovered_by_colouring",
            "class_weight = min(class_weight, allowance - total)",
            "pass",
        ),
        (
            "conflicts",
            "uncovered_after_conflicts",
            "recorded += is_involved",
            "recorded += is_involved and unit > 0",
        ),
        ("conflicts", "uncovered_after_conflicts", "return residual == 0", "return residual <= 1"),
        (
            "conflicts",
            "uncovered_after_conflicts",
            "(size == 0) & (residual",
            "(size <= 1) & (residual",
        ),
    ],
)
def test_a_fault_in_a_bound_of_the_search_is_refused(monkeypatch, module, name, old, new):
    """A rewritten kernel is from no module of ours, so it bypasses the cache."""
    plant(monkeypatch, f"cliques.weighted.{module}", name, old, new)
    again = rewritten("optimized.cliques.weighted.search", "import dataclass", "import dataclass")
    monkeypatch.setattr(f"{PACKAGE}.search.resume_logging", again["resume_logging"])
    assert is_ever_refused()
