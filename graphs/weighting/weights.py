"""The caller's vertex weights: checked, put in the order of the vertices, and kept exactly."""

import math
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational, Real
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs.errors import InputError, counted, quoted
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.remarks import log
from cliquebound.graphs.system.lazy import cached_property
from cliquebound.graphs.weighting.exact import (
    Exact,
    exact_sum,
    float_above,
    float_below,
    nearest_float,
)

# The name of a vertex attribute, weights by label, or weights in the order of the vertices.
WeightLike: TypeAlias = str | Mapping[Any, Any] | Iterable[Any]

# The integer weights that a solver gets total at most 2 to this power, so no sum overflows int64.
TOTAL_BITS = 62

# A float holds every integer up to this exactly.
_LARGEST_EXACT_INTEGER = 1 << 53
# The largest exponent in a Decimal weight. As a fraction, 1e999999999 would fill the memory.
_LARGEST_DECIMAL_EXPONENT = 10_000


@dataclass(frozen=True, eq=False)
class Weights:
    """The weight of each vertex, without rounding.

    `values` are int64 if no sum can overflow, or float64, or else Python's ints and fractions.
    Amounts are reported as ints if the caller's weights all `are_integers`, and else as floats.
    """

    values: NDArray[Any]
    are_integers: bool

    def on(self, vertices: NDArray[Any]) -> "Weights":
        """Return the weights of the subgraph on `vertices`."""
        return Weights(self.values[vertices], self.are_integers)

    @cached_property
    def total(self) -> Exact:
        return exact_sum(self.values)

    def total_of(self, vertices: Sequence[int] | NDArray[Any]) -> Exact:
        return exact_sum(self.values[np.asarray(vertices, np.int64)])

    def nearest(self, amount: Exact) -> float:
        """Convert an exact sum of these weights to the int or float that is reported."""
        return int(amount) if self.are_integers else nearest_float(amount)

    def at_least(self, amount: Exact) -> float:
        """Convert an exact lower bound on a sum of these weights to an int or float bound."""
        return math.ceil(amount) if self.are_integers else float_below(amount)

    def at_most(self, amount: Exact) -> float:
        """Convert an exact upper bound on a sum of these weights to an int or float bound."""
        return math.floor(amount) if self.are_integers else float_above(amount)


def weighted(graph: Graph, weight: WeightLike) -> tuple[Graph, Weights]:
    """Check the caller's weights, and return the graph and the weights in its vertex order.

    A graph that was given only as edges gains the vertices that only the weights name.
    """
    given = _given(graph, weight)
    if not isinstance(given, dict):
        return graph, _numbers(graph, given)
    values = [given.pop(label, None) for label in graph.labels]
    if given and graph.is_edges_only:
        graph = graph.with_isolated(list(given))
        values += given.values()
    weights = _numbers(graph, values)
    if given:
        first = quoted(next(iter(given)))
        if graph.is_edges_only:
            added = counted(len(given), "vertex")
            log.warning("%s without edges added from the weights, such as %s", added, first)
        else:
            unused = counted(len(given), "weight")
            log.warning(
                "%s ignored, for labels that are not in the graph, such as %s", unused, first
            )
    return graph, weights


def _given(graph: Graph, weight: WeightLike) -> dict[Any, Any] | Sequence[Any]:
    """Return the caller's weights as a dictionary by label, or as a sequence in vertex order."""
    if isinstance(weight, str):
        return _attribute(graph, weight)
    if hasattr(weight, "items"):  # A pandas series is no Mapping.
        return _by_label(weight.items())
    if not isinstance(weight, Iterable) or (isinstance(weight, np.ndarray) and weight.ndim != 1):
        raise InputError(
            f"weight takes an attribute's name, a mapping or a flat sequence, not {quoted(weight)}"
        )
    items: list[Any] = weight.tolist() if isinstance(weight, np.ndarray) else list(weight)
    if items and all(isinstance(item, tuple) and len(item) == 2 for item in items):
        return _by_label(items)
    if isinstance(weight, Set):
        raise InputError("a set of weights has no order; pass a mapping from vertex to weight")
    if len(items) != graph.order:
        first = (
            f": vertex {quoted(graph.labels[len(items)])} has none"
            if len(items) < graph.order
            else ""
        )
        raise InputError(
            f"{counted(len(items), 'weight')} given for {counted(graph.order, 'vertex')}{first}"
        )
    _require_one_order(graph)
    return items


def _attribute(graph: Graph, name: str) -> Sequence[Any]:
    if name in graph.attributes or not graph.order:
        return graph.attributes.get(name, [])
    others = ", ".join(map(quoted, graph.attributes))
    raise InputError(
        f"vertex {quoted(graph.labels[0])} has no {quoted(name)}, nor has any other; "
        + (f"their attributes are {others}" if others else "weights on edges are not used")
    )


def _by_label(pairs: Iterable[tuple[Any, Any]]) -> dict[Any, Any]:
    by_label: dict[Any, Any] = {}
    for label, value in pairs:
        if (earlier := by_label.setdefault(label, value)) is not value and earlier != value:
            raise InputError(f"vertex {quoted(label)} is given two weights")
    return by_label


def _require_one_order(graph: Graph) -> None:
    """Refuse a sequence of weights if the labels are integers out of order, as it is ambiguous."""
    labels: Any = graph.labels
    is_numbered = not isinstance(labels, range) and all(isinstance(x, Integral) for x in labels)
    if is_numbered and list(labels) != sorted(labels):
        raise InputError(
            "the vertices are numbers out of order, so a sequence of weights could follow either "
            "order; pass dict(enumerate(weights)) or dict(zip(vertices, weights))"
        )


def _numbers(graph: Graph, values: Sequence[Any]) -> Weights:
    """Check the `values`, and store them in the simplest type that holds them all exactly."""
    kinds = set(map(type, values))
    if not (kinds <= {int, float} and all(math.isfinite(v) for v in values if type(v) is float)):
        values = list(map(_number, graph.labels, values))
        kinds = set(map(type, values))
    if kinds <= {int}:
        fits = sum(map(abs, values)) <= 1 << TOTAL_BITS
        return Weights(np.array(values, np.int64 if fits else object), True)
    if kinds == {float} or (
        Fraction not in kinds
        and all(abs(v) <= _LARGEST_EXACT_INTEGER for v in values if type(v) is int)
    ):
        return Weights(np.array(values, np.float64), False)
    return Weights(
        np.array([Fraction(v) if type(v) is float else v for v in values], object), False
    )


def _number(label: Any, value: Any) -> float | Fraction:
    """Convert the weight of the vertex `label` to an int, float or fraction, without rounding."""
    if value is None:
        raise InputError(f"vertex {quoted(label)} has no weight")
    if isinstance(value, Integral | np.bool_):
        return int(value)
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    fault = "is not a finite number"
    if isinstance(value, Decimal) and value.is_finite():
        if abs(value.adjusted()) <= _LARGEST_DECIMAL_EXPONENT:
            return Fraction(value)
        fault = f"has an exponent beyond {_LARGEST_DECIMAL_EXPONENT:,}"
    elif isinstance(value, np.longdouble) and np.isfinite(value):
        return Fraction(*value.as_integer_ratio())
    elif isinstance(value, Real) and math.isfinite(value):
        return float(value)
    raise InputError(f"vertex {quoted(label)} has the weight {quoted(value)}, which {fault}")
