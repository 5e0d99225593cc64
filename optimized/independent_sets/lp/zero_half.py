"""{0, 1/2}-cuts (Caprara and Fischetti), by Gaussian elimination modulo 2 on the tight rows.

If some rows add up to even coefficients and an odd limit, half their sum can be rounded down.
That finds the odd sets of line graphs, and odd cycles of earlier cuts.
"""

from collections.abc import Iterator

import numpy as np

from cliquebound.optimized import tuning
from cliquebound.optimized.independent_sets.lp.inequalities import Floats, Inequalities
from cliquebound.optimized.independent_sets.lp.origins import Half, Spelling, origins_of
from cliquebound.optimized.independent_sets.lp.separation import Finding
from cliquebound.optimized.independent_sets.rows import Flags, Words, flags_of


def zero_half_cuts(
    rows: Inequalities, point: Floats, spelling: Spelling | None = None, grows: bool = False
) -> Finding:
    """Cuts that the `point` violates. If it `grows`, some also come with a larger odd set.

    An optimum shows only a short odd cycle of a large odd set, and the next one moves to another.
    """
    is_one = point >= 1 - tuning.LEAST_FRACTION
    is_fractional = (point > tuning.LEAST_FRACTION) & ~is_one
    is_touched = rows.sums(is_fractional[rows.members] * 1.0) > 0
    is_tight = rows.slacks(point) < tuning.LEAST_FRACTION
    untouched, rows = rows.only(is_tight & ~is_touched & grows), rows.only(is_tight & is_touched)
    if not 0 < rows.height <= tuning.MOST_ELIMINATED:
        return Inequalities.joined()
    cuts, starts, odd_sets = [], rows.starts, list[Words]()
    for index, summed in enumerate(_odd_sums(rows, point, is_fractional, is_one)):
        if len(summed):
            cuts.append(_halved(rows, starts, summed, is_one, spelling))
            odd_sets.append(summed)
        if index % 16 == 0:
            yield 16 * tuning.TICKS_PER_CALL // 4
    if grows:
        ears = _Ears(untouched.only(untouched.limits == 1), is_one)
        both = Inequalities.joined(rows, ears.rows)
        for summed in odd_sets[: tuning.MOST_GROWN_CUTS]:
            added = ears.around(rows.only(flags_of(rows.height, summed)))
            if 0 < len(added) <= tuning.MOST_SUMMED:
                grown = np.r_[summed, rows.height + added]
                cuts.append(_halved(both, both.starts, grown, is_one, spelling))
            yield tuning.TICKS_PER_CALL + len(ears.rows.members)
    found = Inequalities.joined(*cuts)
    is_tame = (found.limits <= tuning.LARGEST_LIMIT) & (found.lengths > 0)
    return found.only(is_tame & (found.slacks(point) < -tuning.LEAST_VIOLATION))


class _Ears:
    """For each vertex at 1, the two longest of the `cliques` that hold it.

    Adding such a pair to a sum of rows keeps its violation. If both cliques meet vertices whose
    coefficient is odd, those are no longer rounded away. In a line graph that adds an ear to an odd
    set, as Edmonds's blossoms grow.
    """

    def __init__(self, cliques: Inequalities, is_one: Flags) -> None:
        holds = is_one[cliques.members]
        owners = np.arange(cliques.height).repeat(cliques.lengths)[holds]
        vertices = cliques.members[holds]
        order = np.lexsort((-cliques.lengths[owners], vertices))
        owners, vertices = owners[order], vertices[order]
        is_first = np.r_[True, vertices[1:] != vertices[:-1]]
        firsts = np.flatnonzero(is_first[:-1] & ~is_first[1:])
        self.rows, self._order = cliques, len(is_one)
        self._pairs = np.column_stack([owners[firsts], owners[firsts + 1]])

    def around(self, summed: Inequalities) -> Words:
        """The rows of the pairs that can be added to the sum, again and again."""
        is_odd = np.bincount(summed.members, summed.coefficients, self._order) % 2 == 1
        is_added = np.zeros(self.rows.height, np.bool_)
        while is_added.sum() <= tuning.MOST_SUMMED:
            meets = (self.rows.sums(1.0 * is_odd[self.rows.members]) > 0) & ~is_added
            if not len(fitting := self._pairs[meets[self._pairs].all(axis=1)]):
                break
            new = flags_of(self.rows.height, fitting.ravel())
            is_odd ^= np.bincount(self.rows.only(new).members, minlength=self._order) % 2 == 1
            is_added |= new
        return np.flatnonzero(is_added)


def _odd_sums(
    rows: Inequalities, point: Floats, is_fractional: Flags, is_one: Flags
) -> Iterator[Words]:
    """Sets of rows, and now and then an empty one. Bit 0 of a vector is the parity of its limit."""
    columns = np.flatnonzero(is_fractional)
    columns = columns[point[columns].argsort(kind="stable")]  # The largest are eliminated first.
    bit, shares = np.zeros(len(point), np.int64), [0.0, *point[columns].tolist()]
    bit[columns] = np.arange(1, len(columns) + 1)
    is_odd = (rows.coefficients & 1 == 1) & (is_fractional | is_one)[rows.members]
    vectors: list[int] = (rows.limits & 1).tolist()
    owners = np.arange(rows.height).repeat(rows.lengths)[is_odd]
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
        is_short = summed.bit_count() <= tuning.MOST_SUMMED
        if vector & 1 and is_short and _is_light(vector, shares) and summed not in met:
            met.add(summed)
            flags = np.frombuffer(summed.to_bytes(rows.height // 8 + 1, "little"), np.uint8)
            yield np.flatnonzero(np.unpackbits(flags, bitorder="little"))
        elif index % 16 == 0:
            yield columns[:0]


def _is_light(vector: int, shares: list[float]) -> bool:
    """Rounding an odd coefficient down loses half its vertex's share, of a violation of 1/2."""
    left = 1 - 2 * tuning.LEAST_VIOLATION
    while vector > 1 and left > 0:
        place = vector.bit_length() - 1
        vector, left = vector ^ 1 << place, left - shares[place]
    return left > 0


def _halved(
    rows: Inequalities, starts: Words, summed: Words, is_one: Flags, spelling: Spelling | None
) -> Inequalities:
    lengths = rows.lengths[summed]
    ends = lengths.cumsum()
    entries = (starts[summed] - ends + lengths).repeat(lengths) + np.arange(ends[-1])
    members, places = np.unique(rows.members[entries], return_inverse=True)
    totals = np.zeros(len(members), np.int64)
    np.add.at(totals, places, rows.coefficients[entries])
    raised = totals & is_one[members]  # Adding "at most 1" costs these nothing.
    halves, limit = (totals + raised) >> 1, (rows.limits[summed].sum() + raised.sum()) >> 1
    kept = halves > 0
    cut = Inequalities(np.array([kept.sum()]), members[kept], halves[kept], np.array([limit]))
    if not spelling:
        return cut
    terms = [*rows.origins[summed], *spelling.singletons(members[raised > 0])]
    return cut._replace(origins=origins_of([Half(terms)]))
