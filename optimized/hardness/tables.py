"""The hardness g of a small graph, by dynamic programming over all its vertex sets.

g is the fewest sets that hold a maximum clique and that any search with a given bound must close. A
set is a bit mask, and is its own index in each table. Each entry depends on subsets only, so one
pass in rising order fills them all. Throughout, `top` is the highest vertex of the set `members`.

The fractional chromatic number comes from the simplex method in integers. Every entry of its
tableau is a minor of a matrix of zeros and ones, over one common denominator (Bareiss). For up to
20 vertices, Hadamard's bound keeps a product of two entries within a word.

The plain twin is `cliquebound.reference.hardness`.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs import Graph
from cliquebound.optimized.engine.bits import size_of, trailing_zeros
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.engine.tree import Words
from cliquebound.optimized.engine.workspace import Workspace

_SETS_PER_SLICE = 1 << 10  # The kernel returns to Python after this many sets.
_UNBOUNDED = (1 << 31) - 1


@dataclass(eq=False)
class Tableau(Workspace):
    """A simplex tableau, in which row 0 is the objective and column 0 holds the constants.

    `row_name` and `column_name` are the numbers of the basic and the other variables.
    """

    entries: Words
    row_name: Words
    column_name: Words

    @classmethod
    def allocate(cls, rows: int, columns: int) -> Self:
        sizes = ((rows + 1) * (columns + 1), rows + 1, columns + 1)
        return cls(*(np.zeros(size, dtype=np.int64) for size in sizes))


_NO_TABLEAU = Tableau.allocate(0, 0)


@dataclass(eq=False)
class Tables(Workspace):
    """The graph, the choice of bound, and each vertex set's omega, chi, bound and g (`leaves`).

    `independent` holds a count, and then that many maximal independent sets of the vertices up to
    `top`.
    """

    adjacency: Words
    largest_block: int
    is_fractional: int
    has_conflicts: int
    omega: NDArray[np.int8]
    chi: NDArray[np.int8]
    bound: NDArray[np.int8]
    leaves: NDArray[np.int32]
    independent: Words
    tableau: Tableau


def measure(
    graph: Graph, largest_block: int = 0, is_fractional: bool = False, has_conflicts: bool = False
) -> tuple[int, ...]:
    """Return omega, chi, and the hardness g under the bound that the options choose.

    The bound is the fractional chromatic number if `is_fractional`, or else colour classes less
    their conflicts if `has_conflicts`. Otherwise it is the least sum of omega over a partition into
    independent sets and sets of at most `largest_block` vertices.
    """
    count, most_independent = 1 << graph.order, 3 ** -(-graph.order // 3)
    own = Tables(
        graph.matrix() @ (1 << np.arange(graph.order)),
        largest_block,
        is_fractional,
        has_conflicts,
        np.zeros(count, dtype=np.int8),
        np.zeros(count, dtype=np.int8),
        np.zeros(count, dtype=np.int8),
        np.ones(count, dtype=np.int32),
        np.zeros(most_independent + 1, dtype=np.int64),
        Tableau.allocate(most_independent, graph.order) if is_fractional else _NO_TABLEAU,
    )
    for first in range(1, count, _SETS_PER_SLICE):  # Between slices Python can answer Ctrl-C.
        _fill(own, first, min(first + _SETS_PER_SLICE, count), first.bit_length() - 1)
    return int(own.omega[-1]), int(own.chi[-1]), int(own.leaves[-1])


@inline
def _list_independent_sets(own: Tables, top: int) -> None:
    """Fill `own.independent` with the maximal independent sets of the vertices up to `top`."""
    count = 0
    for below in range(1 << top):
        if own.omega[below] <= 1:
            members = below if below & own.adjacency[top] else below | 1 << top
            addable = 0
            for vertex in range(top):
                addable += not (members >> vertex & 1 or members & own.adjacency[vertex])
            if not addable:
                count += 1
                own.independent[count] = members
    own.independent[0] = count


@inline
def _cover(own: Tables, table: NDArray[np.int8], members: int, top: int) -> int:
    """Return the least value for `members` if `top` is in an independent set, which counts 1.

    `table` gives the value of the other vertices. Adding a vertex adds 0 or 1 to it.
    """
    before = int(table[members ^ 1 << top])
    if own.omega[members] <= before:
        for index in range(1, own.independent[0] + 1):
            part = own.independent[index]
            if part >> top and table[members & ~part] < before:
                return before
    return before + 1


@inline
def _block_bound(own: Tables, members: int, top: int) -> int:
    """Return the least sum of omega over a partition into small blocks and independent sets."""
    others = members ^ 1 << top
    before, part = int(own.bound[others]), others
    if own.omega[members] > before:
        return before + 1
    while part:
        is_small = size_of(part) < own.largest_block
        if is_small and own.omega[part | 1 << top] + own.bound[others ^ part] <= before:
            return before
        part = (part - 1) & others
    return _cover(own, own.bound, members, top)


@inline
def _conflict_bound(own: Tables, members: int, top: int) -> int:
    """Return the least sum of max(omega, chi - 1) over the parts of a partition.

    Adding a vertex adds 0 or 1, so it is enough to try each part that holds `top`.
    """
    others = members ^ 1 << top
    before, part = int(own.bound[others]), others
    if own.omega[members] > before:
        return before + 1
    while part:
        worth = max(own.omega[part | 1 << top], own.chi[part | 1 << top] - 1)
        if worth + own.bound[others ^ part] <= before:
            return before
        part = (part - 1) & others
    return before + 1


@inline
def _fractional_bound(own: Tables, members: int, top: int) -> int:
    """Return the fractional chromatic number, rounded down, if that equals omega.

    Otherwise the result may be less than that number, but is still above omega.
    """
    omega, untried = int(own.omega[members]), members
    if own.chi[members] == omega:
        return omega
    while untried:
        if own.bound[members ^ (untried & -untried)] > omega:
            return omega + 1
        untried &= untried - 1
    return _fractional_chi(own.tableau, own.independent, members, top + 1)


@inline
def _fewest_leaves(own: Tables, members: int) -> int:
    """Return g of a set that the bound does not close, by trying each vertex to branch on."""
    omega, fewest, untried = own.omega[members], _UNBOUNDED, members
    while untried:
        with_it = members & own.adjacency[trailing_zeros(untried)]
        without_it = members ^ (untried & -untried)
        leaves = own.leaves[with_it] if own.omega[with_it] + 1 == omega else 0
        leaves += own.leaves[without_it] if own.omega[without_it] == omega else 0
        fewest = min(fewest, leaves)
        untried &= untried - 1
    return fewest


@kernel
def _fill(own: Tables, first: int, last: int, top: int) -> None:
    """Fill the tables for the sets `first` to `last` - 1.

    `top` is the highest vertex of `first`.
    """
    for members in range(first, last):
        if not members & (members - 1):
            top = trailing_zeros(members)
            _list_independent_sets(own, top)
        others = members ^ 1 << top
        own.omega[members] = max(own.omega[others], own.omega[others & own.adjacency[top]] + 1)
        own.chi[members] = own.bound[members] = _cover(own, own.chi, members, top)
        if own.is_fractional:
            own.bound[members] = _fractional_bound(own, members, top)
        elif own.has_conflicts and own.chi[members] > own.omega[members]:
            own.bound[members] = _conflict_bound(own, members, top)
        elif own.largest_block and own.chi[members] > own.omega[members]:
            own.bound[members] = _block_bound(own, members, top)
        if own.bound[members] > own.omega[members]:
            own.leaves[members] = _fewest_leaves(own, members)


# The simplex method in integers.


@inline
def _pivot(own: Tableau, rows: int, width: int, row: int, column: int, denominator: int) -> int:
    """Pivot on an entry without fractions, and return the new common denominator."""
    entries, pivot = own.entries, own.entries[row * width + column]
    for other in range(rows):
        factor = entries[other * width + column]
        if other != row and (factor or pivot != denominator):
            for j in range(width):
                product = entries[other * width + j] * pivot - factor * entries[row * width + j]
                entries[other * width + j] = product if denominator == 1 else product // denominator
            entries[other * width + column] = -factor
    entries[row * width + column] = denominator
    own.row_name[row], own.column_name[column] = own.column_name[column], own.row_name[row]
    return int(pivot)


@inline
def _leaving_row(own: Tableau, rows: int, width: int, column: int) -> int:
    """Return the row that wins the ratio test for `column`, with ties broken by Bland's rule."""
    entries, best = own.entries, 0
    for row in range(1, rows):
        rate = entries[row * width + column]
        if rate > 0:
            ahead = (
                entries[best * width] * rate - entries[row * width] * entries[best * width + column]
            )
            if not best or ahead > 0 or (ahead == 0 and own.row_name[row] < own.row_name[best]):
                best = row
    return best


@inline
def _fractional_chi(own: Tableau, independent: Words, members: int, order: int) -> int:
    """Return the fractional chromatic number of `members`, rounded down.

    By duality it is the most weight on `members` that gives no independent set more than 1.
    """
    rows, width = independent[0] + 1, order + 1
    for row in range(rows):
        own.entries[row * width], own.row_name[row] = row > 0, width + row
        for vertex in range(order):
            is_member = (members & independent[row] if row else members) >> vertex & 1
            own.entries[row * width + vertex + 1] = is_member if row else -is_member
    for column in range(width):
        own.column_name[column] = column
    denominator = 1
    while True:
        entering = 0  # Bland's rule, by which no basis comes twice.
        for column in range(1, width):
            is_earlier = not entering or own.column_name[column] < own.column_name[entering]
            if own.entries[column] < 0 and is_earlier:
                entering = column
        if not entering:
            return int(own.entries[0] // denominator)
        leaving = _leaving_row(own, rows, width, entering)
        denominator = _pivot(own, rows, width, leaving, entering, denominator)
