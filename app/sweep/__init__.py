"""``cliquebound sweep``: the node counts of Table 7-1, searched again and set beside the paper's.

`cells` says what to search, and `store` keeps the counts. `report` compares them with the paper,
for `tables` and `node_count_plot`. `cliquebound.experiments` runs the cells.
"""
