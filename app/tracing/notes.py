"""What a reader must know before comparing the sizes of search trees."""

import shlex
from collections.abc import Sequence

from cliquebound.graphs.errors import counted
from cliquebound.registry import Algorithm
from cliquebound.tracing.records import Record


def count_note(algorithm: Algorithm, records: Sequence[Record], flags: Sequence[str]) -> str:
    """The nodes of a finished search, and why the tree has another number of calls.

    `flags` make `solve` run the same search. There are none if only Python can.
    """
    reports = f"solve {shlex.join(flags)} reports" if flags else "The solver reports"
    solver, events = algorithm.solver("reference"), [record["event"] for record in records]
    calls = events.count("call")
    if not calls:
        return f"{reports} 0 nodes."
    leaves = events[events.index("call") :].count("leaf") if solver.counts_leaves else 0
    reasons = []
    if leaves:
        reasons.append(f"also counts {counted(leaves, 'call')} with no candidates")
    if solver.root_nodes == 0:
        reasons.append("does not count the root")
    elif solver.root_nodes != 1:
        reasons.append(f"counts the root as {solver.root_nodes}")
    report = f"{reports} {counted(calls - 1 + solver.root_nodes + leaves, 'node')}"
    if not reasons:
        return f"{report}, one for each call."
    return f"{report}: {algorithm.name} {', and '.join(reasons)}."


def head_start_note(searches: Sequence[tuple[str, Sequence[Record]]]) -> str:
    """Empty unless two named searches start from cliques of different sizes."""
    starts = sorted((_first_clique_size(records), name) for name, records in searches)
    (smaller, behind), (larger, ahead) = starts[0], starts[-1]
    if smaller == larger:
        return ""
    size = counted(larger, "vertex")
    fact = (
        f"{ahead} starts from a heuristic clique of {size}, and {behind} from one of {smaller}"
        if smaller
        else f"Only {ahead} starts from a heuristic clique, of {size}"
    )
    return f"{fact}, so the trees compare more than the bounds."


def _first_clique_size(records: Sequence[Record]) -> int:
    """Some searches find it at the root, and others before that."""
    size = 0
    for record in records:
        if record["event"] in ("branch", "leaf"):
            break
        if record["event"] == "improved":
            size = len(record["clique"])
    return size
