"""The types that the whole listing uses: batches of cliques, wanted sizes, and settings."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from cliquebound.graphs.limits import MAX_VERTICES

# Cliques of one size, each as a row of increasing vertex numbers.
Batch = NDArray[np.int32]


class Sizes(NamedTuple):
    """The wanted cliques: of `least` to `most` vertices, and with `maximum` only the largest."""

    least: int = 1
    most: int = MAX_VERTICES
    maximum: bool = False

    def less(self, fewest: int, most: int) -> "Sizes":
        """The sizes for one part of a clique, when the rest has `fewest` to `most` vertices."""
        return Sizes(max(self.least - most, 1), self.most - fewest, self.maximum)


@dataclass(frozen=True)
class Settings:
    """The number of threads, and a switch for each technique of the listing.

    True forces a technique on, and False off. With None it is used where it helps.
    """

    threads: int = 1
    fast_path: bool | None = None
    joins: bool | None = None
    cores: bool | None = None
    colouring: bool | None = None
    pivoting: bool | None = None
    guiding: bool | None = None


def with_vertices(batch: NDArray[np.integer], shared: ArrayLike) -> Batch:
    """Return the batch with the `shared` vertices added to each row, and each row sorted."""
    shared, width = np.asarray(shared, np.int32), batch.shape[1]
    grown = np.empty((len(batch), width + len(shared)), np.int32)
    grown[:, :width], grown[:, width:] = batch, shared
    grown.sort()
    return grown
