"""Colouring in the caller's terms: with named colours, of the edges, or as a cover by cliques.

`problem` reduces each of these to colouring a plain graph, and `search` calls the solver in
`optimized.chromatic` and translates its answer back.
"""
