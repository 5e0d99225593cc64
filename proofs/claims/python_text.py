"""Our claims about the text of EXACT_MC and of the shared loop.

They are proved of the terms in python/Programs.v. Each check translates the source afresh, and
requires the result to be that term, and the untranslated Python around it to be as reviewed.
"""

from collections.abc import Callable, Iterable

from cliquebound.graphs import families
from cliquebound.proofs.formal import pins, programs, sources, transcripts
from cliquebound.proofs.formal.coq import Coq
from cliquebound.proofs.formal.outline import OutsideSubset
from cliquebound.proofs.formal.terms import Trace
from cliquebound.proofs.formal.transcripts import Transcript
from cliquebound.proofs.harness.claim import CheckFailed, Evidence, Steps, claim, require
from cliquebound.proofs.harness.subject import Subject
from cliquebound.proofs.samples.small_graphs import described, seeded_graphs
from cliquebound.reference.basics.adjacency import Adjacency, induced, is_clique
from cliquebound.reference.basics.colourings import dsatur, first_fit
from cliquebound.reference.basics.definitions import cliques
from cliquebound.reference.framework.events import outcome
from cliquebound.reference.framework.loop import (
    Numberer,
    Numbering,
    Search,
    above_threshold,
    branch_and_bound,
    by_first_fit,
)
from cliquebound.reference.framework.own_bound import BRANCHINGS, by_bound
from cliquebound.reference.framework.roots import mcr_root
from cliquebound.reference.mcc import by_fractional_colouring

_SAMPLES = 12
_TRUSTED_BY_BOTH = (
    "Also the translator, the meaning that Python.v gives its subset, the interpreter, and that no "
    "code replaces a name after this check."
)
_NUMBERERS: dict[str, Numberer] = {
    "first-fit": by_first_fit,
    "above_threshold": lambda search, vertices: above_threshold(
        search, vertices, first_fit(search.graph, vertices)
    ),
    "mcc": by_fractional_colouring,
    "a bound of one's own": by_bound(
        lambda graph: 1 + max(map(len, graph.values())), BRANCHINGS["min-degree"]
    ),
}


def _tied(subject: Subject, module: str, samples: Callable[[], list[Transcript]]) -> Steps:
    """Require that a module translates to the term of its theorem, and is otherwise as pinned."""
    file = programs.file_of(module)
    try:
        fresh = programs.TRANSLATORS[module](subject.source(module))
    except OutsideSubset as error:
        raise CheckFailed(f"{file}, {error}") from error
    line = programs.first_departure(module, fresh, subject.formal_folder)
    require(line is None, f"{file}, line {line}: this is not the program that the proof is about")
    yield f"{file} is in the subset, and translates to the term in {programs.FILE}."
    yield from _pinned(subject, module)
    if subject.coq:
        yield from _rechecked(subject.coq, module, programs.term(fresh), samples())


def _pinned(subject: Subject, module: str) -> Steps:
    """Require that the untranslated Python has its reviewed digests, and is what is loaded."""
    changed = sources.unreviewed_python(module, subject.source, subject.formal_folder)
    require(not changed, f"changed since reviewed.txt was written: {'; '.join(changed)}")
    reached = pins.reached_from(module, subject.source)
    files = ", ".join(programs.file_of(name).removeprefix("reference/") for name in reached.modules)
    yield f"Its signatures, and all that it uses of {files}, have their digests in reviewed.txt."
    replaced = pins.replaced_names(reached.modules)
    require(not replaced, f"not what the source defines, so other code has set it: {replaced}")
    yield "In this process, each name of those modules is what its source defines."


