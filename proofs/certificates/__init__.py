"""The checker of certificates for cliques, independent sets and the chromatic number.

It shares no code with the solvers. Start with `checker`, the loop over a certificate's steps. A
step applies one rule to the current goal, and each kind of goal has a file of rules:

- `clique_rules`: no clique weighs more than a bound.
- `independence_rules`: no independent set does. `dual_rule` and `learning_rules` hold its two
  longest rules.
- `colouring_rules`: the graph needs so many colours.

`complement_rule` leads between the first two kinds. `records`, `header` and `limits` read the file.
`proved_checker` runs the second checker, which is proved in Coq, and `ocaml` builds it.

To add a rule:

- Specify its step in docs/certificates.md, and list its keys in `_ADDED_KEYS` of `checker`.
- Add a case to the `subgoals` method of its kind of goal.
- Write and prove it in proofs/formal/checker/, and read its keys and check its numbers in
  proofs/formal/ocaml/main.ml. Then follow the docstring of proofs/formal/extraction.py.
- Put a valid and a forged example in tests/certificate_cases.py, or, for a rule about colourings,
  in tests/proofs/test_colouring_certificates.py.
"""
