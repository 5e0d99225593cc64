"""No altered certificate, and no fault in the solver's bounds, gets a false claim accepted."""

import json
import random
from itertools import combinations

import numpy as np
import pytest

from cliquebound import Graph, InputError, InvalidCertificate
from cliquebound.graphs import families, join, shuffled
from cliquebound.optimized import auto, bbmc
from cliquebound.optimized.cliques.unweighted import infra_chromatic, worker
from cliquebound.optimized.engine import cache
from cliquebound.optimized.engine.cache import place_for
from cliquebound.proofs.certificates import checker
from cliquebound.proofs.samples.sample_proofs import STEP_KEYS
from support import alter, near_join, plant, recorded, rewritten

BARE = {
    "threads": 1,
    "tries_first": False,
    "local_search": False,
    "colour_order": False,
    "blocks": False,
}


def accepted(graph, records, weights=None):
    try:
        return checker.check(graph, (json.dumps(r).encode() for r in records), weights).clique
    except (InvalidCertificate, InputError):
        return None


def test_altered_certificates_prove_nothing_false():
    altered, survivors = set(), 0
    for seed in range(60):
        rng = random.Random(seed)
        graph = [families.gnp(22, 0.6, seed), join(families.gnp(9, 0.5, seed), families.c5(2))][
            seed % 2
        ]
        graph = Graph.from_edges(graph.order + 2 * (seed % 3 == 0), graph.edges())
        _, lines = recorded(auto, graph, **BARE, joins=True, sparse=seed % 5 == 0)
        for _ in range(60):
            records = list(map(json.loads, lines))
            # With a few more edges, the proof is nearly right and its claim often false.
            added = [rng.sample(range(graph.order), 2) for _ in range(rng.randint(0, 6))]
            other = Graph.from_edges(graph.order, [*graph.edges().tolist(), *added])
            records[0] |= {"edges": other.size, "sha256": checker.graph_digest(other)}
            altered |= {alter(records, graph.order, rng) for _ in range(rng.randint(0, 3))}
            if (clique := accepted(other, records)) is not None:
                survivors += 1
                assert other.induced(clique).size == len(clique) * (len(clique) - 1) // 2
                assert len(clique) == bbmc(other).size, (seed, records)
    assert altered >= {*records[0], *STEP_KEYS, "clique", "version", "end"}
    assert survivors > 100


def test_random_weighted_steps_prove_nothing_false():
    """Here classes overlap, which they never do without weights."""
    survivors = 0
    for seed in range(60):
        rng, graph = random.Random(seed), families.gnp(4, 0.6, seed)
        weights, adjacent = [rng.randint(1, 3) for _ in range(4)], graph.matrix()
        subsets = [list(s) for size in range(1, 5) for s in combinations(range(4), size)]
        cliques = [s for s in subsets if all(adjacent[pair] for pair in combinations(s, 2))]
        independent = [s for s in subsets if not adjacent[np.ix_(s, s)].any()]
        heaviest = max(sum(weights[v] for v in clique) for clique in cliques)
        header = {"format": checker.FORMAT_NAME, "version": 2, "vertices": 4, "edges": graph.size}
        header |= {
            "sha256": checker.graph_digest(graph),
            "weights": checker.weights_digest(weights),
        }
        for _ in range(150):
            groups = [
                [[rng.randrange(4), *rng.sample(range(3), 2)]] for _ in range(rng.randint(0, 2))
            ]
            step = {"classes": rng.choices(independent, k=3), "shares": rng.choices(range(3), k=3)}
            step |= {"absorbed": groups, "amounts": [rng.randint(1, 2) for _ in groups]}
            clique = accepted(
                graph, [header | {"clique": rng.choice(cliques)}, step, {"end": 1}], weights
            )
            survivors += clique is not None
            assert clique is None or sum(weights[v] for v in clique) == heaviest, (seed, step)
    assert survivors > 30


