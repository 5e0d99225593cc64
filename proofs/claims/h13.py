"""Our claims on h13:q, the joins of H13, which are hard even for bounds stronger than colouring."""

from collections.abc import Callable
from functools import partial

from cliquebound.graphs import shuffled
from cliquebound.proofs.derivations.hard_families import H13, NEVER_BELOW
from cliquebound.proofs.derivations.potential import require_potential
from cliquebound.proofs.derivations.pruning import audit_cuts, require_lower_bound
from cliquebound.proofs.harness.claim import Claim, Evidence, Steps, claim, require, require_equal
from cliquebound.proofs.harness.subject import Subject

# For each bound, the options of `measure`: largest_block, is_fractional and has_conflicts.
_OPTIONS = {
    "chromatic": (0, False, False),
    "fractional": (0, True, False),
    "blocks:7": (7, False, False),
    "conflicts": (0, False, True),
}
_OURS = "Theorem, not in the paper. On h13:q, the join of q copies of H13, "


def _counts(name: str, subject: Subject, last_q: int) -> list[int]:
    return [subject.twin(name)(subject.h13(q)).nodes for q in range(1, last_q + 1)]


def _audited(name: str, subject: Subject, last_q: int) -> int:
    """Audit the solver's searches in two numberings, and return the number of cuts."""
    members = {q: subject.h13(q) for q in range(1, last_q + 1)}
    graphs = [g for q, member in members.items() for g in (member, shuffled(member, q))]
    return sum(audit_cuts(name, H13, g, subject.solver(name).steps(g)) for g in graphs)


def _check_lower_bound(bound: str, witness: str, last_q: int, subject: Subject) -> Steps:
    """Check H13's hardness under a bound, and that the solver `witness` obeys the lower bound."""
    from cliquebound.optimized.hardness.tables import measure

    found = measure(subject.h13(1), *_OPTIONS[bound])
    require_equal(found, (4, 7, H13.bases[bound]), "omega, chi and g of H13")
    yield f"H13 has omega = 4 and chi = 7, and under the bound {bound} its hardness is {found[2]}."
    if bound in H13.sharper:
        yield require_potential(H13, bound, subject.h13(1))
    yield require_lower_bound(witness, H13, _counts(witness, subject, last_q))


def _lower_bound_claim(
    id: str, title: str, statement: str, check: Callable[[Subject], Steps]
) -> Claim:
    theorem = id.replace("-", "_")
    return claim(
        id,
        title,
        Evidence.PROVED,
        "every q",
        states=_OURS + statement,
        in_paper=False,
        theorem=theorem,
    )(check)


@claim(
    "h13-bbmcx",
    "bbmcx is exponential on h13:q",
    Evidence.SAMPLED,
    "every cut for q up to 4, in two numberings; for every q, an argument in prose",
    depends_on=("sound-solvers", "h13-blocks"),
    states="Not in the paper. On h13:q our bbmcx cuts only where blocks of up to 7 vertices "
    "would, so it has at least 5^q leaves. It reasons on two colour classes and one vertex, and "
    "a class of H13 has at most two vertices.",
    in_paper=False,
)
def bbmcx_is_covered(subject: Subject) -> Steps:
    cuts = _audited("bbmcx", subject, 4)
    yield f"At each of {cuts:,} cuts in its real traces, the block bound allows that cut."
    yield require_lower_bound("bbmcx", H13, _counts("bbmcx", subject, 7))


@claim(
    "h13-covered",
    "the solvers that the lower bounds cover",
    Evidence.SAMPLED,
    "every cut for q = 1 and 2",
    depends_on=("sound-solvers", "sound-exact-mc", "h13-colouring", "h13-fractional"),
    states="Not in the paper. On h13:q our mcc cuts only where a fractional colouring would, and "
    "the other solvers that are named below only where a colouring would. That includes each "
    "vertex that fahle filters out.",
    in_paper=False,
)
def solvers_are_covered(subject: Subject) -> Steps:
    # zykov never cuts, and the other two have claims of their own.
    names = [name for name in NEVER_BELOW if name not in ("bbmcx", "maxclq", "zykov")]
    for name in names:
        for graph in map(subject.h13, (1, 2)):
            cuts = audit_cuts(name, H13, graph, subject.solver(name).steps(graph))
            require(cuts, f"{name} made no cut")
    yield f"The stated bound allows every cut of {', '.join(names)}."


