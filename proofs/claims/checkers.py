"""Our claims on certificates: the rules are sound, and so is the checker that is proved in Coq.

They also tie that checker to the program that `check --formal` runs.
"""

import re
import shutil
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from cliquebound.graphs import Graph, as_graph
from cliquebound.graphs.system.temporary_files import temporary_folder
from cliquebound.proofs.certificates import checker, proved_checker
from cliquebound.proofs.claims.soundness import FORGED
from cliquebound.proofs.formal import extraction, sources
from cliquebound.proofs.formal.coq import Coq
from cliquebound.proofs.formal.terms import rows
from cliquebound.proofs.harness.claim import (
    CheckFailed,
    Evidence,
    Steps,
    claim,
    require,
    require_equal,
)
from cliquebound.proofs.harness.subject import Subject
from cliquebound.proofs.samples.sample_proofs import (
    STEP_KEYS,
    colouring_proofs,
    later_rule_proofs,
    seeded_proofs,
    used_keys,
)
from cliquebound.proofs.samples.small_graphs import described, seeded_graphs

_SEEDED_FOR_RULES = 3000


@claim(
    "certificate-rules",
    "the certificate rules are sound",
    Evidence.PROVED,
    "all graphs and weights",
    theorem="certified_cliques_are_maximum",
    states="Not in the paper. If the rules of certificate format 2 settle the first goal of a "
    "clique, no clique weighs more. If all weights are 1, its size is omega.",
    remark="The theorem is about the rules. The Python checker that applies them is tested.",
    in_paper=False,
)
def rules_are_sound(subject: Subject) -> Steps:
    proofs = seeded_proofs(_SEEDED_FOR_RULES)
    accepted = [proof for proof in proofs if proof.is_accepted_by(subject.check_certificate)]
    for proof in accepted:
        if not proof.is_true():
            raise CheckFailed(f"the checker accepts a false proof: {proof}")
    yield (
        f"Of {len(proofs)} seeded proofs with weights, a third claim one less than the greatest "
        "weight. Brute force confirms each that the checker accepts."
    )
    require_equal(used_keys(accepted), STEP_KEYS, "the keys of the accepted proofs")
    yield f"Those use {', '.join(STEP_KEYS)}."


_THEOREM, _COLOURS_THEOREM = "accepted_answers_are_heaviest", "accepted_colours_are_needed"
_TEXTS, _SEEDED = 24, 150


def _written() -> Iterator[tuple[Graph, list[int], bytes, Graph]]:
    """Yield graphs, each with weights, its DIMACS text for the checker, and that text read back."""
    with temporary_folder() as folder:
        file = folder / "graph.clq"
        for index, graph in enumerate(seeded_graphs(_TEXTS, range(1, 13))):
            weights = [(v + index) ** 2 % 23 if index % 2 else 1 for v in range(graph.order)]
            proved_checker.write_dimacs(graph, weights if index % 2 else None, file)
            yield graph, weights, file.read_bytes(), as_graph(file, weighted=True)


def _meaning(text: bytes) -> str:
    """A term for the weights, and then each vertex's neighbours."""
    lines = str([list(line) for line in text.splitlines()]).replace(",", ";")
    return (
        f"(let text := {lines} in let G := graph_of text in "
        "map (weights_of text) (vertices G) :: to_lists G)"
    )


def _is_about_the_program(theorem: str, folder: Path) -> Steps:
    """Require that the shipped program defines and calls the functions that the theorem names."""
    named = sorted(set(re.findall(r"\b[A-Z]\w+\.(\w+)", sources.statement(theorem, folder))))
    main = (folder / "ocaml" / "main.ml").read_text(encoding="utf-8")
    require(named, f"{theorem} names no function")
    for name in named:
        is_defined = re.search(rf"^let {name} ", extraction.shipped(folder), re.M)
        require(is_defined and f"Checker.{name} " in main, f"the program does not use {name}")
    yield f"The theorem is about {' and '.join(named)}, which the shipped program calls."


@claim(
    "proved-checker",
    "the proved checker is sound",
    Evidence.PROVED,
    "all texts and certificates",
    theorem=_THEOREM,
    states="Not in the paper. If the proved checker accepts a certificate of any format, the "
    "answer is a heaviest clique, or independent set, of the graph that the DIMACS text means.",
    trusts="Coq's extraction, with the replacements in checker/Extract.v, which put the machine's "
    "integers for numbers; OCaml's compiler and runtime; and the last three sections of main.ml, "
    "which check the numbers, read the text and print the verdict. These files are pinned.",
    in_paper=False,
)
def is_sound(subject: Subject) -> Steps:
    yield from _is_about_the_program(_THEOREM, subject.formal_folder)
    samples = list(_written())
    for graph, weights, _, read in samples:
        found = [read.attributes.get("weight", [1] * read.order), *rows(read)]
        require_equal(found, [weights, *rows(graph)], f"the text of {described(graph)}")
    yield f"For {_TEXTS} graphs, the text that it is given reads back as the graph and weights."
    if subject.coq:
        terms = [_meaning(text) for _, _, text, _ in samples]
        meant = subject.coq.evaluate(terms, "reading DIMACS texts", ["Dimacs"])
        for (graph, weights, *_), found in zip(samples, meant, strict=True):
            require_equal(found, [weights, *rows(graph)], f"Coq's reading of {described(graph)}")
        yield "Dimacs.v gives those texts the same meaning."


