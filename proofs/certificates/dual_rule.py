"""The rule that bounds independent sets by a dual solution of the LP, scaled to integers.

The LP's rows are cliques, and *halves*: sums of earlier rows, halved and rounded down.
"""

from collections import Counter
from typing import NamedTuple

from cliquebound.proofs.certificates.changing_graph import ChangingGraph
from cliquebound.proofs.certificates.limits import MemoryBudget
from cliquebound.proofs.certificates.records import (
    Step,
    distinct,
    lists_of_numbers,
    number,
    numbers,
    require,
    require_keys,
)

# The scale and each multiplier may have at most this many digits.
_MOST_DIGITS = 100


class _Row(NamedTuple):
    """An inequality: in an independent set, the `coefficients` add up to at most `right_side`."""

    coefficients: dict[int, int]
    right_side: int


def excluded_by(step: Step, graph: ChangingGraph, bound: int) -> list[int]:
    """Check the step, and return the vertices that it excludes from every set above `bound`.

    A step without the key "excluded" must show that there is no such set.
    """
    require_keys(step, {"cliques", "halves", "multipliers", "scale", "excluded"})
    scale, multipliers = number(step["scale"]), numbers(step.get("multipliers", []))
    require(scale >= 1, "the scale must be 1 or more")
    are_short = max([scale, *multipliers]) < 10**_MOST_DIGITS
    require(are_short, f"a multiplier or the scale has more than {_MOST_DIGITS} digits")
    cliques = map(graph.clique_left_of, lists_of_numbers(step.get("cliques", [])))
    rows = [_Row(dict.fromkeys(clique, 1), 1 if clique else 0) for clique in cliques]
    _add_halves(rows, lists_of_numbers(step.get("halves", [])), graph.budget)
    require(len(multipliers) == len(rows), "each row needs one multiplier")
    costs, total = {v: scale * weight for v, weight in graph.weights.items()}, 0
    for row, multiplier in zip(rows, multipliers, strict=True):
        total += multiplier * row.right_side
        for v, coefficient in row.coefficients.items():
            costs[v] -= multiplier * coefficient
    total += sum(cost for cost in costs.values() if cost > 0)
    if "excluded" not in step:
        require(total < scale * (bound + 1), f"the dual's total exceeds the bound {bound}")
        return []
    excluded = distinct(step["excluded"], graph.weights)
    for v in excluded:
        with_v = total + min(costs[v], 0) - sum(max(costs[u], 0) for u in graph.neighbours(v))
        require(with_v < scale * (bound + 1), "the dual does not rule out an excluded vertex")
    return excluded


def _add_halves(rows: list[_Row], halves: list[list[int]], budget: MemoryBudget) -> None:
    """Append a row for each half, which lists the indices of the rows that it adds up."""
    held = 0
    for summands in halves:
        require(max(summands, default=-1) < len(rows), "a half may list only earlier rows")
        sums: dict[int, int] = {}
        right_side = 0
        for index, times in Counter(summands).items():
            right_side += times * rows[index].right_side
            for v, coefficient in rows[index].coefficients.items():
                sums[v] = sums.get(v, 0) + times * coefficient
        rows.append(
            _Row({v: twice // 2 for v, twice in sums.items() if twice > 1}, right_side // 2)
        )
        # No coefficient exceeds the right side. A long one counts again for the vertex's cost.
        size = (len(rows[-1].coefficients) + 1) * (1 + right_side.bit_length() // 128)
        budget.use(size, "the halves are larger")
        held += size
    budget.free(held)
