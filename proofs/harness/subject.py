"""The code that the checks examine, in one place, so that tests can swap in faulty parts."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from cliquebound import reference
from cliquebound.graphs import Graph, complement, families, join
from cliquebound.proofs.certificates import checker
from cliquebound.proofs.formal import programs, sources
from cliquebound.proofs.formal.coq import Coq
from cliquebound.reference.framework.solver import Solver


class Invariants(NamedTuple):
    """The invariants of one graph as integers, or of a family as sympy expressions."""

    order: Any
    size: Any
    alpha: Any
    omega: Any
    chi: Any
    gap: Any


def _reference(name: str) -> Any:
    return getattr(reference, name)


def _twin(name: str) -> Any:
    from cliquebound import optimized

    return getattr(optimized, name)


@dataclass(frozen=True)
class Subject:
    """The code under examination. `solver` looks up a reference solver, `twin` a compiled one."""

    join: Callable[..., Graph] = join
    complement: Callable[[Graph], Graph] = complement
    alpha: Callable[[Graph], int] = reference.alpha
    omega: Callable[[Graph], int] = reference.omega
    chi: Callable[[Graph], int] = reference.chi
    exact_mc: Solver = reference.exact_mc
    # The text of a module of reference/, by a name such as "framework.loop".
    source: Callable[[str], str] = programs.source_of
    solver: Callable[[str], Any] = _reference
    twin: Callable[[str], Any] = _twin
    check_certificate: Callable[..., object] = checker.check
    formal_folder: Path = sources.FOLDER
    # With it, the theorems are rechecked.
    coq: Coq | None = None
    _known: dict[object, Any] = field(default_factory=dict, init=False)

    def c5(self, q: int) -> Graph:
        return self.join(*[families.cycle(5)] * q)

    def h13(self, q: int) -> Graph:
        return self.join(*[families.h13(1)] * q)

    def invariants(self, graph: Graph) -> Invariants:
        """The graph's invariants by the subject's brute force, cached."""
        if graph not in self._known:
            alpha, omega, chi = self.alpha(graph), self.omega(graph), self.chi(graph)
            self._known[graph] = Invariants(graph.order, graph.size, alpha, omega, chi, chi - omega)
        invariants: Invariants = self._known[graph]
        return invariants

    def nodes(self, algorithm: str, q: int) -> int:
        """The nodes that the compiled solver really searches on C(5,q)."""
        if (algorithm, q) not in self._known:
            self._known[algorithm, q] = self.twin(algorithm)(self.c5(q)).nodes
        return int(self._known[algorithm, q])
