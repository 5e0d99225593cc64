"""The numba types and operators for our sets, workspaces and primitives.

Everything here goes through numba's public API for extensions.
"""

import operator
from collections.abc import Callable
from functools import cache
from types import CellType, FunctionType
from typing import Any

import numba
import numpy as np
from numba import types
from numba.extending import (
    intrinsic,
    lower_builtin,
    models,
    register_model,
    type_callable,
)

from cliquebound.optimized.engine.any_width import ANY_WIDTH, deferred, llvm_set
from cliquebound.optimized.engine.argument_kinds import Inline, Kind
from cliquebound.optimized.engine.checked import IS_CHECKED
from cliquebound.optimized.engine.primitive import PAIR, SAME, WORD, Primitive, fixed_word, slot


class BitsType(types.Type):  # type: ignore[misc]
    """The numba type of one set of `width` words."""

    def __init__(self, width: int) -> None:
        super().__init__(f"Bits{width}")
        self.width, self.llvm = width, llvm_set(width)


class SetsType(types.Type):  # type: ignore[misc]
    """The numba type of a table of sets."""

    def __init__(self, width: int) -> None:
        super().__init__(f"Sets{width}")
        self.width, self.element = width, BitsType(width)


class CheckedArrayType(types.CPointer):  # type: ignore[misc]
    """The numba type of an array in the checked mode.

    numba types its indexing as that of any pointer, but `_load` and `_store` emit the code.
    """


class WorkspaceType(types.Type):  # type: ignore[misc]
    """The numba type of a workspace: a pointer to one word for each field."""

    def __init__(self, kind: Kind) -> None:
        super().__init__(f"Workspace{id(kind)}")
        self.fields = {name: numba_type(field) for name, field in kind.fields}


@cache
def numba_type(kind: Kind) -> Any:
    if kind.fields:
        return WorkspaceType(kind)
    if kind.dtype:
        pointer = CheckedArrayType if IS_CHECKED else types.CPointer
        return pointer(numba.from_dtype(np.dtype(kind.dtype)))
    return SetsType(kind.width) if kind.width else types.int64


def linked(function: Any, compiled: Callable[[Inline], Any]) -> Any:
    """Return a copy of `function` whose primitives and inline callees are in numba's form.

    `compiled` gives that form for an inline function.
    """

    def real(value: Any) -> Any:
        if isinstance(value, Primitive):
            return _intrinsic(value)
        return compiled(value) if isinstance(value, Inline) else value

    code, known = function.__code__, function.__globals__ | _BUILTINS
    names = {name: real(known[name]) for name in code.co_names if name in known}
    cells = tuple(CellType(real(cell.cell_contents)) for cell in function.__closure__ or ())
    return FunctionType(code, names | {"__name__": __name__}, closure=cells)


def variadic(define: Callable[..., tuple[Any, Callable[..., Any]]], name: str) -> Any:
    """Return a numba intrinsic that takes any number of arguments.

    `define(*types)` gives the type of a call, and `emit(context, builder, values)` for it.
    """

    def typer(_: Any, *given: Any) -> Any:
        result, emit = define(*given)

        def generate(context: Any, builder: Any, _: Any, packed: Any) -> Any:
            values = [builder.extract_value(packed[0], index) for index in range(len(given))]
            return emit(context, builder, values)

        return result(types.StarArgTuple.from_types(given)), generate

    typer.__name__ = name
    return intrinsic(typer)


@cache
def _intrinsic(primitive: Primitive) -> Any:
    """Return a primitive as a numba intrinsic. On the stand-in width, its code is deferred."""

    def define(*given: Any) -> Any:
        results = {int: types.int64, bool: types.boolean, PAIR: types.UniTuple(types.int64, 2)}
        result = (results | {SAME: _word(given[0])})[primitive.result]

        def emit(context: Any, builder: Any, values: list[Any]) -> Any:
            pairs = zip(values, given, strict=True)
            values = [context.cast(builder, value, kind, _word(kind)) for value, kind in pairs]
            if any(getattr(kind, "width", 0) == ANY_WIDTH for kind in given):
                return deferred(builder, primitive.emit, context.get_value_type(result), *values)
            return primitive.emit(builder, *values)

        return result, emit

    return variadic(define, primitive.emit.__name__)


