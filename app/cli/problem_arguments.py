"""Making a `Problem` from the arguments of ``solve``, ``cliques``, ``certify`` or ``check``."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace

from cliquebound.cli.files import load_graph, numbered_graphs, two_columns
from cliquebound.graphs import Graph, InputError
from cliquebound.graphs.formats.parsing.source import ReadOptions
from cliquebound.solving.problem import Problem
from cliquebound.solving.vertex_sets import requiring


@dataclass(frozen=True)
class ProblemArguments:
    """The arguments that name a graph, its weights and the kind of answer."""

    source: str
    complement: bool = False
    cover: bool = False
    weighted: bool = False
    weights: str | None = None
    weight_columns: str | None = None
    loops: bool | None = None
    reading: ReadOptions = field(default_factory=ReadOptions)

    def load(self, containing: list[str] | None = None) -> Problem:
        """The problem on the only graph of the source, with the vertices of ``--containing``."""
        problem = self.problem_on(load_graph(self.source, self._reading()))
        if not containing:
            return problem
        from cliquebound.cli.vertex_list import vertices_in_option

        return requiring(problem, vertices_in_option("--containing", containing, problem.graph))

    def graphs(self) -> Iterator[tuple[int | None, Graph]]:
        """Each graph of the source with its number from 1, or with None if it is the only one."""
        return numbered_graphs(self.source, self._reading())

    def problem_on(self, graph: Graph) -> Problem:
        """The problem on one graph of the source, with its weights read."""
        columns = two_columns(self.weight_columns, "--weight-columns")
        given = None
        if self.weights is not None:
            from cliquebound.graphs.formats.vertex_files.weights import read_weights

            given = read_weights(self.weights, graph, self.reading.encoding, columns)
        try:
            return Problem.of(
                graph,
                weight="weight" if self.weighted else given,
                loops=self.loops,
                independent=self.complement or self.cover,
                cover=self.cover,
            )
        except InputError as error:
            raise InputError(f"{self.weights or self.source}: {error}") from None

    def _reading(self) -> ReadOptions:
        """The options for reading the source. Options that contradict each other are refused."""
        if self.complement and self.cover:
            raise InputError(
                "--complement asks for an independent set, --cover for a cover: choose one"
            )
        if self.weighted and self.weights is not None:
            raise InputError(
                "--weighted uses the graph's own weights, --weights a file's: choose one"
            )
        if self.weight_columns is not None and self.weights is None:
            raise InputError("--weight-columns needs --weights FILE, whose columns it names")
        return replace(self.reading, weighted=self.weighted)


def amount_in(text: str | None) -> object:
    """Parse a target as an int or else a float. Other text is left for the criteria to refuse."""
    for kind in (int, float):
        with suppress(ValueError):
            return text and kind(text)
    return text
