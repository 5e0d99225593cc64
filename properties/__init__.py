"""Tools that test claims: that a solver is exact, or that a statement about graphs is true.

- `strategies` and `laws` are hypothesis strategies and assertions for tests of any solver.
- `audit` runs a solver on graphs whose optimum is known, and shrinks its first fault.
- `invariants` computes the invariants that a statement can speak of, and `conjectures` searches for
  a counterexample to a statement.
- `bound_checks` tests a user's upper bound on omega.

They share the helpers `extremal`, `sampling` and `shrinking`.
"""
