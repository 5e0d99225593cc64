"""Cutting planes for the LP: rows that hold for every independent set, but not at a given point.

- *Cliques.* An edge grows greedily to a maximal clique whose primal values are large.
- *Odd cycles* are shortest paths in the bipartite double cover (Grötschel, Lovász and Schrijver).
  Each edge of a cycle grows to a clique, and the row is half the sum of those cliques, rounded
  down. In a line graph that is one of Edmonds's odd sets.
- *{0, 1/2}-cuts* (Caprara and Fischetti). If some rows add up to even coefficients and an odd
  right-hand side, half their sum can be rounded down. Gaussian elimination modulo 2 on the tight
  rows finds such sums, among them the odd sets of line graphs, and odd cycles of earlier cuts.

`CutSeparator` finds the first two kinds, and `zero_half_cuts` the third.
"""

from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import TypeAlias

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.engine.workspace import Workspace
from cliquebound.optimized.independent_sets.arrays import (
    NONE,
    CsrGraph,
    Flags,
    Numbers,
    Words,
    csr_fields,
    flags_of,
)
from cliquebound.optimized.independent_sets.lp.proof import (
    CliqueEncoder,
    HalfSum,
    Origin,
    origins_of,
)
from cliquebound.optimized.independent_sets.lp.relaxation import Floats, Inequalities

# Cliques.


# The integer that stands for a primal value of 1.
ONE = 1 << 20
# The slots of `CliqueGrower.state`.
ROWS, ENTRIES, WORK, WALKED, STAMP = range(5)


@dataclass(eq=False)
class CliqueGrower(CsrGraph):
    """The workspace for growing cliques. `primal` has the point, in units of 1 / `ONE`.

    The rows found go to the last four fields, until they have more than `room` entries.
    """

    room: int
    primal: Words
    state: Words
    level: Words
    clique: Words
    ends: Words
    members: Words
    coefficients: Words
    rhs: Words


@inline
def grow(own: CliqueGrower, vertex: int, second: int) -> int:
    """Grow an edge to a maximal `clique`, by the largest primal values. Return its size.

    A common neighbour's `level` rises with each member.
    """
    stamp, size = own.state[STAMP] + 1, 0
    while vertex != NONE:
        own.clique[size], best, most = vertex, NONE, -1
        for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
            other = own.targets[arc]
            if size == 0 or own.level[other] == stamp + size:
                own.level[other] = stamp + size + 1
                if own.primal[other] > most:
                    best, most = other, own.primal[other]
        own.state[WORK] += own.offsets[vertex + 1] - own.offsets[vertex]
        vertex, size = best if size else second, size + 1
    own.state[STAMP] = stamp + size
    return size


@inline
def add_entry(own: CliqueGrower, vertex: int, coefficient: int) -> None:
    """Append an entry to the row that is being written."""
    own.members[own.state[ENTRIES]], own.coefficients[own.state[ENTRIES]] = vertex, coefficient
    own.state[ENTRIES] += 1


@inline
def end_row(own: CliqueGrower, rhs: int) -> None:
    """Finish the row that is being written."""
    own.ends[own.state[ROWS]], own.rhs[own.state[ROWS]] = own.state[ENTRIES], rhs
    own.state[ROWS] += 1


@inline
def has_room(own: CliqueGrower) -> bool:
    """Whether this call of a kernel may write another row."""
    return bool(own.state[ENTRIES] <= own.room and own.state[WORK] < tuning.WORK_PER_SLICE)


@inline
def _add_clique_row(own: CliqueGrower, size: int, done: Flags) -> None:
    """Write the row of the grown clique, and flag the arcs within it as `done`."""
    own.state[STAMP] += 1
    for index in range(size):
        own.level[own.clique[index]] = own.state[STAMP]
        add_entry(own, own.clique[index], 1)
    end_row(own, 1)
    for index in range(size):
        for arc in range(own.offsets[own.clique[index]], own.offsets[own.clique[index] + 1]):
            if own.level[own.targets[arc]] == own.state[STAMP]:
                done[arc] = True


