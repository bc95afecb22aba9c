"""A grammar as the rest of the package sees it."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple
from zlib import crc32

from analyzer._base.tables import Tables
from analyzer._parser.grammar.relations import UniversalTags

GOALS = ("sentence", "stretch")


class Step(NamedTuple):
    size: int  # one child or two
    head: int
    relation: str  # of the dependent to the head
    rule: str  # the one that this step completes, if any
    label: str
    inlined: bool  # an only child takes the place of its parent


class Grammar(NamedTuple):
    folder: Path
    steps: list[Step]
    symbols: dict[str, int]
    tables: Tables

    @property
    def goals(self) -> tuple[int, int]:
        return self.symbols[GOALS[0]], self.symbols[GOALS[1]]

    def universal_tags(self) -> UniversalTags:
        return UniversalTags(self.folder / "upos.txt")


def name_key(name: object) -> int:
    """What learned weights know a step, symbol, relation or class by."""
    return crc32(repr(name).encode(errors="replace")) >> 1
