"""The arithmetic of propositions, in an exact form and a quick one.

Rational numbers are exact in both, as `int` or FLINT's `fmpq`. An irrational number is a `Real` in
`Arithmetic`, and a ball of double precision in `QuickArithmetic`. ``+``, ``-`` and ``*`` are
Python's own on all of them, and on infinity. Whatever needs a sign is a method here.
"""

import math
import sys
from typing import Any

from flint import arb, fmpq, fmpz

from cliquebound.properties.invariants import reals
from cliquebound.properties.invariants.errors import TooLarge, Undecided, Undefined
from cliquebound.properties.invariants.reals import RATIONAL, Real
from cliquebound.properties.invariants.spectra import Spectrum

# An `int`, `fmpq`, `Real`, `arb` or `Infinity`.
Number = Any

# The most bits that a power or a rounded number may have before it counts as too large.
MOST_BITS = 1 << 18
# The largest denominator of an exponent for which a power is taken as an exact root.
_HIGHEST_ROOT = 1000
# The most bits of a numerator or denominator that `written` gives in full.
_LONGEST_WRITTEN_OUT = 4000


class Infinity:
    """Plus or minus infinity. The girth of a forest is infinite."""

    def __init__(self, sign: int) -> None:
        self.sign = sign

    def __neg__(self) -> "Infinity":
        return Infinity(-self.sign)

    def __add__(self, other: Number) -> "Infinity":
        if isinstance(other, Infinity) and other.sign != self.sign:
            raise Undefined
        return self

    def __sub__(self, other: Number) -> "Infinity":
        return self.__add__(-other)

    def __rsub__(self, other: Number) -> "Infinity":
        return -self

    def __mul__(self, other: Number) -> "Infinity":
        if not (sign := (QuickArithmetic() if isinstance(other, arb) else EXACT).sign(other)):
            # A ball around 0 need not be 0, and no arithmetic is at hand to note a guess.
            raise Undecided(reason="too close to call") if isinstance(other, arb) else Undefined
        return Infinity(self.sign * sign)

    __radd__, __rmul__ = __add__, __mul__

    def __float__(self) -> float:
        return self.sign * math.inf


INFINITY = Infinity(1)


