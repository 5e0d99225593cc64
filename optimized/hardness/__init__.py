"""The compiled twin of `cliquebound.reference.hardness`: the hardness g of a small graph."""
