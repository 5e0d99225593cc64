"""Pictures of small graphs, as SVG, PDF or PNG files."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from cliquebound.graphs import Graph, InputError
from cliquebound.graphs.errors import printable
from cliquebound.graphs.system.atomic import atomic_write

FORMATS = ("svg", "pdf", "png")
# The most vertices that a drawn graph may have.
LARGEST_DRAWN = 400

# Labels are drawn only in graphs of up to this many vertices, and cut to this many characters.
_LARGEST_LABELLED, _LONGEST_LABEL = 60, 24
_FILL, _INK, _PALE = "#56B4E9", "#555555", "#BBBBBB"
# Okabe and Ito's colours, which the colour-blind can tell apart.
_HUES = ("#E69F00", _FILL, "#009E73", "#F0E442", "#CC79A7", "#D55E00", "#0072B2")
# With more marks than this, the legend is left out.
_MOST_IN_LEGEND = 24


class Mark(NamedTuple):
    """Some vertices and edges that are drawn in one colour, with a `name` for the legend."""

    name: str
    vertices: Sequence[int]
    edges: Sequence[tuple[int, int]]


def picture_format(path: str) -> str:
    """The format that a file's name asks for."""
    if (suffix := Path(path).suffix.lower().removeprefix(".")) not in FORMATS:
        raise InputError(f"{path}: the name of a drawing must end in .svg, .pdf or .png")
    return suffix


def require_drawable(graph: Graph, path: str) -> None:
    if (order := graph.order) > LARGEST_DRAWN:
        raise InputError(f"{path}: a drawing is limited to {LARGEST_DRAWN} vertices, not {order:,}")


def draw(panels: Sequence[tuple[str, Graph]], path: str, marks: Sequence[Mark] = ()) -> None:
    """Write one picture, with a panel for each title and graph, and the `marks` in colour."""
    from matplotlib.figure import Figure

    largest = max((graph for _, graph in panels), key=lambda graph: graph.order)
    require_drawable(largest, path)
    side, has_legend = 4 + min(largest.order, 120) / 20, 1 < len(marks) <= _MOST_IN_LEGEND
    figure = Figure(figsize=(side * len(panels) + 1.2 * has_legend, side), layout="constrained")
    for axes, panel in zip(figure.subplots(1, len(panels), squeeze=False)[0], panels, strict=True):
        _draw_panel(axes, *panel, marks)
    if has_legend:
        _draw_legend(figure, marks)
    with atomic_write(path) as stream:
        figure.savefig(stream, format=picture_format(path), dpi=150)


def _draw_panel(axes: Any, title: str, graph: Graph, marks: Sequence[Mark]) -> None:
    from matplotlib.collections import LineCollection

    places, is_labelled = _places(graph), graph.order <= _LARGEST_LABELLED
    width = 1.2 if graph.size < 100 else 0.4
    ink = _PALE if any(mark.edges for mark in marks) else _INK
    axes.add_collection(
        LineCollection(places[graph.edges()], colors=ink, linewidths=width, zorder=1)
    )
    fills = ["white" if marks else _FILL] * graph.order
    for mark, hue in zip(marks, _hues(len(marks)), strict=True):
        lines = [places[list(edge)] for edge in mark.edges]
        axes.add_collection(LineCollection(lines, colors=hue, linewidths=width + 1.2, zorder=1.5))
        for vertex in mark.vertices:
            fills[vertex] = hue
    axes.scatter(*places.T, s=260 if is_labelled else 30, c=fills, edgecolors=_INK, zorder=2)
    # Without parse_math, a dollar sign in the user's text would start a formula.
    for place, label in zip(places, graph.labels if is_labelled else (), strict=False):
        text = _shortened(str(label))
        axes.text(*place, text, ha="center", va="center", fontsize=8, parse_math=False)
    axes.set_title(title, fontsize=10, parse_math=False)
    axes.margins(0.08)
    axes.set_aspect("equal", adjustable="datalim")
    axes.set_axis_off()


def _draw_legend(figure: Any, marks: Sequence[Mark]) -> None:
    from matplotlib.patches import Patch

    patches = [Patch(facecolor=hue, edgecolor=_INK) for hue in _hues(len(marks))]
    blanks = [" "] * len(marks)
    legend = figure.legend(patches, blanks, loc="outside right center", frameon=False, fontsize=8)
    # A legend would leave out a name that starts with an underscore.
    for text, mark in zip(legend.get_texts(), marks, strict=True):
        text.set(text=_shortened(mark.name), parse_math=False)


def _hues(count: int) -> list[str]:
    """A list of `count` different colours, light enough for black labels."""
    from matplotlib.colors import hsv_to_rgb, to_hex

    if count <= len(_HUES):
        return list(_HUES[:count])
    shades = [(place / count, (0.8, 0.4)[place % 2], 0.95) for place in range(count)]
    return [to_hex(tuple(hsv_to_rgb(shade))) for shade in shades]


def _shortened(text: str) -> str:
    text = printable(text)
    return text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 3] + "..."


def _places(graph: Graph) -> Any:
    """The coordinates of each vertex: on a circle if dense or edgeless, and else by springs."""
    import networkx
    import numpy as np

    network = networkx.empty_graph(graph.order)
    network.add_edges_from(graph.edges().tolist())
    places = networkx.circular_layout(network)
    is_dense = 4 * graph.size > graph.order * (graph.order - 1) and graph.order > 8
    if not is_dense and graph.size:
        places = networkx.spring_layout(network, iterations=500, seed=0)
    return np.array([places[vertex] for vertex in range(graph.order)]).reshape(-1, 2)
