"""Deciding a conjecture on the join of q copies of a graph, for every q.

A join has every edge between two different copies. By the paper's Propositions 4.1 to 4.5 and their
like, many of its invariants are polynomials in q: see `JOIN_FORMULAS`. For each remainder of q by
the statement's divisors, the statement's terms are then piecewise rational functions, so its truth
changes only at their zeros and poles. sympy isolates those exactly, and the integers beside them
are tried. A conjecture that cannot be decided so is tried on the first values of q.
"""

import ast
import math
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import combinations, pairwise, product
from typing import Any

import sympy

from cliquebound.graphs import Graph, InputError, families
from cliquebound.graphs.system.lazy import cached_property
from cliquebound.properties.conjectures.conjecture import Conjecture, truth
from cliquebound.properties.conjectures.parser import Statement
from cliquebound.properties.conjectures.report import (
    numbers_in_words,
    papers_numbers,
    side_in_words,
    trust_in_words,
)
from cliquebound.properties.conjectures.terms import Scope
from cliquebound.properties.invariants import Invariants, Undecided, Undefined
from cliquebound.properties.invariants.arithmetic import EXACT
from cliquebound.properties.invariants.errors import TooLarge

# The largest modulus by whose remainders the values of q are split.
_LONGEST_PERIOD = 120
# The most rational functions that one piecewise term may consist of.
_MOST_PIECES = 64
# The highest degree of a polynomial that sympy is given.
_HIGHEST_DEGREE = 40
# The most decimal digits of a coefficient that sympy is given.
_MOST_DIGITS = 1000
# The last q that is tried if the conjecture cannot be decided for every q.
_TRIED_ONE_BY_ONE = 1000
# The most vertices of a join that is built, for an invariant without a formula.
_LARGEST_BUILT = 300
# The default time for trying the values of q one by one, and the time limit for an invariant of a
# join that is built.
_SECONDS_ONE_BY_ONE = 10
# The part that each of the paper's families is a join of.
NAMED_PARTS = {"c5": "c5:1", "h13": "h13:1"}

# The variable of the symbolic terms: q is the period times t, plus a remainder.
_T = sympy.Symbol("t", integer=True)


def _exactly_over(top: Any, bottom: int) -> Any:
    """Divide an integer or a sympy expression by a number that divides it, with no float."""
    return top // bottom if isinstance(top, int) else top / bottom


def _times_q(name: str) -> Callable[[Any, Any], Any]:
    return lambda part, q: q * getattr(part, name)


def _constant(name: str) -> Callable[[Any, Any], Any]:
    return lambda part, _: getattr(part, name)


# Each invariant of the join of q copies, from those of one `part`. q may be a symbol.
JOIN_FORMULAS: dict[str, Callable[[Any, Any], Any]] = {
    **{name: _times_q(name) for name in ("n", "omega", "chi", "gap", "fractional_chi")},
    **{
        name: _constant(name) for name in ("alpha", "independent_domination", "regular", "complete")
    },
    "m": lambda part, q: q * part.m + _exactly_over(q * (q - 1), 2) * part.n**2,
    "max_degree": lambda part, q: part.max_degree + (q - 1) * part.n,
    "min_degree": lambda part, q: part.min_degree + (q - 1) * part.n,
    "triangles": lambda part, q: (
        q * part.triangles
        + q * (q - 1) * part.m * part.n
        + _exactly_over(q * (q - 1) * (q - 2), 6) * part.n**3
    ),
}


class Copies:
    """The invariants of the join of `q` copies of `part`: by formula, or else by building it."""

    def __init__(self, part: Invariants, q: int) -> None:
        self._part, self._q = part, q

    def __getattr__(self, name: str) -> Any:
        return (
            JOIN_FORMULAS[name](self._part, self._q)
            if name in JOIN_FORMULAS
            else getattr(self._built, name)
        )

    @cached_property
    def _built(self) -> Invariants:
        if self._q > 1 and self._q * self._part.n > _LARGEST_BUILT:
            raise TooLarge(f"the join would have to be built, with over {_LARGEST_BUILT} vertices")
        return Invariants(families.join_of_copies(self._part.graph, self._q), _SECONDS_ONE_BY_ONE)


