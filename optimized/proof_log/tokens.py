"""Tokens: the form in which kernels write proof steps, and their conversion to JSON.

A token is an integer in an array. One that is not negative is a number. A negative one is a *mark*,
which stands for a bracket or a key.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from cliquebound.optimized import tuning
from cliquebound.optimized.engine.bits import is_empty, lowest, without_lowest
from cliquebound.optimized.engine.jit import inline, kernel
from cliquebound.optimized.engine.sets import Bits
from cliquebound.optimized.engine.tree import Words
from cliquebound.optimized.engine.workspace import Workspace

# Mark m is spelt `_SPELLINGS[~m]`. Each key but "bound" also opens a list.
_KEYS: tuple[str, ...] = ("branch", "classes", "shares", "absorbed", "amounts", "blocks", "bounds")
_KEYS += ("learn", "by", "forget", "pay", "fold", "drop", "part", "complement")
_SPELLINGS = ["]", "}\n", "{", "[", *(f'"{key}":[' for key in _KEYS), '"bound":']
CLOSE, END, BEGIN, OPEN, BRANCH, CLASSES, SHARES, ABSORBED, AMOUNTS, BLOCKS, BOUNDS = range(
    -1, -12, -1
)
LEARN, BY, FORGET, PAY, FOLD, DROP, PART, COMPLEMENT, BOUND = range(-12, -21, -1)

# The room for a mark's spelling, and the most text that one token and its comma can take.
_MARK_BYTES, _MOST_BYTES = 16, 21
_MARKS = np.array(_SPELLINGS, dtype=f"S{_MARK_BYTES}").view(np.uint8)
_COMMA, _ZERO = b",0"


@dataclass(eq=False)
class Tokens(Workspace):
    """A buffer of tokens, of which the first `count[0]` of `items` are in use.

    A search's vertex v is `names[v]` in the certificate.
    """

    items: Words
    count: Words
    names: Words

    @classmethod
    def allocate(cls, names: Words, longest_step: int) -> Self:
        # Untouched pages cost no memory.
        items = np.empty(tuning.TOKENS_PER_SLICE + longest_step, dtype=np.int64)
        return cls(items, np.zeros(1, dtype=np.int64), np.ascontiguousarray(names, dtype=np.int64))

    def take_text(self) -> bytes:
        """Empty the buffer, and return its tokens as JSON text."""
        count, self.count[0] = int(self.count[0]), 0
        return spelled(self.items[:count])


def spelled(items: Words) -> bytes:
    """Return the JSON text of these tokens."""
    text = np.empty(_MOST_BYTES * len(items) + _MARK_BYTES, dtype=np.uint8)
    return text[: _spell(items, len(items), _MARKS, text)].tobytes()


@inline
def is_full(tokens: Tokens) -> bool:
    """Whether the kernel must return to Python. Until then there is room for the longest step."""
    return bool(tokens.count[0] >= tuning.TOKENS_PER_SLICE)


@inline
def put(tokens: Tokens, token: int) -> None:
    tokens.items[tokens.count[0]] = token
    tokens.count[0] += 1


@inline
def put_set(tokens: Tokens, members: Bits) -> None:
    """Write a set as a list of its members' numbers in the certificate."""
    put(tokens, OPEN)
    while not is_empty(members):
        put(tokens, tokens.names[lowest(members)])
        members = without_lowest(members)
    put(tokens, CLOSE)


@kernel
def _spell(items: Words, count: int, marks: NDArray[np.uint8], text: NDArray[np.uint8]) -> int:
    """Write `count` tokens to `text` as JSON, and return the number of bytes."""
    end, follows_a_value = 0, False
    for index in range(count):
        token = items[index]
        text[end] = _COMMA
        end += follows_a_value and token != CLOSE and token != END
        follows_a_value = token >= CLOSE
        if token < 0:
            place = _MARK_BYTES * ~token
            while marks[place]:
                text[end] = marks[place]
                end, place = end + 1, place + 1
            continue
        rest = token
        while rest >= 10:
            end, rest = end + 1, rest // 10
        place, end = end, end + 1
        while token >= 10:
            text[place] = _ZERO + token % 10
            place, token = place - 1, token // 10
        text[place] = _ZERO + token
    return end
