"""The checks of the exercises that ask for a function.

Each check tries the function on many graphs. It returns the feedback for a right answer, or raises
`Wrong` with the first graph on which the function fails, shrunk where that is possible.
"""

import random
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache, lru_cache, partial
from itertools import permutations
from numbers import Integral
from typing import Any

from cliquebound.exercises.calling import COLOURINGS, ORDERINGS, SOLVERS, StudentFunction
from cliquebound.exercises.feedback import SEE_GRAPH, OutOfSteps, TooSlow, Wrong, require
from cliquebound.graphs import Graph, InputError, complement, join, shuffled
from cliquebound.graphs.errors import counted, quoted
from cliquebound.graphs.families import c5, cycle, moon_moser
from cliquebound.proofs.samples.small_graphs import (
    all_graphs,
    seeded_graphs,
    seeded_joins,
    seeded_traps,
)
from cliquebound.properties.shrinking import shrink
from cliquebound.reference import exact_mc, mcq
from cliquebound.reference.basics.adjacency import join_parts
from cliquebound.reference.framework.guards import (
    checked_colouring,
    checked_ordering,
    require_clique,
)
from cliquebound.user_code.bounds import branch_and_bound

# A test of the student's function on one graph. It raises `Wrong`, or the `InputError` of a guard.
Judge = Callable[[Graph], None]

# The most vertices of a failing graph that is shrunk.
_LARGEST_SHRUNK = 40
# The most edges of a failing graph that the feedback lists.
_MOST_EDGES_SHOWN = 40
_ENDLESS = "Does a loop never end?"
# The largest q for which a student's order is tried on C(5,q), the join of q five-cycles.
_LARGEST_Q_FOR_ORDERS = 6
# The values of q for which a student's bound is tried on C(5,q). At the last, 2^q is beyond the
# budget of any search inside a bound.
_QS_FOR_BOUNDS = (1, 2, 3, 5, 8, 21)
# The q for which the feedback compares the calls with a student's bound to those of EXACT_MC.
_Q_IN_FEEDBACK = 8
# The number of independent triples in the join that only a solver with a bound can finish.
_TRIPLES = 16
_CYCLE_HINT = (
    "A five-cycle needs 3 colours, and it is no join. Look for three classes that no clique meets "
    "all of, or treat so small a graph exactly."
)
_PATH_HINT = (
    "What is left of one five-cycle is a path, or pieces of one, so it has no triangle. First-fit "
    "can still give a path 3 colours. Make the bound exact on these small graphs too."
)
_JOIN_HINT = (
    "No proper colouring of C(5,q) has fewer than 3q classes. Look for three classes that no "
    "clique meets all of, or take the join apart."
)
_MIXED_JOIN_HINT = (
    "This graph is a join of five-cycles and pieces of them. The bound is exact on each such part "
    "alone, and omega adds over the parts of a join."
)


def colours_properly(answer: Any) -> str:
    """Check exercise 2: a proper colouring, with at most the largest degree plus one colours."""
    colour = checked_colouring(StudentFunction(answer, SOLVERS + COLOURINGS, _ENDLESS))

    def judge(graph: Graph) -> None:
        classes, degree = colour(graph.neighbour_sets()), int(graph.degrees().max(initial=0))
        require(
            len(classes) <= degree + 1,
            f"It makes {len(classes)} classes, {classes}, where the largest degree is {degree}. "
            "Open a new class only for a vertex that fits no other.",
        )

    _try_all(judge, _usual_graphs())
    return f"It is proper and within the limit on {_tried()}. Give it to exact_mc as colouring=."


def finds_maximum_cliques(answer: Any) -> str:
    """Check exercise 5: a solver that is right, and has a bound."""
    solve = StudentFunction(
        answer, SOLVERS, "Cut a branch when its colours cannot beat the best clique."
    )

    def judge(graph: Graph) -> None:
        adjacency = graph.neighbour_sets()
        returned = solve(adjacency)
        require(isinstance(returned, Iterable), f"It returns {quoted(returned)}, not vertices.")
        clique, best = list(returned), _maximum_clique(graph)
        require_clique(adjacency, clique, "the answer")
        require(len(clique) == len(best), f"It returns {clique}, but {best} is a larger clique.")

    _try_all(judge, _usual_graphs())
    name = f"the join of {_TRIPLES} independent triples, with 3^{_TRIPLES} maximal cliques"
    _try_one(judge, _renumbered(moon_moser(_TRIPLES), 0), name)
    return f"It is right on {_tried()}, and needs few steps for {name}."


