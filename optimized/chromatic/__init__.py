"""The chromatic number: splitting, reductions, heuristics, lower bounds and exact searches.

`solver` is the entry point. The `driver` splits a graph into a tree of `parts`, and schedules the
table of `subsolvers` on each leaf. `list_colouring`, `fractional` and `batches` are entry points
for related questions.
"""
