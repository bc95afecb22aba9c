"""Normalise: cut a line into sentences of units. Only this stage knows offsets.

A unit is what no word boundary may divide: a character with its combining marks, or a run of
digits and letters. White space belongs to no unit.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import cython

from analyzer._engine.arrays import ints

if not cython.compiled:
    from analyzer._engine.codes import (
        CLOSER,
        COMBINING,
        DIGIT,
        LETTER,
        MAX_UNITS,
        MAX_WORD,
        OPENER,
        PAUSE,
        QUOTE,
        SPACE,
        STOP,
    )


class Text:
    def __init__(self, tables: Mapping[str, Sequence[int]]) -> None:
        self.folds = tables["folds"]
        self.kinds = tables["kinds"]
        self.size = 0
        self.start = ints(MAX_UNITS)
        self.end = ints(MAX_UNITS)
        self.kind = ints(MAX_UNITS)
        self.spaced = ints(MAX_UNITS)  # white space comes before the unit
        self.symbol = ints(MAX_UNITS)  # what the model sees
        self.first_char = ints(MAX_UNITS + 1)
        self.chars = ints(MAX_UNITS * (MAX_WORD + 1))  # what the lexicon sees

    def load(self, line: str, position: int) -> int:
        """Read the sentence that starts at `position`; return where the next one starts."""
        self.size = 0
        stopped = quoting = False
        while True:
            after_previous = position
            while position < len(line) and self.kind_at(line, position) == SPACE:
                position += 1
            if position == len(line):
                return position
            kind = self.kind_at(line, position)
            if kind == QUOTE:
                kind = CLOSER if quoting else OPENER
                quoting = not quoting
            if stopped and kind != STOP and kind != CLOSER:
                return position
            if self.size == MAX_UNITS:
                return self.end_at_last_pause()
            stopped = stopped or kind == STOP
            self.spaced[self.size] = position > after_previous
            position = self.read_unit(line, position, kind)

    def end_at_last_pause(self) -> int:
        for unit in range(MAX_UNITS - 1, MAX_UNITS // 2, -1):
            if self.kind[unit] == PAUSE:
                self.size = unit + 1
                break
        return self.end[self.size - 1]

    def read_unit(self, line: str, start: int, kind: int) -> int:
        unit = self.size
        symbol = self.fold(ord(line[start]))
        end = start + 1
        if kind == DIGIT or kind == LETTER:
            # The model sees only a run's shape: A, a number of 1 to 5+ digits, or 0 for 3.14.
            separated = False
            while True:
                following = self.kind_at(line, end)
                if following == LETTER:
                    kind = LETTER
                elif self.separates_digits(line, end):
                    separated = True
                elif following != DIGIT and following != COMBINING:
                    break
                end += 1
            symbol = ord("0") + (0 if separated else min(end - start, 5))
            if kind == LETTER:
                symbol = ord("A")
        while self.kind_at(line, end) == COMBINING:
            end += 1

        self.start[unit], self.end[unit] = start, end
        self.kind[unit], self.symbol[unit] = kind, symbol
        stored = min(end - start, MAX_WORD + 1)  # a longer unit matches no word anyway
        for i in range(stored):
            self.chars[self.first_char[unit] + i] = self.fold(ord(line[start + i]))
        self.first_char[unit + 1] = self.first_char[unit] + stored
        self.size += 1
        return end

    def separates_digits(self, line: str, position: int) -> bool:
        if self.kind_at(line, position - 1) != DIGIT or self.kind_at(line, position + 1) != DIGIT:
            return False
        if line[position] == ",":
            return (
                self.kind_at(line, position + 2) == DIGIT
                and self.kind_at(line, position + 3) == DIGIT
                and self.kind_at(line, position + 4) != DIGIT
            )
        return line[position] in ".．·:∶"

    def kind_at(self, line: str, position: int) -> int:
        return self.kinds[ord(line[position])] if position < len(line) else SPACE

    def fold(self, code: int) -> int:
        return self.folds[code] if code < len(self.folds) else code
