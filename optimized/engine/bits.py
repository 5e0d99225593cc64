"""The operations on bitsets (`Bits`) and on single words that kernels use.

Each is a `primitive`, which emits LLVM instructions. A kernel calls it without the `builder`, as in
``lowest(candidates)``.

Words are signed, because numba turns mixed signed and unsigned arithmetic into floating point.
"""

from llvmlite import ir

from cliquebound.optimized import tuning
from cliquebound.optimized.engine.checked import BAD_BIT, BAD_WORD, EMPTY_SET
from cliquebound.optimized.engine.primitive import (
    FLAG,
    SAME,
    WORD,
    Builder,
    Value,
    broadcast,
    call_llvm,
    is_vector,
    primitive,
    require,
    require_nonzero,
    resized,
    slot,
    words_in,
)
from cliquebound.optimized.engine.sets import WORD_BITS


def _require_bit(builder: Builder, bits: Value, vertex: Value) -> None:
    require(builder, vertex, WORD(WORD_BITS * words_in(bits.type)), WORD(BAD_BIT))


def _word(builder: Builder, bits: Value, index: Value) -> Value:
    """Emit the selection of word `index` from a set."""
    if is_vector(bits):
        return builder.extract_element(bits, index)
    if words_in(bits.type) <= tuning.WIDEST_SHIFTED:
        shift = resized(builder, builder.mul(index, WORD(WORD_BITS)), bits.type)
        return resized(builder, builder.lshr(bits, shift))
    word = resized(builder, bits)
    for other in range(1, words_in(bits.type)):
        shifted = resized(builder, builder.lshr(bits, bits.type(WORD_BITS * other)))
        word = builder.select(builder.icmp_unsigned("==", index, WORD(other)), shifted, word)
    return word


def _trailing_zeros(builder: Builder, value: Value) -> Value:
    require_nonzero(builder, value, EMPTY_SET)
    return resized(builder, call_llvm(builder, "cttz", value.type, value, FLAG(1)))


def _lowest(builder: Builder, bits: Value) -> Value:
    if not is_vector(bits):
        return _trailing_zeros(builder, bits)
    is_used = builder.icmp_unsigned("!=", bits, bits.type(None))
    index = _trailing_zeros(builder, builder.bitcast(is_used, ir.IntType(words_in(bits.type))))
    within = _trailing_zeros(builder, builder.extract_element(bits, index))
    return builder.add(builder.mul(index, WORD(WORD_BITS)), within)


def _size(builder: Builder, bits: Value) -> Value:
    counts = call_llvm(builder, "ctpop", bits.type, bits)
    if is_vector(bits):
        return call_llvm(builder, "vector.reduce.add", WORD, counts)
    return resized(builder, counts)


def _only(builder: Builder, like: Value, vertex: Value) -> Value:
    """Emit the set that holds only `vertex`, with the type of the set `like`."""
    _require_bit(builder, like, vertex)
    if not is_vector(like):
        if words_in(like.type) <= tuning.WIDEST_SHIFTED:
            return builder.shl(like.type(1), resized(builder, vertex, like.type))
        bit = builder.shl(WORD(1), builder.and_(vertex, WORD(WORD_BITS - 1)))
        only = like.type(0)
        for index in range(words_in(like.type)):
            here = builder.icmp_unsigned("==", builder.lshr(vertex, WORD(6)), WORD(index))
            word = resized(builder, builder.select(here, bit, WORD(0)), like.type)
            only = builder.or_(only, builder.shl(word, like.type(WORD_BITS * index)))
        return only
    starts = like.type([WORD(WORD_BITS * index) for index in range(words_in(like.type))])
    offsets = builder.sub(broadcast(builder, vertex, words_in(like.type)), starts)
    inside = builder.icmp_unsigned("<", offsets, like.type(WORD(WORD_BITS)))
    return builder.select(inside, builder.shl(like.type(WORD(1)), offsets), like.type(None))


def _word_pointer(builder: Builder, sets: Value, row: Value, index: Value) -> Value:
    require(builder, index, WORD(words_in(sets.type.pointee)), WORD(BAD_WORD))
    return builder.gep(builder.bitcast(slot(builder, sets, row), WORD.as_pointer()), [index])


@primitive(int)
def signed(_builder: Builder, number: Value) -> Value:
    """Return an entry of an unsigned array as a signed word, which is safe to calculate with."""
    return number


