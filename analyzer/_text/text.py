"""Normalise: cut a line into sentences of units. Only this stage knows offsets.

A unit is what no word boundary may divide (see units.py). White space belongs to no unit.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from analyzer._base.arrays import ints
from analyzer._base.characters import (
    COMBINING,
    GLUE,
    INVISIBLE,
    LETTER,
    MAX_USER_WORD,
    PAUSE,
    SPACE,
    SYMBOL,
)
from analyzer._base.hashing import mix
from analyzer._text.sentences import SentenceEnds
from analyzer._text.units import DIGITS, LETTERS, Units

MAX_UNITS = 512  # in a sentence


class Text:
    def __init__(self, tables: Mapping[str, Sequence[int]]) -> None:
        self.units = Units(tables)
        self.ends = SentenceEnds(self.units)
        self.size = 0
        self.start = ints(MAX_UNITS)
        self.end = ints(MAX_UNITS)
        self.kind = ints(MAX_UNITS)
        self.shape = ints(MAX_UNITS)
        self.spaced = ints(MAX_UNITS)  # white space comes before the unit
        self.symbol = ints(MAX_UNITS)  # what the model sees
        self.first_char = ints(MAX_UNITS + 1)
        self.chars = ints(MAX_UNITS * (MAX_USER_WORD + 1))  # what the lexicon sees

    def load(self, line: str, position: int, whole: bool = False) -> int:
        """Read the sentence that starts at `position`; return where the next one starts.

        With `whole`, no stop or line break ends it.
        """
        self.size = 0
        self.ends.begin()
        while True:
            after_previous = position
            while position < len(line) and self.units.kind_at(line, position) == SPACE:
                if self.size and not whole and line[position] in "\n\r\u2028\u2029":
                    return position
                position += 1
            if position == len(line):
                return position
            kind = self.ends.kind_at(line, position)
            if self.ends.ends_before(line, position, kind) and not whole:
                return position
            if self.size == MAX_UNITS:
                return self.end_at_last_pause()
            self.ends.take(line, position, kind)
            self.spaced[self.size] = position > after_previous
            position = self.read_unit(line, position, kind)

    def copy(self, other: Text) -> None:
        """Take the sentence that another has loaded."""
        self.size = other.size
        for unit in range(self.size):
            self.start[unit], self.end[unit] = other.start[unit], other.end[unit]
            self.kind[unit], self.shape[unit] = other.kind[unit], other.shape[unit]
            self.spaced[unit], self.symbol[unit] = other.spaced[unit], other.symbol[unit]
            self.first_char[unit + 1] = other.first_char[unit + 1]
        for i in range(self.first_char[self.size]):
            self.chars[i] = other.chars[i]

    def word_key(self, start: int, end: int) -> int:
        """A hash of these units, as the models see them."""
        key = 0
        for unit in range(start, end):
            key = mix(key, self.symbol[unit])
        return key

    def char_before(self, unit: int) -> int:
        return self.chars[self.first_char[unit] - 1] if unit > 0 else 0

    def char_at(self, unit: int) -> int:
        return self.chars[self.first_char[unit]] if unit < self.size else 0

    def spell(self, line: str, start: int, end: int) -> str:
        """These units, as the line has them."""
        return line[self.start[start] : self.end[end - 1]]

    def units_by_end(self) -> dict[int, int]:
        """For each offset at which a word may end, the number of units before it."""
        return {self.end[unit]: unit + 1 for unit in range(self.size)}

    def end_at_last_pause(self) -> int:
        for unit in range(MAX_UNITS - 1, MAX_UNITS // 2, -1):
            if self.kind[unit] == PAUSE:
                self.size = unit + 1
                break
        return self.end[self.size - 1]

    def read_unit(self, line: str, start: int, kind: int) -> int:
        unit = self.size
        end = self.units.scan(line, start)
        shape, symbol = self.units.shape, self.units.fold(ord(line[start]))
        # The model sees only what a run is like: A, 1 to 5+ digits, or 0 for 3.14 and the like.
        if shape >= LETTERS:
            kind, symbol = LETTER, ord("A")
        elif shape >= DIGITS:
            symbol = ord("0") + (min(end - start, 5) if shape == DIGITS else 0)
        elif kind >= COMBINING:
            kind = SYMBOL

        self.start[unit], self.end[unit] = start, end
        self.kind[unit], self.shape[unit], self.symbol[unit] = kind, shape, symbol
        stored = self.first_char[unit]
        for i in range(start, min(end, start + MAX_USER_WORD + 1)):  # a longer unit matches no word
            if i == start or not INVISIBLE <= self.units.kind_at(line, i) <= GLUE:
                self.chars[stored] = self.units.fold(ord(line[i]))
                stored += 1
        self.first_char[unit + 1] = stored
        self.size += 1
        return end
