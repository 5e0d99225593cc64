"""The decorator `@twin`, which makes a complete solver of a `SearchKernel` and a vertex order.

A *twin* is a compiled algorithm that gives the same clique and node count as its plain version in
`cliquebound.reference`. This module converts the input, runs the kernel in slices, counts the nodes
and makes the result.
"""

from collections.abc import Callable, Sequence
from functools import update_wrapper
from typing import Any, NamedTuple

import numpy as np

from cliquebound.graphs import Graph, GraphLike, Result, as_graph
from cliquebound.graphs.limits import require_dense_order
from cliquebound.graphs.monitoring.monitor import Monitor, OnProgress
from cliquebound.optimized.engine.matrices import Indices, Matrix, submatrix
from cliquebound.optimized.engine.pacing import Pacer
from cliquebound.optimized.engine.search_kernel import SearchKernel
from cliquebound.optimized.engine.sets import Sets
from cliquebound.optimized.engine.tree import (
    BEST,
    BRANCHING,
    CALLS,
    DEPTH,
    FOUND,
    LEAVES,
    PHASE,
    Tree,
)


class Plan(NamedTuple):
    """How to search one graph: with `kernel`, in which vertex `order[i]` becomes vertex i.

    With `root_numbers` the root is not expanded: its branches are the vertices of `order`, with
    those upper bounds. `first_clique` is the first incumbent.
    """

    kernel: SearchKernel
    order: Indices
    root_numbers: Indices | None = None
    first_clique: Sequence[int] = ()


class Twin:
    """A solver made from a function that returns the `Plan` for an adjacency matrix.

    It is called with a graph in place of that matrix. Keywords other than `time_limit` and
    `progress` go to the function.
    """

    __name__: str

    def __init__(
        self, plan: Callable[..., Plan], counts_leaves: bool = False, root_nodes: int = 1
    ) -> None:
        update_wrapper(self, plan)
        self._plan = plan
        self._counts_leaves = counts_leaves
        self._root_nodes = root_nodes

    def __call__(
        self,
        graph: GraphLike,
        *,
        time_limit: float | None = None,
        progress: OnProgress | None = None,
        **options: Any,
    ) -> Result:
        graph = as_graph(graph)
        require_dense_order(graph.order, f"{self.__name__}, unlike auto,")
        monitor = Monitor(graph, time_limit, progress)
        return monitor.run(self.__name__, lambda: self._search(graph, monitor, options))

    def _search(self, graph: Graph, monitor: Monitor, options: dict[str, Any]) -> None:
        adjacent = graph.matrix()
        plan = self._plan(adjacent, **options)
        if graph.order:
            self._follow(adjacent, plan, monitor)

    def _follow(self, adjacent: Matrix, plan: Plan, monitor: Monitor) -> None:
        """Run the plan's kernel slice by slice, and report to the monitor after each."""
        monitor.offer(plan.first_clique)
        tree = tree_for(adjacent, plan)
        pacer = Pacer(len(adjacent))
        for budget in pacer:
            calls_before = tree.state[CALLS]
            finished = plan.kernel.resume(tree, monitor.allowed(budget))
            state = tree.state.tolist()
            pacer.spent(state[CALLS] - calls_before)
            monitor.nodes = (
                state[CALLS] - 1 + self._root_nodes + self._counts_leaves * state[LEAVES]
            )
            monitor.offer(plan.order[tree.incumbent[: state[FOUND]]].tolist())
            if finished:
                return
            monitor.offer(plan.order[tree.vertex[tree.top[: state[DEPTH]]]].tolist())
            if tree.top[0]:
                monitor.tighten(int(tree.number[tree.top[0]]))
            monitor.check()


def twin(counts_leaves: bool = False, root_nodes: int = 1) -> Callable[[Callable[..., Plan]], Twin]:
    """Return a decorator that makes a `Twin` of a function from an adjacency matrix to a `Plan`.

    Each expanded node counts as one, but the root as `root_nodes`. With `counts_leaves`, a branch
    that leaves no candidates counts as a node too.
    """
    return lambda plan: Twin(plan, counts_leaves, root_nodes)


def tree_for(adjacent: Matrix, plan: Plan) -> Tree:
    """Return the tree in which the plan's search starts."""
    count = len(adjacent)
    tree = plan.kernel.new_tree(Sets.from_rows(submatrix(adjacent, plan.order)))
    tree.state[BEST] = len(plan.first_clique)
    if plan.root_numbers is not None:
        tree.candidates.assign(0, np.ones(count, dtype=np.bool_))
        tree.vertex[1 : count + 1] = np.arange(count)
        tree.number[: count + 1] = [0, *plan.root_numbers]
        tree.top[0] = count + 1
        tree.state[PHASE], tree.state[CALLS] = BRANCHING, 1
    return tree
