"""The ledger: the list of all claims, and `verify`, which runs their checks."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from difflib import get_close_matches

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.proofs.claims import (
    basics,
    checkers,
    coq_proofs,
    critical_graphs,
    experiment,
    extreme_runs,
    h13,
    hardness_theorem,
    joins,
    potential_bounds,
    proposition_6_1,
    python_text,
    recurrences,
    soundness,
    walkthrough,
)
from cliquebound.proofs.formal.coq import CoqError
from cliquebound.proofs.harness.claim import CheckFailed, Claim, ErratumKind, Evidence, Verdict
from cliquebound.proofs.harness.subject import Subject

# Our tools come first: if one is broken, that is the root cause of what follows.
SECTIONS = {
    "Our solvers and checkers": soundness.CLAIMS + coq_proofs.CLAIMS,
    "Sections 2 and 3: definitions and older results": basics.CLAIMS,
    "Section 4: the join": joins.CLAIMS,
    "Section 5: critical graphs and the family": critical_graphs.CLAIMS,
    "Section 6: the lower bound": proposition_6_1.CLAIMS + walkthrough.CLAIMS,
    "Section 7: the experiment": experiment.CLAIMS,
    "Recurrences for Table 7-1": recurrences.CLAIMS,
    "Past the paper": [
        *hardness_theorem.CLAIMS,
        *h13.CLAIMS,
        *potential_bounds.CLAIMS,
        *extreme_runs.CLAIMS,
        *checkers.CLAIMS,
    ],
    "The Python text": python_text.CLAIMS,
}
LEDGER = {entry.id: entry for entries in SECTIONS.values() for entry in entries}
# Checked only for a subject that has Coq.
NEEDING_COQ = {
    entry.id: entry
    for entry in (*coq_proofs.NEEDING_COQ, recurrences.models, *checkers.NEEDING_COQ)
}

# The paper's headline claim: as printed, in the form that is proved, and its proof's last step.
HEADLINE = ("6.1-any-algorithm", "6.1", "6.1-last-step")

UNCHECKED = [
    "Section 1, and that the problems are NP-complete.",
    "The running times that section 3 cites, which of them is the best known, and its history.",
    "That the cited authors' own programs search as our reconstructions do. The algorithms of Jian "
    "and Régin have no reconstruction.",
    "The notion edge-critical, which section 5 defines and does not use.",
    "The subgraphs after G2 in the printed proof of 6.1. Our proof takes another way.",
    "The step from calls to running time.",
    "The author's programs and times, which are not available, and the comparison with DIMACS, "
    "BHOSLIB and Sloane's graphs.",
]


@dataclass(frozen=True)
class Finding:
    """The outcome of a claim's check: the `steps` that passed, and its `failure`, if it broke.

    `root` is the finding whose own check broke, if this one only rests on it. `is_rechecked` says
    that Coq checked the claim's theorem in this run.
    """

    claim: Claim
    steps: list[str]
    failure: str | None
    root: "Finding | None" = None
    is_rechecked: bool = False

    @property
    def verdict(self) -> Verdict:
        """The claim's verdict, or "broken" if its check failed or reached another verdict."""
        return Verdict.BROKEN if self.failure else self.claim.verdict

    @property
    def label(self) -> Verdict | ErratumKind:
        """The verdict, or for a correction its kind, such as a misprint or a narrowed theorem."""
        erratum = self.claim.erratum
        return erratum.kind if erratum and self.verdict == Verdict.CORRECTED else self.verdict


