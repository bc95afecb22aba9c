"""What a picture shows."""

from __future__ import annotations

from typing import NamedTuple


class WordNode(NamedTuple):
    text: str
    tag: str
    rule: str | None  # the one that joins its parts
    parts: tuple[WordNode, ...]


class PhraseNode(NamedTuple):
    label: str
    children: tuple[PhraseNode | WordNode, ...]
    head: int
    is_word: bool  # a derived word that the standard cuts up


class Bar(NamedTuple):
    """A word of a lattice."""

    start: int
    end: int
    text: str
    note: str
    tip: str
    chosen: bool
    postponed: bool
    derived: bool
