"""The audit: a black-box test of somebody else's maximum clique solver.

`auditor` runs the solver through the `stages`, and makes a `report` of its `faults`. A stage
consists of *ladders*: series of ever harder graphs whose optimum is known. The small graphs are
solved by the `oracle`, and the large ones in `ladders` are built around their optimum by the
`constructions`. The `judge` checks one answer. The solver is a Python `function`, or a `program`
whose output `answers` reads.
"""

from cliquebound.properties.audit.auditor import assert_correct, audit
from cliquebound.properties.audit.faults import Fault, Kind
from cliquebound.properties.audit.report import AuditReport, IncompleteAuditWarning, Unfinished

__all__ = [
    "AuditReport",
    "Fault",
    "IncompleteAuditWarning",
    "Kind",
    "Unfinished",
    "assert_correct",
    "audit",
]
