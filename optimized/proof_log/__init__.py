"""Logging the solvers' reasoning as the steps of a certificate, which are lines of JSON.

- `log`: the best proof so far about one subgraph, and the ways to combine proofs.
- `spool`: the temporary file in which the steps wait until the certificate is written.
- `tokens`: how kernels write steps.
- `transcript`: the steps of the reductions for independent sets.
- `journal`: the order of the steps of a search that threads have shared.
- `colouring_proof`: a proof that is made in plain Python, for small graphs.
"""
