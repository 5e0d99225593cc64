"""Proves the closed forms for the invariants of C(5,q), by induction with sympy.

Each join rule is written once, as the right side of one of Propositions 4.1 to 4.5. The ledger
checks those by brute force on integers, and the induction applies them to symbols.
"""

import ast
from collections.abc import Callable
from functools import partial
from typing import Any

import sympy

from cliquebound.proofs.harness.claim import require, require_equal
from cliquebound.proofs.harness.proposition_claims import FIELDS
from cliquebound.proofs.harness.subject import Invariants
from cliquebound.proofs.paper import propositions as paper
from cliquebound.properties.conjectures.api import Proposition
from cliquebound.properties.conjectures.parser import Statement

q = sympy.Symbol("q", integer=True, positive=True)


def _applied(term: ast.expr, *parts: Invariants) -> Any:
    """The right side of a join rule, for parts G and H whose invariants may be symbols."""
    match term:
        case ast.Call(ast.Name("max"), operands):
            return sympy.Max(*(_applied(operand, *parts) for operand in operands))
        case ast.Call(ast.Name(name), [ast.Name(graph)]):
            return getattr(parts["GH".index(graph)], FIELDS[name])
        case ast.BinOp(left, ast.Add() | ast.Mult() as kind, right):
            combine = sympy.Add if isinstance(kind, ast.Add) else sympy.Mul
            return combine(_applied(left, *parts), _applied(right, *parts))
    raise ValueError(f"{ast.unparse(term)} is no term of a join rule")


def rule_of(law: Proposition) -> Callable[[Invariants, Invariants], Any]:
    """The right side of an equation for a join, as a function of the invariants of its parts."""
    claim = law.conjecture.claim
    assert isinstance(claim, Statement) and isinstance(claim.tree, ast.Compare)  # noqa: PT018
    return partial(_applied, claim.tree.comparators[0])


JOIN_RULES = {field: rule_of(getattr(paper, f"{field}_of_a_join")) for field in Invariants._fields}

# Proposition 5.2, and the size, which it leaves out.
CLOSED_FORMS = Invariants(5 * q, 5 * q * (5 * q - 3) / 2, sympy.Integer(2), 2 * q, 3 * q, q)


def closed_forms_at(value: Any) -> Invariants:
    return Invariants(*(form.subs(q, value) for form in CLOSED_FORMS))


def prove_by_induction(cycle: Invariants) -> None:
    """From the computed invariants of one cycle, show that the closed forms hold for every q."""
    require_equal(closed_forms_at(1), cycle, "the closed forms at q = 1")
    for name, rule in JOIN_RULES.items():
        step = rule(CLOSED_FORMS, cycle) - getattr(closed_forms_at(q + 1), name)
        require(sympy.simplify(step) == 0, f"the induction step for {name} leaves {step}")
