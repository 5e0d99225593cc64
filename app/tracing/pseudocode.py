"""The pseudocode that the trace page shows beside a search."""

from typing import NamedTuple

from cliquebound.registry import Algorithm


class Line(NamedTuple):
    """A line of pseudocode: its `step` in the paper, its `text`, and the `events` that light it.

    The events are the kinds of the frames in replay.js, separated by spaces.
    """

    step: str
    text: str
    events: str = ""


_EXACT_MC = [
    Line("A0", "order the vertices", "start"),
    Line("A1", "best = a heuristic clique", "first"),
    Line("", "EXACT_MC(G, level):"),
    Line("A2", "  if G is empty: keep Q if larger; return", "leaf improved"),
    Line("", "  Calls += 1", "call"),
    Line("A3", "  colour G in k classes", "coloured"),
    Line("A4", "  while level + k > |best|:", "branch cut"),
    Line("A5", "    add v, the last of class k, to Q", "branch"),
    Line("A6", "    EXACT_MC(N(v), level + 1)", "branch"),
    Line("A7", "    drop v from G, Q and class k; update k", "backtrack"),
]
_FIRST_CLIQUE = Line("", "best = a first clique", "first")
_HEAD = [
    Line("", "search(candidates, level):", "start call"),
    Line("", "  if none: keep Q if larger; return", "leaf improved"),
]
_LOOP = [
    Line("", "  number them; keep any larger clique met", "coloured found"),
    Line("", "  while level + k > |best|, k the last number:", "branch cut"),
    Line("", "    add the last candidate v to Q", "branch"),
    Line("", "    search(its neighbours, level + 1)", "branch"),
    Line("", "    drop v from Q and the candidates", "backtrack"),
]
_TWO_WAY = [
    Line("", "  colour them, for a bound k", "coloured"),
    Line("", "  if level + k > |best|:", "branch cut"),
    Line("", "    add v, of least degree, to Q", "branch"),
    Line("", "    search(its neighbours, level + 1)", "branch"),
    Line("", "    drop v; search(the rest, level)", "backtrack"),
]


def _by_bound(name: str) -> list[Line]:
    """Return the loop of a solver that was made from the user's bound `name`."""
    return [
        Line("", f"  k = min({name}(candidates), their number)", "coloured"),
        Line("", "  while level + k > |best|:", "branch cut"),
        Line("", "    add the next candidate v to Q", "branch"),
        Line("", "    search(its neighbours, level + 1)", "branch"),
        Line("", "    drop v from Q and the candidates", "backtrack"),
        Line("", f"    k = min(k, {name}(candidates))", "backtrack"),
    ]


def pseudocode(algorithm: Algorithm, has_first_clique: bool) -> list[Line]:
    """Return an algorithm's lines. It `has_first_clique` if it reports one before any call."""
    if algorithm.name == "exact_mc" and not algorithm.own:
        return _EXACT_MC
    head = [_FIRST_CLIQUE, *_HEAD] if has_first_clique else _HEAD
    if algorithm.own and algorithm.own.bound:
        return head + _by_bound(algorithm.own.bound.__name__)
    return head + (_TWO_WAY if algorithm.branches_in_two else _LOOP)
