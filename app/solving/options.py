"""`Options`: how the caller wants a problem solved."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from numbers import Integral
from typing import TYPE_CHECKING, Any, Self

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.monitoring.monitor import OnProgress
from cliquebound.registry import AlgorithmLike, algorithm_named

if TYPE_CHECKING:
    from cliquebound.optimized.proof_log.log import ProofLog
    from cliquebound.solving.stopping_criteria import StoppingCriteria

_KEYWORDS = ("engine", "ordering", "colouring", "clique", "progress", "scheduler")
_CRITERIA = ("at_least", "at_most", "start", "node_limit", "tolerance")


@dataclass(frozen=True)
class Options:
    """The algorithm, its limits and its heuristics, which are checked on construction.

    The fields up to `clique` are arguments of `max_clique`. The later ones are set inside the
    package.
    """

    # The name of a built-in algorithm, or the `Algorithm` entry of the user's own.
    algorithm: AlgorithmLike = "auto"
    time_limit: float | None = None
    threads: int | None = None
    engine: str | None = None
    ordering: Any = None
    progress: OnProgress | None = None
    scheduler: str | None = None
    colouring: Any = None
    clique: Any = None
    criteria: "StoppingCriteria | None" = None
    # The proof log for a certificate. Only a search that `can_record` writes one.
    record: "ProofLog | None" = None
    # The default solver starts from this set, in the instance's vertex numbers.
    first_clique: Sequence[int] = ()
    # The default solver may pass over sets whose value in the instance does not exceed this.
    threshold: int = 0
    # A function that runs each long search on the cluster, once the `scheduler` is connected.
    search_elsewhere: Callable[[Any], Any] | None = None

    def __post_init__(self) -> None:
        chosen = algorithm_named(self.algorithm)
        object.__setattr__(self, "algorithm", chosen if chosen.own else chosen.name)
        chosen.options(self.ordering)
        takes_heuristics = chosen.own or chosen.name == "exact_mc"
        if self.heuristics and (not takes_heuristics or self.engine == "optimized"):
            raise InputError(
                'only algorithm="exact_mc", in the reference engine, takes colouring= and clique='
            )
        chosen.engine_named(self.engine)
        threads = self.threads
        if threads is not None and not (isinstance(threads, Integral) and threads >= 1):
            raise InputError(f"threads must be an integer of at least 1, not {quoted(threads)}")
        if self.scheduler is not None and not self.is_default:
            raise InputError(
                "only the default algorithm and engine run on a cluster: leave out --algorithm "
                "and --engine (algorithm=, engine=)"
            )

    @classmethod
    def of(cls, *first: Any, **options: Any) -> Self:
        """The options for the keywords of a public function. An unknown one is a `TypeError`."""
        for name in options.keys() - {*_KEYWORDS, *_CRITERIA}:
            known = ", ".join([*_KEYWORDS, *_CRITERIA, "containing", "format", "weight", "loops"])
            raise TypeError(f"unexpected argument {name!r}; choose from {known}")
        asked = {
            name: value for name in _CRITERIA if (value := options.pop(name, None)) is not None
        }
        if asked:
            from cliquebound.solving.stopping_criteria import StoppingCriteria

            options["criteria"] = StoppingCriteria(**asked)
        return cls(*first, **options)

    @property
    def heuristics(self) -> dict[str, Any]:
        """The caller's `colouring` and `clique`, by name, if given."""
        given = {"colouring": self.colouring, "clique": self.clique}
        return {role: value for role, value in given.items() if value is not None}

    @property
    def is_default(self) -> bool:
        """Whether the compiled ``auto`` is to run."""
        return self.algorithm == "auto" and self.engine != "reference"

    @property
    def can_record(self) -> bool:
        """Whether the search can write a proof log."""
        return self.is_default and self.scheduler is None

    def after(self, seconds: float) -> Self:
        """The options for a further search: the time left after `seconds`, and no log or start."""
        time_left = self.time_limit and max(self.time_limit - seconds, 0)
        return replace(self, time_limit=time_left, record=None, first_clique=(), threshold=0)
