"""Graphs, their inputs and the results of searches: the base that every other package imports.

- `graph`: the `Graph` type. `normalise` has `as_graph`, which makes one from any input.
- `families`: named graphs such as ``c5:3``. `operations`: complement, join and shuffle.
- `formats`: graph files. `objects`: the graphs, arrays and tables of Python programs.
- `edge_tables`, `numbering`: the choice of columns and of vertex numbers, for both of those.
- `weighting`, `loops`: the vertex weights and the loops of a problem.
- `results`: what a search returns. `monitoring`: its time limit, progress and interrupts.
- `errors`, `remarks`, `limits`: input errors, warnings, and limits on the size of an input.
- `system`: files, the cache, memory and cores.
"""

from cliquebound.graphs import remarks as remarks  # Gives the logger its null handler.
from cliquebound.graphs.errors import InputError
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.normalise import GraphLike, as_graph
from cliquebound.graphs.operations import complement, join, shuffled
from cliquebound.graphs.results.result import Interrupted, Progress, Result

__all__ = [
    "Graph",
    "GraphLike",
    "InputError",
    "Interrupted",
    "Progress",
    "Result",
    "as_graph",
    "complement",
    "join",
    "shuffled",
]
