"""Taking a join apart."""

from cliquebound.reference.basics.adjacency import Adjacency


def join_parts(graph: Adjacency) -> list[list[int]]:
    """The finest parts of which `graph` is the join: the components of its complement."""
    parts = []
    unreached = list(graph)
    while unreached:
        part = [unreached.pop(0)]
        for v in part:
            part.extend(u for u in unreached if u not in graph[v])
            unreached = [u for u in unreached if u in graph[v]]
        parts.append(sorted(part))
    return parts
