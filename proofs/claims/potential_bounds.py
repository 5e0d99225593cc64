"""Our claims on lower bounds that a potential function proves, where the hardness g does not."""

from collections.abc import Iterable
from fractions import Fraction

from cliquebound.graphs import Graph, families, shuffled
from cliquebound.proofs.derivations.hard_families import C5, H13, NEVER_BELOW
from cliquebound.proofs.derivations.potential import require_potential
from cliquebound.proofs.derivations.pruning import audit_cuts, require_lower_bound
from cliquebound.proofs.harness.claim import Evidence, Steps, claim, require, require_equal
from cliquebound.proofs.harness.subject import Subject
from cliquebound.proofs.samples.small_graphs import all_graphs, described
from cliquebound.reference.framework.events import Cut, Leaf

_SEARCH = "a search that branches with and without a vertex"
_FAHLE = "but may take without a branch any candidate that is adjacent to all the others"
_WOVEN_Q, _WOVEN_SEEDS = 6, 3


def _nodes(name: str, subject: Subject, graphs: Iterable[Graph]) -> list[int]:
    return [subject.solver(name)(graph).nodes for graph in graphs]


@claim(
    "c5-fractional",
    "fractional colouring needs 2^(q-1)",
    Evidence.PROVED,
    "every q",
    theorem="c5_fractional",
    states=f"Theorem, not in the paper. On C(5,q), {_SEARCH}, and bounds by fractional "
    "colouring, has at least 2^(q-1) leaves. So the paper's exponent holds for such searches too.",
    in_paper=False,
)
def c5_fractional(subject: Subject) -> Steps:
    yield require_potential(C5, "fractional", subject.c5(1))
    counts = [
        min(subject.twin("mcc")(shuffled(subject.c5(q), seed)).nodes for seed in range(10))
        for q in range(1, 8)
    ]
    yield f"In the best of ten random numberings, {require_lower_bound('mcc', C5, counts)}"


@claim(
    "c5-fahle",
    "with Fahle's rule, still 2^q",
    Evidence.PROVED,
    "every q",
    theorem="c5_fahle",
    states=f"Theorem, not in the paper. On C(5,q), take {_SEARCH}, {_FAHLE}. It has at "
    "least 2^q leaves if it bounds by colouring, and 2^(q-1) if by fractional colouring.",
    in_paper=False,
)
def c5_fahle(subject: Subject) -> Steps:
    for bound in ("chromatic", "fractional"):
        yield require_potential(C5, bound, subject.c5(1), takes_universal=True)
    yield require_lower_bound("fahle", C5, _nodes("fahle", subject, map(subject.c5, range(1, 6))))


@claim(
    "h13-fahle",
    "with Fahle's rule, still 9^q",
    Evidence.PROVED,
    "every q",
    theorem="h13_fahle",
    states=f"Theorem, not in the paper. On h13:q, take {_SEARCH}, {_FAHLE}. It has at "
    "least 9^q leaves if it bounds by colouring, and both 6^q and 9^q / 2 if by fractional "
    "colouring.",
    in_paper=False,
)
def h13_fahle(subject: Subject) -> Steps:
    for bound in ("chromatic", "fractional"):
        yield require_potential(H13, bound, subject.h13(1), takes_universal=True)
    yield require_lower_bound("fahle", H13, _nodes("fahle", subject, map(subject.h13, (1, 2))))


@claim(
    "c5-covered",
    "the solvers that C(5,q) defeats",
    Evidence.SAMPLED,
    "every cut for q up to 3, in two numberings",
    depends_on=("sound-solvers", "sound-exact-mc", "g-leaves", "c5-fractional", "c5-fahle"),
    states="Not in the paper. On C(5,q) our mcc cuts only where a fractional colouring would, and "
    "the other solvers that are named below only where a colouring would. That includes each "
    "vertex that fahle filters out.",
    in_paper=False,
)
def solvers_are_covered(subject: Subject) -> Steps:
    # zykov never cuts.
    names = [name for name in NEVER_BELOW if C5.lower_bound_for(name) and name != "zykov"]
    members = [subject.c5(q) for q in (1, 2, 3)]
    cuts = 0
    for name in names:
        for graphs in (members, [shuffled(member) for member in members]):
            cuts += sum(audit_cuts(name, C5, g, subject.solver(name).steps(g)) for g in graphs)
            require_lower_bound(name, C5, _nodes(name, subject, graphs))
    yield (
        f"The stated bound allows all {cuts:,} cuts of {', '.join(names)}. "
        "None takes fewer nodes than its lower bound."
    )


