"""Files that give a value to the vertices of a graph that was read from elsewhere.

- `weights`: a table of vertex weights.
- `colours`: a table of fixed or allowed colours, for vertices or for edges.
"""
