"""Closing the gap between the bounds that rounding the weights to integers can leave.

Weights of very different sizes do not fit one integer scale. This is a best-first branch and bound
above the default solver, in exact arithmetic. It splits the problem on its heaviest vertex, or for
independent sets by a reduction or into components. Each part is then solved at a scale of its own,
which is finer once the heavy vertices are decided.
"""

import math
import time
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs import Graph, InputError, Progress, Result
from cliquebound.graphs.monitoring.interrupts import raise_noted_interrupt
from cliquebound.graphs.monitoring.monitor import Limits, TimeUp, run_until_stopped
from cliquebound.graphs.results.result import TOLERANCE
from cliquebound.graphs.weighting.exact import Exact
from cliquebound.graphs.weighting.scaling import Numbers, scaled, take_heavy_vertices
from cliquebound.graphs.weighting.weights import Weights
from cliquebound.optimized.chromatic.reduction import components
from cliquebound.solving.dispatch import run_auto
from cliquebound.solving.options import Options
from cliquebound.solving.problem import Problem, Valuation
from cliquebound.solving.results import result_of

# The least time between two calls of the caller's `progress` function.
_SECONDS_BETWEEN_REPORTS = 0.1
# The most rounds of reduction in one step, and so between two checks of the time limit.
_MOST_REDUCTION_ROUNDS = 8


@dataclass
class Part:
    """A node of the search: the sets that hold all of `taken` and any of `vertices`.

    `chosen` is the best such set known. It weighs `lower`, and none weighs more than `upper`. The
    child `parts` are alternatives, unless `is_sum`: then no edge joins them, and their weights add
    up.
    """

    vertices: Numbers
    taken: Numbers
    chosen: Numbers
    lower: Exact
    upper: Exact
    parts: list["Part"] = field(default_factory=list)
    is_sum: bool = False

    def next_to_split(self) -> "Part":
        """The child with the widest gap in a sum, or else with the highest upper bound."""
        return max(self.parts, key=lambda p: p.upper - p.lower if self.is_sum else p.upper)

    def update(self) -> None:
        """Tighten the bounds, and improve the chosen set, from the children."""
        best = self.parts if self.is_sum else [max(self.parts, key=lambda part: part.lower)]
        uppers = [part.upper for part in self.parts]
        self.upper = min(self.upper, sum(uppers) if self.is_sum else max(uppers))
        if (lower := sum(part.lower for part in best)) > self.lower:
            self.chosen, self.lower = np.concatenate([part.chosen for part in best]), lower


