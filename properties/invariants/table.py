"""The table of the invariants and operations that a proposition may use.

The language, ``cliquebound invariants`` and the help all read `TABLE`. To add an invariant:

1. Add a row to `TABLE`, made by `_number`, `_truth` or `_list`. Its key is the name in a statement,
   and its text is the meaning that the help shows. For example::

       "leaves": _number("the number of leaves", lambda g: g.degree_of.count(1)),

2. Add its line to docs/language.md, and a definition that shares no code with it to `OF_ONE_GRAPH`
   in tests/properties/test_invariants.py. A test fails until each is there.

A row's function gets the graph as `Forms`, and its result is cached. It can read `g.order`,
`g.degree_of`, `g.neighbours_of`, `g.edges`, `g.matrix`, `g.rows` (bitsets), `g.graph` or
`g.networkx`, and every other invariant, such as `g.chi`. A function of more than a line goes in
`structure`, or in `by_solvers` if it calls a solver.

A number must be exact: an `int`, FLINT's `fmpq` or `INFINITY`, and never a float. Raise `Undefined`
on a graph that has no such value. In a long loop call `g.check_time()`, which raises `Undecided`
when the time is up.

An operation on graphs is a row made by `_operation`, and a function of G's vertices one made by
`_in_g`. ``conjecture --family`` can prove a statement about an invariant only if that also has a
formula in `JOIN_FORMULAS` of conjectures/joins.py.
"""

from collections.abc import Callable
from enum import StrEnum
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from flint import fmpz_mat

from cliquebound.properties.invariants import by_solvers, operations, structure
from cliquebound.properties.invariants.arithmetic import EXACT
from cliquebound.properties.invariants.domination import domination_number
from cliquebound.properties.invariants.forms import Forms
from cliquebound.properties.invariants.spectra import Spectrum


class Kind(StrEnum):
    """What a term stands for. The values complete the sentence "expected ..."."""

    NUMBER = "a number"
    TRUTH = "a condition, such as omega <= chi"
    LIST = "a list of numbers"
    GRAPH = "a graph"
    VERTEX = "a vertex"
    VERTICES = "a set of vertices"
    EDGES = "a set of edges"


class Entry(NamedTuple):
    """One row of the table.

    Attributes:
        gives: The kind of its value.
        meaning: Its description in the help.
        compute: The function that computes it.
        takes: The kinds of its arguments in a statement.
        is_in_g: Whether it always refers to the graph G, and so takes no graph as an argument.
    """

    gives: Kind
    meaning: str
    compute: Callable[..., Any]
    takes: tuple[Kind, ...] = (Kind.GRAPH,)
    is_in_g: bool = False


def _number(meaning: str, compute: Callable[[Forms], Any]) -> Entry:
    """A row for an invariant that is a number."""
    return Entry(Kind.NUMBER, meaning, compute)


def _truth(meaning: str, compute: Callable[[Forms], bool]) -> Entry:
    """A row for a property that a graph has or lacks."""
    return Entry(Kind.TRUTH, meaning, compute)


def _list(meaning: str, compute: Callable[[Forms], list[int] | Spectrum]) -> Entry:
    """A row for an invariant that is a list of numbers, with the largest first."""
    return Entry(Kind.LIST, meaning, compute)


def _operation(meaning: str, compute: Callable[..., Any], graphs: int = 2) -> Entry:
    """A row for an operation on one or two `graphs`, computed on adjacency matrices."""
    return Entry(Kind.GRAPH, meaning, compute, (Kind.GRAPH,) * graphs)


def _in_g(gives: Kind, meaning: str, compute: Callable[..., Any], vertices: int = 0) -> Entry:
    """A row for a function of so many `vertices` of G. `compute` gets G's `Forms`, then those."""
    return Entry(gives, meaning, compute, (Kind.VERTEX,) * vertices, is_in_g=True)


# The invariants that the paper uses, which are shown with every counterexample.
PAPERS_NUMBERS = ("n", "m", "alpha", "omega", "chi", "gap")

