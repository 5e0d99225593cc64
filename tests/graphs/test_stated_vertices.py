"""A file cannot ask for many more vertices than it names."""

import tracemalloc

import pytest

from cliquebound import Graph, InputError, read_graph
from cliquebound.graphs.limits import MAX_IMPLIED_ITEMS

FILES = {
    "g.clq": "p edge {0} 1\ne 1 2\n",
    "weighted.clq": "p edge {0} 1\nn 1 5\ne 1 2\n",
    "headless.clq": "e 1 {0}\n",
    "g.mtx": "%%MatrixMarket matrix coordinate pattern symmetric\n{0} {0} 1\n2 1\n",
    "empty.mtx": "%%MatrixMarket matrix coordinate pattern symmetric\n{0} {0} 0\n",
    "g.metis": "{0} 1\n2\n1\n",
    "g.net": "*Vertices {0}\n*Edges\n1 2\n",
    "sized.txt": "{0} {0} 2\n1 2\n2 3\n",
    "snap.txt": "# Nodes: {0} Edges: 1\n1 2\n",
    "named.txt": "# Nodes: {0} Edges: 1\na b\n",
}


@pytest.mark.parametrize("name", FILES)
def test_a_huge_count_is_refused_before_memory_is_spent(saved, name):
    assert read_graph(saved(FILES[name].format(999), name)).order == 999
    path = saved(FILES[name].format(99_999_999), name)
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="counted but not named"):
            read_graph(path)
        assert tracemalloc.get_traced_memory()[1] < 10_000_000
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("command", ["solve", "solve --cover", "solve --complement", "cliques"])
def test_each_command_names_the_limit(cli, saved, command):
    status, _, err = cli(*command.split(), saved("p edge 99999999 1\ne 1 2\n"))
    assert (status, f"{MAX_IMPLIED_ITEMS:,}" in err) == (2, True)


def test_vertices_that_edges_name_do_not_count_towards_the_limit(saved):
    text = "p edge {} 2\ne 1 2\ne 3 4\n"
    assert read_graph(saved(text.format(MAX_IMPLIED_ITEMS + 4))).size == 2
    with pytest.raises(InputError, match="the edges name at most 4"):
        read_graph(saved(text.format(MAX_IMPLIED_ITEMS + 5)))


def test_the_limit_does_not_apply_to_from_edges():
    assert Graph.from_edges(MAX_IMPLIED_ITEMS + 1, []).order == MAX_IMPLIED_ITEMS + 1
