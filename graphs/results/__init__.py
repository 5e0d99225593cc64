"""What a search returns, and what it reports on the way.

- `result`: `Result`, `Progress` and `Interrupted`, for cliques, independent sets and covers.
- `colouring`: `Colouring` and `ColouringProgress`, for the chromatic number.
- `statistics`: what each subsolver did.
"""