TABLE: dict[str, Entry] = {
    "n": _number("the number of vertices", lambda g: g.order),
    "m": _number("the number of edges", lambda g: sum(g.degree_of) // 2),
    "alpha": _number("the independence number", lambda g: by_solvers.largest_set(g, "alpha")),
    "omega": _number("the clique number", lambda g: by_solvers.largest_set(g, "omega")),
    "chi": _number("the chromatic number", by_solvers.chromatic_number),
    "gap": _number("chi - omega", lambda g: g.chi - g.omega),
    "fractional_chi": _number(
        "the fractional chromatic number", by_solvers.fractional_chromatic_number
    ),
    "max_degree": _number("the largest degree", lambda g: EXACT.extreme(g.degrees[:1], 1)),
    "min_degree": _number("the smallest degree", lambda g: EXACT.extreme(g.degrees[-1:], 1)),
    "degeneracy": _number("the largest min_degree of a subgraph", structure.degeneracy),
    "matching": _number("the most edges of which no two meet", structure.matching_number),
    "domination": _number(
        "the fewest vertices that every other vertex has a neighbour among",
        partial(domination_number, is_independent=False),
    ),
    "independent_domination": _number(
        "the size of a smallest maximal independent set",
        partial(domination_number, is_independent=True),
    ),
    "diameter": _number(
        "the largest distance; undefined unless connected", lambda g: int(g.finite_distances.max())
    ),
    "radius": _number(
        "the least eccentricity; undefined unless connected",
        lambda g: int(g.finite_distances.max(axis=1).min()),
    ),
    "girth": _number("the length of a shortest cycle; infinite for a forest", structure.girth),
    "triangles": _number(
        "the number of triangles", lambda g: sum(structure.common_neighbours(g)) // 3
    ),
    "residue": _number("the zeros that the Havel-Hakimi process ends with", structure.residue),
    "annihilation": _number("the most degrees that add up to m or less", structure.annihilation),
    "rank": _number(
        "the rank of the adjacency matrix", lambda g: fmpz_mat(g.integer_matrix.tolist()).rank()
    ),
    "connected": _truth("it has exactly one component", structure.is_connected),
    "tree": _truth("it is connected and has no cycle", lambda g: g.m == g.n - 1 and g.connected),
    "bipartite": _truth("it has no odd cycle", structure.is_bipartite),
    "regular": _truth("all degrees are equal", lambda g: len(set(g.degree_of)) <= 1),
    "complete": _truth("every two vertices are adjacent", lambda g: 2 * g.m == g.n * (g.n - 1)),
    "planar": _truth("it can be drawn without crossings", structure.is_planar),
    "triangle_free": _truth(
        "it has no triangle", lambda g: not any(structure.common_neighbours(g))
    ),
    "claw_free": _truth("no vertex has three independent neighbours", structure.is_claw_free),
    "critical": _truth(
        "every proper subgraph has a smaller chi", partial(by_solvers.is_critical, by_edges=True)
    ),
    "vertex_critical": _truth(
        "deleting any vertex lowers chi", partial(by_solvers.is_critical, by_edges=False)
    ),
    "degrees": _list("the degrees", lambda g: sorted(g.degree_of, reverse=True)),
    "spectrum": _list(
        "the eigenvalues of the adjacency matrix", lambda g: Spectrum(g.integer_matrix)
    ),
    "laplacian_spectrum": _list(
        "the eigenvalues of the Laplacian matrix",
        lambda g: Spectrum(-g.integer_matrix + np.diag(g.degree_of)),
    ),
    "distance_spectrum": _list(
        "the eigenvalues of the distance matrix; undefined unless connected",
        lambda g: Spectrum(g.finite_distances),
    ),
    "complement": _operation("it has the edges that G lacks", operations.complement, 1),
    "line_graph": _operation("the edges of G, adjacent if they meet", operations.line_graph, 1),
    "mycielskian": _operation("Mycielski's construction on G", operations.mycielskian, 1),
    "join": _operation(
        "G and H, with every edge between them", partial(operations.side_by_side, are_joined=True)
    ),
    "union": _operation(
        "G and H, with no edge between them", partial(operations.side_by_side, are_joined=False)
    ),
    "cartesian": _operation("the Cartesian product", operations.cartesian),
    "strong": _operation("the strong product", operations.strong),
    "tensor": _operation("the tensor, or categorical, product", operations.tensor),
    "lexicographic": _operation("G with a copy of H for each vertex", operations.lexicographic),
    "V": _in_g(Kind.VERTICES, "the vertices of G", lambda g: range(g.order)),
    "E": _in_g(Kind.EDGES, "the edges of G, each once", lambda g: g.edges),
    "degree": _in_g(Kind.NUMBER, "the degree of a vertex", lambda g, v: g.degree_of[v], 1),
    "neighbours": _in_g(
        Kind.VERTICES, "the neighbours of a vertex", lambda g, v: g.neighbours_of[v], 1
    ),
    "distance": _in_g(
        Kind.NUMBER,
        "the length of a shortest path; undefined if there is none",
        structure.distance,
        2,
    ),
}

# The names of the rows that are invariants of one graph, and so attributes of `Invariants`.
INVARIANTS = [n for n, entry in TABLE.items() if entry.gives != Kind.GRAPH and not entry.is_in_g]


def usage(name: str) -> str:
    """How a name of the table is written, such as ``join(G, H)`` or ``chi``."""
    entry = TABLE[name]
    if name in INVARIANTS or not entry.takes:
        return name
    letters = "GH" if entry.gives == Kind.GRAPH else "uv"[-len(entry.takes) :]
    return f"{name}({', '.join(letters[: len(entry.takes)])})"


def sections() -> dict[str, dict[str, str]]:
    """The meaning of each name, under a heading for each sort of name."""
    headings = {
        Kind.NUMBER: "Numbers",
        Kind.TRUTH: "True or false",
        Kind.LIST: "Lists, with the largest first",
        Kind.GRAPH: "Graphs",
    }
    grouped: dict[str, dict[str, str]] = {}
    for name, entry in TABLE.items():
        heading = "Vertices and edges" if entry.is_in_g else headings[entry.gives]
        grouped.setdefault(heading, {})[usage(name)] = entry.meaning
    return grouped
