"""Reductions, which shrink a graph and change its optimum by a known amount.

`stages` has the interface, which `unweighted` and `weighted` implement with their local rules. Each
of those has a dynamic graph that the rules edit, and a crown reduction.
"""
