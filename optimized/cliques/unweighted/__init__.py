"""The techniques for cliques without weights: bounds, vertex orders and searches."""
