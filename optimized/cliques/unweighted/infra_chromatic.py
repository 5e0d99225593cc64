"""The infra-chromatic bound (San Segundo et al.; Li, Jiang and Manyà), with Tomita's recolouring.

The search branches only on the vertices that the low colour classes cannot absorb.
With T low classes, no clique among them beats the incumbent. A further vertex is absorbed if
recolouring fits it in. So is an independent set, if each member conflicts with some classes: it
and all the classes blamed hold no larger clique than those classes alone. They are then spent.
"""

from collections.abc import Callable
from typing import Any

from cliquebound.optimized import tuning
from cliquebound.optimized.cliques.unweighted.low_classes import (
    FILLED,
    LowClasses,
    groups_of,
    recolour,
    refute,
    set_class,
)
from cliquebound.optimized.cliques.unweighted.reordering import Reordering, by_peeling
from cliquebound.optimized.engine.bits import (
    contains,
    emptied,
    is_empty,
    lowest,
    minus,
    size_of,
    without_lowest,
)
from cliquebound.optimized.engine.bitset_colouring import colour_class
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.search_kernel import SearchKernel
from cliquebound.optimized.engine.sets import WORD_BITS, Bits
from cliquebound.optimized.engine.tree import Expand, Tree, is_cancelled, push

# Is told each absorbed vertex right after its conflict, and whether it is the first of its set.
OnConflict = Callable[[Any, int, bool], None]


@inline
def _not_recoloured(tree: Tree, count: int, overflow: Bits) -> Bits:
    low, untried = tree.extra, overflow
    for group in range(groups_of(count)):
        spare = count - WORD_BITS * group
        low.unspent[group], low.blamed[group] = -1 if spare >= WORD_BITS else (1 << spare) - 1, 0
    while not is_empty(untried) and not is_cancelled(tree):
        if recolour(tree.adjacency, low, count, lowest(untried)):
            overflow = minus(overflow, lowest(untried))
        untried = without_lowest(untried)
    return overflow


@inline
def _list_in_runs(tree: Tree, left: Bits, number: int, end: int) -> int:
    """Measured: static order beats colour order. An independent run shares a number."""
    in_run = emptied(left)
    while not is_empty(left):
        vertex = lowest(left)
        if not contains(in_run, vertex):
            number, in_run = number + 1, left
        in_run &= ~tree.adjacency[vertex]
        end = push(tree, end, vertex, number)
        left = without_lowest(left)
    return end


def expanding(on_conflict: OnConflict) -> Expand:
    @inline
    def not_refuted(tree: Tree, count: int, overflow: Bits) -> Bits:
        adjacency, low = tree.adjacency, tree.extra
        untried, failures_left = overflow, tuning.FAILURE_LIMIT + (count >> 4)
        while not is_empty(untried) and failures_left and not is_cancelled(tree):
            independent, is_first = untried, True
            while not is_empty(independent) and failures_left and not is_cancelled(tree):
                vertex = lowest(independent)
                untried = minus(untried, vertex)
                independent &= untried
                if refute(adjacency, low, count, vertex):
                    on_conflict(low, vertex, is_first)
                    overflow, is_first = minus(overflow, vertex), False
                    independent &= ~adjacency[vertex]
                else:
                    failures_left -= 1
            for group in range(groups_of(count)):
                low.unspent[group] &= ~low.blamed[group]
        return overflow

    @inline
    def expand(tree: Tree, _depth: int, left: Bits, threshold: int, end: int) -> int:
        number = tree.extra.last[FILLED] = max(threshold, 0)
        for index in range(number):
            if size_of(left) <= number - index:
                tree.extra.last[FILLED] = index
                return end
            members = colour_class(tree.adjacency, left)
            set_class(tree.extra, index, members)
            left &= ~members
        if number > 1 and not is_empty(left):
            left = not_refuted(tree, number, _not_recoloured(tree, number, left))
        return _list_in_runs(tree, left, number, end)

    return expand


@inline
def _ignore(_low: LowClasses, _vertex: int, _is_first: bool) -> None:
    pass


INFRA_CHROMATIC = SearchKernel(
    "auto", expanding(_ignore), Reordering.allocate, arrange=by_peeling, bushy=8
)
