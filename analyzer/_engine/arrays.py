"""Flat scratch arrays: C buffers when compiled, plain Python numbers when not."""

from __future__ import annotations

from array import array


def ints(size: int) -> array[int]:
    return array("i", bytes(4 * size))


def longs(size: int) -> array[int]:
    return array("q", bytes(8 * size))


def doubles(size: int) -> array[float]:
    return array("d", bytes(8 * size))
