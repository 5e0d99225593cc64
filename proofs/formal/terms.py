"""Python's graphs, traces and certificates as Coq terms."""

from collections.abc import Sequence
from dataclasses import astuple
from numbers import Integral
from typing import Any, NamedTuple

from cliquebound.graphs import Graph
from cliquebound.proofs.certificates.checker import Step
from cliquebound.proofs.samples.sample_proofs import Proof
from cliquebound.reference.framework.events import Coloured, Event
from cliquebound.reference.framework.solver import Solver


class Trace(NamedTuple):
    """A search by `exact_mc`, and the Q_max and Calls that START returned."""

    graph: Graph
    events: list[Event]
    best: Sequence[int]
    calls: int

    @classmethod
    def of(cls, exact_mc: Solver, graph: Graph, **heuristics: Any) -> "Trace":
        events, (best, calls) = exact_mc.record(graph, **heuristics)
        return cls(graph, events, best, calls)


def term(value: Any) -> str:
    """The Coq term for a number, or for lists of numbers to any depth."""
    return str(value) if isinstance(value, Integral) else f"[{';'.join(map(term, value))}]"


def rows(graph: Graph) -> list[list[int]]:
    return [graph.neighbours(v).tolist() for v in range(graph.order)]


def graph_term(graph: Graph) -> str:
    return f"(from_lists {term(rows(graph))})"


def acceptance(trace: Trace) -> str:
    """A term that says whether the checker in lemmas/Replay.v accepts the trace."""
    events = ";".join(map(event_term, trace.events))
    result = f"{{| Q_max := {term(trace.best)}; Calls := {trace.calls} |}}"
    return f"accepts {graph_term(trace.graph)} [{events}] {result}"


def event_term(event: Event) -> str:
    """The term for an event, less its conflicts. EXACT_MC has none: its bound is its classes."""
    values = (event.classes, event.bound) if isinstance(event, Coloured) else astuple(event)
    return " ".join([type(event).__name__, *map(term, values)])


def certification(proof: Proof) -> str:
    """A term that says whether the checker in lemmas/Steps.v accepts the proof."""
    weight = f"(fun v => nth v {term(proof.weights)} 0)"
    steps = ";".join(map(_step_term, proof.steps))
    return f"proves {graph_term(proof.graph)} {weight} {term(proof.clique)} [{steps}]"


def _step_term(step: Step) -> str:
    if "peel" in step:
        return f"Peel {term(step['peel'])}"
    branch = term(step.get("branch", []))
    if "blocks" in step:
        return f"Blocks {branch} {_with_amounts(list(map(term, step['blocks'])), step['bounds'])}"
    classes = _with_amounts(list(map(term, step.get("classes", []))), step.get("shares"))
    groups = [
        f"[{';'.join(f'({v},{term(numbers)})' for v, *numbers in conflicts)}]"
        for conflicts in step.get("absorbed", [])
    ]
    return f"Classes {branch} {classes} {_with_amounts(groups, step.get('amounts'))}"


def _with_amounts(items: list[str], amounts: list[int] | None) -> str:
    pairs = zip(items, [1] * len(items) if amounts is None else amounts, strict=True)
    return f"[{';'.join(f'({item},({amount})%Z)' for item, amount in pairs)}]"
