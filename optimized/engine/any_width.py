"""Translating a kernel to LLVM's language once, for bitsets of all widths.

Translating is the slowest part of compiling. So sets get a stand-in type, and each primitive on
them becomes a call to a function that is only declared. For a real width, the type is replaced in
the module's text and those functions are defined.
"""

from collections.abc import Callable, Iterable
from typing import Any

from llvmlite import ir

from cliquebound.optimized.engine.argument_kinds import Kind, kind
from cliquebound.optimized.engine.primitive import WORD, Builder, Value, call_symbol
from cliquebound.optimized.engine.sets import WIDEST_SCALAR, WORD_BITS

# The width of the stand-in type. No real set has it, because their widths are powers of two.
ANY_WIDTH = 7

_declared: dict[str, tuple[Callable[..., Value], Any]] = {}


def llvm_set(width: int) -> Any:
    """Return the LLVM type of a set of `width` words: an integer, or a vector if it is wide."""
    return ir.IntType(WORD_BITS * width) if width <= WIDEST_SCALAR else ir.VectorType(WORD, width)


def widths_in(kinds: Iterable[Kind]) -> set[int]:
    """Return the widths of all the sets in these arguments and their fields."""
    found = set()
    for one in kinds:
        found |= {one.width, *widths_in(field for _, field in one.fields)}
    return found - {0}


def of_any_width(one: Kind) -> Kind:
    """Return the same kind of argument, with the stand-in width for all its sets."""
    if one.fields:
        return kind(fields=tuple((name, of_any_width(field)) for name, field in one.fields))
    return kind(width=ANY_WIDTH) if one.width else one


def deferred(builder: Builder, emit: Callable[..., Value], result: Any, *values: Value) -> Value:
    """Emit a call of a function that `definitions` will later make from `emit`."""
    name = f"{emit.__module__}.{emit.__name__}"
    _declared[name] = emit, ir.FunctionType(result, [value.type for value in values])
    return call_symbol(builder, name, result, *values)


def at_width(text: str, width: int) -> str:
    """Return a module's text with the stand-in type replaced by that of `width` words."""
    empty = f"<{', '.join([str(WORD(0))] * ANY_WIDTH)}>"
    return text.replace(empty, "zeroinitializer").replace(
        str(llvm_set(ANY_WIDTH)), str(llvm_set(width))
    )


def definitions(module: Any, needed: Iterable[str], width: int) -> str:
    """Define in an empty `module` the `needed` functions that were deferred. Return its text."""

    def real(stand_in: Any) -> Any:
        if getattr(stand_in, "pointee", None) == llvm_set(ANY_WIDTH):
            return llvm_set(width).as_pointer()
        return llvm_set(width) if stand_in == llvm_set(ANY_WIDTH) else stand_in

    for name in filter(_declared.__contains__, needed):
        emit, signature = _declared[name]
        signature = ir.FunctionType(real(signature.return_type), list(map(real, signature.args)))
        function = ir.Function(module, signature, name)
        function.attributes.add("alwaysinline")
        builder = ir.IRBuilder(function.append_basic_block())
        builder.ret(emit(builder, *function.args))
    return str(module)
