"""The branch-and-bound loop that the bitset algorithms share. It is iterative and resumable.

An algorithm is one function, ``expand(tree, depth, candidates, threshold, end)``. `threshold` is
the size that a clique among the candidates must exceed to beat the incumbent. The function lists
the node's branches from position `end`, and returns the new end. A branch is a vertex in
`tree.vertex` and its *number* in `tree.number`: an upper bound, usually the vertex's colour.
Numbers never fall along a list, and the loop takes branches from the back while ``depth + number``
beats the incumbent.
"""

from collections.abc import Callable

from cliquebound.optimized.engine.bits import is_empty, minus, size_of
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.engine.tree import (
    BEST,
    BRANCHING,
    CALLS,
    DEPTH,
    ENTERING,
    FRESH,
    LEAVES,
    ORDER,
    PHASE,
    Expand,
    Tree,
    first_vertices,
    list_start,
    record_path,
)

# Why a walk ended: no node is left; it must be resumed; or a node should move to narrower sets.
FINISHED, OUT_OF_BUDGET, HANDED_OVER = range(3)

Walk = Callable[[Tree, int, int, int], int]


def walker(expand: Expand, binary: bool) -> Walk:
    """Return the search loop around `expand`, as an inline function that walks the tree.

    If `binary`, a node is expanded anew after each branch.
    """

    def walk(tree: Tree, budget: int, small: int, least_branches: int) -> int:
        """Expand up to `budget` more nodes, and return why the walk ended.

        A node with at most `small` candidates and at least `least_branches` branches is handed
        over. The walk also pauses after a better clique, because that may end the search, and the
        node count must not depend on the budget.
        """
        state = tree.state
        if state[PHASE] == FRESH:
            first_vertices(tree.candidates, 0, state[ORDER])
            state[DEPTH] = 0
        depth, entering = state[DEPTH], state[PHASE] != BRANCHING
        candidates, start, end = tree.candidates[depth], list_start(tree, depth), tree.top[depth]
        calls, outcome = 0, OUT_OF_BUDGET
        while True:
            if entering:
                if calls >= budget:
                    break
                tree.number[start - 1] = 0
                end = expand(tree, depth, candidates, state[BEST] - depth, start)
                if small and end - start >= least_branches and size_of(candidates) <= small:
                    tree.top[depth] = end - 1
                    outcome = HANDED_OVER
                    break
                calls += 1
            end -= 1
            if depth + tree.number[end] > state[BEST]:
                vertex = tree.vertex[end]
                tree.top[depth] = end
                candidates = minus(candidates, vertex)
                tree.candidates[depth] = candidates
                child = candidates & tree.adjacency[vertex]
                if not is_empty(child):
                    depth, candidates, start, entering = depth + 1, child, end + 2, True
                    continue
                state[LEAVES] += 1
                if depth >= state[BEST]:
                    record_path(tree, depth + 1, depth + 1)
                    budget = 0
            elif depth == 0:
                outcome = FINISHED
                break
            else:
                depth -= 1
                candidates, end = tree.candidates[depth], tree.top[depth]
            entering = binary
            if binary:
                start = list_start(tree, depth)
        tree.candidates[depth] = candidates
        state[DEPTH], state[PHASE] = depth, ENTERING
        state[CALLS] += calls
        return outcome

    return inline(walk)


def pausing(walk: Walk, must_pause: Callable[[Tree], bool]) -> Callable[[Tree, int], int]:
    """Return a walk that tests `must_pause` before each node, and pauses if that holds."""

    def resume(tree: Tree, budget: int) -> int:
        best = tree.state[BEST]
        for _ in range(budget):
            if must_pause(tree) or tree.state[BEST] > best:
                break
            if walk(tree, 1, 0, 0) == FINISHED:
                return FINISHED
        return OUT_OF_BUDGET

    return resume
