"""The step `unit`, for goals of either kind: it turns a bound on weight into one on size."""

from collections.abc import Iterable

from cliquebound.proofs.certificates.records import Step, number, require, require_keys


def bound_on_size(step: Step, weights: Iterable[int], bound: int) -> int:
    """The size up to which any set of the goal's vertices, with these `weights`, is in `bound`."""
    require_keys(step, {"unit"})
    unit = number(step["unit"])
    require(unit >= 1, "the unit must be 1 or more")
    require(max(weights, default=0) <= unit, "a vertex weighs more than the unit")
    return bound // unit
