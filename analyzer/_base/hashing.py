"""The hash function of every feature, and look-ups in flat tables."""

from __future__ import annotations

from array import array
from collections.abc import Mapping, Sequence

from analyzer._base.numbers import NONE

# A row of weights starts anywhere in its hashed table, so the table runs on by a row's length.
ROW_PADDING = 64  # in the lattice's tables
SLOTS = 2048  # in the parsers', where a row has a slot for each step and symbol


def mix(a: int, b: int) -> int:
    """Hash two 31-bit numbers to one, without ever overflowing 63 bits."""
    product = (a + 0x3C6EF372) * 0x2545F491 + b * 0x61C88647
    product = ((product ^ (product >> 29)) & 0x7FFFFFFF) * 0x6A09E667
    return (product >> 24) & 0x7FFFFFFF


def hash_table(values: Mapping[int, int]) -> array[int]:
    """Keys and values by turns, with linear probing; at most half full."""
    table = array("i", [NONE]) * (4 << len(values).bit_length())
    mask = len(table) - 2
    for key, value in values.items():
        place = key & mask
        while table[place] != NONE:
            place = (place + 2) & mask
        table[place], table[place + 1] = key, value
    return table


def probe(table: Sequence[int], key: int) -> int:
    """The value of `key` in a `hash_table`, or NONE."""
    mask = len(table) - 2
    place = key & mask
    while table[place] != NONE:
        if table[place] == key:
            return table[place + 1]
        place = (place + 2) & mask
    return NONE


def value_of(table: Sequence[int], key: int) -> int:
    """The same for a table of counts, in which an absent key has 0."""
    return max(0, probe(table, key))


def search(values: Sequence[int], low: int, high: int, wanted: int) -> int:
    """The index of `wanted` in the sorted `values[low:high]`, or NONE."""
    count = high - low
    if count <= 0:
        return NONE
    while count > 1:
        half = count >> 1
        low += half if values[low + half] <= wanted else 0
        count -= half
    return low if values[low] == wanted else NONE
