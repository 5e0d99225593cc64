"""Certificates for a `Problem`: the code behind `cliquebound.certify` and the commands.

`proving` runs the search that finds a proof, `writer` makes the file, and `checking` says what a
file proves. `goals` has targets and required vertices. The checker itself, which knows only graphs
and integer weights, is in `cliquebound.proofs.certificates`.
"""
