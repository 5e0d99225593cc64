"""The decorators `@kernel` and `@inline`, which mark functions for numba to compile.

Nothing is compiled or loaded until a kernel is first called, and this module imports no numba.
"""

import ctypes
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar, cast

from cliquebound.optimized.engine.argument_kinds import Inline, Kind, kind_of, word_for
from cliquebound.optimized.engine.checked import IS_CHECKED, described, raise_faults
from cliquebound.optimized.engine.loading import address_of

Function = TypeVar("Function", bound=Callable[..., Any])


class _Entry(NamedTuple):
    """A loaded kernel: its address, and a ctypes function that calls it."""

    address: int
    call: Callable[..., int]


class Kernel:
    """A compiled function, which is loaded on first use for each combination of argument kinds.

    It takes integers, arrays, `Sets` and workspaces, returns an integer, and releases the GIL. The
    cache knows a kernel by its `name`, so different closures of one function need different names.
    """

    def __init__(self, function: Callable[..., Any], name: str | None = None) -> None:
        self._function = function
        self._name = name or f"{function.__module__.rpartition('.')[2]}.{function.__name__}"
        self._entries: dict[tuple[Kind, ...], _Entry] = {}

    def __call__(self, *arguments: Any) -> int:
        if IS_CHECKED:
            table = described("argument ", dict(enumerate(arguments, 1)))
            return self.entry(*arguments).call(*table[: len(arguments)].tolist())
        return self.entry(*arguments).call(*map(word_for, arguments))

    def entry(self, *arguments: Any) -> _Entry:
        """Return the kernel as a C function, for arguments of the same kinds as these.

        Pass that function no array's address: in the checked mode it expects a descriptor there.
        """
        kinds = tuple(map(kind_of, arguments))
        if kinds not in self._entries:
            address = address_of(self._function, self._name, kinds)
            call = ctypes.CFUNCTYPE(ctypes.c_int64, *[ctypes.c_int64] * len(kinds))(address)
            if IS_CHECKED:
                raise_faults(call, address, self._name)
            self._entries[kinds] = _Entry(address, call)
        return self._entries[kinds]


def kernel(function: Function) -> Function:
    """Mark a function that Python calls. It cannot allocate, and its arrays are bare pointers."""
    return cast(Function, Kernel(function))


def inline(function: Function) -> Function:
    """Mark a function that only kernels call, and that is compiled into each of them."""
    return cast(Function, Inline(function))
