"""The default solver's parts, put together plainly."""

from cliquebound.reference.basics.adjacency import Adjacency, induced
from cliquebound.reference.basics.colourings import first_fit
from cliquebound.reference.basics.joins import join_parts
from cliquebound.reference.basics.orderings import degeneracy_order
from cliquebound.reference.default.blocks import block_bound, by_blocks, communities
from cliquebound.reference.default.colour_order import independent_sets
from cliquebound.reference.default.cores import core, subtrees
from cliquebound.reference.default.infra_chromatic import by_infra_chromatic_bound
from cliquebound.reference.default.local_search import tabu_clique
from cliquebound.reference.framework.events import Call, Improved, Steps, flatten
from cliquebound.reference.framework.loop import Search, branch_and_bound, in_static_order
from cliquebound.reference.framework.solver import solver

# Another bound takes over when it leaves at most this share of the first colouring's gap.
_MUCH_CLOSER = 0.5


@solver()
def auto(graph: Adjacency) -> Steps:
    """Solve the parts of a join apart (Proposition 4.3), each with the bound that suits it.

    A node is a call with at least one candidate. The compiled `auto` uses the same parts with
    finer choices among them, so only the sizes agree.

    >>> auto("c5:30").size
    60
    """
    clique: list[int] = []
    for part in join_parts(graph):
        before = clique
        for event in flatten(_solve(induced(graph, part))):
            if isinstance(event, Improved):
                clique = [*before, *event.clique]
                yield Improved(clique)
            elif isinstance(event, Call):
                yield event


def _solve(graph: Adjacency) -> Steps:
    search = Search(graph)
    yield search.offer(tabu_clique(graph, moves=min(2 * len(graph), 200)))
    found = len(search.best)
    graph = core(graph, found)
    order = degeneracy_order(graph)
    much_closer = found + _MUCH_CLOSER * (len(first_fit(graph, order)) - found)
    if len(classes := independent_sets(graph)) <= much_closer:
        order = [v for members in classes for v in members]
    number = in_static_order(order, by_infra_chromatic_bound)
    if block_bound(graph, blocks := communities(graph)) <= much_closer:
        number = by_blocks(blocks)
    for v, earlier in subtrees(graph, order):
        search.clique = [v]
        yield branch_and_bound(search, earlier, number)
