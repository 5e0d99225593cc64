"""Our claims on the hardness g, whose general theorem gives Proposition 6.1 as a special case."""

from cliquebound.graphs import Graph, families
from cliquebound.proofs.harness.claim import Evidence, Steps, claim, require, require_equal
from cliquebound.proofs.harness.subject import Subject
from cliquebound.proofs.samples.small_graphs import described, seeded_joins
from cliquebound.reference import hardness, optimal_colouring
from cliquebound.reference.framework.events import Call, Leaf
from cliquebound.reference.hardness import fewest_leaves

_IMPERFECT = [families.cycle(5), families.cycle(7), families.mycielski(4), *seeded_joins(4)]


def _g(graph: Graph) -> int:
    """The hardness of a graph under the chromatic bound."""
    adjacency = graph.neighbour_sets()
    return fewest_leaves(adjacency, hardness.chromatic(adjacency))


@claim(
    "g-calls",
    "EXACT_MC needs g(G) calls",
    Evidence.PROVED,
    "every graph with a vertex",
    theorem="calls_at_least_g",
    states="Theorem, not in the paper. Every run of EXACT_MC on G makes at least g(G) calls, "
    "where g is the hardness under the chromatic bound.",
    in_paper=False,
)
def calls_at_least_g(subject: Subject) -> Steps:
    for graph in _IMPERFECT:
        calls = subject.exact_mc(graph, colouring=optimal_colouring).nodes
        require(calls >= _g(graph), f"only {calls} calls on {described(graph)}")
    yield f"Our exact_mc obeys it on {len(_IMPERFECT)} graphs with a gap, with optimal colourings."


@claim(
    "g-leaves",
    "any such search needs g(G) leaves",
    Evidence.PROVED,
    "every graph and every sound bound",
    theorem="leaves_at_least_g",
    states="Theorem, not in the paper. A search that branches with and without a vertex, and whose "
    "bound is never below b, has at least g(G) leaves, where g is the hardness under b.",
    in_paper=False,
)
def leaves_at_least_g(subject: Subject) -> Steps:
    for graph in _IMPERFECT:
        nodes = sum(isinstance(e, Call | Leaf) for e in subject.solver("imaxclique").steps(graph))
        leaves = (nodes + 1) // 2
        require(leaves >= _g(graph), f"only {leaves} leaves on {described(graph)}")
    yield f"imaxclique, which branches in just that way, obeys it on {len(_IMPERFECT)} graphs."


@claim(
    "g-join",
    "g multiplies over joins",
    Evidence.PROVED,
    "all graphs, and every sound bound that is superadditive over joins",
    theorem="g_is_supermultiplicative",
    states="Theorem, not in the paper. g(G1 + G2) >= g(G1) g(G2).",
    in_paper=False,
)
def g_multiplies(subject: Subject) -> Steps:
    parts = (families.cycle(5), families.cycle(7), subject.complement(families.cycle(7)))
    for part in parts:
        whole = _g(subject.join(parts[0], part))
        require(whole >= _g(parts[0]) * _g(part), f"g is {whole} for C5 + {described(part)}")
    yield "By brute force it holds for C5 joined to C5, to C7 and to the complement of C7."


@claim(
    "g-c5",
    "g(C5) = 2, which gives 6.1",
    Evidence.PROVED,
    "all graphs",
    theorem="chromatic_bound_qualifies",
    states="Lemma, not in the paper. chi is sound and superadditive over joins, and under it "
    "g(C5) = 2.",
    in_paper=False,
)
def g_of_the_five_cycle(subject: Subject) -> Steps:
    require_equal([_g(subject.c5(q)) for q in (1, 2)], [2, 4], "g of C5 and of C(5,2)")
    yield "Python's g is 2 for C5 too, and 4 for C(5,2)."


CLAIMS = [calls_at_least_g, leaves_at_least_g, g_multiplies, g_of_the_five_cycle]
