"""Writing the file of a certificate for the chromatic number."""

import os
from collections.abc import Sequence

from cliquebound.graphs import Graph
from cliquebound.graphs.system.atomic import atomic_write
from cliquebound.optimized.chromatic.solver import ColouringRecord
from cliquebound.optimized.proof_log.log import line
from cliquebound.optimized.proof_log.spool import Spool
from cliquebound.proofs.certificates.header import FORMAT_NAME, graph_digest

_FORMAT_WITH_COLOURINGS = 4


class ColouringWriter:
    """Holds the proof log of one search for a colouring, and then writes the certificate.

    Give its `record` to the search, then call `finish`, and `close` it in any case.
    """

    def __init__(self, graph: Graph, path: str | os.PathLike[str]) -> None:
        self._graph, self._path, self.record = graph, path, ColouringRecord(Spool(path))

    def finish(self, colours: int, colouring: Sequence[int] | None) -> None:
        """Write the proof that so many `colours` are needed, and any `colouring` with that many."""
        graph, spool = self._graph, self.record.spool
        header = {"format": FORMAT_NAME, "version": _FORMAT_WITH_COLOURINGS}
        header |= {"vertices": graph.order, "edges": graph.size, "sha256": graph_digest(graph)}
        header |= {"colours": colours} | ({} if colouring is None else {"colouring": [*colouring]})
        with atomic_write(self._path) as file:
            lines = spool.write(file, [line(**header), self.record.proof])
            spool.write(file, line(end=lines - 1))

    def close(self) -> None:
        self.record.spool.close()
