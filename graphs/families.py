"""Named families of graphs, and the ``name:arguments`` notation for them.

Each family is a function that returns a `Graph` labelled from 0, and raises `InputError` for
arguments out of range. `FAMILIES` has the names that the notation accepts.
"""

import inspect
import math
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from contextvars import ContextVar
from functools import wraps
from itertools import combinations
from numbers import Integral, Real
from typing import ParamSpec

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.limits import require_dense_order

# The most bits in a code word, which is held in a uint64.
_WORD_BITS = 64

Arguments = ParamSpec("Arguments")

# True while `require_family` runs.
_IS_ONLY_CHECKING = ContextVar("is_only_checking", default=False)


class _Checked(Exception):  # noqa: N818 - not an error
    """Ends `require_family` at the point where the family would start to build."""


def _checks_argument_types(family: Callable[Arguments, Graph]) -> Callable[Arguments, Graph]:
    """Decorate a family to refuse an argument that is not the kind of number that is annotated."""
    signature = inspect.signature(family)

    @wraps(family)
    def checked(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Graph:
        for name, given in signature.bind(*args, **kwargs).arguments.items():
            parameter = signature.parameters[name]
            is_integer = parameter.annotation is int
            kind = "an integer" if is_integer else "a number"
            for value in given if parameter.kind == parameter.VAR_POSITIONAL else [given]:
                _require(
                    isinstance(value, Integral if is_integer else Real),
                    f"{name} must be {kind}, not {quoted(value)}",
                )
        return family(*args, **kwargs)

    return checked


@_checks_argument_types
def cycle(n: int) -> Graph:
    """Return the cycle 0, 1, ..., n-1, for `n` of at least 3.

    Example:
        >>> cycle(4)
        Graph.from_edges(4, [(0, 1), (0, 3), (1, 2), (2, 3)])
    """
    _require(n >= 3, "a cycle needs at least 3 vertices")
    _require_buildable(n)
    return Graph.from_edges(n, [(v, (v + 1) % n) for v in range(n)])


@_checks_argument_types
def complete(n: int) -> Graph:
    """Return the graph on `n` vertices in which every two are adjacent.

    Example:
        >>> complete(3)
        Graph.from_edges(3, [(0, 1), (0, 2), (1, 2)])
    """
    _require_buildable(n)
    return Graph.from_matrix(~np.eye(n, dtype=np.bool_))


@_checks_argument_types
def edgeless(n: int) -> Graph:
    """Return the graph with `n` vertices and no edge.

    Example:
        >>> edgeless(3)
        Graph.from_edges(3, [])
    """
    _require_buildable(n)
    return Graph.from_edges(n, [])


@_checks_argument_types
def cycle_join(n: int, q: int) -> Graph:
    """Return the paper's C(n,q), the join of cycles of equal length.

    Args:
        n: The length of each cycle, at least 3.
        q: The number of cycles.

    Returns:
        A graph in which cycle j has the vertices nj .. nj+n-1, in cyclic order.

    Example:
        >>> cycle_join(7, 2).order, cycle_join(7, 2).size
        (14, 63)
    """
    _require(n >= 3, "a cycle needs at least 3 vertices")
    _require_buildable(n * q)
    return join_of_copies(cycle(n), q)


@_checks_argument_types
def c5(q: int) -> Graph:
    """Return the paper's hard graph C(5,q), the join of five-cycles.

    Args:
        q: The number of cycles.

    Returns:
        A graph with 5q vertices, clique number 2q and chromatic number 3q.

    Example:
        >>> c5(2).order, c5(2).size
        (10, 35)
    """
    return cycle_join(5, q)


@_checks_argument_types
def circulant(n: int, *distances: int) -> Graph:
    """Return the graph on a circle of vertices in which those at given distances are adjacent.

    Args:
        n: The number of vertices.
        *distances: The distances along the circle that make an edge, each from 1 to n - 1.

    Example:
        >>> circulant(8, 1, 4).neighbours(0).tolist()
        [1, 4, 7]
    """
    _require(n >= 1, "a circulant needs a vertex")
    _require(all(0 < d < n for d in distances), "each distance must be between 1 and N - 1")
    _require_buildable(n)
    row = np.isin(np.arange(n), distances)
    return Graph.from_matrix([np.roll(row, v) for v in range(n)])


@_checks_argument_types
def h13(q: int) -> Graph:
    """Return a join of copies of H13, the complement of the triangle-free Ramsey graph of order 13.

    Args:
        q: The number of copies.

    Returns:
        A graph with 13q vertices and clique number 4q.

    Example:
        >>> h13(1).size
        52
    """
    _require_buildable(13 * q)
    return join_of_copies(circulant(13, 2, 3, 4, 6), q)


@_checks_argument_types
def woven(q: int, seed: int = 0) -> Graph:
    """Return `h13` without 6q of the edges between its copies, in a random vertex order.

    For each even i below 12, vertex i of each copy loses its edge to vertex i + 1 of another copy.
    Those two are not adjacent in H13, so the same clique taken from every copy is still a clique.

    Args:
        q: The number of copies. With one copy, no edge is removed.
        seed: The seed for the removed edges and the vertex order.

    Returns:
        A graph that is no join, but has clique number 4q.

    Example:
        >>> h13(3).size - woven(3).size
        18
    """
    random, adjacent, copies = _seeded(seed), h13(q).matrix(), np.arange(q)
    for i in range(0, 12 * (q > 1), 2):
        while ((others := random.permutation(q)) == copies).any():
            pass
        ends = 13 * copies + i, 13 * others + i + 1
        adjacent[ends] = adjacent[ends[::-1]] = False
    order = random.permutation(13 * q)
    return Graph.from_matrix(adjacent[order][:, order])


@_checks_argument_types
def moon_moser(k: int) -> Graph:
    """Return the Moon-Moser graph, which has the most maximal cliques for its order.

    Args:
        k: The number of independent triples that are joined.

    Returns:
        A graph with 3k vertices and 3^k maximal cliques.

    Example:
        >>> moon_moser(2).order, moon_moser(2).size
        (6, 9)
    """
    _require_buildable(3 * k)
    return join_of_copies(edgeless(3), k)


@_checks_argument_types
def hamming(n: int, d: int) -> Graph:
    """Return the graph of all binary words, which are adjacent if they differ in enough bits.

    Args:
        n: The number of bits in a word.
        d: The least Hamming distance between adjacent words.

    Returns:
        A graph with 2^n vertices, numbered as in the DIMACS benchmarks.

    Example:
        >>> hamming(6, 4).order, hamming(6, 4).size
        (64, 704)
    """
    _require(n >= 0, "the number of bits must not be negative")
    _require(d >= 1, "the distance must be at least 1")
    _require_buildable(2 ** min(n, _WORD_BITS))
    return _distant_words(np.arange(2**n, dtype=np.uint64), d)


@_checks_argument_types
def johnson(n: int, w: int, d: int) -> Graph:
    """Return the graph of binary words of one weight, adjacent if they differ in enough bits.

    Args:
        n: The number of bits in a word, at most 64.
        w: The number of ones in a word.
        d: The least Hamming distance between adjacent words.

    Returns:
        A graph with a vertex for each such word, in increasing order.

    Example:
        >>> johnson(8, 2, 4).order, johnson(8, 2, 4).size
        (28, 210)
    """
    _require(0 <= w <= n <= _WORD_BITS, f"needs 0 <= W <= N <= {_WORD_BITS}")
    _require(d >= 1, "the distance must be at least 1")
    _require_buildable(math.comb(n, w))
    words = sorted(sum(1 << bit for bit in ones) for ones in combinations(range(n), w))
    return _distant_words(np.array(words, dtype=np.uint64), d)


@_checks_argument_types
def mycielski(k: int) -> Graph:
    """Return a triangle-free Mycielski graph: K2, C5, Groetzsch's graph, and so on.

    Args:
        k: The chromatic number, at least 2.

    Example:
        >>> mycielski(4).order, mycielski(4).size
        (11, 20)
    """
    _require(k >= 2, "the chromatic number must be at least 2")
    _require_buildable(3 * 2 ** (min(k, _WORD_BITS) - 2) - 1)
    graph = complete(2)
    for _ in range(k - 2):
        n, edges = graph.order, graph.edges()
        to_shadows = [edges + shift for shift in np.array([(0, n), (n, 0)])]
        to_apex = [(n + v, 2 * n) for v in range(n)]
        graph = Graph.from_edges(2 * n + 1, np.vstack([edges, *to_shadows, to_apex]))
    return graph


@_checks_argument_types
def gnp(n: int, p: float, seed: int = 0) -> Graph:
    """Return the random graph G(n,p).

    Args:
        n: The number of vertices.
        p: The probability of each edge.
        seed: From 0 to 2^32 - 1. A seed always gives the same graph.

    Example:
        >>> gnp(20, 0.5, seed=1) == gnp(20, 0.5, seed=1)
        True
    """
    _require(0 <= p <= 1, "the probability must be between 0 and 1")
    random = _seeded(seed)
    _require_buildable(n)
    adjacent = np.zeros((n, n), dtype=np.bool_)
    for v in range(n):
        adjacent[v, :v] = random.random_sample(v) < p
    return Graph.from_matrix(adjacent)


FAMILIES: dict[str, Callable[..., Graph]] = {
    "c5": c5,
    "h13": h13,
    "woven": woven,
    "circulant": circulant,
    "cycle-join": cycle_join,
    "cycle": cycle,
    "complete": complete,
    "edgeless": edgeless,
    "hamming": hamming,
    "johnson": johnson,
    "mycielski": mycielski,
    "moon-moser": moon_moser,
    "gnp": gnp,
}


def usage(name: str) -> str:
    """Return the notation for the family `name`, such as ``hamming:N,D``."""
    parameters = inspect.signature(FAMILIES[name]).parameters.values()
    names = ("D1,D2,..." if p.kind == p.VAR_POSITIONAL else p.name.upper() for p in parameters)
    return f"{name}:{','.join(names)}"


def looks_like_family(text: str) -> bool:
    """Whether `text` has the form ``name:arguments``, even if no family has that name."""
    return re.fullmatch(r"[A-Za-z][\w-]+:[^/\\]*", text) is not None


def parse_family(text: str) -> Graph:
    """Build the graph that `text`, such as ``hamming:8,4``, names."""
    name, _, listed = text.lower().replace("_", "-").partition(":")
    if name not in FAMILIES:
        known = " ".join(map(usage, FAMILIES))
        raise InputError(f"{quoted(text)} is neither a file nor a family; the families: {known}")
    signature = inspect.signature(FAMILIES[name])
    try:
        arguments = [
            signature.parameters[key].annotation(word)
            for key, given in signature.bind(*listed.split(",")).arguments.items()
            for word in (given if isinstance(given, tuple) else [given])
        ]
    except (TypeError, ValueError):
        raise InputError(f"{quoted(text)}: expected {usage(name)}, with numbers") from None
    try:
        return FAMILIES[name](*arguments)
    except InputError as error:
        raise InputError(f"{quoted(text)}: {error}") from None


def require_family(text: str) -> None:
    """Refuse what `parse_family` would refuse, without building the graph."""
    outer = _IS_ONLY_CHECKING.set(True)
    try:
        with suppress(_Checked):
            parse_family(text)
    finally:
        _IS_ONLY_CHECKING.reset(outer)


def join_of_copies(part: Graph, copies: int) -> Graph:
    _require_buildable(part.order * copies)
    return join_of([part] * copies)


def _seeded(seed: int) -> "np.random.RandomState":
    """Return a RandomState, whose stream, unlike a Generator's, is the same in every numpy."""
    _require(0 <= seed < 2**32, "the seed must be between 0 and 2^32 - 1")
    return np.random.RandomState(seed)


def _distant_words(words: NDArray[np.uint64], distance: int) -> Graph:
    """Return the graph in which `words` are adjacent if they differ in at least `distance` bits."""
    return Graph.from_matrix([np.bitwise_count(words ^ word) >= distance for word in words])


def _require_buildable(order: int) -> None:
    """Refuse an impossible `order`, and stop here if `require_family` is only checking.

    Each family calls this after its other checks, and before it builds anything.
    """
    _require(order >= 0, "a size must not be negative")
    require_dense_order(order, "a generated graph")
    if _IS_ONLY_CHECKING.get():
        raise _Checked


def _require(holds: bool, otherwise: str) -> None:
    if not holds:
        raise InputError(otherwise)


def join_of(parts: Sequence[Graph]) -> Graph:
    """Return the join of `Graph`s, labelled from 0. `operations.join` takes any kind of input."""
    order = sum(part.order for part in parts)
    require_dense_order(order, "a join")
    adjacent = np.ones((order, order), dtype=np.bool_)
    start, loops, nominal = 0, list[int](), list[int]()
    for part in parts:
        block = slice(start, start + part.order)
        adjacent[block, block] = part.matrix()
        loops += (start + v for v in part.loops)
        nominal += (start + v for v in part.nominal_loops)
        start += part.order
    return Graph.from_matrix(adjacent).noting(loops=tuple(loops), nominal_loops=tuple(nominal))
