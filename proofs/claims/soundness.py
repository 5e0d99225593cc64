"""Our claims that our own solvers and checker are right, without which no count is evidence."""

from collections.abc import Callable, Iterable
from typing import Any

from cliquebound import reference
from cliquebound.graphs import Graph, InputError, families
from cliquebound.proofs.harness.claim import (
    CheckFailed,
    Evidence,
    Steps,
    claim,
    require,
    require_equal,
)
from cliquebound.proofs.harness.subject import Subject
from cliquebound.proofs.samples.sample_proofs import Proof
from cliquebound.proofs.samples.small_graphs import (
    described,
    seeded_graphs,
    seeded_joins,
    seeded_traps,
)
from cliquebound.reference.basics.adjacency import is_clique
from cliquebound.reference.framework.events import Call, Coloured, Event, Improved
from cliquebound.reference.framework.solver import Solver
from cliquebound.reference.zykov import subset_omega

_GRAPHS = [*seeded_graphs(48, range(12, 24)), *seeded_joins(12), *seeded_traps(21)]
_SCOPE = f"{len(_GRAPHS)} graphs of up to {max(graph.order for graph in _GRAPHS)} vertices"
# Each solver must improve on its first clique in at least this many searches, or the check would
# show little.
_FEWEST_IMPROVING = 8
# `auto` finds its cliques by local search, and `zykov` has no bound that could be wrong.
_NOT_COUNTED = ("auto", "zykov", "exact_mc")


def _audit(name: str, graph: Graph, events: Iterable[Event], omega: Callable[..., int]) -> bool:
    """Compare each bound and the answer with brute force.

    Returns whether the search improved on its first clique.
    """
    cliques: list[Any] = []
    node = Call((), ())
    for event in events:
        match event:
            case Call():
                node = event
            case Improved(clique):
                cliques.append(clique)
            case Coloured(bound=bound):
                needed = max(map(len, cliques), default=0) - len(node.clique)
                if omega(frozenset(node.candidates)) > max(bound, needed):
                    raise CheckFailed(f"{name} has an unsound bound on {described(graph)}")
    best = max(cliques, key=len)
    is_maximum = len(set(best)) == omega(frozenset(range(graph.order)))
    if not (is_maximum and is_clique(graph.neighbour_sets(), best)):
        raise CheckFailed(f"{name} misses the maximum clique of {described(graph)}")
    return len(cliques[0]) < len(best)


def _examine(name: str, solver: Solver, twin: Any, oracles: list[Callable[..., int]]) -> int:
    """Audit a solver, compare it with its twin, and count the searches that improved a clique."""
    improving = 0
    for graph, omega in zip(_GRAPHS, oracles, strict=True):
        improving += _audit(name, graph, solver.steps(graph), omega)
    if twin:
        for graph in _GRAPHS:
            plain, compiled = ((r.clique, r.nodes) for r in (solver(graph), twin(graph)))
            require_equal(compiled, plain, f"the clique and the nodes of {name}'s twin")
    require(improving >= _FEWEST_IMPROVING, f"{name} improved its clique in {improving} searches")
    return improving


def _oracles() -> list[Callable[..., int]]:
    return [subset_omega(graph.neighbour_sets()) for graph in _GRAPHS]


@claim(
    "sound-exact-mc",
    "exact_mc is right, and counts right",
    Evidence.SAMPLED,
    _SCOPE,
    states="Not in the paper. Our exact_mc finds a maximum clique, and its Calls are its calls.",
    in_paper=False,
)
def exact_mc_is_sound(subject: Subject) -> Steps:
    improving = _examine("exact_mc", subject.exact_mc, subject.twin("exact_mc"), _oracles())
    yield f"It and its twin are right on all. On {improving} the first clique is not maximum."
    for graph in _GRAPHS:
        events, (best, calls) = subject.exact_mc.record(graph)
        result = subject.exact_mc(graph)
        made = sum(isinstance(event, Call) for event in events)
        require_equal((calls, result.nodes), (made, made), "Calls and the reported nodes")
        require_equal(sorted(best), result.clique, "Q_max")
    yield "START's own Q_max and Calls are the clique and the nodes that it reports."


