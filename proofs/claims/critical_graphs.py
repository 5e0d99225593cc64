"""Claims of section 5 of the paper: critical graphs, Dirac's construction, and C(5,q)."""

from collections import Counter
from functools import cache, partial

import numpy as np
import sympy

from cliquebound.graphs import Graph, families
from cliquebound.proofs.derivations import induction
from cliquebound.proofs.harness.claim import (
    CheckFailed,
    Erratum,
    ErratumKind,
    Evidence,
    Steps,
    Verdict,
    claim,
    judged,
    require,
    require_equal,
)
from cliquebound.proofs.harness.proposition_claims import by_brute_force
from cliquebound.proofs.harness.subject import Invariants, Subject
from cliquebound.proofs.paper.propositions import chi_of_a_join
from cliquebound.proofs.samples.small_graphs import all_graphs, all_pairs, described


def is_vertex_critical(subject: Subject, graph: Graph) -> bool:
    chi, vertices = subject.invariants(graph).chi, range(graph.order)
    return all(subject.chi(graph.induced(u for u in vertices if u != v)) < chi for v in vertices)


def is_critical(subject: Subject, graph: Graph) -> bool:
    """Whether every proper subgraph needs fewer colours. Single deletions decide that."""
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


@claim(
    "c5",
    "the values for C5",
    Evidence.PROVED,
    "one graph",
    states="C5 has n = 5, alpha = 2, omega = 2, chi = 3 and gap 1.",
)
def five_cycle(subject: Subject) -> Steps:
    require_equal(subject.invariants(families.cycle(5)), Invariants(5, 5, 2, 2, 3, 1), "C5")
    yield "Brute force gives these values."
    require(is_critical(subject, families.cycle(5)), "C5 is not critical")
    yield "It is critical: without any one vertex or edge it needs 2 colours."


@claim(
    "cn2",
    "the values for C(n,2)",
    Evidence.EXHAUSTIVE,
    "n = 3 to 8",
    Verdict.CORRECTED,
    states="C(n,2) = Cn + Cn is 6-critical, with 2n vertices, n^2 + 2n edges, alpha = alpha(Cn), "
    "omega = 4, chi = 6 and gap 2.",
    correction="n must be odd and at least 5. The text leaves that to its context, odd cycles.",
    erratum=Erratum(
        ErratumKind.MISSING_CONDITION,
        "C(n,2) has omega = 4 and chi = 6",
        "only for odd n from 5",
    ),
)
def two_cycles(subject: Subject) -> Steps:
    agrees = {}
    for n in range(3, 9):
        cycle = families.cycle(n)
        graph = subject.join(cycle, cycle)
        found = subject.invariants(graph)
        printed = Invariants(2 * n, n * n + 2 * n, subject.alpha(cycle), 4, 6, 2)
        agrees[n] = found == printed
        if n % 2 and n >= 5:
            require_equal(found, printed, f"C({n},2)")
            require(is_critical(subject, graph), f"C({n},2) is not critical")
            yield f"n = {n}: all as printed."
        else:
            require(found[:3] == printed[:3] and found != printed, f"C({n},2) has {found}")
            yield f"n = {n} is a counterexample: omega = {found.omega} and chi = {found.chi}."
    yield judged(all(agrees.values()), agrees[5] and agrees[7])


@claim(
    "5.2",
    "the values for C(5,q)",
    Evidence.PROVED,
    "every q",
    depends_on=("c5", "4.1", "4.2", "4.3", "4.4", "4.5", "5.1"),
    theorem="proposition_5_2",
    states="Proposition 5.2. C(5,q), the join of q five-cycles, is 3q-critical, with n = 5q, "
    "alpha = 2, omega = 2q, chi = 3q and gap q.",
)
def family(subject: Subject) -> Steps:
    induction.prove_by_induction(subject.invariants(subject.c5(1)))
    forms = ", ".join(f"{k} = {v}" for k, v in induction.CLOSED_FORMS._asdict().items())
    yield f"Base: at q = 1 the computed values of C5 are {forms}."
    yield "Step: sympy confirms that the join rules take each form at q to the same form at q + 1."
    require(is_critical(subject, subject.c5(2)), "C(5,2) is not critical")
    yield "C5 is critical, so by Proposition 5.1 (b) every C(5,q) is; brute force confirms q = 2."
    for q in (2, 3):
        require_equal(subject.invariants(subject.c5(q)), induction.closed_forms_at(q), f"q = {q}")
    for q in range(1, 31):
        require_equal(families.c5(q), subject.c5(q), "the family that the solvers are given")
        require_equal(families.c5(q).size, induction.closed_forms_at(q).size, f"size at q = {q}")
    yield "Brute force confirms all values for q = 2 and 3, and counting the size up to q = 30."


@claim(
    "5.3",
    "the same values in terms of n",
    Evidence.PROVED,
    "every positive n divisible by 5",
    depends_on=("5.2",),
    theorem="proposition_5_3",
    states="Proposition 5.3. For n divisible by 5 there is a graph of n vertices with alpha = 2, "
    "omega = 0.4n, chi = 0.6n and gap 0.2n.",
)
def by_order(subject: Subject) -> Steps:
    n = sympy.Symbol("n", positive=True)
    (cycles,) = sympy.solve(induction.CLOSED_FORMS.order - n, induction.q)
    printed = [sympy.Integer(2), *(sympy.Rational(ratio) * n for ratio in ("0.4", "0.6", "0.2"))]
    require_equal(list(induction.closed_forms_at(cycles)[2:]), printed, "the values")
    yield f"Solving the order of Proposition 5.2 for q gives q = {cycles}, and so these values."
    computed = list(subject.invariants(subject.c5(3))[2:])
    require_equal(computed, [value.subs(n, 15) for value in printed], "n = 15")
    yield "Brute force confirms n = 15."


CLAIMS = [definition, dirac, five_cycle, two_cycles, family, by_order]
