"""Exact irrational numbers, held as the expressions that made them, and finding their signs.

The sign of a number other than 0 shows in interval arithmetic (FLINT's `arb` balls) of enough
precision. That a number is exactly 0 needs a proof, and there are three:

1. A sum over all the conjugates of an algebraic number is rational.
2. An algebraic expression that is not 0 is at least its *separation bound* away from 0 (Burnikel,
   Funke, Mehlhorn, Schirra and Schmitt 2001).
3. sympy reduces the expression to 0. That serves for logarithms.

If none applies, the sign is `Undecided`. It is never guessed.
"""

import math
import operator
from collections.abc import Hashable
from functools import reduce
from typing import Any, NamedTuple

from flint import arb, ctx, fmpq, fmpq_mat, fmpq_poly, fmpz_poly

from cliquebound.properties.invariants.errors import Undecided

RATIONAL = (int, fmpq)

# The precisions, in bits, at which a sign is sought before any proof of 0 is tried.
_LOW_BITS = (64, 256)
# The precisions at which a sign is sought if the first two proofs of 0 do not apply.
_HIGH_BITS = (1024, 4096)
# A separation bound that needs more precision than this is not used.
_MOST_BITS = 1 << 15
_TOO_CLOSE = "too close to call: two values are nearly equal, and were not proved so"


class Roots:
    """The roots of a monic irreducible `polynomial`, which are all real, from the smallest up."""

    def __init__(self, polynomial: fmpz_poly) -> None:
        self.polynomial, self._bits, self._balls = polynomial, 0, list[arb]()

    def balls(self) -> list[arb]:
        """Disjoint enclosures, of at least the present precision."""
        if self._bits < ctx.prec:
            self._bits = ctx.prec
            roots: list[Any] = self.polynomial.complex_roots()
            self._balls = sorted((root.real for root, _ in roots), key=arb.mid)
        return self._balls


class Real:
    """The result of an `operation` on `operands`, which are rational or `Real` themselves.

    The operations are ``+`` of any count, ``*``, ``/``, ``log``, ``**`` by any exponent, ``root``
    of integer degree, ``eigenvalue`` of some `Roots` and an index, and ``near`` of a ball in which
    the number is known to lie. The caller has checked that the operation is defined.
    """

    def __init__(self, operation: str, *operands: Any) -> None:
        self.operation, self.operands = operation, operands
        self._bits, self._ball = 0, arb()

    def __add__(self, other: Any) -> Any:
        return Real("+", self, other) if isinstance(other, _FINITE) else NotImplemented

    def __mul__(self, other: Any) -> Any:
        return Real("*", self, other) if isinstance(other, _FINITE) else NotImplemented

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Real":
        return Real("*", self, -1)

    def __sub__(self, other: Any) -> Any:
        return 0 if other is self else self + -other

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    def __float__(self) -> float:
        return float(self.precise_ball())

    def precise_ball(self) -> arb:
        """An enclosure, computed with far more precision than a float has."""
        with ctx.workprec(_LOW_BITS[-1]):
            return self.ball()

    def ball(self) -> arb:
        """An enclosure, computed with at least the present precision."""
        if self._bits < ctx.prec:
            self._bits, self._ball = ctx.prec, self._enclosed()
        return self._ball

    def _enclosed(self) -> arb:
        if self.operation == "eigenvalue":
            roots, index = self.operands
            enclosure: arb = roots.balls()[index]
            return enclosure
        return on_balls(
            self.operation, *(o.ball() if isinstance(o, Real) else o for o in self.operands)
        )


_FINITE = (*RATIONAL, Real)


def on_balls(operation: str, first: Any, *others: Any) -> arb:
    """One operation of a `Real`, on balls and rationals, in interval arithmetic."""
    ball = arb(first)
    match operation:
        case "root":
            return ball.root(others[0])
        case "log":
            return ball.log()
        case "**" if isinstance(others[0], int):  # By squaring, so the ball may contain 0.
            return _integer_power(ball, others[0])
    combine = {"+": operator.add, "*": operator.mul, "/": operator.truediv}.get(operation, pow)
    return reduce(combine, others, ball)


def _integer_power(ball: arb, exponent: int) -> arb:
    power = arb(1)
    for digit in f"{exponent:b}":
        power = power * power * (ball if digit == "1" else 1)
    return power


