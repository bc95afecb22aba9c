"""A word list as a trie in flat arrays: nodes in breadth-first order, siblings sorted."""

from __future__ import annotations

from array import array
from collections.abc import Mapping, Sequence

import cython

from analyzer._engine.arrays import ints

if not cython.compiled:
    from analyzer._engine.codes import NONE, prefetch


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


def probe(table: Sequence[int], key: int) -> int:
    """The value of `key` in a table made by `hash_table`, or NONE."""
    mask = len(table) - 2
    place = key & mask
    while table[place] != NONE:
        if table[place] == key:
            return table[place + 1]
        place = (place + 2) & mask
    return NONE


class Lexicon:
    def __init__(self, tables: Mapping[str, Sequence[int]]) -> None:
        self.label = tables["label"]
        self.first_child = tables["first_child"]
        self.classes = tables["classes"]  # a bit per tag; 0 where the node is no word
        self.profile = tables["profile"]
        self.frequency = tables["frequency"]
        self.first_condition = tables["first_condition"]
        self.conditions = tables["conditions"]  # character * 16 + the code of its list
        self.first_level = ints(0x10000)  # the root has too many children to search
        for node in range(self.first_child[0], self.first_child[1]):
            if 0 <= self.label[node] < 0x10000:
                self.first_level[self.label[node]] = node

    def child(self, node: int, code: int) -> int:
        if node == 0 and code < 0x10000:
            return self.first_level[code] or NONE
        return search(self.label, self.first_child[node], self.first_child[node + 1], code)

    def anticipate(self, chars: Sequence[int], length: int) -> None:
        """Ask memory for all the nodes of two characters at once, ahead of the walks."""
        for i in range(length - 1):
            node = self.child(0, chars[i])
            node = NONE if node == NONE else self.child(node, chars[i + 1])
            node = max(node, 0)
            prefetch(cython.address(self.classes[node]))
            prefetch(cython.address(self.profile[node]))
            prefetch(cython.address(self.first_child[node]))
            prefetch(cython.address(self.first_condition[node]))

    def has_condition(self, node: int, condition: int, code: int) -> bool:
        low, high = self.first_condition[node], self.first_condition[node + 1]
        return low < high and search(self.conditions, low, high, code * 16 + condition) != NONE

    def walk(self, chars: Sequence[int], length: int) -> int:
        """The node of the word in `chars`, or NONE if it is not listed."""
        node = 0
        for i in range(length):
            node = self.child(node, chars[i])
            if node == NONE:
                return NONE
        return node if self.classes[node] else NONE

    def find(self, word: str) -> int:
        """The same for a normalised string."""
        return self.walk(array("i", map(ord, word)), len(word))
