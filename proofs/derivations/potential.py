"""The potential function that bounds a search's leaves on the joins of a graph with alpha = 2.

A node of a search on the join weighs 4^level times the product, over the copies, of the weight of
its candidates there. Its two children together weigh at least as much. A node that a colouring
closes weighs at most 4^omega, and one that a fractional colouring closes at most twice that.
"""

from fractions import Fraction
from functools import cache

from cliquebound.graphs import Graph
from cliquebound.proofs.derivations.hard_families import HardFamily
from cliquebound.proofs.harness.claim import require_equal
from cliquebound.reference import omega
from cliquebound.reference.hardness import Vertices


def weight(graph: Graph, takes_universal: bool = False) -> int:
    """The largest weight of the whole vertex set for which the module's argument holds.

    If the search `takes_universal`, it may take a candidate that is adjacent to all the others
    without a branch, and that one child must then weigh as much as its parent.

    Example:
        >>> from cliquebound.graphs.families import cycle
        >>> weight(cycle(5))
        32
    """
    neighbours = graph.neighbour_sets()

    @cache
    def halves(candidates: Vertices) -> int:
        """A lower bound on twice the fractional chromatic number.

        Count 2 for each vertex of a clique and 1 for each common neighbour. No independent set then
        gets more than 2.
        """
        return max([len(candidates), *(2 + halves(candidates & neighbours[v]) for v in candidates)])

    @cache
    def of(candidates: Vertices) -> int:
        limits = [1 << halves(candidates)]
        for v in candidates:
            with_v, without_v = candidates & neighbours[v], candidates - {v}
            is_taken = takes_universal and with_v == without_v
            limits.append(4 * of(with_v) + (0 if is_taken else of(without_v)))
        return min(limits)

    return of(frozenset(neighbours))


def require_potential(
    family: HardFamily, bound: str, copy: Graph, takes_universal: bool = False
) -> str:
    """Require that one `copy`'s weight gives the family's lower bound, and return a sentence."""
    root, closed = weight(copy, takes_universal), 4 ** omega(copy)
    least, rounding = family.lower_bounds[bound], 2 if bound == "fractional" else 1
    found = Fraction(root, closed), rounding
    require_equal(found, (least.base, least.divisor), "the base and divisor from the potential")
    return (
        f"By the potential function the root weighs {root}^q, and a node that the {bound} bound "
        f"closes at most {'2 * ' * (rounding > 1)}{closed}^q. That gives {least} leaves."
    )
