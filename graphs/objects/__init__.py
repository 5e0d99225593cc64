"""Converting Python objects to graphs. Callers use `normalise.as_graph`.

An object that could be read in two ways is refused, with a message that says how to choose.

- `dispatch`: telling the kind of object. `readings`: the values of ``format=``.
- `selection`: the same for an object that comes with ``columns=`` or ``threshold=``.
- `edges`, `mappings`, `node_link`: plain lists and dictionaries.
- `arrays`, `matrices`, `frames`, `libraries`: numpy, scipy, pandas and the graph libraries.
"""
