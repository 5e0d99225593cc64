"""The Python side of the checked mode, in which a kernel's bad index raises `IndexError`.

With `CLIQUEBOUND_CHECKED=1` a kernel gets, for each array or `Sets`, a pointer to a *descriptor*:
its address, its length and an error message. In place of a bad access the kernel calls `REPORT` and
returns `FAULTED`, and so does each kernel above it. `primitive.slot` and `primitive.require` emit
those checks.
"""

import ctypes
import os
import threading
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cliquebound.optimized.engine.argument_kinds import kind_of, word_for

IS_CHECKED = os.environ.get("CLIQUEBOUND_CHECKED", "") not in ("", "0")
REPORT = "cliquebound_report"
FAULTED = -0x7BAD_BAD0_BAD0_BAD0

# The words of a descriptor.
ADDRESS, LENGTH, MESSAGE = range(3)
# The messages that are compiled in. The others are keyed by a hash or by a kernel's address.
BAD_BIT, BAD_WORD, EMPTY_SET, NO_KERNEL = range(4)
_messages = {
    BAD_BIT: "bit {} is outside a set of {} bits",
    BAD_WORD: "word {} is outside a set of {} words",
    EMPTY_SET: "an empty set has no lowest member",
    NO_KERNEL: "there is no kernel at address 0",
}
_thread = threading.local()


def described(owner: str, values: Mapping[Any, Any]) -> NDArray[np.int64]:
    """Return a table with a word for each value, followed by the descriptors of the arrays.

    The word of an array or `Sets` points to its descriptor. Messages call a value `owner` + its
    key.
    """
    table = np.zeros(4 * len(values), np.int64)
    descriptors = table[len(values) :].reshape(-1, 3)
    for index, (name, value) in enumerate(values.items()):
        table[index], kind = word_for(value), kind_of(value)
        if kind.dtype or kind.width:
            message = f"index {{}} is outside {owner}{name} of length {{}}"
            _messages[hash(message)] = message
            length = value.size if kind.dtype else len(value.words)
            descriptors[index] = table[index], length, hash(message)
            table[index] = word_for(descriptors[index])
    return table


def raise_faults(call: Any, address: int, name: str) -> None:
    """Make the ctypes function `call` raise what its kernel reports."""

    def check(result: int, *_: object) -> int:
        if result == FAULTED:
            raise IndexError(", ".join(vars(_thread).pop("reports", ())))
        return result

    _messages[address] = f"in the kernel {name}"
    call.errcheck = check


def _report(message: int, index: int, length: int) -> None:
    vars(_thread).setdefault("reports", []).append(_messages[message].format(index, length))


report = ctypes.CFUNCTYPE(None, ctypes.c_int64, ctypes.c_int64, ctypes.c_int64)(_report)
