"""A plain version of the LP bound: rows for cliques and odd cycles, an exact dual, and fixing."""

from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from typing import Any

import networkx

from cliquebound.reference.basics.adjacency import Adjacency, induced

# Some vertices, and the right-hand side: the most of them that an independent set can have.
Row = tuple[frozenset[int], int]
Weights = dict[int, int]


def relaxation(graph: Adjacency, weights: Weights) -> tuple[dict[int, float], dict[Row, Fraction]]:
    """The primal value of each vertex and the dual of each row, once no odd cycle is violated."""
    rows = [(frozenset(c), 1) for c in networkx.find_cliques(networkx.Graph(graph))]
    while True:
        # HiGHS would fix the size of its pool for the caller's thread.
        with ThreadPoolExecutor(1) as thread:
            point, duals = thread.submit(_solved, weights, rows).result()
        if not (cycle := violated_odd_cycle(graph, point)):
            return point, duals
        rows.append((frozenset(cycle), len(cycle) // 2))


def _solved(weights: Weights, rows: list[Row]) -> tuple[dict[int, float], dict[Row, Fraction]]:
    import highspy

    model: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    model.silent()
    variable = {v: model.addVariable(0, 1) for v in weights}
    held = {row: model.addConstr(sum(variable[v] for v in row[0]) <= row[1]) for row in rows}
    model.maximize(sum(weight * variable[v] for v, weight in weights.items()))
    duals = {row: abs(Fraction(model.constrDual(constraint))) for row, constraint in held.items()}
    return {v: model.val(variable[v]) for v in weights}, duals


def violated_odd_cycle(graph: Adjacency, point: dict[int, float]) -> list[int]:
    """An odd cycle whose edges' slacks total less than 1, or [] if none is found.

    It is a short path between the two copies of a vertex in the bipartite double cover.
    """
    doubled = networkx.Graph()
    for v in graph:
        for u in graph[v]:
            doubled.add_edge((v, 0), (u, 1), weight=max(1 - point[v] - point[u], 0) + 1e-6)
    for v in filter(graph.get, graph):
        lengths, paths = networkx.single_source_dijkstra(doubled, (v, 0), cutoff=0.99)
        if (v, 1) in lengths:
            walk = [u for u, _ in paths[v, 1][1:]]
            if len(set(walk)) == len(walk):
                return walk
    return []


def proved_bound(weights: Weights, duals: dict[Row, Fraction]) -> tuple[Fraction, dict[int, Any]]:
    """The bound that the `duals` prove, and the reduced costs.

    Any non-negative duals will do, because the weight that they leave uncovered is added.
    """
    costs = {v: w - sum(p for row, p in duals.items() if v in row[0]) for v, w in weights.items()}
    total = sum((rhs * dual for (_, rhs), dual in duals.items()), Fraction())
    return total + sum(max(cost, 0) for cost in costs.values()), costs


def heavier_set(graph: Adjacency, weights: Weights, lower: int = -1) -> set[int] | None:
    """A heaviest independent set by branch and cut, if it weighs more than `lower`."""
    if not graph:
        return set() if lower < 0 else None
    weights = {v: weights[v] for v in graph}
    point, duals = relaxation(graph, weights)
    bound, costs = proved_bound(weights, duals)
    # A set with v weighs at most bound + costs[v], where that cost is negative.
    free = [v for v in graph if bound + min(costs[v], 0) >= lower + 1]
    if not free:
        return set() if lower < 0 else None
    v = max(free, key=point.__getitem__)
    others, best = induced(graph, set(free) - {v}), None
    found = heavier_set(induced(others, others.keys() - graph[v]), weights, lower - weights[v])
    if found is not None:
        best, lower = found | {v}, weights[v] + sum(weights[u] for u in found)
    better = heavier_set(others, weights, lower)
    return best if better is None else better
