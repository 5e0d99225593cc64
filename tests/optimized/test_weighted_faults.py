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


@pytest.mark.parametrize("settings", [{}, {"attempt": True}, {"sparse": True}, {"joins": True}])
def test_without_a_fault_none_is_refused(settings):
    assert not is_ever_refused(**settings)


@pytest.mark.parametrize(
    ("module", "name", "old", "new", "part", "users"),
    [
        (
            "fast_path",
            "fast_path",
            "weight + bound <=",
            "weight + bound - 3 <=",
            "attempt",
            ["cliques.driver"],
        ),
        (
            "weighted.sparse",
            "search_neighbourhoods",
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
def test_a_fault_outside_the_search(monkeypatch, module, name, old, new, part, users):
    plant(monkeypatch, f"cliques.{module}", name, old, new, *users)
    assert is_ever_refused(**{part: True})


@pytest.mark.slow
@pytest.mark.parametrize(
    ("module", "name", "old", "new"),
    [
        ("shares", "unpaid", " & ~load_word(adjacency, vertex, index)", " & 0"),
        ("shares", "unpaid", "lacking[vertex] <= 0", "lacking[vertex] <= 1"),
        ("shares", "unpaid", "share = min(share, allowance - total)", "pass"),
        ("conflicts", "unabsorbed", "logged += is_blamed", "logged += is_blamed and unit > 0"),
        ("conflicts", "unabsorbed", "return lacking == 0", "return lacking <= 1"),
        ("conflicts", "unabsorbed", "(size == 0) & (lacking", "(size <= 1) & (lacking"),
    ],
)
def test_a_fault_in_a_bound_of_the_search(monkeypatch, module, name, old, new):
    """A rewritten kernel is from no module of ours, so it bypasses the cache."""
    plant(monkeypatch, f"cliques.weighted.{module}", name, old, new)
    again = rewritten("optimized.cliques.weighted.search", "import dataclass", "import dataclass")
    monkeypatch.setattr(f"{PACKAGE}.search.resume_logging", again["resume_logging"])
    assert is_ever_refused()
