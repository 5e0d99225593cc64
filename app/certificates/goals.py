"""The goal of a certificate, if it is not the plain optimum: a target, or required vertices.

The header states the goal under the key ``question``. Neither kind needs a proof rule of its own.
With required vertices, the proof is about the problem's instance, which has only the vertices that
are still free. That a target cannot be reached is proved on a *padded* graph: one more vertex
weighs the bound, shares an answer with no other, and is shown to be the best answer.
"""

from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Self

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.results.result import Amount
from cliquebound.graphs.weighting.exact import Exact
from cliquebound.graphs.weighting.weights import TOTAL_BITS
from cliquebound.proofs.certificates.records import (
    InvalidCertificate,
    Step,
    number,
    numbers,
    require,
)
from cliquebound.solving.problem import Problem
from cliquebound.solving.stopping_criteria import StoppingCriteria


@dataclass(frozen=True)
class Target:
    """A size or a weight for an answer to reach. Its `key` is ``at_least`` or ``at_most``."""

    key: str
    amount: Amount

    @classmethod
    def of(cls, problem: Problem, criteria: StoppingCriteria | None) -> Self | None:
        """The target among the criteria, or None. One in the wrong direction is an error."""
        if criteria is None:
            return None
        criteria.require_right_direction(problem)
        key = "at_most" if problem.cover else "at_least"
        amount = getattr(criteria, key)
        return None if amount is None else cls(key, amount)

    @property
    def criteria(self) -> StoppingCriteria:
        return (
            StoppingCriteria(at_most=self.amount)
            if self.key == "at_most"
            else StoppingCriteria(self.amount)
        )

    def is_reached_by(self, problem: Problem, value: Exact) -> bool:
        """Whether a clique or independent set of this value makes the answer meet the target."""
        return self._verdict(problem, value) is True

    def is_beyond(self, problem: Problem, most: Exact) -> bool:
        """Whether the target is out of reach if no clique or independent set exceeds `most`."""
        return self._verdict(problem, most) is False

    def _verdict(self, problem: Problem, value: Exact) -> bool | None:
        return self.criteria.is_reached(*problem.valuation(value, value)[:3])

    def in_words(self, problem: Problem) -> str:
        limit = f"{self.key.replace('_', ' ')} {self.amount}"
        return f"a {'weight' if problem.weights else 'size'} of {limit}"


@dataclass(frozen=True)
class Goal:
    """What a header says that the proof is for. The default is the unrestricted optimum.

    The proof is about the answers that hold the `required` vertices. With a `target`, it shows that
    no set in the instance exceeds the `bound`, which is a size or an integer weight.
    """

    required: tuple[int, ...] = ()
    target: Target | None = None
    bound: int = 0

    @classmethod
    def read(cls, header: Step) -> Self:
        """The goal that a header states."""
        if "question" not in header:
            return cls()
        fields = header["question"]
        require(type(fields) is dict, "the question must be an object")
        required = tuple(sorted(set(numbers(fields.get("containing", [])))))
        keys = sorted(fields.keys() - {"sha256", "containing"})
        if required and not keys:
            return cls(required)
        is_known = keys in (["at_least", "bound"], ["at_most", "bound"])
        require(is_known, "the question must have required vertices, or one target with its bound")
        require(number(fields["bound"]) <= 1 << TOTAL_BITS, "the bound is too large")
        return cls(required, Target(keys[0], _amount_in(fields[keys[0]])), fields["bound"])

    def written_into(self, header: Step) -> Step:
        """The header with this goal. The digest moves, so that older releases refuse the file."""
        if self == Goal():
            return header
        fields: Step = {"containing": list(self.required)} if self.required else {}
        if self.target:
            fields |= {self.target.key: str(self.target.amount), "bound": self.bound}
        rest = {key: value for key, value in header.items() if key != "sha256"}
        return rest | {"question": fields | {"sha256": header["sha256"]}}


def plain_header(header: Step) -> Step:
    """The header as the checkers take it, with the digest back in its place."""
    rest = {key: value for key, value in header.items() if key != "question"}
    return rest | {"sha256": header.get("question", header).get("sha256")}


def padded(
    graph: Graph, weights: list[int] | None, bound: int, independent: bool
) -> tuple[Graph, list[int]]:
    """The graph and its weights, with a last vertex that weighs `bound` and excludes all others."""
    order = graph.order
    if independent:
        targets = np.insert(graph.targets, graph.offsets[1:], order)
        targets = np.append(targets, np.arange(order, dtype=np.int32))
        offsets = graph.offsets + np.arange(order + 1)
    else:
        offsets, targets = graph.offsets, graph.targets
    larger = Graph(np.append(offsets, len(targets)), targets, range(order + 1))
    return larger, [*([1] * order if weights is None else weights), bound]


def _amount_in(text: object) -> Amount:
    """Parse a target. It is stored as text, because a certificate's numbers are all integers."""
    if isinstance(text, str):
        with suppress(ValueError):
            return int(text)
        with suppress(ValueError, ZeroDivisionError):
            return StoppingCriteria(Fraction(text) if "/" in text else float(text)).at_least
    raise InvalidCertificate("the target must be a finite number, written as a string")
