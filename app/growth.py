"""How a solver's node count grows on a hard family, beside the lower bound and Table 7-1."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from numbers import Integral
from typing import Any

from cliquebound.graphs import Graph, InputError, Result
from cliquebound.graphs.errors import quoted
from cliquebound.proofs import paper
from cliquebound.proofs.derivations.hard_families import C5, HardFamily, LowerBound, family_named
from cliquebound.properties.audit.faults import Kind, NoAnswer
from cliquebound.properties.audit.function import require_function, returned_by
from cliquebound.properties.audit.judge import require_time_limit
from cliquebound.properties.laws import solver_named
from cliquebound.sweep.report import growth_rate, heading
from cliquebound.text import Table, aligned

# A verdict needs counts up to a q at which the family's lower bound is at least this.
_LEAST_BOUND = 64
# A rate counts as meeting the bound if it is at least this fraction of the bound's base. A count
# such as 2^q + q approaches the rate 2 from below.
_TOLERANCE = 0.95


@dataclass(frozen=True)
class Growth:
    """A solver's node counts on a hard family. `str` gives them as a table, with a verdict.

    Attributes:
        nodes: The count on the join of q copies, for each q from 1.
        ending: A sentence that says why there are no more counts, or nothing if all were taken.
        family: The hard family.
    """

    nodes: dict[int, int]
    ending: str
    family: HardFamily = C5

    @property
    def rate(self) -> float | None:
        """The factor by which the last few counts grow from each q to the next, if known."""
        return growth_rate(list(self.nodes.items()))

    @property
    def is_subject_to_the_bound(self) -> bool | None:
        """Whether the counts grow as fast as the lower bound, or None if there are too few.

        Rates are compared and not counts, because solvers count nodes differently.
        """
        if len(self.nodes) < 3 or self.family.base ** len(self.nodes) < _LEAST_BOUND:
            return None
        return (self.rate or 0) >= _TOLERANCE * self.family.base

    def __str__(self) -> str:
        base, is_printed = self.family.base, self.family is C5
        printed = {name: _printed_nodes(name) for name in paper.COLUMNS if is_printed}
        lower_bounds = [LowerBound(base)] if is_printed else list(self.family.lower_bounds.values())
        bases = [bound.base for bound in lower_bounds]
        counts: Table = [["q", "this solver", *map(str, lower_bounds), *map(heading, printed)]]
        for q, nodes in self.nodes.items():
            counts.append(
                [
                    q,
                    nodes,
                    *(b.at(q) for b in lower_bounds),
                    *(c.get(q, "") for c in printed.values()),
                ]
            )
        rates = (growth_rate(list(c.items())) for c in printed.values())
        counts.append(["growth", *(f"{rate or 0:.2f}" for rate in (self.rate, *bases, *rates))])
        verdict = {
            True: f"The count grows at least as fast as {base}^q here, as it must for every "
            "solver that the paper's lower bound covers.",
            False: f"The count grows more slowly than {base}^q here, so the paper's lower bound "
            "does not appear to cover this solver.",
            None: "These are too few counts to tell whether the paper's bound applies.",
        }[self.is_subject_to_the_bound]
        bounds = ", ".join(self.family.lower_bounds)
        legend = (
            "The last seven columns are from the paper's Table 7-1, which rounds counts "
            "above 1,000."
            if is_printed
            else f"The powers are the lower bounds for pruning by: {bounds}."
        )
        title = f"Nodes on {self.family.title}. {legend}"
        return "\n".join(filter(None, [title, aligned(counts), self.ending, verdict]))


def _printed_nodes(algorithm: str) -> dict[int, int]:
    """A column of Table 7-1 in nodes, where the paper has thousands."""
    return {q: round(1000 * float(cell)) for q, cell in paper.printed_cells(algorithm).items()}


def measure_growth(
    solver: Callable[[Any], Any] | str, *, family: str = "c5", time_limit: float = 5
) -> Growth:
    """Run a solver on ever larger graphs of a hard family, and judge how its search grows.

    The answers are not checked: `audit` does that.

    Args:
        solver: A function from a networkx graph to its number of search nodes or to a `Result`, or
            the name of a reference solver.
        family: ``"c5"``, the joins of five-cycles, or ``"h13"``, those of a harder graph.
        time_limit: Seconds for each graph.

    Returns:
        A `Growth`, with the `nodes`, their `rate` and `is_subject_to_the_bound`.

    Example:
        >>> measure_growth(lambda graph: len(graph) ** 2).is_subject_to_the_bound
        False
    """
    function = solver_named(solver) if isinstance(solver, str) else solver
    require_function(function)
    require_time_limit(time_limit)

    def count_nodes(graph: Graph) -> int:
        returned = returned_by(function, graph, time_limit)
        if isinstance(returned, Result):
            if not returned.optimal:
                raise NoAnswer(Kind.HANG, "a search that had not finished")
            return returned.nodes
        if isinstance(returned, bool) or not isinstance(returned, Integral) or int(returned) < 0:
            found = f"expected a number of search nodes or a Result, found {quoted(returned)}"
            raise NoAnswer(Kind.UNREADABLE, found)
        return int(returned)

    return growth_of(count_nodes, family_named(family), time_limit)


def growth_of(count_nodes: Callable[[Graph], int], family: HardFamily, time_limit: float) -> Growth:
    """Call `count_nodes` on ever larger members of the family, until one takes too long.

    `count_nodes` must keep to the time limit itself, and may raise `NoAnswer`.
    """
    nodes: dict[int, int] = {}
    for q in range(1, paper.LAST_Q + 1):
        started = time.perf_counter()
        try:
            nodes[q] = count_nodes(family.member(q))
        except NoAnswer as error:
            if error.kind != Kind.HANG:
                where = f"cannot count the solver's nodes on {family.name}:{q}"
                raise InputError(f"{where}: {error.kind}: {error}") from None
            return Growth(nodes, f"At q = {q} the solver gave {error}.", family)
        if time.perf_counter() - started > time_limit / 4:
            return Growth(nodes, "The next q would come too close to the time limit.", family)
    return Growth(nodes, "", family)
