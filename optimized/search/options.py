"""What can be set about the default solvers. Their thresholds are in `tuning`."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from cliquebound.graphs.system.machine import available_cores

# True forces a technique on, and False off. With None it is used where it pays. A switch does not
# reach past the fast path: to force a technique on an easy graph, set `attempt=False` too.
Switch = bool | None


@dataclass(frozen=True)
class Options:
    threads: int = field(default_factory=available_cores)
    seed: int = 0
    # Takes over the `WorkerPool` of each long search, as a cluster does. It may return its steps.
    search_elsewhere: Callable[[Any], Any] | None = None
    # With False no short search comes first, so that even a small graph reaches the later parts.
    tries_first: bool = True
    attempt: Switch = None  # The fast path: a short search in Python, which loads no kernel.
    local_search: Switch = None  # A heuristic search for incumbents.
    modules: Switch = None  # Twins and other modules are contracted.

    # For cliques.
    complement: Switch = None  # The solver for independent sets, on the complement.
    symmetry: Switch = None  # Orbital branching.
    constraints: Switch = None  # Without weights: forward checking over the colour classes.
    sparse: Switch = None  # A search for each vertex, among its later neighbours.
    joins: Switch = None  # The components of the complement are solved apart.
    probes: Switch = None  # Short searches that lower the upper bound.
    blocks: Switch = None  # Without weights: the bound for near-joins.
    colouring: Switch = None  # Without weights: the bound by a colouring with large classes.
    colour_order: Switch = None  # Without weights: the vertex order of that colouring.
    absorbing: Switch = None  # Without weights: the infra-chromatic bound.
    reordering: Switch = None  # Without weights: a new vertex order for a deep subtree.
    conflicts: Switch = None  # With weights: MaxSAT reasoning on the independent sets.
    narrowing: Switch = None  # With weights: narrower bitsets for a deep subtree.

    # For independent sets and covers.
    folding: Switch = None  # The rules for vertices of degree 1 and 2.
    domination: Switch = None
    twins: Switch = None  # Without weights, as are the next two.
    funnels: Switch = None
    unconfined: Switch = None
    heavy: Switch = None  # With weights: a vertex that outweighs its neighbours is taken.
    transfer: Switch = None  # With weights: a simplicial vertex gives its weight away.
    crowns: Switch = None  # The Nemhauser-Trotter reduction.
    components: Switch = None  # They are solved apart, and the small ones in one kernel call.
    clique_partition: Switch = None  # The bound by a partition into cliques.
    learning: Switch = None  # Without weights: clause learning.
    mirrors: Switch = None  # Without weights: a branch drops a vertex's mirrors with it.
    lp: Switch = None  # The LP over cliques and odd cycles: its bound, its fixing and its sets.
    narrow_order: Switch = None  # Dynamic programming along a narrow vertex order.
    separators: Switch = None  # Branching in a small separator.
    cliques: Switch = None  # The clique solver, on the complement of what the rules leave.

    @property
    def uses_fast_path(self) -> bool:
        return is_on(self.attempt, self.tries_first)


def is_on(switch: Switch, where_it_pays: bool) -> bool:
    return where_it_pays if switch is None else switch
