"""A certificate while the default solver is still recording it."""

import os
from collections.abc import Sequence
from types import TracebackType
from typing import Self

import numpy as np

from cliquebound.certificates.claims import Claim, Target, padded
from cliquebound.graphs import Graph
from cliquebound.graphs.system.atomic import atomic_write
from cliquebound.graphs.weighting.scaling import Numbers
from cliquebound.optimized.proof_log.log import Format, ProofLog, line
from cliquebound.optimized.proof_log.spool import Proof, Spool
from cliquebound.proofs.certificates import checker
from cliquebound.proofs.certificates.records import Step
from cliquebound.solving.problem import Problem


class ProofWriter:
    """It may use the rules of formats up to `version`, and has the oldest that its steps allow.

    `required` has the caller's vertices that every answer holds, for the header.
    """

    def __init__(
        self,
        graph: Graph,
        whole: Numbers | None,
        path: str | os.PathLike[str],
        independent: bool = False,
        version: int = checker.FORMAT_VERSION,
        required: tuple[int, ...] = (),
    ) -> None:
        self.graph, self._path, self._spool = graph, path, Spool(path)
        self._whole, self._required = whole, required
        self._total = graph.order if whole is None else int(whole.sum())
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
        """Write the file, whole or not at all. Return False if the search stopped too soon.

        `clique` is heaviest in whole weights. Rounding may have put the caller's `answer` behind.
        """
        whole = self._whole
        if self.record.bound > (len(clique) if whole is None else whole[list(clique)].sum()):
            return False
        header = self._header(self.graph, None if whole is None else whole.tolist())
        if answer is not None and sorted(answer) != sorted(clique):
            header["answer"] = sorted(answer)
        self._write(header | {"clique": sorted(clique)}, Claim(self._required), self.record.proof)
        return True

    def finish_refusal(self, problem: Problem, target: Target) -> bool:
        """Write a file that rules out the target. Return False if the record does not do that."""
        if self._whole is None and not self.record.is_independent:
            # The solver answers a target above this bound at once, and so records nothing.
            by_degree = int(self.graph.degrees().max(initial=-1)) + 1
            self.record.note(by_degree, line(peel=list(range(self.graph.order))))
        bound = max(self.record.bound, min(target.question.threshold(problem), self._total))
        if not target.is_beyond(problem, problem.instance.at_most(bound)):
            return False
        independent, last = self.record.is_independent, self.graph.order
        weights = None if self._whole is None else self._whole.tolist()
        header = self._header(*padded(self.graph, weights, bound, independent))
        removal = line(take=last) if independent else line(peel=[last])
        claim = Claim(self._required, target, bound)
        self._write(header | {"clique": [last]}, claim, [removal, self.record.proof])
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

    def _write(self, header: Step, claim: Claim, proof: Proof) -> None:
        with atomic_write(self._path) as file:
            lines = self._spool.write(file, [line(**claim.written_into(header)), proof])
            self._spool.write(file, line(end=lines - 1))
