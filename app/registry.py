"""The table of algorithms, `ALGORITHMS`, from which every command and test takes its solvers.

A new algorithm needs its file in `reference`, its twin's in `optimized`, and an entry here.
"""

from dataclasses import dataclass
from inspect import signature
from typing import Any, TypeAlias

from cliquebound.graphs.errors import InputError, quoted

# A name, an entry of `ALGORITHMS`, or a solver: one of ours, or the user's own.
AlgorithmLike: TypeAlias = Any

ENGINES = ("optimized", "reference")
MAKE_A_SOLVER = (
    "make one with branch_and_bound(bound=function) if it is a bound, "
    "or with @solver if it yields steps"
)


@dataclass(frozen=True)
class Algorithm:
    """An entry of `ALGORITHMS`, or the description of a user's solver.

    `name` is that of the solver in each of its `engines`, the first of which is the default.
    """

    name: str
    summary: str
    engines: tuple[str, ...] = ENGINES
    # Whether the caller may choose the vertex order.
    takes_ordering: bool = False
    # Whether its steps are colourings, branches and cuts, which `trace` can show.
    traceable: bool = True
    # Whether its two engines search the same tree, node for node.
    has_twins: bool = True
    is_parallel: bool = False
    # Whether each node has two children: one takes a vertex, and the other leaves it out.
    branches_in_two: bool = False
    # The user's solver itself, or None for a built-in algorithm.
    own: Any = None
    # Whether it is a user's plain function, which gives an answer and shows nothing of its search.
    is_plain_function: bool = False

    def engine_named(self, engine: str | None) -> str:
        """Check the name of an engine, and return it, or the default one for None."""
        engine = engine or self.engines[0]
        if engine not in self.engines:
            choices = ", ".join(self.engines)
            raise InputError(f"{self.name} has no engine {quoted(engine)}; choose from {choices}")
        return engine

    def solver(self, engine: str | None = None) -> Any:
        """Import and return the solver of this engine, or of the default one."""
        if self.engine_named(engine) == "reference":
            if self.own:
                return self.own
            from cliquebound import reference

            return getattr(reference, self.name)
        from cliquebound import optimized

        return getattr(optimized, self.name)

    def options(self, ordering: Any) -> dict[str, Any]:
        """The solver's keywords for this `ordering`, which is refused if the solver takes none."""
        if ordering is None:
            return {}
        if not self.takes_ordering:
            takers = ", ".join(name for name, other in ALGORITHMS.items() if other.takes_ordering)
            raise InputError(f"{self.name} has its own ordering; only these take one: {takers}")
        return {"ordering": ordering}


def _reference_only(name: str, summary: str) -> Algorithm:
    return Algorithm(name, summary, ("reference",), traceable=False, has_twins=False)


ALGORITHMS = {
    algorithm.name: algorithm
    for algorithm in [
        Algorithm("auto", "the fastest", traceable=False, has_twins=False, is_parallel=True),
        Algorithm("exact_mc", "the paper's scheme of section 6", takes_ordering=True),
        Algorithm("mcc", "a greedy clique and a fractional colouring at each node"),
        Algorithm("mcq", "first-fit colouring in the parent's class order"),
        Algorithm("vcolor_u", "one colouring, at the root"),
        Algorithm("mcq_dyn", "mcq, sorted by degree again near the root"),
        Algorithm("mcr", "mcq from a root ordered by peeling"),
        Algorithm("mcs", "mcr with a static order and recolouring"),
        Algorithm("maxclq", "colouring lowered by MaxSAT reasoning", branches_in_two=True),
        Algorithm("bbmc", "first-fit colouring in a static order", takes_ordering=True),
        Algorithm("bbmcx", "bbmc with an infra-chromatic bound"),
        Algorithm("carraghan_pardalos", "the number of candidates as the bound"),
        Algorithm("ostergard", "ever longer prefixes, bounded by the shorter", traceable=False),
        Algorithm("mcq_dyn_table", "mcq_dyn as it reproduces Table 7-1"),
        Algorithm("mcr_table", "mcr as it reproduces Table 7-1"),
        Algorithm("mcs_table", "mcs as it reproduces Table 7-1"),
        Algorithm("imaxclique", "maxclq as it reproduces Table 7-1", branches_in_two=True),
        _reference_only("zykov", "branching with no bound"),
        _reference_only("bron_kerbosch", "all maximal cliques"),
        _reference_only("fomin", "folding and mirrors"),
        _reference_only("balas_yu", "branching outside a triangulated subgraph"),
        _reference_only("babel", "both bounds from one run of DSATUR"),
        _reference_only("fahle", "degree filters, then a colouring"),
        _reference_only("tarjan_trojanowski", "cases by the least degree in the complement"),
        _reference_only("robson", "finer cases, and sets that must be met"),
    ]
}


def algorithm_named(name: AlgorithmLike) -> Algorithm:
    """The entry for a name, in any case of letters, or for a solver. An entry is returned as is."""
    if isinstance(name, Algorithm):
        return name
    is_ours = type(name).__module__.startswith("cliquebound.")
    if is_ours and getattr(name, "is_own", False):
        summary = (name.__doc__ or "your own").strip().partition("\n")[0]
        takes_ordering = "ordering" in signature(name.__wrapped__).parameters
        return Algorithm(
            name.__name__, summary, ("reference",), takes_ordering, has_twins=False, own=name
        )
    if callable(name) and not is_ours:
        raise InputError(f"a plain function is no algorithm: {MAKE_A_SOLVER}")
    text = getattr(name, "__name__", "") if is_ours else name
    if not isinstance(text, str) or text.lower() not in ALGORITHMS:
        raise InputError(f"unknown algorithm {quoted(name)}; choose from {', '.join(ALGORITHMS)}")
    return ALGORITHMS[text.lower()]
