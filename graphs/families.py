"""Named families of graphs, and the ``name:arguments`` notation for them."""

import inspect
import math
import re
from collections.abc import Callable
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
from cliquebound.graphs.joining import joined
from cliquebound.graphs.limits import require_dense_order

_WORD_BITS = 64

Arguments = ParamSpec("Arguments")

_IS_ONLY_CHECKING = ContextVar("is_only_checking", default=False)


class _Checked(Exception):  # noqa: N818 - not an error
    """Ends `require_family` at the point where the family would start to build."""


def _of_numbers(family: Callable[Arguments, Graph]) -> Callable[Arguments, Graph]:
    """Refuse an argument that is not the kind of number that its annotation says."""
    signature = inspect.signature(family)

    @wraps(family)
    def checked(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Graph:
        for name, given in signature.bind(*args, **kwargs).arguments.items():
            parameter = signature.parameters[name]
            is_whole = parameter.annotation is int
            for value in given if parameter.kind == parameter.VAR_POSITIONAL else [given]:
                _require(
                    isinstance(value, Integral if is_whole else Real),
                    f"{name} must be a {'whole ' * is_whole}number, not {quoted(value)}",
                )
        return family(*args, **kwargs)

    return checked


@_of_numbers
def cycle(n: int) -> Graph:
    """The cycle 0, 1, ..., n-1."""
    _require(n >= 3, "a cycle needs at least 3 vertices")
    _require_buildable(n)
    return Graph.from_edges(n, [(v, (v + 1) % n) for v in range(n)])


@_of_numbers
def complete(n: int) -> Graph:
    _require_buildable(n)
    return Graph.from_matrix(~np.eye(n, dtype=np.bool_))


@_of_numbers
def edgeless(n: int) -> Graph:
    _require_buildable(n)
    return Graph.from_edges(n, [])


@_of_numbers
def cycle_join(n: int, q: int) -> Graph:
    """The paper's C(n,q): the join of q cycles of length n. Cycle j holds nj .. nj+n-1."""
    _require(n >= 3, "a cycle needs at least 3 vertices")
    _require_buildable(n * q)
    return join_of_copies(cycle(n), q)


@_of_numbers
def c5(q: int) -> Graph:
    """The paper's hard family C(5,q).

    >>> c5(2).order, c5(2).size
    (10, 35)
    """
    return cycle_join(5, q)


@_of_numbers
def circulant(n: int, *distances: int) -> Graph:
    """The vertices 0 .. n-1 on a circle, adjacent when they are one of the distances apart."""
    _require(n >= 1, "a circulant needs a vertex")
    _require(all(0 < d < n for d in distances), "each distance must be between 1 and N - 1")
    _require_buildable(n)
    row = np.isin(np.arange(n), distances)
    return Graph.from_matrix([np.roll(row, v) for v in range(n)])


@_of_numbers
def h13(q: int) -> Graph:
    """The join of q copies of H13, the complement of the triangle-free Ramsey graph on 13 vertices.

    >>> h13(1).size
    52
    """
    _require_buildable(13 * q)
    return join_of_copies(circulant(13, 2, 3, 4, 6), q)


@_of_numbers
def woven(q: int, seed: int = 0) -> Graph:
    """`h13` less 6q of the edges between its copies, shuffled. It is no join, but omega is 4q.

    For each even i below 12, vertex i of each copy loses its edge to vertex i + 1 of another. Those
    two are apart in H13, so one clique taken from every copy survives.
    """
    random, adjacent, copies = _seeded(seed), h13(q).matrix(), np.arange(q)
    for i in range(0, 12 * (q > 1), 2):
        while ((others := random.permutation(q)) == copies).any():
            pass
        ends = 13 * copies + i, 13 * others + i + 1
        adjacent[ends] = adjacent[ends[::-1]] = False
    order = random.permutation(13 * q)
    return Graph.from_matrix(adjacent[order][:, order])


@_of_numbers
def moon_moser(k: int) -> Graph:
    """The join of k independent triples, which has 3^k maximal cliques."""
    _require_buildable(3 * k)
    return join_of_copies(edgeless(3), k)


@_of_numbers
def hamming(n: int, d: int) -> Graph:
    """All n-bit words, adjacent when they differ in at least d bits; numbered as in DIMACS."""
    _require(n >= 0, "the number of bits must not be negative")
    _require(d >= 1, "the distance must be at least 1")
    _require_buildable(2 ** min(n, _WORD_BITS))
    return _distant_words(np.arange(2**n, dtype=np.uint64), d)


@_of_numbers
def johnson(n: int, w: int, d: int) -> Graph:
    """The n-bit words with w ones, adjacent when they differ in at least d bits."""
    _require(0 <= w <= n <= _WORD_BITS, f"needs 0 <= W <= N <= {_WORD_BITS}")
    _require(d >= 1, "the distance must be at least 1")
    _require_buildable(math.comb(n, w))
    words = sorted(sum(1 << bit for bit in ones) for ones in combinations(range(n), w))
    return _distant_words(np.array(words, dtype=np.uint64), d)


@_of_numbers
def mycielski(k: int) -> Graph:
    """The triangle-free Mycielski graph of chromatic number k: K2, C5, Groetzsch's graph, ..."""
    _require(k >= 2, "the chromatic number must be at least 2")
    _require_buildable(3 * 2 ** (min(k, _WORD_BITS) - 2) - 1)
    graph = complete(2)
    for _ in range(k - 2):
        n, edges = graph.order, graph.edges()
        to_shadows = [edges + shift for shift in np.array([(0, n), (n, 0)])]
        to_apex = [(n + v, 2 * n) for v in range(n)]
        graph = Graph.from_edges(2 * n + 1, np.vstack([edges, *to_shadows, to_apex]))
    return graph


@_of_numbers
def gnp(n: int, p: float, seed: int = 0) -> Graph:
    """The random graph G(n,p). A seed always gives the same graph."""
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
    """How a family is written, such as ``hamming:N,D``."""
    parameters = inspect.signature(FAMILIES[name]).parameters.values()
    names = ("D1,D2,..." if p.kind == p.VAR_POSITIONAL else p.name.upper() for p in parameters)
    return f"{name}:{','.join(names)}"


def looks_like_family(text: str) -> bool:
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
    return joined([part] * copies)


def _seeded(seed: int) -> "np.random.RandomState":
    """Unlike Generator, RandomState promises the same stream in every numpy release."""
    _require(0 <= seed < 2**32, "the seed must be between 0 and 2^32 - 1")
    return np.random.RandomState(seed)


def _distant_words(words: NDArray[np.uint64], distance: int) -> Graph:
    return Graph.from_matrix([np.bitwise_count(words ^ word) >= distance for word in words])


def _require_buildable(order: int) -> None:
    """Each family calls this after its other checks, and before it builds anything."""
    _require(order >= 0, "a size must not be negative")
    require_dense_order(order, "a generated graph")
    if _IS_ONLY_CHECKING.get():
        raise _Checked


def _require(holds: bool, otherwise: str) -> None:
    if not holds:
        raise InputError(otherwise)
