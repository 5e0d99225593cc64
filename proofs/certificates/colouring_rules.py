"""The rules for a colouring goal (H, b): every proper colouring of H uses at least b colours.

A step turns the goal itself into its last subgoal, so a long chain of joins holds no memory.
"""

from collections.abc import Iterator

from cliquebound.graphs import Graph
from cliquebound.proofs.certificates.changing_graph import ChangingGraph
from cliquebound.proofs.certificates.goals import Goal
from cliquebound.proofs.certificates.independence_rules import IndependenceGoal
from cliquebound.proofs.certificates.limits import (
    MOST_PRODUCT_EDGES,
    MOST_PRODUCT_VERTICES,
    MemoryBudget,
    held_for,
)
from cliquebound.proofs.certificates.records import (
    InvalidCertificate,
    Step,
    distinct,
    number,
    numbers,
    require,
    require_keys,
)

_NONE: Iterator[Goal] = iter(())
# An added edge counts this much against the memory budget: its two ends, and its trail entry.
_EDGE = 4


class GrowingGraph:
    """A graph with the edges that `merge` steps have added. All colouring goals share one.

    It stores only those edges, since sets for all would be far larger than a dense graph.
    """

    def __init__(self, graph: Graph, budget: MemoryBudget) -> None:
        self._graph, self.budget = graph, budget
        self._added: dict[int, set[int]] = {}
        self.trail: list[tuple[int, int]] = []

    def row(self, vertex: int) -> list[int]:
        """All neighbours of the vertex, whichever goal they are in."""
        return [*self._graph.neighbours(vertex).tolist(), *self._added.get(vertex, ())]

    def add_edges(self, vertex: int, non_neighbours: set[int]) -> None:
        self.budget.use(_EDGE * len(non_neighbours), "the merges add more edges")
        for u in non_neighbours:
            self._added.setdefault(vertex, set()).add(u)
            self._added.setdefault(u, set()).add(vertex)
            self.trail.append((vertex, u))

    def backtrack(self, length: int) -> None:
        """Take away the edges that were added since the trail had this length."""
        self.budget.free(_EDGE * (len(self.trail) - length))
        while len(self.trail) > length:
            u, v = self.trail.pop()
            self._added[u] -= {v}  # Unlike `remove`, this lets the set shrink.
            self._added[v] -= {u}


