"""A conjecture, which is a claim with an optional hypothesis, and the truth of either on a graph.

Each of the two is a *condition*: a `Statement` in the language, or a `Predicate` in Python.
"""

import inspect
from collections.abc import Callable, Mapping
from typing import Any

from cliquebound.graphs import InputError
from cliquebound.graphs.errors import quoted
from cliquebound.graphs.monitoring.interrupts import PromptInterrupts
from cliquebound.properties.conjectures.parser import Statement
from cliquebound.properties.conjectures.terms import FAR, Scope, Side
from cliquebound.properties.conjectures.user_functions import Function
from cliquebound.properties.invariants import Undecided, Undefined

ConditionLike = str | Callable[..., Any]

# The most combinations of values that are tried for invariants of which only bounds are known.
_MOST_CASES = 200


class Predicate:
    """A Python function of one `Graph`, or of two, in the place of a `Statement`."""

    names: frozenset[str] = frozenset()

    def __init__(self, function: Callable[..., Any], role: str) -> None:
        self.function, self._role = function, role
        name = getattr(function, "__name__", type(function).__name__)
        try:
            parameters = inspect.signature(function).parameters.values()
        except (TypeError, ValueError):
            self.graphs = 1
        else:
            positional = (p for p in parameters if p.kind < p.VAR_POSITIONAL)
            self.graphs = 2 if sum(p.default is p.empty for p in positional) == 2 else 1
        self.text, self.own_names = f"{name}({', '.join('GH'[: self.graphs])})", {name}

    def holds(self, scope: Scope) -> bool:
        """Call the function on the scope's graphs, and return its verdict."""
        graphs = [known.graph for known in scope.graphs[: self.graphs]]
        with PromptInterrupts():
            verdict, scope.slack = self.function(*graphs), FAR
        if verdict is None:
            raise InputError(f"{self._role} returned None; it must return true or false")
        return bool(verdict)


Condition = Statement | Predicate


class Conjecture:
    """The `claim` that is to hold on every graph, or pair, that meets the `hypothesis`.

    `graphs` is 2 if either speaks of H, and otherwise 1. `names` are the rows of the table of
    invariants that they use, and `own_names` are the user's functions.
    """

    def __init__(
        self,
        claim: ConditionLike,
        given: ConditionLike | None = None,
        using: Mapping[str, Function] | None = None,
    ) -> None:
        self.arguments = claim, given, using
        self.claim = _condition(claim, using, "the statement", "the predicate")
        self.hypothesis = (
            None if given is None else _condition(given, using, *["the hypothesis"] * 2)
        )
        conditions = [self.claim, *filter(None, [self.hypothesis])]
        self.graphs = max(condition.graphs for condition in conditions)
        self.names = [*dict.fromkeys(name for one in conditions for name in sorted(one.names))]
        self.own_names = sorted({name for condition in conditions for name in condition.own_names})

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle the arguments, which another process parses again, as terms cannot be pickled."""
        return Conjecture, self.arguments

    @property
    def text(self) -> str:
        return self.claim.text + (f", given {self.hypothesis.text}" if self.hypothesis else "")


def _condition(
    given: ConditionLike, using: Mapping[str, Function] | None, as_text: str, as_function: str
) -> Condition:
    """Parse text or wrap a function. Errors call the condition `as_text` or `as_function`."""
    if isinstance(given, str):
        return Statement(given, using, as_text)
    if not callable(given):
        raise InputError(
            f"{as_function} must be text or a function of a Graph, not {quoted(given)}"
        )
    return Predicate(given, as_function)


def truth(condition: Condition, scope: Scope, cases: int = _MOST_CASES) -> bool:
    """Return whether the condition holds, or raise `Undefined` or `Undecided`.

    If only bounds are known for an invariant, each value between them is tried. The bounds settle
    the condition if all those cases agree.
    """
    start = len(scope.sides or ())
    scope.remembered.clear()
    try:
        return bool(condition.holds(scope))
    except Undecided as error:
        if not (error.bounds and error.graph and isinstance(condition, Statement)):
            raise
        unsettled = error
    lower, upper = unsettled.bounds
    if upper - lower >= cases:
        raise unsettled
    verdicts, slack, sides = set(), -1.0, list[Side]()
    for value in (upper, *range(lower, upper)):
        if scope.sides is not None:
            del scope.sides[start:]
        with unsettled.graph.assuming(unsettled.name, value):
            try:
                verdicts.add(truth(condition, scope, cases // (upper - lower + 1)))
            except Undefined:
                raise unsettled from None
        if len(verdicts) > 1:
            raise unsettled
        if scope.sides is not None and (slack < 0 or scope.slack < slack):
            assumption = f"{unsettled.name} (it is from {lower} to {upper}; the closest case)"
            sides = [Side(assumption, value), *scope.sides[start:]]
        slack = scope.slack if slack < 0 else min(slack, scope.slack)
    if scope.sides is not None:
        scope.sides[start:] = sides
    scope.slack = slack
    return verdicts.pop()
