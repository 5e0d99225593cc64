"""The eigenvalues of a symmetric integer matrix: estimated quickly, or computed exactly."""

from functools import cmp_to_key
from typing import Any

import numpy as np
from flint import arb, fmpz_mat
from numpy.typing import NDArray

from cliquebound.graphs.system.lazy import cached_property
from cliquebound.properties.invariants.errors import TooLarge
from cliquebound.properties.invariants.reals import Real, Roots, sign_of

# The radius of the ball around an estimate, relative to the largest eigenvalue. LAPACK's error is a
# small multiple of 1e-16, so this is ample.
_ESTIMATE_ERROR = 1e-10
# The most vertices for an exact spectrum. Isolating the roots of a polynomial of a higher degree
# takes minutes.
_LARGEST_EXACT = 320


class Spectrum:
    """The eigenvalues of a matrix, as `estimates` or `exact`.

    Both lists have the largest first, and repeat each eigenvalue by its multiplicity.
    """

    def __init__(self, matrix: NDArray[Any]) -> None:
        self._matrix = matrix

    @cached_property
    def estimates(self) -> list[arb]:
        """Balls around the values that floating point gives. They may guide, but prove nothing."""
        values = np.linalg.eigvalsh(self._matrix.astype(np.float64)).tolist()
        error = _ESTIMATE_ERROR * max(1, -values[0], values[-1]) if values else 0
        return [arb(value, error) for value in reversed(values)]

    @cached_property
    def exact(self) -> list[int | Real]:
        """The roots of the characteristic polynomial. The rational ones are integers."""
        if len(self._matrix) > _LARGEST_EXACT:
            raise TooLarge(f"an exact spectrum is limited to {_LARGEST_EXACT} vertices")
        multiplicities: dict[int | Real, int] = {}
        polynomial = fmpz_mat(self._matrix.astype(np.int64).tolist()).charpoly()
        for factor, multiplicity in polynomial.factor()[1]:
            if factor.degree() == 1:
                multiplicities[-int(factor[0])] = multiplicity
                continue
            roots = Roots(factor)
            for index in range(factor.degree()):
                multiplicities[Real("eigenvalue", roots, index)] = multiplicity
        falling = sorted(multiplicities, key=cmp_to_key(_compared), reverse=True)
        return [value for value in falling for _ in range(multiplicities[value])]


def _compared(one: Any, other: Any) -> int:
    return sign_of(difference) if isinstance(difference := one - other, Real) else int(difference)
