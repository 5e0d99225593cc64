"""From the caller's weights to the whole numbers that solvers use, and back to exact bounds.

Certificates hold a digest of the whole numbers, so a change here makes written ones invalid.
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

# Beyond this, a common denominator costs more than it is likely to give.
_MOST_DENOMINATOR_BITS = 256


@dataclass(frozen=True, eq=False)
class Scaling:
    """Vertex v weighs about `whole[v]` times `step`. A weight below 0 counts as 0.

    `excess` adds up by how much the weights exceed that. The `capped` vertices, which are in every
    heaviest independent set, may exceed it by any amount, and no other differs by a whole step.
    """

    weights: Weights
    whole: Numbers
    total: Exact
    step: Exact = 1
    excess: Exact = 0
    is_rounded_up: bool = False
    capped: Numbers = field(default_factory=lambda: np.empty(0, np.int64))

    @property
    def is_exact(self) -> bool:
        return not (self.excess or self.is_rounded_up)

    def at_most(self, whole: int) -> Exact:
        """What a set weighs at most if its total of `whole` is no larger than this."""
        return min(whole * self.step + self.excess, self.total)

    def at_least(self, whole: int, size: int) -> Exact:
        """What a set of this total and size weighs at least, once it is `improved`."""
        if self.is_rounded_up:
            return max(whole - size, 0) * self.step
        whole -= int(self.whole[self.capped].sum())
        return whole * self.step + self.weights.total_of(self.capped)

    def improved(self, graph: Graph, found: Sequence[int] | Numbers) -> Numbers:
        """A solver's set, mended where whole weights are blind. Their total does not fall."""
        members, values = np.asarray(found, np.int64), self.weights.values
        if self.is_rounded_up or not self.excess:
            return members[values[members] >= 0]
        is_chosen = np.zeros(graph.order, np.bool_)
        is_chosen[members] = True
        is_chosen &= (self.whole > 0) & ~_beside(graph, self.capped)
        is_chosen[self.capped] = True
        is_free = (values > 0) & ~is_chosen & ~_beside(graph, is_chosen)
        is_alone = is_free & ~_beside(graph, is_free)
        is_chosen |= is_alone
        rivals = np.flatnonzero(is_free & ~is_alone)
        for vertex in rivals[np.argsort(-values[rivals], kind="stable")].tolist():
            if is_free[vertex]:
                is_chosen[vertex], is_free[graph.neighbours(vertex)] = True, False
        return np.flatnonzero(is_chosen)


def scaled(graph: Graph, weights: Weights, independent: bool) -> Scaling:
    """Exactly if that fits. Otherwise up for cliques, and down for independent sets and covers."""
    values = np.maximum(weights.values, 0)
    total = exact_sum(values)
    if weights.are_whole and total <= 1 << TOTAL_BITS:
        return Scaling(weights, values.astype(np.int64), total)
    if values.dtype == object and (exact := _in_common_unit(weights, values, total)):
        return exact
    upward = _rounded_up(weights, values, total)
    return _capped(graph, weights, values, total) if independent and not upward.is_exact else upward


def scaled_as_floats(weights: Weights) -> Scaling | None:
    """Converted to floats and rounded up, whatever the problem, as older certificates have it."""
    values = np.maximum(weights.values, 0)
    if weights.are_whole or math.isinf(nearest_float(total := exact_sum(values))):
        return None
    floats = values.astype(np.float64)
    near = _rounded_up(weights, floats, exact_sum(floats))
    if values.dtype != object:
        return near
    excess = exact_sum(np.maximum(values - near.whole.astype(object) * near.step, 0))
    return Scaling(weights, near.whole, total, near.step, excess, is_rounded_up=True)


def _in_common_unit(weights: Weights, values: NDArray[Any], total: Exact) -> Scaling | None:
    denominator = 1
    for below in {value.denominator for value in values.tolist()}:
        if (denominator := math.lcm(denominator, below)).bit_length() > _MOST_DENOMINATOR_BITS:
            return None
    numerators = [v.numerator * (denominator // v.denominator) for v in values.tolist()]
    common = math.gcd(*numerators) or 1
    # Halving alone gives the same numbers as equal floats get.
    for divisor in common & -common, common:
        if total * denominator <= divisor << TOTAL_BITS:
            whole = np.array([numerator // divisor for numerator in numerators], np.int64)
            return Scaling(weights, whole, total, Fraction(divisor, denominator))
    return None


def _rounded_up(weights: Weights, values: NDArray[Any], total: Exact) -> Scaling:
    shift = _shift_for(total)
    # A tiny float underflows to 0.
    whole = np.maximum(-_floored(-values, shift), values > 0).astype(np.int64)
    common = int(np.bitwise_or.reduce(whole)) or 1
    spare = (common & -common).bit_length() - 1
    whole, step = whole >> spare, power_of_two(spare - shift)
    return Scaling(weights, whole, total, step, is_rounded_up=int(whole.sum()) * step != total)


def _capped(graph: Graph, weights: Weights, values: NDArray[Any], total: Exact) -> Scaling:
    """A vertex that outweighs its neighbours is taken, however far: that need not set the step."""
    caps = _caps(graph, values)
    relevant = exact_sum(np.minimum(values, caps)) or Fraction(values[values > 0].min())
    shift = _shift_for(relevant)
    plain, limits = _floored(values, shift), _floored(caps, shift) + 1
    whole, step = np.minimum(plain, limits).astype(np.int64), power_of_two(-shift)
    excess = total - int(whole.sum()) * step
    return Scaling(weights, whole, total, step, excess, capped=np.flatnonzero(plain > limits))


def _caps(graph: Graph, values: NDArray[Any]) -> NDArray[Any]:
    tails = np.repeat(np.arange(graph.order), graph.degrees())
    caps = np.zeros(graph.order, values.dtype)
    with np.errstate(over="ignore"):
        np.add.at(caps, tails, values[graph.targets])
        # Twice, so that the rounding of a sum of floats does not matter.
        caps *= 2
    return caps


def undecided(graph: Graph, weights: Weights) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """Flags for the vertices still to be decided once those above their caps are taken, and those.

    The weights are positive.
    """
    values = weights.values
    # Twice a sum of such integers could overflow.
    is_taken = values > _caps(graph, values.astype(object) if values.dtype.kind == "i" else values)
    return ~is_taken & ~_beside(graph, is_taken), is_taken


def _shift_for(total: Exact) -> int:
    """The doublings after which `total` leaves one bit for rounding up."""
    if 0 < (nearest := nearest_float(total)) < math.inf:
        return TOTAL_BITS - 1 - math.frexp(nearest)[1]
    return TOTAL_BITS - 2 - total.numerator.bit_length() + total.denominator.bit_length()


def _floored(values: NDArray[Any], shift: int) -> NDArray[Any]:
    """Times 2^`shift`. A float that overflows is infinite."""
    if values.dtype == object:
        up, down = max(shift, 0), max(-shift, 0)
        return np.array([(v.numerator << up) // (v.denominator << down) for v in values], object)
    with np.errstate(over="ignore", under="ignore"):
        return np.asarray(np.floor(np.ldexp(values, shift)))


def _beside(graph: Graph, vertices: NDArray[Any]) -> NDArray[np.bool_]:
    """Whether each vertex has a neighbour among these, which are numbers or flags."""
    is_given, is_beside = np.zeros((2, graph.order), np.bool_)
    is_given[vertices] = True
    is_beside[graph.targets[is_given.repeat(graph.degrees())]] = True
    return np.asarray(is_beside)
