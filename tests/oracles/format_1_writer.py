"""A plain writer of format 1, which finds its proof by colouring alone."""

import json
import os
from collections.abc import Callable, Sequence
from typing import Any

from cliquebound.graphs import Graph, InputError
from cliquebound.graphs.system.atomic import atomic_write
from cliquebound.proofs.certificates.checker import FORMAT_NAME, graph_digest
from cliquebound.reference.basics.adjacency import Adjacency
from cliquebound.reference.basics.colourings import first_fit
from cliquebound.reference.framework.events import flatten

# Disjoint vertex sets that cover the graph, each with its clique number.
Blocks = Sequence[tuple[list[int], int]]


def write_certificate(
    path: str | os.PathLike[str],
    graph: Graph,
    clique: Sequence[int],
    order: Sequence[int],
    blocks: Blocks = (),
    on_step: Callable[[int], None] = lambda _: None,
) -> None:
    """Prove that `clique` is maximum, colouring in `order`. `on_step` may raise to give up.

    The proof splits into `blocks` if their clique numbers allow it.
    """
    header: dict[str, object] = {"format": FORMAT_NAME, "version": 1}
    header |= {"vertices": graph.order, "edges": graph.size, "sha256": graph_digest(graph)}
    prover = _Prover(graph.neighbour_sets(), order)
    is_tight = len(blocks) > 1 and sum(omega for _, omega in blocks) <= len(clique)
    proof = prover.split(blocks) if is_tight else prover.bound(set(order), len(clique))
    with atomic_write(path) as file:
        file.write(_line(header | {"clique": sorted(clique)}))
        steps = 0
        for steps, step in enumerate(flatten(proof), start=1):
            file.write(_line(step))
            on_step(steps)
        file.write(_line({"end": steps}))


class _Prover:
    def __init__(self, graph: Adjacency, order: Sequence[int]) -> None:
        self._graph = graph
        self._position = {v: index for index, v in enumerate(order)}

    def split(self, blocks: Blocks) -> Any:
        yield {"blocks": [block for block, _ in blocks], "bounds": [omega for _, omega in blocks]}
        for block, omega in blocks:
            yield self.bound(set(block), omega)

    def bound(self, vertices: set[int], most: int) -> Any:
        if most < 0:
            raise InputError("the result is not a maximum clique")
        classes = first_fit(self._graph, sorted(vertices, key=self._position.__getitem__))
        branch = [v for members in classes[most:] for v in members][::-1]
        yield {"classes": classes[:most], "branch": branch}
        for v in branch:
            vertices.remove(v)
            yield self.bound(vertices & self._graph[v], most - 1)


def _line(record: object) -> bytes:
    return json.dumps(record, separators=(",", ":")).encode() + b"\n"
