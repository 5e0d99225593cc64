"""Choosing the columns and rows of a table that make a graph's edges, in a file or in memory.

- `columns`: which columns hold the two ends and the value, and when that is ambiguous.
- `threshold`: which rows or matrix entries have a value large enough to be an edge.
"""
