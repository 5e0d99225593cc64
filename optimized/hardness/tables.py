"""The hardness g, from tables over all vertex sets. A set is a bit mask, and its own index.

Each entry depends on subsets only, so one pass in rising order fills them all.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs import Graph
from cliquebound.optimized.engine.bits import size_of, trailing_zeros
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.engine.tree import Words
from cliquebound.optimized.engine.workspace import Workspace
from cliquebound.optimized.hardness.exact_lp import Tableau, heaviest_weighting

_SETS_PER_SLICE = 1 << 10
_UNBOUNDED = (1 << 31) - 1


@dataclass(eq=False)
class Tables(Workspace):
    """`independent` has its length, then the maximal independent sets up to the highest vertex."""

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
    """The twin of `cliquebound.reference.hardness.ideal_bounds.measure`."""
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


_NO_TABLEAU = Tableau.allocate(0, 0)


@inline
def _list_independent_sets(own: Tables, top: int) -> None:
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
    """The best of `table` with `top` in an independent set. Adding a vertex adds 0 or 1."""
    before = int(table[members ^ 1 << top])
    if own.omega[members] <= before:
        for index in range(1, own.independent[0] + 1):
            part = own.independent[index]
            if part >> top and table[members & ~part] < before:
                return before
    return before + 1


@inline
def _block_bound(own: Tables, members: int, top: int) -> int:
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
    """The best partition, by the part that holds `top`. Adding a vertex adds 0 or 1."""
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
    """Exact where it equals omega. Elsewhere it may be less, but is still above omega."""
    omega, untried = int(own.omega[members]), members
    if own.chi[members] == omega:
        return omega
    while untried:
        if own.bound[members ^ (untried & -untried)] > omega:
            return omega + 1
        untried &= untried - 1
    return heaviest_weighting(own.tableau, own.independent, members, top + 1)


@inline
def _fewest_leaves(own: Tables, members: int) -> int:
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
    """`top` is the highest vertex of the set `first`."""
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
