"""Solvers that users write: from a bound, a plain function, or a file of theirs."""
