"""Claims of section 6 of the paper: the description of EXACT_MC, and its run in Table 6-1."""

from cliquebound.graphs import families
from cliquebound.proofs import paper
from cliquebound.proofs.claims.basics import unextendable_cliques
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
from cliquebound.reference import optimal_colouring
from cliquebound.reference.basics.adjacency import induced
from cliquebound.reference.framework.events import Call, Coloured, Cut, Improved
from cliquebound.reference.framework.table import table_rows


@claim(
    "table-6-1",
    "the 32 calls on C(5,5)",
    Evidence.EXHAUSTIVE,
    "all 32 rows",
    depends_on=("sound-exact-mc",),
    states="Table 6-1 lists the calls of EXACT_MC on C(5,5): level, path, and the order, clique "
    "number and chromatic number of each subgraph.",
)
def table_6_1(subject: Subject) -> Steps:
    graph = subject.c5(5).neighbour_sets()
    events = list(subject.exact_mc.steps(subject.c5(5)))
    rows, printed = list(table_rows(subject.c5(5), events)), paper.table("6-1")
    require_equal(len(rows), len(printed), "the number of calls")
    for row, expected in zip(rows, printed, strict=True):
        require_equal(list(map(str, row)), list(expected.values()), f"row {row.call}")
    yield "With every v5 ordered last, and first-fit colouring, the search gives every row."
    subgraphs = [induced(graph, event.candidates) for event in events if isinstance(event, Call)]
    chis = [len(optimal_colouring(subgraph)) for subgraph in subgraphs]
    require_equal(chis, [row.chi for row in rows], "the chromatic numbers")
    yield "Each of those colourings is optimal, as the table's heading says."


@claim(
    "loop-condition",
    "the loop condition in the prose",
    Evidence.PROVED,
    "a counterexample",
    Verdict.CORRECTED,
    states="The prose of section 6 loops while k >= |Q_max| - level.",
    correction="The pseudocode's level + k > |Q_max| is the one that Table 6-1 follows.",
    erratum=Erratum(
        ErratumKind.MISPRINT,
        "the prose of section 6 loops while k >= |Q_max| - level",
        "while k > |Q_max| - level, as in the pseudocode",
    ),
)
def loop_condition(subject: Subject) -> Steps:
    cuts = [event for event in subject.exact_mc.steps(subject.c5(5)) if isinstance(event, Cut)]
    require_equal(len(cuts), len(paper.table("6-1")), "the calls with the pseudocode's condition")
    going_on = [cut for cut in cuts if cut.bound >= cut.best - cut.level]
    require(going_on, "the two conditions agree on Table 6-1")
    first = going_on[0]
    yield (
        f"The prose would go on in {len(going_on)} of the {len(cuts)} loops where the table stops, "
        f"first at level {first.level} with k = {first.bound} and |Q_max| = {first.best}."
    )
    yield judged(not going_on, all(cut.level + cut.bound <= cut.best for cut in cuts))


@claim(
    "heuristic-clique",
    "any heuristic finds 2q vertices",
    Evidence.PROVED,
    "every q",
    Verdict.CORRECTED,
    theorem="maximal_cliques_of_C5q",
    states="On C(5,q), any HEURISTIC_CLIQUE returns a clique of 2q vertices.",
    correction="It must return a maximal clique, as the greedy one that step A1 suggests does. "
    "Our proof of 6.1 does not need this.",
    erratum=Erratum(
        ErratumKind.MISSING_CONDITION,
        "any HEURISTIC_CLIQUE finds 2q vertices",
        "if it returns a maximal clique",
    ),
)
def heuristic_clique(subject: Subject) -> Steps:
    first = next(subject.exact_mc.steps(subject.c5(2), clique=lambda graph: [min(graph)]))
    require_equal(first, Improved((0,)), "the first step from a one-vertex clique")
    yield "Section 6 asks only for |Q| >= 1, and one vertex of C(5,2) is such a clique."
    require_equal(set(map(len, unextendable_cliques(families.cycle(5)))), {2}, "sizes in C5")
    sizes = set(map(len, unextendable_cliques(subject.c5(3))))
    require_equal(sizes, {6}, "sizes in C(5,3)")
    yield (
        "By brute force, every maximal clique of C5 has 2 vertices, and every one of C(5,3) has 6."
    )
    yield judged(isinstance(first, Improved) and len(first.clique) == 4, sizes == {6})


@claim(
    "g1-g2",
    "the subgraphs G1 and G2",
    Evidence.PROVED,
    "every q; from q = 2 for G2",
    theorem="subgraphs_G1_and_G2",
    states="The branch on v5 of the last cycle leaves G1, with omega = 2q - 1, chi = 3q - 2 and "
    "gap q - 1. The next leaves G2, with omega = 2q - 2, chi = 3q - 4 and gap q - 2.",
)
def first_subgraphs(subject: Subject) -> Steps:
    for q in (2, 3):
        graph = subject.c5(q)
        calls = [event for event in subject.exact_mc.steps(graph) if isinstance(event, Call)]
        for level in (1, 2):
            require_equal(calls[level].clique, (5 * q - 1, 5 * q - 6)[:level], "the first branches")
            found = subject.invariants(graph.induced(calls[level].candidates))
            printed = (2 * q - level, 3 * q - 2 * level, q - level)
            require_equal(found[3:], printed, f"omega, chi and gap of G{level} at q = {q}")
    yield "For q = 2 and 3 the search takes these branches, and brute force gives these values."


@claim(
    "level-1-colouring",
    "the colouring at level 1",
    Evidence.PROVED,
    "a counterexample",
    Verdict.CORRECTED,
    states="After the branch on v5 of the last cycle, that cycle's colour class is {v2, v4}.",
    correction="A misprint: it is {v1, v4}, as the text above the table has it.",
    erratum=Erratum(
        ErratumKind.MISPRINT,
        "the last cycle's class at level 1 is {v2, v4}",
        "it is {v1, v4}",
    ),
)
def level_one_colouring(subject: Subject) -> Steps:
    colourings = (e for e in subject.exact_mc.steps(subject.c5(5)) if isinstance(e, Coloured))
    _, level_one = next(colourings), next(colourings)
    last_cycle = [[f"v{v % 5 + 1}" for v in c] for c in level_one.classes if c[0] // 5 == 4]
    require_equal(last_cycle, [["v1", "v4"]], "the classes of the last cycle")
    yield "v2 is no neighbour of v5, so it is not in the subgraph. The search finds {v1, v4}."
    yield judged(last_cycle == [["v2", "v4"]], last_cycle == [["v1", "v4"]])


CLAIMS = [loop_condition, heuristic_clique, first_subgraphs, level_one_colouring, table_6_1]
