"""Our claims that Coq accepts the proofs, and that its definitions agree with the Python code."""

from collections.abc import Iterator
from dataclasses import replace

from cliquebound.graphs import Graph, families
from cliquebound.proofs.claims.soundness import FORGED
from cliquebound.proofs.formal import sources
from cliquebound.proofs.formal.coq import Coq
from cliquebound.proofs.formal.terms import Trace, acceptance, certification, graph_term, rows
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
from cliquebound.proofs.samples.sample_proofs import Proof, recorded_proof, seeded_proofs, used_keys
from cliquebound.proofs.samples.small_graphs import described, seeded_graphs, seeded_joins
from cliquebound.properties.sampling import draw_examples
from cliquebound.properties.strategies import arbitrary_heuristics
from cliquebound.reference.framework.events import Backtrack, Branch, Call, Cut, Improved

_COMPARED, _REPLAYED = 60, 80
_RECORDED, _SEEDED = 12, 600
# For each file of statements, the claim that ties its definitions to our code. The claims on the
# Python text make their own comparisons.
_TIES = {
    "Statements": "formal-definitions",
    "ColumnStatements": "formal-solvers",
    "CheckerStatements": "formal-extraction",
}


def _coq(subject: Subject) -> Coq:
    if subject.coq is None:
        raise CheckFailed("this check needs Coq")
    return subject.coq


@claim(
    "formal-text",
    "the Coq statements are unchanged",
    Evidence.EXHAUSTIVE,
    "every Coq file",
    states="Not in the paper. The trusted Coq files are the ones that this ledger describes.",
    trusts="That whoever last renewed reviewed.txt read the changes. A digest shows an edit, but "
    "cannot judge it.",
    in_paper=False,
)
def text(subject: Subject) -> Steps:
    forbidden = sources.forbidden_words(subject.formal_folder)
    require(not forbidden, "; ".join(forbidden))
    yield "No file admits a proof, states an axiom, switches off a check or uses native_compute."
    yield f"Only {sources.EXTRACTION} directs extraction, or requires a library that may."
    changed = sources.unreviewed_changes(subject.formal_folder)
    require(not changed, f"changed since reviewed.txt was written: {'; '.join(changed)}")
    yield (
        "Each definition and each statement has its digest in reviewed.txt, as have the translated "
        "programs and the text of the proved checker."
    )


@claim(
    "formal-proofs",
    "Coq accepts every proof",
    Evidence.EXHAUSTIVE,
    "every final statement",
    depends_on=("formal-text",),
    states="Not in the paper. Every final statement is proved, from no axiom.",
    trusts="Coq's kernel with its bytecode machine, and that the definitions say what is meant.",
    in_paper=False,
)
def proofs(subject: Subject) -> Steps:
    coq, theorems = _coq(subject), sources.theorems(subject.formal_folder)
    yield f"Coq {coq.version()} compiles all {coq.build()} files."
    assumed = coq.assumptions(theorems)
    require(not assumed, f"a theorem is not closed: {' '.join(assumed)}")
    yield f"Print Assumptions is closed for each of the {len(theorems)} theorems."
    assumed = coq.recheck()
    require(not assumed, f"coqchk reports: {'; '.join(assumed)}")
    yield "coqchk accepts them, and the parts of the standard library that they use."


def with_own_theorem(entry: Claim) -> Claim:
    """The claim with a check that first proves its theorem, and builds only what that needs."""

    def check(subject: Subject) -> Steps:
        coq, module = _coq(subject), sources.theorems(subject.formal_folder).get(entry.theorem)
        if module is None:
            raise CheckFailed(f"no file of statements has the theorem {entry.theorem}")
        yield f"Coq {coq.version()} compiles the {coq.build([module])} files that {module}.v needs."
        assumed = coq.assumptions({entry.theorem: module})
        require(not assumed, f"{entry.theorem} is not closed: {' '.join(assumed)}")
        yield f"Print Assumptions is closed for {entry.theorem}. Only {proofs.id} runs coqchk."
        yield from entry.check(subject)

    return replace(entry, check=check) if entry.theorem else entry


def ties_of(entry: Claim, subject: Subject) -> list[str]:
    """The claim, if any, that ties the definitions behind this claim's theorem to our code."""
    tie = _TIES.get(sources.theorems(subject.formal_folder).get(entry.theorem, ""))
    return [tie] if tie else []


@claim(
    "formal-definitions",
    "Coq's definitions are Python's",
    Evidence.SAMPLED,
    f"{_COMPARED} graphs of up to 8 vertices",
    depends_on=("formal-proofs",),
    states="Not in the paper. Coq and Python mean the same by omega, alpha, chi, join and the "
    "families.",
    in_paper=False,
)
def definitions(subject: Subject) -> Steps:
    coq, graphs = _coq(subject), seeded_graphs(_COMPARED, range(9))
    asked = [f"(let G := {graph_term(g)} in [omega G; alpha G; chi G])" for g in graphs]
    for graph, found in zip(graphs, coq.evaluate(asked, "comparing definitions"), strict=True):
        expected = [subject.omega(graph), subject.alpha(graph), subject.chi(graph)]
        require_equal(found, expected, f"Coq's omega, alpha and chi of {described(graph)}")
    yield "omega, alpha and chi agree on all of these seeded graphs."
    built: dict[str, Graph] = {f"C5q {q}": subject.c5(q) for q in range(1, 6)}
    built |= {f"copies H13 {q}": subject.h13(q) for q in (1, 2)}
    for first, second in zip(graphs[:20], graphs[-20:], strict=True):
        built[f"join {graph_term(first)} {graph_term(second)}"] = subject.join(first, second)
        built[f"complement {graph_term(first)}"] = subject.complement(first)
    listed = coq.evaluate([f"to_lists ({name})" for name in built], "comparing constructions")
    for (name, graph), found in zip(built.items(), listed, strict=True):
        require_equal(found, rows(graph), name)
    yield (
        "Joins, complements, C(5,1) to C(5,5), h13:1 and h13:2 have the same edges, in the same "
        "numbering."
    )