@kernel
def find_cliques(own: CliqueGrower, vertex: int, least: int, done: Flags) -> int:
    """Write rows for the cliques whose primal values add up to more than `least`.

    They grow from the arcs that are not `done`, from the row of `vertex` on. Return the next
    vertex.
    """
    while vertex < own.order:
        for arc in range(own.offsets[vertex], own.offsets[vertex + 1] if own.primal[vertex] else 0):
            other = own.targets[arc]
            if other > vertex and own.primal[other] and not done[arc]:
                if not has_room(own):
                    return vertex
                size, total, done[arc] = grow(own, vertex, other), 0, True
                for index in range(size):
                    total += own.primal[own.clique[index]]
                if total > least:
                    _add_clique_row(own, size, done)
        vertex += 1
    return vertex


# Odd cycles.


_STEP = ONE >> 11  # Added to each edge, so that the shorter of two cycles wins.
_NODE = (1 << 32) - 1  # A key of the heap has the distance above these bits, and the node in them.


@dataclass(eq=False)
class Paths(Workspace):
    """The workspace for Dijkstra's search in the double cover.

    Node 2v + p is vertex v after a path of parity p. Its `distance` and `parent` are valid if it
    was `seen` from the current source. `tally` counts the cliques of a cycle that hold a vertex.
    `walked` lists the two ends of each edge of the cycles that are kept.
    """

    seen: Words
    distance: Words
    parent: Words
    heap: Words
    tally: Words
    tallied: Words
    walked: Numbers


@inline
def _push(heap: Words, place: int, key: int) -> None:
    """Put a `key` in a min-heap, at `place` or above."""
    while place and heap[(place - 1) >> 1] > key:
        heap[place] = heap[(place - 1) >> 1]
        place = (place - 1) >> 1
    heap[place] = key


@inline
def _pop(heap: Words, last: int) -> int:
    """Remove and return the least key of a min-heap, whose last key is at `last`."""
    least, place = heap[0], 0
    while 2 * place + 1 < last:
        child = 2 * place + 1
        if child + 1 < last and heap[child + 1] < heap[child]:
            child += 1
        heap[place] = heap[child]
        place = child
    _push(heap, place, heap[last])
    return int(least)


@inline
def _meeting_point(own: CliqueGrower, paths: Paths, source: int, longest: int) -> int:
    """A node where an even and an odd path close a walk shorter than `longest`, or NONE.

    Both start at `source`. The length of an edge is its slack at the point, plus `_STEP`.
    """
    start, size, pushes, best = 2 * source, 1, 0, NONE
    paths.seen[start], paths.distance[start], paths.parent[start] = source, 0, NONE
    paths.heap[0] = start
    while size and pushes < tuning.MOST_CYCLE_STEPS:
        size -= 1
        key = _pop(paths.heap, size)
        node, distance = key & _NODE, key >> 32
        if 2 * distance >= longest:
            break
        if distance > paths.distance[node]:
            continue
        vertex = node >> 1
        own.state[WORK] += 16 + own.offsets[vertex + 1] - own.offsets[vertex]
        for arc in range(own.offsets[vertex], own.offsets[vertex + 1]):
            other = own.targets[arc]
            if own.primal[other]:
                onward = 2 * other + 1 - (node & 1)
                length = distance + _STEP + max(0, ONE - own.primal[vertex] - own.primal[other])
                is_new = paths.seen[onward] != source
                if length < longest and (is_new or length < paths.distance[onward]):
                    paths.seen[onward], paths.distance[onward] = source, length
                    paths.parent[onward] = node
                    _push(paths.heap, size, length << 32 | onward)
                    size, pushes = size + 1, pushes + 1
                    other_parity = onward ^ 1
                    if (
                        paths.seen[other_parity] == source
                        and length + paths.distance[other_parity] < longest
                    ):
                        best, longest = onward, length + paths.distance[other_parity]
    return best


@inline
def _add_cycle_row(own: CliqueGrower, paths: Paths, meeting: int, done: Flags) -> None:
    """Write the row of the odd cycle through `meeting`, and flag its vertices as `done`."""
    edges, count = 0, 0
    for side in range(2):
        node = meeting ^ side
        while paths.parent[node] != NONE:
            for index in range(grow(own, node >> 1, paths.parent[node] >> 1)):
                member = own.clique[index]
                if not paths.tally[member]:
                    paths.tallied[count], count = member, count + 1
                paths.tally[member] += 1
            done[node >> 1], place = True, 2 * own.state[WALKED]
            paths.walked[place], paths.walked[place + 1] = node >> 1, paths.parent[node] >> 1
            own.state[WALKED] += 1
            node, edges = paths.parent[node], edges + 1
    for index in range(count):
        member = paths.tallied[index]
        if paths.tally[member] > 1:
            add_entry(own, member, paths.tally[member] >> 1)
        paths.tally[member] = 0
    end_row(own, edges >> 1)


