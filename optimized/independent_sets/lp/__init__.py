"""The LP bound for independent sets, over clique and odd-cycle inequalities.

Floating point only guides the search: each bound is proved in integers. `branch_and_cut` has the
subsolver. It solves the `relaxation` roughly by the `first_order` method and then by simplex, adds
`cuts`, and writes its `proof`.
"""
