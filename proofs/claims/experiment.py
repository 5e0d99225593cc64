"""Claims of section 7 of the paper: Table 7-1, and the conclusions drawn from it."""

from cliquebound.graphs import shuffled
from cliquebound.proofs import paper
from cliquebound.proofs.claims.recurrences import CLAIMS as RECURRENCES
from cliquebound.proofs.derivations import columns
from cliquebound.proofs.harness.claim import (
    Erratum,
    ErratumKind,
    Evidence,
    Steps,
    Verdict,
    claim,
    judged,
    require,
    require_equal,
)
from cliquebound.proofs.harness.subject import Subject

_ON_RECURRENCES = tuple(entry.id for entry in RECURRENCES)
_SHUFFLES = 8
_SEARCHED = f"{sum(columns.SEARCHED_UP_TO.values())} cells searched"


def _counts(algorithm: str, subject: Subject) -> dict[int, int]:
    """A solver's nodes by q: searched as far as is quick, and beyond that by any recurrence."""
    searched = columns.searched_counts(algorithm, subject)
    if algorithm not in columns.WITH_RECURRENCE:
        return searched
    return columns.recurrence_of(algorithm, subject).counts(paper.LAST_Q) | searched


@claim(
    "table-7-1",
    "the node counts of seven algorithms",
    Evidence.SAMPLED,
    _SEARCHED,
    Verdict.PARTLY_REPRODUCED,
    _ON_RECURRENCES,
    states="Table 7-1 gives the nodes that seven algorithms search on C(5,q).",
    correction="Our solvers give every printed cell but MCQ at q = 3. For MCQ-Dyn, MCR, MCS and "
    "iMaxClique we inferred the solvers from the table itself, so there agreement is no "
    "independent evidence. The author's programs are not available.",
)
def table_7_1(subject: Subject) -> Steps:
    differing, derived, unchecked = [], 0, 0
    for algorithm in paper.COLUMNS:
        counts = _counts(algorithm, subject)
        for q, printed in paper.printed_cells(algorithm).items():
            unchecked += q not in counts
            derived += q in counts and q > columns.SEARCHED_UP_TO[algorithm]
            if q in counts and paper.as_printed(counts[q]) != printed:
                differing.append((algorithm, q, counts[q], printed))
    require_equal(differing, [("mcq", 3, 85, "0.083")], "the cells that differ")
    yield f"{_SEARCHED} and {derived} by recurrence agree with the print, but for MCQ at q = 3."
    yield f"{unchecked} cells of MCQ-Dyn are left to `cliquebound sweep --full`."
    inferred = sum(len(paper.printed_cells(algorithm)) for algorithm in paper.INFERRED)
    cells = sum(len(paper.printed_cells(algorithm)) for algorithm in paper.COLUMNS)
    yield f"{inferred} of the {cells} printed cells are in the columns of the inferred solvers."
    published = {"mcq_dyn_table": "mcq_dyn", "mcr_table": "mcr", "mcs_table": "mcs"}
    for algorithm, name in (published | {"imaxclique": "maxclq"}).items():
        nodes, table_nodes = (
            subject.solver(name)(subject.c5(4)).nodes,
            subject.nodes(algorithm, 4),
        )
        require(nodes != table_nodes, f"our {name} gives the printed count")
        yield (
            f"At q = 4 our {name}, from descriptions, takes {nodes} nodes; the table {table_nodes}."
        )
    relabelled = [shuffled(subject.c5(4), seed) for seed in range(_SHUFFLES)]
    steady = {
        algorithm
        for algorithm in paper.COLUMNS
        if {subject.twin(algorithm)(g).nodes for g in relabelled} == {subject.nodes(algorithm, 4)}
    }
    require_equal(steady, {"mcr_table", "mcs_table"}, "the columns that relabelling leaves alone")
    yield f"{_SHUFFLES} relabellings of C(5,4) change every count but those of MCR and MCS."
    yield Verdict.PARTLY_REPRODUCED if differing or inferred else Verdict.HOLDS


@claim(
    "mcq-misprint",
    "MCQ at q = 3",
    Evidence.SAMPLED,
    "our reconstruction of MCQ",
    Verdict.NOT_ESTABLISHED,
    ("sound-solvers",),
    states="Table 7-1 gives 83 nodes for MCQ on C(5,3).",
    correction="Our MCQ takes 85, and matches the other twelve cells of the column. That "
    "suggests a misprint, but the author's program may really have counted 83.",
)
def mcq_misprint(subject: Subject) -> Steps:
    both = {subject.solver("mcq")(subject.c5(3)).nodes, subject.nodes("mcq", 3)}
    require_equal(both, {85}, "MCQ at q = 3")
    yield "The reference solver and its twin both take 85."
    for q in (1, 2, 3):
        dyn = paper.printed_cells("mcq_dyn_table")[q]
        require_equal(paper.as_printed(subject.nodes("mcq", q) - 1), dyn, f"MCQ-Dyn at q = {q}")
    yield "For q = 1, 2 and 3 the printed MCQ-Dyn count is ours for MCQ less the root: 84 at q = 3."
    is_reproduced = paper.printed_cells("mcq")[3] == paper.as_printed(both.pop())
    yield Verdict.HOLDS if is_reproduced else Verdict.NOT_ESTABLISHED


