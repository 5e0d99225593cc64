"""The hardness g of a small graph, by brute force."""
