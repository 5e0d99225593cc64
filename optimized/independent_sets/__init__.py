"""Maximum independent sets, and so minimum vertex covers, with and without weights.

`driver` is the entry point. `decomposition` applies the `reductions` and splits what is left into
`components`. Each component becomes a `problem`, on which the scheduler runs the table of
`subsolvers`. `arrays` has the types that the kernels share, and each other file is one technique.
"""
