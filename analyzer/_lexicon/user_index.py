"""Walk the user's entries as if they were a trie, by narrowing a range of their sorted list."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from analyzer._base.numbers import NONE
from analyzer._lexicon.trie import first_condition_met

if TYPE_CHECKING:
    from analyzer._base.tables import Tables


# What an entry asks for.
PREFERRED = 0
OFFERED = 1  # as PREFERRED, but the parser may prefer its parts
FORCED = 2
APART = 3
OVERRIDING = 4  # it takes the place of the listed entry, or removes it


class UserIndex:
    def __init__(self) -> None:
        self.size = self.low = self.high = self.depth = 0
        self.has_overrides = False

    def use(self, order: Sequence[int], columns: Tables, has_overrides: bool) -> None:
        """`order` has the rows that are in force, sorted by word. user_rows.py has the columns."""
        self.order, self.size, self.has_overrides = order, len(order), has_overrides
        self.chars, self.first_char = columns["chars"], columns["first_char"]
        self.conditions, self.first_condition = columns["conditions"], columns["first_condition"]
        self.tags, self.profile = columns["tags"], columns["profile"]
        self.mode, self.strength = columns["mode"], columns["strength"]
        self.class_set = columns["class_set"]

    def begin(self) -> None:
        self.low, self.high, self.depth = 0, self.size, 0

    def narrow(self, code: int) -> bool:
        """Keep the words that have this character next, and say whether there are any."""
        self.low = self.first_above(code - 1)
        self.high = self.first_above(code)
        self.depth += 1
        return self.low < self.high

    def first_above(self, code: int) -> int:
        low, high = self.low, self.high
        while low < high:
            middle = (low + high) >> 1
            row = self.order[middle]
            at = self.first_char[row] + self.depth
            if at < self.first_char[row + 1] and self.chars[at] > code:
                high = middle
            else:
                low = middle + 1
        return low

    def narrow_by(self, chars: Sequence[int], start: int, end: int) -> bool:
        for i in range(start, end):
            if not self.narrow(chars[i]):
                return False
        return True

    def row(self) -> int:
        """That of the word which the characters so far spell, or NONE."""
        row = self.order[self.low]
        return row if self.first_char[row + 1] - self.first_char[row] == self.depth else NONE

    def condition_met(self, row: int, left: int, right: int) -> int:
        low, high = self.first_condition[row], self.first_condition[row + 1]
        return first_condition_met(self.conditions, low, high, left, right)