def is_ever_refused(**settings):
    for seed in range(40):
        near = near_join([families.gnp(9, 0.4, seed + k) for k in range(5)], 0.1, seed)
        halves = join(families.gnp(20, 0.6, seed), families.gnp(20, 0.6, seed + 1))
        for graph in (
            families.gnp(50, 0.7, seed),
            families.gnp(50, 0.15, seed),
            shuffled(near, seed),
            halves,
        ):
            try:
                checker.check(graph, recorded(auto, graph, **BARE | settings)[1])
            except InvalidCertificate:
                return True
    return False


@pytest.mark.parametrize(
    ("module", "name", "old", "new", "settings"),
    [
        (
            "unweighted.problem",
            "UnweightedProblem",
            "order[is_kept], order[~is_kept][::-1]",
            "order[:-3], order[-3:]",
            {},
        ),
        ("driver", "_solve_join", "bound_by(solved)", "bound_by(solved[1:])", {}),
        (
            "unweighted.blocks",
            "merged_blocks",
            "return list(blocks.values())",
            "return list(blocks.values())[1:]",
            {"blocks": True},
        ),
        (
            "neighbourhoods",
            "Neighbourhoods",
            "upper, others, taken)",
            "upper, others)",
            {"sparse": True},
        ),
        (
            "unweighted.sparse",
            "search_neighbourhoods",
            "if colours >= best:",
            "if colours > best:",
            {"sparse": True},
        ),
    ],
)
def test_a_fault_outside_the_search(monkeypatch, module, name, old, new, settings):
    users = ["cliques.subsolvers"] * (name == "UnweightedProblem")
    plant(monkeypatch, f"cliques.{module}", name, old, new, *users)
    assert is_ever_refused(**settings)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("module", "name", "old", "new"),
    [
        (
            "engine.bitset_colouring",
            "colour_class",
            " & ~load_word(adjacency, vertex, index)",
            " & 0",
        ),
        (
            "cliques.unweighted.infra_chromatic",
            "expanding",
            "adjacency[lowest(blocker)] | blocker",
            "blocker",
        ),
        (
            "cliques.unweighted.infra_chromatic",
            "expanding",
            "if is_empty(left):",
            "if is_empty(left) or steps > 1:",
        ),
        (
            "cliques.unweighted.infra_chromatic",
            "expanding",
            "members |= low.classes[index]\n",
            "continue\n",
        ),
        (
            "cliques.unweighted.infra_chromatic",
            "expanding",
            "independent &= ~adjacency[vertex]",
            "pass",
        ),
        (
            "cliques.unweighted.infra_chromatic",
            "expanding",
            "<= number - index:",
            "<= number - index + 1:",
        ),
        (
            "cliques.unweighted.block_search",
            "expand_blocks",
            "total > max(threshold, 0)",
            "total > max(threshold, 0) + 1",
        ),
        (
            "cliques.unweighted.block_search",
            "expand_blocks",
            "lowest(later)], omega - 1)",
            "lowest(later)], omega)",
        ),
    ],
)
def test_a_fault_in_a_bound_of_the_search(monkeypatch, module, name, old, new):
    faulty = rewritten(f"optimized.{module}", old, new)[name]
    monkeypatch.setattr(f"cliquebound.optimized.{module}.{name}", faulty)
    if name != "expanding":
        users = rewritten(
            "optimized.cliques.unweighted.infra_chromatic", "import Any", "import Any"
        )
        monkeypatch.setattr(infra_chromatic, "expanding", users["expanding"])
    again = rewritten(
        "optimized.cliques.unweighted.proof_logging", "import dataclass", "import dataclass"
    )
    monkeypatch.setattr(worker, "logging_kernel", again["logging_kernel"])
    # Code that is compiled from a fault must neither reach the cache nor come from it.
    monkeypatch.setattr(
        cache,
        "place_for",
        lambda kernel, made_for: None if "logged" in kernel else place_for(kernel, made_for),
    )
    assert is_ever_refused(blocks=name == "expand_blocks", joins=False)


@pytest.mark.slow
def test_without_a_fault_none_is_refused():
    assert not is_ever_refused(blocks=True)
