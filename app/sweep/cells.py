"""The cells of a sweep, each of which is one algorithm on a join of q copies, and their search."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from cliquebound.fingerprint import require_unchanged_code, solver_fingerprint
from cliquebound.graphs import InputError, shuffled
from cliquebound.graphs.system.machine import exhausted_resource
from cliquebound.proofs.derivations.hard_families import family_named
from cliquebound.registry import ALGORITHMS, MAKE_A_SOLVER, algorithm_named
from cliquebound.user_code.files import UserFile, reporting_user_errors

# The largest q of a sweep by default.
QUICK_MAX_Q = 10
# The largest q that a sweep accepts.
MAX_Q = 300


class Column(NamedTuple):
    """The cost of one algorithm: its cells are searched by default up to q = `reach`.

    `growth` is a guess at the factor from each q to the next, for starting long cells first.
    """

    reach: int
    growth: float


# The default columns on c5. The paper's seven come first, and reach as far as it printed them. The
# others reach as far as a few seconds go.
COLUMNS = {
    "mcc": Column(13, 6),
    "mcq": Column(13, 6),
    "vcolor_u": Column(13, 6),
    "mcq_dyn_table": Column(16, 4),
    "mcr_table": Column(27, 2.3),
    "imaxclique": Column(17, 3.3),
    "mcs_table": Column(27, 2.3),
    "mcq_dyn": Column(12, 4),
    "mcr": Column(11, 6),
    "mcs": Column(10, 6),
    "maxclq": Column(30, 1.1),
    "bbmcx": Column(30, 1.1),
    "exact_mc": Column(24, 2.3),
    "fomin": Column(30, 1.1),
}
# The costs on c5 of algorithms that are swept only on request. `Cell.column` has a default for any
# other.
_OTHER_COLUMNS = {
    **dict.fromkeys(["auto", "tarjan_trojanowski", "robson"], Column(30, 1.1)),
    **dict.fromkeys(["balas_yu", "babel", "fahle"], Column(6, 6)),
    **dict.fromkeys(["carraghan_pardalos", "ostergard"], Column(8, 11)),
    "zykov": Column(5, 11),
    "bron_kerbosch": Column(8, 5),
}
# The algorithms whose cost on h13 differs from the default in `Cell.column`.
_H13_COLUMNS = {
    **dict.fromkeys(["maxclq", "bbmcx"], Column(9, 5)),
    **dict.fromkeys(["auto", "fomin", "tarjan_trojanowski", "robson"], Column(30, 1.1)),
    **dict.fromkeys(["zykov", "bron_kerbosch"], Column(2, 150)),
}


class Cell(NamedTuple):
    """One algorithm on member q of a hard family, relabelled at random if `shuffle` is a seed.

    For the user's own algorithm, `own` is a digest of its source.
    """

    algorithm: str
    q: int
    shuffle: int | None = None
    family: str = "c5"
    own: str = ""

    @property
    def column(self) -> Column:
        if self.own:
            return Column(2, 60) if self.family == "h13" else Column(5, 6)
        if self.family == "h13":
            is_compiled = self.algorithm in ALGORITHMS and ALGORITHMS[self.algorithm].has_twins
            return _H13_COLUMNS.get(self.algorithm, Column(4 if is_compiled else 2, 60))
        return (COLUMNS | _OTHER_COLUMNS).get(self.algorithm, Column(QUICK_MAX_Q, 6))

    @property
    def is_within_reach(self) -> bool:
        """Whether the cell is quick enough to be searched by default."""
        # A column that grows slowly in the paper's numbering may grow fast after relabelling.
        return self.q <= self.column.reach and (self.shuffle is None or self.q <= QUICK_MAX_Q)


class Count(NamedTuple):
    """A searched cell, and the fingerprint of the code that searched it.

    With an `error` the search did not finish, and its nodes mean nothing.
    """

    cell: Cell
    nodes: int
    seconds: float
    code: str
    error: str | None = None


def default_columns(family: str) -> list[str]:
    return list(COLUMNS if family == "c5" else ALGORITHMS)


def pinned_files(algorithms: Iterable[str]) -> dict[str, UserFile]:
    """The user's files among the algorithms, read once for both the digest and the workers."""
    return {name: own.pinned() for name in algorithms if (own := UserFile.named(name))}


def cells_of(
    algorithms: Iterable[str],
    max_q: int,
    shuffle: int | None = None,
    family: str = "c5",
    files: Mapping[str, UserFile] | None = None,
) -> list[Cell]:
    """The cells of these algorithms for q from 1 to `max_q`. `files` is from `pinned_files`."""
    if not 1 <= max_q <= MAX_Q:
        raise InputError(f"the largest q must be between 1 and {MAX_Q}, not {max_q}")
    owns = {name: (files or {}).get(name) or UserFile.named(name) for name in algorithms}
    for name, own in owns.items():
        if own and own.algorithm().is_plain_function:
            raise InputError(
                f"{name} counts no nodes, so it is no algorithm to sweep: {MAKE_A_SOLVER}"
            )
    columns = dict.fromkeys(
        (own.algorithm().name, own.digest()) if own else (algorithm_named(name).name, "")
        for name, own in owns.items()
    )
    return [
        Cell(name, q, shuffle, family, own) for name, own in columns for q in range(1, max_q + 1)
    ]


def longest_first(cells: Iterable[Cell]) -> list[Cell]:
    return sorted(cells, key=lambda cell: cell.column.growth ** min(cell.q, 200), reverse=True)


def search_cell(cell: Cell, files: Mapping[str, UserFile | None] | None = None) -> Count:
    """Search a cell, here or on a worker, and count its nodes."""
    graph = family_named(cell.family).member(cell.q)
    if cell.shuffle is not None:
        graph = shuffled(graph, cell.shuffle)
    own = (files or {}).get(cell.algorithm)
    try:
        with reporting_user_errors():
            result = (own.algorithm() if own else algorithm_named(cell.algorithm)).solver()(graph)
    except MemoryError as stop:
        return Count(cell, 0, 0, solver_fingerprint(), f"ran out of {exhausted_resource(stop)}")
    require_unchanged_code()
    error = None if result.optimal else "the search stopped before its end"
    if result.ran_out_of:
        error = f"ran out of {result.ran_out_of}"
    return Count(cell, result.nodes, result.seconds, solver_fingerprint(), error)