@dataclass(frozen=True)
class FamilyReport:
    """What was found of a conjecture on the joins of copies of the graph named `family`.

    The `verdict` is ``"proved"``, or ``"vacuous"`` if no join met the hypothesis. It is ``"false"``
    or ``"undefined"`` if the statement is so at `q`, and holds for each smaller q. Otherwise it is
    ``"undecided"``, and the statement `holds_up_to` some q. `reason` says why it was not decided.
    """

    conjecture: Conjecture
    family: str
    verdict: str
    q: int | None = None
    values: dict[str, int | None] | None = None
    sides: dict[str, str] | None = None
    holds_up_to: int = 0
    reason: str = ""

    def record(self) -> dict[str, Any]:
        """The keys of ``cliquebound conjecture --family --json``."""
        record: dict[str, Any] = {"verdict": self.verdict, "family": self.family, "q": self.q}
        record |= {"counterexample": {**self.values, "sides": self.sides}} if self.values else {}
        return record | (
            {"holds_up_to": self.holds_up_to, "reason": self.reason} if self.reason else {}
        )

    def lines(self) -> list[str]:
        """The report as ``cliquebound conjecture --family`` prints it."""
        joins = f"the join of q copies of {self.family}"
        if self.values:
            there = f"it is {self.verdict} on {joins} there"
            lines = [f"It fails at q = {self.q}, and at no smaller q: {there}."]
            lines += [f"values      {text} = {value}" for text, value in (self.sides or {}).items()]
            lines += [f"invariants  {numbers_in_words(self.values)}"]
        elif self.reason:
            tried = f"It holds on {joins} for q up to {self.holds_up_to:,}."
            lines = [f"It cannot be decided for every q, because {self.reason}."]
            lines += [tried] * bool(self.holds_up_to)
        elif self.verdict == "vacuous":
            lines = [f"Vacuous: for no q does {joins} meet the hypothesis."]
        else:
            lines = [
                f"It is proved for every q from 1, on {joins}, by sympy from the laws of joins."
            ]
        return lines + trust_in_words(self.conjecture)

    sentences = lines


class _CannotDecide(Exception):  # noqa: N818 - reads as the fact it reports
    """Raised if the symbolic method fails. The message follows "It cannot be decided, because"."""


def decide(
    conjecture: Conjecture, graph: Graph, family: str, time_limit: float | None = None
) -> FamilyReport:
    """Decide the conjecture on the joins of copies of a `graph`, whose name is `family`."""
    if conjecture.graphs > 1:
        raise InputError("a family has one graph for each q, so the statement cannot speak of H")
    if not graph.order:
        raise InputError(f"{family}: the graph has no vertices")
    part, reason = Invariants(graph, time_limit), ""
    try:
        candidates = sorted(_breakpoints(conjecture, part))
    except _CannotDecide as cannot:
        candidates, reason = list(range(1, _TRIED_ONE_BY_ONE + 1)), str(cannot)
    report, is_met = FamilyReport(conjecture, family, "undecided", reason=reason), False
    deadline = time.perf_counter() + (_SECONDS_ONE_BY_ONE if time_limit is None else time_limit)
    for q in candidates:
        scope, verdict = Scope([copies := Copies(part, q)], EXACT), ""
        try:
            if not conjecture.hypothesis or truth(conjecture.hypothesis, scope):
                scope.sides, is_met = [], True
                verdict = "" if truth(conjecture.claim, scope) else "false"
        except Undefined:
            verdict = "undefined"
        except Undecided as undecided:
            cause = f"at q = {q} it is {undecided.reason}"
            return replace(report, reason=f"{reason}, and {cause}" if reason else cause)
        if verdict:
            sides = {side.text: side_in_words(side) for side in scope.sides or ()}
            return FamilyReport(conjecture, family, verdict, q, papers_numbers(copies), sides)
        # Between two candidates nothing changes, so it holds up to the last one that was tried.
        report = replace(report, holds_up_to=q)
        if reason and time.perf_counter() > deadline:
            break
    return report if reason else replace(report, verdict="proved" if is_met else "vacuous")


