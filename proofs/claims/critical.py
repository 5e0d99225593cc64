"""Section 5: critical graphs, and Dirac's construction."""

from collections import Counter
from functools import cache, partial

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.proofs.harness.claim import (
    CheckFailed,
    Erratum,
    ErratumKind,
    Evidence,
    Steps,
    Verdict,
    claim,
    judged,
    require_equal,
)
from cliquebound.proofs.harness.propositions import by_brute_force
from cliquebound.proofs.harness.subject import Subject
from cliquebound.proofs.paper.propositions import chi_of_a_join
from cliquebound.proofs.samples.small_graphs import all_graphs, all_pairs, described


def is_vertex_critical(subject: Subject, graph: Graph) -> bool:
    chi, vertices = subject.invariants(graph).chi, range(graph.order)
    return all(subject.chi(graph.induced(u for u in vertices if u != v)) < chi for v in vertices)


def is_critical(subject: Subject, graph: Graph) -> bool:
    """Every proper subgraph needs fewer colours. Each lacks a vertex or an edge."""
    edges, chi = graph.edges(), subject.invariants(graph).chi
    thinned = (Graph.from_edges(graph.order, np.delete(edges, i, 0)) for i in range(len(edges)))
    return is_vertex_critical(subject, graph) and all(subject.chi(g) < chi for g in thinned)


@claim(
    "critical-definition",
    "critical and vertex-critical are one notion",
    Evidence.PROVED,
    "a counterexample",
    Verdict.CORRECTED,
    states="Section 5 gives the names critical and vertex-critical to one notion: every proper "
    "subgraph needs fewer colours.",
    correction="A matter of names only. Vertex-critical usually asks that of induced subgraphs "
    "alone, which is weaker. Proposition 5.1 is proved for both notions.",
    erratum=Erratum(
        ErratumKind.NAMING,
        "critical and vertex-critical are one notion",
        "vertex-critical is weaker; 5.1 holds for both",
    ),
)
def definition(subject: Subject) -> Steps:
    between = (
        g for g in all_graphs() if is_vertex_critical(subject, g) and not is_critical(subject, g)
    )
    example = next(between, None)
    if example is None:
        raise CheckFailed("no graph tells the two notions apart")
    yield f"The smallest that is only vertex-critical has {described(example)}."
    yield judged(is_critical(subject, example), is_vertex_critical(subject, example))


@claim(
    "5.1",
    "Dirac's construction",
    Evidence.PROVED,
    "all graphs",
    theorem="proposition_5_1",
    states="Proposition 5.1. (a) The join of a k1-chromatic and a k2-chromatic graph is "
    "(k1 + k2)-chromatic. (b) It is critical if and only if both are.",
)
def dirac(subject: Subject) -> Steps:
    yield from (f"(a) {step}" for step in by_brute_force(chi_of_a_join, subject))
    for name, notion in {"critical": is_critical, "vertex-critical": is_vertex_critical}.items():
        holds = cache(partial(notion, subject))
        outcomes: Counter[bool] = Counter()
        for pair in all_pairs():
            both = all(map(holds, pair))
            require_equal(holds(subject.join(*pair)), both, f"{name}: {described(*pair)}")
            outcomes[both] += 1
        yield (
            f"(b) The join is {name} for all {outcomes[True]} pairs in which both are (if), "
            f"and for none of the other {outcomes[False]:,} (only if)."
        )


CLAIMS = [definition, dirac]
