"""Kernels that index out of range, as a script that test_checked.py runs in the checked mode."""

import json
import threading
from dataclasses import dataclass

import numpy as np

from cliquebound.graphs import families
from cliquebound.graphs.monitoring.monitor import Monitor
from cliquebound.optimized.cliques.unweighted.infra_chromatic import (
    empty_and_unit_classes,
    store_in_planes,
)
from cliquebound.optimized.engine.bits import (
    contains,
    is_raised,
    less_row,
    load_word,
    lowest,
    plus,
    size_of,
    store_word,
    word_of,
)
from cliquebound.optimized.engine.jit import Kernel, inline
from cliquebound.optimized.engine.primitive import call_kernel
from cliquebound.optimized.engine.renumbering import copy_induced
from cliquebound.optimized.engine.sets import Sets
from cliquebound.optimized.engine.threads import call_cancellably
from cliquebound.optimized.engine.workspace import Workspace
from cliquebound.optimized.listing import pool
from cliquebound.optimized.listing.request import Settings, Sizes


@dataclass(eq=False)
class Own(Workspace):
    numbers: np.ndarray
    words: np.ndarray
    rows: Sets


@inline
def write(numbers, index):
    numbers[index] = 1


def access(own, way, index):
    """Use `index` in the manner that ``WAYS[way]`` names."""
    rows = own.rows
    if way == 0:
        write(own.numbers, index)
    elif way == 1:
        return own.numbers[index]
    elif way == 2:
        rows[index] = rows[0]
    elif way == 3:
        return size_of(rows[index])
    elif way == 4:
        return load_word(rows, index, 0)
    elif way == 5:
        store_word(rows, 0, index, 1)
    elif way == 6:
        return word_of(rows[0], index)
    elif way == 7:
        return size_of(less_row(rows[0], rows, index))
    elif way == 8:
        return size_of(plus(rows[0], index))
    elif way == 9:
        return int(contains(rows[0], index))
    elif way == 10:
        return lowest(rows[index])
    elif way == 11:
        return int(is_raised(own.words, index))
    elif way == 12:
        store_in_planes(rows, index, rows[0])
    elif way == 13:
        return empty_and_unit_classes(rows, 0, index, rows[0])[0]
    else:
        copy_induced(rows, own.numbers, index, rows, own.words, 1)
    return 0


WAYS = [
    *("write", "read", "write row", "read row", "load_word", "store_word", "word_of", "less_row"),
    *(
        "plus",
        "contains",
        "lowest",
        "is_raised",
        "store_in_planes",
        "empty_and_unit_classes",
        "copy_induced",
    ),
]
inner = Kernel(access, "inner")
outer = Kernel(lambda entry, own, index: call_kernel(entry, own, 0, index) + 1, "outer")
bare = Kernel(lambda numbers, index: numbers[index], "bare")


def outcome(call, *arguments):
    try:
        call(*arguments)
    except IndexError as error:
        return str(error)
    return None


def list_with_faulty_helpers(own):
    def advance(*arguments):
        is_helper = threading.current_thread() is not threading.main_thread()
        return inner(own, 0, 4) if is_helper else real(*arguments)

    real, pool.advance, pool.tuning.LISTING_SLICE = pool.advance, advance, 100
    graph = families.gnp(40, 0.5, 1)
    list(pool.searched_counts(graph, Sizes(), Settings(threads=2), Monitor(graph)))


def outcomes(width, cases):
    """Return the message of the IndexError that each case raises, or None if it raises none."""
    memory = np.zeros(6, np.uint16)
    own = Own(memory[1:5], np.zeros(3, np.int64), Sets(12, width))
    own.rows.words[0, 0] = 1
    found = {
        way: [outcome(inner, own, WAYS.index(way), index) for index in indices]
        for way, indices in cases.items()
    }
    entry, monitor = inner.entry(own, 0, 0).address, Monitor(families.cycle(5))
    found["by address"] = [outcome(outer, entry, own.address, index) for index in (3, 4)]
    found["address 0"] = outcome(outer, 0, own.address, 0)
    found["argument"] = outcome(bare, own.numbers, 4)
    found["watched"] = outcome(
        monitor.run, "", lambda: call_cancellably(lambda: inner(own, 0, 4), print)
    )
    if width == 2:
        found["worker"] = outcome(list_with_faulty_helpers, own)
    return found | {"memory": memory.tolist()}


if __name__ == "__main__":
    print(json.dumps({width: outcomes(int(width), cases) for width, cases in json.loads(input())}))  # noqa: T201
