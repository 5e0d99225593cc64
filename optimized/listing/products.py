"""The maximal cliques of a join: one of each part's, in every way."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import product

import numpy as np

from cliquebound.graphs.system.checkpoints import checkpoint
from cliquebound.optimized import tuning
from cliquebound.optimized.listing.parts import Table
from cliquebound.optimized.listing.request import Batch, Sizes, with_vertices


def convolved(first: Mapping[int, int], second: Mapping[int, int]) -> Counter[int]:
    """From the counts by size of two parts, those of their join."""
    checkpoint()
    counts: Counter[int] = Counter()
    for (size, count), (other_size, other_count) in product(first.items(), second.items()):
        counts[size + other_size] += count * other_count
    return counts


def joined(batches: Iterable[Batch], tables: list[Table], sizes: Sizes) -> Iterator[Batch]:
    """Each clique of the `batches` with one from each table, wherever the total size is wanted."""
    tables = _merged(tables)
    # Bit s of reach[i] says that the tables from i on can add s vertices.
    reach = [1]
    for table in reversed(tables):
        sums = 0
        for size in table:
            sums |= reach[-1] << size
        reach.append(sums)
    reach.reverse()
    for batch in batches:
        choices = [([batch], batch.shape[1])]
        while choices:
            chosen, size = choices.pop()
            index, least = len(chosen) - 1, max(sizes.least - size, 0)
            sums = reach[index] >> least
            if not sums or size + least + (sums & -sums).bit_length() - 1 > sizes.most:
                continue
            if index == len(tables):
                yield from _every_combination(chosen)
            else:
                choices += [([*chosen, rows], size + more) for more, rows in tables[index].items()]


def _merged(tables: list[Table]) -> list[Table]:
    merged: list[Table] = []
    for table in sorted(tables, key=_count):
        checkpoint()
        if not merged or _count(merged[-1]) * _count(table) > tuning.MERGED_CLIQUES:
            merged.append(table)
            continue
        by_size: dict[int, list[Batch]] = {}
        for left, right in product(merged.pop().values(), table.values()):
            pairs = np.hstack([left.repeat(len(right), axis=0), np.tile(right, (len(left), 1))])
            by_size.setdefault(pairs.shape[1], []).append(pairs)
        merged.append({size: np.vstack(batches) for size, batches in by_size.items()})
    return merged


def _count(table: Table) -> int:
    return sum(map(len, table.values()))


def _every_combination(batches: list[Batch]) -> Iterator[Batch]:
    *others, longest = sorted(batches, key=len)
    for rows in product(*others):
        yield with_vertices(longest, np.concatenate([longest[0, :0], *rows]))