class Arithmetic:
    """Exact arithmetic. An operation raises `Undefined`, or `Undecided` if it cannot be sure.

    >>> EXACT.floor(EXACT.divide(EXACT.log(1000), EXACT.log(10)))
    3
    """

    # Whether two numbers have been taken for equal without a proof. Here that never happens.
    has_guessed = False

    def sign(self, number: Number) -> int:
        if isinstance(number, RATIONAL):
            return 1 if number > 0 else -1 if number else 0
        return number.sign if isinstance(number, Infinity) else self._irrational_sign(number)

    def difference(self, one: Number, other: Number) -> Number:
        """Return `one` minus `other` for a comparison, in which an infinity equals itself."""
        try:
            return one - other
        except Undefined:
            return 0

    def total(self, numbers: list[Number]) -> Number:
        """Return the sum as one flat expression, in which `reals` can recognise conjugates."""
        irrational = [number for number in numbers if isinstance(number, Real)]
        rest = sum(number for number in numbers if not isinstance(number, Real))
        if not irrational or isinstance(rest, Infinity):
            return rest
        return Real("+", *irrational, rest)

    def extreme(self, numbers: list[Number], sign: int) -> Number:
        """The largest number, or with a `sign` of -1 the smallest."""
        if not numbers:
            raise Undefined
        if all(isinstance(number, RATIONAL) for number in numbers):
            return (max if sign > 0 else min)(numbers)
        best, *others = numbers
        for number in others:
            if self.sign(self.difference(number, best)) == sign:
                best = number
        return best

    def absolute(self, number: Number) -> Number:
        return -number if self.sign(number) < 0 else number

    def divide(self, top: Number, bottom: Number) -> Number:
        if type(top) is type(bottom) is int and bottom:
            return fmpq(top, bottom) if top % bottom else top // bottom
        if not (sign := self.sign(bottom)) or type(top) is type(bottom) is Infinity:
            raise Undefined
        if isinstance(top, Infinity) or isinstance(bottom, Infinity):
            return top * sign if isinstance(top, Infinity) else 0
        if isinstance(top, RATIONAL) and isinstance(bottom, RATIONAL):
            return fmpq(top) / bottom
        return self._irrational("/", top, bottom)

    def floor(self, number: Number) -> Number:
        if isinstance(number, RATIONAL):
            return int(number.numerator // number.denominator)
        if isinstance(number, Infinity):
            return number
        nearest = self._nearest_integer(number)
        return nearest - (self.sign(number - nearest) < 0)

    def ceil(self, number: Number) -> Number:
        return -self.floor(-number)

    def floor_divide(self, top: Number, bottom: Number) -> Number:
        return self.floor(self.divide(top, bottom))

    def remainder(self, top: Number, bottom: Number) -> Number:
        return top - bottom * self.floor_divide(top, bottom)

    def sqrt(self, number: Number) -> Number:
        return self.root(number, 2)

    def root(self, number: Number, degree: int) -> Number:
        if (sign := self.sign(number)) < 0:
            raise Undefined
        if not sign or isinstance(number, Infinity):
            return number if sign else 0
        if isinstance(number, RATIONAL):
            top, bottom = (
                fmpz(part).root(degree) for part in (number.numerator, number.denominator)
            )
            if top**degree == number.numerator and bottom**degree == number.denominator:
                return int(top) if bottom == 1 else fmpq(top, bottom)
        return self._irrational("root", number, degree)

    def log(self, number: Number, base: Number = None) -> Number:
        """The natural logarithm, or that to a `base`."""
        if base is not None:
            return self.divide(self.log(number), self.log(base))
        if self.sign(number) <= 0:
            raise Undefined
        if isinstance(number, Infinity):
            return number
        return (
            0 if isinstance(number, RATIONAL) and number == 1 else self._irrational("log", number)
        )

    def power(self, base: Number, exponent: Number) -> Number:
        if isinstance(exponent, Infinity):
            if self.sign(base) <= 0 or not (growth := self.sign(base - 1)):
                raise Undefined
            return INFINITY if growth == exponent.sign else 0
        if not (direction := self.sign(exponent)):
            return 1
        if direction < 0:
            return self.divide(1, self.power(base, -exponent))
        if not isinstance(base, Infinity):
            self._require_small_power(base, exponent)
        if isinstance(exponent, RATIONAL) and exponent.denominator <= _HIGHEST_ROOT:
            degree, times = int(exponent.denominator), int(exponent.numerator)
            base = base if degree == 1 else self.root(base, degree)
            if isinstance(base, Infinity):
                return Infinity(base.sign ** (times % 2))
            if isinstance(base, RATIONAL):
                return base ** (times if abs(base) not in (0, 1) else 2 + times % 2)
            return self._irrational("**", base, times)
        if (sign := self.sign(base)) < 0:
            if self.sign(exponent - (integer := self.floor(exponent))):
                raise Undefined
            return self.power(base, integer)
        if not sign or isinstance(base, Infinity):
            return base if sign else 0
        return self._irrational("**", base, exponent)

    def eigenvalues(self, spectrum: Spectrum) -> list[Number]:
        return spectrum.exact

    def near(self, estimate: float) -> Number:
        """Return a number of which only a float is known, taken to be good to nine digits."""
        return self._irrational("near", arb(estimate, 1e-9 * max(abs(estimate), 1)))

    def as_float(self, number: Number) -> int | float:
        """Convert an irrational or infinite number for the user's code. An integer stays exact."""
        if isinstance(number, Infinity):
            return float(number)
        nearest = self._nearest_integer(number)
        return approximately(number) if self.sign(number - nearest) else nearest

    def _require_small_power(self, base: Number, exponent: Number) -> None:
        """Raise `TooLarge` if the power would have more than `MOST_BITS` bits."""
        if isinstance(base, RATIONAL):
            bits: float = max(abs(int(base.numerator)), int(base.denominator)).bit_length() - 1
        else:
            size = (base.precise_ball() if isinstance(base, Real) else base).abs_upper()
            bits = float(size.max(2).log()) / math.log(2)
        if bits and bits * approximately(exponent) > MOST_BITS:
            raise TooLarge(f"a power would have more than {MOST_BITS:,} bits")

    def _irrational(self, operation: str, *operands: Number) -> Number:
        return Real(operation, *operands)

    def _irrational_sign(self, number: Number) -> int:
        return reals.sign_of(number)

    def _nearest_integer(self, number: Number) -> int:
        return reals.nearest_integer(number)


class QuickArithmetic(Arithmetic):
    """Interval arithmetic in double precision, on estimated eigenvalues. It only guides a search.

    A number that it cannot tell from 0 is taken for 0, and then it `has_guessed`.
    """

    def total(self, numbers: list[Number]) -> Number:
        return sum(numbers)

    def extreme(self, numbers: list[Number], sign: int) -> Number:
        kinds = set(map(type, numbers))
        if arb not in kinds or Infinity in kinds:
            return super().extreme(numbers, sign)
        best, pick = arb(numbers[0]), arb.max if sign > 0 else arb.min
        for number in numbers:
            best = pick(best, number)
        return best

    def absolute(self, number: Number) -> Number:
        return abs(number) if isinstance(number, arb) else super().absolute(number)

    def eigenvalues(self, spectrum: Spectrum) -> list[Number]:
        return spectrum.estimates

    def as_float(self, number: Number) -> int | float:
        """Convert a number for the user's code, whose answer on an estimate counts as a guess."""
        self.has_guessed |= isinstance(number, arb)
        return super().as_float(number)

    def _irrational(self, operation: str, *operands: Number) -> Number:
        return reals.on_balls(operation, *operands)

    def _irrational_sign(self, number: Number) -> int:
        if not (sign := 1 if number > 0 else -1 if number < 0 else 0):
            self.has_guessed = True
        return sign

    def _nearest_integer(self, number: Number) -> int:
        if not number.rad() < 0.25:
            self.has_guessed = True
        if not number.is_finite():
            raise Undefined
        if number.abs_upper() > arb(2) ** MOST_BITS:
            raise TooLarge(f"an integer would have more than {MOST_BITS:,} bits")
        return reals.integer_near(number)


EXACT = Arithmetic()


def approximately(number: Number) -> float:
    """The nearest float, which may be infinite."""
    try:
        return float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def written(number: Number) -> str:
    """A number as text: ``3``, ``5/2``, ``inf``, or ``2.236067977...`` if digits are left out.

    >>> written(EXACT.sqrt(5)), written(EXACT.sqrt(2) * EXACT.sqrt(2))
    ('2.236067977...', '2')
    """
    if isinstance(number, Infinity):
        return str(float(number))
    if isinstance(number, RATIONAL):
        if (
            max(abs(int(number.numerator)), int(number.denominator)).bit_length()
            <= _LONGEST_WRITTEN_OUT
        ):
            return str(number)
        return f"{arb(number).str(10, radius=False)}..."
    try:
        if not EXACT.sign(number - (nearest := reals.nearest_integer(number))):
            return written(nearest)
    except Undecided:
        pass
    if not sys.float_info.min < abs(estimate := float(number)) < math.inf:
        return f"{number.precise_ball().mid().str(10, radius=False)}..."
    return f"{estimate:#.10g}..."
