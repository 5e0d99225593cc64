"""What the algorithms are made of: adjacency sets, colourings, orders and definitions."""
