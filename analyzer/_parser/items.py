"""The phrases of one sentence. They outlive their chart, so that they can seed the next."""

from __future__ import annotations

from analyzer._base.arrays import ints
from analyzer._base.numbers import NONE

# The step of an item that no rule built.
LEAF = -1
JOIN = -2  # by the fallback
PARTIAL = 0  # the symbol of such an item


class Items:
    def __init__(self, capacity: int = 1 << 14) -> None:
        self.allocate(capacity)

    def allocate(self, capacity: int) -> None:
        self.capacity = capacity
        self.symbol = ints(capacity)
        self.score = ints(capacity)
        self.step = ints(capacity)
        self.left = ints(capacity)
        self.right = ints(capacity)

        # Tokens. The marker is the function word that shows the phrase's role, or else the head.
        self.head = ints(capacity)
        self.first = ints(capacity)
        self.last = ints(capacity)
        self.marker = ints(capacity)
        self.core = ints(capacity)  # its last binary step, or LEAF

        # The chart's lists, which need as much room as the items themselves.
        self.next_seed = ints(capacity)
        self.members = ints(capacity)
        self.merit = ints(capacity)
        self.loss = ints(capacity)  # these two are the forest's
        self.via = ints(capacity)
        self.clear()

    def clear(self) -> None:
        self.size = 0
        self.overflowed = False

    def add(self, symbol: int, score: int, step: int, left: int, right: int) -> int:
        """With no room left, set `overflowed` and return some valid item."""
        if self.size == self.capacity:
            self.overflowed = True
            return 0
        item = self.size
        self.size += 1
        self.symbol[item], self.score[item], self.step[item] = symbol, score, step
        self.left[item], self.right[item] = left, right
        return item

    def add_leaf(self, symbol: int, score: int, token: int) -> int:
        item = self.add(symbol, score, LEAF, NONE, NONE)
        self.head[item] = self.first[item] = self.last[item] = self.marker[item] = token
        self.core[item] = LEAF
        return item

    def add_phrase(
        self, symbol: int, score: int, step: int, left: int, right: int, head: int
    ) -> int:
        item = self.add(symbol, score, step, left, right)
        self.head[item], self.marker[item] = self.head[head], self.marker[head]
        self.core[item] = self.core[left] if right == NONE else step
        self.first[item] = self.first[left]
        self.last[item] = self.last[left if right == NONE else right]
        return item
