"""Writing and checking certificates for a colouring, in the caller's terms.

The proof is about the problem's `contracted` graph, which encodes the fixed colours but not the
lists of several allowed colours. Such lists only rule colourings out, so the lower bound holds with
them too.
"""

import json
import os
from collections.abc import Callable, Hashable
from contextlib import closing
from itertools import chain

import numpy as np

from cliquebound.certificates.checking import OpenCertificate, open_certificate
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
    """Write a proof that a colouring has the fewest colours.

    Args:
        graph: Anything that `as_graph` takes, such as a networkx graph, a list of edges, a matrix,
            a file's path or a family like ``"c5:3"``.
        colouring: A result of `chromatic_number`, or a mapping from vertex to colour. For a result
            whose `at_most` cannot be reached, the proof shows just that.
        path: The file to write. It appears whole or not at all.
        time_limit: Seconds after which to give up.
        format: The format of `graph`, needed only if it could be read in two ways.
        fixed: As given to `chromatic_number`.
        allowed: As given to `chromatic_number`.
        complement: As given to `chromatic_number`.
        edges: As given to `chromatic_number`.

    Returns:
        True if the file was written, and False if time ran out first.

    Raises:
        InputError: The colouring is not proper or not optimal, or fewer colours would do without
            the `allowed` lists, for which there is no proof rule.

    Example:
        >>> import pathlib, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     path = pathlib.Path(folder, "proof.jsonl")
        ...     write_colouring_certificate([(1, 2)], {1: "red", 2: "blue"}, path)
        True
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
    """Check a certificate for a colouring against a graph, and return what it proves.

    Args:
        graph: Anything that `as_graph` takes, such as a networkx graph, a list of edges, a matrix,
            a file's path or a family like ``"c5:3"``.
        path: The certificate's file.
        formal: Use the checker that is proved in Coq, which needs OCaml.
        format: The format of `graph`, needed only if it could be read in two ways.
        fixed: As given to `chromatic_number`.
        allowed: As given to `chromatic_number`.
        complement: As given to `chromatic_number`.
        edges: As given to `chromatic_number`.

    Returns:
        A `Colouring` with the proved `lower_bound`. It is `optimal` if the file also holds a
        colouring with that many colours.

    Raises:
        InvalidCertificate: The file proves nothing about this graph.

    Example:
        >>> import pathlib, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     path = pathlib.Path(folder, "proof.jsonl")
        ...     _ = write_colouring_certificate([(1, 2)], {1: "red", 2: "blue"}, path)
        ...     check_colouring_certificate([(1, 2)], path).lower_bound
        2
    """
    problem = ColouringProblem.of(
        graph, format, fixed=fixed, allowed=allowed, complement=complement, edges=edges
    )
    with open_certificate(path_text(path), problem.graph) as file:
        return checked_colouring(problem, file, formal)


def prove_colouring(
    problem: ColouringProblem,
    colouring: Colouring | ColourOf,
    path: str,
    time_limit: float | None = None,
    progress: Callable[[ColouringProgress], None] | None = None,
) -> bool:
    """Write a certificate, by a logged search for fewer colours. Return False if time ran out."""
    from cliquebound.colouring.certificate_writer import ColouringWriter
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
    """Name each class by a different colour that all its items allow, by bipartite matching."""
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
