"""The checker of certificates for cliques, independent sets and the chromatic number.

It shares no code with the solvers. Start with `checker`, the loop over a certificate's steps. A
step applies one rule to the current goal, and each kind of goal has a file of rules:

- `clique_rules`: no clique weighs more than a bound.
- `independence_rules`: no independent set does. `dual_rule` and `learning_rules` hold its two
  longest rules.
- `colouring_rules`: the graph needs so many colours.

`complement_rule` leads between the first two kinds. `records`, `header` and `limits` read the file.
`proved_checker` runs the second checker, which is proved in Coq, and `ocaml` builds it.

A new rule is a case in the `subgoals` method of its kind of goal. "Adding a certificate rule" in
docs/architecture.md has all the steps.
"""