def _rechecked(coq: Coq, module: str, fresh: str, samples: list[Transcript]) -> Steps:
    """Have Coq compare the fresh translation with its own term, and replay the sample searches."""
    name = programs.program_name(module)
    is_same = f"(let same : Programs.{name} = {fresh} := eq_refl in true)"
    asked = [is_same, *(sample.term for sample in samples)]
    _, *found = coq.evaluate(asked, f"running the text of {name}.py", transcripts.IMPORTS)
    yield "Coq finds the fresh translation equal to the term of the theorem."
    for sample, rows in zip(samples, found, strict=True):
        require(rows == sample.expected, f"Python.v and Python differ on {described(sample.graph)}")
    yield f"Under Python.v it yields the same events as in Python, in {len(samples)} searches."


@claim(
    "python-is-a-run",
    "the text of exact_mc is a run",
    Evidence.PROVED,
    "every graph, all proper heuristics",
    theorem="python_is_a_run",
    states="Not in the paper. START, as written in reference/exact_mc.py, ends and returns the "
    "Q_max and Calls of a run. Its Call events number Calls, and its last Improved is Q_max.",
    trusts="Python that is pinned but not translated: induced, neighbourhood and without, the "
    "events, flatten, the guards on the heuristics, and Solver. The conversion of the input and "
    f"the Monitor, in graphs/, are tested and not pinned. {_TRUSTED_BY_BOTH}",
    in_paper=False,
)
def is_a_run(subject: Subject) -> Steps:
    def samples() -> list[Transcript]:
        traces = [Trace.of(subject.exact_mc, families.c5(5))] + [
            Trace.of(subject.exact_mc, graph, clique=lambda _: [], colouring=colouring)
            for graph in seeded_graphs(_SAMPLES, range(_SAMPLES))
            for colouring in (first_fit, dsatur)
        ]
        return list(map(transcripts.of_exact_mc, traces))

    return _tied(subject, "exact_mc", samples)


@claim(
    "python-loop-is-right",
    "the text of the shared loop is right",
    Evidence.PROVED,
    "every graph, every sound numbering",
    theorem="python_loop_is_right",
    states="Not in the paper. With any sound numbering, branch_and_bound, as written in "
    "reference/framework/loop.py, ends with a maximum clique, which is its last Improved.",
    trusts="Python that is pinned but not translated: the events, flatten, Search.threshold, "
    "from_root and in_static_order. That a solver's numbering is sound, and changes neither the "
    f"search nor the candidates, is tested and not pinned. {_TRUSTED_BY_BOTH}",
    in_paper=False,
)
def loop_is_right(subject: Subject) -> Steps:
    graphs = seeded_graphs(_SAMPLES, range(_SAMPLES))

    def samples() -> list[Transcript]:
        rooted = [transcripts.of_loop(graph, by_first_fit, mcr_root) for graph in graphs]
        return rooted + [transcripts.of_loop(g, n) for g in graphs for n in _NUMBERERS.values()]

    yield from _tied(subject, "framework.loop", samples)
    for graph in graphs:
        adjacency = graph.neighbour_sets()
        for number in _NUMBERERS.values():
            outcome(branch_and_bound(Search(adjacency), list(adjacency), held_to_premise(number)))
    yield f"On {len(graphs)} graphs, these numberings meet the premise: {', '.join(_NUMBERERS)}."


def held_to_premise(number: Numberer) -> Numberer:
    """`number`, with each answer checked against `sound_numbering` of Python.v."""

    def checked(search: Search, candidates: list[int]) -> Numbering:
        answer, graph = number(search, candidates), search.graph
        listed, found = list(answer.numbers), answer.found
        harmless = max(search.threshold, len(found))
        require(
            listed
            and {*listed, *found} <= set(candidates)
            and is_clique(graph, found)
            and _omega(graph, candidates) <= max(_omega(graph, listed), harmless)
            and all(
                _omega(graph, listed[:count]) <= max(bound, harmless)
                for count, bound in enumerate(answer.numbers.values(), start=1)
            ),
            f"the numbers {answer.numbers} of the candidates {candidates} are not sound",
        )
        return answer

    return checked


def _omega(graph: Adjacency, vertices: Iterable[int]) -> int:
    return max(map(len, cliques(induced(graph, vertices))))


CLAIMS = [is_a_run, loop_is_right]
