"""Look for a base graph that is harder than H13, and print the best of each order.

Exhaustive classes come from nauty instead: nauty-geng -t 12 | nauty-complg | cliquebound hardness -
"""

import argparse
import math
import random
from collections.abc import Iterator
from itertools import combinations, product

import networkx
import numpy as np
from harness import print_header, print_row
from numpy.typing import NDArray

from cliquebound import Graph, hardness

Table = NDArray[np.int64]

_TEMPERATURE = 0.35


def metacyclic_groups(order: int) -> Iterator[Table]:
    """The tables of the groups C(m) : C(k), in which the second generator raises the first to r.

    They include the cyclic and dihedral groups, and the products of two cyclic ones.
    """
    for m in (m for m in range(2, order + 1) if order % m == 0):
        k = order // m
        elements = list(product(range(m), range(k)))
        for r in (r for r in range(1, m) if pow(r, k, m) == 1):
            # A product of cyclic groups of coprime orders is cyclic.
            if r > 1 or k == 1 or m % k == 0:
                rows = [
                    [(a + c * r**b) % m * k + (b + d) % k for c, d in elements] for a, b in elements
                ]
                yield np.array(rows)


def cayley_graphs(order: int, most_missing: int) -> Iterator[Graph]:
    """Cayley graphs in which a vertex has few non-neighbours, one for each spectrum."""
    seen = set()
    for table in metacyclic_groups(order):
        pairs = {frozenset([a, int(table[a].argmin())]) for a in range(1, order)}
        for count in range(1, most_missing + 1):
            for chosen in combinations(pairs, count):
                if len(missed := [a for pair in chosen for a in pair]) <= most_missing:
                    adjacent = np.ones((order, order), dtype=np.bool_)
                    adjacent[np.arange(order)[:, None], table[:, [0, *missed]]] = False
                    spectrum = tuple(np.linalg.eigvalsh(adjacent).round(6))
                    if spectrum not in seen:
                        seen.add(spectrum)
                        yield Graph.from_matrix(adjacent)


def annealed(order: int, steps: int, seed: int) -> Iterator[tuple[int, Graph]]:
    """A walk by flipping one to three pairs, from the complement of a triangle-free graph."""
    rng, pairs = random.Random(seed), list(combinations(range(order), 2))
    missing = np.zeros((order, order), dtype=np.bool_)
    for u, v in rng.sample(pairs, len(pairs)):
        missing[u, v] = missing[v, u] = not (missing[u] & missing[v]).any()
    current = 0
    for _ in range(steps):
        changed = missing.copy()
        for u, v in rng.sample(pairs, rng.randint(1, 3)):
            changed[u, v] = changed[v, u] = not changed[u, v]
        graph = Graph.from_matrix(~changed)
        leaves = hardness(graph).leaves
        yield leaves, graph
        if leaves >= current or rng.random() < math.exp((leaves - current) / _TEMPERATURE):
            current, missing = leaves, changed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("method", choices=["cayley", "anneal"])
    parser.add_argument("orders", type=int, nargs="+")
    parser.add_argument("--most-missing", type=int, default=8, help="for cayley")
    parser.add_argument("--steps", type=int, default=5000, help="for each walk")
    parser.add_argument("--walks", type=int, default=10)
    arguments = parser.parse_args()

    print_header("vertices", "graphs", "best g", "exponent", "graph6")
    for order in arguments.orders:
        if arguments.method == "cayley":
            tried = [(hardness(g).leaves, g) for g in cayley_graphs(order, arguments.most_missing)]
        else:
            walks = (annealed(order, arguments.steps, seed) for seed in range(arguments.walks))
            tried = [step for walk in walks for step in walk]
        leaves, best = max(tried, key=lambda step: step[0])
        code = networkx.to_graph6_bytes(best.to_networkx(), header=False).decode().strip()
        print_row([order, f"{len(tried):,}", leaves, f"{math.log2(leaves) / order:.4f}", code])


if __name__ == "__main__":
    main()
