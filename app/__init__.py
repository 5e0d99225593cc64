"""Exact maximum clique algorithms that you can read, run fast, and check.

Functions take any graph that `as_graph` does, and answer in the caller's labels. Bad input raises
`InputError`. Each name below has its own `help()`.

- Solve: `max_clique`, `max_independent_set` and `min_vertex_cover` return a `Result`, and
  `chromatic_number` a `Colouring`. `ALGORITHMS` names the algorithms.
- List: `maximal_cliques`, `maximum_cliques`, `cliques_of_size`, `largest_cliques` and
  `count_maximal_cliques`.
- Certify: `write_certificate` and `check_certificate`; for a colouring,
  `write_colouring_certificate` and `check_colouring_certificate`.
- Convert, read and write: `as_graph`, `read_graph`, `read_graphs` and `write_graph`.
- Study a search: `trace`, `trace_page` and `hardness`.
- Write and test a solver: `branch_and_bound`, `solver`, `audit`, `assert_correct` and
  `cliquebound.growth.measure_growth`.
- Test a statement about graphs: `counterexample`, `proposition` and `proposition_tests`.

The subpackages are `graphs` (types, families and file formats), `reference` (solvers in plain
Python), `optimized` (compiled solvers), `properties` (laws, audits and conjectures), `proofs` (the
paper's claims and the certificate checker) and `exercises`.

Example:
    >>> import cliquebound
    >>> cliquebound.max_clique([(1, 2), (1, 3), (2, 3), (3, 4)]).members
    [1, 2, 3]
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from cliquebound.api import (
        chromatic_number,
        max_clique,
        max_independent_set,
        min_vertex_cover,
        write_graph,
    )
    from cliquebound.certify import (
        InvalidCertificate,
        NotMaximum,
        check_certificate,
        write_certificate,
    )
    from cliquebound.colouring.certificates import (
        check_colouring_certificate,
        write_colouring_certificate,
    )
    from cliquebound.graphs import Graph, InputError, Interrupted, Progress, Result, as_graph
    from cliquebound.graphs.formats import read_graph, read_graphs
    from cliquebound.graphs.monitoring.monitor import StopSearch
    from cliquebound.graphs.results.colouring import Colouring, ColouringProgress
    from cliquebound.join_hardness import Hardness, SampledHardness, hardness
    from cliquebound.listing import (
        Incomplete,
        ListingProgress,
        cliques_of_size,
        count_maximal_cliques,
        largest_cliques,
        maximal_cliques,
        maximum_cliques,
    )
    from cliquebound.properties.audit import assert_correct, audit
    from cliquebound.properties.bound_checks import UnsoundBound
    from cliquebound.properties.conjectures.api import (
        Proposition,
        counterexample,
        proposition,
        proposition_tests,
    )
    from cliquebound.reference.framework.solver import Solver, solver
    from cliquebound.registry import ALGORITHMS
    from cliquebound.tracing import TracePage, trace, trace_page
    from cliquebound.user_code.bounds import branch_and_bound

__all__ = [
    "ALGORITHMS",
    "Colouring",
    "ColouringProgress",
    "Graph",
    "Hardness",
    "Incomplete",
    "InputError",
    "Interrupted",
    "InvalidCertificate",
    "ListingProgress",
    "NotMaximum",
    "Progress",
    "Proposition",
    "Result",
    "SampledHardness",
    "Solver",
    "StopSearch",
    "TracePage",
    "UnsoundBound",
    "as_graph",
    "assert_correct",
    "audit",
    "branch_and_bound",
    "check_certificate",
    "check_colouring_certificate",
    "chromatic_number",
    "cliques_of_size",
    "count_maximal_cliques",
    "counterexample",
    "hardness",
    "largest_cliques",
    "max_clique",
    "max_independent_set",
    "maximal_cliques",
    "maximum_cliques",
    "min_vertex_cover",
    "proposition",
    "proposition_tests",
    "read_graph",
    "read_graphs",
    "solver",
    "trace",
    "trace_page",
    "write_certificate",
    "write_colouring_certificate",
    "write_graph",
]

# The module that defines each public name. `__getattr__` imports it on first use.
_HOMES = {
    "ALGORITHMS": "registry",
    "Colouring": "graphs.results.colouring",
    "ColouringProgress": "graphs.results.colouring",
    "Graph": "graphs",
    "Hardness": "join_hardness",
    "Incomplete": "listing",
    "InputError": "graphs",
    "Interrupted": "graphs",
    "StopSearch": "graphs.monitoring.monitor",
    "InvalidCertificate": "certify",
    "ListingProgress": "listing",
    "NotMaximum": "certify",
    "Progress": "graphs",
    "Proposition": "properties.conjectures.api",
    "Result": "graphs",
    "SampledHardness": "join_hardness",
    "Solver": "reference.framework.solver",
    "TracePage": "tracing",
    "UnsoundBound": "properties.bound_checks",
    "as_graph": "graphs",
    "assert_correct": "properties.audit",
    "audit": "properties.audit",
    "branch_and_bound": "user_code.bounds",
    "check_certificate": "certify",
    "check_colouring_certificate": "colouring.certificates",
    "write_colouring_certificate": "colouring.certificates",
    "chromatic_number": "api",
    "cliques_of_size": "listing",
    "count_maximal_cliques": "listing",
    "counterexample": "properties.conjectures.api",
    "hardness": "join_hardness",
    "largest_cliques": "listing",
    "max_clique": "api",
    "max_independent_set": "api",
    "maximal_cliques": "listing",
    "maximum_cliques": "listing",
    "min_vertex_cover": "api",
    "proposition": "properties.conjectures.api",
    "proposition_tests": "properties.conjectures.api",
    "read_graph": "graphs.formats",
    "read_graphs": "graphs.formats",
    "solver": "reference.framework.solver",
    "trace": "tracing",
    "trace_page": "tracing",
    "write_certificate": "certify",
    "write_graph": "api",
}
_SUBPACKAGES = ("exercises", "graphs", "optimized", "proofs", "properties", "reference")

if TYPE_CHECKING:
    __version__: str
else:
    # A type checker that saw this would accept any name, however misspelt.
    def __getattr__(name: str) -> object:
        """Load a name on first use, so that importing one subpackage does not load the others."""
        if name == "__version__":
            return import_module("importlib.metadata").version(__name__)
        if name in _SUBPACKAGES:
            return import_module(f"{__name__}.{name}")
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
        return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