def _judges_colourings(check: Callable[..., object], which: str, subject: Subject) -> Steps:
    for proof in (examples := colouring_proofs()):
        is_accepted, chi = proof.is_accepted_by(check), subject.chi(proof.graph)
        verb = "accepts" if is_accepted else "refuses"
        require(is_accepted == (proof.colours <= chi), f"{which} {verb} {proof}, but chi is {chi}")
    yield f"On {len(examples)} true and false proofs about chi, {which} is right."


@claim(
    "proved-colours",
    "the proved checker is sound for chi",
    Evidence.PROVED,
    "all texts and certificates",
    depends_on=("proved-checker",),
    theorem=_COLOURS_THEOREM,
    states="Not in the paper. If the proved checker accepts a certificate for b colours, the graph "
    "that the DIMACS text means has chi >= b. If the header has a colouring, that is proper, and "
    "chi = b.",
    trusts="The same as proved-checker.",
    in_paper=False,
)
def is_sound_for_colours(subject: Subject) -> Steps:
    yield from _is_about_the_program(_COLOURS_THEOREM, subject.formal_folder)
    yield from _judges_colourings(checker.check_colouring, "the Python checker", subject)


def _refuses_forgeries(subject: Subject) -> Steps:
    """Test the shipped program, since equal texts would hide a fault in extraction itself."""
    check = partial(proved_checker.check, source=subject.formal_folder / "ocaml")
    # A program that looked at no step would refuse the others too, for their end marks.
    forged = {"a false claim with no steps": later_rule_proofs()[-1]._replace(steps=[])} | FORGED
    for what, forgery in forged.items():
        require(not forgery.is_accepted_by(check), f"the shipped program accepts {what}")
    for proof in (examples := later_rule_proofs()):
        is_accepted = proof.is_accepted_by(check)
        verb = "accepts" if is_accepted else "refuses"
        require(is_accepted == proof.is_true(), f"the shipped program {verb} {proof}")
    for proof in seeded_proofs(_SEEDED):
        is_accepted = proof.is_accepted_by(check)
        which = "the shipped program" if is_accepted else "the Python checker"
        is_same = is_accepted == proof.is_accepted_by(subject.check_certificate)
        require(is_same, f"only {which} accepts {proof}")
    yield (
        f"The shipped program is built. It refuses {len(forged)} forgeries, is right on "
        f"{len(examples)} true and false proofs of formats 3 and 4, and agrees with Python on "
        f"{_SEEDED}."
    )
    check_colouring = partial(
        proved_checker.check_colouring, source=subject.formal_folder / "ocaml"
    )
    yield from _judges_colourings(check_colouring, "the shipped program", subject)


def _same_verdicts(coq: Coq, subject: Subject) -> Steps:
    """Require that the shipped program and a freshly extracted one agree on the samples."""
    proofs = [*later_rule_proofs(), *FORGED.values(), *seeded_proofs(_SEEDED)]
    with temporary_folder() as scratch:
        shutil.copytree(subject.formal_folder / "ocaml", scratch / "ocaml")
        extraction.renew(coq, scratch)
        fresh, shipped = (
            [proof.is_accepted_by(partial(proved_checker.check, source=source)) for proof in proofs]
            for source in (scratch / "ocaml", subject.formal_folder / "ocaml")
        )
    for proof, by_fresh, by_shipped in zip(proofs, fresh, shipped, strict=True):
        which = "fresh" if by_fresh else "shipped"
        require(by_fresh == by_shipped, f"only the {which} program accepts {proof}")
    yield f"Both are built, and agree on {len(proofs)} proofs, of which they accept {sum(fresh)}."


@claim(
    "formal-extraction",
    "the shipped checker is Coq's",
    Evidence.SAMPLED,
    "forgeries; the whole text, or samples under another version of Coq",
    depends_on=("formal-proofs",),
    states="Not in the paper. ocaml/checker.ml is what Coq extracts from the proved checker, and "
    "the program that is built from it refuses false proofs.",
    in_paper=False,
)
def is_extracted(subject: Subject) -> Steps:
    if (coq := subject.coq) is None:
        raise CheckFailed("this check needs Coq")
    yield from _refuses_forgeries(subject)
    made_by = extraction.shipped_by(subject.formal_folder)
    if extraction.fresh(coq) == extraction.shipped(subject.formal_folder):
        yield f"Coq {coq.version()} extracts the same text again."
        return
    require(
        coq.version() != made_by,
        f"ocaml/checker.ml is not what Coq {made_by} extracts; renew it with "
        f"python -m {extraction.__name__}",
    )
    yield f"Coq {made_by} made it, and this is {coq.version()}, so the texts cannot be compared."
    yield from _same_verdicts(coq, subject)


CLAIMS = [rules_are_sound, is_sound, is_sound_for_colours]
NEEDING_COQ = [is_extracted]
