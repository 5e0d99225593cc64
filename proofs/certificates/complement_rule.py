"""The rule `complement`: an independent set of a graph is a clique of its complement."""

from collections.abc import Collection, Iterator

from cliquebound.proofs.certificates.changing_graph import ChangingGraph
from cliquebound.proofs.certificates.clique_rules import CliqueGoal, FixedGraph
from cliquebound.proofs.certificates.colouring_rules import ColouringGoal
from cliquebound.proofs.certificates.goals import Goal
from cliquebound.proofs.certificates.independence_rules import IndependenceGoal
from cliquebound.proofs.certificates.records import (
    InvalidCertificate,
    Step,
    all_of,
    require,
    require_keys,
)

# A `complement` step may list at most this many vertices.
MOST_VERTICES = 16_384


def complemented(goal: Goal, step: Step) -> Iterator[Goal]:
    """Turn a clique goal into an independence goal on the complement, or the other way round."""
    if isinstance(goal, IndependenceGoal):
        goal.is_settled = True
        return _as_cliques(goal, step)
    if isinstance(goal, CliqueGoal):
        return _as_independent_sets(goal, step)
    if isinstance(goal, ColouringGoal):
        raise InvalidCertificate("this is no step for a goal about colourings")
    raise InvalidCertificate("only `learn` and `forget` may follow a partition")


def _as_cliques(goal: IndependenceGoal, step: Step) -> Iterator[Goal]:
    """Make the clique goal. Its rows are made as needed, as the graph does not change meanwhile."""
    graph, listed = goal.graph, _listed(step, goal.vertices)
    number = {v: index for index, v in enumerate(listed)}
    everything = frozenset(number.values())

    def non_neighbours(index: int) -> frozenset[int]:
        return everything.difference([index], map(number.get, graph.neighbours(listed[index])))

    other = FixedGraph(
        [graph.weights[v] for v in listed], non_neighbours, graph.budget, graph.depth + 1
    )
    return iter([CliqueGoal(other, set(everything), goal.bound)])


def _as_independent_sets(goal: CliqueGoal, step: Step) -> Iterator[Goal]:
    graph, listed = goal.graph, _listed(step, goal.vertices)
    number = {v: index for index, v in enumerate(listed)}
    rows = ({number[u] for u in goal.vertices - graph.neighbours[v] if u != v} for v in listed)
    weights = {number[v]: graph.weights[v] for v in listed}
    other = ChangingGraph.of_rows(weights, rows, graph.budget, graph.depth + 1)
    return IndependenceGoal(other, goal.bound).until_settled()


def _listed(step: Step, vertices: Collection[int]) -> list[int]:
    require_keys(step, {"complement"})
    is_small = len(vertices) <= MOST_VERTICES
    require(is_small, f"a complement may have at most {MOST_VERTICES:,} vertices")
    return all_of(step["complement"], vertices)
