"""The catalogue: the stage that tries graphs of the kinds that have refuted conjectures before.

A *recipe* names a graph, and builds it on demand. A *series* is a function that lists recipes of
one kind, with the small graphs first, given the range of orders that is wanted. The series are
interleaved by their shares of the effort, in which a large graph counts for more. No series knows
anything of the statement. To add a kind of graph, write a series and enter it in `SERIES`.
"""

import heapq
import math
import random
from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations, combinations_with_replacement, pairwise, product

import numpy as np

from cliquebound.graphs.errors import counted
from cliquebound.properties.conjectures.all_graphs import atlas
from cliquebound.properties.conjectures.annealing import Elite
from cliquebound.properties.conjectures.evaluator import (
    Case,
    Evaluator,
    Judgement,
    Steps,
    graphs_of,
    quick_case,
)
from cliquebound.properties.conjectures.named_graphs import (
    Recipe,
    circulant,
    classical_families,
    from_edges,
    multipartite,
    named_graphs,
)
from cliquebound.properties.invariants import operations
from cliquebound.properties.invariants.forms import Matrix
from cliquebound.properties.invariants.operations import complement, side_by_side

Series = Callable[[range], Iterator[Recipe]]

# The total cost of the graphs in the stage's planned part. A small graph costs about 1.
PLANNED_EFFORT = 16_000
# The order at which a graph costs 2. The cost above 1 grows with the square of the order.
_ORDER_OF_DOUBLE_COST = 30
# A graph that a quick judgement leaves open waits for an exact one. For each second that those
# take, the quick ones get this much effort.
_EFFORT_PER_SECOND = 3000
# The most graphs that wait for an exact judgement. Further ones are recorded as skipped.
_MOST_WAITING = 500
# The most recipes that a random series lists, or `circulants` for one order and degree.
_RANDOM_RECIPES = 20_000
# How many orders `circulants` covers, and the order at which `large_circulants` begins.
_CIRCULANT_ORDERS = 24
# The largest graph that is paired with others, for a conjecture about G and H.
_LARGEST_PAIRED = 24


