"""Scaling the caller's weights to the integers that solvers use, and bounds back again exactly.

The integers must total at most 2^`TOTAL_BITS`. If no common unit makes them fit, they are rounded:
up for cliques, and down for independent sets and covers. When rounding down, each weight is first
capped at twice the total of its neighbours. A vertex above its cap is in every heaviest independent
set, so its excess need not make the unit coarser for the others.

Certificates hold a digest of the integers, so a change here makes written ones invalid.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs.graph import Graph
from cliquebound.graphs.weighting.exact import Exact, exact_sum, nearest_float, power_of_two
from cliquebound.graphs.weighting.weights import TOTAL_BITS, Weights

Numbers: TypeAlias = NDArray[np.int64]

# Fractions are rounded if their common denominator has more bits than this. A larger one costs
# time, and is unlikely to give integers that fit.
_MOST_DENOMINATOR_BITS = 256


@dataclass(frozen=True, eq=False)
class Scaling:
    """Integer weights for a solver: vertex v weighs about `integers[v]` times `step`.

    A weight below 0 counts as 0, and `total` is the exact sum of the others. `excess` is the sum of
    the amounts by which the weights exceed their scaled values. The `capped` vertices, which are in
    every heaviest independent set, may exceed theirs by any amount. Every other weight is less than
    one step from its scaled value.
    """

    weights: Weights
    integers: Numbers
    total: Exact
    step: Exact = 1
    excess: Exact = 0
    is_rounded_up: bool = False
    capped: Numbers = field(default_factory=lambda: np.empty(0, np.int64))

    @property
    def is_exact(self) -> bool:
        return not (self.excess or self.is_rounded_up)

    def at_most(self, scaled_total: int) -> Exact:
        """Return an upper bound on the weight of a set whose integers sum to `scaled_total`."""
        return min(scaled_total * self.step + self.excess, self.total)

    def at_least(self, scaled_total: int, size: int) -> Exact:
        """Return a lower bound on the weight, once `improved`, of a set of this total and size."""
        if self.is_rounded_up:
            return max(scaled_total - size, 0) * self.step
        scaled_total -= int(self.integers[self.capped].sum())
        return scaled_total * self.step + self.weights.total_of(self.capped)

    def improved(self, graph: Graph, found: Sequence[int] | Numbers) -> Numbers:
        """Repair a solver's set for what the integer weights hide. Their total does not fall.

        Vertices of negative weight are dropped. After rounding down, the set is an independent set:
        the capped vertices replace their neighbours, and free vertices are added, heaviest first.
        """
        members, values = np.asarray(found, np.int64), self.weights.values
        if self.is_rounded_up or not self.excess:
            return members[values[members] >= 0]
        is_chosen = np.zeros(graph.order, np.bool_)
        is_chosen[members] = True
        is_chosen &= (self.integers > 0) & ~_has_neighbour_in(graph, self.capped)
        is_chosen[self.capped] = True
        is_free = (values > 0) & ~is_chosen & ~_has_neighbour_in(graph, is_chosen)
        is_alone = is_free & ~_has_neighbour_in(graph, is_free)
        is_chosen |= is_alone
        rivals = np.flatnonzero(is_free & ~is_alone)
        for vertex in rivals[np.argsort(-values[rivals], kind="stable")].tolist():
            if is_free[vertex]:
                is_chosen[vertex], is_free[graph.neighbours(vertex)] = True, False
        return np.flatnonzero(is_chosen)


def scaled(graph: Graph, weights: Weights, independent: bool) -> Scaling:
    """Scale the weights exactly if that fits, and else round up, or down for `independent` sets."""
    values = np.maximum(weights.values, 0)
    total = exact_sum(values)
    if weights.are_integers and total <= 1 << TOTAL_BITS:
        return Scaling(weights, values.astype(np.int64), total)
    if values.dtype == object and (exact := _in_common_unit(weights, values, total)):
        return exact
    upward = _rounded_up(weights, values, total)
    return _capped(graph, weights, values, total) if independent and not upward.is_exact else upward


def scaled_as_floats(weights: Weights) -> Scaling | None:
    """Scale the weights as older certificates do: as floats, rounded up whatever the problem.

    Return None for integer weights, and if the total overflows a float.
    """
    values = np.maximum(weights.values, 0)
    if weights.are_integers or math.isinf(nearest_float(total := exact_sum(values))):
        return None
    floats = values.astype(np.float64)
    near = _rounded_up(weights, floats, exact_sum(floats))
    if values.dtype != object:
        return near
    excess = exact_sum(np.maximum(values - near.integers.astype(object) * near.step, 0))
    return Scaling(weights, near.integers, total, near.step, excess, is_rounded_up=True)


def _in_common_unit(weights: Weights, values: NDArray[Any], total: Exact) -> Scaling | None:
    """Scale ints and fractions exactly, as multiples of one unit, or return None if too large."""
    denominator = 1
    for below in {value.denominator for value in values.tolist()}:
        if (denominator := math.lcm(denominator, below)).bit_length() > _MOST_DENOMINATOR_BITS:
            return None
    numerators = [v.numerator * (denominator // v.denominator) for v in values.tolist()]
    common = math.gcd(*numerators) or 1
    # Halving alone gives the same numbers as equal floats get.
    for divisor in common & -common, common:
        if total * denominator <= divisor << TOTAL_BITS:
            integers = np.array([numerator // divisor for numerator in numerators], np.int64)
            return Scaling(weights, integers, total, Fraction(divisor, denominator))
    return None


def _rounded_up(weights: Weights, values: NDArray[Any], total: Exact) -> Scaling:
    """Scale by a power of two, and round up."""
    shift = _shift_for(total)
    # A tiny float underflows to 0.
    integers = np.maximum(-_floored(-values, shift), values > 0).astype(np.int64)
    common = int(np.bitwise_or.reduce(integers)) or 1
    spare = (common & -common).bit_length() - 1
    integers, step = integers >> spare, power_of_two(spare - shift)
    return Scaling(
        weights, integers, total, step, is_rounded_up=int(integers.sum()) * step != total
    )


def _capped(graph: Graph, weights: Weights, values: NDArray[Any], total: Exact) -> Scaling:
    """Cap the weights of vertices that outweigh their neighbours, scale, and round down."""
    caps = _caps(graph, values)
    relevant = exact_sum(np.minimum(values, caps)) or Fraction(values[values > 0].min())
    shift = _shift_for(relevant)
    plain, limits = _floored(values, shift), _floored(caps, shift) + 1
    integers, step = np.minimum(plain, limits).astype(np.int64), power_of_two(-shift)
    excess = total - int(integers.sum()) * step
    return Scaling(weights, integers, total, step, excess, capped=np.flatnonzero(plain > limits))


def _caps(graph: Graph, values: NDArray[Any]) -> NDArray[Any]:
    """Return for each vertex twice the total weight of its neighbours."""
    tails = np.repeat(np.arange(graph.order), graph.degrees())
    caps = np.zeros(graph.order, values.dtype)
    with np.errstate(over="ignore"):
        np.add.at(caps, tails, values[graph.targets])
        # Twice, so that the rounding of a sum of floats does not matter.
        caps *= 2
    return caps


def take_heavy_vertices(
    graph: Graph, weights: Weights
) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """Take the vertices above their caps into an independent set. The weights must be positive.

    Return two masks: the vertices that are neither taken nor next to a taken one, and those taken.
    """
    values = weights.values
    # Twice a sum of such integers could overflow.
    is_taken = values > _caps(graph, values.astype(object) if values.dtype.kind == "i" else values)
    return ~is_taken & ~_has_neighbour_in(graph, is_taken), is_taken


def _shift_for(total: Exact) -> int:
    """Return the number of doublings after which `total` leaves one spare bit for rounding up."""
    if 0 < (nearest := nearest_float(total)) < math.inf:
        return TOTAL_BITS - 1 - math.frexp(nearest)[1]
    return TOTAL_BITS - 2 - total.numerator.bit_length() + total.denominator.bit_length()


def _floored(values: NDArray[Any], shift: int) -> NDArray[Any]:
    """Multiply by 2^`shift` and round down. A float that overflows becomes infinite."""
    if values.dtype == object:
        up, down = max(shift, 0), max(-shift, 0)
        return np.array([(v.numerator << up) // (v.denominator << down) for v in values], object)
    with np.errstate(over="ignore", under="ignore"):
        return np.asarray(np.floor(np.ldexp(values, shift)))


def _has_neighbour_in(graph: Graph, vertices: NDArray[Any]) -> NDArray[np.bool_]:
    """Return for each vertex whether it has a neighbour in `vertices`, numbers or a mask."""
    is_given, is_beside = np.zeros((2, graph.order), np.bool_)
    is_given[vertices] = True
    is_beside[graph.targets[is_given.repeat(graph.degrees())]] = True
    return np.asarray(is_beside)
