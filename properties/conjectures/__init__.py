"""Testing a proposition about graphs: on graphs, or for every member of a family of joins.

`proposition` is the public interface. `statement` reads the language, and `conjecture` pairs a
statement with its hypothesis. `search` runs the stages `exhaustive`, `catalogue` and `annealing`,
which hand their graphs to an `examiner`, and makes a `report`. `joins` decides a family instead.
"""
