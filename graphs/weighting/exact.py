"""Sums without rounding, and rounding in a chosen direction."""

import math
import sys
from collections import defaultdict
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Exact: TypeAlias = int | Fraction

_MANTISSA_BITS, _HALF_BITS = 53, 27
# Up to this many floats are summed in a plain loop, which is then faster than numpy.
_MOST_FLOATS_FOR_LOOP = 32


def exact_sum(values: NDArray[Any]) -> Exact:
    """Return the exact sum of floats, Python ints and fractions, or int64s whose sum fits."""
    if values.dtype.kind == "i" or not len(values):
        return int(values.sum())
    if values.dtype.kind == "f":
        return _sum_of_floats(values)
    numerators = defaultdict[int, int](int)
    for value in values.tolist():
        numerators[value.denominator] += value.numerator
    return sum(Fraction(above, below) for below, above in numerators.items())


def _sum_of_floats(values: NDArray[np.float64]) -> Fraction:
    """Sum floats exactly: add the mantissas of each exponent, in halves that cannot overflow."""
    if len(values) <= _MOST_FLOATS_FOR_LOOP:
        ratios = [value.as_integer_ratio() for value in values.tolist()]
        common = max(below for _, below in ratios)
        return Fraction(sum(above * (common // below) for above, below in ratios), common)
    fractions, exponents = np.frexp(values)
    mantissas, least = np.ldexp(fractions, _MANTISSA_BITS).astype(np.int64), int(exponents.min())
    places, total = exponents - least, 0
    for half, shift in (mantissas >> _HALF_BITS, _HALF_BITS), (mantissas % (1 << _HALF_BITS), 0):
        sums = np.zeros(int(places.max()) + 1, np.int64)
        np.add.at(sums, places, half)
        total += sum(int(sums[place]) << place for place in sums.nonzero()[0].tolist()) << shift
    return total * power_of_two(least - _MANTISSA_BITS)


def power_of_two(exponent: int) -> Fraction:
    return Fraction(1 << exponent) if exponent >= 0 else Fraction(1, 1 << -exponent)


def nearest_float(number: Exact) -> float:
    """Round to the nearest float, or to infinity on overflow."""
    try:
        return float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def float_above(number: Exact) -> float:
    """Return the least float that is at least `number`."""
    nearest = max(nearest_float(number), -sys.float_info.max)
    return nearest if nearest >= number else math.nextafter(nearest, math.inf)


def float_below(number: Exact) -> float:
    """Return the greatest float that is at most `number`."""
    return 0.0 - float_above(-number)