def meets_the_lower_bound(answer: Any) -> str:
    """Check exercise 6: an order with which EXACT_MC makes exactly 2^q calls on C(5,q)."""
    order = checked_ordering(StudentFunction(answer, SOLVERS + ORDERINGS, _ENDLESS))

    def judge(q: int, graph: Graph) -> None:
        vertices = order(graph.neighbour_sets())
        nodes = exact_mc(graph, ordering=vertices).nodes
        require(
            nodes == 2**q,
            f"In the order {vertices} EXACT_MC makes {nodes:,} calls, not {2**q}. It branches "
            "from the last class. Which vertices lower the bound as soon as they are done with?",
        )

    for q in range(1, _LARGEST_Q_FOR_ORDERS + 1):
        _try_one(partial(judge, q), c5(q), f"C(5,{q})")
        for seed in range(8):
            _try_one(partial(judge, q), _renumbered(c5(q), seed), f"C(5,{q}), numbered at random")
    return (
        f"It gives exactly 2^q calls up to q = {_LARGEST_Q_FOR_ORDERS}, in each numbering tried. "
        "By Proposition 6.1, no order and no proper colouring gives fewer."
    )


def beats_the_lower_bound(answer: Any) -> str:
    """Check exercise 7: a bound that is sound, and exact on C(5,q) and its induced subgraphs."""
    student_bound = StudentFunction(
        answer, SOLVERS, "A bound must cost less than the search that it saves."
    )

    def bound_and_omega(graph: Graph) -> tuple[int, int]:
        bound, best = student_bound(graph.neighbour_sets()), _maximum_clique(graph)
        if not isinstance(bound, Integral):
            raise Wrong(f"It returns {quoted(bound)}, not an integer.")
        require(
            int(bound) >= len(best),
            f"It returns {bound}, but {best} is a clique, which a search would then miss.",
        )
        return int(bound), len(best)

    def is_sound(graph: Graph) -> None:
        bound_and_omega(graph)

    def is_tight(hint: str, graph: Graph) -> None:
        bound, omega = bound_and_omega(graph)
        require(bound == omega, f"It returns {bound}, and omega is {omega}. {hint}")

    _try_all(is_sound, _usual_graphs())
    # The parts come before their joins, so that a hint is about the first thing to repair.
    for whole in _in_every_numbering(5):
        _try_one(partial(is_tight, _CYCLE_HINT), whole, "C(5,1)")
    for size in range(1, 5):
        for piece in _in_every_numbering(size):
            _try_one(partial(is_tight, _PATH_HINT), piece, "C(5,1) less some vertices")
    for q in _QS_FOR_BOUNDS:
        _try_one(
            partial(is_tight, _JOIN_HINT), _renumbered(c5(q), q), f"C(5,{q}), numbered at random"
        )
        for part in _random_subgraphs(q):
            _try_one(partial(is_tight, _MIXED_JOIN_HINT), part, f"C(5,{q}) less some vertices")
        _try_all(is_sound, _lookalikes(q))
    search, q = branch_and_bound(student_bound), _Q_IN_FEEDBACK
    return (
        f"It is never below omega on {_tried()}, and exact on C(5,q) at each q tried, up to "
        f"{_QS_FOR_BOUNDS[-1]}. On C(5,{q}), branch_and_bound(bound=yours) needs "
        f"{counted(search(c5(q)).nodes, 'call')}, where EXACT_MC needs {exact_mc(c5(q)).nodes}; "
        'trace_page("c5:3", branch_and_bound(yours), against="exact_mc") shows both. '
        "Proposition 6.1 stands: this bound falls below chi, so it is no colouring."
    )


def _renumbered(graph: Graph, seed: int) -> Graph:
    return Graph.from_matrix(shuffled(graph, seed).matrix())


