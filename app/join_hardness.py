"""The hardness of a small graph: how many leaves any search of its joins must have.

The *join* of some graphs adds every edge between them. Take a branch-and-bound search that prunes
by a given kind of bound. If a graph has the hardness g under that bound, the search has at least
g^q leaves on the join of q copies of the graph. This generalises the argument of Lavnikevich (2013)
for the five-cycle. `optimized.hardness` and `reference.hardness` compute g.
"""

import math
import re
from dataclasses import dataclass
from importlib import import_module
from typing import Any, NamedTuple

from cliquebound.graphs import Graph, GraphLike, InputError, as_graph
from cliquebound.graphs.errors import quoted

# The module whose `measure` computes the hardness, for each engine.
_ENGINES = {
    "optimized": "optimized.hardness.tables",
    "reference": "reference.hardness",
}


@dataclass(frozen=True, eq=False)
class Hardness(dict[str, Any]):
    """The result of `hardness`. It is also a dictionary of its attributes.

    Attributes:
        vertices: The graph's number of vertices.
        omega: Its clique number.
        chi: Its chromatic number.
        leaves: Its hardness g.
        exponent: log2(g) / `vertices`, so a join of n vertices needs 2^(`exponent` n) leaves.
        bound: The name of the bound.

    Example:
        >>> found = hardness("c5:1")
        >>> found.leaves, found["chi"]
        (2, 3)
    """

    vertices: int
    omega: int
    chi: int
    leaves: int
    exponent: float
    bound: str

    def __post_init__(self) -> None:
        self.update(vars(self))

    def is_harder_than(self, other: "Hardness") -> bool:
        """Whether this exponent is larger than the other's. The comparison is exact."""
        return bool(self.leaves ** max(other.vertices, 1) > other.leaves ** max(self.vertices, 1))


@dataclass(frozen=True, eq=False)
class SampledHardness(Hardness):
    """The result of `hardness` for the user's own bound, whose properties can only be sampled.

    It has the attributes of `Hardness`, and four more.

    Attributes:
        sound: Whether the bound was at least the clique number on every sample.
        superadditive: Whether its value on each sampled join was at least the sum over the parts.
        follows: Whether both held, so that the lower bound for joins follows.
        text: That conclusion in words, or the counterexample.

    Example:
        >>> hardness("c5:1", len).sound
        True
    """

    sound: bool
    superadditive: bool
    follows: bool
    text: str

    def __str__(self) -> str:
        return self.text


class Bound(NamedTuple):
    """A kind of upper bound under which hardness can be measured.

    `searches` describes the searches that use it, for messages. A graph may have `most_vertices`,
    which keeps the tables over all its vertex sets within about a minute.
    """

    name: str
    most_vertices: int
    searches: str
    largest_block: int = 0
    is_fractional: bool = False
    has_conflicts: bool = False


_OWN = Bound("given", 16, "a search with this bound")


def bound_named(name: str) -> Bound:
    if name == "chromatic":
        return Bound(name, 24, "a search that bounds by colouring")
    if name == "fractional":
        return Bound(name, 18, "a search that bounds by fractional colouring", is_fractional=True)
    if name == "conflicts":
        searches = "a search that bounds by disjoint conflicts among colour classes"
        return Bound(name, 20, searches, has_conflicts=True)
    if isinstance(name, str) and (found := re.fullmatch(r"blocks:([1-9][0-9]{0,5})", name)):
        searches = f"a search that bounds by colour classes and blocks of up to {found[1]} vertices"
        return Bound(name, 20, searches, int(found[1]))
    raise InputError(
        f"unknown bound {quoted(name)}; "
        "choose from chromatic, fractional, conflicts, blocks:K with K from 1"
    )


