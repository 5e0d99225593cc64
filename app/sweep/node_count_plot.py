"""The plot of a sweep: node counts against q on a logarithmic scale, over the lower bounds."""

from collections.abc import Sequence
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from cliquebound.plot_style import save, style_of
from cliquebound.proofs.derivations.hard_families import C5, NEVER_BELOW
from cliquebound.sweep.report import Report

# A title, and the columns of a report that stand under it.
Panel = tuple[str, Report, Sequence[str]]


def write_plot(report: Report, path: Path) -> None:
    """Write a report as a PNG file, with its algorithms divided between up to two panels."""
    if report.family is C5:
        titles = ("The algorithms of Table 7-1", "As described by others, and more")
        first = list(filter(report.is_printed, report.columns))
    else:
        titles = ("Never below the chromatic bound", "Stronger bounds, and other kinds of search")
        first = [name for name in report.columns if NEVER_BELOW.get(name) == "chromatic"]
    groups = (first, [name for name in report.columns if name not in first])
    write_panels(
        [(t, report, names) for t, names in zip(titles, groups, strict=True) if names], path
    )


def write_panels(panels: Sequence[Panel], path: Path) -> None:
    """Write a PNG file with these panels side by side."""
    figure = Figure(figsize=(5.5 * len(panels), 4.6), layout="constrained")
    for axes, panel in zip(figure.subplots(1, len(panels), squeeze=False)[0], panels, strict=True):
        _draw(axes, *panel)
    save(figure, path)


def _draw(axes: Axes, title: str, report: Report, names: Sequence[str]) -> None:
    family, rows = report.family, [row for name in names for row in report.columns[name]]
    every_q = range(1, max(row.cell.q for row in rows) + 1)
    for depth, (bound, lower_bound) in enumerate(family.lower_bounds.items()):
        counts = [float(min(lower_bound.at(q), 10**300)) for q in every_q]
        label = f"below ${lower_bound.base}^q${lower_bound.divisors} ({bound})"
        axes.fill_between(every_q, 1, counts, color=str(0.92 - 0.07 * depth), label=label)
    for index, name in enumerate(names):
        style, label = style_of(index), report.heading(name).replace("$", r"\$")
        points = [(row.cell.q, float(min(row.nodes, 10**300))) for row in report.columns[name]]
        searched = [p for p, row in zip(points, report.columns[name], strict=True) if row.count]
        axes.plot(*zip(*points, strict=True), ":", color=style["color"], linewidth=1)
        axes.add_line(Line2D(*zip(*searched, strict=True), label=label, **style))
    handles, _ = axes.get_legend_handles_labels()
    if any(not row.count for row in rows):
        handles.append(Line2D([], [], linestyle=":", color="0.3", label="proved"))
    axes.legend(handles=handles, loc="upper left", ncols=2, fontsize="small", frameon=False)
    most_searched = max(row.nodes for row in report.rows if row.count)
    axes.set(title=title, xlabel=f"q, the number of {family.parts}", yscale="log")
    axes.set(ylabel=f"search nodes on {family.title}", ylim=(1, float(most_searched) ** 1.5 * 10))
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.spines[["top", "right"]].set_visible(False)
