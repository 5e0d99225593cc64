"""A comparison as a cactus plot, and as a plot of growth."""

import logging
import math
import textwrap
from collections.abc import Iterable, Sequence
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from cliquebound.comparison.report import Report
from cliquebound.comparison.series import Measure, Series, series_of, spread_of
from cliquebound.graphs.errors import printable
from cliquebound.plot_style import style_of
from cliquebound.proofs.derivations.hard_families import HARD_FAMILIES, NEVER_BELOW

# Shorter times are drawn as this many seconds, since the scale is logarithmic.
_SHORTEST_TIME = 1e-5
# The most series, each a row of panels, in the plot of growth.
_MOST_SERIES = 8
_PANEL_INCHES = 5.5, 3.8
# About this many digits fit side by side under a panel.
_AXIS_CHARACTERS = 50
_CUT_OFF: dict[str, Any] = {"marker": "^", "linestyle": "none"}
_TIME_LIMIT: dict[str, Any] = {"color": "0.6", "linewidth": 0.8, "zorder": 1}
_PRUNED_BY = {
    "chromatic": "colouring",
    "fractional": "fractional colouring",
    "blocks:7": "blocks of 7 vertices",
    "conflicts": "disjoint conflicts",
}

_log = logging.getLogger("cliquebound")

# The entries of a legend, by their text.
LegendEntries = dict[str, Line2D | Patch]


def cactus_plot(report: Report) -> Figure:
    """Plot how many graphs each solver finishes within a given time for each."""
    figure = Figure(layout="constrained")
    axes, total = figure.add_subplot(autoscaley_on=False), len(report.answers)
    for index, name in enumerate(report.algorithms):
        answers = (row[name] for row in report.answers.values())
        times = sorted(max(one.seconds, _SHORTEST_TIME) for one in answers if one.optimal)
        axes.plot(range(1, len(times) + 1), times, **style_of(index))
    entries = LegendEntries()
    if not all(one.optimal for row in report.answers.values() for one in row.values()):
        entries["time limit"] = axes.axhline(report.time_limit, **_TIME_LIMIT)
    axes.set(xlabel=f"graphs solved, of {total:,}", ylabel="seconds for the slowest of them")
    _scale_to_data(axes)
    _mark_values(axes, range(1, total + 1))
    _finish(figure, (1, 1), report, entries)
    return figure


def growth_plot(report: Report) -> Figure:
    """Plot nodes and seconds against what varies, in a row for each series.

    The scale is logarithmic, so exponential growth is a straight line.
    """
    every, figure, entries = series_of(report.orders), Figure(layout="constrained"), LegendEntries()
    if len(every) > _MOST_SERIES:
        _log.warning("the plot of growth shows the first %d of %d series", _MOST_SERIES, len(every))
        every = every[:_MOST_SERIES]
    answers = (answer for row in report.answers.values() for answer in row.values())
    measures: list[Measure] = ["seconds"]
    if any(answer.nodes is not None for answer in answers):
        measures.insert(0, "nodes")
    rows = figure.subplots(len(every), len(measures), squeeze=False)
    for series, row in zip(every, rows, strict=True):
        for measure, axes in zip(measures, row, strict=True):
            axes.set_autoscaley_on(False)
            entries |= _draw_series(axes, report, series, measure)
            # A bound far above every solver would flatten their lines, so only its start shows.
            top = max(axes.dataLim.y1, 10) ** 1.5 * 10
            if measure == "nodes":
                entries |= _draw_lower_bounds(axes, report, series)
            starts = (np.asarray(line.get_ydata())[0] for line in axes.lines)
            _scale_to_data(axes, max(top, *starts))
    _finish(figure, (len(every), len(measures)), report, entries)
    return figure


def _draw_series(axes: Axes, report: Report, series: Series, measure: Measure) -> LegendEntries:
    """Draw each solver's medians and ranges in one panel, and return further legend entries."""
    values, entries = list(series.graphs), LegendEntries()
    smallest = _SHORTEST_TIME if measure == "seconds" else 0
    has_samples = any(len(graphs) > 1 for graphs in series.graphs.values())
    for index, name in enumerate(report.algorithms):
        spreads = [
            spread_of((report.answers[graph][name] for graph in graphs), measure, report.time_limit)
            for graphs in series.graphs.values()
        ]
        # With a NaN first, `max` keeps it, and it leaves a gap in the line.
        medians, least, most = ([max(s[part], smallest) for s in spreads] for part in range(3))
        style = style_of(index)
        axes.plot(values, medians, linestyle="-" if series.family else "none", **style)
        if has_samples:
            axes.vlines(values, least, most, color=style["color"], alpha=0.5, linewidth=1)
            if series.family:
                # Past the last median, the time limit would seem to narrow the spread.
                shown = [not math.isnan(middle) for middle in medians]
                axes.fill_between(
                    values, least, most, shown, color=style["color"], alpha=0.15, lw=0
                )
        if cut := [place for place, spread in enumerate(spreads) if spread.is_cut_off]:
            tops = [most[place] for place in cut]
            # Solvers meet at the time limit, so each triangle is smaller than the one under it.
            size = 4 + 6 * (1 - index / len(report.algorithms))
            places = [values[place] for place in cut]
            axes.plot(places, tops, color=style["color"], markersize=size, **_CUT_OFF)
            entries["a run timed out, and needs more"] = Line2D([], [], color="0.3", **_CUT_OFF)
            if measure == "seconds":
                entries["time limit"] = axes.axhline(report.time_limit, **_TIME_LIMIT)
    if has_samples:
        counts = sorted({len(graphs) for graphs in series.graphs.values()})
        count = f"{counts[0]} to {counts[-1]}" if len(counts) > 1 else counts[0]
        samples = "seeds" if series.family else "graphs of one order"
        entries[f"median and range of {count} {samples}"] = Patch(color="0.3", alpha=0.2)
    axes.set(title=series.title, xlabel=series.variable)
    axes.set(ylabel="search nodes" if measure == "nodes" else "seconds")
    _mark_values(axes, values)
    return entries


