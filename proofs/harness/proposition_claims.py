"""Making a claim of a ledger from a `Proposition`: one of the paper's, or one of a user's."""

import textwrap
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from cliquebound.graphs import Graph
from cliquebound.graphs.errors import printable
from cliquebound.proofs.harness.claim import CheckFailed, Claim, Evidence, Steps, Verdict, require
from cliquebound.proofs.harness.subject import Invariants, Subject
from cliquebound.properties.conjectures.api import (
    Proposition,
    as_proposition,
    ledger_verdict,
)
from cliquebound.properties.conjectures.report import Report

if TYPE_CHECKING:
    from cliquebound.properties.conjectures.joins import FamilyReport

# The field of a subject's invariants for each name of the language.
FIELDS = dict(zip(("n", "m", "alpha", "omega", "chi", "gap"), Invariants._fields, strict=True))
# Brute force reaches all graphs of so many vertices, and all pairs of so many each.
_ORDERS = {1: 7, 2: 5}


def _stated(proposition: Proposition) -> str:
    parts = proposition.source.removesuffix("."), proposition.conjecture.text
    return printable(". ".join(filter(None, parts))) + "."


def by_brute_force(proposition: Proposition, subject: Subject) -> Steps:
    """Search all small graphs for a counterexample, with the subject's invariants and its join."""

    def invariant(field: str, graph: Graph) -> Any:
        return getattr(subject.invariants(graph), field)

    using: dict[str, Callable[..., Any]] = {"join": subject.join}
    using |= {name: partial(invariant, field) for name, field in FIELDS.items()}
    order = _ORDERS[proposition.conjecture.graphs]
    report = as_proposition(proposition, using=using).check(
        all_up_to=order, max_vertices=order, steps=0
    )
    assert isinstance(report, Report)
    found = report.counterexample and report.counterexample.in_brief()
    require(not found, f"{proposition.conjecture.text}: found a counterexample of {found}")
    require(report.met == report.tried > 0, f"only {report.met} of {report.tried} got a verdict")
    yield f"By brute force, it holds for {'; '.join(report.covered)}."


def our_claim(id: str, title: str, proposition: Proposition, theorem: str = "") -> Claim:
    """Make a claim of our ledger: proved if it has a Coq `theorem`, and else a lemma of ours."""
    order, graphs = _ORDERS[proposition.conjecture.graphs], proposition.conjecture.graphs
    searched = f"all {('graphs', 'pairs of graphs')[graphs - 1]} of up to {order} vertices"
    return Claim(
        id,
        title,
        _stated(proposition),
        partial(by_brute_force, proposition),
        Evidence.PROVED if theorem else Evidence.EXHAUSTIVE,
        ("every graph", "all graphs")[graphs - 1] if theorem else searched,
        in_paper=bool(theorem),
        theorem=theorem,
    )


def users_claim(
    id: str, proposition: Proposition, outcome: "Report | FamilyReport | Exception"
) -> Claim:
    """Make a claim of a user's ledger, with the verdict that the `outcome` of its check gives."""
    statement = _stated(proposition)
    title = textwrap.shorten(
        printable(proposition.source or proposition.conjecture.text), 60, placeholder=" ..."
    )
    if isinstance(outcome, Exception):
        return Claim(id, title, statement, partial(_raising, outcome), Evidence.SAMPLED, "none")
    verdict = Verdict(ledger_verdict(outcome))
    evidence, scope = Evidence.SAMPLED, "the graphs that were tried"
    if verdict in (Verdict.HOLDS, Verdict.FAILS):
        evidence = Evidence.OWN if proposition.conjecture.own_names else Evidence.PROVED
        scope = "a counterexample" if verdict == Verdict.FAILS else "every member of its family"
    remark = "It was expected to fail." * proposition.is_expected_to_fail
    steps: list[str | Verdict] = [*outcome.sentences(), verdict]
    return Claim(
        id, title, statement, lambda _: iter(steps), evidence, scope, verdict, remark=remark
    )


def _raising(error: Exception, _subject: Subject) -> Steps:
    raise CheckFailed(printable(str(error)))
