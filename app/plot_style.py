"""What the plots of ``sweep`` and ``compare`` share: a style for each line, and saving a figure."""

from pathlib import Path
from typing import Any

from matplotlib import rc_context
from matplotlib.figure import Figure

from cliquebound.graphs.system.atomic import atomic_write

# Okabe and Ito's colours, which the colour-blind can tell apart.
_COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#555555"]


# Some lines coincide, so each has a marker of its own.
_MARKERS = ["o", "x", "s", "D", "^", "v", "+", "*"]


def style_of(index: int) -> dict[str, Any]:
    """matplotlib's keywords for the line with this index."""
    colour, marker = _COLOURS[index % len(_COLOURS)], _MARKERS[index % len(_MARKERS)]
    return {"color": colour, "marker": marker, "markersize": 5, "fillstyle": "none", "linewidth": 1}


def save(figure: Figure, path: Path, file_format: str = "png", dpi: int = 110) -> None:
    """Write a figure to a file, which appears whole or not at all."""
    # Many publishers refuse the Type 3 fonts that matplotlib embeds by default.
    with atomic_write(path) as file, rc_context({"pdf.fonttype": 42}):
        figure.savefig(file, format=file_format, dpi=dpi)
