"""Maximum clique algorithms in plain Python, written to be read beside their papers.

Each named algorithm has a file, which opens with its idea, its source, and its departures from
that source. All are called alike, and ``help(mcq)``, for example, lists the arguments.

    >>> mcq([(1, 2), (2, 3), (1, 3), (3, 4)]).clique
    [1, 2, 3]

A good order in which to read them:

Without a colouring
    zykov               search with and without each vertex
    bron_kerbosch       visit every maximal clique; also `maximal_cliques`
    carraghan_pardalos  bound by the number of candidates
    ostergard           bound by the clique numbers of shorter prefixes

Bounded by a colouring
    exact_mc            the scheme of Lavnikevich (2013), with heuristics of your choice
    vcolor_u            colour once, at the root
    mcq                 colour each node first-fit
    mcr                 mcq with a better order at the root
    mcs                 mcr with a fixed order and recolouring
    mcq_dyn             mcq that sorts again near the root
    bbmc                colour each node in one fixed order
    babel               take both bounds from DSATUR
    balas_yu            branch outside a triangulated subgraph
    fahle               filter the candidates by degree

With bounds that can be below the chromatic number
    mcc                 a fractional colouring
    maxclq              MaxSAT reasoning on the colour classes
    bbmcx               conflicts between a vertex and two classes

For independent sets, run on the complement
    tarjan_trojanowski  cases on the least degree
    robson              cases that remember what a branch must contain
    fomin               domination, folding and mirrors

`mcq_dyn_table`, `mcr_table`, `mcs_table` and `imaxclique` are the variants that reproduce Table 7-1
of Lavnikevich (2013). Each is in the file of the algorithm that it varies.

The default solver, in plain form
    default             `auto`, for cliques
    weighted            `heaviest_clique`, for cliques with weights
    independent_sets/   branch and reduce, with and without weights

The rest
    hardness            the least number of leaves of any search on a small graph
    basics/             adjacency sets, orders, the colourings `first_fit`, `dsatur` and
                        `optimal_colouring`, and `omega`, `alpha` and `chi` by brute force
    framework/          events, the shared loop `branch_and_bound`, and the decorator `@solver`
"""

from cliquebound.reference.babel import babel
from cliquebound.reference.balas_yu import balas_yu
from cliquebound.reference.basics.colourings import dsatur, first_fit, optimal_colouring
from cliquebound.reference.basics.definitions import alpha, chi, omega
from cliquebound.reference.bbmc import bbmc
from cliquebound.reference.bbmcx import bbmcx
from cliquebound.reference.bron_kerbosch import bron_kerbosch, maximal_cliques
from cliquebound.reference.carraghan_pardalos import carraghan_pardalos
from cliquebound.reference.default import auto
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