@claim(
    "h13-maxclq",
    "maxclq is exponential on h13:q",
    Evidence.SAMPLED,
    "every cut for q up to 3, in two numberings; the counts for q up to 7",
    depends_on=("sound-solvers", "h13-conflicts"),
    states="Not in the paper. On h13:q our maxclq cuts only where disjoint conflicts among colour "
    "classes would, so it has at least 4^q leaves. It takes at least 5^q nodes as far as we ran "
    "it; that is measured and not proved.",
    in_paper=False,
)
def maxclq_is_covered(subject: Subject) -> Steps:
    cuts = _audited("maxclq", subject, 3)
    yield f"At each of {cuts:,} cuts in its real traces, the conflict bound allows that cut."
    counts = _counts("maxclq", subject, 7)
    for q, nodes in enumerate(counts, start=1):
        require(nodes >= 5**q, f"maxclq takes {nodes} nodes at q = {q}, under 5^q")
    yield require_lower_bound("maxclq", H13, counts)


@claim(
    "h13-escape",
    "splitting the join escapes",
    Evidence.SAMPLED,
    "q = 10",
    depends_on=("sound-solvers",),
    states="Not in the paper. A solver that takes a join apart, such as auto or fomin, finds h13:q "
    "easy. The lower bounds are about kinds of search, not about the clique problem.",
    in_paper=False,
)
def splitting_escapes(subject: Subject) -> Steps:
    for name in ("auto", "fomin"):
        result = subject.solver(name)(subject.h13(10))
        require(result.size == 40 and result.nodes < 1000, f"{name} takes {result.nodes} nodes")
        yield f"The reference {name} takes {result.nodes} nodes at q = 10, where 5^q is {5**10:,}."


CLAIMS = [
    _lower_bound_claim(
        "h13-calls",
        "EXACT_MC needs 9^q calls",
        "every run of EXACT_MC makes at least 9^q = 2^(0.2438 n) calls.",
        partial(_check_lower_bound, "chromatic", "exact_mc", 4),
    ),
    _lower_bound_claim(
        "h13-colouring",
        "any colouring search needs 9^q",
        "a search that branches with and without a vertex, and bounds by colouring, has at least "
        "9^q leaves.",
        partial(_check_lower_bound, "chromatic", "imaxclique", 3),
    ),
    _lower_bound_claim(
        "h13-fractional",
        "fractional colouring needs 9^q / 2",
        "a search that branches with and without a vertex, and bounds by fractional colouring, has "
        "at least 6^q leaves, and at least 9^q / 2, which is more from q = 2.",
        partial(_check_lower_bound, "fractional", "mcc", 3),
    ),
    _lower_bound_claim(
        "h13-blocks",
        "blocks of 7 vertices need 5^q",
        "a search that branches with and without a vertex, and whose bound adds up colour classes "
        "and exactly solved blocks of up to 7 vertices, has at least 5^q leaves.",
        partial(_check_lower_bound, "blocks:7", "bbmcx", 3),
    ),
    _lower_bound_claim(
        "h13-conflicts",
        "disjoint conflicts need 4^q",
        "a search that branches with and without a vertex, and whose bound is a number of colour "
        "classes less a number of disjoint conflicts among them, has at least 4^q = 2^(0.1538 n) "
        "leaves. A conflict is a set of classes of which no clique meets all.",
        partial(_check_lower_bound, "conflicts", "maxclq", 3),
    ),
    bbmcx_is_covered,
    solvers_are_covered,
    maxclq_is_covered,
    splitting_escapes,
]
