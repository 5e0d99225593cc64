"""The options of the default solver: threads, the seed, and a switch for each technique.

`solver.solve` takes each of them as a keyword. The thresholds are in `tuning`.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from cliquebound.graphs.system.machine import available_cores

# True forces a technique on, and False off. With None it is used where it pays. An easy graph is
# solved by the fast path before any other switch counts, so set `fast_path=False` as well.
Switch = bool | None

# The earlier names of switches, which are released and so still work as keywords.
_ALIASES = {"attempt": "fast_path", "absorbing": "infra_chromatic"}


def without_aliases(keywords: dict[str, Any]) -> dict[str, Any]:
    """Return the keywords under their current names. Raise `TypeError` if one comes under both."""
    for alias, name in _ALIASES.items():
        if alias in keywords and name in keywords:
            raise TypeError(f"{alias}= is another name for {name}=; pass only one of them")
    return {_ALIASES.get(key, key): value for key, value in keywords.items()}


class _AcceptsAliases(type):
    """A metaclass that lets a constructor take the aliases, without their becoming fields."""

    def __call__(cls, *values: Any, **keywords: Any) -> Any:
        return super().__call__(*values, **without_aliases(keywords))


@dataclass(frozen=True)
class Options(metaclass=_AcceptsAliases):
    """The settings of one run. None of them changes the optimum.

    `attempt` is an alias of `fast_path`, and `absorbing` of `infra_chromatic`.
    """

    threads: int = field(default_factory=available_cores)  # The most threads that a search uses.
    seed: int = 0  # The seed of the local searches and other randomised steps.
    # A function that takes over the `WorkerPool` of each long search, as a cluster does. It may
    # return its `Steps`.
    search_elsewhere: Callable[[Any], Any] | None = None
    # Whether short searches, such as the fast path, come before the costlier techniques. With
    # False even a small graph reaches those techniques.
    tries_first: bool = True
    fast_path: Switch = None  # Try a short search in Python first, which loads no kernel.
    local_search: Switch = None  # Look for better incumbents heuristically.
    modules: Switch = None  # Contract twin vertices and other modules of the graph.

    # For cliques.
    complement: Switch = None  # Run the solver for independent sets on the complement.
    symmetry: Switch = None  # Look for automorphisms, and branch on their orbits.
    constraints: Switch = None  # Without weights: search the colour classes by forward checking.
    sparse: Switch = None  # Search each vertex's later neighbours in degeneracy order apart.
    joins: Switch = None  # Solve the components of the complement apart.
    probes: Switch = None  # Lower the upper bound by short searches for high targets.
    blocks: Switch = None  # Without weights: bound a near-join by its blocks' clique numbers.
    colouring: Switch = None  # Without weights: bound the graph by a colouring with large classes.
    colour_order: Switch = None  # Without weights: order the vertices by large colour classes.
    infra_chromatic: Switch = None  # Without weights: use the infra-chromatic bound at each node.
    reordering: Switch = None  # Without weights: sort the vertices anew for a deep subtree.
    conflicts: Switch = None  # With weights: tighten each node's bound by MaxSAT reasoning.
    narrowing: Switch = None  # With weights: move a deep subtree to narrower bitsets.

    # For independent sets and covers.
    folding: Switch = None  # Apply the reduction rules for vertices of degree 1 and 2.
    domination: Switch = None  # Delete a vertex whose closed neighbourhood holds a neighbour's.
    twins: Switch = None  # Without weights: reduce two vertices with the same three neighbours.
    funnels: Switch = None  # Without weights: fold a vertex whose neighbours but one are a clique.
    unconfined: Switch = None  # Without weights: delete unconfined vertices.
    heavy: Switch = None  # With weights: take a vertex that outweighs all its neighbours together.
    transfer: Switch = None  # With weights: take a simplicial vertex's weight off its neighbours.
    crowns: Switch = None  # Apply the Nemhauser-Trotter reduction.
    components: Switch = None  # Solve components apart, and the small ones in one kernel call.
    clique_partition: Switch = None  # Bound the graph by a partition into cliques.
    learning: Switch = None  # Without weights: search by clause learning.
    mirrors: Switch = None  # Without weights: a branch that drops a vertex drops its mirrors too.
    lp: Switch = None  # Bound, fix and round by the LP over cliques and odd cycles.
    narrow_order: Switch = None  # Solve by dynamic programming along a narrow vertex order.
    separators: Switch = None  # Branch on the vertices of a small separator.
    cliques: Switch = None  # Run the clique solver on the complement of the reduced graph.

    @property
    def uses_fast_path(self) -> bool:
        return is_on(self.fast_path, self.tries_first)


def is_on(switch: Switch, where_it_pays: bool) -> bool:
    """Whether to use a technique: as the switch says, or `where_it_pays` if the switch is None."""
    return where_it_pays if switch is None else switch
