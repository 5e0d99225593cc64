"""The front door: maximum clique and its two equivalent problems, on any kind of graph."""

import os
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

from cliquebound.graphs import GraphLike, Result, as_graph
from cliquebound.graphs.monitoring.monitor import OnProgress
from cliquebound.graphs.weighting.weights import WeightLike
from cliquebound.registry import AlgorithmLike
from cliquebound.solving.driver import solve
from cliquebound.solving.options import Options
from cliquebound.solving.problem import Problem
from cliquebound.solving.vertex_sets import requiring

if TYPE_CHECKING:
    from cliquebound.graphs.results.colouring import Colouring, ColouringProgress


def max_clique(
    graph: GraphLike,
    algorithm: AlgorithmLike = "auto",
    time_limit: float | None = None,
    threads: int | None = None,
    *,
    engine: str | None = None,
    ordering: Any = None,
    colouring: Any = None,
    clique: Any = None,
    progress: OnProgress | None = None,
    scheduler: str | None = None,
    format: str | None = None,
    weight: WeightLike | None = None,
    loops: bool | None = None,
    at_least: float | None = None,
    containing: Iterable[Hashable] | None = None,
    start: Iterable[Hashable] | Result | None = None,
    node_limit: int | None = None,
    tolerance: float | None = None,
) -> Result:
    """Find a largest set of pairwise adjacent vertices.

    `graph` is anything that `as_graph` takes, with `format`, and its labels come back.
    `algorithm` is a name, or a solver from `branch_and_bound` or `@solver`. After
    `time_limit` seconds the result holds the best clique so far and an upper bound. Only ``auto``
    uses `threads`, by default one a core. `engine` is ``"optimized"`` or ``"reference"``.
    `progress` is called with a `Progress` several times a second. `scheduler` is the address of
    a dask.distributed cluster, on which ``auto`` then runs its long searches. With `weight`,
    the name of a vertex attribute, a mapping or a sequence, it finds a heaviest clique.
    Loops are ignored, unless `loops` is true: then no vertex with one is chosen.
    `ordering`, `colouring` and `clique` are the heuristics of `reference.exact_mc`.

    With `at_least`, it stops at a clique of that size or weight, or once its upper bound is
    lower. `containing` lists vertices that the clique must hold, and `start` is a clique to beat.
    It also stops after about `node_limit` nodes, when the bound is within a relative `tolerance`
    of the clique, and when `progress` raises `StopSearch`.

    >>> result = max_clique([("a", "b"), ("b", "c"), ("a", "c"), ("c", "d")])
    >>> result.clique, result.optimal
    (['a', 'b', 'c'], True)
    >>> max_clique([("a", "b"), ("b", "c")], weight={"a": 1, "b": 2, "c": 4}).weight
    6
    """
    options = Options.of(
        algorithm, time_limit, threads, engine=engine, ordering=ordering, colouring=colouring,
        clique=clique, progress=progress, scheduler=scheduler, at_least=at_least, start=start,
        node_limit=node_limit, tolerance=tolerance,
    )  # fmt: skip
    return solve(requiring(Problem.of(graph, format, weight, loops), containing), options)


def max_independent_set(
    graph: GraphLike,
    algorithm: AlgorithmLike = "auto",
    time_limit: float | None = None,
    threads: int | None = None,
    **options: Any,
) -> Result:
    """Find a largest set with no edge inside. See `max_clique`.

    >>> max_independent_set([(1, 2), (2, 3)]).clique
    [1, 3]
    """
    posed = [options.pop(name, None) for name in ("format", "weight", "loops")]
    required = options.pop("containing", None)
    chosen = Options.of(algorithm, time_limit, threads, **options)
    return solve(requiring(Problem.of(graph, *posed, independent=True), required), chosen)


def min_vertex_cover(
    graph: GraphLike,
    algorithm: AlgorithmLike = "auto",
    time_limit: float | None = None,
    threads: int | None = None,
    **options: Any,
) -> Result:
    """Find a smallest set that meets every edge: all but a maximum independent set.

    The cover is in the result's `clique`. If stopped early, `lower_bound` is the proved one.
    It covers loops too, unless `loops` is false. If that is true, a matrix's diagonal counts too.
    `at_most` stands in for `at_least`.

    >>> min_vertex_cover([(1, 2), (2, 3)]).clique
    [2]
    """
    posed = [options.pop(name, None) for name in ("format", "weight", "loops")]
    required = options.pop("containing", None)
    chosen = Options.of(algorithm, time_limit, threads, **options)
    return solve(
        requiring(Problem.of(graph, *posed, independent=True, cover=True), required), chosen
    )


def chromatic_number(
    graph: GraphLike,
    time_limit: float | None = None,
    *,
    progress: "Callable[[ColouringProgress], None] | None" = None,
    format: str | None = None,
    fixed: Mapping[Any, Hashable] | None = None,
    allowed: Mapping[Any, Iterable[Hashable]] | None = None,
    at_most: int | None = None,
    start: "Mapping[Any, Hashable] | Colouring | None" = None,
    complement: bool = False,
    edges: bool = False,
) -> "Colouring":
    """Colour the vertices with the fewest colours, so that no edge has two ends of one colour.

    After `time_limit` seconds the result holds the best colouring so far and a lower bound.
    `progress` is called several times a second, and may raise `StopSearch`. Loops are ignored,
    with a remark.

    `fixed` maps vertices to the colours that they keep, and `allowed` maps vertices to the colours
    that they may take. If no colouring does so, the result's `feasible` is False. With `at_most`,
    it stops once it knows whether so many colours suffice, and the result's `reached` tells.
    `start` is a colouring to beat. With `complement` the classes are cliques. With `edges` it
    colours the edges, and pairs of vertices take the place of vertices throughout.

    >>> found = chromatic_number("c5:7")
    >>> found.colours, found.optimal
    (21, True)
    >>> chromatic_number([("a", "b"), ("b", "c")], fixed={"a": "red"}).colour_of
    {'a': 'red', 'c': 'red', 'b': 0}
    """
    from cliquebound.colouring.problem import ColouringProblem
    from cliquebound.colouring.search import solve_colouring

    problem = ColouringProblem.of(
        graph, format, fixed=fixed, allowed=allowed, complement=complement, edges=edges
    )
    return solve_colouring(problem, time_limit, progress, at_most=at_most, start=start)


def write_graph(graph: GraphLike, path: str | os.PathLike[str], format: str | None = None) -> None:
    """Write a file, in the format and with the compression that its name asks for."""
    from cliquebound.graphs import formats
    from cliquebound.graphs.system.atomic import path_text

    path = path_text(path)
    formats.write_graph(as_graph(graph), path, format)
