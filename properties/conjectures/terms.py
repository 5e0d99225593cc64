"""The terms that the parser builds a statement from: closures that each evaluate one node.

A term is a function of a `Scope`. A term that is true or false also leaves its *slack* in the
scope: how far it is from the opposite. The slack guides the search, and decides nothing.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.properties.invariants.arithmetic import Arithmetic, approximately
from cliquebound.properties.invariants.errors import Undecided, Undefined
from cliquebound.properties.invariants.spectra import Spectrum

# The slack of a condition that has no sides to compare, such as `connected`.
FAR = 1e6
# The reason for an `Undecided` when an evaluation has used up its steps.
TOO_COSTLY = "too costly: the generators take too many steps"
# How many items the generator expressions visit between two checks of the time limit.
_STEPS_BETWEEN_CHECKPOINTS = 1 << 12


class Side(NamedTuple):
    """A part of the statement, as `text`, and its `value` on a graph."""

    text: str
    value: Any
    is_of_vertices: bool = False


class Scope:
    """The `graphs` G and H, the `arithmetic`, and the state of one evaluation.

    Its generator expressions may visit `steps` items in all. If `sides` is a list, it collects what
    was compared. `variables` has the loop variables by key, and `remembered` the cached terms.
    """

    __slots__ = ("arithmetic", "graphs", "remembered", "sides", "slack", "steps", "variables")

    def __init__(self, graphs: Sequence[Any], arithmetic: Arithmetic, steps: int = 1 << 62) -> None:
        self.graphs, self.arithmetic, self.steps = graphs, arithmetic, steps
        self.slack = FAR
        self.sides: list[Side] | None = None
        self.variables: dict[int, Any] = {}
        self.remembered: dict[tuple[Any, ...], Any] = {}


Term = Callable[[Scope], Any]


class Loop(NamedTuple):
    """One ``for`` of a generator: the `keys` of its variables, its `items` and its `conditions`."""

    keys: list[int]
    items: Term
    conditions: list[Term]


def numbers_of(value: Any, scope: Scope) -> Any:
    """A list of the table, as numbers of the scope's arithmetic."""
    return scope.arithmetic.eigenvalues(value) if isinstance(value, Spectrum) else value


def shown(text: str, term: Term, is_of_vertices: bool = False) -> Term:
    """Wrap a term so that it also notes its value in the scope's `sides`."""

    def noting(scope: Scope) -> Any:
        value = term(scope)
        if scope.sides is not None:
            scope.sides.append(Side(text, value, is_of_vertices))
        return value

    return noting


def remembered(term: Term, keys: list[int]) -> Term:
    """Cache a term inside a loop, by the values of the variables `keys` that it depends on."""

    def recalled(scope: Scope) -> Any:
        key = (term, *map(scope.variables.__getitem__, keys))
        if key not in scope.remembered:
            scope.remembered[key] = term(scope)
        return scope.remembered[key]

    return recalled


def fact(term: Term) -> Term:
    """A term that is true or false, and has no slack of its own."""

    def holds(scope: Scope) -> bool:
        verdict, scope.slack = bool(term(scope)), FAR
        return verdict

    return holds


def comparison(first: Term, links: list[tuple[set[int], Term]]) -> Term:
    """A chain such as ``a <= b < c``. Each link has the signs of left - right that satisfy it."""

    def holds(scope: Scope) -> bool:
        left, slack, arithmetic = first(scope), FAR, scope.arithmetic
        for signs, term in links:
            difference = arithmetic.difference(left, right := term(scope))
            sign = arithmetic.sign(difference)
            distance = abs(approximately(difference)) if sign else 0.0
            if sign not in signs:
                scope.slack = min(distance, FAR)
                return False
            left, slack = right, min(distance, slack)
        scope.slack = slack
        return True

    return holds


def connective(operands: list[Term], deciding: bool) -> Term:
    """Return the term for ``or`` if `deciding` is true, and for ``and`` if it is false.

    Each operand that is never reached adds `FAR` to the slack, so the search works on the operands
    one after another.
    """

    def holds(scope: Scope) -> bool:
        slack = math.inf
        for place, operand in enumerate(operands, start=1):
            if operand(scope) == deciding:
                scope.slack += FAR * (len(operands) - place)
                return deciding
            slack = min(slack, scope.slack)
        scope.slack = slack
        return not deciding

    return holds


def generated(element: Term, loops: list[Loop]) -> Callable[[Scope], Iterator[Any]]:
    """The values of a generator expression, lazily."""
    (keys, items, conditions), inner = loops[0], loops[1:] and generated(element, loops[1:])
    key, *other_keys = keys

    def values(scope: Scope) -> Iterator[Any]:
        listed, variables = items(scope), scope.variables
        _spend(scope, len(listed))
        for item in listed:
            if other_keys:
                variables.update(zip(keys, item, strict=True))
            else:
                variables[key] = item
            if conditions and not all(condition(scope) for condition in conditions):
                continue
            if inner:
                yield from inner(scope)
            else:
                yield element(scope)

    return values


def _spend(scope: Scope, steps: int) -> None:
    """Take `steps` from the scope's budget, and raise `Undecided` if it is used up."""
    scope.steps -= steps
    if scope.steps < 0:
        raise Undecided(reason=TOO_COSTLY)
    if scope.steps % _STEPS_BETWEEN_CHECKPOINTS < steps:
        checkpoint()


def quantifier(
    verdicts: Callable[[Scope], Iterable[bool]], deciding: bool, variables: list[Side]
) -> Term:
    """Return the term for ``any`` if `deciding` is true, and for ``all`` if it is false.

    It notes the loop `variables` and the sides of the item that decided, or else of the closest
    one. Each of the `variables` comes with its key in the place of a value.
    """

    def holds(scope: Scope) -> bool:
        sides, slack, closest, verdict = scope.sides, FAR, list[Side](), not deciding
        start = len(sides or ())
        for verdict in verdicts(scope):
            if verdict == deciding or scope.slack < slack:
                slack = scope.slack
                if sides is not None:
                    closest = [one._replace(value=scope.variables[one.value]) for one in variables]
                    closest += sides[start:]
            if sides is not None:
                del sides[start:]
            if verdict == deciding:
                break
        if sides is not None:
            sides += closest
        scope.slack = slack
        return verdict

    return holds


def _as_index(number: Any, scope: Scope) -> int:
    """Return a number as an `int`, or raise `Undefined` if it is no integer."""
    if type(number) is int:
        return number
    floor = scope.arithmetic.floor(number)
    if not isinstance(floor, int) or scope.arithmetic.sign(number - floor):
        raise Undefined
    return floor


def item(items: Term, index: Term) -> Term:
    """Return the term for ``items[index]``, which is `Undefined` out of range."""

    def indexed(scope: Scope) -> Any:
        listed, place = items(scope), _as_index(index(scope), scope)
        if not -len(listed) <= place < len(listed):
            raise Undefined
        return listed[place]

    return indexed


def part(items: Term, ends: list[Term | None]) -> Term:
    """Return the term for a slice of `items`, whose `ends` are its start, stop and step."""

    def sliced(scope: Scope) -> Any:
        start, stop, step = (end and _as_index(end(scope), scope) for end in ends)
        if step == 0:
            raise Undefined
        return items(scope)[start:stop:step]

    return sliced