@claim(
    "sound-solvers",
    "the other solvers are right",
    Evidence.SAMPLED,
    _SCOPE,
    states="Not in the paper. Each solver whose nodes we count has a sound bound, and finds a "
    "maximum clique.",
    in_paper=False,
)
def solvers_are_sound(subject: Subject) -> Steps:
    from cliquebound import optimized

    solvers = {name: getattr(reference, name) for name in reference.__all__}
    names = [n for n, s in solvers.items() if isinstance(s, Solver) and n not in _NOT_COUNTED]
    oracles = _oracles()
    fewest = min(
        _examine(
            name, subject.solver(name), name in optimized.__all__ and subject.twin(name), oracles
        )
        for name in names
    )
    yield f"Every bound and answer is held to brute force, for {', '.join(names)}."
    yield f"For each of them the first clique is not maximum on {fewest} or more of the graphs."
    yield "Each compiled twin gives the same clique from the same number of nodes."


_WRONG_HEURISTICS: dict[str, dict[str, Any]] = {
    "a class that holds an edge": {"colouring": lambda graph: [list(graph)]},
    "a colouring that leaves out a vertex": {"colouring": lambda graph: [[v] for v in graph][1:]},
    "an order that leaves out a vertex": {"ordering": lambda graph: list(graph)[1:]},
    "a first clique that is none": {"clique": list},
    "a first clique that repeats a vertex": {"clique": lambda graph: [0, 1, 0]},
}


@claim(
    "sound-guards",
    "exact_mc refuses wrong heuristics",
    Evidence.SAMPLED,
    f"{len(_WRONG_HEURISTICS)} wrong heuristics",
    states="Not in the paper. Our exact_mc runs only with the proper heuristics that the theorems "
    "assume.",
    in_paper=False,
)
def guards_hold(subject: Subject) -> Steps:
    for what, heuristics in _WRONG_HEURISTICS.items():
        try:
            subject.exact_mc(families.cycle(5), **heuristics)
        except InputError:
            continue
        raise CheckFailed(f"exact_mc accepts {what}")
    yield f"It refuses {', '.join(_WRONG_HEURISTICS)}."


def _step(classes: list[list[int]], *branch: int) -> dict[str, Any]:
    return {"classes": classes, "branch": branch}


# For a triangle 0, 1, 2 beside the vertex 3. Each forgery claims less or more than 3 by one fault.
_TRIANGLE = Graph.from_edges(4, [(0, 1), (0, 2), (1, 2)])
_HONEST = ([0, 1, 2], [_step([[0, 3], [1], [2]])])
_FORGERIES: dict[str, tuple[list[int], list[dict[str, Any]]]] = {
    "a class that holds an edge": ([0, 1], [_step([[0, 3], [1, 2]])]),
    "too many classes": ([0, 1], [_step([[0, 3], [1], [2]])]),
    "a vertex left out": ([0, 1], [_step([[0, 3], [1]])]),
    "a branch left open": ([0, 1], [_step([[0, 3], [1]], 2)]),
    "blocks that add up to too much": (
        [0, 1],
        [{"blocks": [[0, 3], [1, 2]], "bounds": [1, 2]}, _step([[0, 3]]), _step([[1], [2]])],
    ),
    "blocks that leave out a vertex": (
        [0, 1],
        [{"blocks": [[0, 3], [1]], "bounds": [1, 1]}, _step([[0, 3]]), _step([[1]])],
    ),
    "a peeled vertex with too many neighbours": ([0, 1], [{"peel": [3, 0, 1, 2]}]),
    "a conflict that is none": ([0, 1], [{"classes": [[0, 3], [1]], "absorbed": [[[2, 0, 1]]]}]),
    "a class blamed twice": (
        [0, 1],
        [{"classes": [[3], [0]], "absorbed": [[[1, 0]], [[2, 0]]]}],
    ),
    "a branch that ends in a larger clique": (
        [0, 1],
        [_step([[0, 3], [1]], 2), _step([[0]], 1), _step([], 0)],
    ),
    "a clique that is none": ([0, 1, 2, 3], _HONEST[1]),
}
FORGED = {what: Proof(_TRIANGLE, [1] * 4, *forgery) for what, forgery in _FORGERIES.items()}


@claim(
    "sound-certificates",
    "the checker refuses false proofs",
    Evidence.SAMPLED,
    f"{len(_FORGERIES)} forgeries",
    states="Not in the paper. Our certificate checker accepts no proof of a wrong clique number.",
    in_paper=False,
)
def checker_is_sound(subject: Subject) -> Steps:
    honest = Proof(_TRIANGLE, [1] * 4, *_HONEST)
    require(honest.is_accepted_by(subject.check_certificate), "the checker refuses a true proof")
    for what, forgery in FORGED.items():
        require(
            not forgery.is_accepted_by(subject.check_certificate), f"the checker accepts {what}"
        )
    yield f"It accepts a true proof, and refuses {', '.join(_FORGERIES)}."


CLAIMS = [exact_mc_is_sound, solvers_are_sound, guards_hold, checker_is_sound]
