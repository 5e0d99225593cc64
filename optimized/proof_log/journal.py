"""Ordering the proof steps of a search that threads have shared, as one thread would log them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from cliquebound.optimized.engine.matrices import Indices
    from cliquebound.optimized.proof_log.spool import Proof, Spool


class Journal:
    """The proof steps of each task of one search, and the subtrees that each task has donated.

    A task donates the last branches of its highest open node. So its own steps come first, and then
    those of its donated subtrees, the latest donation first. A task is known by its clique, and
    vertex i of the search is `names[i]` in the certificate.
    """

    def __init__(self, spool: Spool, names: Indices) -> None:
        self._spool, self.names = spool, names
        self._steps: dict[Hashable, list[Proof]] = defaultdict(list)
        self._donated: dict[Hashable, list[Proof]] = defaultdict(list)

    def add(self, task: Hashable, text: bytes) -> None:
        """Append the lines in `text` to the task's own steps."""
        if text:
            self._steps[task].append(self._spool.keep(text))

    def donate(self, task: Hashable, branches: Iterable[Hashable]) -> None:
        """Note that the task has donated these `branches`, which are now tasks of their own."""
        self._donated[task].insert(0, list(map(self.proof, branches)))

    def proof(self, task: Hashable) -> Proof:
        """Return the task's proof, which grows as the task and its subtrees are searched."""
        return [self._steps[task], self._donated[task]]
