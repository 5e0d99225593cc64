"""Colouring as the caller asks for it: with named colours, of the edges, or by cliques."""