def _word(kind: Any) -> Any:
    """Return the 64-bit type for any integer type, and any other type unchanged."""
    return types.int64 if isinstance(kind, types.Integer) else kind


def _extreme(comparison: str) -> Any:
    """Return an intrinsic for `min` or `max` of integers.

    numba's own versions are compiled anew for each pair of types.
    """

    def define(*given: Any) -> Any:
        result = types.int32 if set(given) == {types.int32} else types.int64

        def emit(context: Any, builder: Any, values: list[Any]) -> Any:
            pairs = zip(values, given, strict=True)
            best, *others = (context.cast(builder, value, kind, result) for value, kind in pairs)
            for other in others:
                best = builder.select(builder.icmp_signed(comparison, other, best), other, best)
            return best

        return result, emit

    return variadic(define, "extreme")


_BUILTINS = {"min": _extreme("<"), "max": _extreme(">")}


def load_field(context: Any, builder: Any, workspace: WorkspaceType, table: Any, name: str) -> Any:
    """Emit the load of a workspace's field."""
    word = fixed_word(builder, table, list(workspace.fields).index(name))
    kind = context.get_value_type(workspace.fields[name])
    return word if kind == WORD else builder.inttoptr(word, kind)


def _slot(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    index = context.cast(builder, arguments[1], signature.args[1], types.int64)
    return slot(builder, arguments[0], index, inbounds=True)


def _alignment(signature: Any) -> int | None:
    """Return the alignment of a table's entries, or None for LLVM's default.

    A set is aligned only as its words are, which is less than LLVM would assume.
    """
    return 8 if isinstance(signature.args[0], SetsType) else None


def _load(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.load(_slot(context, builder, signature, arguments), align=_alignment(signature))


def _store(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    builder.store(
        arguments[2], _slot(context, builder, signature, arguments), align=_alignment(signature)
    )
    return context.get_dummy_value()


def _define_operator(operation: Any, operands: list[Any], result: Any, emit: Any) -> None:
    """Teach numba one operator directly. An `overload` would be compiled anew for each width."""

    def typed(*given: Any) -> Any:
        return result(*given) if all(map(isinstance, given, operands)) else None

    typers = [lambda a: typed(a), lambda a, b: typed(a, b), lambda a, b, c: typed(a, b, c)]
    type_callable(operation)(lambda _: typers[len(operands) - 1])
    lower_builtin(operation, *operands)(emit)


def _complement(builder: Any, bits: Any) -> Any:
    return builder.not_(bits)


def _invert(_context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    if signature.return_type.width == ANY_WIDTH:
        return deferred(builder, _complement, arguments[0].type, *arguments)
    return _complement(builder, *arguments)


def _define_bitwise(instruction: str, *operations: Any) -> None:
    def emit(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return getattr(builder, instruction)(*arguments)

    for operation in operations:
        _define_operator(operation, [BitsType] * 2, lambda first, *_: first, emit)


register_model(BitsType)(lambda manager, bits: models.PrimitiveModel(manager, bits, bits.llvm))
register_model(SetsType)(
    lambda manager, sets: models.PrimitiveModel(manager, sets, sets.element.llvm.as_pointer())
)
register_model(WorkspaceType)(
    lambda manager, workspace: models.PrimitiveModel(manager, workspace, WORD.as_pointer())
)
register_model(CheckedArrayType)(models.PointerModel)
lower_builtin(operator.getitem, CheckedArrayType, types.Integer)(_load)
lower_builtin(operator.setitem, CheckedArrayType, types.Integer, types.Any)(_store)
_define_operator(operator.getitem, [SetsType, types.Integer], lambda sets, _: sets.element, _load)
_define_operator(
    operator.setitem, [SetsType, types.Integer, BitsType], lambda *_: types.none, _store
)
_define_bitwise("and_", operator.and_, operator.iand)
_define_bitwise("or_", operator.or_, operator.ior)
_define_operator(operator.invert, [BitsType], lambda bits: bits, _invert)
