"""How the caller wants a problem solved."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from numbers import Integral
from typing import TYPE_CHECKING, Any, Self

from cliquebound.graphs.errors import InputError, quoted
from cliquebound.graphs.monitoring.monitor import OnProgress
from cliquebound.registry import AlgorithmLike, algorithm_named

if TYPE_CHECKING:
    from cliquebound.optimized.proof_log.log import ProofLog
    from cliquebound.solving.question import Question

_KEYWORDS = ("engine", "ordering", "colouring", "clique", "progress", "scheduler")
_QUESTIONS = ("at_least", "at_most", "start", "node_limit", "tolerance")


@dataclass(frozen=True)
class Options:
    # The name of one of ours, or else the entry of the user's own.
    algorithm: AlgorithmLike = "auto"
    time_limit: float | None = None
    threads: int | None = None
    engine: str | None = None
    ordering: Any = None
    progress: OnProgress | None = None
    scheduler: str | None = None
    colouring: Any = None
    clique: Any = None
    question: "Question | None" = None
    # For a certificate, which only a search that `can_record` gives.
    record: "ProofLog | None" = None
    # In the instance's vertices and whole weights: what the default solver has to beat.
    first_clique: Sequence[int] = ()
    threshold: int = 0
    # Takes over each long search, once the `scheduler` is connected.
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
            raise InputError(f"threads must be a whole number from 1, not {quoted(threads)}")
        if self.scheduler is not None and not self.is_default:
            raise InputError(
                "only the default algorithm and engine run on a cluster: leave out --algorithm "
                "and --engine (algorithm=, engine=)"
            )

    @classmethod
    def of(cls, *first: Any, **options: Any) -> Self:
        """From the keywords of the public functions."""
        for name in options.keys() - {*_KEYWORDS, *_QUESTIONS}:
            known = ", ".join([*_KEYWORDS, *_QUESTIONS, "containing", "format", "weight", "loops"])
            raise TypeError(f"unexpected argument {name!r}; choose from {known}")
        asked = {
            name: value for name in _QUESTIONS if (value := options.pop(name, None)) is not None
        }
        if asked:
            from cliquebound.solving.question import Question

            options["question"] = Question(**asked)
        return cls(*first, **options)

    @property
    def heuristics(self) -> dict[str, Any]:
        given = {"colouring": self.colouring, "clique": self.clique}
        return {role: value for role, value in given.items() if value is not None}

    @property
    def is_default(self) -> bool:
        return self.algorithm == "auto" and self.engine != "reference"

    @property
    def can_record(self) -> bool:
        return self.is_default and self.scheduler is None

    def after(self, seconds: float) -> Self:
        """For a later search, in the time that is left. Only the first is recorded or started."""
        time_left = self.time_limit and max(self.time_limit - seconds, 0)
        return replace(self, time_limit=time_left, record=None, first_clique=(), threshold=0)
