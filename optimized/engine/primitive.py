"""Primitives: kernel operations that are defined by their LLVM instructions.

This module has the decorator `@primitive`, and helpers that emit common instructions.
"""

from collections.abc import Callable
from typing import Any, TypeAlias, cast

from llvmlite import ir

from cliquebound.optimized.engine import checked
from cliquebound.optimized.engine.sets import WORD_BITS

Value: TypeAlias = Any
Builder: TypeAlias = Any

SAME, PAIR = "same", "pair"
FLAG = ir.IntType(1)
WORD = ir.IntType(WORD_BITS)
# numba's error status. A function that returns it makes all its callers return too.
_FAILED = ir.IntType(32)(1)


class Primitive:
    """An operation whose instructions `emit` writes. `lowering` makes it known to numba."""

    def __init__(self, result: type | str, emit: Callable[..., Value]) -> None:
        self.result, self.emit = result, emit


def primitive(result: type | str) -> Callable[[Callable[..., Value]], Callable[..., Any]]:
    """Return a decorator that makes `emit(builder, *values)` callable in kernels.

    Every integer argument arrives as a 64-bit word. `result` is `int`, `bool`, a `PAIR` of words,
    or the `SAME` type as the first argument.
    """
    return lambda emit: cast(Callable[..., Any], Primitive(result, emit))


def call_llvm(builder: Builder, name: str, result: Any, *arguments: Value) -> Value:
    """Emit a call of the LLVM intrinsic `name`, in its version for the first argument's type."""
    kind = arguments[0].type
    suffix = f"v{kind.count}{kind.element}" if is_vector(arguments[0]) else str(kind)
    return call_symbol(builder, f"llvm.{name}.{suffix}", result, *arguments)


def call_symbol(builder: Builder, symbol: str, result: Any, *arguments: Value) -> Value:
    """Emit a call of the function `symbol`, which is declared if the module lacks it."""
    module, signature = builder.module, ir.FunctionType(result, [one.type for one in arguments])
    function = module.globals.get(symbol) or ir.Function(module, signature, symbol)
    return builder.call(function, arguments)


def slot(
    builder: Builder, table: Value, index: Value, span: int = 1, inbounds: bool = False
) -> Value:
    """Emit the address of ``table[index]``, from which `span` entries will be used.

    Every access must come through here, because in the checked mode `table` points to a descriptor.
    """
    if checked.IS_CHECKED:
        words = builder.bitcast(table, WORD.as_pointer())
        length, message = (fixed_word(builder, words, i) for i in (checked.LENGTH, checked.MESSAGE))
        require(builder, index, length, message)
        if span > 1:
            require(builder, builder.add(index, WORD(span - 1)), length, message)
        table = builder.inttoptr(fixed_word(builder, words, checked.ADDRESS), table.type)
    return builder.gep(table, [index], inbounds=inbounds)


def require(builder: Builder, index: Value, length: Value, message: Value) -> None:
    """In the checked mode, report a fault and leave unless 0 <= `index` < `length`."""
    if checked.IS_CHECKED:
        with builder.if_then(builder.icmp_unsigned(">=", index, length), likely=False):
            call_symbol(builder, checked.REPORT, ir.VoidType(), message, index, length)
            builder.ret(_FAILED)


def require_nonzero(builder: Builder, value: Value, message: int) -> None:
    """In the checked mode, report the fault `message` and leave if `value` is zero."""
    if checked.IS_CHECKED:
        count = resized(builder, builder.icmp_unsigned("!=", value, value.type(0)))
        require(builder, WORD(0), count, WORD(message))


@primitive(int)
def call_kernel(builder: Builder, address: Value, *words: Value) -> Value:
    """Call the kernel at this `Kernel.entry` address. A workspace is passed as its address."""
    require_nonzero(builder, address, checked.NO_KERNEL)
    signature = ir.FunctionType(WORD, [WORD] * len(words))
    result = builder.call(builder.inttoptr(address, signature.as_pointer()), words)
    if checked.IS_CHECKED:
        with builder.if_then(builder.icmp_signed("==", result, WORD(checked.FAULTED))):
            builder.ret(_FAILED)
    return result


def fixed_word(builder: Builder, words: Value, index: int) -> Value:
    """Emit the load of a word that no kernel writes.

    The load is marked as invariant. Otherwise LLVM would repeat it after every store.
    """
    word = builder.load(builder.gep(words, [WORD(index)]))
    word.set_metadata("invariant.load", builder.module.add_metadata([]))
    return word


def is_vector(value: Value) -> bool:
    return isinstance(value.type, ir.VectorType)


def broadcast(builder: Builder, value: Value, count: int) -> Value:
    """Emit a vector of `count` copies of `value`."""
    vector = builder.insert_element(ir.VectorType(value.type, count)(None), value, WORD(0))
    return builder.shuffle_vector(vector, vector, ir.VectorType(ir.IntType(32), count)(None))


def as_words(builder: Builder, bits: Value) -> Value:
    """A set as a vector of its words."""
    return builder.bitcast(bits, ir.VectorType(WORD, words_in(bits.type)))


def words_in(kind: Any) -> int:
    """The width of a set of this LLVM type."""
    return int(kind.count if isinstance(kind, ir.VectorType) else kind.width // WORD_BITS)


def resized(builder: Builder, value: Value, kind: Any = WORD) -> Value:
    """Emit an integer extended with zeros, or truncated, to the type `kind`."""
    return (builder.zext if value.type.width < kind.width else builder.trunc)(value, kind)
