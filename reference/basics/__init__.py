"""What the algorithms are made of: adjacency sets, colourings, orders and definitions.

Keep this file free of code: the proofs pin all of it.
"""
