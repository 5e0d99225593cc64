"""Vertex weights, from the caller's numbers to the integers that solvers use.

- `weights`: checking the caller's weights, and holding them without rounding.
- `scaling`: converting them to integers, and a solver's bounds back again.
- `exact`: exact sums and directed rounding, which keep those bounds valid.
"""