def _statements(conjecture: Conjecture) -> Iterator[Statement]:
    """Return the claim and any hypothesis, or raise `_CannotDecide` if a name has no formula."""
    if conjecture.own_names:
        raise _CannotDecide(f"nothing is known of your function {conjecture.own_names[0]}")
    if unknown := [name for name in conjecture.names if name not in JOIN_FORMULAS]:
        raise _CannotDecide(f"no law is known here that gives {unknown[0]} for every q")
    conditions = conjecture.claim, conjecture.hypothesis
    return (condition for condition in conditions if isinstance(condition, Statement))


def _breakpoints(conjecture: Conjecture, part: Invariants) -> set[int]:
    """Return the values of q that must be tried, using the shortest period that works.

    Between two neighbours among them that have the same remainder, the truth does not change.
    """
    statements = list(_statements(conjecture))
    *shorter, longest = sorted({1, 2, *_periods(statements)})
    for period in shorter:
        try:
            return _breakpoints_by_remainder(statements, part, period)
        except _CannotDecide:
            continue
    return _breakpoints_by_remainder(statements, part, longest)


def _periods(statements: list[Statement]) -> set[int]:
    """Return periods with which the statements' rounding may repeat, up to `_LONGEST_PERIOD`.

    They are multiples of the divisors, from the least common one to the product.
    """
    of_formulas = 6 if any("triangles" in statement.names for statement in statements) else 2
    divisors = []
    for statement in statements:
        for node in ast.walk(statement.tree):
            match node:
                case ast.BinOp(_, ast.Div() | ast.FloorDiv() | ast.Mod(), divisor):
                    divisors.append(abs(int(statement.constants.get(divisor, 1).numerator)) or 1)
                case ast.Constant():
                    divisors.append(int(statement.constants[node].denominator))
    least = math.lcm(*divisors)
    return {
        min(p, _LONGEST_PERIOD)
        for p in (least, of_formulas * least, of_formulas * math.prod(divisors))
    }


def _breakpoints_by_remainder(
    statements: list[Statement], part: Invariants, period: int
) -> set[int]:
    """Return, for each remainder by `period`, the first q and those beside a zero or a pole."""
    points = set()
    for first, statement in product(range(1, period + 1), statements):
        terms = _Terms(statement, part, period * _T + first)
        for node in ast.walk(statement.tree):
            if isinstance(node, ast.Compare):
                for sides in pairwise(map(terms.pieces, [node.left, *node.comparators])):
                    terms.watched |= {one - other for one, other in product(*sides)}
        steps = {0}
        for function in terms.watched:
            for polynomial in sympy.fraction(sympy.cancel(function)):
                steps |= _near_roots(sympy.Poly(polynomial, _T))
        points |= {period * step + first for step in steps if step >= 0}
    return points


def _near_roots(polynomial: Any) -> set[int]:
    """Return the integers on both sides of each real root that is not negative."""
    roots = polynomial.intervals(eps=1, inf=0, fast=True)
    return {t for (low, high), _ in roots for t in range(math.floor(low) - 1, math.ceil(high) + 2)}


def _rational(number: Any) -> Any:
    return sympy.Rational(int(number.numerator), int(number.denominator))


