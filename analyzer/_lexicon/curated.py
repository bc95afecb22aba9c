"""The two layers that all analyzers share: the built lexicon, and the curated lists over it.

A line of a list is `WORD... : CHANGE...` (see docs/lexicon.md). They are read at each start, so an
edit needs no rebuild.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from analyzer._base.characters import normalise
from analyzer._base.errors import AnalyzerError, suggestion
from analyzer._base.files import HOME
from analyzer._base.numbers import NONE
from analyzer._base.records import read_records
from analyzer._base.tables import Tables
from analyzer._lexicon.profile import IS_REMOVED
from analyzer._lexicon.records import CONDITIONS, Record, all_words, compile_records, read_record
from analyzer._lexicon.tags import tag_set
from analyzer._lexicon.trie import MAX_WORD, Trie

_ATTRIBUTES = ("Atomic", *CONDITIONS, "Type", "Segs")


def curated_files() -> list[Path]:
    return sorted((HOME / "lexicon" / "words").glob("*.txt"))


class GivenStructure(NamedTuple):
    place: str
    type: str
    cuts: tuple[int, ...]


class SharedLayers:
    def __init__(self, built: Trie, lists: Iterable[Path], characters: Tables) -> None:
        self.built, self.characters = built, characters
        self.structures: dict[str, GivenStructure] = {}
        changed: dict[str, Record] = {}
        for place, fields in (line for path in lists for line in read_records(path)):
            if ":" not in fields[1:-1]:
                raise AnalyzerError(f"{place}: expected words, a lone ':' and then changes")
            colon = fields.index(":", 1)
            changes = [normalise(change, characters) for change in fields[colon + 1 :]]
            for word in (normalise(written, characters) for written in fields[:colon]):
                record = changed.get(word) or read_record(built, word) or Record(word, [])
                try:
                    structure = _apply_changes(record, changes, place)
                except ValueError as error:
                    raise AnalyzerError(f"{place}: {error}") from None
                changed[word] = record
                if structure:
                    self.structures[word] = structure
        self.curated = Trie(compile_records(changed.values()))
        self.removed = {word for word, record in changed.items() if record.flags & IS_REMOVED}

    def record(self, word: str) -> Record | None:
        word = normalise(word, self.characters)
        if word in self.removed:
            return None
        return read_record(self.curated, word) or read_record(self.built, word)

    @cached_property
    def words(self) -> list[str]:
        new = (word for word in all_words(self.curated) if self.built.find(word) == NONE)
        return [word for word in (*all_words(self.built), *new) if word not in self.removed]


def _apply_changes(record: Record, changes: list[str], place: str) -> GivenStructure | None:
    if len(record.word) > MAX_WORD:
        raise ValueError(f"a word may have at most {MAX_WORD} characters")
    if changes == ["remove"]:
        record.flags |= IS_REMOVED
        record.tags = record.tags or tag_set().names[:1]
        return None
    if tags := [change for change in changes if "=" not in change]:
        kept = record.tags if all(tag.startswith("+") for tag in tags) else []
        record.set_tags([*kept, *(_checked_tag(tag.removeprefix("+")) for tag in tags)])
    if not record.tags:
        raise ValueError(f"{record.word} is not in the lexicon, so it needs a tag")
    attributes = dict(change.split("=", 1) for change in changes if "=" in change)
    rule, segs = attributes.pop("Type", ""), attributes.pop("Segs", "")
    for name, value in attributes.items():
        if name in CONDITIONS:
            record.set_condition(name, value)
        elif name != "Atomic":
            raise ValueError(f"unknown attribute {name}{suggestion(name, _ATTRIBUTES)}")
        elif value not in ("0", "1"):
            raise ValueError("Atomic must be 0 or 1")
        else:
            record.set_atomic(value == "1")
    if not segs and not rule:
        return None
    parts = segs.split("_")
    if "".join(parts) != record.word or not all(parts):
        raise ValueError(f"Segs must spell {record.word}, with _ between its parts")
    return GivenStructure(place, rule, tuple(accumulate(map(len, parts[:-1]))))


def _checked_tag(tag: str) -> str:
    if tag not in tag_set().numbers:
        raise ValueError(f"unknown tag {tag}{suggestion(tag, [*tag_set().names, 'remove'])}")
    return tag
