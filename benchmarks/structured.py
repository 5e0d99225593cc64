"""Constraint problems and symmetric graphs, shuffled and asked both ways, beside an outside solver.

An instance is a file, a family, or `frb:N,SEED` for a fresh one of N variables. A file named *.mis
is complemented. Our times are those of a loaded graph on one thread; the peer's is its process.
"""

import argparse
import math
import tempfile
from functools import partial
from pathlib import Path
from statistics import geometric_mean

import numpy as np
from harness import Peer, fastest, instance_name, print_header, print_row

from cliquebound import Graph, as_graph, max_clique, max_independent_set
from cliquebound.graphs import complement, shuffled
from cliquebound.graphs.formats import write_graph


def forced_satisfiable(variables: int, seed: int) -> Graph:
    """Xu and Li's Model RB at its threshold, with the parameters of BHOSLIB's frb graphs."""
    random, values = np.random.default_rng(seed), round(variables**0.8)
    hidden = random.integers(values, size=variables)
    conflicts = np.kron(np.eye(variables), np.ones((values, values))) > 0
    for _ in range(round(0.8 / math.log(4 / 3) * variables * math.log(variables))):
        one, other = random.choice(variables, 2, replace=False)
        allowed = np.delete(np.arange(values**2), hidden[one] * values + hidden[other])
        pairs = random.choice(allowed, round(values**2 / 4), replace=False)
        conflicts[one * values + pairs // values, other * values + pairs % values] = True
    return Graph.from_matrix(~(conflicts | conflicts.T))


def instance(source: str) -> Graph:
    if source.startswith("frb:"):
        return forced_satisfiable(*map(int, source.removeprefix("frb:").split(",")))
    return complement(as_graph(source)) if ".mis" in source else as_graph(source)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instances", nargs="+")
    parser.add_argument("--peer", type=Peer.parse, required=True, metavar="NAME='COMMAND {}'")
    parser.add_argument("--shuffle", type=int, default=1, metavar="SEED")
    parser.add_argument("--time-limit", type=float, default=30)
    arguments = parser.parse_args()
    limit, ratios = arguments.time_limit, []

    print_header("instance", "omega", "clique", "independent set", arguments.peer.name, "ratio")
    for source in arguments.instances:
        graph, times, cells = shuffled(instance(source), arguments.shuffle), [], []
        for find, seen in (max_clique, graph), (max_independent_set, complement(graph)):
            find(seen, threads=1, time_limit=0.2)  # Loads the kernels.
            seconds, result = fastest(partial(find, seen, threads=1, time_limit=limit), repeats=2)
            times.append(seconds if result.optimal else math.inf)
            cells.append(f"{seconds:.3f}" if result.optimal else f">{limit:g}")
        with tempfile.TemporaryDirectory() as folder:
            write_graph(graph, file := Path(folder, "graph.clq"))
            seconds, output = fastest(partial(arguments.peer.run, file, limit), repeats=1)
        beyond = ">" * (output is None)
        ratios += [seconds / max(times)] * (max(times) < math.inf)
        ratio = f"{beyond}{seconds / max(times):.1f}" if max(times) < math.inf else ""
        omega = result.size if result.optimal else f"{result.size} to {result.upper_bound}"
        print_row([instance_name(source), omega, *cells, f"{beyond}{seconds:.3f}", ratio])
    if ratios:
        print(f"\npeer / our slower formulation: geometric mean {geometric_mean(ratios):.1f}")


if __name__ == "__main__":
    main()
