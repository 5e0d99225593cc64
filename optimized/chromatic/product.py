"""Proving that k colours are too few, by clause learning on the product of the graph with K(k).

The product has a vertex for each vertex and colour. Two are adjacent if they have the same vertex,
or the same colour and adjacent vertices. A colouring is an independent set that has every vertex.
"""

import numpy as np

from cliquebound.graphs import Graph
from cliquebound.optimized.chromatic.parts import Part, Reason
from cliquebound.optimized.engine.matrices import Indices
from cliquebound.optimized.independent_sets.cdcl import Learner
from cliquebound.optimized.independent_sets.clique_partition import CliquePartition
from cliquebound.optimized.proof_log.log import line
from cliquebound.optimized.search.steps import Steps, time_slices


def prove_refutation(part: Part) -> Steps:
    """The subsolver: find a proof for a number of colours that was refuted without one.

    The part's clique is coloured in advance.
    """
    slices = time_slices()
    while True:
        colours, clique = part.refuted, part.clique
        product, cells = _product(part.graph, colours, clique)
        vertices, wanted = cells // colours, part.graph.order - len(clique)
        log = part.new_log(part.names[vertices] * colours + cells % colours)
        assert log is not None
        yield 20 * product.size
        if len(np.unique(vertices)) < wanted:  # The clique leaves some vertex no colour.
            if product.order:
                CliquePartition(product, labels=vertices.astype(np.int32)).note(log)
        else:
            learner = Learner(product, vertices.astype(np.int32), wanted, log)
            while not learner.is_refuted and colours == part.refuted:
                if learner.run(next(slices)) is not None:
                    raise AssertionError("the SAT solver refuted a possible number of colours")
                yield learner.ticks
            if learner.is_refuted:
                learner.note_refutation()
        if log.bound < wanted:
            proof = [line(product=part.names[clique].tolist()), log.proof]
            part.raise_lower(colours + 1, Reason("exhaustive search", part.names, proof))
            yield 0


def _product(graph: Graph, colours: int, clique: list[int]) -> tuple[Graph, Indices]:
    """The product without what the clique's colours rule out, and its `cells`.

    Its vertex i stands for the vertex and the colour ``divmod(cells[i], colours)``.
    """
    is_allowed = np.ones((graph.order, colours), np.bool_)
    for colour, vertex in enumerate(clique):
        is_allowed[graph.neighbours(vertex), colour] = is_allowed[vertex] = False
    cell = np.arange(is_allowed.size).reshape(is_allowed.shape)
    same_colour = cell[graph.edges()].transpose(0, 2, 1).reshape(-1, 2)
    same_vertex = cell[:, np.transpose(np.triu_indices(colours, 1))].reshape(-1, 2)
    whole = Graph.from_edges(cell.size, np.concatenate([same_colour, same_vertex]))
    return whole.part(cells := np.flatnonzero(is_allowed)), cells
