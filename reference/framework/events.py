"""The events that a reference solver reports as it searches. Vertices are numbers, 0 .. n-1.

A solver is a generator. It yields events, and it recurses by yielding the generator of the
recursive call, which `flatten` runs on a list instead of Python's stack: no depth is too great.
"""

from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import dataclass
from types import GeneratorType
from typing import Any, TypeAlias

# Independent sets of vertices, of which no clique meets all.
Conflict: TypeAlias = Sequence[Sequence[int]]


@dataclass(frozen=True)
class Call:
    """A node of the search tree begins: extend `clique` from `candidates`."""

    clique: Sequence[int]
    candidates: Sequence[int]


@dataclass(frozen=True)
class Coloured:
    """The node's candidates were put in `classes`, and no clique among them exceeds `bound`.

    Tomita's roots leave vertices uncoloured, and reasoning can take the bound below the classes.
    Each of the `conflicts` saves one colour. Its sets are classes, or a vertex that is in no class.
    """

    classes: Sequence[Sequence[int]]
    bound: int
    conflicts: Sequence[Conflict] = ()


@dataclass(frozen=True)
class Branch:
    """`vertex` joins the clique, because level + bound > best."""

    vertex: int
    level: int
    bound: int
    best: int


@dataclass(frozen=True)
class Leaf:
    """The branch left no candidates."""

    clique: Sequence[int]


@dataclass(frozen=True)
class Improved:
    """`clique` is the new incumbent."""

    clique: Sequence[int]


@dataclass(frozen=True)
class Backtrack:
    """The branch on `vertex` is finished: it leaves the clique and the candidates."""

    vertex: int


@dataclass(frozen=True)
class Cut:
    """The node ends, because level + bound <= best. The bound is 0 if no branch was left."""

    level: int
    bound: int
    best: int


Event: TypeAlias = Call | Coloured | Branch | Leaf | Improved | Backtrack | Cut
Steps: TypeAlias = Generator["Event | Steps", Any, Any]


def flatten(steps: Steps) -> Iterator[Event]:
    """Run a solver and yield its events. Each recursive call's return value goes to its caller."""
    callers: list[Any] = [steps]
    returned = None
    while callers:
        try:
            step = callers[-1].send(returned)
        except StopIteration as finished:
            callers.pop()
            returned = finished.value
            continue
        returned = None
        if isinstance(step, GeneratorType):
            callers.append(step)
        else:
            yield step


def outcome(steps: Steps, watch: Callable[[Event], None] | None = None) -> Any:
    """Run a solver to its end, pass each event to `watch`, and return the solver's return value."""
    returned = []

    def caller() -> Steps:
        returned.append((yield steps))

    for event in flatten(caller()):
        if watch:
            watch(event)
    return returned[0]
