"""Certificates for a target or for required vertices, and the `question` in their header.

Neither needs a proof rule of its own. With required vertices, the proof is about the problem's
instance, which has only the vertices that are still free. That a target cannot be reached is
proved on a *padded* graph: one more vertex weighs the bound, shares an answer with no other, and
is shown to be the best answer.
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
from cliquebound.solving.question import Question


@dataclass(frozen=True)
class Target:
    """A size or a weight for an answer to reach. Its `key` is ``at_least`` or ``at_most``."""

    key: str
    amount: Amount

    @classmethod
    def of(cls, problem: Problem, question: Question | None) -> Self | None:
        """The question's target, if it has one. One of the wrong kind is an error."""
        if question is None:
            return None
        question.require_suits(problem)
        key = "at_most" if problem.cover else "at_least"
        amount = getattr(question, key)
        return None if amount is None else cls(key, amount)

    @property
    def question(self) -> Question:
        return Question(at_most=self.amount) if self.key == "at_most" else Question(self.amount)

    def is_reached_by(self, problem: Problem, value: Exact) -> bool:
        """Whether a clique or independent set of this value gives an answer that reaches it."""
        return self._verdict(problem, value) is True

    def is_beyond(self, problem: Problem, most: Exact) -> bool:
        """Whether it is out of reach if no clique or independent set is worth more than `most`."""
        return self._verdict(problem, most) is False

    def _verdict(self, problem: Problem, value: Exact) -> bool | None:
        return self.question.is_reached(*problem.valuation(value, value)[:3])

    def in_words(self, problem: Problem) -> str:
        limit = f"{self.key.replace('_', ' ')} {self.amount}"
        return f"a {'weight' if problem.weights else 'size'} of {limit}"


@dataclass(frozen=True)
class Claim:
    """What a header says that the proof is for. By default that is the unrestricted optimum.

    With a `target`, no set in the instance exceeds the `bound`, a size or a whole weight.
    """

    required: tuple[int, ...] = ()
    target: Target | None = None
    bound: int = 0

    @classmethod
    def read(cls, header: Step) -> Self:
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
        """The header with this claim. The digest moves, so that older releases refuse the file."""
        if self == Claim():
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
    """A target is kept as text, because a certificate's numbers are all whole."""
    if isinstance(text, str):
        with suppress(ValueError):
            return int(text)
        with suppress(ValueError, ZeroDivisionError):
            return Question(Fraction(text) if "/" in text else float(text)).at_least
    raise InvalidCertificate("the target must be a finite number, written as a string")
