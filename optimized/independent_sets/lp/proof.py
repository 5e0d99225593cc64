"""The certificate's steps for the LP: dual solutions, and the branch-and-cut tree.

A step must derive each row that it uses, so a row carries its *origin*: a clique, or half the sum
of other rows. The checker ignores the vertices of a clique that are gone, and a clique with none
left has the right-hand side 0. So a row that is inherited below taken vertices comes out at least
as strong.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from cliquebound.optimized.independent_sets.arrays import Flags, Words
from cliquebound.optimized.independent_sets.components import LONGEST_STEP
from cliquebound.optimized.independent_sets.lp.relaxation import Dual, Origins
from cliquebound.optimized.proof_log.log import ProofLog, line
from cliquebound.optimized.proof_log.spool import Proof
from cliquebound.optimized.proof_log.transcript import Transcript, payments

if TYPE_CHECKING:
    from cliquebound.optimized.proof_log.log import ProofLog

# A clique is encoded once, with the certificate's vertex numbers, so renumbering leaves it alone.
Origin: TypeAlias = "bytes | HalfSum"


class HalfSum:
    """Half the sum of the `terms`, rounded down. Its Chvátal `rank` exceeds theirs."""

    __slots__ = ("rank", "terms")

    def __init__(self, terms: list[Origin]) -> None:
        self.terms = terms
        self.rank: int = 1 + max((t.rank for t in terms if isinstance(t, HalfSum)), default=0)


def origins_of(origins: Iterable[Origin]) -> Origins:
    """The origins as an array, which can be indexed along with the rows."""
    return np.fromiter(origins, object)


class CliqueEncoder:
    """Encodes cliques as the text that a certificate has for them, in the numbering of a log."""

    def __init__(self, log: "ProofLog") -> None:
        self._names = origins_of(b"%d" % name for name in log.names.tolist())

    def cliques(self, lengths: Words, members: Words) -> list[Origin]:
        """Encode some rows. Members are sorted, so a clique that is found twice is listed once."""
        order = np.lexsort((members, np.arange(len(lengths)).repeat(lengths)))
        names, ends = self._names[members[order]].tolist(), lengths.cumsum().tolist()
        return [b",".join(names[start:end]) for start, end in pairwise([0, *ends])]

    def singletons(self, vertices: Words) -> list[Origin]:
        """Encode each vertex as a clique by itself."""
        cliques: list[Origin] = self._names[vertices].tolist()
        return cliques


def derivation(origins: list[Origin]) -> tuple[list[bytes], list[HalfSum]]:
    """The cliques and half sums that derive the `origins`, each once and after its terms."""
    needed = dict.fromkeys(origins)
    halves = [origin for origin in needed if isinstance(origin, HalfSum)]
    for half in halves:  # The list grows during the loop.
        for term in half.terms:
            if term not in needed:
                needed[term] = None
                if isinstance(term, HalfSum):
                    halves.append(term)
    cliques = [origin for origin in needed if isinstance(origin, bytes)]
    return cliques, sorted(halves, key=lambda half: half.rank)


@dataclass(frozen=True)
class DualStep:
    """The step in which a dual solution closes a goal, or shows that vertices are `excluded`.

    Iterating gives its text. That is made only when it is written, because most bounds at a root
    are soon improved on.
    """

    dual: Dual
    excluded: list[int] | None = None

    def __iter__(self) -> Iterator[bytes]:
        is_used = self.dual.multipliers > 0
        origins = self.dual.rows.origins[is_used].tolist()
        cliques, halves = derivation(origins)
        numbers = {origin: number for number, origin in enumerate([*cliques, *halves])}
        multipliers = [0] * len(numbers)
        for origin, multiplier in zip(
            origins, self.dual.multipliers[is_used].tolist(), strict=True
        ):
            multipliers[numbers[origin]] += multiplier
        rest = line(
            halves=[[numbers[term] for term in half.terms] for half in halves],
            multipliers=multipliers,
            scale=self.dual.scale,
            **({} if self.excluded is None else {"excluded": self.excluded}),
        )
        listed = b"[%b]" % b"],[".join(cliques) if cliques else b""
        yield b'{"cliques":[%b],%b' % (listed, rest.removeprefix(b"{"))


class TreeProof:
    """Collects the steps of branch and cut. Without a log, it collects nothing.

    The search goes depth first, as the goals of a certificate do, so the steps are simply appended.
    """

    def __init__(self, log: ProofLog | None, weights: Words) -> None:
        self._log, self._weights = log, weights
        self._steps: list[Proof] = []

    def bound_root(self, dual: Dual, free: Flags, bound: int) -> None:
        """Prove a `bound` on the root in the log, by the steps so far and the `dual`."""
        if self._log:
            self._log.note(bound, [*self._steps, DualStep(dual) if free.any() else b""])

    def close(self, dual: Dual, free: Flags) -> None:
        """Close the current node by the `dual`, unless it has no `free` vertex."""
        if self._log and free.any():
            self._keep(self._log, DualStep(dual))

    def exclude(self, dual: Dual, vertices: Flags) -> None:
        """Remove the `vertices` that the `dual` shows to be in no better set."""
        if self._log and vertices.any():
            self._keep(self._log, DualStep(dual, self._log.names[vertices].tolist()))

    def pay(self, isolated: Flags) -> None:
        """Take the `isolated` vertices, by a `pay` step for the weight of each."""
        if self._log and isolated.any():
            vertices = np.flatnonzero(isolated)
            sizes, amounts = np.ones_like(vertices), self._weights[vertices]
            self._steps.append(payments(self._log, vertices, sizes, amounts))

    def take(self, vertex: int) -> None:
        """Branch on a vertex. The goal that takes it comes first."""
        if self._log:
            self._steps.append(self._log.branching(vertex, []))

    def splitting(self, vertices: Words) -> Transcript:
        """A transcript for the steps of `split` about the small components of these vertices."""
        transcript = Transcript(self._log and self._log.part(vertices), LONGEST_STEP)
        self._steps += [transcript.steps] if self._log else []
        return transcript

    def part(self, solved: ProofLog | None) -> None:
        """Remove a component, by the proof in its own log."""
        if solved:
            self._steps.append(solved.pinned(solved.bound, solved.proof))

    def bound_by_weights(self, parts: list[Words]) -> None:
        """Close the node, because even all the vertices of these `parts` weigh too little.

        A new log begins by proving just that bound.
        """
        if self._log and parts:
            self._steps.append(self._log.part(np.concatenate(parts)).proof)

    def end(self, bound: int) -> None:
        """Prove the `bound` in the log, by all the steps.

        If the search was cut short, the log has a bound as good already.
        """
        if self._log:
            self._log.note(bound, self._steps)

    def _keep(self, log: ProofLog, step: DualStep) -> None:
        self._steps.extend(map(log.spool.keep, step))
