"""The released import path of `heaviest_clique`, which is `optimized.solver.solve` itself."""

from cliquebound.optimized.solver import solve as heaviest_clique

__all__ = ["heaviest_clique"]
