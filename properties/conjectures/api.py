"""The public interface for propositions about graphs: stating, checking and testing them."""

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

# The word that ``cliquebound verify`` uses for each verdict of a `Report` or a `FamilyReport`.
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
    """A claim about graphs, as `proposition` makes it. Call it on a graph, or `check` it.

    Attributes:
        conjecture: The parsed claim and its hypothesis.
        source: Whose proposition it is.
        family: The graph to whose joins of copies the claim is confined, or None.
        is_expected_to_fail: Whether it is known to be false.

    Example:
        >>> perfect = proposition("chi == omega")
        >>> perfect, perfect("cycle:5")
        (<Proposition: chi == omega>, False)
    """

    conjecture: Conjecture
    source: str = ""
    family: GraphLike | None = None
    is_expected_to_fail: bool = False

    def __call__(self, *graphs: GraphLike) -> bool:
        """Evaluate the proposition on a graph, or on two if it speaks of G and H.

        Returns:
            False if they are a counterexample, and True if the claim holds or the hypothesis is not
            met.

        Raises:
            Undefined: If a term has no value on them.
            Undecided: If a value cannot be found, as on a graph that is too large.
        """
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
        """Search for a counterexample, or decide the proposition on its `family`.

        Args:
            **options: The keywords of `counterexample`, from `graphs` on. A family uses only
                `time_limit`.

        Returns:
            A `Report`, or for a family a `FamilyReport`. Each has a `verdict`, and gives its text
            by `lines()` and its JSON by `record()`.

        Example:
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
    """Return ``"fails"``, ``"not refuted"``, ``"vacuous"``, or ``"holds"`` for a proof."""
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
    """The keywords of `proposition`, for its overloads."""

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

    Args:
        claim: Text in the language of ``cliquebound conjecture``, or a function of one or two
            `Graph` objects that returns true or false.
        given: The hypothesis, in the same form. The claim is tested only where it holds.
        using: Functions to add to the language, by name.
        source: Whose proposition it is.
        family: A graph, or ``"c5"`` or ``"h13"``. The claim then speaks only of the joins of copies
            of that graph.
        expect: ``"fails"`` for a proposition that is known to be false.

    Returns:
        A `Proposition`. Without a `claim`, a decorator that makes one from a function.

    Raises:
        InputError: If the text is not in the language. The message gives the column.

    Example:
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
    """Search for a graph on which a claim is false.

    The search tries all small graphs, then a catalogue of larger ones, and then a local search.
    `Proposition.check` runs the same search, and gives the whole report.

    Args:
        predicate: The claim: a statement as text, a function of a `Graph`, or a `Proposition`.
        given: A hypothesis, as for `proposition`.
        using: Functions to add to the language, by name.
        graphs: A list of graphs or a file. Only these are tried, and none is shrunk.
        all_up_to: Try all graphs of 1 to this many vertices. The default is 7, or more with nauty.
        max_vertices: The most vertices of a graph: by default 300, or 26 for a function.
        steps: The number of steps of the local search.
        seed: The seed of the local search.
        time_limit: Go on searching for this many seconds, and no longer.
        progress: Called several times a second with a `SearchProgress`.

    Returns:
        The smallest counterexample found, as a `Graph`, or as a pair if the claim speaks of G and
        H. None if there was none, which is no proof.

    Raises:
        Interrupted: On Ctrl-C, with the result so far.

    Example:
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
    """Make a pytest test with one case for each proposition of a module.

    A case passes if its proposition is neither refuted nor vacuous, or fails as it was expected to.

    Args:
        names: A module, or a dictionary of variables such as ``globals()``.
        **options: The keywords of `Proposition.check`.

    Returns:
        A parametrised test function. Assign it to a name that pytest collects.

    Example:
        >>> test_paper = proposition_tests({"sandwich": proposition("omega <= chi")}, all_up_to=5)
        >>> test_paper.pytestmark[0].args
        ('name', ['sandwich'])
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