@cache
def _usual_graphs() -> list[Graph]:
    """All graphs of 1 to 7 vertices, the smaller first, then the one with none, and larger ones."""
    larger = [*seeded_joins(20), *seeded_traps(20), *seeded_graphs(42, range(8, 25, 2))]
    return [
        *all_graphs(),
        Graph.from_edges(0, []),
        *(_renumbered(graph, seed) for seed, graph in enumerate(larger)),
    ]


def _try_all(judge: Judge, graphs: Iterable[Graph]) -> None:
    """Judge each graph, and raise `Wrong` on the first that fails, after shrinking it.

    The judge's rule must apply to every graph, so that a subgraph can show the fault too.
    """
    for graph in graphs:
        if fault := _fault(judge, graph):
            if graph.order <= _LARGEST_SHRUNK and not isinstance(fault, TooSlow):
                graph, fault = _shrunk(judge, graph, fault)
            raise Wrong(f"{fault} {_described(graph)}", graph.neighbour_sets())


def _try_one(judge: Judge, graph: Graph, name: str) -> None:
    """Judge one graph, and raise `Wrong` with its `name` if it fails. It is not shrunk."""
    if fault := _fault(judge, graph):
        raise Wrong(f"{fault} The graph is {name}{SEE_GRAPH}.", graph.neighbour_sets())


def _fault(judge: Judge, graph: Graph) -> Wrong | None:
    """Return what the judge finds wrong on the graph, or None."""
    try:
        judge(graph)
    except Wrong as fault:
        return fault
    except InputError as error:
        return Wrong(f"{str(error)[0].upper()}{str(error)[1:]}.")
    return None


def _shrunk(judge: Judge, graph: Graph, fault: Wrong) -> tuple[Graph, Wrong]:
    """Return a small subgraph that still fails, with its fault. A slow call ends the shrinking."""
    smallest = graph, fault

    def still_fails(subgraph: Graph) -> bool:
        nonlocal smallest
        subgraph = Graph.from_matrix(subgraph.matrix())  # Numbered from 0 again.
        found = _fault(judge, subgraph)
        if found and not isinstance(found, OutOfSteps):
            smallest = subgraph, found
        if isinstance(found, TooSlow):
            raise found
        return found is not None

    with suppress(TooSlow):
        shrink(graph, still_fails)
    return smallest


def _described(graph: Graph) -> str:
    edges = counted(graph.size, "edge")
    if 0 < graph.size <= _MOST_EDGES_SHOWN:
        edges += ", " + " ".join(f"{u}-{v}" for u, v in graph.edges().tolist())
    return f"The graph has {counted(graph.order, 'vertex')} and {edges}{SEE_GRAPH}."


@lru_cache(maxsize=2048)
def _maximum_clique(graph: Graph) -> list[Any]:
    parts = join_parts(graph.neighbour_sets())
    return [v for part in parts for v in mcq(graph.induced(part)).clique]


def _in_every_numbering(size: int) -> Iterator[Graph]:
    """The induced subgraphs of a five-cycle that have `size` vertices."""
    matrix = c5(1).matrix()
    for others in permutations(range(1, 5), size - 1):
        kept = [0, *others]
        yield Graph.from_matrix(matrix[kept][:, kept])


def _random_subgraphs(q: int) -> Iterator[Graph]:
    """Yield four induced subgraphs of C(5,q), with at least 3q vertices each."""
    rng = random.Random(q)
    for _ in range(4):
        kept = rng.sample(range(5 * q), rng.randrange(3 * q, 5 * q))
        yield Graph.from_matrix(c5(q).induced(kept).matrix())


def _lookalikes(q: int) -> Iterator[Graph]:
    """Yield graphs like C(5,q) with a larger clique: with an extra edge, or the same degrees."""
    yield _renumbered(Graph.from_edges(5 * q, [*c5(q).edges().tolist(), [0, 2]]), q)
    if q >= 2:
        yield _renumbered(join(c5(q - 2), complement(cycle(10))), q)


def _tried() -> str:
    return f"{counted(len(_usual_graphs()), 'graph')}, among them all of up to 7 vertices"