def sign_of(number: Real) -> int:
    """Return -1, 0 or 1. Raise `Undecided` if the number may be 0, and no proof of that is found.

    >>> sign_of(Real("root", 2, 2) * Real("root", 3, 2) - Real("root", 6, 2))
    0
    """
    if sign := _evident_sign(number, _LOW_BITS):
        return sign
    simpler = _with_conjugates_summed(number)
    if not isinstance(simpler, Real):
        return int(simpler > 0) - int(simpler < 0)
    if (needed := _separation_bits(simpler)) is not None:
        for bits in (needed + 64, 2 * needed + 256, 8 * needed + 1024):
            if sign := _evident_sign(simpler, (bits,)):
                return sign
            if simpler.ball().abs_upper() < arb(2) ** -needed:
                return 0
    if sign := _evident_sign(simpler, _HIGH_BITS[:1]):
        return sign
    if (symbolic := _as_sympy(simpler).expand().cancel()).is_Rational:
        return int(symbolic.p > 0) - int(symbolic.p < 0)
    if sign := _evident_sign(simpler, _HIGH_BITS[1:]):
        return sign
    raise Undecided(reason=_TOO_CLOSE)


def nearest_integer(number: Real) -> int:
    """Return an integer that is less than 1 away from the number."""
    for bits in (*_LOW_BITS, *_HIGH_BITS, _MOST_BITS):
        with ctx.workprec(bits):
            if (ball := number.ball()).rad() < fmpq(1, 4):
                return integer_near(ball)
    raise Undecided(reason=_TOO_CLOSE)


def integer_near(ball: arb) -> int:
    """Return the integer that is nearest to the middle of a ball."""
    mantissa, exponent = map(int, ball.mid().man_exp())
    return mantissa << exponent if exponent >= 0 else ((mantissa >> -exponent - 1) + 1) >> 1


def _evident_sign(number: Real, precisions: tuple[int, ...]) -> int:
    """The sign, if a ball of one of these precisions shows it, and otherwise 0."""
    for bits in precisions:
        with ctx.workprec(bits):
            ball = number.ball()
            if sign := int(ball > 0) - int(ball < 0):
                return sign
    return 0


def _with_conjugates_summed(number: Any) -> Any:
    """The same number, with each full set of conjugates in a sum replaced by its rational total.

    That proves, for instance, that the squares of the eigenvalues add up to twice the edges.
    """
    if not isinstance(number, Real) or number.operation in ("eigenvalue", "near"):
        return number
    operands = [_with_conjugates_summed(operand) for operand in number.operands]
    if number.operation == "+" and len(operands) > 1:
        operands = _summed(operands)
    if any(isinstance(operand, Real) for operand in operands):
        return Real(number.operation, *operands)
    match number.operation, operands:
        case "+", _:
            return sum(operands)
        case "*", _:
            return math.prod(operands)
        case "/", [top, bottom]:
            return fmpq(top) / bottom
    return Real(number.operation, *operands)


def _summed(terms: list[Any]) -> list[Any]:
    """Replace each full set of conjugates among the terms of a sum by its rational total."""
    by_polynomial: dict[tuple[fmpq, ...], list[Real]] = {}
    rest = []
    for term in terms:
        if isinstance(term, Real) and (polynomial := _minimal_polynomial(term)):
            by_polynomial.setdefault(polynomial, []).append(term)
        else:
            rest.append(term)
    for polynomial, left in by_polynomial.items():
        while len(distinct := _pairwise_apart(left)) == len(polynomial) - 1:
            rest.append(-polynomial[-2] / polynomial[-1])
            for term in distinct:
                left.remove(term)
        rest += left
    return rest


def _pairwise_apart(numbers: list[Real]) -> list[Real]:
    """Choose greedily numbers whose balls are disjoint, and which are therefore distinct."""
    apart: list[Real] = []
    with ctx.workprec(_LOW_BITS[-1]):
        for number in numbers:
            if not any(number.ball().overlaps(other.ball()) for other in apart):
                apart.append(number)
    return apart


def _minimal_polynomial(number: Real) -> tuple[fmpq, ...] | None:
    """Return the minimal polynomial of a polynomial in one eigenvalue, and otherwise None.

    The coefficients go from the constant up.
    """
    eigenvalues: set[Real] = set()
    if (polynomial := _as_polynomial(number, eigenvalues)) is None or len(eigenvalues) != 1:
        return None
    modulus = fmpq_poly(eigenvalues.pop().operands[0].polynomial)
    degree, rows = modulus.degree(), []
    for _ in range(degree):  # The matrix of the multiplication by the number.
        polynomial %= modulus
        rows.append([polynomial[power] for power in range(degree)])
        polynomial *= fmpq_poly([0, 1])
    ((factor, _),) = fmpq_mat(rows).charpoly().factor()[1]
    return tuple(factor.coeffs())


