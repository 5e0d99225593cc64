"""The invariants of a graph, and the operations on graphs, that a proposition can speak of.

`table` defines them all, and says how to add one. `values.Invariants` computes them for one graph,
each when it is asked for, from the graph's `forms`. The longer definitions are in `structure`,
`by_solvers`, `domination`, `spectra` and `operations`. `arithmetic` and `reals` keep all numbers
exact, and `errors` says why a value may be missing.
"""

from cliquebound.properties.invariants.errors import Undecided as Undecided
from cliquebound.properties.invariants.errors import Undefined as Undefined
from cliquebound.properties.invariants.table import PAPERS_NUMBERS as PAPERS_NUMBERS
from cliquebound.properties.invariants.values import Invariants as Invariants
