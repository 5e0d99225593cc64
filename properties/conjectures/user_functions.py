"""Calling the functions that a user adds to the language with ``using=``.

They get a `Graph` for a graph, and `int`, `Fraction` or `float` for a number. The vertices are
numbered from 0, as the language's are, whatever labels the graph came with. What the functions
return is converted to the kind of term that their place in the statement needs.
"""

import math
from collections.abc import Callable, Iterable
from fractions import Fraction
from numbers import Integral, Rational, Real
from typing import Any

import numpy as np
from flint import fmpq

from cliquebound.graphs import InputError, as_graph
from cliquebound.graphs.errors import quoted
from cliquebound.graphs.monitoring.interrupts import PromptInterrupts
from cliquebound.properties.conjectures.terms import Scope, Term
from cliquebound.properties.invariants.arithmetic import INFINITY
from cliquebound.properties.invariants.errors import Undefined
from cliquebound.properties.invariants.table import Kind

Function = Callable[..., Any]


def call(name: str, function: Function, arguments: list[tuple[Kind | None, Term]]) -> Term:
    """Return the term that calls a user's function. A call on graphs alone is cached.

    Each argument comes with its kind, which is None for what another such call returned.
    """
    is_of_graphs = bool(arguments) and all(kind == Kind.GRAPH for kind, _ in arguments)

    def called(scope: Scope) -> Any:
        values = [term(scope) for _, term in arguments]
        key, results = ((name, *values[1:]), values[0].results) if is_of_graphs else ((), {})
        if key not in results:
            given = [
                _plain(kind, value, scope)
                for (kind, _), value in zip(arguments, values, strict=True)
            ]
            with PromptInterrupts():
                result = function(*given)
                results[key] = list(result) if hasattr(result, "__next__") else result
        return results[key]

    return called


def _plain(kind: Kind | None, value: Any, scope: Scope) -> Any:
    """Convert a value of the language to the plain Python value that a user's function gets."""
    match kind:
        case Kind.GRAPH:
            return value.graph.noting(labels=range(value.order))
        case Kind.LIST:
            return [_plain(Kind.NUMBER, number, scope) for number in value]
        case Kind.VERTICES | Kind.EDGES:
            return list(value)
        case Kind.NUMBER if isinstance(value, fmpq):
            return Fraction(int(value.p), int(value.q)) if value.q != 1 else int(value.p)
        case Kind.NUMBER if not isinstance(value, int):
            return scope.arithmetic.as_float(value)
    return value


def converted(text: str, term: Term, kind: Kind) -> Term:
    """Wrap the call `term` so that its result is converted to `kind`. None is `Undefined`."""

    def conversion(scope: Scope) -> Any:
        if (value := term(scope)) is None:
            raise Undefined
        try:
            return _as_kind(value, kind, scope)
        except (InputError, TypeError):
            raise InputError(f"{text} returned {quoted(value)}; expected {kind}") from None

    return conversion


def _as_kind(value: Any, kind: Kind, scope: Scope) -> Any:
    """Convert a user's value to one of the language, or raise `TypeError` if it is no `kind`."""
    match kind:
        case Kind.TRUTH if isinstance(value, bool | np.bool_):
            return bool(value)
        case Kind.NUMBER if isinstance(value, Real | np.bool_):
            return _number(value, scope)
        case Kind.GRAPH if not isinstance(value, str):  # A string would be read as a file's name.
            return scope.graphs[0].derived(as_graph(value))
        case Kind.LIST if isinstance(value, Iterable) and not isinstance(value, str):
            return [_as_kind(number, Kind.NUMBER, scope) for number in value]
        case Kind.VERTICES if isinstance(value, Iterable):
            return [_as_kind(vertex, Kind.VERTEX, scope) for vertex in value]
        case Kind.EDGES if isinstance(value, Iterable):
            pairs = [_as_kind(edge, Kind.VERTICES, scope) for edge in value]
            if all(len(pair) == 2 for pair in pairs):
                return pairs
        case Kind.VERTEX if isinstance(value, Rational) and value in range(scope.graphs[0].order):
            return int(value.numerator)
    raise TypeError


def _number(value: Any, scope: Scope) -> Any:
    """Convert a user's number. A float that may have been rounded becomes a narrow interval."""
    if isinstance(value, Integral | np.bool_):
        return int(value)
    if isinstance(value, Rational):
        return fmpq(int(value.numerator), int(value.denominator))
    if math.isnan(estimate := float(value)):
        raise Undefined
    if math.isinf(estimate):
        return INFINITY if estimate > 0 else -INFINITY
    is_exact = estimate.is_integer() and abs(estimate) < 2**53
    return int(estimate) if is_exact else scope.arithmetic.near(estimate)
