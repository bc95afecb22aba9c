"""A word list as a trie in flat arrays: nodes in breadth-first order, siblings sorted."""

from __future__ import annotations

from array import array
from collections.abc import Mapping, Sequence

import cython

from analyzer._base.arrays import ints
from analyzer._base.hashing import search
from analyzer._base.hints import prefetch
from analyzer._base.numbers import NONE

MAX_WORD = 32  # characters in a listed word

# The Cond lists. A table holds a character of one as character * CONDITION_CODES + its code.
LEFT_COND1 = 6
RIGHT_COND1 = 7
LEFT_COND2 = 8
RIGHT_COND2 = 9
CONDITION_CODES = 16


def first_condition_met(
    conditions: Sequence[int], low: int, high: int, left: int, right: int
) -> int:
    """The first list in `conditions[low:high]` that names its neighbour, or NONE."""
    for code in range(LEFT_COND1, RIGHT_COND2 + 1 if low < high else 0):
        neighbour = left if code == LEFT_COND1 or code == LEFT_COND2 else right
        if search(conditions, low, high, neighbour * CONDITION_CODES + code) != NONE:
            return code
    return NONE


class Trie:
    def __init__(self, tables: Mapping[str, Sequence[int]]) -> None:
        self.label = tables["label"]
        self.first_child = tables["first_child"]
        self.tags = tables["classes"]  # a bit per tag; 0 where the node is no word
        self.profile = tables["profile"]
        self.frequency = tables["frequency"]
        self.first_condition = tables["first_condition"]
        self.conditions = tables["conditions"]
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
            prefetch(cython.address(self.tags[node]))
            prefetch(cython.address(self.profile[node]))
            prefetch(cython.address(self.first_child[node]))
            prefetch(cython.address(self.first_condition[node]))

    def condition_met(self, node: int, left: int, right: int) -> int:
        low, high = self.first_condition[node], self.first_condition[node + 1]
        return first_condition_met(self.conditions, low, high, left, right)

    def walk(self, chars: Sequence[int], length: int) -> int:
        """The node of the word in `chars`, or NONE if it is not listed."""
        node = 0
        for i in range(length):
            node = self.child(node, chars[i])
            if node == NONE:
                return NONE
        return node if self.tags[node] else NONE

    def find(self, word: str) -> int:
        """The same for a normalised string."""
        return self.walk(array("i", map(ord, word)), len(word))
