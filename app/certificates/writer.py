"""Writing the file of a certificate for a clique, an independent set or a cover."""

import os
from collections.abc import Sequence
from types import TracebackType
from typing import Self

import numpy as np

from cliquebound.certificates.goals import Goal, Target, padded
from cliquebound.graphs import Graph
from cliquebound.graphs.system.atomic import atomic_write
from cliquebound.graphs.weighting.scaling import Numbers
from cliquebound.optimized.proof_log.log import Format, ProofLog, line
from cliquebound.optimized.proof_log.spool import Proof, Spool
from cliquebound.proofs.certificates import checker
from cliquebound.proofs.certificates.records import Step
from cliquebound.solving.problem import Problem


class ProofWriter:
    """Holds the proof log of one search, and then writes the certificate to `path`.

    Use it in a ``with`` block: give its `record` to the default solver, and then call `finish` or
    `finish_unreachable`. The search may use the rules of formats up to `version`, and the file gets
    the oldest format that its steps allow. `required` has the caller's vertices that every answer
    holds, for the header.
    """

    def __init__(
        self,
        graph: Graph,
        integer_weights: Numbers | None,
        path: str | os.PathLike[str],
        independent: bool = False,
        version: int = checker.FORMAT_VERSION,
        required: tuple[int, ...] = (),
    ) -> None:
        self.graph, self._path, self._spool = graph, path, Spool(path)
        self._weights, self._required = integer_weights, required
        self._total = graph.order if integer_weights is None else int(integer_weights.sum())
        self.record = ProofLog.begin(
            self._spool, np.arange(graph.order), self._total, independent, Format(version)
        )
        if independent:
            self.record.use_format_3()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: type[BaseException] | BaseException | TracebackType | None) -> None:
        self._spool.close()

    def finish(self, clique: Sequence[int], answer: Sequence[int] | None = None) -> bool:
        """Write a proof that `clique` is best. Return False if the log does not prove that.

        `clique` is heaviest in the integer weights. If rounding has made the caller's `answer`
        lighter than that, the header states both.
        """
        integer_weights = self._weights
        if self.record.bound > (
            len(clique) if integer_weights is None else integer_weights[list(clique)].sum()
        ):
            return False
        header = self._header(
            self.graph, None if integer_weights is None else integer_weights.tolist()
        )
        if answer is not None and sorted(answer) != sorted(clique):
            header["answer"] = sorted(answer)
        self._write(header | {"clique": sorted(clique)}, Goal(self._required), self.record.proof)
        return True

    def finish_unreachable(self, problem: Problem, target: Target) -> bool:
        """Write a proof that rules out the target. Return False if the log does not prove that."""
        if self._weights is None and not self.record.is_independent:
            # The solver answers a target above this bound at once, and so records nothing.
            by_degree = int(self.graph.degrees().max(initial=-1)) + 1
            self.record.note(by_degree, line(peel=list(range(self.graph.order))))
        bound = max(self.record.bound, min(target.criteria.threshold(problem), self._total))
        if not target.is_beyond(problem, problem.instance.at_most(bound)):
            return False
        independent, last = self.record.is_independent, self.graph.order
        weights = None if self._weights is None else self._weights.tolist()
        header = self._header(*padded(self.graph, weights, bound, independent))
        removal = line(take=last) if independent else line(peel=[last])
        goal = Goal(self._required, target, bound)
        self._write(header | {"clique": [last]}, goal, [removal, self.record.proof])
        return True

    def _header(self, graph: Graph, weights: list[int] | None) -> Step:
        header: Step = {"format": checker.FORMAT_NAME, "version": self.record.format.version}
        if self.record.is_independent:
            header["independent"] = True
        header |= {
            "vertices": graph.order,
            "edges": graph.size,
            "sha256": checker.graph_digest(graph),
        }
        if weights is not None:
            header["weights"] = checker.weights_digest(weights)
        return header

    def _write(self, header: Step, goal: Goal, proof: Proof) -> None:
        with atomic_write(self._path) as file:
            lines = self._spool.write(file, [line(**goal.written_into(header)), proof])
            self._spool.write(file, line(end=lines - 1))
