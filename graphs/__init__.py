"""The graph and result types, the input normaliser, graph families and file formats."""

from cliquebound.graphs import remarks as remarks  # Silences the logger for every other module.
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