class Refinement:
    """The search, which `run` starts. Its root, `best`, always holds a set and an exact bound.

    It begins from the result `first` of the rounded search, with its set `chosen` and its bound
    `upper`.
    """

    def __init__(
        self,
        problem: Problem,
        weights: Weights,
        options: Options,
        first: Result,
        chosen: Numbers,
        upper: Exact,
    ) -> None:
        graph = problem.instance.graph
        self._graph = Graph(graph.offsets, graph.targets, range(graph.order))
        self._problem, self._weights, self._options, self._first = problem, weights, options, first
        self._independent = problem.independent
        self._started, self._next_report = time.perf_counter() - first.seconds, 0.0
        self.nodes, self._gain, self._is_stopped = first.nodes, problem.instance.gain, False
        self._node_limit = options.criteria.node_limit if options.criteria else None
        positive = np.flatnonzero(weights.values > 0)
        self.best = Part(
            positive, positive[:0], chosen, weights.total_of(chosen), upper - self._gain
        )

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._started

    @property
    def _bounds(self) -> tuple[Exact, Exact]:
        return self._gain + self.best.lower, self._gain + self.best.upper

    @property
    def _nodes_left(self) -> int | None:
        return self._node_limit and max(self._node_limit - self.nodes, 0)

    def run(self) -> Result:
        """Refine until the bounds meet or a limit is reached, and return the caller's result."""
        is_finished = False

        def search() -> None:
            nonlocal is_finished
            criteria = self._options.criteria
            while not _is_settled(valuation := self._problem.valuation(*self._bounds)):
                if self._is_stopped or (criteria and criteria.are_met_by(valuation)):
                    return
                self._step()
            is_finished = True

        return run_until_stopped(search, lambda: self._result(is_finished))

    def _result(self, is_finished: bool) -> Result:
        found = replace(self._first, nodes=self.nodes, seconds=self.seconds)
        return result_of(self._problem, found, self.best.chosen, self._bounds[1], is_finished)

    def _step(self) -> None:
        """Split one part whose bounds differ."""
        raise_noted_interrupt()
        time_limit = self._options.time_limit
        if self._nodes_left == 0 or (time_limit is not None and self.seconds >= time_limit):
            raise TimeUp
        path = [self.best]
        while path[-1].parts:
            path.append(path[-1].next_to_split())
        self._report()
        self._split(path[-1])
        for part in reversed(path):
            part.update()

    def _report(self, _of_part: Progress | None = None) -> None:
        progress = self._options.progress
        if progress and (seconds := self.seconds) >= self._next_report:
            self._next_report, (lower, upper) = seconds + _SECONDS_BETWEEN_REPORTS, self._bounds
            size, weights = len(self.best.chosen) + len(self._problem.instance.taken), self._weights
            state = Progress(
                size, weights.at_most(upper), self.nodes, seconds, weights.at_least(lower)
            )
            try:
                progress(state)
            except TimeUp:
                # The solver of a part catches this exception, so the stop must be remembered.
                self._is_stopped = True
                raise

    def _split(self, part: Part) -> None:
        """Give a part its children, by reducing, by separating components, or by branching."""
        vertices, taken = part.vertices, part.taken
        graph = self._graph.induced(vertices.tolist())
        if self._independent and len((reduced := self._reduced(graph, part))[0]) < len(vertices):
            sides = [reduced]
        elif self._independent and (half := _half_of_components(graph)).any():
            part.is_sum, sides = True, [(vertices[half], taken), (vertices[~half], taken[:0])]
        else:
            heaviest = int(self._weights.values[vertices].argmax())
            is_compatible = np.full(graph.order, self._independent)
            is_compatible[graph.neighbours(heaviest)] = not self._independent
            is_compatible[heaviest] = False
            sides = [
                (vertices[is_compatible], np.append(taken, vertices[heaviest])),
                (np.delete(vertices, heaviest), taken),
            ]
        part.parts = [self._solved(*side) for side in sides]

    def _reduced(self, graph: Graph, part: Part) -> tuple[Numbers, Numbers]:
        """Take the vertices that far outweigh their neighbours, which needs no branch."""
        vertices, taken = part.vertices, part.taken
        for _ in range(_MOST_REDUCTION_ROUNDS):
            is_left, is_taken = take_heavy_vertices(graph, self._weights.on(vertices))
            if not is_taken.any():
                break
            vertices, taken = vertices[is_left], np.append(taken, vertices[is_taken])
            graph = graph.induced(np.flatnonzero(is_left).tolist())
        return vertices, taken

    def _solved(self, vertices: Numbers, taken: Numbers) -> Part:
        """A new part, with the bounds that the default solver finds at the part's own scale."""
        graph = self._graph.induced(vertices.tolist()).noting(labels=range(len(vertices)))
        scaling = scaled(graph, self._weights.on(vertices), self._independent)
        before = self.seconds
        limits = Limits(self._report, self._nodes_left, lambda _: self._is_stopped)
        options = replace(self._options.after(before), progress=limits)
        found = run_auto(graph, scaling.integers, self._independent, options)
        # Leave out the time spent compiling, as the solver's own clock does.
        self._started += self.seconds - before - found.seconds
        self.nodes += found.nodes + 1
        chosen = np.append(taken, vertices[scaling.improved(graph, np.array(found.clique))])
        upper = self._weights.total_of(taken) + scaling.at_most(found.upper_bound)
        return Part(vertices, taken, chosen, self._weights.total_of(chosen), upper)


def _is_settled(valuation: Valuation) -> bool:
    """Whether the bounds are within the tolerance. Raises if no float can report the answer."""
    if valuation.are_within(TOLERANCE):
        return True
    if abs(valuation.value) == math.inf:
        raise InputError("the answer's weights add up to more than a float can hold")
    if not valuation.gap:
        raise InputError("the answer's weight is beyond the range of a float: scale the weights")
    return False


def _half_of_components(graph: Graph) -> NDArray[np.bool_]:
    """Flags for components with about half the vertices, and for none if the graph is connected."""
    groups, is_side = components(graph), np.zeros(graph.order, np.bool_)
    if len(groups) > 1:
        middle = int(np.cumsum(list(map(len, groups))).searchsorted(graph.order // 2, "right"))
        is_half = 2 * len(groups[middle]) >= graph.order
        is_side[groups[middle] if is_half else np.concatenate(groups[:middle])] = True
    return is_side
