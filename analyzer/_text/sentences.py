"""Decide where a sentence ends, one unit at a time."""

from __future__ import annotations

from collections.abc import Callable

from analyzer._base.characters import (
    CLOSER,
    DIGIT,
    HAN,
    LETTER,
    NUMERAL,
    OPENER,
    PAUSE,
    QUOTE,
    SPACE,
    STOP,
)
from analyzer._text.units import Units

SHORT_ASIDE = 24  # characters in a title or quoted phrase whose stops end no sentence


class SentenceEnds:
    def __init__(self, units: Units) -> None:
        self.units = units
        self.is_inside_word: Callable[[str, int], bool] | None = None  # of the user's
        self.begin()

    def begin(self) -> None:
        self.stopped = self.quoting = False
        self.previous = SPACE
        self.enclosed_until = 0  # stops before this are inside a title or a quoted phrase

    def kind_at(self, line: str, position: int) -> int:
        kind = self.units.kind_at(line, position)
        if kind == QUOTE:
            opens = not self.quoting and not (self.stopped and self.closer_of(line, position) == 0)
            return OPENER if opens else CLOSER
        if self.previous == HAN and self.units.fold(ord(line[position])) == ord("."):
            # Typed for 。, unless it is part of an ellipsis, a number or a file name.
            following = self.units.kind_at(line, position + 1)
            doubled = position + 1 < len(line) and line[position + 1] == line[position]
            return kind if doubled or following == DIGIT or following == LETTER else STOP
        return kind

    def ends_before(self, line: str, position: int, kind: int) -> bool:
        if self.stopped and (kind == PAUSE or line[position] == "、"):
            self.stopped = False  # “好！”，他说。
        return self.stopped and kind != STOP and kind != CLOSER and line[position] != "…"

    def take(self, line: str, position: int, kind: int) -> None:
        if self.units.kind_at(line, position) == QUOTE:
            self.quoting = kind == OPENER
        if kind == OPENER:
            quotes = chr(self.units.fold(ord(line[position]))) in '“‘"'
            closer = self.closer_of(line, position)
            is_speech = quotes and closer > 0 and line[closer - 1] == "。"
            runs_on = self.previous <= NUMERAL and not is_speech
            if runs_on or (not quotes and (self.previous != SPACE or line[position] in "《〈")):
                self.enclosed_until = max(self.enclosed_until, closer)
        elif position >= self.enclosed_until:
            if kind == STOP:
                inside = self.is_inside_word is not None and self.is_inside_word(line, position)
                self.stopped = self.stopped or not inside
            elif kind == CLOSER and position > self.enclosed_until and line[position - 1] == "…":
                self.stopped = True  # a quotation that trails off
        self.previous = kind

    def closer_of(self, line: str, opener: int) -> int:
        """The position of the next closing mark if it is near, or else 0."""
        for i in range(opener + 1, min(opener + SHORT_ASIDE, len(line))):
            if CLOSER <= self.units.kind_at(line, i) <= QUOTE:
                return i
        return 0
