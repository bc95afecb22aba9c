"""Flat scratch arrays: C buffers when compiled, plain Python numbers when not."""

from __future__ import annotations

import mmap
from array import array
from typing import Any

_LAZY = 1 << 16  # bytes from which an array takes memory only as it is used


def _zeros(typecode: str, size: int) -> Any:
    length = array(typecode).itemsize * size
    if length < _LAZY:
        return array(typecode, bytes(length))
    # A private mapping, or a forked child would scribble on its parent's.
    return memoryview(mmap.mmap(-1, length, access=mmap.ACCESS_COPY)).cast(typecode)  # type: ignore[call-overload]


def ints(size: int) -> array[int]:
    return _zeros("i", size)  # type: ignore[no-any-return]


def longs(size: int) -> array[int]:
    return _zeros("q", size)  # type: ignore[no-any-return]


def doubles(size: int) -> array[float]:
    return _zeros("d", size)  # type: ignore[no-any-return]


def shorts(size: int) -> array[int]:
    return _zeros("h", size)  # type: ignore[no-any-return]