class _Terms:
    """The terms of a statement as functions of t, where the count of copies is `q`, a term in t.

    `watched` has the functions at whose zeros a term changes its piece, or is undefined.
    """

    def __init__(self, statement: Statement, part: Invariants, q: Any) -> None:
        self._statement, self._part, self._q = statement, _SymbolicPart(part), q
        self.watched: set[Any] = set()

    def pieces(self, node: ast.expr) -> set[Any]:
        """Return rational functions of t, one of which the term equals wherever it is defined."""
        found = {sympy.cancel(piece) for piece in self._pieces(node)}
        if any(piece.has(sympy.zoo, sympy.nan) for piece in found):
            raise _CannotDecide("it may divide by zero")
        if len(found) > _MOST_PIECES:
            raise _CannotDecide(f"min, max, abs and if give it more than {_MOST_PIECES} cases")
        for piece in found:
            _require_small(piece, 1)
        return found

    def _pieces(self, node: ast.expr) -> set[Any]:
        if node in self._statement.constants:
            return {_rational(self._statement.constants[node])}
        match node:
            case ast.Name(name) | ast.Call(ast.Name(name), [ast.Name("G")]) if (
                name in JOIN_FORMULAS
            ):
                return {sympy.sympify(JOIN_FORMULAS[name](self._part, self._q))}
            case ast.Compare() | ast.BoolOp() | ast.UnaryOp(ast.Not()):
                return {sympy.Integer(0), sympy.Integer(1)}
            case ast.IfExp(_, then, otherwise):
                return self.pieces(then) | self.pieces(otherwise)
            case ast.UnaryOp(sign, operand):
                return {-p if isinstance(sign, ast.USub) else p for p in self.pieces(operand)}
            case ast.BinOp(left, kind, right):
                pairs = product(self.pieces(left), self.pieces(right))
                return {self._combined(kind, *pair) for pair in pairs}
            case ast.Call(ast.Name("floor" | "ceil" as name), [argument]):
                return {
                    _floor(p) if name == "floor" else -_floor(-p) for p in self.pieces(argument)
                }
            case ast.Call(ast.Name("min" | "max" | "abs" as name), arguments):
                found = set[Any]().union(*map(self.pieces, arguments))
                found |= {-piece for piece in found if name == "abs"}
                self.watched |= {one - other for one, other in combinations(found, 2)}
                return found
        raise _CannotDecide(f"{ast.unparse(node)} is no rational function of q")

    def _combined(self, kind: ast.operator, left: Any, right: Any) -> Any:
        """Apply a binary operator to two rational functions, and watch any divisor or base."""
        match kind:
            case ast.Add() | ast.Sub():
                return left + right if isinstance(kind, ast.Add) else left - right
            case ast.Mult():
                return left * right
            case ast.Pow():
                if not right.is_Integer:
                    how = "is not whole" if right.is_Rational else "depends on q"
                    raise _CannotDecide(f"it has an exponent that {how}")
                _require_small(left, abs(int(right)))
                self.watched.add(left)
                return left**right
        if right == 0:
            raise _CannotDecide("it may divide by zero")
        self.watched.add(right)
        if isinstance(kind, ast.Div):
            return left / right
        quotient = _floor(left / right)
        return quotient if isinstance(kind, ast.FloorDiv) else left - right * quotient


class _SymbolicPart:
    """The invariants of one copy, as sympy's numbers."""

    def __init__(self, part: Invariants) -> None:
        self._part = part

    def __getattr__(self, name: str) -> Any:
        try:
            return _rational(getattr(self._part, name))
        except Undecided as undecided:
            raise _CannotDecide(f"{name} of one copy is {undecided.reason}") from None


def _require_small(function: Any, exponent: int) -> None:
    """Refuse a rational function whose power by the `exponent` would be too much for sympy."""
    for polynomial in (sympy.Poly(side, _T) for side in sympy.fraction(function)):
        if max(polynomial.degree(), 0) * exponent > _HIGHEST_DEGREE:
            raise _CannotDecide(f"it has a polynomial in q of a degree above {_HIGHEST_DEGREE}")
        bits = max(max(abs(c.p), c.q).bit_length() - 1 for c in polynomial.all_coeffs())
        if bits * exponent > _MOST_DIGITS * math.log2(10):
            raise _CannotDecide(f"it has a number of more than {_MOST_DIGITS:,} digits")


def _floor(function: Any) -> Any:
    """Return the floor of a polynomial whose coefficients are integers, but for the constant."""
    if not (function := sympy.cancel(function)).is_polynomial(_T):
        raise _CannotDecide("it rounds a quotient whose divisor depends on q")
    *higher, constant = sympy.Poly(function, _T).all_coeffs()
    if not all(coefficient.is_Integer for coefficient in higher):
        raise _CannotDecide(f"its rounding does not repeat within {_LONGEST_PERIOD} values of q")
    return function - constant + sympy.floor(constant)
