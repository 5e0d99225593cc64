"""The types of a kernel's arguments, and the one machine word that is passed for each.

They are described without numba, so that a cached kernel can be found and called without it.
"""

import ctypes
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np


@dataclass(frozen=True, eq=False)
class Kind:
    """The type of an argument: an integer, unless one of the fields says what it points to.

    It may point to an array of `dtype`, to `Sets` of `width`, or to a workspace with `fields`. Make
    one with `kind`, which interns them, so that they are compared and hashed quickly, by identity.
    """

    dtype: str = ""
    width: int = 0
    fields: tuple[tuple[str, "Kind"], ...] = ()


@dataclass(frozen=True, eq=False)
class Inline:
    """A function that is compiled into each kernel that calls it."""

    function: Callable[..., Any]


kind = cache(Kind)
_WORD = kind()


def kind_of(value: Any) -> Kind:
    if isinstance(value, np.ndarray):
        return _kind_of_array(value.dtype)
    return getattr(value, "kind", _WORD)


@cache
def _kind_of_array(dtype: np.dtype[Any]) -> Kind:
    return kind("|u1" if dtype == np.bool_ else dtype.str)


def word_for(value: Any) -> int:
    """Return the word that a kernel receives for a value: the integer itself, or an address."""
    if type(value) is int:
        return value
    if isinstance(value, np.ndarray):
        flags = value.flags
        if not flags.c_contiguous:
            raise ValueError("a kernel takes contiguous arrays only")
        if flags.writeable and value.size:  # Several times as fast as the general way.
            return ctypes.addressof(ctypes.c_char.from_buffer(value.data))
        return int(value.__array_interface__["data"][0])
    return int(getattr(value, "address", value))