@kernel
def find_cycles(own: CliqueGrower, paths: Paths, source: int, longest: int, done: Flags) -> int:
    """Write a row for a violated odd cycle through each vertex from `source` on, if it has one.

    The vertices of earlier cycles are `done`, and are skipped. Return the next vertex.
    """
    while source < own.order and has_room(own):
        if own.primal[source] and not done[source]:
            meeting = _meeting_point(own, paths, source, longest)
            if meeting != NONE:
                _add_cycle_row(own, paths, meeting, done)
        source += 1
    return source


@kernel
def grow_again(own: CliqueGrower, paths: Paths, edge: int, edges: int) -> int:
    """Write a row for the clique that each walked edge grew to. Return the next edge."""
    while edge < edges and has_room(own):
        for index in range(grow(own, paths.walked[2 * edge], paths.walked[2 * edge + 1])):
            add_entry(own, own.clique[index], 1)
        end_row(own, 1)
        edge += 1
    return edge


# The Python side of the two kernels.

# A search for violated rows. It yields its ticks, and returns the rows.
Separation: TypeAlias = Generator[int, None, Inequalities]


class CutSeparator:
    """Finds the clique and odd-cycle rows of a graph. With an `encoder`, they get `origins`."""

    def __init__(self, graph: Graph, encoder: CliqueEncoder | None = None) -> None:
        self._graph, self.encoder, order = graph, encoder, graph.order
        primal, level, clique = np.zeros((3, order), np.int64)
        found = np.empty((4, 5 * order), np.int64)  # The last row may pass the room by the order.
        state = np.zeros(STAMP + 1, np.int64)
        self._own = CliqueGrower(
            *csr_fields(graph), 4 * order, primal, state, level, clique, *found
        )
        seen, distance, parent, tally, tallied = np.zeros((5, 2 * order), np.int64)
        heap = np.empty(tuning.MOST_CYCLE_STEPS + order + 1, np.int64)
        # Two paths of two parities pass an entry's vertex. Untouched pages cost no memory.
        walked = np.empty(2 * 4 * found.shape[1], np.int32)
        self._paths = Paths(seen, distance, parent, heap, tally, tallied, walked)

    def cover(self) -> Separation:
        """Find maximal cliques that between them hold every edge."""
        self._own.primal[:] = self._graph.degrees() + 1
        return self._cliques(0)

    def cliques(self, point: Floats, violation: float) -> Separation:
        """Find clique rows that the `point` exceeds by more than the `violation`."""
        self._set_point(point)
        return self._cliques(int((1 + violation) * ONE))

    def odd_cycles(self, point: Floats, violation: float) -> Separation:
        """Find odd-cycle rows that the `point` exceeds by more than the `violation`."""
        self._set_point(point)
        self._paths.seen[:] = -1
        longest, done = int((1 - 2 * violation) * ONE), flags_of(len(point))
        return self._collect(
            lambda at: find_cycles(self._own, self._paths, at, longest, done),
            self._origins_of_cycles,
        )

    def _set_point(self, point: Floats) -> None:
        """Give the kernels the point, with 0 in place of each integral value.

        Once every edge's inequality holds, only fractional vertices can make a row violated.
        """
        is_fractional = np.minimum(point, 1 - point) > tuning.LP_TOLERANCE
        self._own.primal[:] = point * is_fractional * ONE

    def _cliques(self, least: int) -> Separation:
        done = flags_of(2 * self._graph.size)
        return self._collect(
            lambda at: find_cliques(self._own, at, least, done), _origins_of_cliques
        )

    def _collect(
        self,
        find: Callable[[int], int],
        explain: Callable[[CliqueEncoder, Inequalities], list[Origin]],
    ) -> Separation:
        """Call the kernel `find` until it has passed every vertex. `explain` gives the origins."""
        own, vertex, found = self._own, 0, []
        while vertex < own.order:
            own.state[:STAMP] = 0
            vertex = find(vertex)
            rows, work = self._found(), int(own.state[WORK])
            if self.encoder:
                rows = rows._replace(origins=origins_of(explain(self.encoder, rows)))
            found.append(rows)
            yield 2 * work + tuning.TICKS_PER_CALL // 4
        return Inequalities.joined(*found)

    def _found(self) -> Inequalities:
        """A copy of the rows that the last call of a kernel wrote."""
        own = self._own
        rows, entries = own.state[:WORK].tolist()
        lengths = own.ends[:rows].copy()
        lengths[1:] -= own.ends[:rows][:-1]
        members, coefficients = own.members[:entries].copy(), own.coefficients[:entries].copy()
        return Inequalities(lengths, members, coefficients, own.rhs[:rows].copy())

    def _origins_of_cycles(self, encoder: CliqueEncoder, cycles: Inequalities) -> list[Origin]:
        """Derive each cycle's row as half the sum of its edges' cliques, which are grown again."""
        own, edge, cliques = self._own, 0, []
        edges = int(own.state[WALKED])
        while edge < edges:
            own.state[:STAMP] = 0
            edge = grow_again(own, self._paths, edge, edges)
            cliques += _origins_of_cliques(encoder, self._found())
        terms = iter(cliques)
        return [HalfSum(list(islice(terms, 2 * rhs + 1))) for rhs in cycles.rhs.tolist()]


