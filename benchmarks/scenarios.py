"""Time and memory of the default solver, on one thread, for large generated graphs and files."""

import argparse
import tracemalloc
from collections.abc import Callable
from functools import partial
from itertools import combinations

import networkx
import numpy as np
from harness import fastest, instance_name, print_header, print_row

from cliquebound import Graph, as_graph, max_clique
from cliquebound.graphs import complement, families, shuffled


def planted(graph: Graph, size: int) -> Graph:
    members = np.random.default_rng(1).choice(graph.order, size, replace=False).tolist()
    return Graph.from_edges(graph.order, np.vstack([graph.edges(), list(combinations(members, 2))]))


def power_law(order: int, exponent: float = 2.5) -> Graph:
    """A Chung-Lu graph with about ten edges a vertex, and a clique of 60."""
    random = np.random.default_rng(0)
    ranks = order * random.random((10 * order, 2)) ** ((exponent - 1) / (exponent - 2))
    return planted(Graph.from_edges(order, random.permutation(order)[ranks.astype(np.int64)]), 60)


SCENARIOS: dict[str, Callable[[], Graph]] = {
    "C(5,30)": partial(families.c5, 30),
    "C(5,1000)": partial(families.c5, 1000),
    "K(5000)": partial(families.complete, 5000),
    "G(3000, 0.4) with a clique of 400": lambda: planted(families.gnp(3000, 0.4), 400),
    "power law, 100,000 vertices": partial(power_law, 100_000),
    "power law, 1,000,000 vertices": partial(power_law, 1_000_000),
}


def measure(name: str, graph: Graph) -> None:
    tracemalloc.start()
    max_clique(graph, threads=1)
    megabytes = (tracemalloc.get_traced_memory()[1] + graph.targets.nbytes) / 1e6
    tracemalloc.stop()
    seconds, result = fastest(partial(max_clique, graph, threads=1))
    print_row([name, f"{graph.size:,}", result.size, f"{seconds:.4f}", f"{megabytes:.0f}"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="*", help="a file named *.mis is complemented")
    arguments = parser.parse_args()

    max_clique("gnp:200,0.7")  # Loading numba is no part of the first scenario's memory.
    print_header("graph", "edges", "omega", "seconds", "peak MB, with the graph")
    for name, make in SCENARIOS.items():
        measure(name, make())
    for source in arguments.graphs:
        graph = complement(as_graph(source)) if source.endswith(".mis") else as_graph(source)
        measure(instance_name(source), shuffled(graph, 1))
    for density in (0.2, 0.5, 0.9):
        small = [networkx.gnp_random_graph(30, density, seed) for seed in range(500)]
        seconds, _ = fastest(partial(lambda graphs: list(map(max_clique, graphs)), small))
        print_row([f"networkx G(30, {density}), a call", "", "", f"{seconds / len(small):.5f}", ""])


if __name__ == "__main__":
    main()