def hardness(graph: GraphLike, bound: Any = "chromatic", *, engine: str = "optimized") -> Hardness:
    """Measure a small graph's hardness g: a search on a join of q copies needs g^q leaves or more.

    Args:
        graph: Anything that `as_graph` takes. It may have 16 to 24 vertices at most, depending on
            the bound.
        bound: What the search prunes by: ``"chromatic"`` (the chromatic number), ``"fractional"``
            (the fractional one), ``"conflicts"`` (colour classes less their disjoint conflicts, as
            in MaxCLQ) or ``"blocks:K"`` (colour classes, and sets of up to K vertices solved
            exactly). It may also be a function as for `branch_and_bound`, or a solver made by that.
        engine: ``"optimized"``, the compiled code, or ``"reference"``, plain Python.

    Returns:
        A `Hardness`, whose `leaves` is g. For the user's own bound it is a `SampledHardness`.

    Example:
        >>> bounds = "chromatic", "fractional", "blocks:7", "conflicts"
        >>> [hardness("h13:1", bound).leaves for bound in bounds]
        [9, 6, 5, 4]
    """
    chosen, graph = _OWN if callable(bound) else bound_named(bound), as_graph(graph)
    if engine not in _ENGINES:
        raise InputError(f"unknown engine {quoted(engine)}; choose from {', '.join(_ENGINES)}")
    if graph.order > chosen.most_vertices:
        raise InputError(
            f"hardness under the {chosen.name} bound is limited to {chosen.most_vertices} "
            f"vertices, and this graph has {graph.order:,}; "
            "for a join, measure its parts and multiply"
        )
    if callable(bound):
        return _sampled(graph, bound)
    measure = import_module(f"cliquebound.{_ENGINES[engine]}").measure
    options = chosen.largest_block, chosen.is_fractional, chosen.has_conflicts
    omega, chi, leaves = measure(graph, *options)
    exponent = math.log2(leaves) / max(graph.order, 1)
    return Hardness(graph.order, omega, chi, leaves, exponent, bound)


def _sampled(graph: Graph, function: Any) -> SampledHardness:
    """Measure the hardness under the user's bound, and sample the properties that it must have."""
    from cliquebound.properties import bound_checks
    from cliquebound.properties.invariants import Invariants
    from cliquebound.reference.basics.adjacency import induced
    from cliquebound.reference.framework.solver import Solver
    from cliquebound.reference.hardness import fewest_leaves
    from cliquebound.reference.zykov import subset_omega

    if isinstance(function, Solver) and not function.bound:
        raise InputError(f"{function.__name__} was not made from a bound; pass the bound itself")
    bound = (
        function.bound if isinstance(function, Solver) else None
    ) or bound_checks.integer_bound(function)
    rows, unsound = graph.neighbour_sets(), bound_checks.unsound_on(bound)
    omega = subset_omega(rows)

    def on_subset(vertices: frozenset[int]) -> int:
        nonlocal unsound
        value = bound(induced(rows, sorted(vertices))) if vertices else 0
        if value < omega(vertices) and not unsound:
            unsound = Graph.from_matrix(graph.induced(sorted(vertices)).matrix())
        return max(value, omega(vertices))

    leaves, pair = fewest_leaves(rows, on_subset), bound_checks.not_superadditive_on(bound, graph)
    exponent, known = math.log2(leaves) / max(graph.order, 1), Invariants(graph)
    text = "The lower bound for joins does not follow, because the bound is not "
    if unsound:
        text += f"sound: {bound_checks.shortfall(bound, unsound)}."
    elif pair:
        text += f"superadditive: the join of {pair[0]!r} and {pair[1]!r} gets less than their sum."
    else:
        text = (
            f"{consequence(leaves, exponent, _OWN)} That needs the bound to be sound, and "
            "superadditive over joins. Both were only sampled, not proved."
        )
    figures = graph.order, known.omega, known.chi, leaves, exponent
    verdicts = not unsound, not pair, not (unsound or pair)
    name = getattr(function, "__name__", "<lambda>")
    return SampledHardness(*figures, "own" if name == "<lambda>" else name, *verdicts, text)


def consequence(leaves: int, exponent: float, bound: Bound) -> str:
    """A sentence that says what a hardness of `leaves` means for the joins of the graph."""
    if leaves == 1:
        return f"Nothing follows for joins of this graph: {bound.searches} may find them easy."
    return (
        f"On the join of q copies of this graph, {bound.searches} has at least "
        f"{leaves}^q = 2^({exponent:.4f} n) leaves."
    )
