"""Find where a unit ends.

A unit is a character with its combining marks, an emoji sequence, a run of digits and letters or
of one Japanese or Korean script, a URL or an e-mail address.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from analyzer._base.characters import (
    COMBINING,
    DIGIT,
    FLAG,
    GLUE,
    HIRAGANA,
    INVISIBLE,
    JOINER,
    LETTER,
    NUMERAL,
    SPACE,
    SYMBOL,
)

# The shapes of a unit. Word-formation rules name them, as categories of these numbers.
SHAPELESS = 0
CHAR = 2
DIGITS = 3
DECIMAL = 4  # 3.14 or 1,000
CLOCK = 5  # 12:30
RATIO = 6  # 3:1
LETTERS = 7
URL = 8
EMAIL = 9


class Units:
    def __init__(self, tables: Mapping[str, Sequence[int]]) -> None:
        self.folds = tables["folds"]
        self.folded = len(self.folds)
        self.kinds = tables["kinds"]
        self.shape = SHAPELESS

    def scan(self, line: str, start: int) -> int:
        """The end of the unit at `start`. Its `shape` is set too."""
        kind = self.kind_at(line, start)
        self.shape = CHAR if kind <= NUMERAL else SHAPELESS
        end = start + 1
        if kind == DIGIT or kind == LETTER:
            end = self.address_end(line, start)
            if end == start:
                end = self.run_end(line, start)
        elif kind >= HIRAGANA:
            self.shape = LETTERS
            while self.kind_at(line, end) == kind or self.is_mark(line, end):
                end += 1
        elif kind == FLAG and self.kind_at(line, end) == FLAG:
            end += 1
        while COMBINING <= self.kind_at(line, end) <= GLUE:
            joins = kind == SYMBOL and line[end] == "\u200d"
            end += 2 if joins and self.kind_at(line, end + 1) == SYMBOL else 1
        return end

    def is_mark(self, line: str, position: int) -> bool:
        return COMBINING <= self.kind_at(line, position) <= INVISIBLE

    def run_end(self, line: str, start: int) -> int:
        end = start
        letters = points = commas = colons = 0
        while True:
            kind = self.kind_at(line, end)
            if kind == LETTER or (letters and self.joins_letters(line, end)):
                letters += 1
            elif letters and self.kind_at(line, start) == DIGIT and self.is_per(line, end):
                points += 1
            elif kind != DIGIT and not self.is_mark(line, end):
                if not self.separates_digits(line, end):
                    break
                if line[end] in ",，":
                    commas += 1
                elif line[end] in ":∶：":
                    colons += 1
                else:
                    points += 1
            end += 1
        if letters or points > 1:
            self.shape = LETTERS
        elif colons:
            self.shape = CLOCK if self.is_clock(line, start, end) else RATIO
        else:
            self.shape = DECIMAL if points or commas else DIGITS
        return end

    def joins_letters(self, line: str, position: int) -> bool:
        """As in Wi-Fi, Node.js, U.S.A, don't, C++ and C#."""
        if position == len(line):
            return False
        mark, following = self.fold(ord(line[position])), self.kind_at(line, position + 1)
        if mark == ord("+"):
            if self.fold(ord(line[position - 1])) == mark:
                return self.kind_at(line, position - 2) == LETTER
            doubled = following == JOINER and self.fold(ord(line[position + 1])) == mark
            return doubled and self.kind_at(line, position - 1) == LETTER
        if mark == ord("#"):
            alone = position < 2 or self.kind_at(line, position - 2) != LETTER
            return alone and line[position - 1] in "CFcfＣＦ"
        if mark == ord(".") and following == LETTER and line[position + 1].isupper():
            return line[position - 1].isupper()
        if mark == ord("'") or mark == ord("’") or mark == ord("&"):
            return following == LETTER
        linking = mark == ord("-") or mark == ord("_") or mark == ord(".")
        return linking and DIGIT <= following <= LETTER

    def is_per(self, line: str, position: int) -> bool:
        """The slash in 60km/h or 5mmol/L: after a small letter, and before three at most."""
        if position == len(line) or self.fold(ord(line[position])) != ord("/"):
            return False
        end = position + 1
        while end < position + 5 and self.kind_at(line, end) == LETTER:
            end += 1
        return 1 < end - position < 5 and line[position - 1].islower()

    def separates_digits(self, line: str, position: int) -> bool:
        if self.kind_at(line, position - 1) != DIGIT or self.kind_at(line, position + 1) != DIGIT:
            return False
        if line[position] == "," or (line[position] == "，" and ord(line[position - 1]) > 127):
            return (
                self.kind_at(line, position + 2) == DIGIT
                and self.kind_at(line, position + 3) == DIGIT
                and self.kind_at(line, position + 4) != DIGIT
            )
        return line[position] in ".．·:∶："

    def is_clock(self, line: str, start: int, end: int) -> bool:
        """Up to 24 hours, then one or two pairs of digits below 60."""
        position, hours = start, 0
        while self.kind_at(line, position) == DIGIT and position < start + 2:
            hours = 10 * hours + self.fold(ord(line[position])) - ord("0")
            position += 1
        if hours > 24 or (end - position != 3 and end - position != 6):
            return False
        while position < end:
            if line[position] not in ":∶：" or self.fold(ord(line[position + 1])) > ord("5"):
                return False
            position += 3
        return True

    def address_end(self, line: str, start: int) -> int:
        """The end of a URL or e-mail address at `start`, or else `start`."""
        end = start
        while end - start <= 64 and self.is_one_of(line, end, "._+-%"):
            end += 1
        if end < len(line) and line[end] == "@":
            host = end = end + 1
            while self.is_one_of(line, end, ".-"):
                end += 1
            end = self.without_marks(line, end, ".-")
            self.shape = EMAIL
            return end if line.find(".", host + 1, end) > 0 else start
        scheme = line.startswith("://", end) and line[start:end].isalpha()
        if not scheme and not (end - start > 4 and line.startswith("www.", start)):
            return start
        depth = 0
        while self.is_one_of(line, end, "-._~:/?#@!$&*+,;=%()"):
            depth += (line[end] == "(") - (line[end] == ")")
            if depth < 0:
                break
            end += 1
        self.shape = URL
        return self.without_marks(line, end, ".,:;?!(")

    def is_one_of(self, line: str, position: int, marks: str) -> bool:
        """Whether there is an ASCII letter or digit here, or one of the marks."""
        if position >= len(line) or ord(line[position]) > 127:
            return False
        return DIGIT <= self.kind_at(line, position) <= LETTER or line[position] in marks

    def without_marks(self, line: str, end: int, marks: str) -> int:
        while line[end - 1] in marks:
            end -= 1
        return end

    def kind_at(self, line: str, position: int) -> int:
        return self.kinds[ord(line[position])] if position < len(line) else SPACE

    def fold(self, code: int) -> int:
        return self.folds[code] if code < self.folded else code
