"""The compiled solvers: the default solver `auto`, and a numba twin of each named algorithm.

A *twin* returns the same clique and node count as the function of its name in
`cliquebound.reference`. Each has a file here, which holds its `expand` function for the search loop
in `engine/loop.py`. `solver.py` is the entry to the default solver, `tuning.py` has its thresholds,
and `ahead_of_time.py` fills the cache of kernels.
"""

from cliquebound.optimized.bbmc import bbmc
from cliquebound.optimized.bbmcx import bbmcx
from cliquebound.optimized.carraghan_pardalos import carraghan_pardalos
from cliquebound.optimized.exact_mc import exact_mc
from cliquebound.optimized.maxclq import imaxclique, maxclq
from cliquebound.optimized.mcc import mcc
from cliquebound.optimized.mcq import mcq
from cliquebound.optimized.mcq_dyn import mcq_dyn, mcq_dyn_table
from cliquebound.optimized.mcr import mcr, mcr_table
from cliquebound.optimized.mcs import mcs, mcs_table
from cliquebound.optimized.ostergard import ostergard
from cliquebound.optimized.solver import auto
from cliquebound.optimized.vcolor_u import vcolor_u

__all__ = [
    "auto",
    "bbmc",
    "bbmcx",
    "carraghan_pardalos",
    "exact_mc",
    "imaxclique",
    "maxclq",
    "mcc",
    "mcq",
    "mcq_dyn",
    "mcq_dyn_table",
    "mcr",
    "mcr_table",
    "mcs",
    "mcs_table",
    "ostergard",
    "vcolor_u",
]
