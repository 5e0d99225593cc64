"""The chromatic number beside a plain baseline, each with the same time limit.

The SAT baseline is CaDiCaL through python-sat, with k rising from omega. It takes only the k-core,
colours a maximum clique in advance, and orders the other colours by their first use.

The covering baseline is scipy's `milp`, with a column for each maximal independent set. Its time
leaves out listing those. `dense:N,P,SEED` is networkx's random graph.
"""

import argparse
import multiprocessing
import time
from itertools import count
from multiprocessing.connection import Connection

import networkx
import numpy as np
from harness import instance_name, print_header, print_row
from pysat.formula import IDPool
from pysat.solvers import Cadical195
from scipy.optimize import LinearConstraint, milp

from cliquebound import Graph, as_graph, chromatic_number, max_clique
from cliquebound.graphs import shuffled


def is_colourable(graph: networkx.Graph, clique: list[int], colours: int) -> bool:
    core, variable, solver = networkx.k_core(graph, colours), IDPool().id, Cadical195()
    fixed, earlier = [v for v in clique if v in core], None
    for v in core:
        solver.add_clause([variable((v, c)) for c in range(colours)])
    for c in range(colours):
        ids = {v: -variable((v, c)) for v in core}
        solver.append_formula([ids[u], ids[v]] for u, v in core.edges)
    solver.append_formula([variable((v, c))] for c, v in enumerate(fixed))
    for v in sorted(core.nodes - fixed, key=core.degree, reverse=True):
        for c in range(len(fixed), colours - 1):
            is_used: list[int] = [] if earlier is None else [variable(("used", earlier, c))]
            solver.add_clause([-variable((v, c + 1)), *is_used])
            solver.add_clause([-variable(("used", v, c)), variable((v, c)), *is_used])
        earlier = v
    return bool(solver.solve())


def by_covering(graph: Graph, answer: Connection) -> None:
    sets = list(networkx.find_cliques(networkx.complement(graph.to_networkx())))
    holds = np.array([[label in members for members in sets] for label in graph.labels])
    ones, started = np.ones(len(sets)), time.perf_counter()
    best = milp(ones, integrality=ones, bounds=(0, 1), constraints=LinearConstraint(holds, 1))
    answer.send((round(best.fun), time.perf_counter() - started))


def instance(source: str) -> Graph:
    if not source.startswith("dense:"):
        return as_graph(source)
    order, density, seed = source.removeprefix("dense:").split(",")
    return as_graph(networkx.gnp_random_graph(int(order), float(density), int(seed)))


def by_sat(graph: Graph, answer: Connection) -> None:
    plain, started = graph.to_networkx(), time.perf_counter()
    clique = max_clique(graph, threads=1).clique
    colours = next(k for k in count(len(clique)) if is_colourable(plain, clique, k))  # type: ignore[arg-type]
    answer.send((colours, time.perf_counter() - started))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="+")
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--shuffle", type=int, default=1, metavar="SEED")
    parser.add_argument("--only", choices=["ours", "baseline"])
    parser.add_argument("--baseline", choices=["sat", "covering"], default="sat")
    arguments = parser.parse_args()
    baseline = by_sat if arguments.baseline == "sat" else by_covering
    limit, proved = arguments.time_limit, [0, 0]

    chromatic_number("gnp:100,0.6", time_limit=1)  # Loads the kernels.
    print_header("instance", "chi", "ours", "baseline")
    for source in arguments.graphs:
        graph, cells = shuffled(instance(source), arguments.shuffle), ["", "-", "-"]
        if arguments.only != "baseline":
            found = chromatic_number(graph, time_limit=limit)
            cells[0] = f"{found.lower_bound} to " * (not found.optimal) + str(found.colours)
            cells[1], proved[0] = (
                f"{found.seconds:.2f}" if found.optimal else "-",
                proved[0] + found.optimal,
            )
        if arguments.only != "ours":
            ours, theirs = multiprocessing.Pipe()
            process = multiprocessing.Process(target=baseline, args=(graph, theirs))
            process.start()
            if ours.poll(limit):
                colours, seconds = ours.recv()
                cells[2], proved[1] = f"{seconds:.2f} for {colours}", proved[1] + 1
            process.kill()
            process.join()
        print_row([instance_name(source), *cells])
    print(f"\nproved: ours {proved[0]}, the baseline {proved[1]}")


if __name__ == "__main__":
    main()
