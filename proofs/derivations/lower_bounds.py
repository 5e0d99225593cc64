"""The hard families, the floors that are proved for them, and the solvers that those cover."""

from collections.abc import Callable
from typing import NamedTuple

from cliquebound.graphs import Graph, InputError, families
from cliquebound.graphs.errors import quoted


class Floor(NamedTuple):
    """A lower bound of base^q / `divisor` on the q-th member of a family.

    With a `copy_order`, it is also divided by n + 1, for the n = q * `copy_order` vertices.

    >>> [(str(floor), floor.at(2)) for floor in (Floor(9), Floor(9, 2), Floor(9, copy_order=13))]
    [('9^q', 81), ('9^q / 2', 41), ('9^q / (n + 1)', 3)]
    """

    base: int
    divisor: int = 1
    copy_order: int = 0

    def at(self, q: int) -> int:
        """The least whole count that it allows."""
        return int(-(-(self.base**q) // (self.divisor * (q * self.copy_order + 1))))

    def __str__(self) -> str:
        return f"{self.base}^q{self.divisors}"

    @property
    def divisors(self) -> str:
        """The text that follows the power."""
        return f" / {self.divisor}" * (self.divisor > 1) + " / (n + 1)" * bool(self.copy_order)


class HardFamily(NamedTuple):
    """Joins of one graph, whose hardness g under each bound is ``bases[bound]``.

    So a search of `member(q)` has at least g^q leaves. `sharper` has the floors that a potential
    function proves, where they grow faster than that.
    """

    name: str
    title: str
    parts: str
    member: Callable[[int], Graph]
    bases: dict[str, int]
    sharper: dict[str, Floor]

    @property
    def base(self) -> int:
        """That of the paper's scheme."""
        return self.bases["chromatic"]

    @property
    def floors(self) -> dict[str, Floor]:
        """For each bound, the fastest growing floor on the leaves of a search."""
        return {bound: Floor(base) for bound, base in self.bases.items()} | self.sharper

    def floor_for(self, algorithm: str) -> Floor | None:
        """The floor on this solver's nodes, if a theorem covers its kind of search.

        Each node of a solver that branches in a loop ends in one leaf. A branch that leaves no
        candidate needs no leaf of its own: as alpha is 2, the node's other candidates are then a
        clique, and a colouring closes them all. Only filtering puts more leaves into a node.
        """
        floor = self.floors.get(NEVER_BELOW.get(algorithm, ""))
        if floor and algorithm in FILTERING:
            return floor._replace(copy_order=self.member(1).order)
        return floor


# The ledger holds these numbers to the computed hardness and potential, and cites their theorems.
C5 = HardFamily(
    "c5", "C(5,q)", "five-cycles", families.c5, {"chromatic": 2}, {"fractional": Floor(2, 2)}
)
H13 = HardFamily(
    "h13",
    "h13:q",
    "copies of H13",
    families.h13,
    {"chromatic": 9, "fractional": 6, "blocks:7": 5, "conflicts": 4},
    {"fractional": Floor(9, 2)},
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
