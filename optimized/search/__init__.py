"""The framework that the default solvers share.

A search is a resumable generator (`steps`). It takes a graph, the bounds that it must close
(`subproblem`) and a `context` with the `options`. The `scheduler` interleaves such searches. Branch
and bound runs in a `pool` of threads, each with a `worker`, and `probes` lower its upper bound.
`modules` contracts the modules of a graph. `outside_solvers` and `highs` load and run other
libraries.
"""
