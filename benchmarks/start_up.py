"""Benchmark of start-up: whole processes with an empty and a full cache, and many small calls."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import networkx as nx
from harness import Peer, fastest, instance_name, print_header, print_row

from cliquebound import max_clique, write_graph
from cliquebound.graphs.normalise import names_family

_SCRIPT = "import cliquebound; cliquebound.max_clique([(1, 2), (2, 3), (1, 3), (3, 4)])"
_REPEATS = 4
_CALLS = 10_000


def process_seconds(arguments: list[str], packages: list[str | None]) -> list[float]:
    """Each package's least time with a full and an empty cache. They alternate, as speed drifts."""

    def run(package: str | None, cache: str) -> float:
        settings = {"CLIQUEBOUND_CACHE_DIR": cache} | ({"PYTHONPATH": package} if package else {})
        command, started = [sys.executable, *arguments], time.perf_counter()
        subprocess.run(command, env=os.environ | settings, capture_output=True, check=True)
        return time.perf_counter() - started

    def both_caches(package: str | None) -> list[float]:
        with tempfile.TemporaryDirectory() as cache:
            cold = run(package, cache)
            return [min(run(package, cache) for _ in range(2)), cold]

    rounds = [
        [seconds for one in packages for seconds in both_caches(one)] for _ in range(_REPEATS)
    ]
    return list(map(min, zip(*rounds, strict=True)))


def peer_seconds(peers: list[Peer], source: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        write_graph(source, file := Path(folder, "graph.clq"))
        times = [fastest(partial(peer.run, file, 5))[0] for peer in peers]
    return f"{min(times):.3f}" if times else ""


def print_small_calls() -> None:
    print_header("G(20, p)", "max_clique", "find_cliques", "max_weight_clique")
    solvers: list[Callable[[Any], object]] = [
        max_clique,
        lambda graph: max(nx.find_cliques(graph), key=len),
        lambda graph: nx.max_weight_clique(graph, None),
    ]
    for density in (0.2, 0.5, 0.8):
        graphs = [nx.gnp_random_graph(20, density, seed) for seed in range(_CALLS)]
        cells = []
        for solve in solvers:
            started = time.perf_counter()
            for graph in graphs:
                solve(graph)
            cells.append(f"{time.perf_counter() - started:.2f}")
        print_row([density, *cells])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="*")
    parser.add_argument("--peer", type=Peer.parse, action="append", default=[])
    parser.add_argument("--against", metavar="DIR", help="holds another release of the package")
    arguments = parser.parse_args()

    commands = {"import networkx": ["-c", "import networkx"], "a script": ["-c", _SCRIPT]}
    commands |= {name: ["-m", "cliquebound", "solve", name] for name in arguments.graphs}
    packages: list[str | None] = [None, arguments.against] if arguments.against else [None]
    print_header("process", *["full cache", "empty cache"] * len(packages), "fastest peer")
    for name, command in commands.items():
        times = process_seconds(command, packages)
        peer = peer_seconds(arguments.peer, name) if name in arguments.graphs else ""
        shown = name if names_family(name) else instance_name(name)
        print_row([shown, *(f"{seconds:.3f}" for seconds in times), peer])
    print_small_calls()


if __name__ == "__main__":
    main()
