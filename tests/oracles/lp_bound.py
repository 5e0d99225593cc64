"""The LP bound: rows for cliques and odd cycles, a dual that is checked exactly, and fixing."""

from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from typing import Any

import networkx

from cliquebound.reference.basics.adjacency import Adjacency, induced

# No independent set has more of these vertices than the limit.
Row = tuple[frozenset[int], int]
Weights = dict[int, int]


def relaxation(graph: Adjacency, weights: Weights) -> tuple[dict[int, float], dict[Row, Fraction]]:
    """A share for each vertex and a price for each row, once no odd cycle is violated."""
    rows = [(frozenset(c), 1) for c in networkx.find_cliques(networkx.Graph(graph))]
    while True:
        # HiGHS would fix the size of its pool for the caller's thread.
        with ThreadPoolExecutor(1) as thread:
            shares, prices = thread.submit(_solved, weights, rows).result()
        if not (cycle := violated_odd_cycle(graph, shares)):
            return shares, prices
        rows.append((frozenset(cycle), len(cycle) // 2))


def _solved(weights: Weights, rows: list[Row]) -> tuple[dict[int, float], dict[Row, Fraction]]:
    import highspy

    model: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    model.silent()
    share = {v: model.addVariable(0, 1) for v in weights}
    held = {row: model.addConstr(sum(share[v] for v in row[0]) <= row[1]) for row in rows}
    model.maximize(sum(weight * share[v] for v, weight in weights.items()))
    prices = {row: abs(Fraction(model.constrDual(constraint))) for row, constraint in held.items()}
    return {v: model.val(share[v]) for v in weights}, prices


def violated_odd_cycle(graph: Adjacency, shares: dict[int, float]) -> list[int]:
    """Its edges' slacks total less than 1. It is a short path between two copies of a vertex."""
    doubled = networkx.Graph()
    for v in graph:
        for u in graph[v]:
            doubled.add_edge((v, 0), (u, 1), weight=max(1 - shares[v] - shares[u], 0) + 1e-6)
    for v in filter(graph.get, graph):
        lengths, paths = networkx.single_source_dijkstra(doubled, (v, 0), cutoff=0.99)
        if (v, 1) in lengths:
            walk = [u for u, _ in paths[v, 1][1:]]
            if len(set(walk)) == len(walk):
                return walk
    return []


def proved_bound(weights: Weights, prices: dict[Row, Fraction]) -> tuple[Fraction, dict[int, Any]]:
    """Also the reduced costs. Any prices from 0 up will do, as a vertex pays what is unpaid."""
    costs = {v: w - sum(p for row, p in prices.items() if v in row[0]) for v, w in weights.items()}
    paid = sum((limit * price for (_, limit), price in prices.items()), Fraction())
    return paid + sum(max(cost, 0) for cost in costs.values()), costs


def heavier_set(graph: Adjacency, weights: Weights, lower: int = -1) -> set[int] | None:
    """A heaviest independent set by branch and cut, if it weighs more than `lower`."""
    if not graph:
        return set() if lower < 0 else None
    weights = {v: weights[v] for v in graph}
    shares, prices = relaxation(graph, weights)
    bound, costs = proved_bound(weights, prices)
    # A set with v weighs at most bound + costs[v], where that cost is negative.
    free = [v for v in graph if bound + min(costs[v], 0) >= lower + 1]
    if not free:
        return set() if lower < 0 else None
    v = max(free, key=shares.__getitem__)
    others, best = induced(graph, set(free) - {v}), None
    found = heavier_set(induced(others, others.keys() - graph[v]), weights, lower - weights[v])
    if found is not None:
        best, lower = found | {v}, weights[v] + sum(weights[u] for u in found)
    better = heavier_set(others, weights, lower)
    return best if better is None else better
