"""Our claims on the recurrences behind the columns of Table 7-1. The paper gives none."""

from functools import partial
from itertools import product
from typing import Any

import sympy

from cliquebound.proofs import paper
from cliquebound.proofs.derivations import columns
from cliquebound.proofs.derivations.induction import q
from cliquebound.proofs.formal.terms import graph_term
from cliquebound.proofs.harness.claim import (
    CheckFailed,
    Claim,
    Evidence,
    Steps,
    claim,
    require,
    require_equal,
)
from cliquebound.proofs.harness.subject import Subject
from cliquebound.proofs.samples.small_graphs import described, seeded_graphs, seeded_joins
from cliquebound.reference.framework.events import Call, Leaf

_LAST_COMPARED, _COMPARED = 4, 30

CLOSED_FORMS = {
    "mcr_table": 2 ** (q + 1) + q - 1,
    "imaxclique": 4 * 3 ** (q - 1) + 2 * (q - 1),
    "mcs_table": 2 ** (q + 1) + q - 1,
}
# The other columns all grow by the largest root of this.
_GROWTH_POLYNOMIAL = sympy.Poly([1, -5, -5, -1], sympy.Symbol("r"))


def _check(algorithm: str, subject: Subject) -> Steps:
    """Compare a column's proved recurrence with real searches, and solve it with sympy."""
    recurrence = columns.recurrence_of(algorithm, subject)
    searched = columns.searched_counts(algorithm, subject)
    last = max(searched)
    require_equal(recurrence.counts(last), searched, "the recurrence against the search")
    yield f"The theorem gives {recurrence}."
    yield f"The compiled solver's search confirms it for q = 1 to {last}."
    form = recurrence.closed_form()
    require_equal(_value(form, last), searched[last], f"the closed form at q = {last}")
    if algorithm in CLOSED_FORMS:
        stated = CLOSED_FORMS[algorithm]
        require(sympy.simplify(form - stated) == 0, f"the closed form is {form}, not {stated}")
    else:
        found = sympy.minimal_polynomial(recurrence.growth(), _GROWTH_POLYNOMIAL.gen)
        require_equal(found, _GROWTH_POLYNOMIAL.as_expr(), "the growth's minimal polynomial")
    yield f"sympy's closed form is `{form}`, and it grows by {float(recurrence.growth()):.4g}."


def _value(form: Any, at: int) -> Any:
    return sympy.simplify(form.subs(q, at).doit())


def _claim(algorithm: str) -> Claim:
    key, heading = paper.COLUMNS[algorithm]
    count = (
        f"are `{CLOSED_FORMS[algorithm]}`"
        if algorithm in CLOSED_FORMS
        else "obey a linear recurrence, and grow by the largest root of "
        f"`{_GROWTH_POLYNOMIAL.as_expr()}`"
    )
    inferred = f" {algorithm} was inferred from the table itself." * (algorithm in paper.INFERRED)
    return Claim(
        f"recurrence-{key}",
        f"the {heading} column",
        f"Not in the paper. The nodes of {algorithm} on C(5,q) {count}.",
        partial(_check, algorithm),
        Evidence.PROVED,
        "every q",
        in_paper=False,
        theorem=columns.theorem_of(algorithm),
        remark="The theorem is about the model in Solvers.v; formal-solvers compares that with "
        f"the Python.{inferred}",
    )


CLAIMS = [_claim(algorithm) for algorithm in columns.WITH_RECURRENCE]


@claim(
    "formal-solvers",
    "Coq's six solvers are Python's",
    Evidence.SAMPLED,
    f"C(5,1) to C(5,{_LAST_COMPARED}), and {_COMPARED} seeded graphs",
    depends_on=("formal-proofs",),
    states="Not in the paper. The models in Solvers.v make the reference solvers' calls.",
    in_paper=False,
)
def models(subject: Subject) -> Steps:
    if subject.coq is None:
        raise CheckFailed("this check needs Coq")
    graphs = [subject.c5(copies) for copies in range(1, _LAST_COMPARED + 1)]
    graphs += seeded_graphs(_COMPARED // 2, range(1, 13)) + seeded_joins(_COMPARED // 2)
    cases = list(product(columns.WITH_RECURRENCE, graphs))
    terms = [f"map (fun n => [fst n; snd n]) ({name} {graph_term(graph)})" for name, graph in cases]
    found = subject.coq.evaluate(terms, "comparing the six solvers", ["Solvers"])
    for (name, graph), nodes in zip(cases, found, strict=True):
        expected = [
            [list(event.clique), list(event.candidates) if isinstance(event, Call) else []]
            for event in subject.solver(name).steps(graph)
            if isinstance(event, Call | Leaf)
        ]
        require(nodes == expected, f"{name} and its model differ on {described(graph)}")
    yield f"All {sum(map(len, found)):,} nodes agree in clique, candidates and order."
