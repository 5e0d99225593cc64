"""Pictures of small graphs, as SVG, PDF or PNG files."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from cliquebound.graphs import Graph, InputError
from cliquebound.graphs.atomic import atomic_write
from cliquebound.graphs.errors import printable

FORMATS = ("svg", "pdf", "png")
LARGEST_DRAWN = 400

_LARGEST_LABELLED, _LONGEST_LABEL = 60, 24
_FILL, _INK = "#56B4E9", "#555555"


def picture_format(path: str) -> str:
    """The format that a file's name asks for."""
    if (suffix := Path(path).suffix.lower().removeprefix(".")) not in FORMATS:
        raise InputError(f"{path}: the name of a drawing must end in .svg, .pdf or .png")
    return suffix


def draw(panels: Sequence[tuple[str, Graph]], path: str) -> None:
    """Write one picture, with a panel for each title and graph."""
    from matplotlib.figure import Figure

    if (order := max(graph.order for _, graph in panels)) > LARGEST_DRAWN:
        raise InputError(f"{path}: a drawing is limited to {LARGEST_DRAWN} vertices, not {order:,}")
    side = 4 + min(order, 120) / 20
    figure = Figure(figsize=(side * len(panels), side), layout="constrained")
    for axes, panel in zip(figure.subplots(1, len(panels), squeeze=False)[0], panels, strict=True):
        _draw_panel(axes, *panel)
    with atomic_write(path) as stream:
        figure.savefig(stream, format=picture_format(path), dpi=150)


def _draw_panel(axes: Any, title: str, graph: Graph) -> None:
    from matplotlib.collections import LineCollection

    places, is_labelled = _places(graph), graph.order <= _LARGEST_LABELLED
    width = 1.2 if graph.size < 100 else 0.4
    axes.add_collection(LineCollection(places[graph.edges()], colors=_INK, linewidths=width))
    axes.scatter(*places.T, s=260 if is_labelled else 30, c=_FILL, edgecolors=_INK, zorder=2)
    # Without parse_math, a dollar sign in the user's text would start a formula.
    for place, label in zip(places, graph.labels if is_labelled else (), strict=False):
        text = printable(str(label))
        text = text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 3] + "..."
        axes.text(*place, text, ha="center", va="center", fontsize=8, parse_math=False)
    axes.set_title(title, fontsize=10, parse_math=False)
    axes.margins(0.08)
    axes.set_aspect("equal", adjustable="datalim")
    axes.set_axis_off()


def _places(graph: Graph) -> Any:
    """A dense or edgeless graph goes on a circle. Any other is laid out by springs."""
    import networkx
    import numpy as np

    network = networkx.empty_graph(graph.order)
    network.add_edges_from(graph.edges().tolist())
    places = networkx.circular_layout(network)
    is_dense = 4 * graph.size > graph.order * (graph.order - 1) and graph.order > 8
    if not is_dense and graph.size:
        places = networkx.spring_layout(network, iterations=500, seed=0)
    return np.array([places[vertex] for vertex in range(graph.order)]).reshape(-1, 2)
