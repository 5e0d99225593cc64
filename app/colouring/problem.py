"""A colouring problem in the caller's terms, and its reduction to a plain graph."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from cliquebound.colouring.edges import line_graph
from cliquebound.graphs import Graph, GraphLike, InputError, as_graph, operations
from cliquebound.graphs.errors import quoted
from cliquebound.graphs.loops import remark_on_loops
from cliquebound.graphs.results.colouring import Colouring
from cliquebound.graphs.system.lazy import cached_property

ColourOf: TypeAlias = Mapping[Any, Hashable]
ColoursOf: TypeAlias = Mapping[Any, Iterable[Hashable]]


@dataclass(frozen=True)
class ColouringProblem:
    """What is to be coloured, and with which colours.

    The *items* to colour are the vertices of `graph`, or its `edges`, and are numbered from 0.
    `palette` has the colours that the caller names. `lists` has, for each restricted item, the
    places in the palette of the colours that it may take. An item with only one is *fixed*.
    """

    graph: Graph
    complement: bool = False
    edges: bool = False
    palette: Sequence[Hashable] = ()
    lists: Mapping[int, frozenset[int]] = field(default_factory=dict)

    @classmethod
    def of(
        cls,
        source: GraphLike,
        format: str | None = None,
        *,
        fixed: ColourOf | None = None,
        allowed: ColoursOf | None = None,
        complement: bool = False,
        edges: bool = False,
    ) -> Self:
        """The problem that these arguments of `chromatic_number` pose."""
        if complement and edges:
            raise InputError(
                "--complement (complement=) asks for a cover by cliques, and --edges (edges=) "
                "for an edge colouring: choose one"
            )
        problem = cls(as_graph(source, format), complement, edges)
        reason = "a clique needs none" if complement else "with them, no colouring would be proper"
        remark_on_loops(problem.graph, reason)
        if fixed is None and allowed is None:
            return problem
        return problem._restricted(
            {} if fixed is None else fixed, {} if allowed is None else allowed
        )

    @property
    def noun(self) -> str:
        return "edge" if self.edges else "vertex"

    @cached_property
    def conflicts(self) -> Graph:
        """The graph on the items, in which those that must differ in colour are adjacent."""
        if self.edges:
            return line_graph(self.graph)
        return operations.complement(self.graph) if self.complement else self.graph

    @cached_property
    def fixed(self) -> dict[int, int]:
        """The place in the palette of each fixed item's colour."""
        return {item: min(colours) for item, colours in self.lists.items() if len(colours) == 1}

    @cached_property
    def vertex_of(self) -> NDArray[np.intp]:
        """Each item's vertex in the `contracted` graph."""
        kept, first = np.arange(self.conflicts.order), dict[int, int]()
        for item, colour in self.fixed.items():
            kept[item] = first.setdefault(colour, item)
        return np.unique(kept, return_inverse=True)[1]

    @cached_property
    def contracted(self) -> Graph:
        """The graph of conflicts, with the items of each fixed colour merged into one vertex.

        The merged vertices form a clique, so its colourings are those that respect the fixed items.
        Lists of several colours are not encoded.
        """
        if not self.fixed:
            return self.conflicts
        clique = np.unique(self.vertex_of[list(self.fixed)])
        pairs = clique[np.transpose(np.triu_indices(len(clique), 1))]
        edges = np.vstack([self.vertex_of[self.conflicts.edges()], pairs])
        return Graph.from_edges(int(self.vertex_of.max()) + 1, edges)

    def graph_of_proof(self) -> Graph | None:
        """The plain graph whose chromatic number is the answer, or None if there is none.

        There is none if an item has a choice of colours: no edge keeps it from an unnamed one.

        >>> ColouringProblem.of([(1, 2), (2, 3)], fixed={1: "red", 3: "blue"}).graph_of_proof()
        Graph.from_edges(3, [(0, 1), (0, 2), (1, 2)])
        """
        return self.contracted if len(self.fixed) == len(self.lists) else None

    def colours_in_proof(self, colouring: Colouring | ColourOf) -> list[int]:
        """The colour that `colouring` gives each vertex of `contracted`, from 0 without gaps."""
        return self.contract(self.colours_given("the colouring", colouring))

    def contract(self, colours: list[int]) -> list[int]:
        """Turn the items' colours into those of the `contracted` graph, from 0 without gaps."""
        merged = np.zeros(self.contracted.order, np.intp)
        merged[self.vertex_of] = colours
        return list(np.unique(merged, return_inverse=True)[1].tolist())

    def colours_given(self, name: str, colouring: Colouring | ColourOf) -> list[int]:
        """Check the caller's colouring, and number its colours, with those of the palette first."""
        given = colouring.colour_of if isinstance(colouring, Colouring) else colouring
        number = {colour: place for place, colour in enumerate(self.palette)}
        colour_of: dict[int, int] = {}
        for item, colour in self._entries(name, given):
            colour_of[item] = number.setdefault(self._colour(name, item, colour), len(number))
            if item in self.lists and colour_of[item] not in self.lists[item]:
                raise InputError(f"{name}: {self._shown(item)} may not have {quoted(colour)}")
        items = range(self.conflicts.order)
        for item in (item for item in items if item not in colour_of):
            raise InputError(f"{name}: {self._shown(item)} has no colour")
        self._require_no_clash(name, colour_of, list(number))
        return [colour_of[item] for item in items]

    def unused_names(self) -> Iterator[int]:
        """Numbers from 0 that neither equal a name in the palette nor are written like one."""
        taken = {*self.palette, *map(str, self.palette)}
        return (number for number in count() if taken.isdisjoint((number, str(number))))

    def _restricted(self, fixed: ColourOf, allowed: ColoursOf) -> Self:
        """This problem with the caller's `fixed` and `allowed` colours, which are checked here."""
        number: dict[Hashable, int] = {}
        lists: dict[int, frozenset[int]] = {}
        for item, colours in self._entries("allowed", allowed):
            if isinstance(colours, str | bytes) or not isinstance(colours, Iterable):
                cause = f"{self._shown(item)} needs a list of colours, not {quoted(colours)}"
                raise InputError(f"allowed: {cause}")
            names = [self._colour("allowed", item, colour) for colour in colours]
            # The order of a set of strings differs from run to run.
            names = sorted(names, key=repr) if isinstance(colours, set | frozenset) else names
            lists[item] = frozenset(number.setdefault(name, len(number)) for name in names)
        colour_of: dict[int, int] = {}
        for item, colour in self._entries("fixed", fixed):
            colour_of[item] = number.setdefault(self._colour("fixed", item, colour), len(number))
            if item in lists and colour_of[item] not in lists[item]:
                cause = f"{self._shown(item)} has {quoted(colour)}, which it is not allowed"
                raise InputError(f"fixed: {cause}")
            lists[item] = frozenset([colour_of[item]])
        self._require_no_clash("fixed", colour_of, list(number))
        problem = replace(self, palette=list(number), lists=lists)
        vars(problem)["conflicts"] = self.conflicts
        return problem

    def _entries(self, name: str, given: Mapping[Any, Any]) -> Iterable[tuple[int, Any]]:
        """The caller's mapping, by item. An edge may be named from either end."""
        if not hasattr(given, "items"):
            raise InputError(f"{name} takes a mapping, such as a dict, not {quoted(given)}")
        number, entries = self.conflicts.numbering(), dict[int, Any]()
        for label, value in given.items():
            is_pair = self.edges and isinstance(label, tuple)
            item = number.get(label, number.get(label[::-1]) if is_pair else None)
            if item is None:
                raise InputError(f"{name}: the graph has no {self.noun} {quoted(label)}")
            if item in entries and entries[item] != value:
                raise InputError(f"{name}: {self._shown(item)} is given twice")
            entries[item] = value
        return entries.items()

    def _colour(self, name: str, item: int, colour: Any) -> Hashable:
        # None and NaN are how a table says that a cell is empty.
        if colour is None or not isinstance(colour, Hashable) or colour != colour:
            cause = f"{quoted(colour)} is no name of a colour, for {self._shown(item)}"
            raise InputError(f"{name}: {cause}")
        return colour

    def clash(self, colour_of: Mapping[int, int]) -> list[int]:
        """Two of these items that are in conflict and have the same colour, or an empty list."""
        colours = -1 - np.arange(self.conflicts.order)
        colours[list(colour_of)] = list(colour_of.values())
        for tails, heads in self.conflicts.arcs_in_slices():
            for arc in np.flatnonzero(colours[tails] == colours[heads]):
                return [int(tails[arc]), int(heads[arc])]
        return []

    def _require_no_clash(self, name: str, colour_of: dict[int, int], names: list[Any]) -> None:
        if pair := self.clash(colour_of):
            both = " and ".join(map(quoted, self.conflicts.labels_of(pair)))
            fault = "share an end" if self.edges else f"are {'not ' * self.complement}adjacent"
            colour = quoted(names[colour_of[pair[0]]])
            raise InputError(f"{name}: {both} {fault}, but both have the colour {colour}")

    def _shown(self, item: int) -> str:
        return f"the {self.noun} {quoted(self.conflicts.labels[item])}"
