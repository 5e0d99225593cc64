"""When a search may stop short of the optimum: at a target, a tolerance or a node limit."""

import math
import sys
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational, Real
from typing import TYPE_CHECKING

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.monitoring.monitor import Limits, Monitor, OnProgress
from cliquebound.graphs.results.result import Amount, Result, are_within
from cliquebound.solving.problem import Problem, Valuation
from cliquebound.solving.vertex_sets import start_vertices

if TYPE_CHECKING:
    from cliquebound.optimized.proof_log.log import ProofLog


@dataclass(frozen=True)
class StoppingCriteria:
    """The keywords of `max_clique` that end a search early, and the answer to `start` from.

    A target, `at_least` or `at_most`, is a size or a weight. It is compared with the answer's as
    that is reported, after any rounding to a float.
    """

    at_least: Amount | None = None
    at_most: Amount | None = None
    start: Iterable[Hashable] | Result | None = None
    node_limit: int | None = None
    tolerance: float | None = None

    def __post_init__(self) -> None:
        for name in ("at_least", "at_most", "tolerance"):
            if (number := getattr(self, name)) is not None:
                object.__setattr__(self, name, _finite(name, number))
        if self.tolerance is not None and self.tolerance < 0:
            raise InputError(f"tolerance must be 0 or more, not {quoted(self.tolerance)}")
        if self.tolerance is not None and (self.at_least, self.at_most) != (None, None):
            raise InputError(
                "give --tolerance (tolerance=) or --at-least or --at-most (at_least=, at_most=), "
                "not both: each says when to stop"
            )
        limit = self.node_limit
        is_count = isinstance(limit, Integral) and not isinstance(limit, bool) and limit >= 0
        if limit is not None and not is_count:
            raise InputError(f"node_limit must be an integer of at least 0, not {quoted(limit)}")

    def require_right_direction(self, problem: Problem) -> None:
        """Refuse `at_least` for a cover, and `at_most` for anything else."""
        if problem.cover and self.at_least is not None:
            raise InputError("a smaller cover is better: give at_most= (--at-most), not at_least")
        if not problem.cover and self.at_most is not None:
            raise InputError(
                f"a larger {problem.noun} is better: give at_least= (--at-least), not at_most"
            )

    def is_reached(self, value: Amount, lower: Amount, upper: Amount) -> bool | None:
        """Whether the answer meets the target. False if none can, and None if that is open."""
        if self.at_least is not None:
            return True if value >= self.at_least else False if upper < self.at_least else None
        if self.at_most is not None:
            return True if value <= self.at_most else False if lower > self.at_most else None
        return None

    def is_reached_by(self, result: Result) -> bool | None:
        value = result.size if result.weight is None else result.weight
        return self.is_reached(value, result.lower_bound, result.upper_bound)

    def are_met_by(self, valuation: Valuation) -> bool:
        """Whether the search may stop: the bounds are within the tolerance or decide the target."""
        value, lower, upper, _ = valuation
        if self.tolerance is not None:
            return are_within(lower, upper, self.tolerance, value)
        return self.is_reached(value, lower, upper) is not None

    def start_in(self, problem: Problem) -> list[int]:
        """The `start` in the numbers of the problem's instance, or no vertices."""
        return [] if self.start is None else start_vertices(problem, self.start)

    def threshold(self, problem: Problem) -> int:
        """The largest value in the problem's instance that is sure to miss the target, or 0."""
        target, weights = self.at_most if problem.cover else self.at_least, problem.weights
        if target is None:
            return 0
        sign = -1 if problem.cover else 1
        if weights is None or weights.are_integers:
            missing = Fraction(math.ceil(sign * target) - 1)
        else:
            # A sum may be reported as the float above it.
            missing = Fraction(
                math.nextafter(weights.at_least(Fraction(sign * target)), -sys.float_info.max)
            )
        if problem.cover:
            missing += weights.total if weights else problem.graph.order
        return problem.instance.largest_within(missing)

    def limits(
        self,
        problem: Problem,
        report: OnProgress | None,
        start: list[int],
        record: "ProofLog | None" = None,
    ) -> Limits:
        """The `Limits` that stop a search of the problem's instance when these criteria are met.

        `start` is an answer that is already known. With a `record`, an upper bound counts only once
        that proof log proves it.
        """
        instance, known = problem.instance, problem.value_of(problem.instance.outside(start))
        verdicts: dict[tuple[int, int], bool] = {}

        def are_met(monitor: Monitor) -> bool:
            upper = max(monitor.upper, record.bound) if record else monitor.upper
            if (bounds := (monitor.lower, upper)) not in verdicts:
                value = max(instance.at_least(monitor.lower, len(monitor.incumbent)), known)
                valuation = problem.valuation(value, instance.at_most(upper))
                verdicts[bounds] = self.are_met_by(valuation)
            return verdicts[bounds]

        return Limits(report, self.node_limit, are_met)


def _finite(name: str, number: object) -> Amount:
    if isinstance(number, Rational) and not isinstance(number, bool):
        return int(number) if isinstance(number, Integral) else number
    if (
        isinstance(number, Real | Decimal)
        and not isinstance(number, bool)
        and math.isfinite(number)
    ):
        return float(number)
    raise InputError(f"{name} must be a finite number, not {quoted(number)}")
