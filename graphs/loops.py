"""Deciding which of a graph's loops count in a problem.

A vertex whose loop counts is in every vertex cover, and in no clique or independent set.
"""

import numpy as np

from cliquebound.graphs.errors import InputError, counted, quoted
from cliquebound.graphs.graph import Graph, Vertices
from cliquebound.graphs.remarks import log

_OPTION = "--loops or loops=True"


def counted_loops(graph: Graph, loops: bool | None, for_cover: bool) -> Vertices:
    """Return the vertices whose loops count.

    With `loops` true all do, nominal ones included, and with false none does. With None, real loops
    count in a cover and none counts elsewhere, and a warning tells of those that are ignored.
    Nominal loops get that warning only for a cover.
    """
    if loops is not None:
        if not isinstance(loops, bool | np.bool_):
            raise InputError(f"loops must be True, False or None, not {quoted(loops)}")
        return tuple(sorted({*graph.loops, *graph.nominal_loops})) if loops else ()
    if not for_cover:
        remark_on_loops(graph, f"{_OPTION} keeps such a vertex out of the answer")
        return ()
    if graph.nominal_loops:
        log.warning(
            "%s not covered, as on a matrix's diagonal or on a vertex without other edges; "
            "%s puts such a vertex in the cover",
            counted(len(graph.nominal_loops), "loop"),
            _OPTION,
        )
    return graph.loops


def remark_on_loops(graph: Graph, advice: str) -> None:
    """Warn that the graph's loops are ignored, if it has any, and add the `advice`."""
    if graph.loops:
        log.warning("%s ignored; %s", counted(len(graph.loops), "loop"), advice)