def _non_neighbours(subject: Subject, graph: Graph) -> tuple[int, bool]:
    """The most non-neighbours of a vertex, and whether alpha is at most 2."""
    apart = subject.complement(graph).neighbour_sets()
    has_triple = any(apart[u] & apart[v] for u in apart for v in apart[u])
    return max(map(len, apart.values())), not has_triple


def _colouring_leaves(subject: Subject, graph: Graph) -> int:
    """The leaves of imaxclique, which branches with and without a vertex, and only colours."""
    return sum(isinstance(event, Cut | Leaf) for event in subject.solver("imaxclique").steps(graph))


def _largest_mu(most_apart: int) -> Fraction:
    """The largest mu up to 2, in hundredths, with 1/mu + mu^(1-D) >= 1."""
    tried = (Fraction(hundredths, 100) for hundredths in range(200, 99, -1))
    return next(mu for mu in tried if 1 / mu + mu ** (1 - most_apart) >= 1)


@claim(
    "alpha-two-colouring",
    "a lower bound that needs no join",
    Evidence.PROVED,
    "every graph with alpha <= 2",
    theorem="alpha_two_colouring",
    states="Theorem, not in the paper. Let G have alpha <= 2, and at most D non-neighbours of any "
    "vertex, and let mu >= 1 be a fraction with 1/mu + mu^(1-D) >= 1. On G, "
    f"{_SEARCH}, and bounds by colouring, has at least mu^(n - 2 omega) leaves.",
    in_paper=False,
)
def alpha_two(subject: Subject) -> Steps:
    joins = [*map(subject.c5, (2, 3, 4)), *map(subject.h13, (1, 2)), families.woven(2)]
    covered = 0
    for graph in [*all_graphs(), *joins]:
        most_apart, is_alpha_two = _non_neighbours(subject, graph)
        if is_alpha_two and (excess := graph.order - 2 * subject.solver("bbmc")(graph).size) > 0:
            leaves = _colouring_leaves(subject, graph)
            is_reached = leaves >= _largest_mu(most_apart) ** excess
            require(is_reached, f"only {leaves} leaves on {described(graph)}")
            covered += 1
    require(covered > len(joins), "too few graphs meet the hypotheses")
    yield (
        f"imaxclique obeys it on {covered} graphs with alpha <= 2 and n > 2 omega: all that "
        "have up to 7 vertices, and some of c5:q, h13:q and woven:q."
    )


@claim(
    "woven-colouring",
    "colouring needs 5^q without a join",
    Evidence.PROVED,
    "every graph that meets the hypotheses",
    theorem="woven_colouring",
    states="Theorem, not in the paper. Let G have 13q vertices, alpha <= 2, omega = 4q, and at "
    f"most 5 non-neighbours of any vertex. On G, {_SEARCH}, and bounds by colouring, has at least "
    "5^q leaves.",
    remark="That woven:q meets these hypotheses is not proved in Coq. It is argued in "
    f"docs/hardness.md, and checked for q up to {_WOVEN_Q} with {_WOVEN_SEEDS} seeds.",
    in_paper=False,
)
def woven(subject: Subject) -> Steps:
    fewest = []
    for q in range(1, _WOVEN_Q + 1):
        graphs = [families.woven(q, seed) for seed in range(_WOVEN_SEEDS)]
        results = [subject.twin("bbmc")(graph) for graph in graphs]
        for graph, result in zip(graphs, results, strict=True):
            most_apart, is_alpha_two = _non_neighbours(subject, graph)
            require(is_alpha_two, f"woven:{q} has three independent vertices")
            require(most_apart <= 5, f"a vertex of woven:{q} has {most_apart} non-neighbours")
            require_equal((graph.order, result.size), (13 * q, 4 * q), f"n and omega of woven:{q}")
        fewest.append(min(result.nodes for result in results))
        require(fewest[-1] >= 5**q, f"bbmc takes {fewest[-1]} nodes at q = {q}, under 5^q")
    yield f"woven:q meets the hypotheses for q = 1 to {_WOVEN_Q}, with {_WOVEN_SEEDS} seeds each."
    yield f"With the easiest seed, bbmc takes {', '.join(f'{n:,}' for n in fewest)} nodes there."


CLAIMS = [c5_fractional, c5_fahle, h13_fahle, solvers_are_covered, alpha_two, woven]
