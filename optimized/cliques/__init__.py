"""The default solver for cliques.

Start at `driver`, which splits a graph into dense pieces, and at `subsolvers`, whose table says
what runs on each piece. The techniques that depend on the weights are in `unweighted` and
`weighted`.
"""