class ColouringGoal:
    """The goal that the subgraph on `vertices` needs `bound` colours. It owns that set."""

    def __init__(self, graph: GrowingGraph, vertices: set[int], bound: int) -> None:
        self._graph, self.vertices, self.bound = graph, vertices, bound
        self._is_settled = False

    def until_settled(self) -> Iterator[Goal]:
        """Yield this goal once for each step that it takes, then undo the edges that it added."""
        start = len(self._graph.trail)
        while self.bound > 0 and not self._is_settled:
            # The checker's loop would take a goal without vertices for settled.
            require(bool(self.vertices), "the steps above ask for colours, but leave no vertex")
            yield self
        self._graph.backtrack(start)

    def held_by(self, step: Step, length: int) -> int:
        return 16 + len(self.vertices)

    def subgoals(self, step: Step) -> Iterator[Goal]:
        if "weighted" in step:
            return self._weighted(step)
        if "join" in step:
            return self._join(step)
        if "merge" in step:
            return self._merge(step)
        if "product" in step:
            return self._product(step)
        if "apex" in step:
            self._apex(step)
        elif "subgraph" in step:
            require_keys(step, {"subgraph"})
            self.vertices = set(distinct(step["subgraph"], self.vertices))
        else:
            raise InvalidCertificate("this is no step for a goal about colourings")
        return _NONE

    def _neighbours(self, vertex: int) -> set[int]:
        return self.vertices.intersection(self._graph.row(vertex))

    def _weighted(self, step: Step) -> Iterator[Goal]:
        """Reduce the goal to a bound on the weight of an independent set.

        Fewer than b colour classes, none heavier than the bound, cannot hold all the weight.
        """
        require_keys(step, {"weighted", "weights", "bound"})
        listed = distinct(step["weighted"], self.vertices)
        weights, heaviest = numbers(step.get("weights", [])), number(step.get("bound"))
        require(len(weights) == len(listed), "there are too many or too few weights")
        is_heavy = sum(weights) > (self.bound - 1) * heaviest
        require(is_heavy, f"the weights are too light to need {self.bound} colours")
        self._is_settled = True
        weighted = dict(zip(listed, weights, strict=True))
        subgraph = ChangingGraph(weighted, self._graph.row, self._graph.budget)
        return IndependenceGoal(subgraph, heaviest).until_settled()

    def _join(self, step: Step) -> Iterator[Goal]:
        """Split off one side of a join, since the two sides share no colour."""
        require_keys(step, {"join", "bound"})
        part, bound = set(distinct(step["join"], self.vertices)), number(step.get("bound"))
        require(bound <= self.bound, f"the part's bound is more than {self.bound}")
        self.vertices -= part
        is_join = all(len(self._neighbours(v)) == len(self.vertices) for v in part)
        require(is_join, "a vertex of the part is not adjacent to all the rest")
        self.bound -= bound
        return ColouringGoal(self._graph, part, bound).until_settled()

    def _apex(self, step: Step) -> None:
        """Mycielski's argument: a vertex with the colour of the apex can take its shadow's."""
        require_keys(step, {"apex", "shadowed", "shadows"})
        [apex] = distinct([step["apex"]], self.vertices)
        listed = distinct(step.get("shadowed", []), self.vertices)
        shadowed, shadows = set(listed), numbers(step.get("shadows", []))
        require(len(shadows) == len(listed), "there are too many or too few shadows")
        around = self._neighbours(apex)
        is_apart = apex not in shadowed and around.isdisjoint(shadowed)
        require(is_apart, "a shadowed vertex is the apex, or adjacent to it")
        require(around.issuperset(shadows), "a shadow is no neighbour of the apex")
        self.vertices = shadowed
        for v, shadow in zip(listed, shadows, strict=True):
            is_shadow = self._neighbours(v) <= self._neighbours(shadow)
            require(is_shadow, "a shadow lacks a neighbour of its vertex")
        self.bound -= 1

    def _merge(self, step: Step) -> Iterator[Goal]:
        """Zykov's branching: two vertices have the same colour, or different ones."""
        require_keys(step, {"merge"})
        pair = distinct(step["merge"], self.vertices)
        require(len(pair) == 2, "a merge needs two vertices")
        require(pair[1] not in self._neighbours(pair[0]), "the merged vertices are adjacent")
        return self._branch(*pair)

    def _branch(self, u: int, v: int) -> Iterator[Goal]:
        graph, start = self._graph, len(self._graph.trail)
        graph.add_edges(u, self._neighbours(v) - self._neighbours(u))
        yield from ColouringGoal(graph, self.vertices - {v}, self.bound).until_settled()
        graph.backtrack(start)
        graph.add_edges(u, {v})

    def _product(self, step: Step) -> Iterator[Goal]:
        """Reduce the goal to a bound on the independent sets of the product with a complete graph.

        A colouring with b - 1 colours is an independent set of pairs (vertex, colour).
        """
        require_keys(step, {"product"})
        clique, colours = distinct(step["product"], self.vertices), self.bound - 1
        require(len(clique) <= colours, f"the clique has more than {colours} vertices")
        rest, members = self.vertices.difference(clique), set(clique)
        require(bool(rest), "the clique leaves no vertex to colour")
        is_clique = all(members - self._neighbours(q) == {q} for q in clique)
        require(is_clique, "the vertices that are coloured in advance are no clique")
        is_small = len(rest) * colours <= MOST_PRODUCT_VERTICES
        require(is_small, f"a product may have at most {MOST_PRODUCT_VERTICES:,} vertices")
        self._is_settled = True
        return self._settle_product(clique, rest, colours)

    def _settle_product(self, clique: list[int], rest: set[int], colours: int) -> Iterator[Goal]:
        graph = self._graph

        def neighbours(pair: int) -> list[int]:
            """The pair's neighbours, and some absent pairs, which `ChangingGraph` leaves out."""
            v, colour = divmod(pair, colours)
            same_vertex = [v * colours + c for c in range(colours) if c != colour]
            return same_vertex + [u * colours + colour for u in graph.row(v)]

        # For each colour, the vertices that may have it.
        free = [rest - self._neighbours(q) for q in clique] + [rest] * (colours - len(clique))
        pairs = {v * colours + c: 1 for v in rest for c in range(colours) if v in free[c]}
        ends = 0
        for v in rest:
            own, around = [able for able in free if v in able], rest.intersection(graph.row(v))
            ends += sum(len(own) - 1 + len(around & able) for able in own)
            is_small = ends <= 2 * MOST_PRODUCT_EDGES
            require(is_small, f"a product may have at most {MOST_PRODUCT_EDGES:,} edges")
        extra = held_for(len(pairs), ends // 2)
        graph.budget.free(extra)
        product = ChangingGraph(pairs, neighbours, graph.budget)
        yield from IndependenceGoal(product, len(rest) - 1).until_settled()
        graph.budget.use(extra, "the steps nest more deeply")
