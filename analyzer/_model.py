"""The lexicon and the weights: immutable, and shared by all threads."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from analyzer._engine.codes import IS_REMOVED, NAT, ROW_PADDING, SLOTS
from analyzer._engine.lexicon import Lexicon
from analyzer._errors import AnalyzerError
from analyzer._files import HOME
from analyzer._lexicon.characters import normalise
from analyzer._lexicon.curated import Curated, curated_files, read_curated
from analyzer._lexicon.entries import Entry, read_entry
from analyzer._lexicon.tags import TagSet, tag_set
from analyzer._tables import Tables, read_tables

SHIPPED = HOME / "lexicon" / "built" / "model.bin"
FORMAT = 1
_TABLES = {  # by their type
    "b": "words tags syntax",
    "B": "kinds pairs",
    "h": "bracketing",
    "H": "folds prefix_types suffix_types",
    "i": "label first_child profile frequency first_condition conditions facts "
    "class_scores slot_keys relation_keys loanwords echoes",
    "q": "classes name_tags",
}


class Beams(NamedTuple):
    doubt: int = NAT  # a word is postponed if its best path trails by more than this,
    rescue: int = 5 * NAT // 4  # left to further readings if by more than this,
    leeway: int = 8 * NAT  # (a short sentence, which costs little, gets this much more,
    overlap: int = 2 * NAT  # and words that cross one another at least this much more)
    word: int = 12 * NAT  # and dropped if by more than this
    regrouping: int = 5 * NAT  # the parts of a derived word are dropped if it gains more
    tag: int = 3 * NAT  # a tag is dropped if it trails the word's best tag by more
    tag_leeway: int = 2 * NAT  # (more in a short sentence, and where the words are given)
    phrase: int = 8 * NAT  # and a phrase, if it trails the best in its cell by more
    hope: int = 2 * NAT  # a step is not scored if it would need more than this to matter
    margin: int = 6 * NAT  # a complete parse may trail a partial one by this much
    seam_penalty: int = 2 * NAT  # what a partial tree pays for each piece after the first


@dataclass(frozen=True)
class Model:
    tables: Tables
    lexicon: Lexicon
    curated: Curated
    path: Path | None = None  # None for the shipped one
    tags: TagSet = field(default_factory=tag_set)
    beams: Beams = field(default_factory=Beams)

    def __reduce__(self) -> tuple[object, ...]:
        return load_model, (self.path,) if self.path else ()

    def entry(self, word: str) -> Entry | None:
        word = normalise(word, self.tables)
        entry = read_entry(self.curated.lexicon, word) or read_entry(self.lexicon, word)
        return entry if entry and not entry.flags & IS_REMOVED else None


def make_model(tables: Tables) -> Model:
    lexicon = Lexicon(tables)
    return Model(tables, lexicon, read_curated(curated_files(), lexicon, tables))


def load_model(path: Path = SHIPPED) -> Model:
    try:
        states = [file.stat() for file in (path, *curated_files())]
    except OSError as error:
        raise AnalyzerError(f"{error.filename}: {error.strerror}") from None
    return _load(path, tuple((s.st_ino, s.st_size, s.st_mtime_ns, s.st_ctime_ns) for s in states))


@lru_cache(2)
def _load(path: Path, _: object) -> Model:
    tables = read_tables(path, "model", FORMAT)
    if fault := _fault(tables):
        raise AnalyzerError(f"{path}: the model is damaged: {fault}")
    return replace(make_model(tables), path=None if path == SHIPPED else path)


def _fault(tables: Tables) -> str:
    """The checksum catches damage; this catches a sound file with the wrong tables in it."""
    for typecode, names in _TABLES.items():
        for name in names.split():
            if getattr(tables.get(name), "format", typecode if name in tables else "") != typecode:
                return f"it lacks the table {name}"
    nodes = len(tables["label"])
    sizes = dict.fromkeys(("classes", "profile", "frequency"), nodes)
    sizes |= {"first_child": nodes + 1, "first_condition": nodes + 1, "kinds": 0x110000}
    sizes |= {"folds": 0x10000, "name_tags": 1}
    paddings = {"words": ROW_PADDING, "tags": ROW_PADDING, "syntax": SLOTS, "pairs": 0, "facts": 0}
    paddings |= {"class_scores": 0, "loanwords": 0, "echoes": 0}
    for name, padding in paddings.items():
        sizes[name] = (1 << max(1, (len(tables[name]) - padding - 1).bit_length())) + padding
    wrong = (name for name, size in sizes.items() if len(tables[name]) != size)
    return next((f"the table {name} has the wrong size" for name in wrong), "")
