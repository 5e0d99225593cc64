"""Vertex weights: reading them, and scaling them to integers without loss."""
