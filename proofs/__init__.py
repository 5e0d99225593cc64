"""The claims of Lavnikevich (2013) with their checks, the Coq proofs, and the certificate checker.

- `ledger` lists all claims and runs their checks. Start there.
- `claims/` has the checks. Its `__init__` says how to add a claim.
- `harness/` says what a claim is, and which code a check examines.
- `paper/` has the printed tables and propositions.
- `derivations/` has the inductions, recurrences and lower bounds that the checks use.
- `samples/` has the small graphs and certificates on which they run.
- `formal/` has the Coq sources, and the code that ties them to the Python.
- `certificates/` is the certificate checker.
- `veripb` exports a certificate for VeriPB, a third party's checker.
"""
