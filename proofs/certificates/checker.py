"""The certificate checker. It searches for nothing, and imports no solver.

A certificate is JSON Lines: a header with the answer, the steps of a proof, and an end mark.
A *goal* says that no clique, or no independent set, of some graph weighs more than a bound. The
first goal is the whole graph, with the weight of the answer. For the chromatic number, the first
goal says that the graph needs so many colours. Each step settles the current goal, leaving subgoals
that are settled next, depth first. `docs/certificates.md` specifies the steps, and `proofs/formal/`
proves them sound.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.proofs.certificates.changing_graph import ChangingGraph
from cliquebound.proofs.certificates.clique_rules import CliqueGoal, FixedGraph
from cliquebound.proofs.certificates.colouring_rules import ColouringGoal, GrowingGraph
from cliquebound.proofs.certificates.complement_rule import complemented
from cliquebound.proofs.certificates.goals import Goal
from cliquebound.proofs.certificates.header import (
    FORMAT_NAME,
    FORMAT_VERSION,
    Header,
    check_colouring_header,
    check_header,
    graph_digest,
    weights_digest,
)
from cliquebound.proofs.certificates.independence_rules import IndependenceGoal
from cliquebound.proofs.certificates.limits import Limits, MemoryBudget
from cliquebound.proofs.certificates.records import InvalidCertificate, Reader, Step, require

__all__ = [
    "FORMAT_NAME",
    "FORMAT_VERSION",
    "Checked",
    "CheckedColouring",
    "InvalidCertificate",
    "Step",
    "check",
    "check_colouring",
    "check_header",
    "graph_digest",
    "weights_digest",
]

# The keys that each format adds to the steps of the one before it.
_ADDED_KEYS = {
    1: "classes branch blocks bounds",
    2: "peel shares absorbed amounts",
    3: "pay fold drop take mirrors part bound complement orbit vertices generators "
    "cliques halves multipliers scale excluded partition learn by forget",
    4: "unit weighted weights subgraph join apex shadowed shadows merge product",
}


class Checked(NamedTuple):
    """What a valid certificate proves, in so many `steps`.

    `clique`, in vertex numbers, is a maximum clique, or, if `independent`, a maximum independent
    set. With weights, it is a heaviest one.
    """

    clique: list[int]
    steps: int
    independent: bool = False


class CheckedColouring(NamedTuple):
    """The graph needs at least so many `colours`. With a `colouring`, it needs exactly so many."""

    colours: int
    colouring: list[int] | None
    steps: int


def check(graph: Graph, lines: Iterable[bytes], weights: Sequence[int] | None = None) -> Checked:
    """Verify a certificate for a clique or an independent set, as it is read.

    Args:
        graph: The `Graph` that the certificate was made for.
        lines: The lines of the certificate.
        weights: A non-negative integer for each vertex, by default all 1.

    Returns:
        The answer that is proved, and the number of steps.

    Raises:
        InvalidCertificate: If a line is faulty. The message names the line.
        InputError: If the certificate's format needs a later release.
    """
    with _reading(lines) as reader:
        header = check_header(reader.take(), graph, weights)
        budget = Limits.of(graph).budget(header.version)
        first = _first_goal(
            graph, [1] * graph.order if weights is None else weights, header, budget
        )
        steps = _settle(first, reader, header.version, budget)
        _require_end(reader, steps)
    return Checked(header.clique, steps, header.independent)


def check_colouring(graph: Graph, lines: Iterable[bytes]) -> CheckedColouring:
    """Verify a certificate for the chromatic number as it is read."""
    with _reading(lines) as reader:
        version, colours, colouring = check_colouring_header(reader.take(), graph)
        if colouring is not None:
            _require_proper(graph, colouring, colours)
        budget = Limits.of(graph).budget(version)
        first = ColouringGoal(GrowingGraph(graph, budget), set(range(graph.order)), colours)
        steps = _settle(first.until_settled(), reader, version, budget)
        _require_end(reader, steps)
    return CheckedColouring(colours, colouring, steps)


@contextmanager
def _reading(lines: Iterable[bytes]) -> Iterator[Reader]:
    """Give a reader of the lines, and add the line's number to any `InvalidCertificate`."""
    reader = Reader(lines)
    try:
        yield reader
    except InvalidCertificate as error:
        raise InvalidCertificate(f"line {reader.line}: {error}") from None


def _require_end(reader: Reader, steps: int) -> None:
    end = reader.take()
    is_end = end == {"end": steps} and type(end["end"]) is int
    require(is_end, "the proof is complete, but no end mark follows")
    require(reader.is_exhausted(), "there is more after the end mark")


def _require_proper(graph: Graph, colouring: list[int], colours: int) -> None:
    require(len(colouring) == graph.order, "the colouring must give each vertex one colour")
    require(max(colouring, default=-1) < colours, f"the colouring has a colour from {colours} on")
    colour = np.array(colouring, np.int64)
    is_proper = not any(c in colour[graph.neighbours(v)] for v, c in enumerate(colouring))
    require(is_proper, "the colouring gives both ends of an edge the same colour")


def _first_goal(
    graph: Graph, weights: Sequence[int], header: Header, budget: MemoryBudget
) -> Iterator[Goal]:
    """Check the header's answer, and return the goal that nothing outweighs it."""

    def neighbours(vertex: int) -> list[int]:
        return list(graph.neighbours(vertex).tolist())

    members, noun = set(header.clique), "independent set" if header.independent else "clique"
    require(len(members) == len(header.clique), f"the {noun} repeats a vertex")
    require(max(members, default=-1) < graph.order, f"the {noun} has a vertex that the graph lacks")
    bound = sum(weights[v] for v in members)
    if header.independent:
        is_independent = all(members.isdisjoint(neighbours(v)) for v in members)
        require(is_independent, "the independent set holds an edge")
        changing = ChangingGraph(dict(enumerate(weights)), neighbours, budget)
        return IndependenceGoal(changing, bound).until_settled()
    is_clique = all(members.difference(neighbours(v)) == {v} for v in members)
    require(is_clique, "the clique is no clique")
    return iter(
        [CliqueGoal(FixedGraph(weights, neighbours, budget), set(range(graph.order)), bound)]
    )


def _settle(first: Iterator[Goal], reader: Reader, version: int, budget: MemoryBudget) -> int:
    """Apply steps, depth first, until no goal is left. Return the number of steps."""
    pending, held, steps = [first], [0], 0
    keys = {key for since in range(1, version + 1) for key in _ADDED_KEYS[since].split()}
    while pending:
        goal = next(pending[-1], None)
        if goal is None:
            pending.pop()
            budget.free(held.pop())
            continue
        require(goal.bound >= 0, "the steps above lead to a bound below 0")
        if goal.vertices or version == 1:
            step = reader.take()
            held.append(goal.held_by(step, reader.length))
            if not step.keys() <= keys:
                cause = f"the step has a key that does not belong to it in format {version}"
                raise InvalidCertificate(cause)
            budget.use(held[-1], "the steps nest more deeply")
            pending.append(
                complemented(goal, step) if "complement" in step else goal.subgoals(step)
            )
            steps += 1
    return steps
