"""`SearchKernel`: an algorithm's `expand` function, compiled into the shared loop of `loop`."""

from collections.abc import Callable, Sequence
from copy import copy
from typing import Self

from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import Kernel
from cliquebound.optimized.engine.loop import FINISHED, pausing, walker
from cliquebound.optimized.engine.narrowing import Arrange, Inner, delegating
from cliquebound.optimized.engine.sets import WORD_BITS, Sets
from cliquebound.optimized.engine.threads import call_cancellably
from cliquebound.optimized.engine.tree import ORDER, Expand, Tree
from cliquebound.optimized.engine.workspace import Workspace

# Makes an algorithm's `extra` for a tree with this adjacency table.
MakeExtra = Callable[[Sets], Workspace | Sets | None]


class SearchKernel:
    """A branch-and-bound search, which is compiled once for each width of bitsets in use.

    Args:
        name: The name by which the cache knows the kernel.
        expand: The function that lists a node's branches; see `loop`.
        make_extra: Allocates the algorithm's own workspace, `Tree.extra`.
        binary: Whether a node is expanded anew after each branch.
        arrange: If given, small nodes move to narrower sets, in the vertex order that it gives.
        inner_widths: The widths, in words, that such nodes may move to.
        least_branches: A node moves only if it has at least this many branches.
        must_pause: Tested before each node, to end a slice early. Not for use with `arrange`.
    """

    def __init__(
        self,
        name: str,
        expand: Expand,
        make_extra: MakeExtra = lambda _: None,
        binary: bool = False,
        arrange: Arrange | None = None,
        inner_widths: Sequence[int] = (4, 2),
        least_branches: int = 4,
        must_pause: Callable[[Tree], bool] | None = None,
    ) -> None:
        walk = walker(expand, binary)
        self._make_extra = make_extra
        self._inner_widths = inner_widths if arrange else ()
        if must_pause:
            self._innermost = Kernel(pausing(walk, must_pause), name)
        else:
            self._innermost = Kernel(lambda tree, budget: walk(tree, budget, 0, 0), name)
        if arrange:
            self._outer = Kernel(delegating(walk, arrange, least_branches), name)

    def with_extra(self, make_extra: MakeExtra) -> Self:
        """Return a search that shares this one's compiled code, but has another workspace."""
        variant = copy(self)
        variant._make_extra = make_extra
        return variant

    def new_tree(self, adjacency: Sets) -> Tree:
        """Return a fresh search of the whole of `adjacency`, with the narrower trees below it."""
        inner = Inner.nowhere(adjacency.width)
        if width := max((w for w in self._inner_widths if w < adjacency.width), default=0):
            below = self.new_tree(Sets(WORD_BITS * width, width))
            inner = Inner.leading_to(below, self.entry(below), adjacency.width)
        tree = Tree.allocate(adjacency, self._make_extra(adjacency), inner)
        tree.state[ORDER] = len(adjacency.words)
        return tree

    def resume(self, tree: Tree, budget: int) -> bool:
        """Expand up to `budget` more nodes. Return whether the search is finished."""
        entry = self._kernel(tree).entry(tree, 0)

        def call() -> int:  # The closure keeps the tree alive while the kernel runs.
            return entry.call(tree.address, budget)

        if tree.adjacency.width <= tuning.WIDEST_WITH_QUICK_NODES:
            return call() == FINISHED
        return call_cancellably(call, tree.cancel) == FINISHED

    def entry(self, tree: Tree) -> int:
        """Return the address of the kernel for `tree`, by which another kernel can resume it."""
        return self._kernel(tree).entry(tree, 0).address

    def _kernel(self, tree: Tree) -> Kernel:
        return self._outer if tree.inner.width else self._innermost
