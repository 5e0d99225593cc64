"""Small certificates for the chromatic number: each rule for a true bound, and for a false one."""

import json
from collections.abc import Callable
from typing import NamedTuple

from cliquebound.graphs import Graph, families
from cliquebound.proofs.certificates import checker
from cliquebound.proofs.certificates.checker import Step
from cliquebound.proofs.samples.small_graphs import described


class ColouringProof(NamedTuple):
    """Steps that are offered for the claim that `graph` needs so many `colours`."""

    graph: Graph
    colours: int
    steps: list[Step]

    def is_accepted_by(self, check: Callable[..., object]) -> bool:
        header: Step = {"format": checker.FORMAT_NAME, "version": 4, "colours": self.colours}
        header |= {"vertices": self.graph.order, "edges": self.graph.size}
        header["sha256"] = checker.graph_digest(self.graph)
        records = (header, *self.steps, {"end": len(self.steps)})
        try:
            check(self.graph, (json.dumps(record).encode() for record in records))
        except checker.InvalidCertificate:
            return False
        return True

    def __str__(self) -> str:
        return f"{self.steps} for {self.colours} colours in {described(self.graph)}"


def colouring_proofs() -> list[ColouringProof]:
    """Steps for 3 colours, offered for the 5-cycle, for 4 colours, and for the path inside it."""
    cycle, path = families.cycle(5), Graph.from_edges(5, [(0, 1), (1, 2), (2, 3), (3, 4)])
    ratio: Step = {"weighted": [0, 1, 2, 3, 4], "weights": [1] * 5, "bound": 2}
    apex: Step = {"apex": 0, "shadowed": [2, 3], "shadows": [4, 1]}
    rules: list[list[Step]] = [
        [ratio, {"fold": [0, 1, 4]}, {"pay": [[2, 3, 4]]}],
        [{"subgraph": [0, 1, 2, 3, 4]}, {"product": [0, 1]}, {"pay": [[4, 6], [7, 9]]}],
        [{"merge": [0, 2]}, *_by_clique(0, 3, 4), *_by_clique(0, 1, 2)],
        [apex, {"join": [2], "bound": 1}, *_by_clique(2), *_by_clique(3)],
    ]
    claims = [(cycle, 3), (cycle, 4), (path, 3)]
    return [ColouringProof(graph, colours, steps) for graph, colours in claims for steps in rules]


def _by_clique(*clique: int) -> list[Step]:
    return [{"weighted": clique, "weights": [1] * len(clique), "bound": 1}, {"pay": [clique]}]