def _draw_lower_bounds(axes: Axes, report: Report, series: Series) -> LegendEntries:
    """On a hard family, draw the bound for colouring, and for each solver's kind of search."""
    if not (family := HARD_FAMILIES.get(series.family or "")):
        return {}
    kinds = {"chromatic", *map(NEVER_BELOW.get, report.algorithms)}
    every_q, entries = [int(q) for q in series.graphs if q >= 1], LegendEntries()
    for (kind, lower_bound), dashes in zip(
        family.lower_bounds.items(), cycle(["--", ":", "-.", (0, (8, 6))])
    ):
        if kind in kinds and every_q:
            counts = [float(min(lower_bound.at(q), 10**100)) for q in every_q]
            text = (
                f"{lower_bound}: proved lower bound on the leaves of a search of {series.title} "
                f"that prunes by {_PRUNED_BY[kind]}"
            )
            marker = "_" if len(every_q) == 1 else ""
            [entries[text]] = axes.plot(
                every_q, counts, color="0.1", ls=dashes, lw=1, marker=marker
            )
    return entries


def _scale_to_data(axes: Axes, top: float = math.inf) -> None:
    """Set a logarithmic scale for what is drawn, up to `top`, with room for a count of 0."""
    low, high = axes.dataLim.y0, min(axes.dataLim.y1, top)
    if not math.isfinite(low):
        axes.set_yticks([])
    elif low <= 0:
        axes.set_yscale("symlog", linthresh=1)
        axes.set_ylim(-0.2, max(2 * high, 10))
    else:
        margin = max((high / low) ** 0.05, 1.5)
        axes.set(ylim=(low / margin, high * margin), yscale="log")


def _mark_values(axes: Axes, values: Sequence[float]) -> None:
    """Put a tick at each value, and a number at as many of them as fit."""
    span = values[-1] - values[0] or 1
    room = span * (max(len(f"{value:.12g}") for value in values) + 1.5) / _AXIS_CHARACTERS
    numbered = [values[0]]
    for value in values[1:]:
        if value - numbered[-1] >= room:
            numbered.append(value)
    axes.set_xticks(numbered, [f"{value:.12g}" for value in numbered])
    if len(values) <= 4 * _AXIS_CHARACTERS:
        axes.set_xticks(values, minor=True)
    axes.set_xlim(values[0] - span / 25, values[-1] + span / 25)
    axes.spines[["top", "right"]].set_visible(False)


def _finish(figure: Figure, grid: tuple[int, int], report: Report, entries: LegendEntries) -> None:
    """Add the legend and the conditions below the panels, and size the figure to hold them."""
    rows, columns = grid
    solvers = [Line2D([], [], **style_of(index)) for index in range(len(report.algorithms))]
    labels = [*map(_drawable, report.labels.values()), *entries]
    texts = [_wrapped([label], 50) for label in labels]
    legend = figure.legend(
        [*solvers, *entries.values()],
        texts,
        loc="outside upper center",
        ncols=2 * columns if max(map(len, texts)) < 24 else columns,
        fontsize="small",
        frameon=False,
    )
    footer = _wrapped(map(_drawable, report.conditions()), 85 * columns)
    for text in (*legend.get_texts(), figure.supxlabel(footer, fontsize="x-small", color="0.3")):
        text.set_parse_math(False)
    extent = legend.get_window_extent()
    width = max(_PANEL_INCHES[0] * columns, extent.width / figure.dpi + 0.2)
    margins = extent.height / figure.dpi + 0.13 * (footer.count("\n") + 1)
    figure.set_size_inches(width, _PANEL_INCHES[1] * rows + margins)


def _wrapped(paragraphs: Iterable[str], width: int) -> str:
    return "\n".join(textwrap.fill(paragraph, width) for paragraph in paragraphs)


def _drawable(text: str) -> str:
    """The text, with the number of each character that the font lacks in place of an empty box."""
    font = get_font(findfont(FontProperties()))
    return "".join(
        char if font.get_char_index(ord(char)) else f"[U+{ord(char):04X}]"
        for char in printable(text)
    )