def _origins_of_cliques(encoder: CliqueEncoder, cliques: Inequalities) -> list[Origin]:
    return encoder.cliques(cliques.lengths, cliques.members)


# {0, 1/2}-cuts.


def zero_half_cuts(
    rows: Inequalities, point: Floats, encoder: CliqueEncoder | None = None, grows: bool = False
) -> Separation:
    """Find {0, 1/2}-cuts that the `point` violates, from the `rows` that are tight there.

    With `grows`, some cuts also come in a version with a larger odd set. An optimum shows only a
    short odd cycle of a large odd set, and once that is cut off, the next optimum moves to another.
    """
    is_one = point >= 1 - tuning.LP_TOLERANCE
    is_fractional = (point > tuning.LP_TOLERANCE) & ~is_one
    is_touched = rows.sums(is_fractional[rows.members] * 1.0) > 0
    is_tight = rows.slacks(point) < tuning.LP_TOLERANCE
    untouched, rows = rows.only(is_tight & ~is_touched & grows), rows.only(is_tight & is_touched)
    if not 0 < rows.row_count <= tuning.MOST_ZERO_HALF_ROWS:
        return Inequalities.joined()
    cuts, starts, odd_sets = [], rows.starts, list[Words]()
    for index, summed in enumerate(_odd_sums(rows, point, is_fractional, is_one)):
        if len(summed):
            cuts.append(_halved(rows, starts, summed, is_one, encoder))
            odd_sets.append(summed)
        if index % 16 == 0:
            yield 16 * tuning.TICKS_PER_CALL // 4
    if grows:
        ears = _Ears(untouched.only(untouched.rhs == 1), is_one)
        both = Inequalities.joined(rows, ears.rows)
        for summed in odd_sets[: tuning.MOST_GROWN_CUTS]:
            added = ears.around(rows.only(flags_of(rows.row_count, summed)))
            if 0 < len(added) <= tuning.MOST_SUMMED_ROWS:
                grown = np.r_[summed, rows.row_count + added]
                cuts.append(_halved(both, both.starts, grown, is_one, encoder))
            yield tuning.TICKS_PER_CALL + len(ears.rows.members)
    found = Inequalities.joined(*cuts)
    is_usable = (found.rhs <= tuning.LARGEST_RIGHT_HAND_SIDE) & (found.lengths > 0)
    return found.only(is_usable & (found.slacks(point) < -tuning.LEAST_VIOLATION))


class _Ears:
    """For each vertex at 1, the two longest of the `cliques` that hold it.

    Adding such a pair to a sum of rows keeps its violation. If both cliques meet vertices whose
    coefficient is odd, those are no longer rounded away. In a line graph that adds an ear to an odd
    set, as Edmonds's blossoms grow.
    """

    def __init__(self, cliques: Inequalities, is_one: Flags) -> None:
        holds = is_one[cliques.members]
        owners = np.arange(cliques.row_count).repeat(cliques.lengths)[holds]
        vertices = cliques.members[holds]
        order = np.lexsort((-cliques.lengths[owners], vertices))
        owners, vertices = owners[order], vertices[order]
        is_first = np.r_[True, vertices[1:] != vertices[:-1]]
        firsts = np.flatnonzero(is_first[:-1] & ~is_first[1:])
        self.rows, self._order = cliques, len(is_one)
        self._pairs = np.column_stack([owners[firsts], owners[firsts + 1]])

    def around(self, summed: Inequalities) -> Words:
        """The indices of the rows to add to the `summed` ones, in pairs, while any pair fits."""
        is_odd = np.bincount(summed.members, summed.coefficients, self._order) % 2 == 1
        is_added = np.zeros(self.rows.row_count, np.bool_)
        while is_added.sum() <= tuning.MOST_SUMMED_ROWS:
            meets = (self.rows.sums(1.0 * is_odd[self.rows.members]) > 0) & ~is_added
            if not len(fitting := self._pairs[meets[self._pairs].all(axis=1)]):
                break
            new = flags_of(self.rows.row_count, fitting.ravel())
            is_odd ^= np.bincount(self.rows.only(new).members, minlength=self._order) % 2 == 1
            is_added |= new
        return np.flatnonzero(is_added)


