"""MaxCliqueDyn, by Konc and Janezic (2007): MCQ that sorts by degree again near the root.

Sorting tightens the colouring but is slow, so it is done only on the levels that have had a small
fraction of all steps. Vertices whose colour is too low to be branched on keep their order.

The plain twins are `cliquebound.reference.mcq_dyn` and `cliquebound.reference.mcq_dyn_table`.

`@twin` turns a function that returns a `Plan` into the solver that its docstring describes.
"""

from dataclasses import dataclass
from functools import partial
from typing import Self

import numpy as np

from cliquebound.optimized.engine.bits import contains, minus
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.matrices import Matrix
from cliquebound.optimized.engine.orderings import mcq_root
from cliquebound.optimized.engine.search_kernel import SearchKernel
from cliquebound.optimized.engine.sequential_colouring import (
    Listed,
    inherit_order,
    measure_degrees,
    push_first_fit,
    sort_by_degree,
)
from cliquebound.optimized.engine.sets import Bits, Sets
from cliquebound.optimized.engine.tree import Tree, Words, push
from cliquebound.optimized.engine.twin import Plan, twin
from cliquebound.optimized.engine.workspace import Workspace

# A node sorts if less than this fraction of all steps were on its level or above.
_T_LIMIT = np.float32(0.025)


@dataclass(eq=False)
class StepCounts(Workspace):
    """The counts that decide when to sort, and the workspace for colouring.

    `steps[0]` counts all steps. `steps_to[l]` counts those down to level l, and `included[l]` how
    many of them come from the levels above. `as_in_table` chooses the variant `mcq_dyn_table`.
    """

    listed: Listed
    steps: Words
    steps_to: Words
    included: Words
    as_in_table: int

    @classmethod
    def allocate(cls, adjacency: Sets, as_in_table: bool = False) -> Self:
        steps, steps_to, included = np.zeros((3, len(adjacency.words) + 2), dtype=np.int64)
        return cls(Listed.allocate(adjacency), steps, steps_to, included, as_in_table)


@inline
def _is_time_to_sort(own: StepCounts, level: int) -> bool:
    """Count the step, and say whether few of all steps were this close to the root."""
    own.steps[0] += 1
    total, near = own.steps[0] - own.as_in_table, own.steps_to[level]
    own.steps_to[level] += 1
    own.steps_to[level + 1] += near + 1 - own.included[level + 1]
    own.included[level + 1] = near + 1
    return bool(total > 0 and np.float32(near) / np.float32(total) < _T_LIMIT)


@inline
def _exchange_sort(listed: Listed, count: int) -> None:
    """Sort the list by falling degree with an exchange sort, which is not stable."""
    order = listed.order
    for i in range(count):
        for j in range(i + 1, count):
            if listed.degree[order[j]] > listed.degree[order[i]]:
                order[i], order[j] = order[j], order[i]
        listed.position[order[i]] = i


@inline
def _expand(tree: Tree, depth: int, candidates: Bits, threshold: int, start: int) -> int:
    """Colour the candidates as MCQ does, after sorting them by degree if that is due."""
    listed = tree.extra.listed
    count = inherit_order(tree, listed, depth, candidates)
    if _is_time_to_sort(tree.extra, depth):
        measure_degrees(tree.adjacency, listed, candidates, count)
        if tree.extra.as_in_table:
            _exchange_sort(listed, count)
        else:
            sort_by_degree(listed, count)
    end = push_first_fit(tree, listed, candidates, threshold, start)
    if end > start:
        # The vertices of low colour go back to the order that they had before colouring.
        low, high_start = candidates, end
        while tree.number[high_start - 1] > max(threshold, 0):
            high_start -= 1
            low = minus(low, tree.vertex[high_start])
        index = 0
        while start < high_start:
            push(tree, start, listed.order[index], 0)
            start += contains(low, listed.order[index])
            index += 1
    return end


_DYN = SearchKernel("mcq_dyn", _expand, StepCounts.allocate)
_DYN_TABLE = _DYN.with_extra(partial(StepCounts.allocate, as_in_table=True))


@twin(root_nodes=0)
def mcq_dyn(adjacent: Matrix) -> Plan:
    """Find a maximum clique by MaxCliqueDyn.

    Args:
        graph: Anything that `as_graph` accepts.
        time_limit: The seconds after which the best clique so far is returned.
        progress: A function that is called with a report from time to time.

    Returns:
        A `Result` with the same clique and node count as the plain twin gives.

    Example:
        >>> mcq_dyn("c5:3").nodes
        69
    """
    return Plan(_DYN, *mcq_root(adjacent))


@twin(root_nodes=0)
def mcq_dyn_table(adjacent: Matrix) -> Plan:
    """Find a maximum clique by MaxCliqueDyn, as in the MCQ-Dyn column of Lavnikevich's Table 7-1.

    This form tests the ratio before it counts the step, and sorts by exchange.

    Args:
        graph: Anything that `as_graph` accepts.
        time_limit: The seconds after which the best clique so far is returned.
        progress: A function that is called with a report from time to time.

    Returns:
        A `Result` with the same clique and node count as the plain twin gives.

    Example:
        >>> mcq_dyn_table("c5:3").nodes
        84
    """
    return Plan(_DYN_TABLE, *mcq_root(adjacent))
