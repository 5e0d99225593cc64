"""The public functions that solve a problem: clique, independent set, vertex cover, colouring.

Each one packs its arguments into a problem, and calls `solving.driver` or `colouring.search`.
"""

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
    """Find a maximum clique: a largest set of pairwise adjacent vertices.

    Args:
        graph: Anything that `as_graph` takes, such as a networkx graph, a list of edges, a matrix,
            a file's path or a family like ``"c5:3"``.
        algorithm: A name in `ALGORITHMS`, or a solver from `branch_and_bound` or `@solver`.
        time_limit: Seconds after which the best answer so far is returned, with a valid bound.
            Loading and compiling do not count.
        threads: The number of threads for ``auto``; by default one a core.
        engine: ``"optimized"``, the compiled code, or ``"reference"``, plain Python. By default the
            compiled code runs, if the algorithm has any.
        ordering: The vertex order for ``exact_mc`` and ``bbmc``: a name, a function or a list of
            the labels.
        colouring: The colouring heuristic of ``exact_mc``: a name, a function or a fixed colouring.
        clique: The first clique of ``exact_mc``: a name, a function or a fixed clique.
        progress: A function that is called with a `Progress` several times a second. It may raise
            `StopSearch` to end the search.
        scheduler: The address of a dask.distributed cluster, on which ``auto`` runs its long
            searches.
        format: The format of `graph`, needed only if it could be read in two ways.
        weight: Vertex weights, as the name of an attribute, a mapping or a sequence. A heaviest
            clique is then found. Only ``auto`` takes weights.
        loops: If true, no vertex with a loop is chosen. By default loops are ignored.
        at_least: A target. Stop at a clique of this size or weight, or once the upper bound is
            lower.
        containing: Consider only the cliques that hold these vertices.
        start: A clique, or an earlier `Result`, to begin from. The result is never worse.
        node_limit: Stop after about this many search nodes.
        tolerance: Stop once the bounds differ by at most this fraction of the clique's size or
            weight. It cannot be combined with `at_least`.

    Returns:
        A `Result`. Its `members` are in the caller's labels, `optimal` says whether they are proved
        best, and the optimum lies between `lower_bound` and `upper_bound`.

    Raises:
        InputError: The graph or an argument is bad.
        Interrupted: Ctrl-C was pressed. Its `result` has the best clique so far.

    Example:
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
    """Find a maximum independent set: a largest set of pairwise non-adjacent vertices.

    Args:
        graph: Anything that `as_graph` takes, such as a networkx graph, a list of edges, a matrix,
            a file's path or a family like ``"c5:3"``.
        algorithm: A name in `ALGORITHMS`, or a solver from `branch_and_bound` or `@solver`.
        time_limit: Seconds after which the best answer so far is returned, with a valid bound.
            Loading and compiling do not count.
        threads: The number of threads for ``auto``; by default one a core.
        **options: The keywords of `max_clique`, which here speak of independent sets: `engine`,
            `ordering`, `colouring`, `clique`, `progress`, `scheduler`, `format`, `weight`, `loops`,
            `at_least`, `containing`, `start`, `node_limit` and `tolerance`.

    Returns:
        A `Result`, whose `members` are the set in the caller's labels.

    Example:
        >>> max_independent_set([(1, 2), (2, 3)]).members
        [1, 3]
    """
    of_problem = [options.pop(name, None) for name in ("format", "weight", "loops")]
    required = options.pop("containing", None)
    chosen = Options.of(algorithm, time_limit, threads, **options)
    return solve(requiring(Problem.of(graph, *of_problem, independent=True), required), chosen)


def min_vertex_cover(
    graph: GraphLike,
    algorithm: AlgorithmLike = "auto",
    time_limit: float | None = None,
    threads: int | None = None,
    **options: Any,
) -> Result:
    """Find a minimum vertex cover: a smallest set that holds an end of every edge.

    It is the set of vertices outside a maximum independent set.

    Args:
        graph: Anything that `as_graph` takes, such as a networkx graph, a list of edges, a matrix,
            a file's path or a family like ``"c5:3"``.
        algorithm: A name in `ALGORITHMS`, or a solver from `branch_and_bound` or `@solver`.
        time_limit: Seconds after which the best answer so far is returned, with a valid bound.
            Loading and compiling do not count.
        threads: The number of threads for ``auto``; by default one a core.
        **options: The keywords of `max_clique`, with three differences. The target is `at_most`,
            not `at_least`. Loops are covered unless `loops` is false; if it is true, so is a
            matrix's diagonal. The reports to `progress` describe the independent set.

    Returns:
        A `Result`, whose `members` are the cover in the caller's labels. If the search stopped
        early, no cover is smaller than its `lower_bound`.

    Example:
        >>> min_vertex_cover([(1, 2), (2, 3)]).members
        [2]
    """
    of_problem = [options.pop(name, None) for name in ("format", "weight", "loops")]
    required = options.pop("containing", None)
    chosen = Options.of(algorithm, time_limit, threads, **options)
    return solve(
        requiring(Problem.of(graph, *of_problem, independent=True, cover=True), required), chosen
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
    """Colour the vertices with the fewest colours, so that adjacent vertices differ.

    Loops are ignored, with a remark in the log.

    Args:
        graph: Anything that `as_graph` takes, such as a networkx graph, a list of edges, a matrix,
            a file's path or a family like ``"c5:3"``.
        time_limit: Seconds after which the best colouring so far is returned, with a lower bound.
        progress: A function that is called with a `ColouringProgress` several times a second. It
            may raise `StopSearch` to end the search.
        format: The format of `graph`, needed only if it could be read in two ways.
        fixed: A mapping from some vertices to the colours that they must have.
        allowed: A mapping from some vertices to lists of the colours that they may have.
        at_most: A target. Stop once it is known whether this many colours suffice.
        start: A colouring to begin from: an earlier result, or a mapping from vertex to colour.
        complement: Cover the vertices by the fewest cliques instead.
        edges: Colour the edges. Pairs of vertices then take the place of vertices throughout.

    Returns:
        A `Colouring`, with the `classes`, the number of `colours`, a `lower_bound` and `optimal`.
        Its `feasible` is False if no colouring keeps to `allowed`, and its `reached` says whether
        `at_most` colours suffice.

    Example:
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
    """Write a graph to a file, which appears whole or not at all.

    Args:
        graph: Anything that `as_graph` takes, such as a networkx graph, a list of edges, a matrix,
            a file's path or a family like ``"c5:3"``.
        path: The file to write. Its extensions choose the format and any compression.
        format: A name in `cliquebound.graphs.formats.WRITERS`, which overrides the extension.

    Example:
        >>> import pathlib, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     write_graph("cycle:5", path := pathlib.Path(folder, "cycle.clq"))
        ...     as_graph(path).size
        5
    """
    from cliquebound.graphs import formats
    from cliquebound.graphs.system.atomic import path_text

    path = path_text(path)
    formats.write_graph(as_graph(graph), path, format)
