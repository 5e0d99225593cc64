"""Claims of section 4 of the paper: the join, and further facts about it that later proofs use."""

from itertools import product

from cliquebound.graphs import families
from cliquebound.proofs.claims.basics import unextendable_cliques
from cliquebound.proofs.harness.claim import (
    Erratum,
    ErratumKind,
    Evidence,
    Steps,
    Verdict,
    claim,
    judged,
    require_equal,
)
from cliquebound.proofs.harness.proposition_claims import our_claim
from cliquebound.proofs.harness.subject import Subject
from cliquebound.proofs.paper import propositions as paper
from cliquebound.proofs.samples.small_graphs import (
    ALL_PAIRS,
    all_pairs,
    described,
    numbered_subgraphs,
)
from cliquebound.reference import first_fit


@claim(
    "join-definition",
    "the join's vertex set",
    Evidence.PROVED,
    "a counterexample",
    Verdict.CORRECTED,
    states="Section 4 defines the vertex set of a join as the intersection of those of its parts.",
    correction="A misprint: it is their union.",
    erratum=Erratum(
        ErratumKind.MISPRINT,
        "a join's vertex set is the intersection of its parts'",
        "it is their union",
    ),
)
def definition(subject: Subject) -> Steps:
    first, second = set(range(5)), set(range(5, 10))
    joined = set(subject.join(families.cycle(5), families.cycle(5)).labels)
    require_equal(joined, first | second, "the vertices of C5 + C5")
    yield (
        f"As printed, C5 + C5 has {len(first & second)} vertices, against Proposition 4.1. "
        f"With the union it has {len(joined)}."
    )
    yield judged(joined == first & second, joined == first | second)


@claim(
    "join-maximal-cliques",
    "maximal cliques of a join",
    Evidence.EXHAUSTIVE,
    ALL_PAIRS,
    states="Lemma, not in the paper. The maximal cliques of a join are the unions of one maximal "
    "clique from each part.",
    in_paper=False,
)
def maximal_cliques(subject: Subject) -> Steps:
    for first, second in all_pairs():
        choices = product(unextendable_cliques(first), unextendable_cliques(second))
        unions = {(*a, *(first.order + v for v in b)) for a, b in choices}
        found = set(unextendable_cliques(subject.join(first, second)))
        require_equal(found, unions, f"the join of {described(first, second)}")
    yield f"It holds for all {len(all_pairs()):,} pairs."


@claim(
    "join-first-fit",
    "first-fit colouring of a join",
    Evidence.EXHAUSTIVE,
    "all pairs of induced subgraphs of C5, in every numbering",
    states="Lemma, not in the paper. Taken part after part, first-fit gives a join the classes "
    "that it gives its parts, one after the other.",
    in_paper=False,
)
def first_fit_is_local(subject: Subject) -> Steps:
    parts = numbered_subgraphs(families.cycle(5))
    for first, second in product(parts, repeat=2):
        later = [[first.order + v for v in c] for c in first_fit(second.neighbour_sets())]
        found = first_fit(subject.join(first, second).neighbour_sets())
        require_equal(found, first_fit(first.neighbour_sets()) + later, "the classes")
    yield f"It holds for all {len(parts) ** 2:,} ordered pairs of the {len(parts)} numbered graphs."


CLAIMS = [
    definition,
    our_claim("4.1", "order of a join", paper.order_of_a_join, "proposition_4_1"),
    our_claim("4.2", "alpha of a join", paper.alpha_of_a_join, "proposition_4_2"),
    our_claim("4.3", "omega of a join", paper.omega_of_a_join, "proposition_4_3"),
    our_claim("4.4", "chi of a join", paper.chi_of_a_join, "proposition_4_4"),
    our_claim("4.5", "gap of a join", paper.gap_of_a_join, "proposition_4_5"),
    our_claim("join-size", "size of a join", paper.size_of_a_join),
    maximal_cliques,
    first_fit_is_local,
]
