"""Each solver's growth on the two hard families, and a plot of both. Node counts, not times."""

import argparse
from pathlib import Path

from harness import print_row

from cliquebound import ALGORITHMS
from cliquebound.proofs.derivations.hard_families import HARD_FAMILIES
from cliquebound.sweep.cells import QUICK_MAX_Q, cells_of, search_cell
from cliquebound.sweep.node_count_plot import write_panels
from cliquebound.sweep.report import Report

_PLOTTED = ["exact_mc", "mcq", "mcs_table", "maxclq", "bbmcx", "fomin"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("plot", type=Path, help="the PNG file to write")
    arguments = parser.parse_args()

    reports = [
        Report(
            search_cell(c)
            for c in cells_of(ALGORITHMS, QUICK_MAX_Q, None, name)
            if c.is_within_reach
        )
        for name in HARD_FAMILIES
    ]
    print_row(["solver", "growth on c5", "lower bound", "growth on h13", "lower bound"])
    print_row(["---"] * 5)
    for name in ALGORITHMS:
        cells = [f"`{name}`"]
        for report in reports:
            lower_bound, last = report.family.lower_bound_for(name), report.columns[name][-1].cell.q
            cells += [f"{report.growth(name) or 0:.2f} (q ≤ {last})", str(lower_bound or "none")]
        print_row(cells)
    write_panels([(f"Joins of {r.family.parts}", r, _PLOTTED) for r in reports], arguments.plot)


if __name__ == "__main__":
    main()
