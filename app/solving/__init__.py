"""From the caller's problem to a solver and back, for cliques, independent sets and covers.

Start at `driver.solve`. It takes a `problem` and `options`, which may hold `stopping_criteria`. The
solver that `dispatch` chooses gets the problem's `instance`, and `results` translates the answer
back. If rounding the weights has left a gap, `refinement` closes it.
"""
