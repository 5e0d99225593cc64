"""Running the simplex method of the LP solver HiGHS, without disturbing other users of HiGHS."""

from collections.abc import Iterator
from typing import Any

from cliquebound.optimized import tuning
from cliquebound.optimized.engine.threads import Job

_SETTINGS = {"output_flag": False, "threads": 1, "presolve": "off", "solver": "simplex"}
_SETTINGS |= {"simplex_scale_strategy": 0}


def new_highs() -> Any:
    """Return an empty model. Ask `outside_solvers.has_highs` first whether HiGHS can be loaded."""
    import highspy

    highs: Any = highspy.Highs()  # type: ignore[no-untyped-call,unused-ignore]
    for name, value in _SETTINGS.items():
        highs.setOptionValue(name, value)
    return highs


def pivoting(highs: Any, entries: int) -> Iterator[int]:
    """Solve a model whose matrix has so many `entries` in slices, and yield the ticks of each."""
    import highspy

    per_pivot = tuning.WORK_PER_PIVOT + min(entries, tuning.MOST_WORK_PER_PIVOT)
    highs.setOptionValue("simplex_iteration_limit", tuning.PIVOTS_PER_SLICE)
    for _ in range(2 + entries // 64):  # Bounded, because the simplex method may cycle.
        # A thread's first run fixes the size of its pool in HiGHS, which then refuses any other
        # size. The caller's thread may need another, or be in a callback of its own model.
        (job := Job(highs.run)).start()
        job.result()
        pivots = max(highs.getInfo().simplex_iteration_count, 0)
        yield pivots * per_pivot + tuning.WORK_PER_SOLVED_ENTRY * entries
        if highs.getModelStatus() != highspy.HighsModelStatus.kIterationLimit:
            return
