"""Every graph of one order, one of each isomorphism class, from networkx's atlas or from nauty.

Graphs come in batches of adjacency matrices, so memory does not grow with their number.
"""

import os
import select
import shutil
import subprocess
from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np

from cliquebound.graphs import Graph, InputError
from cliquebound.optimized.chromatic.batches import Matrices
from cliquebound.properties.conjectures.graph_class import GraphClass

# The most vertices of a graph in networkx's atlas.
ATLAS_ORDER = 7
# The most vertices of a graph that nauty is asked for.
LARGEST_GENERATED = 32

# The most bytes of nauty's output that are read for one batch.
_BYTES_AT_ONCE = 1 << 14
# The longest wait for nauty's output before an empty batch is yielded.
_POLL_SECONDS = 0.1


@cache
def _program(name: str) -> str | None:
    return shutil.which(f"nauty-{name}") or shutil.which(name)


def has_nauty() -> bool:
    return bool(_program("geng") and _program("gentreeg"))


@cache
def atlas(order: int) -> Matrices:
    """The graphs of an order up to `ATLAS_ORDER`. Those with fewer edges come first."""
    edges = [list(graph.edges) for graph in _networkx_atlas() if len(graph) == order]
    matrices = np.zeros((len(edges), order, order), np.bool_)
    for matrix, pairs in zip(matrices, edges, strict=True):
        for u, v in pairs:
            matrix[u, v] = matrix[v, u] = True
    return matrices


@cache
def _networkx_atlas() -> list[Any]:
    import networkx

    return list(networkx.graph_atlas_g())


def graphs_of_order(order: int) -> Iterator[Graph]:
    return map(Graph.from_matrix, atlas(order))


def generated(
    members: GraphClass, order: int, shard: int = 0, shards: int = 1
) -> Iterator[Matrices]:
    """Yield batches of the class's graphs of an order of 3 or more, from nauty's geng or gentreeg.

    The graphs are split into so many `shards`, of which only number `shard` is generated. While
    nauty is silent, empty batches come, so that the caller can check its time limit.
    """
    most, split = min(members.max_degree, order - 1), f"{shard}/{shards}"
    if members.tree:
        for lines in _output("gentreeg", "-pq", f"-D{most}", str(order), split):
            yield _from_parents(lines, order)
        return
    is_triangle_free, is_square_free = members.girth > 3, members.girth > 4
    flags = "-q" + "c" * members.connected + "b" * members.bipartite
    flags += "t" * is_triangle_free + "f" * is_square_free
    degrees = range(members.min_degree, most + 1)
    for low, high in [(d, d) for d in degrees] if members.regular else [(members.min_degree, most)]:
        is_impossible = (low == high and low * order % 2) or (members.connected and high < 2)
        if low <= high and not is_impossible:
            for lines in _output("geng", flags, f"-d{low}", f"-D{high}", str(order), split):
                yield _from_graph6(lines, order)


def _output(name: str, *arguments: str) -> Iterator[bytes]:
    """Yield a nauty program's output in whole lines, and end it if the caller stops reading."""
    command, rest = [_program(name) or name, *arguments], b""
    # In a session of its own, Ctrl-C does not end it as if it had failed.
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True
    ) as process:
        assert process.stdout and process.stderr  # noqa: PT018
        try:
            while True:
                if (
                    os.name == "posix"
                    and not select.select([process.stdout], [], [], _POLL_SECONDS)[0]
                ):
                    yield b""
                elif data := os.read(process.stdout.fileno(), _BYTES_AT_ONCE):
                    lines, newline, rest = (rest + data).rpartition(b"\n")
                    yield lines + newline
                else:
                    break
            complaint = process.stderr.read().decode(errors="replace").strip()
            # nauty also calls a class "impossible" that merely has no graph of this order.
            if process.wait() and "impossible" not in complaint:
                status = process.returncode
                raise InputError(
                    f"nauty's {name} failed with the status {status}: {complaint[:200]}"
                )
        finally:
            process.kill()


def _from_graph6(lines: bytes, order: int) -> Matrices:
    """Decode lines of graph6, all of one `order`, into adjacency matrices."""
    pairs = order * (order - 1) // 2
    sixes = np.frombuffer(lines, np.uint8).reshape(-1, 2 + -(-pairs // 6))[:, 1:-1] - np.uint8(63)
    bits = np.unpackbits(sixes[:, :, None], axis=2)[:, :, 2:].reshape(
        len(sixes), 6 * sixes.shape[1]
    )
    matrices = np.zeros((len(sixes), order, order), np.bool_)
    matrices[:, np.tri(order, k=-1, dtype=np.bool_)] = bits[:, :pairs]
    return matrices | matrices.transpose(0, 2, 1)


def _from_parents(lines: bytes, order: int) -> Matrices:
    """Decode trees from lines that give the parent of each vertex, from 1, with the root first."""
    parents = np.array(lines.split(), np.int64).reshape(-1, order)[:, 1:] - 1
    matrices = np.zeros((len(parents), order, order), np.bool_)
    matrices[np.arange(len(parents))[:, None], np.arange(1, order), parents] = True
    return matrices | matrices.transpose(0, 2, 1)
