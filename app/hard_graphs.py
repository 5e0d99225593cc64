"""How hard the joins of a small graph are for any search with a given kind of bound."""

import math
import re
from dataclasses import dataclass
from importlib import import_module
from typing import Any, NamedTuple

from cliquebound.graphs import Graph, GraphLike, InputError, as_graph
from cliquebound.graphs.errors import quoted

_ENGINES = {
    "optimized": "optimized.hardness.tables",
    "reference": "reference.hardness.ideal_bounds",
}


@dataclass(frozen=True, eq=False)
class Hardness(dict[str, Any]):
    """`leaves` is g, and `exponent` is log2(g) / `vertices`. It is also a dictionary of these."""

    vertices: int
    omega: int
    chi: int
    leaves: int
    exponent: float
    bound: str

    def __post_init__(self) -> None:
        self.update(vars(self))

    def is_harder_than(self, other: "Hardness") -> bool:
        """Whether its exponent is larger, in whole numbers."""
        return bool(self.leaves ** max(other.vertices, 1) > other.leaves ** max(self.vertices, 1))


@dataclass(frozen=True, eq=False)
class SampledHardness(Hardness):
    """Under the user's own bound. It is `sound` or `superadditive` if no sample said otherwise.

    Only then the lower bound for joins `follows`. The `text` says so, or shows the counterexample.
    """

    sound: bool
    superadditive: bool
    follows: bool
    text: str

    def __str__(self) -> str:
        return self.text


class Bound(NamedTuple):
    """`most_vertices` keeps the tables over all vertex sets within about a minute."""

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
    """The hardness g: on the join of q copies, any search with this bound has g^q leaves or more.

    `bound` is ``"chromatic"``, ``"fractional"``, ``"conflicts"`` or ``"blocks:K"``. It may also be
    a function as for `branch_and_bound`, or a solver made by that; the result is then a
    `SampledHardness`.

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
    from cliquebound.properties import bounds
    from cliquebound.properties.invariants import Invariants
    from cliquebound.reference.basics.adjacency import induced
    from cliquebound.reference.framework.solver import Solver
    from cliquebound.reference.hardness.measure import fewest_leaves
    from cliquebound.reference.zykov import subset_omega

    if isinstance(function, Solver) and not function.bound:
        raise InputError(f"{function.__name__} was not made from a bound; pass the bound itself")
    bound = (function.bound if isinstance(function, Solver) else None) or bounds.whole_bound(
        function
    )
    rows, unsound = graph.neighbour_sets(), bounds.unsound_on(bound)
    omega = subset_omega(rows)

    def on_subset(vertices: frozenset[int]) -> int:
        nonlocal unsound
        value = bound(induced(rows, sorted(vertices))) if vertices else 0
        if value < omega(vertices) and not unsound:
            unsound = Graph.from_matrix(graph.induced(sorted(vertices)).matrix())
        return max(value, omega(vertices))

    leaves, pair = fewest_leaves(rows, on_subset), bounds.not_superadditive_on(bound, graph)
    exponent, known = math.log2(leaves) / max(graph.order, 1), Invariants(graph)
    text = "The lower bound for joins does not follow, because the bound is not "
    if unsound:
        text += f"sound: {bounds.shortfall(bound, unsound)}."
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
    if leaves == 1:
        return f"Nothing follows for joins of this graph: {bound.searches} may find them easy."
    return (
        f"On the join of q copies of this graph, {bound.searches} has at least "
        f"{leaves}^q = 2^({exponent:.4f} n) leaves."
    )
