"""Writing and checking certificates for a colouring, in the caller's terms.

The proof is about the problem's `contracted` graph, which knows the fixed colours but not the
longer lists. Those only rule colourings out, so its lower bound holds with them too.
"""

import json
import os
from collections.abc import Callable, Hashable
from contextlib import closing
from itertools import chain

import numpy as np

from cliquebound.certificates.opening import OpenCertificate, opened
from cliquebound.colouring.problem import ColouringProblem, ColourOf, ColoursOf
from cliquebound.graphs import GraphLike, InputError
from cliquebound.graphs.errors import counted, quoted
from cliquebound.graphs.results.colouring import Colouring, ColouringProgress
from cliquebound.graphs.system.atomic import path_text
from cliquebound.proofs.certificates import checker
from cliquebound.proofs.certificates.records import require


class NoProof(InputError):  # noqa: N818 - reads as the fact it reports
    """The colouring cannot be certified, however long the search takes."""


def write_colouring_certificate(
    graph: GraphLike,
    colouring: Colouring | ColourOf,
    path: str | os.PathLike[str],
    time_limit: float | None = None,
    *,
    format: str | None = None,
    fixed: ColourOf | None = None,
    allowed: ColoursOf | None = None,
    complement: bool = False,
    edges: bool = False,
) -> bool:
    """Write a proof that a colouring has the fewest colours. Return False if time ran out first.

    `colouring` is a result of `chromatic_number`, or any mapping from vertex to colour. For a
    result whose `at_most` cannot be reached, the proof shows just that. The keywords are those of
    `chromatic_number`. It raises an `InputError` if the colouring is not proper, or not optimal.
    """
    problem = ColouringProblem.of(
        graph, format, fixed=fixed, allowed=allowed, complement=complement, edges=edges
    )
    return prove_colouring(problem, colouring, path_text(path), time_limit)


def check_colouring_certificate(
    graph: GraphLike,
    path: str | os.PathLike[str],
    *,
    formal: bool = False,
    format: str | None = None,
    fixed: ColourOf | None = None,
    allowed: ColoursOf | None = None,
    complement: bool = False,
    edges: bool = False,
) -> Colouring:
    """What the file proves. It raises `InvalidCertificate` if that is nothing.

    The result has the proved `lower_bound`, and is `optimal` if the file also holds a colouring
    with so many colours. `formal` uses the checker that is proved in Coq, which needs OCaml.
    """
    problem = ColouringProblem.of(
        graph, format, fixed=fixed, allowed=allowed, complement=complement, edges=edges
    )
    with opened(path_text(path), problem.graph) as file:
        return checked_colouring(problem, file, formal)


def prove_colouring(
    problem: ColouringProblem,
    colouring: Colouring | ColourOf,
    path: str,
    time_limit: float | None = None,
    progress: Callable[[ColouringProgress], None] | None = None,
) -> bool:
    """Search again, with a record, for a colouring with fewer colours. False if time ran out."""
    from cliquebound.colouring.proof_writer import ColouringWriter
    from cliquebound.optimized.chromatic.solver import fewest_colours

    if isinstance(colouring, Colouring) and not colouring.feasible:
        raise NoProof("no certificate was written: there is no colouring to certify")
    start = problem.colours_in_proof(colouring)
    colours = needed = len(set(start))
    if isinstance(colouring, Colouring) and colouring.reached is False and not colouring.optimal:
        needed = (colouring.at_most or 0) + 1
    graph = problem.contracted.noting(labels=range(problem.contracted.order))
    with closing(ColouringWriter(graph, path)) as writer:
        found = fewest_colours(
            graph, time_limit, progress, start=start, at_most=needed - 1, record=writer.record
        )
        if found.lower_bound >= needed:
            writer.finish(found.lower_bound, start if found.lower_bound == colours else None)
        elif found.colours < needed:
            fewer = f"{counted(found.colours, 'colour')} would do"
            if problem.graph_of_proof() is None:
                fewer += " without the allowed colours, for which there is no proof rule"
            raise NoProof(f"no certificate was written: {fewer}")
    return found.lower_bound >= needed


def checked_colouring(problem: ColouringProblem, file: OpenCertificate, formal: bool) -> Colouring:
    """The lower bound that an open certificate proves, and its colouring if it has one."""
    check: Callable[..., checker.CheckedColouring] = checker.check_colouring
    if formal:
        from cliquebound.proofs.certificates.proved_checker import check_colouring as check
    file.graph = problem.contracted
    needed, colours, _ = check(file.graph, chain([json.dumps(file.header).encode()], file.steps))
    if colours is None:
        return Colouring([], needed, 0.0, bound_source="certificate", feasible=None)
    of_item = np.array(colours, np.intp)[problem.vertex_of]
    classes = [np.flatnonzero(of_item == colour).tolist() for colour in range(needed)]
    labels = list(map(problem.conflicts.labels_of, classes))
    return Colouring(
        labels, needed, 0.0, bound_source="certificate", names=_names(problem, classes)
    )


def _names(problem: ColouringProblem, classes: list[list[int]]) -> list[Hashable]:
    """A different colour for each class, which all its items may take, found by a matching."""
    if not problem.lists:
        return []
    import networkx

    choices, places = networkx.Graph(), len(problem.palette)
    for index, items in enumerate(classes, start=places):
        if lists := [problem.lists[item] for item in items if item in problem.lists]:
            choices.add_node(index)
            choices.add_edges_from((index, place) for place in frozenset.intersection(*lists))
    restricted = [node for node in choices if node >= places]
    matching = networkx.bipartite.hopcroft_karp_matching(choices, restricted)
    for index in restricted:
        shown = quoted(problem.conflicts.labels_of(classes[index - places]))
        require(index in matching, f"no allowed colour is left for the class {shown}")
    unused = problem.unused_names()
    return [
        problem.palette[matching[index]] if index in matching else next(unused)
        for index in range(places, places + len(classes))
    ]
