"""Send COUNT interrupts at seeded random moments, to every solver in turn, and check each result.

It runs in a process of its own, because the faults that it looks for are crashes and deadlocks.
"""

import faulthandler
import os
import random
import signal
import sys
import threading
import time
from functools import partial
from itertools import cycle, islice

import numpy as np

import cliquebound
from cliquebound import ALGORITHMS, Interrupted, as_graph
from cliquebound.graphs.monitoring.monitor import Monitor

DENSE, WIDE, SPARSE = map(as_graph, ["gnp:250,0.9", "gnp:1100,0.7", "gnp:500,0.03"])


def is_clique(graph, result):
    return graph.induced(result.members).size == result.size * (result.size - 1) // 2 > 0


def is_independent(graph, result):
    return result.size > 0 == graph.induced(result.members).size


def is_cover(graph, result):
    return bool(np.isin(graph.edges(), result.members).any(axis=1).all())


def is_colouring(graph, result):
    is_partition = sorted(sum(result.classes, [])) == list(range(graph.order))  # noqa: RUF017
    return is_partition and not any(graph.induced(members).size for members in result.classes)


def cases():
    for name, entry in ALGORITHMS.items():
        for engine in entry.engines:
            yield partial(cliquebound.max_clique, algorithm=name, engine=engine), DENSE, is_clique
    yield partial(cliquebound.max_clique, algorithm="bbmc"), WIDE, is_clique
    yield cliquebound.chromatic_number, DENSE, is_colouring
    for threads in (1, 2):
        for solve, graph, check in [
            (cliquebound.max_clique, DENSE, is_clique),
            (cliquebound.max_clique, WIDE, is_clique),
            (cliquebound.max_independent_set, SPARSE, is_independent),
            (cliquebound.min_vertex_cover, SPARSE, is_cover),
        ]:
            whole = [1 + vertex % 7 for vertex in range(graph.order)]
            for weight in (None, whole, [value / 3.1 for value in whole]):
                yield partial(solve, threads=threads, weight=weight), graph, check


def interrupted(solve, graph, delay):
    """The result after an interrupt that comes `delay` seconds after the search has begun."""
    has_begun, begin = threading.Event(), Monitor.__init__

    def beginning(*arguments, **keywords):
        has_begun.set()
        begin(*arguments, **keywords)

    def send():
        has_begun.wait()
        time.sleep(delay)
        os.kill(os.getpid(), signal.SIGINT)

    Monitor.__init__ = beginning
    (sender := threading.Thread(target=send)).start()
    try:
        solve(graph)
    except Interrupted as stop:
        return stop.result
    finally:
        Monitor.__init__ = begin
        sender.join()
    raise AssertionError("the search was not interrupted")


def main(count):
    signal.signal(signal.SIGINT, signal.default_int_handler)
    rng = random.Random(count)
    for solve, graph, is_valid in islice(cycle(cases()), count):
        faulthandler.dump_traceback_later(120, exit=True)
        result = interrupted(solve, graph, 10 ** rng.uniform(-4, -0.4))
        assert is_valid(graph, result), solve
        assert result.lower_bound <= getattr(result, "upper_bound", result.lower_bound), solve
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
        assert all(t.name.startswith("kernel ") for t in threading.enumerate()[1:]), solve
    sys.stdout.write(f"{count} valid\n")


if __name__ == "__main__":
    main(int(sys.argv[1]))
