"""The report of a sweep as text for a terminal, and as Markdown."""

from collections import Counter

from cliquebound.proofs import paper
from cliquebound.proofs.derivations.hard_families import C5
from cliquebound.sweep.report import AGREES, DIFFERS, SEARCHED, Report, Row, heading
from cliquebound.text import Table, aligned, markdown_table

_GROWTH_NOTE = (
    "Growth is the factor from each q to the next, over the last searched cells. A proved bound is "
    "a lower bound on the leaves of that kind of search."
)


def as_terminal(report: Report) -> str:
    header = ["algorithm", "q", f"{report.family.base}^q", "nodes", "method"]
    header += ["paper, thousands", "verdict"] if report.family is C5 else ["proved bound"]
    cells = [
        [*row.cell[:2], row.bound, row.nodes, _method(row)]
        + ([row.printed or "", row.verdict] if report.family is C5 else [row.floor or ""])
        for row in report.rows
    ]
    parts = [aligned([header, *cells]), aligned(_summary(report)), _GROWTH_NOTE, _outcome(report)]
    return "\n\n".join(parts)


def as_markdown(report: Report) -> str:
    printed = list(filter(report.is_printed, report.columns))
    further = [name for name in report.columns if name not in printed]
    legend = (
        "Below, a plain count was searched and an *italic* one is proved, by a recurrence. "
        "The printed figure follows in brackets, "
        "in thousands; it agrees unless marked."
    )
    parts = [
        _outcome(report),
        markdown_table(_summary(report)),
        _GROWTH_NOTE,
        *[legend] * bool(printed),
        *(markdown_table(_matrix(report, names)) for names in (printed, further) if names),
    ]
    return "\n\n".join(parts) + "\n"


def _method(row: Row) -> str:
    return SEARCHED if row.count else "proved"


def _outcome(report: Report) -> str:
    """A sentence or more on how many cells agree with the paper."""
    verdicts = Counter(row.verdict for row in report.rows)
    seed = report.rows[0].cell.shuffle
    relabelled = "" if seed is None else f" The graphs were relabelled with the seed {seed}."
    if report.family is not C5:
        return f"Nodes on {report.family.title}, which is not in the paper.{relabelled}"
    printed = verdicts[AGREES] + verdicts[DIFFERS]
    inferred = sum(r.verdict == AGREES and r.cell.algorithm in paper.INFERRED for r in report.rows)
    caveat = f" {inferred} of those come from variants inferred from the table itself."
    return (
        f"{verdicts[AGREES]} of {printed} printed cells agree.{caveat * bool(inferred)}{relabelled}"
    )


def _summary(report: Report) -> Table:
    """A table with a row for each algorithm."""
    table = []
    for name, rows in report.columns.items():
        searched = sum(row.method == SEARCHED for row in rows)
        verdicts = Counter(row.verdict for row in rows)
        below = next((row.cell.q for row in rows if row.nodes < row.bound), None)
        entry: dict[str, object] = {"algorithm": name}
        if report.family is C5:
            entry["paper's column"] = heading(name) if report.is_printed(name) else ""
            entry |= {"searched": searched, "proved": len(rows) - searched}
            entry |= {"agree": verdicts[AGREES], "differ": verdicts[DIFFERS]}
        else:
            lower_bound = report.family.lower_bound_for(name)
            entry |= {"searched": searched, "proved bound": str(lower_bound or "none")}
        entry["growth"] = f"{growth:.3f}" if (growth := report.growth(name)) else ""
        entry[f"at least {report.family.base}^q"] = f"no, first at q = {below}" if below else "yes"
        table.append(entry)
    return [list(table[0]), *(list(entry.values()) for entry in table)]


def _matrix(report: Report, names: list[str]) -> Table:
    """A table laid out as the paper's: a row for each q, and a column for each of these names."""
    by_q = [{row.cell.q: row for row in report.columns[name]} for name in names]
    base = report.family.base
    table: Table = [["q", f"{base}^q", *map(report.heading, names)]]
    for q in sorted({q for column in by_q for q in column}):
        table.append([q, base**q, *(_entry(column[q]) if q in column else "" for column in by_q)])
    return table


def _entry(row: Row) -> str:
    nodes = f"{row.nodes:,}" if row.method == SEARCHED else f"*{row.nodes:,}*"
    if row.verdict == DIFFERS:
        return f"**{nodes} ({row.printed}, differs)**"
    return f"{nodes} ({row.printed})" if row.printed else nodes
