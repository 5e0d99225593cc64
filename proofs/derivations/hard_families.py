"""The hard families, the lower bounds that are proved for them, and the solvers those cover."""

from collections.abc import Callable
from typing import NamedTuple

from cliquebound.graphs import Graph, InputError, families
from cliquebound.graphs.errors import quoted


class LowerBound(NamedTuple):
    """A lower bound of base^q / `divisor` on the q-th member of a family.

    With a `copy_order`, it is also divided by n + 1, for the n = q * `copy_order` vertices.

    Example:
        >>> bounds = LowerBound(9), LowerBound(9, 2), LowerBound(9, copy_order=13)
        >>> [(str(bound), bound.at(2)) for bound in bounds]
        [('9^q', 81), ('9^q / 2', 41), ('9^q / (n + 1)', 3)]
    """

    base: int
    divisor: int = 1
    copy_order: int = 0

    def at(self, q: int) -> int:
        """The value at q, rounded up to an integer."""
        return int(-(-(self.base**q) // (self.divisor * (q * self.copy_order + 1))))

    def __str__(self) -> str:
        return f"{self.base}^q{self.divisors}"

    @property
    def divisors(self) -> str:
        """The text that follows the power."""
        return f" / {self.divisor}" * (self.divisor > 1) + " / (n + 1)" * bool(self.copy_order)


class HardFamily(NamedTuple):
    """The joins of one graph, whose hardness g under each kind of pruning is ``bases[bound]``.

    So a search of `member(q)` has at least g^q leaves. `sharper` has the lower bounds that a
    potential function proves, where they grow faster than that.
    """

    name: str
    title: str
    parts: str
    member: Callable[[int], Graph]
    bases: dict[str, int]
    sharper: dict[str, LowerBound]

    @property
    def base(self) -> int:
        """The base of the lower bound for the paper's scheme, which prunes by colouring."""
        return self.bases["chromatic"]

    @property
    def lower_bounds(self) -> dict[str, LowerBound]:
        """For each kind of pruning, the fastest growing lower bound on the leaves of a search."""
        return {bound: LowerBound(base) for bound, base in self.bases.items()} | self.sharper

    def lower_bound_for(self, algorithm: str) -> LowerBound | None:
        """The lower bound on this solver's nodes, if a theorem covers its kind of search.

        Each node of a solver that branches in a loop ends in one leaf. A branch that leaves no
        candidate needs no leaf of its own: as alpha is 2, the node's other candidates are then a
        clique, and a colouring closes them all. Only filtering puts more leaves into a node.
        """
        bound = self.lower_bounds.get(NEVER_BELOW.get(algorithm, ""))
        if bound and algorithm in FILTERING:
            return bound._replace(copy_order=self.member(1).order)
        return bound


# The ledger holds these numbers to the computed hardness and potential, and cites their theorems.
C5 = HardFamily(
    "c5", "C(5,q)", "five-cycles", families.c5, {"chromatic": 2}, {"fractional": LowerBound(2, 2)}
)
H13 = HardFamily(
    "h13",
    "h13:q",
    "copies of H13",
    families.h13,
    {"chromatic": 9, "fractional": 6, "blocks:7": 5, "conflicts": 4},
    {"fractional": LowerBound(9, 2)},
)
HARD_FAMILIES = {family.name: family for family in (C5, H13)}

# For each solver that branches with and without a vertex, a bound that its own is never below on
# these families. The ledger checks that on real searches.
NEVER_BELOW = {
    **dict.fromkeys(["exact_mc", "bbmc", "mcq", "mcr", "mcs", "mcq_dyn", "vcolor_u"], "chromatic"),
    **dict.fromkeys(["mcq_dyn_table", "mcr_table", "mcs_table", "imaxclique"], "chromatic"),
    **dict.fromkeys(["carraghan_pardalos", "zykov", "balas_yu", "babel", "fahle"], "chromatic"),
    "mcc": "fractional",
    "bbmcx": "blocks:7",
    "maxclq": "conflicts",
}
# These drop candidates without a branch. Each is a leaf, so one node can hold n + 1 leaves.
FILTERING = {"fahle"}


def family_named(name: str) -> HardFamily:
    if name not in HARD_FAMILIES:
        raise InputError(f"unknown family {quoted(name)}; choose from {', '.join(HARD_FAMILIES)}")
    return HARD_FAMILIES[name]
