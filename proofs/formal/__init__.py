"""The Coq proofs, and the Python that rechecks them and ties them to our code.

The .v files in this folder hold the definitions and statements that a reader must trust. The proofs
are in the subfolders.

- `coq` runs Coq, and `extraction` makes the OCaml of the proved checker.
- `sources` checks the Coq text without Coq, and writes the digests in reviewed.txt.
- `outline` and `translator` turn EXACT_MC and the shared loop into Coq terms, which `programs`
  writes. `pins` covers the Python around them that is not translated.
- `terms` and `transcripts` write graphs, certificates and searches for Coq to evaluate.
- `locations` finds a theorem in the sources.
"""
