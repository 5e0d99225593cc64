"""Plain forward checking (Haralick and Elliott), with the colour classes as variables."""

from collections import Counter

from cliquebound.reference.basics.adjacency import Adjacency, Colouring


def clique_across(graph: Adjacency, classes: Colouring, slack: int = 0) -> list[int] | None:
    """A clique that misses at most `slack` of the `classes`, if there is one.

    The next class has the fewest vertices left for each failure that it has caused (dom/wdeg).
    """
    failures: Counter[int] = Counter()

    def search(domains: dict[int, list[int]], slack: int) -> list[int] | None:
        if not domains:
            return []
        chosen = min(domains, key=lambda index: len(domains[index]) / (1 + failures[index]))
        others = {index: values for index, values in domains.items() if index != chosen}
        for v in domains[chosen]:
            left = {index: [u for u in values if u in graph[v]] for index, values in others.items()}
            if (rest := search(left, slack)) is not None:
                return [v, *rest]
        failures[chosen] += 1
        return search(others, slack - 1) if slack else None

    return search(dict(enumerate(classes)), slack)
