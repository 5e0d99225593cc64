"""Heaviest independent sets of sparse graphs, side by side with HiGHS and KaMIS.

Times are seconds of processor time on one thread. HiGHS is scipy's `milp` with a row for each
maximal clique, not counting their listing. KaMIS runs if `chszlablib` is installed. An instance is
a file, or `labels:N` or `disks:N` for a fresh one of N vertices.
"""

import argparse
import importlib.util
import multiprocessing
import statistics
import time
from multiprocessing.connection import Connection
from typing import Any

import networkx
import numpy as np
from harness import instance_name, print_header, print_row
from numpy.random import Generator
from numpy.typing import NDArray
from scipy import optimize, sparse, spatial

from cliquebound import Graph, as_graph, max_independent_set

Weights = NDArray[Any]


def disks(order: int, random: Generator) -> tuple[Graph, Weights]:
    """Unit disks, each of which meets 10 others on average."""
    centres = random.random((order, 2)) * (order * np.pi / 10) ** 0.5
    edges = spatial.KDTree(centres).query_pairs(1, output_type="ndarray")
    return Graph.from_edges(order, edges), 1.0 * random.integers(1, 201, order)


def labels(order: int, random: Generator) -> tuple[Graph, Weights]:
    """Map labelling: each point has four places for its label, and the first are a bit better."""
    points = order // 4
    sites = random.random((points, 2)).repeat(4, axis=0) * (2.2 * points) ** 0.5
    sizes = np.column_stack([random.uniform(0.6, 1.4, points), np.ones(points)]).repeat(4, axis=0)
    centres = sites + np.tile([[1, 1], [-1, 1], [1, -1], [-1, -1]], (points, 1)) * sizes / 2
    u, v = spatial.KDTree(centres).query_pairs(1.5, p=np.inf, output_type="ndarray").T
    meet = (abs(centres[u] - centres[v]) < (sizes[u] + sizes[v]) / 2).all(axis=1)
    edges = np.column_stack([u, v])[meet | (u // 4 == v // 4)]
    weights = random.integers(4, 101, points).repeat(4) - np.tile(np.arange(4.0), points)
    return Graph.from_edges(4 * points, edges), weights


def instance(source: str, seed: int, shuffle: int | None) -> tuple[Graph, Weights]:
    kind, _, order = source.partition(":")
    if make := {"disks": disks, "labels": labels}.get(kind):
        graph, weights = make(int(order), np.random.default_rng(seed))
    else:
        graph = as_graph(source)
        weights = np.array(graph.attributes.get("weight", [1] * graph.order), np.float64)
    names = np.arange(graph.order)
    if shuffle is not None:
        np.random.default_rng(shuffle).shuffle(names)
    return Graph.from_edges(graph.order, names[graph.edges()]), weights[names.argsort()]


def highs(graph: Graph, weights: Weights, limit: float, answer: Connection) -> None:
    cliques = list(networkx.find_cliques(networkx.Graph(graph.edges().tolist())))
    starts, members = np.cumsum([0, *map(len, cliques)]), np.concatenate(cliques)
    matrix = sparse.csr_array((np.ones(len(members)), members, starts), (len(cliques), graph.order))
    started = time.process_time()
    result = optimize.milp(
        -weights,
        constraints=optimize.LinearConstraint(matrix, ub=1),
        integrality=np.ones(graph.order),
        bounds=optimize.Bounds(0, 1),
        options={"time_limit": limit, "mip_rel_gap": 0},
    )
    answer.send((time.process_time() - started, -result.fun) if result.success else None)


def kamis(graph: Graph, weights: Weights, limit: float, answer: Connection) -> None:
    """Solve with KaMIS, which takes 32-bit integer weights and does not say if it has finished."""
    import chszlablib

    scale = 1 if (weights % 1 == 0).all() else 2**30 / weights.sum()
    whole = (weights * scale).round().astype(np.int64)
    own = chszlablib.Graph.from_csr(graph.offsets, graph.targets, whole)
    started, clock = time.process_time(), time.perf_counter()
    result = chszlablib.IndependenceProblems.branch_reduce(own, time_limit=limit)
    found = time.process_time() - started, weights[result.vertices].sum()
    answer.send(found if time.perf_counter() - clock < limit else None)


def run_peer(name: str, graph: Graph, weights: Weights, limit: float) -> tuple[float, float] | None:
    """Run a solver in a process of its own, because a peer may overrun its limit."""
    ours, theirs = multiprocessing.Pipe()
    target = {"HiGHS": highs, "KaMIS": kamis}[name]
    process = multiprocessing.get_context("spawn").Process(
        target=target, args=(graph, weights, limit, theirs)
    )
    process.start()
    found: tuple[float, float] | None = ours.recv() if ours.poll(limit + 4) else None
    process.kill()
    process.join()
    return found


def main() -> None:
    installed = ["HiGHS", *["KaMIS"] * bool(importlib.util.find_spec("chszlablib"))]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instances", nargs="+")
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--seed", type=int, default=0, help="of the fresh instances")
    parser.add_argument("--shuffle", type=int, metavar="SEED")
    parser.add_argument("--peers", nargs="*", choices=installed, default=installed)
    arguments = parser.parse_args()
    limit, ratios = arguments.time_limit, []

    graph, weights = labels(1000, np.random.default_rng(0))  # This loads the kernels and HiGHS.
    max_independent_set(graph, weight=weights, threads=1, time_limit=1)
    print_header("instance", "vertices", "weight", "gap", "ours", *arguments.peers)
    for source in arguments.instances:
        graph, weights = instance(source, arguments.seed, arguments.shuffle)
        started = time.process_time()
        result = max_independent_set(graph, weight=weights, threads=1, time_limit=limit)
        seconds, weight = time.process_time() - started, float(result.lower_bound)
        gap = f"{float(result.upper_bound) / weight - 1:.3%}"
        cells = [f"{weight:.10g}", *(["", f"{seconds:.2f}"] if result.optimal else [gap, "-"])]
        for name in arguments.peers:
            found = run_peer(name, graph, weights, limit)
            cells.append(f"{found[0]:.2f}" if found else "-")
            if found and result.optimal and abs(found[1] - weight) > 1e-6 * weight:
                cells[-1] += f" (finds {found[1]:.10g})"
            if found and name == "HiGHS":
                ratios.append(found[0] / seconds)
        print_row([instance_name(source), graph.order, *cells])
    if ratios:
        print(
            f"\nWhere HiGHS finishes, it takes {statistics.geometric_mean(ratios):.2f} of our time."
        )


if __name__ == "__main__":
    main()
