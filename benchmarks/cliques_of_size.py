"""Listing the cliques of one size in sparse graphs, beside igraph's `cliques`.

Each side starts from a graph of its own kind, and returns a list of all the cliques.
"""

import argparse
from functools import partial

import igraph
import networkx
from harness import fastest, print_header, print_row

from cliquebound import Graph, as_graph, cliques_of_size


def listed(graph: Graph, size: int) -> list[object]:
    return list(cliques_of_size(graph, size))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--orders", type=int, nargs="+", default=[5000, 50_000])
    parser.add_argument("--sizes", type=int, nargs="+", default=[3, 4])
    parser.add_argument("--seed", type=int, default=2)
    arguments = parser.parse_args()

    listed(as_graph("cycle:99"), 3)  # Loads the kernels.
    print_header("graph", "vertices", "size", "cliques", "ours", "igraph", "ratio")
    for order in arguments.orders:
        models = {
            "random": partial(networkx.fast_gnp_random_graph, order, 10 / order),
            "power law with triangles": partial(networkx.powerlaw_cluster_graph, order, 5, 0.5),
            "geometric": partial(networkx.random_geometric_graph, order, (3.5 / order) ** 0.5),
        }
        for name, model in models.items():
            graph = as_graph(model(seed=arguments.seed))
            theirs = igraph.Graph(order, graph.edges().tolist())
            for size in arguments.sizes:
                ours, found = fastest(lambda: len(listed(graph, size)))  # noqa: B023
                peer, expected = fastest(lambda: len(theirs.cliques(size, size)))  # noqa: B023
                if found != expected:
                    raise SystemExit(f"{name}: the counts differ: {found}, {expected}")
                times = [f"{ours:.3f}", f"{peer:.3f}", f"{peer / ours:.1f}"]
                print_row([name, f"{order:,}", size, f"{found:,}", *times])


if __name__ == "__main__":
    main()