def _tampered(trace: Trace) -> Iterator[tuple[str, Trace]]:
    """Yield named faulty copies of a trace, each of which is consistent but for its one fault."""
    events = trace.events
    last = max(i for i, e in enumerate(events) if isinstance(e, Branch) and e.level == 0)
    branch = events[last]
    assert isinstance(branch, Branch)
    early = [*events[:last], Cut(0, branch.bound, branch.best)]
    skipped = [*events[: last + 1], Backtrack(branch.vertex), events[-1]]
    for name, changed in {"An unsound cut": early, "A skipped branch": skipped}.items():
        yield name, trace._replace(events=changed, calls=sum(isinstance(e, Call) for e in changed))
    yield "A wrong Calls", trace._replace(calls=trace.calls + 1)
    first = events[0]
    assert isinstance(first, Improved)
    no_clique = [*first.clique[:-1], first.clique[0]]
    forged = [replace(first, clique=no_clique), *events[1:]]
    yield "A first clique that is none", trace._replace(events=forged, best=no_clique)


@claim(
    "formal-traces",
    "exact_mc's searches are runs",
    Evidence.SAMPLED,
    f"Table 6-1 and {_REPLAYED} seeded searches",
    depends_on=("formal-proofs",),
    theorem="accepted_traces_are_runs",
    states="Not in the paper. What the Python solver exact_mc does is a run in Coq's sense.",
    in_paper=False,
)
def traces(subject: Subject) -> Steps:
    coq, table = _coq(subject), Trace.of(subject.exact_mc, families.c5(5))
    graphs = seeded_graphs(_REPLAYED // 2, range(15)) + seeded_joins(_REPLAYED // 2)
    drawn = draw_examples(arbitrary_heuristics(), _REPLAYED)
    real = [table] + [
        Trace.of(subject.exact_mc, graph, **drawn[index % len(drawn)])
        for index, graph in enumerate(graphs)
    ]
    verdicts = coq.evaluate(list(map(acceptance, real)), "replaying traces")
    for trace, is_accepted in zip(real, verdicts, strict=True):
        require(is_accepted is True, f"Coq refuses the search of {described(trace.graph)}")
    yield (
        "Coq's checker accepts every event, Q_max and Calls of the search of Table 6-1, and of "
        "random graphs and joins under random heuristics."
    )
    faulty = dict(_tampered(table))
    verdicts = coq.evaluate(list(map(acceptance, faulty.values())), "replaying faulty traces")
    for name, is_accepted in zip(faulty, verdicts, strict=True):
        require(is_accepted is False, f"Coq accepts {name.lower()}")
        yield f"{name} is refused."


@claim(
    "formal-certificates",
    "the checker's rules are Coq's",
    Evidence.SAMPLED,
    f"{_RECORDED} recorded, {len(FORGED)} forged and {_SEEDED} seeded proofs",
    depends_on=("formal-proofs",),
    theorem="accepted_steps_certify",
    states="Not in the paper. The Python checker accepts the steps that Coq's rules allow, and no "
    "others.",
    in_paper=False,
)
def certificates(subject: Subject) -> Steps:
    def verdicts(proofs: list[Proof]) -> list[bool]:
        found = _coq(subject).evaluate(list(map(certification, proofs)), "replaying certificates")
        for proof, is_accepted in zip(proofs, found, strict=True):
            if is_accepted != proof.is_accepted_by(subject.check_certificate):
                raise CheckFailed(f"only {'Coq' if is_accepted else 'Python'} accepts {proof}")
        return found

    graphs = seeded_graphs(_RECORDED // 2, range(26, 32)) + seeded_joins(_RECORDED // 2)
    graphs[0] = Graph.from_edges(graphs[0].order + 2, graphs[0].edges())  # Two to be peeled.
    real = [recorded_proof(graph, sparse=index == 0) for index, graph in enumerate(graphs)]
    require(all(verdicts(real)), "a certificate of the default solver is refused")
    yield f"Both accept the default solver's certificates, with {', '.join(used_keys(real))}."
    lowered = [proof._replace(clique=proof.clique[1:]) for proof in real]
    require(not any(verdicts(lowered)), "a certificate is accepted for a smaller clique")
    require(not any(verdicts(list(FORGED.values()))), "a forgery is accepted")
    yield "Both refuse each of them for a smaller clique, and the forgeries of sound-certificates."
    accepted = sum(verdicts(seeded_proofs(_SEEDED)))
    yield f"They agree on each seeded proof, with weights and errors, and accept {accepted}."


CLAIMS = [text]
NEEDING_COQ = [proofs, definitions, traces, certificates]
