"""The lexicon and the weights: immutable, and shared by all threads."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from analyzer._engine.codes import IS_REMOVED, NAT
from analyzer._engine.lexicon import Lexicon
from analyzer._files import HOME
from analyzer._lexicon.characters import normalise
from analyzer._lexicon.curated import Curated, curated_files, read_curated
from analyzer._lexicon.entries import Entry, read_entry
from analyzer._lexicon.tags import TagSet, tag_set
from analyzer._tables import Tables, read_tables

SHIPPED = HOME / "lexicon" / "built" / "model.bin"
FORMAT = 1


class Beams(NamedTuple):
    doubt: int = 5 * NAT  # a word is postponed if its best path trails by more than this,
    rescue: int = 6 * NAT  # left to further readings if by more than this,
    word: int = 12 * NAT  # and dropped if by more than this
    tag: int = 4 * NAT  # a tag is dropped if it trails the word's best tag by more
    phrase: int = 6 * NAT  # and a phrase, if it trails the best over the same span by more
    margin: int = 6 * NAT  # a complete parse may trail a partial one by this much
    seam_penalty: int = 2 * NAT  # what a partial tree pays for each piece after the first


@dataclass(frozen=True)
class Model:
    tables: Tables
    lexicon: Lexicon
    curated: Curated
    tags: TagSet = field(default_factory=tag_set)
    beams: Beams = field(default_factory=Beams)

    def entry(self, word: str) -> Entry | None:
        word = normalise(word, self.tables)
        entry = read_entry(self.curated.lexicon, word) or read_entry(self.lexicon, word)
        return entry if entry and not entry.flags & IS_REMOVED else None


def make_model(tables: Tables) -> Model:
    lexicon = Lexicon(tables)
    return Model(tables, lexicon, read_curated(curated_files(), lexicon, tables))


def load_model(path: Path = SHIPPED) -> Model:
    return make_model(read_tables(path, "model", FORMAT))
