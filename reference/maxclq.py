"""MaxCLQ: branch with and without a vertex, and lower the colouring bound by MaxSAT reasoning.

Each set of colour classes of which no clique meets all lowers the bound by one, if those sets are
disjoint. `basics/maxsat.py` finds them.

Source: Li and Quan (2010).

Departures: the outline agrees with a third party's implementation. The tie-breaks and the
definition of a node are unconfirmed.
"""

from cliquebound.graphs.errors import counted
from cliquebound.reference.basics.adjacency import Adjacency, induced
from cliquebound.reference.basics.colourings import first_fit
from cliquebound.reference.basics.maxsat import find_conflicts
from cliquebound.reference.basics.orderings import degree_order
from cliquebound.reference.framework.events import Backtrack, Branch, Call, Coloured, Cut, Steps
from cliquebound.reference.framework.loop import Search
from cliquebound.reference.framework.reasons import colour_classes, explained
from cliquebound.reference.framework.solver import solver


@solver(counts_leaves=True)
def maxclq(graph: Adjacency) -> Steps:
    """Find a maximum clique, with a colouring bound that MaxSAT lowers (Li and Quan 2010).

    A node is any call, with or without candidates.

    Example:
        >>> maxclq("c5:10").nodes
        41
    """
    return _search(Search(graph), list(graph), with_maxsat=True)


@solver(counts_leaves=True, root_nodes=0)
def imaxclique(graph: Adjacency) -> Steps:
    """Run the form of `maxclq` that gives the iMaxClique column of Lavnikevich's Table 7-1.

    It has no MaxSAT reasoning, and a node is any invocation but the root. Both are inferred from
    the printed counts and are unconfirmed.

    Example:
        >>> imaxclique("c5:3").nodes
        40
    """
    return _search(Search(graph), list(graph), with_maxsat=False)


def _search(search: Search, candidates: list[int], with_maxsat: bool) -> Steps:
    if not candidates:
        yield search.leaf()
        return
    yield Call(tuple(search.clique), tuple(candidates))
    graph, level = induced(search.graph, candidates), len(search.clique)
    classes = first_fit(graph, degree_order(graph))
    conflicts = find_conflicts(graph, classes) if with_maxsat else []
    bound = len(classes) - len(conflicts)
    if conflicts:
        saved = counted(len(conflicts), "MaxSAT conflict")
        classes = explained(classes, f"{colour_classes(len(classes))}, less {saved}: k = {bound}.")
    yield Coloured(classes, bound, conflicts)
    if level + bound <= len(search.best):
        yield Cut(level, bound, len(search.best))
        return
    v = degree_order(graph)[-1]
    yield Branch(v, level, bound, len(search.best))
    search.clique.append(v)
    yield _search(search, [u for u in candidates if u in graph[v]], with_maxsat)
    search.clique.pop()
    yield Backtrack(v)
    yield _search(search, [u for u in candidates if u != v], with_maxsat)
