"""The techniques for cliques of greatest weight: bounds, a vertex order and searches."""
