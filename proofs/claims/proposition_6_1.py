"""Claims of section 6 of the paper: its lower bound, the repaired proof, and what that covers."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import sympy

from cliquebound.graphs import Graph, families, shuffled
from cliquebound.proofs.derivations import excess, induction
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
from cliquebound.properties.sampling import draw_examples
from cliquebound.properties.strategies import arbitrary_heuristics
from cliquebound.reference import hardness, optimal_colouring
from cliquebound.reference.basics.adjacency import induced
from cliquebound.reference.basics.orderings import degree_order
from cliquebound.reference.framework.events import Call, Coloured, Cut

# The sampled checks draw this many sets of heuristics.
_DRAWN = 40
# The solvers that colour, and yet take polynomially many nodes on C(5,q) as far as we ran them.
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
    correction="The algorithm must follow EXACT_MC; for others see 6.1-last-step and "
    "6.1-any-algorithm. The printed proof follows one best-case colouring, and ours covers them "
    "all.",
    erratum=Erratum(
        ErratumKind.NARROWED,
        "every algorithm that uses a colouring heuristic needs time Omega(2^(n/5))",
        "every run of the paper's scheme EXACT_MC makes 2^(n/5) calls on C(5,q)",
    ),
)
def exact_mc_is_exponential(subject: Subject) -> Steps:
    chi = excess.block_colours(subject)
    into_child, by_deletion = excess.largest_drops(chi)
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
        calls = excess.audit_search(chi, q, subject.exact_mc.steps(subject.c5(q)))
        require_equal(calls, least.subs(induction.q, q), f"the calls of EXACT_MC at q = {q}")
    yield "It is tight: with the heuristics of Table 6-1, EXACT_MC makes just that many, q <= 10."
    for q in range(1, 8):
        require_equal(excess.fewest_calls(chi, q), 2**q, f"the fewest calls at q = {q}")
    yield "Independently: the exact minimum over all branching strategies is 2^q, for q <= 7."
    for heuristics in draw_examples(arbitrary_heuristics(), _DRAWN):
        for q in (1, 2, 3):
            excess.audit_search(chi, q, subject.exact_mc.steps(subject.c5(q), **heuristics))
    yield (
        "Sampled: with orders, first cliques and colourings drawn by hypothesis, q <= 3, no loop "
        "of the real search stops at a positive excess, "
        "and no node of excess g makes under 2^g calls."
    )
    covers_all = all(subject.solver(name)(subject.c5(8)).nodes >= 2**8 for name in _ESCAPING)
    yield judged(covers_all, least == 2**induction.q)


@claim(
    "6.1-every-order",
    "so it does for every order n",
    Evidence.PROVED,
    "every n, order, first clique and proper colouring",
    depends_on=("6.1",),
    theorem="proposition_6_1_every_order",
    states="Proposition 6.1, for the paper's scheme and every number of vertices. For each n >= 1 "
    "there is a graph of n vertices on which every run of EXACT_MC makes at least 2^floor(n/5) "
    "calls.",
    remark="The printed proof treats only the orders that 5 divides.",
)
def every_order(subject: Subject) -> Steps:
    for n, heuristics in enumerate(draw_examples(arbitrary_heuristics(), 19), start=1):
        graph = subject.join(*[families.cycle(5)] * (n // 5), families.edgeless(n % 5))
        require_equal(graph.order, n, "the order")
        for options in (heuristics, {"colouring": optimal_colouring}):
            calls = subject.exact_mc(graph, **options).nodes
            require(calls >= 2 ** (n // 5), f"only {calls} calls on {n} vertices")
    yield (
        f"Our exact_mc obeys it for n up to {n}, on C(5,q) joined to n - 5q independent vertices, "
        "with optimal colourings and with heuristics drawn by hypothesis."
    )


@claim(
    "6.1-last-step",
    "C(5,q) defeats all that colour",
    Evidence.PROVED,
    "every q",
    Verdict.FAILS,
    theorem="c5_blocks",
    states="The last step of the printed proof of Proposition 6.1: the graphs C(5,q) make every "
    "algorithm that uses a colouring heuristic take Omega(2^(n/5)) time.",
    correction="A search whose bound adds up colour classes and exactly solved blocks of up to 5 "
    "vertices finishes C(5,q) with one leaf, for every q. Our maxclq and bbmcx, which colour and "
    "then reason further, take polynomially many nodes as far as we ran them.",
)
def last_step(subject: Subject) -> Steps:
    escapes = []
    for q in (1, 2):
        adjacency = subject.c5(q).neighbour_sets()
        bound = hardness.blocks(adjacency, 5)(frozenset(adjacency))
        require_equal(bound, 2 * q, f"the bound by blocks of 5 on C(5,{q})")
    yield "At the roots of C(5,1) and C(5,2), blocks of 5 vertices give the bound 2q = omega."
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
    yield Verdict.FAILS if any(escapes) else Verdict.HOLDS


@claim(
    "6.1-any-algorithm",
    "any algorithm that colours needs 2^(n/5)",
    Evidence.SAMPLED,
    "two algorithms, on three families",
    Verdict.NOT_ESTABLISHED,
    ("sound-solvers",),
    states="Proposition 6.1 as worded: the bound holds for any algorithm that uses a colouring "
    "heuristic.",
    correction="This is an open problem. Any algorithm can call a colouring heuristic at "
    "polynomial cost, so a proof would show P != NP. A refutation would need an algorithm faster "
    "than the 2^(n/4) that the paper cites as the record. For MaxCLQ the exponent 0.2 is measured "
    "and not proved; h13-conflicts proves 0.1538.",
)
def any_algorithm(subject: Subject) -> Steps:
    escapes = []
    for name in _ESCAPING:
        members = (subject.c5(8), subject.h13(5))
        escapes.append(all(subject.twin(name)(g).nodes ** 5 < 2**g.order for g in members))
        if escapes[-1]:
            yield f"{name} takes under 2^(n/5) nodes on both C(5,8) and h13:5."
    for name in _ESCAPING:
        joins = (subject.join(*[families.circulant(17, 2, 4, 5, 7, 8)] * q) for q in (1, 2, 3, 4))
        counts = {graph.order: subject.twin(name)(graph).nodes for graph in joins}
        for n, nodes in counts.items():
            require(nodes**5 >= 2**n, f"{name} takes {nodes} nodes at n = {n}, under 2^(n/5)")
        yield (
            f"Measured only: on joins of 1 to 4 copies of circulant:17,2,4,5,7,8, {name} takes "
            f"{', '.join(f'{nodes:,}' for nodes in counts.values())} nodes, each above 2^(n/5)."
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
    "than chi. For the lower bound that does hold, see c5-fractional.",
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
    every_order,
    last_step,
    any_algorithm,
    mcc_is_outside,
]
