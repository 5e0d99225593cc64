"""The true orbits of a small graph, by backtracking, to check those of orbital branching."""

from cliquebound.reference.basics.adjacency import Adjacency


def orbit_of(graph: Adjacency, vertex: int) -> list[int]:
    """The vertices to which some automorphism takes `vertex`."""
    return [image for image in graph if _extends(graph, {vertex: image})]


def _extends(graph: Adjacency, images: dict[int, int]) -> bool:
    """Whether an automorphism agrees with `images`, of which only the last is unchecked."""
    last, image = list(images.items())[-1]
    if len(graph[last]) != len(graph[image]):
        return False
    if any((v in graph[last]) != (images[v] in graph[image]) for v in images):
        return False
    unmapped, unused = [v for v in graph if v not in images], graph.keys() - images.values()
    return not unmapped or any(_extends(graph, images | {unmapped[0]: u}) for u in unused)
