"""The parts of `cliquebound.solving.driver`, between the caller's problem and the solvers."""
