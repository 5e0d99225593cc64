"""The kernels' one random generator: linear congruential, with Knuth's constants for MMIX."""

import numpy as np
from numpy.typing import NDArray

from cliquebound.optimized.engine.jit import inline

# `below` with this limit gives all the random bits of a step.
ALL_BITS = 1 << 31


def seeded(seed: int, slots: int = 1) -> NDArray[np.int64]:
    """Return a kernel's state array of so many `slots`, with the generator's state in the first."""
    state = np.zeros(slots, dtype=np.int64)
    state[0] = seed % (1 << 63)
    return state


@inline
def below(state: NDArray[np.int64], limit: int) -> int:
    """Return a random integer from 0 to `limit` - 1, and advance the generator in `state[0]`."""
    state[0] = state[0] * 6364136223846793005 + 1442695040888963407
    return int((state[0] >> 33 & ALL_BITS - 1) * limit >> 31)
