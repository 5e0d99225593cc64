"""The paper's propositions that the language of `cliquebound.proposition` can state.

This is a ledger like a user's own: ``cliquebound verify`` takes this file too. Our ledger attaches
a Coq theorem to each, and checks it with the brute-force definitions of the invariants.
"""

from cliquebound.properties.conjectures.api import proposition

omega_is_at_most_chi = proposition("omega <= chi", source="Proposition 2.1")

order_of_a_join = proposition("n(join(G, H)) == n(G) + n(H)", source="Proposition 4.1")
alpha_of_a_join = proposition(
    "alpha(join(G, H)) == max(alpha(G), alpha(H))", source="Proposition 4.2"
)
omega_of_a_join = proposition("omega(join(G, H)) == omega(G) + omega(H)", source="Proposition 4.3")
chi_of_a_join = proposition("chi(join(G, H)) == chi(G) + chi(H)", source="Proposition 4.4")
gap_of_a_join = proposition("gap(join(G, H)) == gap(G) + gap(H)", source="Proposition 4.5")

size_of_a_join = proposition(
    "m(join(G, H)) == m(G) + m(H) + n(G) * n(H)", source="Lemma, not in the paper"
)
