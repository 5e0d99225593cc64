"""Plain Python solvers that mirror the pseudocode, and the brute-force definitions."""

from cliquebound.reference.babel import babel
from cliquebound.reference.balas_yu import balas_yu
from cliquebound.reference.basics.colourings import dsatur, first_fit, optimal_colouring
from cliquebound.reference.basics.definitions import alpha, chi, omega
from cliquebound.reference.bbmc import bbmc
from cliquebound.reference.bbmcx import bbmcx
from cliquebound.reference.bron_kerbosch import bron_kerbosch, maximal_cliques
from cliquebound.reference.carraghan_pardalos import carraghan_pardalos
from cliquebound.reference.default.solver import auto
from cliquebound.reference.exact_mc import exact_mc
from cliquebound.reference.fahle import fahle
from cliquebound.reference.fomin import fomin
from cliquebound.reference.framework.loop import Numbering, Search, branch_and_bound, in_class_order
from cliquebound.reference.maxclq import imaxclique, maxclq
from cliquebound.reference.mcc import mcc
from cliquebound.reference.mcq import mcq
from cliquebound.reference.mcq_dyn import mcq_dyn, mcq_dyn_table
from cliquebound.reference.mcr import mcr, mcr_table
from cliquebound.reference.mcs import mcs, mcs_table
from cliquebound.reference.ostergard import ostergard
from cliquebound.reference.robson import robson
from cliquebound.reference.tarjan_trojanowski import tarjan_trojanowski
from cliquebound.reference.vcolor_u import vcolor_u
from cliquebound.reference.zykov import zykov

__all__ = [
    "Numbering",
    "Search",
    "alpha",
    "auto",
    "babel",
    "balas_yu",
    "bbmc",
    "bbmcx",
    "branch_and_bound",
    "bron_kerbosch",
    "carraghan_pardalos",
    "chi",
    "dsatur",
    "exact_mc",
    "fahle",
    "first_fit",
    "fomin",
    "imaxclique",
    "in_class_order",
    "maxclq",
    "maximal_cliques",
    "mcc",
    "mcq",
    "mcq_dyn",
    "mcq_dyn_table",
    "mcr",
    "mcr_table",
    "mcs",
    "mcs_table",
    "omega",
    "optimal_colouring",
    "ostergard",
    "robson",
    "tarjan_trojanowski",
    "vcolor_u",
    "zykov",
]