def _odd_sums(
    rows: Inequalities, point: Floats, is_fractional: Flags, is_one: Flags
) -> Iterator[Words]:
    """Yield sets of rows whose sum may give a violated cut, by Gaussian elimination modulo 2.

    An empty set now and then lets the caller yield its ticks. Bit 0 of a vector is the parity of
    its right-hand side, and each other bit that of a fractional vertex's coefficient.
    """
    columns = np.flatnonzero(is_fractional)
    columns = columns[point[columns].argsort(kind="stable")]  # The largest are eliminated first.
    bit, primal_values = np.zeros(len(point), np.int64), [0.0, *point[columns].tolist()]
    bit[columns] = np.arange(1, len(columns) + 1)
    is_odd = (rows.coefficients & 1 == 1) & (is_fractional | is_one)[rows.members]
    vectors: list[int] = (rows.rhs & 1).tolist()
    owners = np.arange(rows.row_count).repeat(rows.lengths)[is_odd]
    for row, place in zip(owners.tolist(), bit[rows.members[is_odd]].tolist(), strict=True):
        vectors[row] ^= 1 << place
    pivots: dict[int, tuple[int, int]] = {}
    met = set()
    for index, row in enumerate(rows.lengths.argsort(kind="stable").tolist()):
        vector, summed = vectors[row], 1 << row
        while vector > 1 and (pivot := pivots.get(vector.bit_length())):
            vector, summed = vector ^ pivot[0], summed ^ pivot[1]
        if vector > 1:
            pivots[vector.bit_length()] = vector, summed
        is_short = summed.bit_count() <= tuning.MOST_SUMMED_ROWS
        if vector & 1 and is_short and _is_light(vector, primal_values) and summed not in met:
            met.add(summed)
            flags = np.frombuffer(summed.to_bytes(rows.row_count // 8 + 1, "little"), np.uint8)
            yield np.flatnonzero(np.unpackbits(flags, bitorder="little"))
        elif index % 16 == 0:
            yield columns[:0]


def _is_light(vector: int, primal_values: list[float]) -> bool:
    """Whether a sum of rows stays violated enough when its odd coefficients are rounded down.

    The violation starts at 1/2, and each odd coefficient loses half its vertex's primal value.
    """
    left = 1 - 2 * tuning.LEAST_VIOLATION
    while vector > 1 and left > 0:
        place = vector.bit_length() - 1
        vector, left = vector ^ 1 << place, left - primal_values[place]
    return left > 0


def _halved(
    rows: Inequalities, starts: Words, summed: Words, is_one: Flags, encoder: CliqueEncoder | None
) -> Inequalities:
    """The cut that is half the sum of the `summed` rows, rounded down."""
    lengths = rows.lengths[summed]
    ends = lengths.cumsum()
    entries = (starts[summed] - ends + lengths).repeat(lengths) + np.arange(ends[-1])
    members, places = np.unique(rows.members[entries], return_inverse=True)
    totals = np.zeros(len(members), np.int64)
    np.add.at(totals, places, rows.coefficients[entries])
    raised = totals & is_one[members]  # Adding "at most 1" costs these nothing.
    halves, rhs = (totals + raised) >> 1, (rows.rhs[summed].sum() + raised.sum()) >> 1
    kept = halves > 0
    cut = Inequalities(np.array([kept.sum()]), members[kept], halves[kept], np.array([rhs]))
    if not encoder:
        return cut
    terms = [*rows.origins[summed], *encoder.singletons(members[raised > 0])]
    return cut._replace(origins=origins_of([HalfSum(terms)]))
