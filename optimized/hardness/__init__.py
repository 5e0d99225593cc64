"""The hardness g of a small graph, compiled."""
