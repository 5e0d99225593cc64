"""Stopping while a search prepares, compiles, or is inside one slow node."""

import os
import threading

import numpy as np
import pytest

from cliquebound import Graph, Interrupted, max_clique
from cliquebound.graphs import complement, families
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized.cliques.unweighted.worker import INFRA_CHROMATIC
from cliquebound.optimized.engine.sets import Sets
from cliquebound.optimized.engine.threads import call_cancellably
from cliquebound.optimized.engine.tree import BEST
from support import run_python


def test_a_kernel_that_outlasts_the_limit_is_cancelled():
    is_cancelled = threading.Event()
    monitor = Monitor(families.cycle(5), time_limit=0)
    result = monitor.run(
        "slow", lambda: call_cancellably(lambda: is_cancelled.wait(60), is_cancelled.set)
    )
    assert is_cancelled.is_set()
    assert not result.optimal


def test_a_cancelled_node_skips_its_reasoning():
    def is_settled_at_the_root(cancel):
        tree = INFRA_CHROMATIC.new_tree(Sets.from_rows(families.c5(1).matrix()))
        tree.state[BEST] = 2
        cancel(tree)
        return INFRA_CHROMATIC.resume(tree, 1)

    assert is_settled_at_the_root(lambda _: None)
    assert not is_settled_at_the_root(lambda tree: tree.cancel())


@pytest.mark.parametrize("algorithm", ["auto", "bbmc", "mcs", "bron_kerbosch"])
def test_preparing_a_large_graph_can_be_interrupted(algorithm, monkeypatch):
    monkeypatch.setattr("cliquebound.graphs.monitoring.monitor._SECONDS_BETWEEN_REPORTS", 0)
    graph = complement(
        Graph.from_edges(1100, np.random.default_rng(0).integers(1100, size=(3000, 2)))
    )

    def press_ctrl_c(_):
        raise KeyboardInterrupt

    with pytest.raises(Interrupted) as stop:
        max_clique(graph, algorithm, progress=press_ctrl_c)
    assert (stop.value.result.nodes, stop.value.result.size > 300) == (0, True)


def test_waiting_for_another_user_of_numba_counts_towards_the_time_limit(tmp_path):
    code = """
import threading, cliquebound
from numba.core.compiler_lock import global_compiler_lock
with global_compiler_lock:
    search = threading.Thread(
        target=lambda: print(cliquebound.max_clique("c5:3", "bbmc", time_limit=0.2).optimal)
    )
    search.start()
    search.join(100)
    print(search.is_alive(), flush=True)
    __import__("os")._exit(0)
"""
    done = run_python(code, env=os.environ | {"CLIQUEBOUND_CACHE_DIR": str(tmp_path)})
    assert done.stdout.split() == ["False", "False"], done.stderr
