"""Recording the proof steps that change a graph, as the kernels for independent sets take them.

The commonest step is "pay". It takes an amount off the bound and off the weight of each vertex of a
clique, and deletes the vertices that have no weight left.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import inline
from cliquebound.optimized.proof_log.tokens import (
    AMOUNTS,
    BEGIN,
    CLOSE,
    END,
    OPEN,
    PAY,
    Tokens,
    put,
    spelled,
)

if TYPE_CHECKING:
    from cliquebound.optimized.proof_log.log import ProofLog
    from cliquebound.optimized.proof_log.spool import Proof

Integers = NDArray[np.integer[Any]]

# The checkers accept this many lists in one line, however small the graph.
MOST_LISTS = 16_000


@dataclass(eq=False)
class Recorder(Tokens):
    """A buffer of tokens that can be off. A kernel must write to it only if it `is_on`."""

    is_on: int


_NOTHING = np.zeros(1, np.int64)
OFF = Recorder(_NOTHING, _NOTHING, _NOTHING, False)


class Transcript:
    """The `steps` that a kernel has written to the `recorder`, about the vertices of a `log`.

    Without a log the recorder is off.
    """

    def __init__(self, log: "ProofLog | None", longest_step: int) -> None:
        self._log, self.recorder = log, OFF
        self.steps: list[Proof] = []
        if log:
            items = np.empty(tuning.TOKENS_PER_SLICE + longest_step, np.int64)
            names = np.ascontiguousarray(log.names, np.int64)
            self.recorder = Recorder(items, np.zeros(1, np.int64), names, True)

    def collect(self) -> None:
        """Move the recorder's tokens to `steps`. Call this after each call of the kernel."""
        if self._log and self.recorder.count[0]:
            self.steps.append(self._log.spool.held(self.recorder.take_text()))


UNRECORDED = Transcript(None, 0)


class LazyProof:
    """A proof that is made only if the certificate needs it: most bounds are soon beaten."""

    def __init__(self, write: Callable[[], "Proof"]) -> None:
        self._write = write

    def __iter__(self) -> Iterator["Proof"]:
        yield self._write()


def payments(
    log: "ProofLog", members: Integers, sizes: Integers, amounts: Integers | None = None
) -> "Proof":
    """Return "pay" steps for cliques of these `sizes`, whose `members` follow one another."""
    ends = np.concatenate([[0], (sizes + 2).cumsum()])
    lists = np.full(ends[-1], OPEN)
    lists[ends[1:] - 1] = CLOSE
    places = np.arange(len(members)) + np.arange(1, 2 * len(sizes), 2).repeat(sizes)
    lists[places] = log.names[members]
    steps = []
    for first in range(0, len(sizes), MOST_LISTS):
        last = min(first + MOST_LISTS, len(sizes))
        weighted = [] if amounts is None else [[AMOUNTS], amounts[first:last], [CLOSE]]
        step: list[Any] = [[BEGIN, PAY], lists[ends[first] : ends[last]], [CLOSE], *weighted, [END]]
        steps.append(log.spool.held(spelled(np.concatenate(step))))
    return steps


def payments_for_crown(
    log: "ProofLog", edges: Integers, vertices: Integers, amounts: Integers | None = None
) -> "Proof":
    """Return "pay" steps for the `edges`, and then for the single `vertices`."""
    sizes = np.repeat([2, 1], [len(edges), len(vertices)])
    return payments(log, np.concatenate([edges.ravel(), vertices]), sizes, amounts)


@inline
def put_vertex(recorder: Recorder, vertex: int) -> None:
    put(recorder, recorder.names[vertex])


@inline
def begin_step(recorder: Recorder, key: int, vertex: int) -> None:
    """Begin a step whose list under `key` starts with `vertex`. For `PAY` it is a single clique."""
    put(recorder, BEGIN)
    put(recorder, key)
    if key == PAY:
        put(recorder, OPEN)
    put_vertex(recorder, vertex)


@inline
def end_step(recorder: Recorder) -> None:
    put(recorder, CLOSE)
    put(recorder, END)


@inline
def end_payment(recorder: Recorder, amount: int) -> None:
    """End a "pay" step of one clique, with its `amount`."""
    put(recorder, CLOSE)
    if amount != 1:
        put(recorder, CLOSE)
        put(recorder, AMOUNTS)
        put(recorder, amount)
    end_step(recorder)


@inline
def put_pair(recorder: Recorder, key: int, first: int, second: int) -> None:
    """Begin a step whose list starts with two vertices."""
    begin_step(recorder, key, first)
    put_vertex(recorder, second)
