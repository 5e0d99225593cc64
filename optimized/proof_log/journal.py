"""Putting the steps of a search that threads have shared in the order of its tree."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from cliquebound.optimized.engine.matrices import Indices
    from cliquebound.optimized.proof_log.spool import Proof, Spool


class Journal:
    """A task gives away the last branches of its highest open node.

    So its own steps come first, and then those of its gifts, the latest gift first. A task is
    known by its clique, and vertex i of the search is `names[i]` in the certificate.
    """

    def __init__(self, spool: Spool, names: Indices) -> None:
        self._spool, self.names = spool, names
        self._steps: dict[Hashable, list[Proof]] = defaultdict(list)
        self._gifts: dict[Hashable, list[Proof]] = defaultdict(list)

    def add(self, task: Hashable, text: bytes) -> None:
        if text:
            self._steps[task].append(self._spool.keep(text))

    def give(self, task: Hashable, branches: Iterable[Hashable]) -> None:
        self._gifts[task].insert(0, list(map(self.proof, branches)))

    def proof(self, task: Hashable) -> Proof:
        """It grows as the task and its gifts are searched."""
        return [self._steps[task], self._gifts[task]]