def verify(ids: Iterable[str] = (), subject: Subject | None = None) -> Iterator[Finding]:
    """Check claims, each after those that it depends on.

    Args:
        ids: The ids of the claims, such as "6.1". By default all.
        subject: The code to examine. By default the package's own, without Coq.

    Returns:
        A lazy iterator with one `Finding` for each claim that was asked for.

    Raises:
        InputError: If an id is unknown, or needs Coq and the subject has none.

    Example:
        >>> [(finding.claim.id, str(finding.verdict)) for finding in verify(["c5"])]
        [('c5', 'holds')]
    """
    examined = subject or Subject()
    asked = list(map(str, [ids] if isinstance(ids, str | float) else ids))
    chosen = chosen_claims(asked, examined)
    # Coq then builds only what each claim needs.
    is_partial = bool(examined.coq and asked) and coq_proofs.proofs.id not in asked
    findings: dict[str, Finding] = {}

    def finding(id: str) -> Finding:
        if id not in findings:
            entry = (LEDGER | NEEDING_COQ)[id]
            premises = map(finding, _prerequisites(entry, examined, is_partial))
            if broken := next((premise for premise in premises if premise.failure), None):
                root = broken.root or broken
                failure = f"it depends on {root.claim.id}, whose check broke: {root.failure}"
                findings[id] = Finding(entry, [], failure, root)
            else:
                is_rechecked = bool(entry.theorem and examined.coq)
                found = run_check(
                    coq_proofs.with_own_theorem(entry) if is_partial else entry, examined
                )
                findings[id] = replace(found, claim=entry, is_rechecked=is_rechecked)
        return findings[id]

    return (finding(entry.id) for entry in chosen)


def chosen_claims(ids: Iterable[str], subject: Subject) -> list[Claim]:
    """The claims with these ids or, without ids, all that the subject can check."""
    available = NEEDING_COQ if subject.coq else {}
    chosen = [available.get(id) or claim_with_id(id) for id in dict.fromkeys(ids)]
    tools, *rest = SECTIONS.values()
    return chosen or [*tools, *available.values(), *(entry for part in rest for entry in part)]


def run_check(entry: Claim, subject: Subject) -> Finding:
    """Run one claim's own check, without those of its dependencies."""
    steps: list[str] = []
    reached = Verdict.HOLDS
    try:
        for step in entry.check(subject):
            if isinstance(step, Verdict):
                reached = step
            else:
                steps.append(step)
    except (CheckFailed, CoqError) as error:
        return Finding(entry, steps, str(error))
    except Exception as error:  # Faulty code under examination can fail in any way.
        return Finding(entry, steps, f"{type(error).__name__}: {error}")
    if reached != entry.verdict:
        return Finding(
            entry, steps, f'the check found "{reached}", the ledger has "{entry.verdict}"'
        )
    return Finding(entry, steps, None)


def claim_with_id(id: str) -> Claim:
    if id in NEEDING_COQ:
        raise InputError(f"{id} needs Coq: add --formal")
    if id not in LEDGER:
        near = " or ".join(_ids_near(id))
        hint = f"did you mean {near}?" if near else "`cliquebound verify --all` lists them"
        raise InputError(f"unknown claim {quoted(id)}; {hint}")
    return LEDGER[id]


def _ids_near(id: str) -> list[str]:
    """The ids with the same number, as table-7-1 is for 7.1, or else those that are spelt alike."""

    def number_of(text: str) -> list[str]:
        return re.findall(r"(\d)\W(\d)$", text.replace("_", "-"))

    numbered = [known for known in LEDGER if number_of(id) and number_of(known) == number_of(id)]
    return numbered or get_close_matches(id.lower(), LEDGER)


def unproved_premises(entry: Claim) -> list[Claim]:
    """What a claim rests on, directly or not, that is checked on some cases only."""
    known = LEDGER | NEEDING_COQ
    reached = list(entry.depends_on)
    for id in reached:
        reached.extend(other for other in known[id].depends_on if other not in reached)
    return [c for c in known.values() if c.id in reached and c.evidence != Evidence.PROVED]


def _prerequisites(entry: Claim, subject: Subject, is_partial: bool) -> list[str]:
    """The ids to check before a claim. One that cites a theorem needs the checks on Coq's files."""
    if is_partial and (entry.theorem or entry.id in NEEDING_COQ):
        others = [id for id in entry.depends_on if id != coq_proofs.proofs.id]
        return [coq_proofs.text.id, *coq_proofs.ties_of(entry, subject), *others]
    if not entry.theorem or entry.id in NEEDING_COQ:
        return list(entry.depends_on)
    return [coq_proofs.text.id, *(NEEDING_COQ if subject.coq else ()), *entry.depends_on]
