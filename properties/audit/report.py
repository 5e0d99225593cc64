"""The report of an audit: its fault, if any, and what was and was not checked."""

from dataclasses import dataclass, field

from cliquebound.graphs.errors import counted
from cliquebound.properties.audit.faults import Fault


class IncompleteAuditWarning(UserWarning):
    """Warns that `assert_correct` found no fault, but some stages did not run or did not finish."""


@dataclass(frozen=True)
class Unfinished:
    """The part of a ladder (a series of ever harder graphs) that a slow solver did not answer.

    Attributes:
        stage: The stage that the ladder belongs to.
        ladder: The ladder's name.
        graphs: How many graphs at its end have no answer.
        vertices: The number of vertices of the first of those.
        timed_out: Whether the solver timed out on that graph. If not, the graph was never tried,
            because those before it had used the ladder's time.
        largest_passed: The number of vertices of the largest smaller graph that passed, or 0.

    Example:
        >>> print(Unfinished("deep", "complete graphs", 3, 255, timed_out=True))
        deep (complete graphs): no answer in time at 255 vertices; 3 graphs left unchecked
    """

    stage: str
    ladder: str
    graphs: int
    vertices: int
    timed_out: bool
    largest_passed: int = 0

    def __str__(self) -> str:
        why = "no answer in time at" if self.timed_out else "too slow to go on to"
        name = self.stage if self.ladder == self.stage else f"{self.stage} ({self.ladder})"
        left = f"{counted(self.graphs, 'graph')} left unchecked"
        most = counted(self.largest_passed, "vertex")
        passed = f"; below that, it passed at {most}" if self.largest_passed else ""
        return f"{name}: {why} {counted(self.vertices, 'vertex')}; {left}{passed}"


@dataclass
class AuditReport:
    """The result of `audit`. It prints as a summary, and `passed` gives the verdict.

    Attributes:
        checked: The number of graphs that passed, for each stage that was reached.
        fault: The first `Fault`, shrunk, or None.
        unfinished: What the solver was too slow for. That is no fault, but nothing is known of the
            solver there.
        required: The stages that must finish for the audit to pass.

    Example:
        >>> from cliquebound import audit
        >>> report = audit(len, max_vertices=10)
        >>> report.passed, report.checked
        (False, {'edge-cases': 2})
    """

    checked: dict[str, int] = field(default_factory=dict)
    fault: Fault | None = None
    unfinished: list[Unfinished] = field(default_factory=list)
    required: list[str] = field(default_factory=list)

    @property
    def passed(self) -> bool:
        """Whether no fault was found, and every required stage finished."""
        return self.fault is None and not self.unmet

    @property
    def not_run(self) -> list[str]:
        """The stages that were reached, but in which no graph got an answer."""
        failed = self.fault and self.fault.stage
        return [stage for stage, count in self.checked.items() if not count and stage != failed]

    @property
    def unmet(self) -> list[str]:
        """The required stages that did not run or did not finish."""
        incomplete = {*self.not_run, *(ladder.stage for ladder in self.unfinished)}
        return [stage for stage in self.required if stage in incomplete]

    @property
    def gaps(self) -> str:
        """What was not checked, as text. It is empty if every stage ran to its end."""
        slow = {ladder.stage for ladder in self.unfinished}
        lines = []
        if self.not_run:
            lines.append("These stages checked no graph at all:")
        for stage in self.not_run:
            why = (
                "the solver was too slow" if stage in slow else "its graphs are over the size limit"
            )
            lines.append(f"  {stage}: {why}")
        if self.unfinished:
            lines.append("These stages did not finish; a longer time limit checks more:")
        return "\n".join([*lines, *(f"  {ladder}" for ladder in self.unfinished)])

    def __str__(self) -> str:
        stages = ", ".join(f"{stage} {count}" for stage, count in self.checked.items())
        tally = f"right on {counted(sum(self.checked.values()), 'graph')}"
        tally += f" ({stages})" if stages else ""
        if self.fault:
            text = f"FAILED: {self.fault}\nBefore that, the solver was {tally}"
        elif self.unmet:
            text = f"FAILED: required stages did not finish: {', '.join(self.unmet)}"
            text += f"\nNo fault was found: the solver was {tally}"
        else:
            text = f"passed: {tally}"
        return "\n".join(filter(None, [text, self.gaps]))
