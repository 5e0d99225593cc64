"""Benchmark of how much the formulation of a problem matters to the default solver.

Each graph is solved as an independent set, a cover and a clique of the complement; without weights
and with weights of 1; and shuffled or not. Times are seconds of processor time on one thread. The
target is that no formulation takes longer than three times the fastest plus half a second.
"""

import argparse
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import networkx
import numpy as np
from harness import print_header, print_row

from cliquebound import Graph, as_graph, max_clique, max_independent_set, min_vertex_cover
from cliquebound.graphs import complement, families, shuffled


def substituted(outer: Graph, inner: Graph) -> Graph:
    """The graph in which each vertex of `outer` is replaced by a copy of `inner`."""
    between = np.kron(outer.matrix(), np.ones((inner.order, inner.order), np.bool_))
    return Graph.from_matrix(between | np.kron(np.eye(outer.order, dtype=np.bool_), inner.matrix()))


def seeded_families(seed: int) -> Iterator[tuple[str, Any]]:
    """Graphs whose independent sets are sought. The seed also varies the sizes."""
    more = seed % 8
    yield "path", networkx.path_graph(1000 + more)
    yield "tree", networkx.random_labeled_tree(1500, seed=seed)
    yield "triangular lattice", networkx.triangular_lattice_graph(30 + more, 58)
    yield "king's graph", networkx.strong_product(*[networkx.path_graph(30 + more)] * 2)
    yield "circulant", families.circulant(2001 + 4 * more, 1, 2, 3)
    yield "torus", networkx.grid_2d_graph(5, 40 + 2 * more, periodic=True)
    yield "odd torus", networkx.grid_2d_graph(7, 21 + 2 * more, periodic=True)
    yield "line graph", networkx.line_graph(networkx.gnm_random_graph(201, 600, seed))
    yield "dense line graph", networkx.line_graph(networkx.gnm_random_graph(31, 200, seed))
    yield "unit disks", networkx.random_geometric_graph(1000, 0.055, seed=seed)
    yield "cubic", networkx.random_regular_graph(3, 160, seed)
    yield "bipartite", networkx.bipartite.random_graph(400, 400, 0.02, seed)
    yield "five-cycles", complement(families.c5(100 + more))
    yield "substituted cycles", substituted(families.gnp(60, 0.15, seed), families.cycle(5))
    yield "sparse and substituted", substituted(families.gnp(200, 0.02, seed), families.cycle(5))
    yield "twins", substituted(families.gnp(110, 0.1, seed), families.edgeless(4))
    yield "code", complement(families.hamming(8, 4))
    yield "random", families.gnp(170, 0.15, seed)


def formulations(graph: Graph, weights: Any) -> Iterator[tuple[str, Callable[..., Any]]]:
    yield "set", partial(max_independent_set, graph, weight=weights)
    yield "cover", partial(min_vertex_cover, graph, weight=weights)
    yield "clique", partial(max_clique, complement(graph), weight=weights)


def seconds_of(solve: Callable[..., Any], limit: float) -> float:
    """The time of a solve, or infinity. A slow one is repeated, as it may have loaded a kernel."""
    for _ in range(2):
        started = time.process_time()
        is_solved = solve(threads=1, time_limit=limit).optimal
        if (seconds := time.process_time() - started) < 0.3 or not is_solved:
            break
    return seconds if is_solved else np.inf


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--time-limit", type=float, default=5)
    parser.add_argument("--only", nargs="*", help="the names of some families")
    arguments = parser.parse_args()

    print_header("family", "vertices", "fastest", "slowest", "which is", "target")
    for name, source in seeded_families(arguments.seed):
        if arguments.only and name not in arguments.only:
            continue
        given = as_graph(source)
        given = Graph.from_edges(given.order, given.edges())
        times = {
            problem + numbering + weighting: seconds_of(solve, arguments.time_limit)
            for numbering, graph in (("", given), (", shuffled", shuffled(given, arguments.seed)))
            for weighting, weights in (
                ("", None),
                (", weights of 1", dict.fromkeys(given.labels, 1)),
            )
            for problem, solve in formulations(graph, weights)
        }
        best, worst = min(times.values()), max(times, key=times.__getitem__)
        verdict = "met" if times[worst] <= 3 * best + 0.5 < np.inf else "missed"
        print_row([name, given.order, f"{best:.3f}", f"{times[worst]:.3f}", worst, verdict])


if __name__ == "__main__":
    main()
