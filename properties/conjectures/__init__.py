"""Testing a claim about graphs: by a search for a counterexample, or on a whole family of joins.

Three types hold a claim, each built on the one before:

- A `Statement` (in `parser`) is one condition, such as ``chi <= 2``, parsed into `terms`.
- A `Conjecture` (in `conjecture`) is a condition to be tested, with an optional hypothesis.
- A `Proposition` (in `api`) is the public object: a conjecture with its source, its family and
  whether it is expected to fail.

`search` runs the stages `enumeration`, `catalogue` and `annealing`, which hand their graphs to the
`evaluator`, and makes a `report`. `joins` decides a family symbolically instead.
"""
