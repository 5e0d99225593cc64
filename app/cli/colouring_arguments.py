"""Making a `ColouringProblem` from the arguments of ``colour`` or ``check``."""

from collections.abc import Hashable
from dataclasses import dataclass, field

from cliquebound.colouring.problem import ColouringProblem
from cliquebound.graphs import Graph
from cliquebound.graphs.formats.parsing.source import ReadOptions
from cliquebound.graphs.formats.vertex_files.colours import read_colours
from cliquebound.text.labels import spellings


@dataclass(frozen=True)
class ColouringArguments:
    """The options that say what is to be coloured. `fixed` and `allowed` are names of files."""

    fixed: str | None = None
    allowed: str | None = None
    complement: bool = False
    edges: bool = False
    reading: ReadOptions = field(default_factory=ReadOptions)

    def problem_on(self, graph: Graph) -> ColouringProblem:
        return ColouringProblem.of(
            graph,
            fixed=self.colouring_in(self.fixed, graph),
            allowed=None if self.allowed is None else self._read(self.allowed, graph, True),
            complement=self.complement,
            edges=self.edges,
        )

    def colouring_in(self, path: str | None, graph: Graph) -> dict[Hashable, Hashable] | None:
        """Read a file that gives one colour to each of some vertices or edges, if there is one."""
        if path is None:
            return None
        return {label: colours[0] for label, colours in self._read(path, graph, False).items()}

    def _read(self, path: str, graph: Graph, several: bool) -> dict[Hashable, list[Hashable]]:
        labels, encoding = spellings(graph.labels), self.reading.encoding
        return read_colours(path, labels, encoding, edges=self.edges, several=several)
