"""Claims of sections 2 and 3 of the paper: definitions and older results."""

from cliquebound.graphs import Graph, families
from cliquebound.proofs.harness.claim import (
    CheckFailed,
    Evidence,
    Steps,
    claim,
    require,
    require_equal,
)
from cliquebound.proofs.harness.proposition_claims import our_claim
from cliquebound.proofs.harness.subject import Subject
from cliquebound.proofs.paper import propositions as paper
from cliquebound.proofs.samples.small_graphs import ALL_GRAPHS, all_graphs, described, subsets
from cliquebound.reference import maximal_cliques
from cliquebound.reference.basics.adjacency import is_clique, is_independent
from cliquebound.reference.basics.definitions import cliques


def unextendable_cliques(graph: Graph) -> list[tuple[int, ...]]:
    """The maximal cliques, by their definition."""
    adjacency = graph.neighbour_sets()
    return [c for c in cliques(adjacency) if not any(map(set(c).issubset, adjacency.values()))]


@claim(
    "equivalence",
    "clique, independent set, vertex cover",
    Evidence.EXHAUSTIVE,
    ALL_GRAPHS,
    states="Q is a clique of G exactly when it is independent in the complement, and exactly when "
    "V - Q is a vertex cover of the complement.",
)
def equivalence(subject: Subject) -> Steps:
    tested = 0
    for graph in all_graphs():
        opposite = subject.complement(graph)
        here, there = graph.neighbour_sets(), opposite.neighbour_sets()
        edges = opposite.edges().tolist()
        for chosen in subsets(here):
            rest_covers = all(u not in chosen or v not in chosen for u, v in edges)
            agree = is_clique(here, chosen) == is_independent(there, chosen) == rest_covers
            if not agree:
                raise CheckFailed(f"they differ on {chosen} in {described(graph)}")
            tested += 1
    yield f"The three conditions agree on all {tested:,} vertex sets of these graphs."


@claim(
    "chi-monotone",
    "chi is monotone on subgraphs",
    Evidence.PROVED,
    "every graph",
    theorem="chi_is_monotone",
    states="A subgraph, induced or not, needs no more colours than its graph.",
)
def chi_is_monotone(subject: Subject) -> Steps:
    for graph in all_graphs():
        for v in range(graph.order):
            rest = subject.chi(graph.induced(u for u in range(graph.order) if u != v))
            if rest > subject.invariants(graph).chi:
                raise CheckFailed(f"chi rises without vertex {v} of {described(graph)}")
    yield f"By brute force, deleting a vertex never raises chi, for {ALL_GRAPHS}."


omega_at_most_chi = our_claim(
    "2.1", "omega is at most chi", paper.omega_is_at_most_chi, "proposition_2_1"
)


@claim(
    "zykov",
    "Zykov's recurrence",
    Evidence.PROVED,
    "every graph",
    theorem="zykov_recurrence",
    states="For any vertex v, omega(G) = max(1 + omega(N(v)), omega(G - v)).",
)
def zykov(subject: Subject) -> Steps:
    for graph in all_graphs():
        for v in range(graph.order):
            inside = subject.omega(graph.induced(graph.neighbours(v).tolist()))
            outside = subject.omega(graph.induced(u for u in range(graph.order) if u != v))
            whole = subject.invariants(graph).omega
            require_equal(max(1 + inside, outside), whole, f"vertex {v} of {described(graph)}")
    yield f"By brute force, it holds at every vertex of {ALL_GRAPHS}."


@claim(
    "moon-moser",
    "at most 3^(n/3) maximal cliques",
    Evidence.EXHAUSTIVE,
    ALL_GRAPHS,
    states="A graph of n vertices has at most 3^(n/3) maximal cliques, and some have that many.",
)
def moon_moser(subject: Subject) -> Steps:
    for graph in all_graphs():
        count = len(unextendable_cliques(graph))
        require(count**3 <= 3**graph.order, f"{count} maximal cliques in {described(graph)}")
        require_equal(len(list(maximal_cliques(graph))), count, "Bron and Kerbosch's count")
    yield "None has more, counted by the definition and by Bron and Kerbosch's algorithm alike."
    for k in range(1, 7):
        triples = subject.join(*[families.edgeless(3)] * k)
        require_equal(len(unextendable_cliques(triples)), 3**k, f"the join of {k} triples")
    yield "The join of k independent triples has 3^k, for k = 1 to 6."


CLAIMS = [equivalence, chi_is_monotone, omega_at_most_chi, zykov, moon_moser]
