"""Propositions about graphs as Python objects: stating one, checking it, and making tests of it."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from types import ModuleType
from typing import TYPE_CHECKING, Any, TypedDict, Unpack, overload

from cliquebound.graphs import Graph, GraphLike, InputError, Interrupted, as_graph
from cliquebound.graphs.errors import quoted
from cliquebound.graphs.normalise import names_family
from cliquebound.properties.conjectures.conjecture import ConditionLike, Conjecture, truth
from cliquebound.properties.conjectures.report import Report
from cliquebound.properties.conjectures.search import Effort, SearchProgress, search
from cliquebound.properties.conjectures.terms import Scope
from cliquebound.properties.conjectures.user_functions import Function
from cliquebound.properties.invariants import Invariants
from cliquebound.properties.invariants.arithmetic import EXACT

if TYPE_CHECKING:
    from cliquebound.properties.conjectures.joins import FamilyReport

# A ledger's word for each verdict of a search, and of a family.
_LEDGER_VERDICTS = {
    "false": "fails",
    "undefined": "fails",
    "not refuted": "not refuted",
    "undecided": "not refuted",
    "vacuous": "vacuous",
    "proved": "holds",
}


@dataclass(frozen=True, eq=False, repr=False)
class Proposition:
    """A claim about graphs, as `proposition` makes it. Call it on a graph to evaluate it there."""

    conjecture: Conjecture
    source: str = ""
    family: GraphLike | None = None
    is_expected_to_fail: bool = False

    def __call__(self, *graphs: GraphLike) -> bool:
        """Whether these graphs are no counterexample. It may raise `Undefined` or `Undecided`."""
        conjecture = self.conjecture
        if len(graphs) != conjecture.graphs:
            raise InputError(
                f"{conjecture.text} is about {('one graph', 'two graphs')[conjecture.graphs - 1]}"
            )
        scope = Scope([Invariants(as_graph(graph)) for graph in graphs], EXACT)
        is_met = not conjecture.hypothesis or truth(conjecture.hypothesis, scope)
        return not is_met or truth(conjecture.claim, scope)

    def __repr__(self) -> str:
        return f"<Proposition: {self.conjecture.text}>"

    def check(self, **options: Any) -> "Report | FamilyReport":
        """Search for a counterexample, with the keywords of `counterexample`, and report.

        A proposition about a `family` is decided on that instead.

        >>> report = proposition("chi <= 2", given="triangle_free").check()
        >>> report.verdict, report.counterexample.sides
        ('false', {'chi': '3'})
        """
        if options.get("graphs") is not None:
            options["graphs"] = _each_graph(options["graphs"])
        effort = Effort(**options)
        if self.family is None:
            return search(self.conjecture, effort)
        from cliquebound.properties.conjectures.joins import NAMED_PARTS, decide

        name = self.family if isinstance(self.family, str) else "the given graph"
        graph = as_graph(NAMED_PARTS.get(name, self.family))
        return decide(self.conjecture, graph, name, effort.time_limit)


def ledger_verdict(outcome: "Report | FamilyReport") -> str:
    """``"fails"``, ``"not refuted"``, ``"vacuous"``, or ``"holds"`` if it was proved."""
    return _LEDGER_VERDICTS[outcome.verdict]


def _each_graph(graphs: Any) -> Iterator[Graph]:
    """The graphs of a list, or all those of a file."""
    if isinstance(graphs, str | os.PathLike) and not (
        isinstance(graphs, str) and names_family(graphs)
    ):
        from cliquebound.graphs.formats import read_graphs

        return read_graphs(graphs)
    if isinstance(graphs, str | Graph) or hasattr(graphs, "nodes"):
        return iter([as_graph(graphs)])
    if not isinstance(graphs, Iterable):
        raise InputError(
            f"graphs takes a list of graphs or the name of a file, not {quoted(graphs)}"
        )
    return map(as_graph, graphs)


class _Options(TypedDict, total=False):
    given: ConditionLike | None
    using: Mapping[str, Function] | None
    source: str
    family: GraphLike | None
    expect: str | None


@overload
def proposition(claim: ConditionLike, **options: Unpack[_Options]) -> Proposition: ...
@overload
def proposition(**options: Unpack[_Options]) -> Callable[[ConditionLike], Proposition]: ...
def proposition(
    claim: ConditionLike | None = None,
    *,
    given: ConditionLike | None = None,
    using: Mapping[str, Function] | None = None,
    source: str = "",
    family: GraphLike | None = None,
    expect: str | None = None,
) -> Any:
    """State a proposition, for ``cliquebound verify FILE.py``, `counterexample` or a test.

    The `claim` and the hypothesis `given` are text in the language of ``cliquebound conjecture``,
    or functions of a `Graph`. `using` adds functions to that language, by name. `source` says whose
    proposition it is. With a `family`, it speaks of the joins of copies of that graph alone.
    ``expect="fails"`` marks one that is known to be false. It also serves as a decorator.

    >>> brooks = proposition("chi <= max_degree", given="connected and not complete")
    >>> brooks("cycle:4"), brooks("cycle:5")
    (True, False)
    """
    if expect not in (None, "fails"):
        raise InputError(f'expect must be "fails" or None, not {quoted(expect)}')
    if claim is None:
        return partial(
            proposition, given=given, using=using, source=source, family=family, expect=expect
        )
    return Proposition(Conjecture(claim, given, using), str(source or ""), family, bool(expect))


def as_proposition(
    claim: Any, given: ConditionLike | None = None, using: Mapping[str, Function] | None = None
) -> Proposition:
    """The proposition that `claim` is or states. A hypothesis cannot be given twice."""
    if not isinstance(claim, Proposition):
        return Proposition(Conjecture(claim, given, using))
    stated, own_given, own_using = claim.conjecture.arguments
    if given is not None and own_given is not None:
        raise InputError("this proposition has a hypothesis of its own; leave out --given (given=)")
    hypothesis = own_given if given is None else given
    return replace(
        claim, conjecture=Conjecture(stated, hypothesis, {**(own_using or {}), **(using or {})})
    )


def counterexample(
    predicate: ConditionLike | Proposition,
    *,
    given: ConditionLike | None = None,
    using: Mapping[str, Function] | None = None,
    graphs: Iterable[GraphLike] | str | os.PathLike[str] | None = None,
    all_up_to: int | None = None,
    max_vertices: int | None = None,
    steps: int | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    progress: Callable[[SearchProgress], None] | None = None,
) -> Any:
    """The smallest graph found of which `predicate` is false, or None, which is no proof.

    The predicate is a statement, a function of a `Graph` or a `proposition`, which describes
    `given` and `using`. If it speaks of G and H, a counterexample is a pair of graphs.

    The search tries all graphs of 1 to `all_up_to` vertices: by default 7, or more with nauty. Then
    come a catalogue of graphs of up to `max_vertices` (300, or 26 for a function), and so many
    `steps` of a local search with this `seed`. With a `time_limit` it goes on for that many
    seconds. With `graphs`, a list or a file, it tries those alone. `progress` is called several
    times a second. `Proposition.check` gives the whole report.

    >>> counterexample("chi == omega").order
    5
    >>> counterexample(lambda graph: graph.size < graph.order)
    Graph.from_edges(3, [(0, 1), (0, 2), (1, 2)])
    """
    claim = as_proposition(predicate, given, using)
    if claim.family is not None:
        raise InputError("this proposition is about a family, which its check() decides")
    listed = None if graphs is None else _each_graph(graphs)
    effort = Effort(all_up_to, max_vertices, steps, seed, time_limit, listed, progress)
    try:
        return _found_in(search(claim.conjecture, effort))
    except Interrupted as stop:
        raise Interrupted(_found_in(stop.result)) from None


def _found_in(report: Report) -> Graph | tuple[Graph, ...] | None:
    found = report.counterexample
    if found is None:
        return None
    return found.graph if found.second is None else found.graphs


def propositions_in(names: ModuleType | Mapping[str, Any]) -> dict[str, Proposition]:
    """The propositions among the variables of a module, by the first name of each."""
    found: dict[Proposition, str] = {}
    for name, value in (vars(names) if isinstance(names, ModuleType) else names).items():
        if isinstance(value, Proposition):
            found.setdefault(value, name)
    if not found:
        raise InputError('it defines no proposition, such as reed = proposition("...")')
    return {name: value for value, name in found.items()}


def proposition_tests(names: ModuleType | Mapping[str, Any], **options: Any) -> Callable[..., None]:
    """A pytest test with one case for each proposition of a module, or of ``globals()``.

    Write ``test_paper = proposition_tests(paper)``. The `options` are those of `counterexample`. A
    case passes if its proposition is not refuted and not vacuous, or fails as it was expected to.
    """
    import pytest

    propositions = propositions_in(names)

    @pytest.mark.parametrize("name", list(propositions))
    def test_proposition(name: str) -> None:
        claim = propositions[name]
        verdict = ledger_verdict(outcome := claim.check(**options))
        if verdict == "vacuous" or (verdict == "fails") != claim.is_expected_to_fail:
            expected = ", but was expected to fail" * claim.is_expected_to_fail
            lines = [f"{name}: {claim.conjecture.text}: {verdict}{expected}", *outcome.lines()]
            pytest.fail("\n".join(lines), pytrace=False)

    return test_proposition
