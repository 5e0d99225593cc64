"""Supervising a running search, in the same way for every solver.

- `monitor`: the `Monitor`, which keeps the clock, checks the limits and makes the `Result`.
- `bounds`: the best solution so far and the bounds on the optimum.
- `interrupts`: deferring Ctrl-C until the search can stop safely.
- `greedy`: a quick answer for a search that stops early. It is imported only then.
"""
