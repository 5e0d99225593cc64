"""Building a `Graph` from labelled edges, which means giving each label a vertex number."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs.graph import Attributes, Graph, Labels

# The most vertex attributes that are kept. One called "weight" is kept in any case.
_MOST_ATTRIBUTES = 64


def number_by_appearance(ends: Iterable[Hashable], known: Iterable[Hashable] = ()) -> Graph:
    """Build a graph whose vertices are numbered in the order in which their labels first appear.

    Each two consecutive `ends` are an edge. The `known` vertices are numbered first.
    """
    numbers = {label: number for number, label in enumerate(known)}
    numbered = [numbers.setdefault(label, len(numbers)) for label in ends]
    return Graph.from_edges(len(numbers), numbered, list(numbers))


def number_symmetric(adjacency: Mapping[Any, Iterable[Any]], labels: Labels) -> Graph:
    """Build a graph, numbered in the order of `labels`, from a symmetric `adjacency`.

    No neighbour may be listed twice. On a small graph this is twice as fast as going through edges.
    """
    numbers = {label: number for number, label in enumerate(labels)}
    offsets, targets, number_of = [0], list[int](), numbers.__getitem__
    loops = []
    for number, label in enumerate(labels):
        row = sorted(map(number_of, others := adjacency[label]))
        if label in others:
            row.remove(number)
            loops.append(number)
        targets += row
        offsets.append(len(targets))
    rows = np.array(offsets, np.int64), np.fromiter(targets, np.int32, len(targets))
    return Graph(*rows, labels, loops=tuple(loops))


def number_by_value(edges: NDArray[Any]) -> Graph:
    """Build a graph from rows of two integer labels, numbered in increasing order of label."""
    if edges.size and 0 <= edges.min() <= edges.max() < 4 * edges.size:
        # Labels this compact index a table, which is several times faster than sorting them.
        is_used = np.zeros(int(edges.max()) + 1, dtype=np.bool_)
        is_used[edges] = True
        labels, numbered = np.flatnonzero(is_used), (np.cumsum(is_used) - 1)[edges]
    else:
        labels, numbered = np.unique(edges, return_inverse=True)
    return Graph.from_edges(len(labels), numbered, labels.tolist())


def names_or_ids(names: Iterable[Any], ids: Labels) -> Labels:
    """Return the `names` as labels if every vertex has a distinct one, and otherwise the `ids`."""
    usable = [name for name in names if isinstance(name, str | int) and name != ""]
    return usable if len(set(usable)) == len(ids) else ids


def by_attribute(records: Iterable[Mapping[Any, Any]]) -> Attributes:
    """Turn a record for each vertex into a column for each attribute."""
    rows = list(records)
    keys = list(dict.fromkeys(key for row in rows for key in row if isinstance(key, str)))
    # With a key of its own on each vertex, the table would be quadratic.
    kept = [key for place, key in enumerate(keys) if place < _MOST_ATTRIBUTES or key == "weight"]
    return {key: [row.get(key) for row in rows] for key in kept}
