"""The proof log: the best argument so far about one subgraph."""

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
    return _encode(fields).encode() + b"\n"


# That all the vertices together weigh no more than the bound: an LP without rows.
_NO_ROWS = line(cliques=[], halves=[], multipliers=[], scale=1)
_UNIT_FORMAT = 4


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
class _Argument:
    bound: int
    proof: Proof


@dataclass(frozen=True)
class ProofLog:
    """`proof` shows that no clique of the subgraph exceeds `bound`, and so any larger number.

    If it `is_independent`, the goal is about independent sets instead. Vertex i of the subgraph is
    `names[i]` in the certificate. A proof settles its goal with all subgoals, and has no line
    if there is no vertex. Bounds are counted in multiples of `_unit`.
    """

    spool: Spool
    names: Indices
    _argument: _Argument
    format: Format
    is_independent: bool
    _lead: bytes = b""
    _lead_needs_format_3: bool = False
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
        """At first the bound is the `total` weight, by default the number of vertices."""
        trivial = b"" if not len(names) else _NO_ROWS if independent else line()
        argument = _Argument(len(names) if total is None else total, trivial)
        return cls(spool, names, argument, format or Format(), independent)

    @property
    def allows_format_3(self) -> bool:
        return self.format.allowed >= 3

    def use_format_3(self) -> None:
        """Whoever notes a step of that format about cliques says so. `complement` does itself."""
        assert self.allows_format_3
        self.format.needed = max(self.format.needed, 3)

    def allows_unit(self, unit: int) -> bool:
        """Whether a search may go `by_size`.

        A part whose weights happen to be equal must not cost the whole proof its format 2.
        """
        keeps_format_2 = self._is_part and self.format.version == 2
        return unit == 1 or (self.format.allowed >= _UNIT_FORMAT and not keeps_format_2)

    @property
    def bound(self) -> int:
        # Rounded up, for a proof in weights that is noted meanwhile holds for no smaller bound.
        return -(-self._argument.bound // self._unit)

    @property
    def proof(self) -> Proof:
        return self._argument.proof

    def named(self, vertices: Vertices) -> list[int]:
        names: list[int] = self.names[np.asarray(vertices, dtype=np.int64)].tolist()
        return names

    def part(self, vertices: NDArray[np.integer[Any]], total: int | None = None) -> "ProofLog":
        """A log of its own for some of the vertices, which are numbered anew."""
        own = self.begin(self.spool, self.names[vertices], total, self.is_independent, self.format)
        return replace(own, _is_part=True)

    def by_size(self, unit: int) -> "ProofLog":
        """The same log, for a search without weights, if every vertex weighs `unit`."""
        return self if unit == 1 else replace(self, _lead=self._lead + line(unit=unit), _unit=unit)

    def complement(self) -> "ProofLog":
        """The same log, for a search of the complement: for cliques, or for independent sets."""
        return replace(
            self,
            names=np.arange(len(self.names)),
            is_independent=not self.is_independent,
            _lead=self._lead + (line(complement=self.names.tolist()) if len(self.names) else b""),
            _lead_needs_format_3=True,
        )

    def renumbered(self, kept: Indices, peeled: Vertices = ()) -> "ProofLog":
        """The same log, for a search of the vertices that are left after the `peeled` ones."""
        lead = line(peel=self.named(peeled)) if len(peeled) else b""
        return replace(self, names=self.names[kept], _lead=self._lead + lead)

    def note(self, bound: int, proof: Proof) -> None:
        if bound < self.bound:
            self.prove(bound, proof)

    def prove(self, bound: int, proof: Proof) -> None:
        if self._lead_needs_format_3:
            self.use_format_3()
        if self._unit > 1:
            self.format.restated = max(self.format.restated, _UNIT_FORMAT)
        self._argument.bound, self._argument.proof = bound * self._unit, [self._lead, proof]

    def pinned(self, bound: int, proof: Proof) -> Proof:
        """A `proof` about independent sets that holds only for its `bound`, for any larger one."""
        return [line(part=self.names.tolist(), bound=bound), proof]

    def branching(self, vertex: int, mirrors: Vertices) -> bytes:
        """For independent sets. The proof with the vertex follows, and then the one without."""
        return line(take=int(self.names[vertex]), mirrors=self.named(mirrors))

    def by_parts(self, parts: Sequence[tuple["ProofLog", int]]) -> Proof:
        """For independent sets, from `part`s that hold all that is left, each with its bound."""
        first = [part.pinned(bound, part.proof) for part, bound in parts[:-1]]
        return [first, [part.proof for part, _ in parts[-1:]]]

    def note_part(self, part: "ProofLog") -> None:
        """The `part` has all the vertices that weigh anything, and is not the whole."""
        if self.is_independent:
            self.note(part.bound, [part.pinned(part.bound, part.proof), _NO_ROWS])
        else:
            self.note_blocks([(part, part.bound)])

    def note_classes(self, classes: Sequence[Vertices]) -> None:
        self.note(len(classes), line(classes=list(map(self.named, classes))))

    def note_blocks(self, blocks: Iterable[tuple["ProofLog", int]]) -> None:
        """Each block is a `part`, with a bound that its own log has reached."""
        parts, bounds = zip(*blocks, strict=True)
        if len(parts) == 1 and len(parts[0].names) == len(self.names):
            return self.note(bounds[0], parts[0].proof)
        step = line(blocks=[part.names.tolist() for part in parts], bounds=bounds)
        self.note(sum(bounds), [step, [part.proof for part in parts]])
