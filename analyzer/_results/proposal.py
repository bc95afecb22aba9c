"""An analysis as a person types it: 他 从 马/上 下来, or 咬死了[猎人的狗]."""

from __future__ import annotations

import re
from typing import NamedTuple

from analyzer._base.errors import AnalyzerError

_MARKS = re.compile(r"(\s+|(?<!\d)[/／]|[/／](?!\d)|[][【】［］])")
_OPENERS, _CLOSERS = ("[", "【", "［"), ("]", "】", "］")


class Proposal(NamedTuple):
    text: str
    ends: list[int]  # of its words; none if they were not parted
    phrase: tuple[int, int] | None


def read_proposal(typed: str) -> Proposal:
    text, ends, opened, closed = "", set[int](), [], []
    for number, piece in enumerate(_MARKS.split(typed)):
        if number % 2 == 0:
            text += piece
        elif piece in _OPENERS:
            opened.append(len(text))
        elif piece in _CLOSERS:
            closed.append(len(text))
        else:
            ends.add(len(text))
    ends -= {0, len(text)}
    if not text or not (ends or opened or closed):
        raise AnalyzerError("part the words with spaces or slashes, or put one phrase in [ ]")
    if len(opened) > 1 or len(opened) != len(closed) or opened >= closed != []:
        raise AnalyzerError("expected one phrase between [ and ]")
    words = sorted({*ends, *opened, *closed, len(text)} - {0}) if ends else []
    return Proposal(text, words, (opened[0], closed[0]) if opened else None)
