"""`Claim`, the decorator `@claim` that makes one of a check, and the helpers that checks call."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from inspect import cleandoc
from typing import NamedTuple

from cliquebound.proofs.harness.subject import Subject


class Verdict(StrEnum):
    """What a check concludes about its claim."""

    HOLDS = "holds"
    CORRECTED = "holds with a correction"
    FAILS = "fails"
    NOT_ESTABLISHED = "not established"
    PARTLY_REPRODUCED = "reproduced in part"
    # Of a user's proposition: the search found no counterexample, or no graph met the hypothesis.
    NOT_REFUTED = "not refuted"
    VACUOUS = "vacuous"
    # Says nothing of the claim: its check, or one that it rests on, did not pass.
    BROKEN = "broken"


class Evidence(StrEnum):
    """How many of a claim's cases its check covers."""

    # Every case is covered: by the claim's theorem in Coq, or because one finite check settles it.
    PROVED = "proved"
    # Every case up to a stated size.
    EXHAUSTIVE = "exhaustive"
    # Some cases.
    SAMPLED = "sampled"
    # A counterexample that the user's own function has judged.
    OWN = "your code"


class ErratumKind(StrEnum):
    """Why a statement holds only with a correction."""

    MISPRINT = "misprint"
    MISSING_CONDITION = "missing condition"
    NAMING = "slip in naming"
    NARROWED = "holds in a narrower form"


class Erratum(NamedTuple):
    """What the paper has, and what is true, each in a clause that fits on a line."""

    kind: ErratumKind
    printed: str
    corrected: str


class CheckFailed(Exception):  # noqa: N818 - reads as the fact it reports
    """A check did not find what its claim's verdict says."""


# A sentence for each step, once the step has passed, and then the verdict that the facts give.
# A check that yields no verdict has required the statement as it stands: that is "holds".
Steps = Iterator[str | Verdict]
Check = Callable[[Subject], Steps]


@dataclass(frozen=True)
class Claim:
    """An entry of the ledger: a statement, its `check`, and the cases that this covers (`scope`).

    The `verdict` stands only if the check reaches it, and the claims in `depends_on` stand.
    """

    id: str
    title: str
    statement: str
    check: Check
    evidence: Evidence
    scope: str
    verdict: Verdict = Verdict.HOLDS
    depends_on: tuple[str, ...] = ()
    correction: str = ""
    # False for the lemmas and recurrences that this project adds.
    in_paper: bool = True
    # Its name in one of proofs/formal/*Statements.v.
    theorem: str = ""
    # What the paper says, where `statement` is narrower.
    printed: str = ""
    # What a reader should know beside a verdict that corrects nothing.
    remark: str = ""
    # What its check or its theorem takes on trust, besides the claims that it depends on.
    trusts: str = ""
    # For the verdict "holds with a correction".
    erratum: Erratum | None = None

    @property
    def is_numbered(self) -> bool:
        """Whether the paper numbers this claim, as a proposition or a table."""
        return re.fullmatch(r"\d\.\d|table-\d-\d", self.id) is not None


def claim(
    id: str,
    title: str,
    evidence: Evidence,
    scope: str,
    verdict: Verdict = Verdict.HOLDS,
    depends_on: tuple[str, ...] = (),
    *,
    states: str,
    correction: str = "",
    in_paper: bool = True,
    theorem: str = "",
    printed: str = "",
    remark: str = "",
    trusts: str = "",
    erratum: Erratum | None = None,
) -> Callable[[Check], Claim]:
    """Return a decorator that makes a check into a `Claim`, whose statement is `states`."""
    return lambda check: Claim(
        id,
        title,
        cleandoc(states),
        check,
        evidence,
        scope,
        verdict,
        depends_on,
        correction,
        in_paper,
        theorem,
        printed,
        remark,
        trusts,
        erratum,
    )


def judged(as_printed: object, as_corrected: object) -> Verdict:
    """The verdict on a statement, from whether each of its two forms was found true."""
    if as_printed:
        return Verdict.HOLDS
    return Verdict.CORRECTED if as_corrected else Verdict.FAILS


def require(holds: object, otherwise: str) -> None:
    """Raise `CheckFailed` unless the condition holds. ``python -O`` would remove an `assert`."""
    if not holds:
        raise CheckFailed(otherwise)


def require_equal(actual: object, expected: object, what: str) -> None:
    require(actual == expected, f"{what}: found {actual}, expected {expected}")