@claim(
    "bound-column",
    "the lower-bound column",
    Evidence.EXHAUSTIVE,
    "all 30 rows",
    Verdict.CORRECTED,
    states="The third column of Table 7-1 is 2^(n/5), in thousands.",
    correction="The last row alone is cut off, not rounded, which would give 1,073,742.",
    erratum=Erratum(
        ErratumKind.MISPRINT,
        "the last lower bound of Table 7-1 is 1,073,741",
        "rounded like the rest, 1,073,742",
    ),
)
def bound_column(subject: Subject) -> Steps:
    differing = []
    for row in paper.table("7-1"):
        order = subject.c5(int(row["q"])).order
        require_equal(order, int(row["n"]), "n")
        if (rounded := paper.as_printed(2 ** (order // 5))) != row["lower_bound"]:
            differing.append((row["q"], row["lower_bound"], rounded))
    require_equal(differing, [("30", "1073741", "1073742")], "the rows that differ")
    yield f"29 rows are rounded to the nearest; 2^30 = {2**30:,} is printed as 1,073,741."
    yield judged(not differing, all(int(cut) == 2 ** int(q) // 1000 for q, cut, _ in differing))


@claim(
    "conclusion-bound",
    "all seven need 2^q nodes",
    Evidence.SAMPLED,
    f"the printed cells, and {_SEARCHED}",
    depends_on=("table-7-1",),
    states="In the experiment, all the algorithms considered take at least 2^(n/5) nodes.",
    remark="This is about the author's programs, in his numbering. We have not read the papers "
    "behind them, and say nothing of those. For other forms see 6.1-last-step and mcc-outside.",
)
def conclusion_bound(subject: Subject) -> Steps:
    for algorithm in paper.COLUMNS:
        for q, printed in paper.printed_cells(algorithm).items():
            require(float(printed) >= float(paper.as_printed(2**q)), f"{algorithm} at q = {q}")
        for q, nodes in _counts(algorithm, subject).items():
            require(nodes >= 2**q, f"{algorithm} takes {nodes} nodes at q = {q}")
    yield "Every printed cell is at least 2^q."
    yield "So is every count of ours for these columns, and every recurrence up to q = 30."


@claim(
    "conclusion-best",
    "MCR and MCS do best",
    Evidence.SAMPLED,
    _SEARCHED,
    depends_on=("table-7-1",),
    states="In the experiment, the best results belong to MCR and MCS.",
    remark="Their lead turns on one detail of the root order, on which the descriptions that we "
    "followed differ from the table. We have not read the papers, so we cannot say which is "
    "theirs.",
)
def conclusion_best(subject: Subject) -> Steps:
    counts = {algorithm: _counts(algorithm, subject) for algorithm in paper.COLUMNS}
    for q in range(2, paper.LAST_Q + 1):
        row = {algorithm: column[q] for algorithm, column in counts.items() if q in column}
        best = {algorithm for algorithm, nodes in row.items() if nodes == min(row.values())}
        require_equal(best, {"mcr_table", "mcs_table"}, f"the best at q = {q}")
    yield "Their columns are the lowest for q = 2 to 30, wherever there is a count."
    for name in ("mcr", "mcs"):
        nodes = subject.solver(name)(subject.c5(5)).nodes
        require(nodes > 0.9 * counts["mcq"][5], f"our {name} does much better than MCQ")
        yield f"At q = 5 our {name}, from descriptions, takes {nodes}, and MCQ {counts['mcq'][5]}."


@claim(
    "conclusion-unsolved",
    "none of the seven solved 140 vertices",
    Evidence.SAMPLED,
    "q = 28",
    Verdict.NOT_ESTABLISHED,
    ("table-7-1",),
    states="None of the seven algorithms solved C(5,28) within an hour.",
    correction="We cannot check times on the author's machine, and have no reason to doubt them. "
    "Other solvers find the family easy.",
)
def conclusion_unsolved(subject: Subject) -> Steps:
    fewest = min(_counts(algorithm, subject)[28] for algorithm in columns.WITH_RECURRENCE)
    result = subject.solver("bbmcx")(subject.c5(28))
    require(result.size == 56 and result.nodes < fewest, "bbmcx does not solve it sooner")
    yield f"By their recurrences the six need {fewest:,} nodes or more; bbmcx needs {result.nodes}."
    # Only a printed cell could contradict him. Counts cannot confirm a time.
    is_solved = any(28 in paper.printed_cells(algorithm) for algorithm in paper.COLUMNS)
    yield Verdict.FAILS if is_solved else Verdict.NOT_ESTABLISHED


CLAIMS = [
    table_7_1,
    mcq_misprint,
    bound_column,
    conclusion_bound,
    conclusion_best,
    conclusion_unsolved,
]
