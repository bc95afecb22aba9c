"""What an analysis gives back. Offsets count code points in the analysed text."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Word:
    """A leaf of the parse tree."""

    text: str
    start: int
    end: int
    pos: str
    lemma: str
    type: str | None = None
    value: str | None = None


@dataclass(frozen=True, slots=True)
class Tree:
    """A phrase. `rule` names the grammar rule that built it; a PARTIAL tree has none."""

    label: str
    rule: str | None
    children: tuple[Tree | Word, ...]
    head: int  # an index into `children`

    @property
    def start(self) -> int:
        return self.children[0].start

    @property
    def end(self) -> int:
        return self.children[-1].end

    def leaves(self) -> Iterator[Word]:
        for child in self.children:
            if isinstance(child, Word):
                yield child
            else:
                yield from child.leaves()


@dataclass(frozen=True, slots=True)
class Reading:
    """One analysis of a sentence. It is not `complete` if the fallback assembled its tree."""

    tree: Tree
    words: tuple[Word, ...]
    complete: bool
    score: float


@dataclass(frozen=True, slots=True)
class Sentence:
    text: str
    start: int
    end: int
    readings: tuple[Reading, ...]  # the best first