def _as_polynomial(number: Any, eigenvalues: set[Real]) -> Any:
    """Return the number as a polynomial in which each eigenvalue is x, or None if it is none.

    The eigenvalues that are met are added to `eigenvalues`.
    """
    if not isinstance(number, Real):
        return fmpq_poly([number])
    if number.operation == "eigenvalue":
        eigenvalues.add(number)
        return fmpq_poly([0, 1])
    if number.operation not in ("+", "*", "/", "**"):
        return None
    parts = [_as_polynomial(operand, eigenvalues) for operand in number.operands]
    last = number.operands[-1]
    if any(part is None for part in parts):
        return None
    if number.operation == "**":
        is_small = isinstance(last, int) and parts[0].degree() * last <= _LOW_BITS[0]
        return parts[0] ** last if is_small else None
    if number.operation == "/":
        return None if isinstance(last, Real) else parts[0] / last
    return sum(parts) if number.operation == "+" else math.prod(parts)


class _Height(NamedTuple):
    """Size bounds for a number U / L, where U and L are algebraic integers.

    The conjugates of U have at most `upper` bits, and those of L at most `lower`.
    """

    upper: int
    lower: int


def _separation_bits(number: Real) -> int | None:
    """A count of bits b such that the number is 0 or exceeds 2^-b in size, if a small one is known.

    The norm of U is an integer, and is a product of at most `degree` conjugates.
    """
    degrees: dict[Hashable, int] = {}
    if not (height := _height(number, degrees)):
        return None
    bits = (math.prod(degrees.values()) - 1) * height.upper + height.lower + 1
    return bits if bits <= _MOST_BITS else None


def _height(number: Any, degrees: dict[Hashable, int]) -> _Height | None:
    """Return the `_Height` of an algebraic expression, and otherwise None.

    The degree of each root and eigenvalue in it is added to `degrees`.
    """
    if not isinstance(number, Real):
        return _Height(
            int(number.numerator).bit_length(), (int(number.denominator) - 1).bit_length()
        )
    last = number.operands[-1]
    if number.operation == "eigenvalue":
        roots = number.operands[0]
        degrees[str(roots.polynomial), last] = roots.polynomial.degree()
        largest = max(abs(integer_near(ball)) + 1 for ball in roots.balls())
        return _Height(largest.bit_length(), 0)
    if number.operation in ("log", "near") or (
        number.operation == "**" and not isinstance(last, int)
    ):
        return None
    heights = [height for operand in number.operands if (height := _height(operand, degrees))]
    if len(heights) < len(number.operands):
        return None
    upper, lower = heights[0]
    match number.operation:
        case "+":
            lower = sum(height.lower for height in heights)
            upper = lower + max(height.upper - height.lower for height in heights)
            return _Height(upper + len(heights).bit_length(), lower)
        case "*":
            return _Height(upper + heights[1].upper, lower + heights[1].lower)
        case "/":
            return _Height(upper + heights[1].lower, lower + heights[1].upper)
        case "**":
            return _Height(upper * last, lower * last)
    degrees[number.operands] = last
    return _Height(-(-(upper + (last - 1) * lower) // last), lower)


def _as_sympy(number: Any) -> Any:
    """The expression in sympy, with a symbol for each eigenvalue and each inexact number."""
    import sympy

    if not isinstance(number, Real):
        return sympy.Rational(int(number.numerator), int(number.denominator))
    if number.operation == "eigenvalue":
        return sympy.Symbol(f"root {number.operands[1]} of {number.operands[0].polynomial}")
    if number.operation == "near":
        return sympy.Symbol(f"number {id(number)}")
    first, *others = map(_as_sympy, number.operands)
    match number.operation:
        case "log":
            return _log(first) if first.is_Rational else sympy.expand_log(sympy.log(first))
        case "root":
            return sympy.root(first, others[0])
        case "**":
            return first ** others[0].cancel()
        case "/":
            return first / others[0]
    return (sympy.Add if number.operation == "+" else sympy.Mul)(first, *others)


def _log(rational: Any) -> Any:
    """The logarithm as a sum over prime factors, so that equal ones look alike."""
    import sympy

    factors = sympy.factorrat(rational, limit=1 << 16)
    return sympy.Add(*(power * sympy.log(prime) for prime, power in factors.items()))
