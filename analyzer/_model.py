"""The lexicon and the weights: immutable, and shared by all threads."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from analyzer._engine.codes import IS_REMOVED, NAT
from analyzer._engine.lexicon import Lexicon
from analyzer._files import HOME
from analyzer._lexicon.characters import normalise
from analyzer._lexicon.curated import Curated, curated_files, read_curated
from analyzer._lexicon.entries import Entry, read_entry
from analyzer._lexicon.tags import TagSet, tag_set
from analyzer._tables import Tables, read_tables

BUILT = HOME / "lexicon" / "built"
LEXICON_VERSION = 1
WEIGHTS_VERSION = 1
MORPHOLOGY_VERSION = 1


@dataclass(frozen=True)
class Model:
    characters: Tables
    lexicon: Lexicon
    curated: Curated
    word_weights: Sequence[int]
    tag_weights: Sequence[int]
    morphology: Tables
    tags: TagSet = field(default_factory=tag_set)
    word_doubt: int = 6 * NAT  # a word is postponed if its best path trails by more than this,
    word_beam: int = 12 * NAT  # and dropped if by more than this
    tag_beam: int = 5 * NAT  # a tag is dropped if it trails the word's best tag by more
    margin: int = 6 * NAT  # a complete parse may trail the best words and tags by this much
    seam_penalty: int = 2 * NAT  # what a partial tree pays for each piece after the first

    def entry(self, word: str) -> Entry | None:
        word = normalise(word, self.characters)
        entry = read_entry(self.curated.lexicon, word) or read_entry(self.lexicon, word)
        return entry if entry and not entry.flags & IS_REMOVED else None


def load_model(folder: Path = BUILT) -> Model:
    tables = read_tables(folder / "lexicon.bin", "lexicon", LEXICON_VERSION)
    weights = read_tables(folder / "weights.bin", "weights", WEIGHTS_VERSION)
    morphology = read_tables(folder / "morphology.bin", "morphology", MORPHOLOGY_VERSION)
    lexicon = Lexicon(tables)
    curated = read_curated(curated_files(), lexicon, tables)
    return Model(tables, lexicon, curated, weights["words"], weights["tags"], morphology)
