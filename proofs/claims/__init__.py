"""The claims of the ledger with their checks, in a module for each topic.

- Our own tools: `soundness`, `coq_proofs`, `checkers`, `python_text`.
- The paper, sections 2 to 7: `basics`, `joins`, `critical_graphs`, `proposition_6_1`,
  `walkthrough`, `experiment`.
- Beyond the paper: `recurrences`, `hardness_theorem`, `h13`, `potential_bounds`, `extreme_runs`.

To add a claim:

- Write a generator under `@claim` in the module for its topic. It takes a `Subject`, calls
  `require`, and yields a sentence for each step that has passed. If the language of propositions
  can state the claim, put it in paper/propositions.py and use `our_claim` instead.
- Add it to the module's `CLAIMS`. A new module also goes into `SECTIONS` in ledger.py.
- Add a fault that its check catches to `PLANTED` in tests/proofs/test_checks_can_fail.py.
- For a theorem, state it in one of formal/*Statements.v, name it as the claim's `theorem`, and
  renew reviewed.txt as formal/sources.py describes.
- Run ``cliquebound verify --markdown > docs/claims.md``.
"""
