"""`ProofLog`: the best upper bound that has been proved for one subgraph, with its proof.

A proof is a sequence of steps, each a line of JSON. `docs/certificates.md` defines them.
"""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.proof_log.spool import Proof, Spool

Vertices = Sequence[int] | NDArray[np.integer[Any]]

_encode = json.JSONEncoder(separators=(",", ":")).encode


def line(**fields: Any) -> bytes:
    """Return one step of a certificate: the `fields` as a line of JSON."""
    return _encode(fields).encode() + b"\n"


# The step that bounds the independent sets by the total weight: an LP without rows.
_NO_ROWS = line(cliques=[], halves=[], multipliers=[], scale=1)
_UNIT_FORMAT = 4  # The first certificate format that has the step "unit".


@dataclass
class Format:
    """The newest format that a certificate may have, and the one that its steps need so far.

    Searches wait for a proof in format 2 while `needed` is 2. The steps that only restate a goal
    count in `restated` instead, so that a search takes the same course with them as without.
    """

    allowed: int = 4
    needed: int = 2
    restated: int = 2

    @property
    def version(self) -> int:
        """The oldest format that has all the steps."""
        return max(self.needed, self.restated)


@dataclass
class _ProvedBound:
    """A bound and its proof, which all views of one log share and update."""

    bound: int
    proof: Proof


@dataclass(frozen=True)
class ProofLog:
    """A `proof` that no clique of a subgraph exceeds `bound`, or any larger number.

    If the log `is_independent`, its goal is about independent sets instead. Vertex i of the
    subgraph is `names[i]` in the certificate. A proof settles its goal with all subgoals, and has
    no line if there is no vertex.

    `by_size`, `complement` and `renumbered` return *views*, which update the same proof. A view
    puts the steps in `_prefix` before each proof, and counts bounds in multiples of `_unit`.
    """

    spool: Spool
    names: Indices
    _best: _ProvedBound
    format: Format
    is_independent: bool
    _prefix: bytes = b""
    _prefix_needs_format_3: bool = False
    _unit: int = 1
    _is_part: bool = False

    @classmethod
    def begin(
        cls,
        spool: Spool,
        names: Indices,
        total: int | None = None,
        independent: bool = False,
        format: Format | None = None,
    ) -> Self:
        """Return a new log. Its bound is the `total` weight, by default the number of vertices."""
        trivial = b"" if not len(names) else _NO_ROWS if independent else line()
        best = _ProvedBound(len(names) if total is None else total, trivial)
        return cls(spool, names, best, format or Format(), independent)

    @property
    def allows_format_3(self) -> bool:
        return self.format.allowed >= 3

    def use_format_3(self) -> None:
        """Record that the certificate needs format 3.

        Call this with any step of that format about cliques. A `complement` view calls it itself.
        """
        assert self.allows_format_3
        self.format.needed = max(self.format.needed, 3)

    def allows_unit(self, unit: int) -> bool:
        """Whether a search may use `by_size` with this `unit`.

        A part whose weights happen to be equal must not cost the whole proof its format 2.
        """
        keeps_format_2 = self._is_part and self.format.version == 2
        return unit == 1 or (self.format.allowed >= _UNIT_FORMAT and not keeps_format_2)

    @property
    def bound(self) -> int:
        # Rounded up: another view may note a bound that is not a multiple of the unit.
        return -(-self._best.bound // self._unit)

    @property
    def proof(self) -> Proof:
        return self._best.proof

    def named(self, vertices: Vertices) -> list[int]:
        """Return the certificate's numbers for these vertices."""
        names: list[int] = self.names[np.asarray(vertices, dtype=np.int64)].tolist()
        return names

    def part(self, vertices: NDArray[np.integer[Any]], total: int | None = None) -> "ProofLog":
        """Return a new log for some of the vertices, which are numbered anew."""
        own = self.begin(self.spool, self.names[vertices], total, self.is_independent, self.format)
        return replace(own, _is_part=True)

    def by_size(self, unit: int) -> "ProofLog":
        """Return a view for a search without weights, given that every vertex weighs `unit`."""
        return (
            self if unit == 1 else replace(self, _prefix=self._prefix + line(unit=unit), _unit=unit)
        )

    def complement(self) -> "ProofLog":
        """Return a view for the complement graph, where cliques and independent sets swap."""
        return replace(
            self,
            names=np.arange(len(self.names)),
            is_independent=not self.is_independent,
            _prefix=self._prefix
            + (line(complement=self.names.tolist()) if len(self.names) else b""),
            _prefix_needs_format_3=True,
        )

    def renumbered(self, kept: Indices, peeled: Vertices = ()) -> "ProofLog":
        """Return a view for the vertices `kept`, which are left once the `peeled` ones are gone."""
        peel = line(peel=self.named(peeled)) if len(peeled) else b""
        return replace(self, names=self.names[kept], _prefix=self._prefix + peel)

    def note(self, bound: int, proof: Proof) -> None:
        """Keep `proof` if its `bound` is lower than the one proved so far."""
        if bound < self.bound:
            self.prove(bound, proof)

    def prove(self, bound: int, proof: Proof) -> None:
        """Replace the bound and the proof, whether or not the new bound is lower."""
        if self._prefix_needs_format_3:
            self.use_format_3()
        if self._unit > 1:
            self.format.restated = max(self.format.restated, _UNIT_FORMAT)
        self._best.bound, self._best.proof = bound * self._unit, [self._prefix, proof]

    def pinned(self, bound: int, proof: Proof) -> Proof:
        """Wrap a `proof` about independent sets in a "part" step that states its `bound`.

        A proof that holds only for that exact bound then serves for any larger one.
        """
        return [line(part=self.names.tolist(), bound=bound), proof]

    def branching(self, vertex: int, mirrors: Vertices) -> bytes:
        """Return the step that branches on `vertex`, for independent sets.

        The proof with the vertex must follow, and then the one without it and its `mirrors`.
        """
        return line(take=int(self.names[vertex]), mirrors=self.named(mirrors))

    def by_parts(self, parts: Sequence[tuple["ProofLog", int]]) -> Proof:
        """Return a proof about independent sets from the logs of `parts`, each with its bound.

        Together the parts must hold all the vertices that are left.
        """
        first = [part.pinned(bound, part.proof) for part, bound in parts[:-1]]
        return [first, [part.proof for part, _ in parts[-1:]]]

    def note_part(self, part: "ProofLog") -> None:
        """Note the bound of a proper `part` that holds every vertex of nonzero weight."""
        if self.is_independent:
            self.note(part.bound, [part.pinned(part.bound, part.proof), _NO_ROWS])
        else:
            self.note_blocks([(part, part.bound)])

    def note_classes(self, classes: Sequence[Vertices]) -> None:
        """Note the bound that a colouring with these `classes` proves."""
        self.note(len(classes), line(classes=list(map(self.named, classes))))

    def note_blocks(self, blocks: Iterable[tuple["ProofLog", int]]) -> None:
        """Note the sum of the bounds of `blocks`, each a `part` with a bound that it has proved."""
        parts, bounds = zip(*blocks, strict=True)
        if len(parts) == 1 and len(parts[0].names) == len(self.names):
            return self.note(bounds[0], parts[0].proof)
        step = line(blocks=[part.names.tolist() for part in parts], bounds=bounds)
        self.note(sum(bounds), [step, [part.proof for part in parts]])
