"""Linear recurrences for the node counts in the columns of Table 7-1.

Each is read from its theorem, so that what sympy solves is what Coq has proved. MCQ-Dyn has none,
because its search depends on its history.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import sympy

from cliquebound.proofs.derivations.induction import q
from cliquebound.proofs.formal import sources
from cliquebound.proofs.harness.claim import CheckFailed, require
from cliquebound.proofs.harness.subject import Subject

z = sympy.Symbol("z")


@dataclass(frozen=True)
class Recurrence:
    """A linear recurrence for node counts, held as its generating function.

    The coefficient of z^q in the rational function `series` is the count on C(5,q).
    """

    series: Any

    @classmethod
    def of(cls, first: Sequence[int], coefficients: Sequence[int]) -> "Recurrence":
        """Make the recurrence x(q) = c1 x(q-1) + c2 x(q-2) + ... from its `first` values."""
        bottom = 1 - sum(c * z**back for back, c in enumerate(coefficients, start=1))
        product = sympy.expand(bottom * sum(x * z**n for n, x in enumerate(first, start=1)))
        return cls(sum(product.coeff(z, n) * z**n for n in range(len(first) + 1)) / bottom)

    @cached_property
    def _fraction(self) -> tuple[list[int], list[int]]:
        """Numerator and denominator by rising power, the denominator starting with 1."""
        top, bottom = (sympy.Poly(part, z) for part in sympy.fraction(sympy.cancel(self.series)))
        scaled = [[c / bottom.eval(0) for c in p.all_coeffs()[::-1]] for p in (top, bottom)]
        require(all(c.is_integer for part in scaled for c in part), "the counts are not integers")
        return list(map(int, scaled[0])), list(map(int, scaled[1]))

    def counts(self, last_q: int) -> dict[int, int]:
        top, bottom = self._fraction
        terms: list[int] = []
        for n in range(last_q + 1):
            earlier = sum(c * term for c, term in zip(bottom[1:], reversed(terms), strict=False))
            terms.append((top[n] if n < len(top) else 0) - earlier)
        return dict(enumerate(terms[1:], start=1))

    def __str__(self) -> str:
        top, bottom = self._fraction
        terms = [f"{-c:+} x(q-{back})" for back, c in enumerate(bottom) if back and c]
        right = " ".join(terms).replace("+", "+ ").replace(" -", " - ").replace(" 1 x", " x")
        first = self.counts(max(len(top), len(bottom)) - 1).values()
        return f"x(q) = {right.removeprefix('+ ')}, from {', '.join(map(str, first))}"

    def growth(self) -> Any:
        """The largest root of the characteristic polynomial, exactly."""
        return max(sympy.Poly(self._fraction[1], z).real_roots())

    def closed_form(self) -> Any:
        """The count for symbolic q >= 1, by partial fractions."""
        r = sympy.Symbol("r")
        form = sympy.Integer(0)
        for term in sympy.Add.make_args(sympy.apart(self.series, z)):
            top, bottom = sympy.fraction(sympy.cancel(term))
            if not bottom.has(z):
                require(not top.has(z), "the first counts do not follow the recurrence")
                continue
            _, ((factor, power),) = sympy.factor_list(bottom)
            if sympy.degree(factor, z) == 1:
                ways = sympy.expand_func(sympy.binomial(q + power - 1, power - 1))
                form += term.subs(z, 0) * ways * (1 / sympy.solve(factor, z)[0]) ** q
                continue
            require(power == 1, "a repeated irrational root has no closed form here")
            roots = sympy.Poly(sympy.Poly(factor, z).all_coeffs()[::-1], r).monic()
            up, down = sympy.fraction(sympy.cancel((-top / bottom.diff(z)).subs(z, 1 / r) * r))
            weight = sympy.rem(up * sympy.invert(down, roots.as_expr()), roots.as_expr(), r)
            form += sympy.RootSum(roots, sympy.Lambda(r, sympy.factor(weight) * r**q))
        return form


WITH_RECURRENCE = ("mcc", "mcq", "vcolor_u", "mcr_table", "imaxclique", "mcs_table")

# The largest q for which `verify` searches each column. That is about a second's work.
SEARCHED_UP_TO = {
    "mcc": 9,
    "mcq": 9,
    "vcolor_u": 10,
    "mcq_dyn_table": 12,
    "mcr_table": 20,
    "imaxclique": 12,
    "mcs_table": 20,
}


def theorem_of(algorithm: str) -> str:
    return f"{algorithm}_column"


def recurrence_of(algorithm: str, subject: Subject) -> Recurrence:
    """Read a column's recurrence from the statement of its theorem."""
    statement = sources.statement(theorem_of(algorithm), subject.formal_folder)
    if not (found := re.search(r"follows x \[(.*?)\]%Z \[(.*?)\]%Z", statement)):
        raise CheckFailed(f"the theorem on {algorithm} states no recurrence")
    first, coefficients = (list(map(int, listed.split(";"))) for listed in found.groups())
    return Recurrence.of(first, coefficients)


def searched_counts(algorithm: str, subject: Subject) -> dict[int, int]:
    return {q: subject.nodes(algorithm, q) for q in range(1, SEARCHED_UP_TO[algorithm] + 1)}
