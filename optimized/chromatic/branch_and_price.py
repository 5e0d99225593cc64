"""Branch and price for the chromatic number (Mehrotra and Trick 1996).

Each node is bounded by its fractional chromatic number. It branches by Zykov's rule: two vertices
that are not adjacent either have one colour, and are merged, or differ, and are joined by an edge.
"""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from cliquebound.optimized import tuning
from cliquebound.optimized.chromatic.covering_lp import SCALE, Columns, CoveringLp, first_columns
from cliquebound.optimized.chromatic.parts import Part, Reason, proof_by_clique
from cliquebound.optimized.engine.matrices import Indices, Matrix, grouped
from cliquebound.optimized.independent_sets.arrays import Flags
from cliquebound.optimized.proof_log.log import line
from cliquebound.optimized.proof_log.spool import Proof
from cliquebound.optimized.search.steps import Step, Steps

# An LP value counts as above an integer only if it exceeds that by this much.
_MARGIN = SCALE >> 12


class _Node(NamedTuple):
    """A node of the search: its graph, and its pool of `columns`.

    Vertex v has been merged into `owner[v]`. `weights` are the duals of the parent node.
    """

    adjacent: Matrix
    owner: Indices
    columns: Columns
    weights: Indices

    @property
    def alive(self) -> Flags:
        """The vertices that have not been merged into another."""
        return np.asarray(self.owner == np.arange(len(self.owner)))

    def merged(self, kept: int, gone: int) -> "_Node":
        """The child in which two vertices have the same colour, so that `kept` stands for both."""
        adjacent, members = self.adjacent.copy(), self.columns.members
        adjacent[kept] = adjacent[:, kept] = adjacent[kept] | adjacent[gone]
        leaves = (members == gone) | ((members == kept) & ~self.columns.having(gone)[:, None])
        columns = self.columns._replace(members=np.where(leaves, -1, members))
        weights = self.weights.copy()
        weights[kept] += weights[gone]
        return _Node(adjacent, np.where(self.owner == gone, kept, self.owner), columns, weights)

    def separated(self, one: int, other: int) -> "_Node":
        """The child in which two vertices have different colours, so that an edge joins them."""
        adjacent, members = self.adjacent.copy(), self.columns.members
        adjacent[one, other] = adjacent[other, one] = True
        has_both = self.columns.having(one) & self.columns.having(other)
        halves = [np.where(members[has_both] == v, -1, members[has_both]) for v in (one, other)]
        columns = self.columns._replace(members=np.concatenate([members[~has_both], *halves]))
        return self._replace(adjacent=adjacent, columns=columns)


def branch_and_price(part: Part) -> Steps:
    """The subsolver: raise the lower bound to the fractional one, and then branch."""
    columns = yield from first_columns(part.graph, part.context)
    if not columns.are_complete:
        columns = Columns.of([members[None] for members in grouped(np.array(part.colouring))])
    order, proofs = part.graph.order, list[Proof]()
    weights = np.full(order, SCALE // columns.members.shape[1])
    # A stack in place of recursion. Its order is that of the proof.
    open_nodes, is_root = [_Node(part.graph.matrix(), np.arange(order), columns, weights)], True
    while open_nodes:
        node = open_nodes.pop()
        part.context.monitor.nodes += 1
        lp, bound, proof = yield from _bounded(part, node, is_root)
        if is_root:
            vertices = part.names[lp.weights > 0]
            part.raise_lower(bound, Reason("fractional colouring", vertices, proof))
        if bound < part.cutoff:
            _round(part, node, lp)
        if bound < part.cutoff and (pair := _branching_pair(node, lp)):
            node = node._replace(columns=_still_possible(part, lp), weights=lp.weights)
            open_nodes += node.separated(*pair), node.merged(*pair)
            proof = line(merge=part.names[list(pair)].tolist())
        elif bound < part.cutoff:  # The graph is complete, and has as many vertices as colours.
            proof = proof_by_clique(part.names[node.alive])
        proofs += part.spool.gathered(proof) if part.spool else []
        is_root = False
    part.raise_lower(part.cutoff, Reason("branch and price", part.names, proofs))


def _bounded(
    part: Part, node: _Node, is_root: bool
) -> Generator[Step, None, tuple[CoveringLp, int, Proof]]:
    """Solve a node's LP. Return it, its lower bound on the colours, and the proof of that.

    The bound is 0 as soon as the LP's value shows that it would be of no use.
    """
    is_pool_enough = node.columns.are_complete and not part.spool
    singleton_cost = part.cutoff if is_pool_enough else 1
    lp = CoveringLp(node.adjacent, node.alive, node.columns, part.context, singleton_cost)
    heaviest = (-node.columns.weights(node.weights)).argsort(kind="stable")
    lp.use(heaviest[: tuning.FIRST_COLUMNS_PER_VERTEX * len(node.owner)])
    while True:
        yield from lp.solve()
        total = int(lp.weights.sum())
        bound = min(-(-(total - _MARGIN) // SCALE), part.cutoff)
        if bound <= (part.lower if is_root else part.cutoff - 1):
            return lp, 0, b""
        most = (total - 1) // (bound - 1)
        if lp.columns.weights(lp.weights).max(initial=0) > most:  # HiGHS has failed.
            return lp, 0, b""
        if is_pool_enough:
            return lp, bound, b""
        names = part.names[lp.weights > 0]
        if not (yield from lp.price(most, log := part.new_log(names, total))):
            weights = lp.weights[lp.weights > 0].tolist()
            step = line(weighted=names.tolist(), weights=weights, bound=most) if log else b""
            return lp, bound, [step, log.proof] if log else b""


def _still_possible(part: Part, lp: CoveringLp) -> Columns:
    """The columns that can hold a class of a better colouring.

    All are kept if the pool is incomplete, or for a proof, which must consider all sets.
    """
    columns = lp.columns
    if part.spool or not columns.are_complete or not len(columns.members):
        return columns
    weights = columns.weights(lp.weights)
    # The other classes weigh at most the heaviest column each, and this one must make up the rest.
    least = int(lp.weights.sum()) - (part.cutoff - 2) * int(weights.max())
    return columns._replace(members=columns.members[weights >= least])


def _round(part: Part, node: _Node, lp: CoveringLp) -> None:
    """Offer the colouring by the columns with a primal value above 1/2, and single vertices."""
    order = len(node.owner)
    colours = np.append(np.arange(order), 0)
    taken = np.flatnonzero(lp.primal_values > 1 / 2)
    colours[lp.columns.members[lp.used[taken]]] = order + taken[:, None]
    if np.count_nonzero(np.bincount(colours[node.owner])) < part.upper:
        part.offer(colours[node.owner].tolist())


def _branching_pair(node: _Node, lp: CoveringLp) -> tuple[int, int] | None:
    """Two heavy non-adjacent vertices that the LP puts in one class about half of the time.

    Return None in a complete graph.
    """
    order, support = len(node.owner), np.flatnonzero(lp.primal_values > 0)
    holds = np.zeros((len(support), order + 1))
    holds[np.arange(len(support))[:, None], lp.columns.members[lp.used[support]]] = 1
    together = (holds.T * lp.primal_values[support] @ holds)[:order, :order]
    score = np.minimum(together, 1 - together) * (np.outer(lp.weights, 1.0 * lp.weights) + SCALE)
    score[~np.triu(np.outer(node.alive, node.alive) & ~node.adjacent, 1)] = -np.inf
    one, other = divmod(int(score.argmax()), order)
    return (one, other) if score[one, other] > -np.inf else None
