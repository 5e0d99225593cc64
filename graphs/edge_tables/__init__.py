"""Choosing the columns and rows of a table that make the edges of a graph."""
