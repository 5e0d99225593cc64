"""``cliquebound compare``: running any solvers on any graphs, and reporting on the runs.

`solvers` and `graph_sources` are what is compared, and `runs` has one solver on one graph. `report`
makes the tables, and `plots` draws the `series`. `cliquebound.experiments` runs the cells.
"""
