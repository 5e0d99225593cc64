"""A certificate while the default solver is still recording it."""

import os
from collections.abc import Sequence
from types import TracebackType
from typing import Self

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.graphs.atomic import atomic_write
from cliquebound.graphs.scaling import Numbers
from cliquebound.optimized.proof_log.log import Format, ProofLog, line
from cliquebound.optimized.proof_log.spool import Spool
from cliquebound.proofs.certificates import checker


class ProofWriter:
    """It may use the rules of formats up to `version`, and has the oldest that its steps allow."""

    def __init__(
        self,
        graph: Graph,
        whole: Numbers | None,
        path: str | os.PathLike[str],
        independent: bool = False,
        version: int = checker.FORMAT_VERSION,
    ) -> None:
        self._graph, self._path, self._spool = graph, path, Spool(path)
        self._whole = whole
        total = None if self._whole is None else int(self._whole.sum())
        self.record = ProofLog.begin(
            self._spool, np.arange(graph.order), total, independent, Format(version)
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
        graph, whole = self._graph, self._whole
        if self.record.bound > (len(clique) if whole is None else whole[list(clique)].sum()):
            return False
        header = {"format": checker.FORMAT_NAME, "version": self.record.format.version}
        if self.record.is_independent:
            header["independent"] = True
        header |= {
            "vertices": graph.order,
            "edges": graph.size,
            "sha256": checker.graph_digest(graph),
        }
        if whole is not None:
            header["weights"] = checker.weights_digest(whole.tolist())
        if answer is not None and sorted(answer) != sorted(clique):
            header["answer"] = sorted(answer)
        with atomic_write(self._path) as file:
            lines = self._spool.write(
                file, [line(**header, clique=sorted(clique)), self.record.proof]
            )
            self._spool.write(file, line(end=lines - 1))
        return True
