"""Compiling a kernel with numba. This module is imported only if the cache lacks a kernel.

`numba_private` is tried first, because its code can be stored. If numba's private API has changed,
the public one is used, and every run compiles.
"""

import logging
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from threading import Event
from typing import Any

import numba
from numba.extending import overload_attribute

from cliquebound.optimized.engine import machine_code
from cliquebound.optimized.engine.argument_kinds import Inline, Kind, kind
from cliquebound.optimized.engine.bits import size_of
from cliquebound.optimized.engine.checked import IS_CHECKED
from cliquebound.optimized.engine.lowering import (
    WorkspaceType,
    linked,
    load_field,
    numba_type,
    variadic,
)

_log = logging.getLogger("cliquebound")


def compiled(function: Any, kinds: Sequence[Kind], is_queuing: Event) -> bytes | int:
    """Return the kernel's object code, or with numba's public API the kernel's address.

    `is_queuing` is set while this waits for another user of numba to release its compiler.
    """
    with _jit_enabled():
        try:
            return _object_code(function, kinds, is_queuing)
        except Exception:
            cause = _private_api_failure()
            if cause is None or IS_CHECKED:  # Only our own entry can return a fault.
                raise
        _warn_of_public_path(cause)
        return int(_public_entry(function, tuple(map(numba_type, kinds))).address)


def _object_code(function: Any, kinds: Sequence[Kind], is_queuing: Event) -> bytes:
    from cliquebound.optimized.engine import numba_private

    is_queuing.set()
    with numba_private.compiler_lock:
        is_queuing.clear()
        module = numba_private.whole_module(function, kinds, machine_code.ENTRY)
        return machine_code.object_code(module)


@cache
def _private_api_failure() -> str | None:
    """Return why a known good kernel fails to compile, or None if numba is not at fault."""
    fields = ("rows", kind(width=1)), ("count", kind()), ("sizes", kind("<u2"))
    try:
        _object_code(_known_good_kernel, [kind(fields=fields)], Event())
    except Exception as error:
        return f"{type(error).__name__}: {error}".partition("\n")[0]
    return None


_known_good_callee: Any = Inline(lambda rows, row: size_of(rows[0] & ~rows[row]))


def _known_good_kernel(own: Any) -> None:
    """A small kernel that uses a workspace, sets, an array, a primitive and an inline function."""
    for row in range(own.count):
        own.sizes[row] = _known_good_callee(own.rows, row)


@contextmanager
def _jit_enabled() -> Iterator[None]:
    """Override `NUMBA_DISABLE_JIT`, because a kernel cannot run as plain Python."""
    was_disabled, numba.config.DISABLE_JIT = numba.config.DISABLE_JIT, False
    try:
        yield
    finally:
        numba.config.DISABLE_JIT = was_disabled


@cache
def _public_entry(function: Any, arguments: tuple[Any, ...]) -> Any:
    """Compile a kernel as a C function through numba's public API."""
    _define_fields(arguments)
    result = numba.void if function.__annotations__.get("return", int) is None else numba.int64
    return numba.cfunc(result(*arguments), error_model="numpy")(linked(function, _dispatcher))


def _define_fields(kinds: Iterable[Any]) -> None:
    """Teach numba's public API to read each field of these workspaces, and of those in them."""
    for one in kinds:
        if isinstance(one, WorkspaceType):
            for name in one.fields:
                _define_field(name)
            _define_fields(one.fields.values())


@cache
def _define_field(name: str) -> None:
    def define(kind: WorkspaceType) -> Any:
        return kind.fields[name], lambda c, builder, own: load_field(c, builder, kind, own[0], name)

    load = variadic(define, name)
    overload_attribute(WorkspaceType, name)(
        lambda own: (lambda own: load(own)) if name in own.fields else None
    )


@cache
def _dispatcher(inline: Inline) -> Any:
    """Return an inline function in the form in which numba's public API can call it."""
    function = linked(inline.function, _dispatcher)
    return numba.njit(forceinline=True, error_model="numpy", no_cpython_wrapper=True)(function)


@cache
def _warn_of_public_path(cause: str) -> None:
    _log.warning(
        "numba %s lacks what the cache needs (%s), so every run compiles", numba.__version__, cause
    )
