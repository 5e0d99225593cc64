"""The invariants of a graph, and the operations on graphs, that a proposition can speak of.

`table` defines them all. `known.Invariants` computes them for one graph, each when it is asked for.
"""

from cliquebound.properties.invariants.errors import Undecided as Undecided
from cliquebound.properties.invariants.errors import Undefined as Undefined
from cliquebound.properties.invariants.table import PAPERS_NUMBERS as PAPERS_NUMBERS
from cliquebound.properties.invariants.values import Invariants as Invariants