def _sizes(most: int, least: int = 1) -> list[int]:
    """Return integers from `least` to `most`: all the small ones, and then ever fewer."""
    sizes = [least]
    while sizes[-1] < most:
        sizes.append(min(sizes[-1] + 1 + sizes[-1] // 6, most))
    return sizes if least <= most else []


def _by_order(recipes: Iterator[Recipe]) -> Iterator[Recipe]:
    return iter(sorted(recipes, key=lambda recipe: recipe.order))


def _recipe(name: str, order: int, operation: Callable[..., Matrix], *given: object) -> Recipe:
    """Return the recipe that calls `operation` on the arguments `given`."""
    return Recipe(name, order, partial(operation, *given))


def _with_complements(recipes: Iterator[Recipe]) -> Iterator[Recipe]:
    for recipe in recipes:
        yield recipe
        name = f"the complement of {recipe.name}"
        yield _recipe(name, recipe.order, lambda build: complement(build()), recipe.build)


def _small_graphs(last: int) -> dict[str, Matrix]:
    """The connected graphs of 2 to `last` vertices."""
    graphs = (matrix for order in range(2, last + 1) for matrix in atlas(order))
    return {
        f"the graph with the edges {' '.join(f'{u}-{v}' for u, v in known.edges)}": known.matrix
        for (known,) in map(quick_case, graphs)
        if known.connected
    }


def named(_orders: range) -> Iterator[Recipe]:
    """The named graphs, such as Petersen's, and their complements."""
    return (_recipe(name, len(graph), np.copy, graph) for name, graph in named_graphs().items())


def classical(orders: range) -> Iterator[Recipe]:
    """The members of highly symmetric families, such as Paley graphs, and their complements."""
    return _with_complements(_by_order(classical_families(orders[-1])))


def _path(order: int) -> Matrix:
    return from_edges(order, pairwise(range(order)))


def _subdivided(graph: Matrix) -> Matrix:
    edges = enumerate(np.argwhere(np.triu(graph)).tolist(), start=len(graph))
    return from_edges(
        len(graph) + int(graph.sum()) // 2, [(e, v) for e, ends in edges for v in ends]
    )


def _with_leaves(graph: Matrix, counts: list[int]) -> Matrix:
    """Return the graph in which each vertex v has `counts[v]` new neighbours of degree 1."""
    stems = np.arange(len(graph)).repeat(counts).tolist()
    leaves = enumerate(stems, start=len(graph))
    return from_edges(len(graph) + len(stems), [*np.argwhere(graph).tolist(), *leaves])


def transformed(_orders: range) -> Iterator[Recipe]:
    """Line graphs, Mycielskians, subdivisions and coronas of named graphs, and complements."""

    def recipes() -> Iterator[Recipe]:
        complete = {f"complete:{order}": multipartite(*[1] * order) for order in range(4, 20)}
        for name, graph in (named_graphs() | complete).items():
            order, edges = len(graph), int(graph.sum()) // 2
            yield _recipe(f"the line graph of {name}", edges, operations.line_graph, graph)
            yield _recipe(
                f"the Mycielskian of {name}", 2 * order + 1, operations.mycielskian, graph
            )
            yield _recipe(f"the subdivision of {name}", order + edges, _subdivided, graph)
            yield _recipe(f"the corona of {name}", 2 * order, _with_leaves, graph, [1] * order)

    return _with_complements(_by_order(recipes()))


def _blown_up(graph: Matrix, sizes: list[int], are_cliques: list[bool]) -> Matrix:
    """Replace each vertex v by a clique, or else an independent set, of `sizes[v]` vertices."""
    origin = np.arange(len(graph)).repeat(sizes)
    matrix = (graph | np.diag(are_cliques))[origin[:, None], origin]
    np.fill_diagonal(matrix, False)
    return np.asarray(matrix)


def even_blow_ups(_orders: range) -> Iterator[Recipe]:
    """Named and small graphs, with a clique or an independent set of one size for each vertex.

    A large size shows how a statement behaves in the limit, so it comes fairly early.
    """
    choices = product((named_graphs() | _small_graphs(5)).items(), (2, 3, 4, 6, 12), (True, False))
    for (name, graph), size, is_clique in sorted(choices, key=lambda c: len(c[0][1]) * c[1] ** 0.5):
        title = f"{name}, with {('an independent set', 'a clique')[is_clique]} of {size}"
        parts = [size] * len(graph), [is_clique] * len(graph)
        yield _recipe(f"{title} for each vertex", size * len(graph), _blown_up, graph, *parts)


def uneven_blow_ups(orders: range) -> Iterator[Recipe]:
    """Small random graphs, with a clique or an independent set of random size for each vertex."""
    rng = random.Random(0)
    for count in range(_RANDOM_RECIPES):
        graph = rng.choice(atlas(rng.randint(2, 7)))
        order = _random_order(rng, orders, count)
        shares = [rng.choice([0, rng.random(), rng.random() ** 3]) for _ in graph]
        sizes = [
            1 + int(max(order - len(graph), 0) * share / (sum(shares) or 1)) for share in shares
        ]
        cliques = rng.choice([0, 0.5, 1])
        are_cliques = [rng.random() < cliques for _ in graph]
        name = f"a graph of {len(graph)} vertices, blown up to parts of {sizes}"
        yield _recipe(name, sum(sizes), _blown_up, graph, sizes, are_cliques)


def _random_order(rng: random.Random, orders: range, count: int) -> int:
    """An order that tends to be small while the `count` of recipes is."""
    reach = min(len(orders), 16 + count // 8)
    return orders[int(reach * rng.random() ** 2)]


# What a dumbbell has at an end, by its number of vertices. The path is attached to vertex 0.
_ENDS: dict[str, Callable[[int], Matrix]] = {
    "star": lambda size: multipartite(1, size - 1),
    "clique": lambda size: multipartite(*[1] * size),
    "cycle": lambda size: circulant(size, [1] * (size > 1)),
    "biclique": lambda size: multipartite(size - size // 2, size // 2),
}


def _dumbbell(left: str, left_size: int, length: int, right: str, right_size: int) -> Matrix:
    """Two graphs with a path of `length` edges between them. With none, they share a vertex."""
    path = [0, *range(left_size, left_size + length)]
    names = np.array([path[-1], *range(left_size + length, left_size + length + right_size - 1)])
    edges = np.argwhere(_ENDS[left](left_size)).tolist() + list(pairwise(path))
    edges += names[np.argwhere(_ENDS[right](right_size))].tolist()
    return from_edges(left_size + length + right_size - 1, edges)


def dumbbells(orders: range) -> Iterator[Recipe]:
    """Two stars, cliques, cycles or bicliques, connected by a path.

    They include paths, stars, cycles, comets, double stars, kites, pineapples and barbells.
    """
    for order in _sizes(orders[-1], orders[0]):
        for left, right in combinations_with_replacement(_ENDS, 2):
            lengths = {0, 1, 2, 3, *(order * eighths // 8 for eighths in (2, 4, 6, 7)), order - 3}
            for length in sorted(length for length in lengths if 0 <= length < order):
                rest = order - length + 1
                sizes = {1, 3, rest // 3, rest // 2, 2 * rest // 3, rest - 3, rest - 1}
                for size in sorted(
                    s for s in sizes if 0 < s <= (rest // 2 if left == right else rest - 1)
                ):
                    name = f"a {left} of {size} and a {right} of {rest - size}, {length} apart"
                    yield _recipe(name, order, _dumbbell, left, size, length, right, rest - size)


def _level_tree(children: tuple[int, ...], has_cliques: bool) -> Matrix:
    """Return the tree whose vertices of level i have `children[i]` children, maybe in a clique."""
    edges, level, order = list[tuple[int, int]](), [0], 1
    for count in children:
        broods = [range(order + i * count, order + (i + 1) * count) for i in range(len(level))]
        edges += [(v, child) for v, brood in zip(level, broods, strict=True) for child in brood]
        edges += [pair for brood in broods if has_cliques for pair in combinations(brood, 2)]
        level, order = list(range(order, broods[-1].stop)), broods[-1].stop
    return from_edges(order, edges)


def level_trees(orders: range) -> Iterator[Recipe]:
    """Trees and block graphs in which all vertices of a level have equally many children.

    They include spiders, complete k-ary trees and stars of stars.
    """

    def recipes(children: tuple[int, ...], order: int, width: int) -> Iterator[Recipe]:
        for count in _sizes((orders[-1] - order) // width) if len(children) < 4 else ():
            grown, total = (*children, count), order + width * count
            for has_cliques in (False, True)[: 1 + (max(grown) > 1 and len(grown) < 3)]:
                name = f"the {('tree', 'block graph')[has_cliques]} whose levels branch by {grown}"
                yield _recipe(name, total, _level_tree, grown, has_cliques)
            yield from recipes(grown, total, width * count)

    return _by_order(recipes((), 1, 1))


def caterpillars(orders: range) -> Iterator[Recipe]:
    """Leaves on a few vertices of a path or a cycle, or on the vertices of a small graph."""
    rng = random.Random(0)
    for count in range(_RANDOM_RECIPES):
        order = _random_order(rng, orders, count)
        length = rng.randint(1, max(order - 1, 1))
        path = partial(_path, length)
        core = rng.choice([path, path, partial(_ENDS["cycle"], length), None])
        graph = core() if core else rng.choice(atlas(rng.randint(3, 6)))
        stems = [rng.randrange(len(graph)) for _ in range(rng.randint(1, 3))]
        stems += [len(graph) - 1 - stem for stem in stems] * rng.randint(0, 1)
        counts = np.bincount(stems, minlength=len(graph)) * max(order - len(graph), 0) // len(stems)
        name = f"a graph of {counted(len(graph), 'vertex')} with leaves hung on it"
        yield _recipe(name, len(graph) + int(counts.sum()), _with_leaves, graph, counts.tolist())


def multipartite_graphs(orders: range) -> Iterator[Recipe]:
    """Turán, complete split and complete bipartite graphs, and hubs: windmills, wheels and fans."""

    def hub_of(rim: Matrix, hub: tuple[int, ...] = (1,)) -> Matrix:
        return side_by_side(multipartite(*hub), rim, are_joined=True)

    for order in _sizes(orders[-1], max(orders[0], 6)):
        for hub in [(1,), (1, 1), (2,), (1, 1, 1)]:
            length = order - sum(hub)
            for name, rim in {"cycle": circulant(length, [1]), "path": _path(length)}.items():
                title = f"the join of K{list(hub)} and a {name} of {length}"
                yield _recipe(title, order, hub_of, rim, hub)
        for k in _sizes(order - 1):
            even = [(order + part) // k for part in range(k)]
            yield _recipe(f"the Turán graph T({order},{k})", order, multipartite, *even)
            yield _recipe(f"K({k},{order - k})", order, multipartite, k, order - k)
            name = f"the join of a clique of {k} and an independent set of {order - k}"
            yield _recipe(name, order, multipartite, *[1] * k, order - k)
            sails = complement(multipartite(*[(order - 1 + part) // k for part in range(k)]))
            yield _recipe(f"the windmill of {order} vertices and {k} sails", order, hub_of, sails)


def circulants(orders: range) -> Iterator[Recipe]:
    """Circulants of the least orders, leaving out those that a multiplier maps to another.

    They come in groups of one order and one number of distances. A group comes early if it is
    small, and if its order is near the least one. A group of more than `_RANDOM_RECIPES` is left
    out.
    """
    near = range(max(orders[0], 5), min(orders.stop, orders[0] + _CIRCULANT_ORDERS))
    groups = [(order, size) for order in near for size in range(1, order // 2)]
    groups = [group for group in groups if math.comb(group[0] // 2, group[1]) <= _RANDOM_RECIPES]
    groups.sort(key=lambda g: math.comb(g[0] // 2, g[1]) * (g[0] - near[0] + 2) ** 3)
    for order, size in groups:
        units, seen = [u for u in range(2, order // 2 + 1) if math.gcd(u, order) == 1], set()
        for distances in combinations(range(1, order // 2 + 1), size):
            if distances not in seen:
                for unit in units:
                    images = (min(d * unit % order, -d * unit % order) for d in distances)
                    seen.add(tuple(sorted(images)))
                yield _circulant(order, distances)


def large_circulants(orders: range) -> Iterator[Recipe]:
    """Random circulants of the orders that are too large to list in full."""
    rng, large = random.Random(0), range(max(orders[0], _CIRCULANT_ORDERS), orders.stop)
    for count in range(_RANDOM_RECIPES * bool(large)):
        order = _random_order(rng, large, count)
        size = min(rng.choice([2, 3, 4, rng.randint(1, order // 2)]), order // 2)
        is_run = rng.random() < 0.2  # The powers of a cycle, and circular cliques.
        start = rng.choice([1, order // 2 - size + 1])
        chosen = (
            range(start, start + size) if is_run else rng.sample(range(1, order // 2 + 1), size)
        )
        yield _circulant(order, tuple(sorted(chosen)))


def _circulant(order: int, distances: tuple[int, ...]) -> Recipe:
    name = f"circulant:{','.join(map(str, (order, *distances)))}"
    return _recipe(name, order, circulant, order, distances)


def _factors(most: int) -> dict[str, Matrix]:
    """The operands of products and joins: named graphs of up to `most` vertices, and basic ones."""
    graphs = {name: graph for name, graph in named_graphs().items() if 1 < len(graph) <= most}
    for order in range(3, 9):
        graphs[f"complete:{order}"] = multipartite(*[1] * order)
        graphs[f"the path of {order}"] = _path(order)
    return graphs | {
        "cycle:4": circulant(4, [1]),
        "cycle:6": circulant(6, [1]),
        "the claw": multipartite(1, 3),
    }


def products(_orders: range) -> Iterator[Recipe]:
    """The Cartesian, strong, tensor and lexicographic products of two small graphs."""

    def recipes() -> Iterator[Recipe]:
        for (name, one), (other_name, other) in product(_factors(13).items(), repeat=2):
            for kind in ("cartesian", "strong", "tensor", "lexicographic"):
                if name <= other_name or kind == "lexicographic":
                    title, order = (
                        f"the {kind} product of {name} and {other_name}",
                        len(one) * len(other),
                    )
                    yield _recipe(title, order, getattr(operations, kind), one, other)

    return _by_order(recipes())


def joins(_orders: range) -> Iterator[Recipe]:
    """The joins and disjoint unions of two different small graphs."""

    def recipes() -> Iterator[Recipe]:
        for (name, one), (other_name, other) in combinations(_factors(23).items(), 2):
            for kind in ("join", "union"):
                title, order = f"the {kind} of {name} and {other_name}", len(one) + len(other)
                yield _recipe(title, order, side_by_side, one, other, kind == "join")

    return _by_order(recipes())


def copies(orders: range) -> Iterator[Recipe]:
    """The joins and disjoint unions of copies of one named graph.

    An error that adds up over the copies shows only on many, so for three basic graphs the largest
    number of copies comes right after two.
    """

    def of_copies(graph: Matrix, count: int, are_joined: bool) -> Matrix:
        outer = multipartite(*[1] * count) & are_joined
        is_same = np.eye(count, dtype=np.bool_)
        return np.asarray(np.kron(outer, np.ones_like(graph)) | np.kron(is_same, graph))

    parts = {name: graph for name, graph in named_graphs().items() if len(graph) <= 23}
    ours = {
        name: graph for name, graph in parts.items() if name in ("cycle:5", "h13:1", "complete:1")
    }
    most = orders[-1]
    for graphs, order in [(parts, 0), (ours, most), *((parts, most >> k) for k in (3, 2, 1, 0))]:
        for (name, graph), are_joined in product(graphs.items(), (True, False)):
            count = max(order // len(graph), 2)
            title = f"the {('union', 'join')[are_joined]} of {count} copies of {name}"
            yield _recipe(title, count * len(graph), of_copies, graph, count, are_joined)


# Each series, with its share of the effort.
SERIES: dict[Series, float] = {
    named: 4,
    classical: 2,
    transformed: 1,
    even_blow_ups: 2,
    uneven_blow_ups: 1,
    dumbbells: 2,
    level_trees: 0.5,
    caterpillars: 1,
    multipartite_graphs: 0.5,
    circulants: 2,
    large_circulants: 0.5,
    products: 1,
    joins: 0.5,
    copies: 2,
}


def _cost(order: int) -> float:
    return 1 + (order / _ORDER_OF_DOUBLE_COST) ** 2


def recipes_of(orders: range) -> Iterator[Recipe]:
    """Interleave the recipes of all the series by their shares, keeping those of these `orders`."""

    def timed(series: Series, share: float) -> Iterator[tuple[float, Recipe]]:
        spent = 0.0
        for recipe in series(orders):
            if recipe.order in orders:
                spent += _cost(recipe.order) / share
                yield spent, recipe

    schedules = [timed(*entry) for entry in SERIES.items()] if orders else []
    return (recipe for _, recipe in heapq.merge(*schedules, key=lambda entry: entry[0]))


class Catalogue:
    """The `Stage` that tries the recipes. It offers each graph to the `elite` of the local search.

    `orders` is called when the stage starts, and gives the numbers of vertices to try. The planned
    part ends when the graphs have cost `effort`. `latest` names the last graph that was judged.
    """

    activity = "the catalogue"

    def __init__(
        self, evaluator: Evaluator, orders: Callable[[], range], elite: Elite, effort: float
    ) -> None:
        self._evaluator, self._orders, self._elite, self._effort = evaluator, orders, elite, effort
        self._count = self._largest = 0
        self.latest = ""

    def steps(self) -> Steps:
        evaluator, spent, exact_at = self._evaluator, 0.0, 0.0
        waiting: list[tuple[int, int, str, Case]] = []
        for number, (name, case) in enumerate(self._cases()):
            order = math.prod(known.order for known in case)
            judgement = evaluator.screen(case)
            if judgement.is_unsettled and len(waiting) < _MOST_WAITING:
                heapq.heappush(waiting, (order, number, name, case))
            else:
                self._record(name, case, judgement)
            spent += _cost(order)
            if waiting and spent >= exact_at:
                *_, name, case = heapq.heappop(waiting)
                started = evaluator.monitor.seconds
                self._record(name, case, evaluator.exactly(graphs_of(case))[0])
                exact_at = spent + _EFFORT_PER_SECOND * (evaluator.monitor.seconds - started)
            yield spent >= self._effort
        for *_, name, case in sorted(waiting):
            self._record(name, case, evaluator.exactly(graphs_of(case))[0])
            yield spent >= self._effort

    def _record(self, name: str, case: Case, judgement: Judgement) -> None:
        self.latest, self._count = name, self._count + 1
        self._largest = max(self._largest, *(known.order for known in case))
        self._evaluator.record(case, judgement)
        self._elite.offer(case, judgement)

    def _cases(self) -> Iterator[tuple[str, Case]]:
        """Yield each graph with its name, or four pairs with it for a claim about G and H."""
        orders = self._orders()
        if self._evaluator.conjecture.graphs == 1:
            yield from ((recipe.name, quick_case(recipe.build())) for recipe in recipes_of(orders))
            return
        rng, partners = random.Random(0), list(_factors(7).items())
        partners = [partner for partner in partners if len(partner[1]) < orders.stop]
        for name, _, build in recipes_of(
            range(orders.start, min(orders.stop, _LARGEST_PAIRED + 1))
        ):
            graph = build()
            other_name, other = rng.choice(partners or [(name, graph)])
            yield f"{name}, twice", quick_case(graph, graph)
            yield f"{name}, and its complement", quick_case(graph, complement(graph))
            yield f"{name}, and {other_name}", quick_case(graph, other)
            yield f"{other_name}, and {name}", quick_case(other, graph)

    def covered(self) -> list[str]:
        noun = "graph" if self._evaluator.conjecture.graphs == 1 else "pair"
        return [
            f"{counted(self._count, noun)} of up to {counted(self._largest, 'vertex')} from the "
            "catalogue: named graphs, families, blow-ups, circulants, products and joins"
        ] * bool(self._count)