@primitive(int)
def trailing_zeros(builder: Builder, word: Value) -> Value:
    """The position of the lowest bit of a word that is not zero."""
    return _trailing_zeros(builder, word)


@primitive(int)
def width_of(_builder: Builder, bits: Value) -> Value:
    """The number of words in a set, which is a constant to the compiler."""
    return WORD(words_in(bits.type))


@primitive(int)
def word_of(builder: Builder, bits: Value, index: Value) -> Value:
    """Word `index` of a set."""
    require(builder, index, WORD(words_in(bits.type)), WORD(BAD_WORD))
    return _word(builder, bits, index)


@primitive(int)
def load_word(builder: Builder, sets: Value, row: Value, index: Value) -> Value:
    """Word `index` of ``sets[row]``. This is faster than loading the set and using `word_of`."""
    return builder.load(_word_pointer(builder, sets, row, index))


@primitive(SAME)
def less_row(builder: Builder, bits: Value, sets: Value, row: Value) -> Value:
    """``bits & ~sets[row]``, done word by word so that LLVM keeps it out of vector registers."""
    if is_vector(bits):
        return builder.and_(bits, builder.not_(builder.load(slot(builder, sets, row), align=8)))
    rest = bits.type(0)
    for index in range(words_in(bits.type)):
        shift = bits.type(WORD_BITS * index)
        struck = builder.load(_word_pointer(builder, sets, row, WORD(index)))
        word = builder.and_(resized(builder, builder.lshr(bits, shift)), builder.not_(struck))
        rest = builder.or_(rest, builder.shl(resized(builder, word, bits.type), shift))
    return rest


@primitive(int)
def opaque(builder: Builder, word: Value) -> Value:
    """Return the word unchanged, but hidden from LLVM's optimiser.

    LLVM then cannot regroup the expression with an operand that is still being loaded.
    """
    return builder.asm(ir.FunctionType(WORD, [WORD]), "", "=r,0", [word], side_effect=False)


@primitive(int)
def store_word(builder: Builder, sets: Value, row: Value, index: Value, word: Value) -> Value:
    """Set word `index` of ``sets[row]``."""
    builder.store(word, _word_pointer(builder, sets, row, index))
    return word


@primitive(bool)
def is_raised(builder: Builder, words: Value, index: Value) -> Value:
    """Whether ``words[index]`` is not zero, read anew because another thread may write it."""
    word = builder.load_atomic(slot(builder, words, index), "monotonic", 8)
    return builder.icmp_unsigned("!=", word, WORD(0))


@primitive(bool)
def is_empty(builder: Builder, bits: Value) -> Value:
    merged = call_llvm(builder, "vector.reduce.or", WORD, bits) if is_vector(bits) else bits
    return builder.icmp_unsigned("==", merged, merged.type(0))


@primitive(int)
def size_of(builder: Builder, bits: Value) -> Value:
    """The number of members of a set, or of ones in a word."""
    return _size(builder, bits)


@primitive(bool)
def is_single(builder: Builder, bits: Value) -> Value:
    """Whether the set has exactly one member."""
    return builder.icmp_unsigned("==", _size(builder, bits), WORD(1))


@primitive(int)
def lowest(builder: Builder, bits: Value) -> Value:
    """The smallest member of a set that is not empty."""
    return _lowest(builder, bits)


@primitive(SAME)
def without_lowest(builder: Builder, bits: Value) -> Value:
    if is_vector(bits):
        return builder.xor(bits, _only(builder, bits, _lowest(builder, bits)))
    return builder.and_(bits, builder.sub(bits, bits.type(1)))


@primitive(bool)
def contains(builder: Builder, bits: Value, vertex: Value) -> Value:
    _require_bit(builder, bits, vertex)
    word = _word(builder, bits, builder.lshr(vertex, WORD(6)))
    return builder.trunc(builder.lshr(word, builder.and_(vertex, WORD(WORD_BITS - 1))), FLAG)


@primitive(SAME)
def emptied(_builder: Builder, bits: Value) -> Value:
    """The empty set of the same width."""
    return bits.type(None)


@primitive(SAME)
def plus(builder: Builder, bits: Value, vertex: Value) -> Value:
    """The set with `vertex` added."""
    return builder.or_(bits, _only(builder, bits, vertex))


@primitive(SAME)
def minus(builder: Builder, bits: Value, vertex: Value) -> Value:
    """The set with `vertex` removed."""
    return builder.and_(bits, builder.not_(_only(builder, bits, vertex)))
