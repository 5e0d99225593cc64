"""Section 6: the lower bound, its repaired proof, and its limit."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import sympy

from cliquebound.graphs import Graph, shuffled
from cliquebound.proofs.derivations import gap, induction
from cliquebound.proofs.harness.claim import (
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
from cliquebound.proofs.harness.subject import Subject
from cliquebound.proofs.samples.small_graphs import described, seeded_graphs
from cliquebound.properties.drawing import draw_examples
from cliquebound.properties.heuristics import arbitrary_heuristics
from cliquebound.reference import optimal_colouring
from cliquebound.reference.adjacency import induced
from cliquebound.reference.events import Call, Coloured, Cut
from cliquebound.reference.orderings import degree_order

_DRAWN = 40
_ESCAPING = ("maxclq", "bbmcx")


@claim(
    "exact-mc-right",
    "EXACT_MC finds a maximum clique",
    Evidence.PROVED,
    "every graph, order, first clique and proper colouring",
    theorem="every_run_is_right",
    states="Every run of EXACT_MC ends with a maximum clique in Q_max.",
)
def exact_mc_is_right(subject: Subject) -> Steps:
    for graph, heuristics in _drawn_searches():
        size = subject.exact_mc(graph, **heuristics).size
        require_equal(size, subject.omega(graph), f"the size for {described(graph)}")
    yield "Our exact_mc agrees with brute force on random graphs under random heuristics."


@claim(
    "exact-mc-ends",
    "EXACT_MC always has a run",
    Evidence.PROVED,
    "every graph, order, first clique and proper colouring",
    theorem="runs_exist",
    states="Lemma, not in the paper. Every graph has proper heuristics, and with any such EXACT_MC "
    "comes to an end. So the theorems on all runs are not vacuous.",
    in_paper=False,
)
def exact_mc_ends(subject: Subject) -> Steps:
    for graph, heuristics in _drawn_searches():
        kinds = Counter(map(type, subject.exact_mc.steps(graph, **heuristics)))
        require_equal(kinds[Cut], kinds[Call], "the loops that ended by their condition")
    yield (
        "On random graphs under random heuristics, each loop of our exact_mc ends by its condition."
    )


def _drawn_searches() -> Iterator[tuple[Graph, dict[str, Any]]]:
    graphs = seeded_graphs(_DRAWN, range(1, 14))
    return zip(graphs, draw_examples(arbitrary_heuristics(), _DRAWN), strict=False)


@claim(
    "6.1",
    "EXACT_MC needs 2^(n/5) calls",
    Evidence.PROVED,
    "every q, order, first clique and proper colouring",
    Verdict.CORRECTED,
    depends_on=("4.4", "5.2"),
    theorem="proposition_6_1",
    states="Proposition 6.1, for the paper's scheme. Every run of EXACT_MC on C(5,q), q >= 1, "
    "makes at least 2^q = 2^(n/5) calls, whatever its order, first clique and proper colourings.",
    printed="Any maximum clique algorithm that uses a colouring heuristic has a worst-case running "
    "time of Omega(2^(n/5)).",
    correction="The algorithm must follow EXACT_MC; for others see 6.1-any-algorithm. The printed "
    "proof follows one best-case colouring, and ours covers them all.",
    erratum=Erratum(
        ErratumKind.NARROWED,
        "every algorithm that uses a colouring heuristic needs time Omega(2^(n/5))",
        "every run of the paper's scheme EXACT_MC makes 2^(n/5) calls on C(5,q)",
    ),
)
def exact_mc_is_exponential(subject: Subject) -> Steps:
    chi = gap.block_colours(subject)
    into_child, by_deletion = gap.largest_drops(chi)
    root_excess = induction.CLOSED_FORMS.chi - induction.CLOSED_FORMS.omega
    require_equal(chi[frozenset(range(5))] - subject.omega(subject.c5(1)), 1, "the gap of C5")
    require_equal((into_child, by_deletion), (1, 1), "the largest drops of the excess")
    yield (
        f"Call level + chi(subgraph) - 2q a node's excess; the root's is {root_excess}. On all "
        f"{len(chi)} induced subgraphs of C5 it falls by at most {into_child} into the child, and "
        f"by at most {by_deletion} on deletion."
    )
    g, below = sympy.Symbol("g", integer=True), sympy.Function("L")
    step = 1 + below(g - into_child) + below(g - by_deletion)
    solved = sympy.rsolve(below(g) - step, below(g), {below(0): 0})
    remainder = step.replace(below, sympy.Lambda(g, solved)) - solved
    require(sympy.simplify(remainder) == 0 == solved.subs(g, 0), "the induction does not close")
    least = 1 + solved.subs(g, root_excess)
    require_equal(least, 2**induction.q, "the bound")
    yield (
        f"That gives the recurrence L(g) = {step}, L(0) = 0, for the calls below a node. "
        f"sympy solves it as {solved}. With the root: {least}."
    )
    for q in range(1, 11):
        calls = gap.audit_search(chi, q, subject.exact_mc.steps(subject.c5(q)))
        require_equal(calls, least.subs(induction.q, q), f"the calls of EXACT_MC at q = {q}")
    yield "It is tight: with the heuristics of Table 6-1, EXACT_MC makes just that many, q <= 10."
    for q in range(1, 8):
        require_equal(gap.fewest_calls(chi, q), 2**q, f"the fewest calls at q = {q}")
    yield "Independently: the exact minimum over all branching strategies is 2^q, for q <= 7."
    for heuristics in draw_examples(arbitrary_heuristics(), _DRAWN):
        for q in (1, 2, 3):
            gap.audit_search(chi, q, subject.exact_mc.steps(subject.c5(q), **heuristics))
    yield (
        "Sampled: with orders, first cliques and colourings drawn by hypothesis, q <= 3, no loop "
        "of the real search stops at a positive excess, "
        "and no node of excess g makes under 2^g calls."
    )
    covers_all = all(subject.solver(name)(subject.c5(8)).nodes >= 2**8 for name in _ESCAPING)
    yield judged(covers_all, least == 2**induction.q)


@claim(
    "6.1-any-algorithm",
    "so does any algorithm that colours",
    Evidence.SAMPLED,
    "two algorithms, q up to 30",
    Verdict.NOT_ESTABLISHED,
    ("sound-solvers",),
    states="Proposition 6.1 as worded: the bound holds for any algorithm that uses a colouring "
    "heuristic.",
    correction="Our maxclq and bbmcx colour and then reason further, and they escape the paper's "
    "family. That does not refute the proposition, which is about the worst case over all graphs: "
    "on another family both are exponential, see h13-bbmcx and h13-maxclq.",
)
def any_algorithm(subject: Subject) -> Steps:
    escapes = []
    for name in _ESCAPING:
        results = {q: subject.solver(name)(subject.c5(q)) for q in (*range(1, 13), 20, 30)}
        points = [(q, results[q].nodes) for q in (1, 2, 3)]
        fitted = sympy.factor(sympy.interpolate(points, induction.q))
        for q, result in results.items():
            expected = (2 * q, fitted.subs(induction.q, q))
            require_equal((result.size, result.nodes), expected, f"{name} at q = {q}")
        escapes.append(results[30].nodes < 2**30)
        yield (
            f"{name} takes {fitted} nodes, fitted on q <= 3 and confirmed for q = 4 to "
            f"12, 20 and 30: {results[30].nodes} against 2^30 = {2**30:,}."
        )
    yield Verdict.NOT_ESTABLISHED if any(escapes) else Verdict.HOLDS


@claim(
    "mcc-outside",
    "MCC is outside the scheme",
    Evidence.SAMPLED,
    "one numbering of C(5,6)",
    depends_on=("sound-solvers", "sound-exact-mc"),
    states="Not in the paper. Our reconstruction of MCC can take fewer than 2^q nodes on C(5,q). "
    "The step that takes it outside EXACT_MC is its fractional colouring, whose bound can be less "
    "than chi.",
    in_paper=False,
)
def mcc_is_outside(subject: Subject) -> Steps:
    graph = shuffled(subject.c5(6), 0)
    nodes = subject.solver("mcc")(graph).nodes
    require(nodes < 2**6, f"mcc takes {nodes} nodes, and so obeys the bound")
    yield f"On C(5,6), shuffled with the seed 0, it takes {nodes} nodes; 2^6 is 64."
    below = [
        (len(optimal_colouring(induced(graph.neighbour_sets(), call.candidates))), coloured)
        for call, coloured in pairwise(subject.solver("mcc").steps(graph))
        if isinstance(call, Call) and isinstance(coloured, Coloured)
    ]
    below = [(chi, coloured) for chi, coloured in below if coloured.bound < chi]
    require(below, "its bound is never below chi")
    chi, first = below[0]
    yield (
        f"At {len(below)} nodes the fractional bound is below chi: first {first.bound}, where chi "
        f"is {chi} and the colouring has {len(first.classes)} classes."
    )
    plain = subject.exact_mc(graph, ordering=degree_order).nodes
    require(plain >= 2**6, f"without the fractional colouring it takes {plain} nodes")
    yield (
        f"With the same order and first-fit classes, but no fractional colouring, it takes {plain}."
    )


CLAIMS = [
    exact_mc_is_right,
    exact_mc_ends,
    exact_mc_is_exponential,
    any_algorithm,
    mcc_is_outside,
]
